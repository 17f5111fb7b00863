"""The end of a season: closing it, its forecast against what happened, and its chances against the replies.

Only offers that are known to have been made count. A deferral counts as not accepted, since it filled no seat.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from recruit_core.analysis.past_yield import PastYear
from recruit_core.errors import InvalidInput, RecruitError
from recruit_core.methods import Progress
from recruit_core.offers import evaluate
from recruit_core.roster import Reply
from recruit_core.roster.candidate import Detail
from recruit_core.roster.cells import text_of
from recruit_core.roster.model import ids_by_key, record_of
from recruit_core.roster.record.entries import Replied
from recruit_core.scenario.model import OWN, Scenario, without_own_slate
from recruit_core.scenario.offers.calendar import in_season, kept_by_waiting, may_not_arrive
from recruit_core.scenario.offers.planning import make_plan
from recruit_core.scenario.offers.problem import problem_without_limits
from recruit_core.scenario.offers.season_start import as_it_opened
from recruit_core.scenario.offers.settings import is_season, offer_rounds
from recruit_core.scenario.offers.slate import LikelyRange, PlannedSlate, likely_range
from recruit_core.scenario.replies import notes_by_id
from recruit_core.years import overall_pmf

RARE = 0.025
"""A result is more than luck explains if one as far out on its side has less than this chance."""

FEWEST_IN_A_BAND = 8
"""Fewer answered offers than this say nothing about a band of chances."""

_MOST_BANDS = 3


@dataclass(frozen=True)
class Comparison:
    """How many were `expected` to accept, their `likely` range, and how many `accepted`.

    Attributes:
        tail: The chance of that many or fewer if they were fewer than expected, and otherwise of that many or more.
    """

    expected: float
    likely: LikelyRange
    accepted: int
    tail: float

    @classmethod
    def of(cls, pmf: Sequence[float], accepted: int) -> "Comparison":
        """Hold a count against the distribution that was forecast for it."""
        expected = float(np.arange(len(pmf)) @ np.array(pmf))
        tail = sum(pmf[: accepted + 1] if accepted < expected else pmf[accepted:])
        return cls(expected, likely_range(pmf), accepted, min(1.0, float(tail)))

    @property
    def is_likely(self) -> bool:
        """Whether the count is within the likely range."""
        return self.likely.low <= self.accepted <= self.likely.high

    @property
    def is_beyond_luck(self) -> bool:
        """Whether the gap is more than the luck of single replies and the swing explain."""
        return self.tail < RARE


@dataclass(frozen=True)
class OpeningForecast:
    """The plan for the season as it opened, worked out again under today's settings.

    Attributes:
        result: Its forecast against the class. For a single batch, later offers are left out of both.
        is_as_sent: Whether it starts with the offers that were really sent first.
    """

    slate: PlannedSlate
    result: Comparison
    is_as_sent: bool


@dataclass(frozen=True)
class ChanceBand:
    """So many answered `offers`, whose chances in the roster ran from `lowest` to `highest`, and their `result`."""

    lowest: float
    highest: float
    offers: int
    result: Comparison


@dataclass(frozen=True)
class SeasonReview:
    """A season, looked back on. People are indices into the roster of the `scenario`.

    Attributes:
        forecast: None if today's settings allow no plan for the season's first day.
        chances: All the answered offers that had a chance, as one band. None if there are none.
        bands: The same in two or three bands, the lowest chances first. Empty if there are too few.
        unrecorded: Those who are said to have declined, but of whom no offer is known.
    """

    scenario: Scenario
    offers: int
    answered: PastYear
    forecast: OpeningForecast | None
    chances: ChanceBand | None
    bands: tuple[ChanceBand, ...]
    deferred: tuple[int, ...]
    unanswered: tuple[int, ...]
    may_not_arrive: tuple[int, ...]
    unrecorded: tuple[int, ...]


def with_season_closed(scenario: Scenario, today: date) -> Scenario:
    """The scenario with its season closed on this day, unless it is closed already."""
    if not offer_rounds(scenario.roster, scenario.settings):
        raise InvalidInput(
            "No offer is on record, so there is no season to close. Record the offers and replies first."
        )
    return scenario.with_settings(closed_on=scenario.settings.closed_on or today)


def with_season_reopened(scenario: Scenario, today: date) -> Scenario:
    """The scenario with its season open again. A plan by date goes on from this day."""
    return scenario.with_settings(closed_on=None, today=scenario.settings.closes and today)


def year_of(scenario: Scenario) -> int:
    """The year by which a closed season is known: that of its closing date, or else of the day it was closed."""
    day = scenario.settings.closes or scenario.settings.closed_on
    assert day
    return day.year


def find_answered(scenario: Scenario) -> list[int]:
    """Those who had an offer, and have accepted, declined or deferred it."""
    return sorted(offer_rounds(scenario.roster, scenario.settings).keys() - scenario.replied(Reply.PENDING))


def find_deferred(scenario: Scenario) -> list[int]:
    """Those who have put their offer off to a later year."""
    return [index for index, person in enumerate(scenario.roster.candidates) if person.detail is Detail.DEFERRED]


def list_deferred(scenario: Scenario) -> list[dict[str, str]]:
    """A row for each who deferred, by heading: the name, and the ID, area and note if any of them has one."""
    notes = notes_by_id(scenario.roster)
    people = [scenario.roster.candidates[index] for index in find_deferred(scenario)]
    rows = [
        {
            "Name": one.name,
            "ID": "" if one.id == one.name else one.id,
            "Area": one.area or "",
            "Note": notes.get(one.id, ""),
        }
        for one in people
    ]
    return [{heading: cell for heading, cell in row.items() if any(other[heading] for other in rows)} for row in rows]


def review_season(scenario: Scenario, progress: Progress | None = None) -> SeasonReview:
    """Look back on a season in which offers were made."""
    people = scenario.roster.candidates
    answered = find_answered(scenario)
    with_a_chance = [index for index in answered if people[index].probability is not None]
    return SeasonReview(
        scenario,
        offers=len(offer_rounds(scenario.roster, scenario.settings)),
        answered=PastYear(len(answered), len(scenario.replied(Reply.ACCEPTED))),
        forecast=_find_forecast(scenario, progress),
        chances=_check_chances(scenario, with_a_chance) if with_a_chance else None,
        bands=tuple(_check_chances(scenario, band) for band in _split_by_chance(scenario, with_a_chance)),
        deferred=tuple(find_deferred(scenario)),
        unanswered=tuple(sorted(scenario.replied(Reply.PENDING))),
        may_not_arrive=tuple(sorted(may_not_arrive(scenario))),
        unrecorded=tuple(_find_unrecorded(scenario)),
    )


def _find_forecast(scenario: Scenario, progress: Progress | None) -> OpeningForecast | None:
    opened = as_it_opened(scenario)
    first = _find_first_offers(scenario) & opened.replied(Reply.OPEN)
    accepted = scenario.replied(Reply.ACCEPTED)
    if is_season(scenario.settings):
        slate = _plan_opening(opened, first, progress)
    else:
        slate = PlannedSlate.of(evaluate(problem_without_limits(opened).replace(must=(), never=()), sorted(first)))
        accepted &= first
    if slate is None or not first:
        return None
    return OpeningForecast(slate, Comparison.of(slate.size_pmf, len(accepted)), set(slate.selected) == first)


def _plan_opening(opened: Scenario, first: set[int], progress: Progress | None) -> PlannedSlate | None:
    """The chosen method's plan or, for an own slate, the one that starts with the `first` offers.

    A method may not apply to the whole season, and pins that were set one after another may not all fit on one day.
    """
    chosen = without_own_slate(opened)
    # Beside the other methods, `best` may take one of their plans, as it did when the season opened.
    chosen = replace(chosen, compare=opened.compare and chosen.method == "best")
    plain = replace(chosen, method=chosen.fallback, compare=False)
    for trial in (chosen, plain, plain.with_settings(must=())):
        with suppress(RecruitError):
            plan = make_plan(trial, progress)
            if opened.method == OWN:
                plan = replace(plan, scenario=trial.with_own_slate(plan.ids(first)))
            return plan.chosen
    return None


def _find_first_offers(scenario: Scenario) -> set[int]:
    """The offers that went out first: by their rounds, else by their dates, else by the order of the record."""
    settings = scenario.settings
    people = scenario.roster.candidates
    rounds = offer_rounds(scenario.roster, settings)
    if settings.rounds > 1:
        earliest = min(rounds.values(), default=1)
        return {index for index, number in rounds.items() if number == earliest}
    sent = {index: people[index].offer_date for index in rounds}
    if settings.closes:
        sent = {index: in_season(settings, day) for index, day in sent.items()}
    if settings.closes or all(sent.values()):
        first_day = min(filter(None, sent.values()), default=None)
        return {index for index, day in sent.items() if day in (None, first_day)}
    return rounds.keys() - scenario.indices(_ids_asked_after_an_answer(scenario)) or set(rounds)


def _ids_asked_after_an_answer(scenario: Scenario) -> list[str]:
    """Those whose first offer was recorded after someone had answered theirs."""
    ids = ids_by_key(scenario.roster)
    is_late: dict[str, bool] = {}
    has_answer = False
    for entry in record_of(scenario.roster).entries:
        if not isinstance(entry.fact, Replied) or entry.key not in ids:
            continue
        person = ids[entry.key]
        if entry.fact.reply is Reply.PENDING:
            is_late.setdefault(person, has_answer)
        elif entry.fact.reply is not Reply.OPEN:
            has_answer |= person in is_late or entry.fact.over is Reply.PENDING
    return [person for person, late in is_late.items() if late]


def _check_chances(scenario: Scenario, answered: list[int]) -> ChanceBand:
    """The roster's chances for these people, less what waiting had cost before each offer, and their replies."""
    settings = scenario.settings
    people = scenario.roster.candidates
    stated = np.array([people[index].probability for index in answered], dtype=float)
    if settings.closes:
        kept = np.array(kept_by_waiting(scenario))[answered]
    else:
        rounds = offer_rounds(scenario.roster, settings)
        kept = (1 - settings.fade) ** np.array([rounds[index] - 1 for index in answered])
    accepted = sum(people[index].reply is Reply.ACCEPTED for index in answered)
    result = Comparison.of(overall_pmf(stated * kept, settings.swing).tolist(), accepted)
    return ChanceBand(float(stated.min()), float(stated.max()), len(answered), result)


