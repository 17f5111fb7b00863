"""The scenario: one roster and one set of choices, which flow through every page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from recruit_core import checks, clock
from recruit_core.errors import InvalidInput
from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import IN_ORDER, Problem
from recruit_core.roster import Reply, Roster
from recruit_core.roster.advisers.openings import Openings
from recruit_core.roster.candidate import HOLDING
from recruit_core.roster.editing import replies_by_id, with_replies
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.lookup import People, people_pairs, people_texts
from recruit_core.roster.model import (
    download_of,
    everyone,
    id_of,
    ids_by_key,
    keys_by_id,
    new_ids,
    record_of,
    with_entries,
)
from recruit_core.roster.record.entries import Move
from recruit_core.roster.samples import SAMPLES, load_sample
from recruit_core.scenario.budget.settings import BudgetSettings
from recruit_core.scenario.marks import Keys, Marks, marks_on_record, new_entries
from recruit_core.scenario.offers import seat_owners
from recruit_core.scenario.offers.inputs import OWN as OWN
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.order import Departure, check_departure
from recruit_core.scenario.offers.problem import offers_problem
from recruit_core.scenario.offers.sending import with_advisers_of
from recruit_core.scenario.offers.settings import (
    TIMING,
    USUAL_WEEKLY_FADE,
    Settings,
    default_penalty,
    default_target,
    next_shared_deadline,
    record_rounds,
    top_score,
)
from recruit_core.scenario.replies import (
    Particulars,
    read_reply,
    with_new_timing,
    with_news_dated,
    with_particulars,
)
from recruit_core.scenario.screening.settings import ScreeningSettings
from recruit_core.scenario.setting import refuse_unknown_settings, settings_of

_KEPT_FOR_ANY_ROSTER = ("loss", "one_per_seat", "swing", "past_counts", "max_risk", *TIMING)


@dataclass(frozen=True)
class Scenario(OfferInputs):
    """A roster, the settings of every page, and which slate was chosen.

    `method` is a method's key, or `OWN` for the IDs in `own_slate`. If `compare` is false, a plan runs the
    chosen method alone. `fallback` is the method that the plan goes on with after an own slate, or while the chosen one
    does not apply. `seats_guessed` holds until someone sets the target, and so does `awaits_seats`, with which the
    app asks for them and shows no plan.

    Wherever it takes people, it takes IDs, names or candidates, and one of them for a list of one. It holds them
    as IDs, and raises `InvalidInput` for a name that is misspelt or that two people have. Anyone else who is not on
    the roster is passed over, and a plan warns of such a pin.
    """

    screening: ScreeningSettings = field(default_factory=ScreeningSettings)
    name: str = ""
    is_sample: bool = False
    compare: bool = True
    seats_guessed: bool = False
    awaits_seats: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        _check_roster(self.roster)
        checks.instance(self.settings, Settings, "settings")
        checks.instance(self.budget, BudgetSettings, "budget")
        checks.instance(self.screening, ScreeningSettings, "screening")
        if self.own_slate is not None:
            object.__setattr__(self, "own_slate", people_texts(self.own_slate))
        if self._known_ids is not None:
            self._replace_names_by_ids()
        object.__setattr__(self, "_known_ids", frozenset(ids_named_in(self)))

    def _replace_names_by_ids(self) -> None:
        ids = {person: self._id_of(person) for person in sorted(ids_named_in(self))}
        if all(person == found for person, found in ids.items()):
            return
        marks = _marks(self).renamed(ids)
        object.__setattr__(self, "settings", marks.in_settings(self.settings))
        object.__setattr__(self, "screening", replace(self.screening, log=marks.log))
        if self.own_slate:
            object.__setattr__(self, "own_slate", people_texts(ids[person] for person in self.own_slate))

    @classmethod
    def for_roster(cls, roster: Roster, target: int | None = None) -> Scenario:
        """A fresh scenario, with defaults that suit the roster's size and scale."""
        _check_roster(roster)
        seats = default_target(roster) if target is None else target
        return cls(roster, Settings(target=seats, penalty=default_penalty(roster)), seats_guessed=target is None)

    @classmethod
    def for_sample(cls, key: str = "faculty") -> Scenario:
        """One of the fictional samples, with its suggested number of seats.

        "advisers" also has its openings, and goes by date from today to the next 15 April.
        """
        fresh = cls.for_roster(load_sample(key), SAMPLES[key].target)
        if openings := SAMPLES[key].openings:
            today = clock.today()
            fresh = fresh.with_openings(openings).with_settings(closes=next_shared_deadline(today), today=today)
            fresh = fresh.with_settings(weekly_fade=USUAL_WEEKLY_FADE)
        return replace(fresh, budget=BudgetSettings(team=SAMPLES[key].team), is_sample=True)

    def with_settings(self, **changes: Any) -> Scenario:
        """Change some of the `Settings`.

        A one-sided loss drops the penalty for an empty seat, unless one is given. Another `current_round` moves the
        season there: the offers that are out keep the round in which they went, and an own slate is left behind.
        """
        refuse_unknown_settings(Settings, changes)
        if changes.get("closes", self.settings.closes) and changes.get("rounds", 1) != 1:
            raise InvalidInput("A plan with a closing date works out its own rounds. Give one of the two, not both.")
        scenario = self._in_round(changes.pop("current_round", self.settings.current_round))
        loss = LOSSES.get(str(changes.get("loss")))
        if loss and not loss.two_sided:
            changes.setdefault("under_penalty", None)
        if changes.get("swing", self.settings.swing) != self.settings.swing:
            changes.setdefault("past_counts", None)
        if "target" in changes:
            scenario = replace(scenario, seats_guessed=False, awaits_seats=False)
        scenario = replace(scenario, settings=replace(scenario.settings, **changes))
        return with_new_timing(scenario, self.settings)

    def with_offers_sent(self, people: People, advisers: Mapping[str, str] | None = None) -> Scenario:
        """Record that these people have been sent an offer. In a season of several rounds, that closes the round.

        They are then pending and, in a plan by date, their offers are dated today. A reply that is on record already
        stays as it is.

        Args:
            advisers: If the seats belong to advisers, for whom each offer is. That goes on record too. For anyone who
                is left out it is the one that the plan gives them, which may take a search.
        """
        replies = replies_by_id(self.roster)
        ids = [id_of(self.roster, person) for person in people_texts(people)]
        sent = {person: Reply.PENDING for person in ids if replies[person] is Reply.OPEN}
        scenario = with_advisers_of(self, sent, advisers).with_statuses(sent)
        if self.settings.rounds == 1:
            return scenario
        sent_in = (*_record_rounds_in_turn(self), *((person, self.settings.current_round) for person in sent))
        return scenario.with_settings(sent_in=sent_in, round_sent=True, just_sent=len(sent))

    def with_next_round(self) -> Scenario:
        """Start the next round. Offers without a reply stay open, at the chance that they had when they went out."""
        now = self.settings.current_round
        if self.settings.closes:
            raise InvalidInput("A plan by date has no round to start. Move the day, as in with_settings(today=...).")
        if now >= self.settings.rounds:
            raise InvalidInput(f"Round {now} is the last. Add one first, as in with_settings(rounds={now + 1}).")
        return self._in_round(now + 1)

    def _in_round(self, number: int) -> Scenario:
        if number == self.settings.current_round:
            return self
        number = checks.count(number, "The round under way")
        sent_in = _record_rounds_in_turn(self)
        is_sent = number < self.settings.current_round or number in dict(sent_in).values()
        settings = replace(self.settings, current_round=number, round_sent=is_sent, sent_in=sent_in)
        return replace(without_own_slate(self), settings=settings)

    def with_own_slate(self, ids: People) -> Scenario:
        """Choose these people as the chair's own slate. It says whom to ask now, and the plan goes on from there."""
        declined = self.replied(Reply.DECLINED)
        own_slate = tuple(self.roster.ids[index] for index in sorted(self.indices(ids) - declined))
        return replace(with_method(self, self.method), own_slate=own_slate, method=OWN, _declined_before=len(declined))

    def with_departure(self, ahead: str, behind: str, reason: str, *, move: Move = "up") -> Scenario:
        """Ask one person before another who stands above them, and keep the committee's order around that.

        Args:
            reason: Why, in the chair's words. The report for the dean gives it.
            move: "up" moves `ahead` to just before `behind`, "down" moves `behind` to just after `ahead`, and "swap"
                gives each the other's place.
        """
        people = [id_of(self.roster, person) for person in people_texts([ahead]) + people_texts([behind])]
        new = Departure(people[0], people[1], move, reason.strip() if isinstance(reason, str) else reason)
        check_departure(self.roster, self.settings.departures, new)
        others = [departure for departure in self.settings.departures if departure.people != new.people]
        return with_method(self, IN_ORDER).with_settings(departures=[*others, new])

    def with_seats_by(self, columns: str | Sequence[str] | None) -> Scenario:
        """Say which column the seats belong to, such as "Faculty of Interest"; or several, or with None the areas.

        A cell may name several advisers, laboratories or lines of funding, and each offer is then for one of them.
        Openings that were given for another column are dropped, unless this one names someone who has them.
        """
        return seat_owners.with_seats_by(self, [str(header) for header in checks.listing(columns)])

    def with_openings(self, openings: Openings) -> Scenario:
        """Give each adviser's or area's seats, in place of any earlier ones. Seats that nobody set become their sum.

        Args:
            openings: A dictionary or pairs of a name and a number, which may be 0; or a table of the two, as a
                DataFrame, a path, bytes or an open file. A row stays even if nobody named that adviser.
        """
        scenario = seat_owners.with_openings(self, openings)
        rows = scenario.settings.area_seats
        return scenario.with_settings(target=sum(dict(rows).values())) if rows and self.seats_guessed else scenario

    def with_offer_for(self, advisers: Mapping[str, str | None]) -> Scenario:
        """Say for which adviser each of these people's offer is, or would be. None leaves that to the plan.

        An offer that is out may be for anyone. Any other must be for someone in the table of openings or the roster.
        """
        return seat_owners.with_offer_for(self, advisers)

    def with_roster(self, roster: Roster) -> Scenario:
        """Carry the settings over to an edited or a new roster.

        What names people or sums of money is kept only if the roster holds mostly the same people. The
        penalty starts afresh if the scores are on another scale, and seats that nobody set are left behind.
        """
        _check_roster(roster)
        if same_people(self.roster, roster):
            return after_an_edit(self, seat_owners.with_same_seat_columns(roster, self.roster))
        untouched = self.is_sample and any(s.target == self.settings.target for s in SAMPLES.values())
        moved = Scenario.for_roster(roster, None if untouched or self.seats_guessed else self.settings.target)
        moved = moved.with_settings(**{name: getattr(self.settings, name) for name in _KEPT_FOR_ANY_ROSTER})
        moved = replace(
            moved,
            budget=BudgetSettings(within_seats=self.budget.within_seats, limits_plan=self.budget.limits_plan),
            screening=ScreeningSettings(pool=self.screening.pool),
        )
        is_chosen = self.settings.penalty != default_penalty(self.roster)
        if is_chosen and _is_one_scale(top_score(roster) / top_score(self.roster)):
            return moved.with_settings(penalty=self.settings.penalty)
        return moved

    def with_ids(self, roster: Roster, new_id: Mapping[str, str]) -> Scenario:
        """Move to a roster in which people have these IDs. What is held about anyone else is dropped."""
        marks = _marks(self).renamed(new_id)
        own_slate = self.own_slate and tuple(new_id[old] for old in self.own_slate if old in new_id)
        return _with_marks(replace(self, roster=roster, own_slate=own_slate, _known_ids=None), marks)

    def with_statuses(self, replies: Mapping[str, Reply | str]) -> Scenario:
        """Record each person's reply in the roster. An offer that is taken back, by "open", has no round any more."""
        by_id: dict[str, Reply] = {}
        for person, given in people_pairs(replies, "replies"):
            reply = Reply(given)
            if by_id.setdefault(id_of(self.roster, person), reply) is not reply:
                raise InvalidInput(f"{person!r} is given two different replies. Give one.")
        scenario = _with_rounds_of_refusals(replace(self, roster=with_replies(self.roster, by_id)), self.roster)
        sent_in = [entry for entry in scenario.settings.sent_in if by_id.get(entry[0]) is not Reply.OPEN]
        return with_news_dated(scenario.with_settings(sent_in=sent_in), self.roster, drops_stale=True)

    def with_reply(
        self,
        person: str,
        reply: Reply | str,
        *,
        on: date | str | None = None,
        reply_by: date | str | None = None,
        available_until: date | str | None = None,
        chance: float | None = None,
        not_arriving: float | None = None,
        note: str | None = None,
    ) -> Scenario:
        """Record one person's reply, with all that there is to say about it.

        Args:
            reply: As for `with_statuses`; or "leaning yes", "leaning no", "deferred" or "left the waitlist".
            on: The day of the answer or, while the offer is out, of the offer.
            reply_by: The day by which they must answer.
            available_until: The last day on which they can be asked.
            chance: The new chance of an offer that is out. A leaning without one goes halfway to 1, or to 0.
            not_arriving: For an acceptance, the chance that they do not come after all.
        """
        (key,) = (id_of(self.roster, text) for text in people_texts([person]))
        was = next(one for one in everyone(self.roster) if one.id == key)
        status, detail = read_reply(reply)
        given = Particulars(detail, on, reply_by, available_until, chance, not_arriving, note)
        return with_particulars(self.with_statuses({key: status}), was, given)

    def problem(self) -> Problem:
        """The offers problem of the round under way, in roster order. A reply is a fact, so it overrules a pin."""
        return offers_problem(self)


