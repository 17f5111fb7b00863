"""What the chair decides about the offers, and the defaults that follow a roster's size and scale."""

import math
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from numbers import Real
from typing import Any, TypeVar

from recruit_core import checks, clock
from recruit_core.analysis.past_yield import is_by_year
from recruit_core.errors import InvalidInput, RecruitError
from recruit_core.offers import LOSSES
from recruit_core.roster import Reply, Roster
from recruit_core.roster.candidate import HOLDING, Candidate, Detail
from recruit_core.roster.fields.dates import NO_YEAR, parse_date
from recruit_core.roster.lookup import people_pairs, people_texts
from recruit_core.rounds.problem import MOST_ROUNDS
from recruit_core.scenario.offers.order import Departure, checked_departures
from recruit_core.scenario.setting import Setting, setting, with_values

T = TypeVar("T")

CANDIDATES_PER_SEAT = 6
PENALTY_IN_TOP_SCORES = 2
USUAL_WEEKLY_FADE = 0.05

TIMING = ("rounds", "fade", "answer_rate", "closes", "today", "reply_days", "weekly_fade")
"""The settings that say how a season runs, by rounds or by date."""

PastCounts = tuple[int | tuple[int, ...], int | tuple[int, ...]]
"""The offers and the acceptances of past years, as `past_yield` takes them."""


def _of_a_season(default: T, label: str, help: str, **more: Any) -> T:
    """A setting that matters only with several rounds. The problem checks its range, and says what is wrong."""
    more.setdefault("applies", lambda settings: settings.rounds != 1)
    return setting(default, label, help, least=None, argument=False, own_control=True, **more)


def _of_a_calendar(default: T, label: str, help: str, **more: Any) -> T:
    """A setting that matters only with a closing date."""
    return _of_a_season(default, label, help, applies=lambda settings: settings.closes is not None, **more)