def _split_by_chance(scenario: Scenario, answered: list[int]) -> list[list[int]]:
    """Three bands of about equal size, or else two, or none. People with the same chance stay together."""
    chances = {index: scenario.roster.candidates[index].probability or 0.0 for index in answered}
    rising = sorted(answered, key=chances.__getitem__)
    steps = [place for place in range(1, len(rising)) if chances[rising[place]] > chances[rising[place - 1]]]
    for number in range(_MOST_BANDS, 1, -1) if steps else ():
        even = np.arange(1, number) * len(rising) / number
        cuts = [steps[int(np.abs(np.array(steps) - place).argmin())] for place in even]
        bands = [rising[start:end] for start, end in zip([0, *cuts], [*cuts, len(rising)], strict=True)]
        if min(map(len, bands)) >= FEWEST_IN_A_BAND:
            return bands
    return []


def _find_unrecorded(scenario: Scenario) -> list[int]:
    """A status of "Declined" may be the candidate's word or the committee's, so alone it proves no offer."""
    roster = scenario.roster
    out = scenario.replied(Reply.DECLINED) - offer_rounds(roster, scenario.settings).keys()

    def is_said_to_decline(index: int) -> bool:
        row = roster.table.rows[roster.candidate_rows[index][0]]
        return any("declin" in text_of(row[column]).casefold() for column in roster.columns.get("status", ()))

    return [index for index in sorted(out) if roster.candidates[index].detail is None and is_said_to_decline(index)]