def with_method(scenario: Scenario, key: str) -> Scenario:
    """Choose the slate of this key. `best` and `in-order` always apply, so either becomes the fallback too."""
    return replace(scenario, method=key, fallback=key if key in ("best", IN_ORDER) else scenario.fallback)


def without_own_slate(scenario: Scenario) -> Scenario:
    """The scenario with no slate of the chair's. If that one was chosen, the fallback is chosen instead."""
    return replace(scenario, own_slate=None, method=scenario.fallback if scenario.method == OWN else scenario.method)


def without_departure(scenario: Scenario, departure: Departure) -> Scenario:
    """The scenario in which this departure from the committee's order is taken back."""
    return scenario.with_settings(departures=[other for other in scenario.settings.departures if other != departure])


def check_scenario(scenario: object) -> None:
    """Refuse anything but a scenario, for a public function that takes one."""
    checks.instance(scenario, Scenario, "The scenario", "Scenario.for_roster makes one, and a plan has its .scenario.")


def with_budget(scenario: Scenario, **changes: Any) -> Scenario:
    """Change some budget settings."""
    return replace(scenario, budget=replace(scenario.budget, **changes))


def with_screening(scenario: Scenario, **changes: Any) -> Scenario:
    """Change some screening settings. The log stays, since what was heard stays true."""
    return replace(scenario, screening=replace(scenario.screening, **changes))