@dataclass(frozen=True)
class Settings:
    """The arguments of a `Problem` and of a `RoundsProblem`, and the season so far.

    Attributes:
        must, never: Who is pinned in and who out: one ID or name, or a list. A `Scenario` holds them as IDs.
        effort: Scales the search.
        sent_in: The round in which each person's offer went out. One that is not listed is of the `current_round`.
        past_counts: Past years' offers and acceptances: two numbers, or two lists with an entry a year.
        max_risk: The plan keeps its chance of going over within this, and `penalty` does not price it.
        departures: The changes that the chair has made to the committee's order, the earliest first.
        just_sent: How many offers, the last in `sent_in`, were marked as sent together. Until one is answered, the plan
            stays as it was before.
        area_seats: Each area's seats, or each adviser's openings. This and `sent_in` may be given as dictionaries, and
            are held as pairs.
        closes: With it the plan goes by date, and the settings of the rounds are not used. A date may be a text.
        closed_on: The day on which the chair closed the season. From then on there is no advice.
    """

    target: int = setting(
        1, "Seats", "Seats to fill, counting those who have accepted.", own_control=True, in_summary="Seats (target)"
    )
    penalty: float = setting(
        1.0,
        "Penalty",
        "What one person too many costs, in score points.",
        own_control=True,
        applies=lambda settings: uses_penalty(settings),
        in_summary="Penalty, in score points",
    )
    loss: str = setting(
        "L1+",
        "What hurts",
        "With +, only going over hurts; with 2, big misses cost far more.  [default: L1+]",
        choices={key: loss.label for key, loss in LOSSES.items()},
        own_control=True,
        in_summary="What hurts (loss)",
    )
    max_offers: int | None = setting(
        None,
        "Most offers allowed",
        "The most offers, pinned and pending included.",
        tip="Counts everyone in the slate: accepted, pending, pinned and new.",
        unset="No limit",
        in_comparison="Limit on offers",
        changes_utility=False,
    )
    under_penalty: float | None = setting(
        None,
        "Penalty per empty seat",
        "With L1 or L2: what an empty seat costs.",
        tip="Applies when missing either way hurts.",
        unset="Same as for an extra person",
        unit="points",
        applies=lambda settings: LOSSES[settings.loss].two_sided,
        in_summary="Penalty for an empty seat",
        in_comparison="Own penalty for an empty seat",
    )
    must: tuple[str, ...] = ()
    never: tuple[str, ...] = ()
    effort: float = setting(
        1.0,
        "Effort",
        "Search this many times as hard.  [default: 1]",
        argument=False,
        own_control=True,
        listed=False,
        changes_utility=False,
    )
    rounds: int = setting(
        1,
        "Rounds of offers",
        f"Rounds of offers in the whole season, from 1 to {MOST_ROUNDS}.  [default: 1]",
        least=None,
        applies=lambda settings: settings.closes is None,
        argument=False,
        own_control=True,
        changes_utility=False,
    )
    fade: float = _of_a_season(
        0.0,
        "Lost per round of waiting",
        "The share of those kept waiting who are lost each round, such as 0.1.  [default: 0]",
        unit="share",
    )
    answer_rate: float = _of_a_season(
        1.0,
        "Replies in before the next round",
        "The share of open offers that are answered before the next round, such as 0.5.  [default: 1]",
        unit="share",
    )
    one_per_seat: bool = _of_a_season(
        False,
        "One offer a seat",
        "With several rounds or a closing date: never more accepted and open offers than seats.",
        applies=lambda settings: is_season(settings),
        changes_utility=False,
    )
    current_round: int = _of_a_season(
        1, "Round under way", "The round to plan now.  [default: 1]", changes_utility=False
    )
    round_sent: bool = _of_a_season(
        False, "This round is sent", "Its offers are all out, so plan only the later ones.", changes_utility=False
    )
    sent_in: tuple[tuple[str, int], ...] = ()
    swing: float = setting(
        0.0,
        "Swing from year to year",
        "How far a good or a bad year moves everyone's log-odds together. 0.25 is usual; 0 takes replies as "
        "independent.  [default: 0]",
        least=None,
        own_control=True,
    )
    past_counts: PastCounts | None = None
    max_risk: float | None = setting(
        None,
        "Limit on the chance of going over",
        "Plan by risk, not by the penalty: the most chance of going over, such as 0.1.",
        least=None,
        unit="share",
        argument=False,
        own_control=True,
    )
    area_seats: tuple[tuple[str, int], ...] = ()
    area_penalty: float | None = setting(
        None,
        "Penalty in an area",
        "With --area-seats: what missing an area's seats by one costs.  [default: half the penalty]",
        unit="points",
        own_control=True,
        listed=False,
        changes_utility=False,
    )
    departures: tuple[Departure, ...] = ()
    chance_shift: float = setting(
        0.0,
        "Chances brought into line",
        "Add this to the log-odds of every chance in the roster: -0.5 makes 50% into 38%.  [default: 0]",
        least=None,
        applies=lambda settings: bool(settings.chance_shift),
        argument=False,
        own_control=True,
        in_summary="Shift of every chance, in log-odds",
        in_comparison="Shift of every chance, in log-odds",
    )
    just_sent: int | None = None
    closes: date | None = _of_a_calendar(
        None,
        "Everything is settled by",
        "Plan by date: the day by which every answer is in, such as 2027-04-15.",
        changes_utility=False,
    )
    today: date | None = _of_a_calendar(
        None,
        "Planned for",
        "With --closes: the day to plan for.  [default: the file's, or else today]",
        changes_utility=False,
    )
    reply_days: int | None = _of_a_calendar(
        None,
        "Days to reply",
        "With --closes: each offer is answered within so many days.  [default: all may wait until the closing date]",
        changes_utility=False,
    )
    weekly_fade: float = _of_a_calendar(
        0.0,
        "Lost per week of waiting",
        "With --closes: the share of those kept waiting who are lost each week, such as 0.05.  [default: 0]",
        unit="share",
    )
    closed_on: date | None = None

    def __post_init__(self) -> None:
        sent_in = people_pairs(self.sent_in, "sent_in")
        tidy: dict[str, Any] = {
            "must": people_texts(self.must),
            "never": people_texts(self.never),
            "departures": checked_departures(self.departures),
            "sent_in": tuple((person, _whole(number, "A round")) for person, number in sent_in),
            "area_seats": tuple((str(area), seats) for area, seats in checks.pairs(self.area_seats, "area_seats")),
        }
        for row, value in with_values(self):
            if row.kind is int and value is not None:
                tidy[row.key] = _whole(value, row.key)
        if self.past_counts is not None:
            tidy["past_counts"] = tidy_counts(self.past_counts)
        for name in ("closes", "today", "closed_on"):
            tidy[name] = as_date(getattr(self, name), f"The setting {name}")
        if tidy["closes"]:
            tidy |= {"today": tidy["today"] or clock.today(), "rounds": 1, "current_round": 1, "round_sent": False}
        for name, value in tidy.items():
            object.__setattr__(self, name, value)


def as_date(given: object, name: str) -> date | None:
    """A date that a caller passed, perhaps as a text. It must have a year, and leave no doubt of day and month."""
    if given is None or isinstance(given, date):
        return given.date() if isinstance(given, datetime) else given
    with suppress(RecruitError):
        if isinstance(given, str) and (day := parse_date(given)).year != NO_YEAR:
            return day
    raise InvalidInput(f"{name} is {given!r}; it must be a date, such as 2027-04-15.")


def tidy_counts(given: object) -> PastCounts:
    """Past counts with tuples for lists, so that settings can be compared and used as keys."""
    sides = checks.listing(given)
    if len(sides) != 2:
        raise InvalidInput("past_counts must be two numbers, or two lists: the offers and the acceptances.")
    offers, accepted = (
        tuple(_whole(number, "A past count") for number in side) if is_by_year(side) else _whole(side, "A past count")
        for side in sides
    )
    return offers, accepted


def _whole(number: Any, name: str) -> Any:
    """2.0 as 2. Whether the number suits its setting is checked when the problem is made."""
    if not isinstance(number, Real):
        raise InvalidInput(f"{name} is {number!r}; it must be a whole number.")
    return int(number) if isinstance(number, float) and number.is_integer() else number


def top_score(roster: Roster) -> float:
    """The size of the largest score, which sets the scale of the penalty; 1 if there is none."""
    return max((abs(person.value or 0.0) for person in roster.candidates), default=0.0) or 1.0


def default_target(roster: Roster) -> int:
    """A starting point for the slider: one seat for every six candidates."""
    return max(1, round(len(roster) / CANDIDATES_PER_SEAT))


def default_penalty(roster: Roster) -> float:
    """Twice the top score, to two digits, so that nobody is worth an offer however full the class."""
    return float(f"{PENALTY_IN_TOP_SCORES * top_score(roster):.2g}")


def penalty_step(roster: Roster) -> float:
    """A round step of between a hundredth and a tenth of the top score."""
    return float(10.0 ** math.floor(math.log10(top_score(roster) / 10)))


def next_shared_deadline(today: date) -> date:
    """The next 15 April, which most graduate schools have agreed on."""
    this_year = date(today.year, 4, 15)
    return this_year if today <= this_year else this_year.replace(year=today.year + 1)


def is_season(settings: Settings) -> bool:
    """Whether there is a closing date, or more than one round."""
    return settings.rounds != 1 or settings.closes is not None


def uses_penalty(settings: Settings) -> bool:
    """Whether the penalty has any effect."""
    return settings.max_risk is None or bool(priced_by_the_penalty(settings))


def priced_by_the_penalty(settings: Settings, owners: str = "areas") -> str:
    """A limit on risk takes the penalty's place, except for empty seats and areas that have no price of their own.

    Args:
        owners: What the seats belong to, in the plural.
    """
    priced = []
    if LOSSES[settings.loss].two_sided and settings.under_penalty is None:
        priced.append("empty seats")
    if settings.area_seats and settings.area_penalty is None:
        priced.append(owners)
    return " and ".join(priced)


def is_open_batch(settings: Settings) -> bool:
    """Whether all that is left to decide is one batch of offers."""
    if settings.closes:
        return False
    return not is_season(settings) or (settings.current_round == settings.rounds and not settings.round_sent)


def listed_settings(settings: Settings) -> list[tuple[Setting, Any]]:
    """Those that a summary or a comparison shows. One that has a value but no effect would mislead."""
    return [
        (row, value) for row, value in with_values(settings) if row.listed and (value is None or row.applies(settings))
    ]


def offer_rounds(roster: Roster, settings: Settings) -> dict[int, int]:
    """The round of each known offer, by index. Someone who is out counts only if they are known to have had one."""
    now = settings.current_round
    recorded = dict(settings.sent_in)
    return {
        index: max(min(recorded.get(person.id, now), now), 1)
        for index, person in enumerate(roster.candidates)
        if person.reply in HOLDING
        or (person.reply is Reply.DECLINED and (person.id in recorded or person.offer_date or _has_deferred(person)))
    }


def _has_deferred(person: Candidate) -> bool:
    return person.detail is Detail.DEFERRED


def record_rounds(roster: Roster, settings: Settings) -> tuple[tuple[str, int], ...]:
    """`sent_in`, with the round of every known offer. A later round, which the chair stepped back from, is kept."""
    recorded = dict(settings.sent_in)
    return tuple(
        (roster.ids[index], recorded.get(roster.ids[index], number))
        for index, number in offer_rounds(roster, settings).items()
    )