def same_people(before: Roster, after: Roster) -> bool:
    """Whether the second roster holds mostly the people of the first."""
    # IDs alone will not do: two unrelated files may both number their rows from 1.
    shared = {(c.id, c.name) for c in before.candidates} & {(c.id, c.name) for c in after.candidates}
    enough = max(1, min(len(before), len(after))) / 2
    return len(shared) >= enough or len(new_ids(before, after)) >= enough


def ids_named_in(scenario: Scenario) -> set[str]:
    """The IDs in the pins, the rounds of offers, the departures, the screening log and the own slate."""
    return {*_marks(scenario).ids, *(scenario.own_slate or ())}


def noted(scenario: Scenario) -> Scenario:
    """The scenario with its pins, rounds of offers, departures and conversations on its roster's record too."""
    marks = _marks(scenario)
    record = record_of(scenario.roster)
    if not marks.ids and not record.keys:
        return scenario
    keys = keys_by_id(scenario.roster)
    roster = with_entries(scenario.roster, new_entries(record, keys, marks, keys))
    return scenario if roster is scenario.roster else replace(scenario, roster=roster)


def following(scenario: Scenario, roster: Roster) -> Scenario:
    """Move to another version of the roster. What is held about each person follows them, however they are spelt."""
    keys = keys_by_id(scenario.roster)
    download = download_of(roster)
    remembered = {*download.keys, *download.carried.rows, *record_of(roster).keys}
    # A roster that was read afresh has keys of its own for anyone whose name has changed, and only the ID is left.
    by_id = {person: person for person in keys.keys() & roster.rows_of.keys() if remembered.isdisjoint(keys[person])}
    staying = new_ids(scenario.roster, roster).keys() | by_id.keys()
    leaving = dict.fromkeys(person for person, own in keys.items() if person not in staying and own[0] in remembered)
    roster = with_entries(roster, new_entries(record_of(roster), keys, _marks(scenario), leaving))
    moved = moved_by_keys(scenario, roster, keys, by_id)
    return with_news_dated(_with_rounds_of_refusals(moved, scenario.roster), scenario.roster)


def moved_by_keys(scenario: Scenario, roster: Roster, keys: Keys, others: Mapping[str, str]) -> Scenario:
    """Move to a roster in which the people of these IDs have these `keys`, and the `others` these IDs.

    Someone who has come back gets the pins, round, departures and conversation that the record has for them.
    """
    ids = ids_by_key(roster)
    new_id = {person: ids[key] for person, own in keys.items() for key in reversed(own) if key in ids}
    moved = scenario.with_ids(roster, dict(others) | new_id)
    seen = {*new_id.values(), *_marks(moved).ids}
    new_keys = keys_by_id(roster)
    back = dict.fromkeys(person for person in new_keys if person not in seen)
    return _with_marks(moved, _marks(moved).plus(marks_on_record(record_of(roster), new_keys, back)))


def after_an_edit(scenario: Scenario, roster: Roster) -> Scenario:
    """`following`, where the scores may be read on another scale. Whatever is in points then starts afresh.

    One mistyped score is no new scale. Nor is its correction, unless the penalty was suggested by the slip.
    """
    moved = following(scenario, roster)
    before = scenario.roster
    if ADVISERS in roster.columns:
        moved = seat_owners.without_foreign_openings(moved, before)
    old, new = ({person.id: person.value for person in side.candidates} for side in (before, roster))
    pairs = ((old.get(was), new.get(now)) for was, now in new_ids(before, roster).items())
    ratios = [abs(now / was) for was, now in pairs if was and now] or [top_score(roster) / top_score(before)]
    if 2 * sum(map(_is_one_scale, ratios)) < len(ratios):
        in_points = {row.key: row.default for row in settings_of(Settings) if row.unit == "points"}
        moved = replace(moved, screening=replace(moved.screening, min_score=None))
        return moved.with_settings(**in_points, penalty=default_penalty(roster))
    if scenario.settings.penalty == default_penalty(before) and 2 * top_score(roster) <= top_score(before):
        return moved.with_settings(penalty=default_penalty(roster))
    return moved


def _check_roster(roster: object) -> None:
    checks.instance(roster, Roster, "The roster", "read_roster makes one from a file or a DataFrame.")


def _is_one_scale(ratio: float) -> bool:
    return 0.5 < ratio < 2


def _record_rounds_in_turn(scenario: Scenario) -> tuple[tuple[str, int], ...]:
    """The round of every known offer. Those that are listed keep their order and come last, as `just_sent` counts."""
    place = {person: number for number, (person, _) in enumerate(scenario.settings.sent_in)}
    return tuple(sorted(record_rounds(scenario.roster, scenario.settings), key=lambda entry: place.get(entry[0], -1)))


def _with_rounds_of_refusals(scenario: Scenario, before: Roster) -> Scenario:
    """Write down the round of each offer that was out `before` and is declined, since the status does not show it."""
    settings = scenario.settings
    ids = new_ids(before, scenario.roster)
    held = {ids.get(person.id) for person in before.candidates if person.reply in HOLDING}
    unrecorded = held - dict(settings.sent_in).keys()
    refused = [
        (person.id, settings.current_round)
        for person in scenario.roster.candidates
        if person.id in unrecorded and person.reply is Reply.DECLINED
    ]
    return scenario.with_settings(sent_in=(*settings.sent_in, *refused))


def _marks(scenario: Scenario) -> Marks:
    settings = scenario.settings
    return Marks(settings.must, settings.never, settings.sent_in, scenario.screening.log, settings.departures)


def _with_marks(scenario: Scenario, marks: Marks) -> Scenario:
    screening = replace(scenario.screening, log=marks.log)
    return replace(scenario, settings=marks.in_settings(scenario.settings), screening=screening, _known_ids=None)
