"""What the app asks about a new search before it shows a plan, and the settings that the answers give."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto

from recruit_core import clock
from recruit_core.errors import InvalidInput
from recruit_core.offers.problem import Problem, committee_order
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.assumptions import PRESETS, with_closing_date, with_past_counts
from recruit_core.scenario.offers.problem import problem_without_limits
from recruit_core.scenario.offers.settings import PastCounts, Settings, is_season, next_shared_deadline

RARELY = 0.05
"""The highest chance that is allowed of more extra people than the chair has room for."""


class GoingOver(Enum):
    """How bad one too many would be."""

    NEVER = auto()
    ONE_OR_TWO = auto()
    A_FEW = auto()


@dataclass(frozen=True)
class Leeway:
    """Room for so many `extra` people, and the `most_risk` of having to use any of it."""

    extra: int
    most_risk: float


LEEWAY = {GoingOver.ONE_OR_TWO: Leeway(2, 0.2), GoingOver.A_FEW: Leeway(5, 0.4)}


@dataclass(frozen=True)
class SearchAnswers:
    """The chair's answers.

    Attributes:
        kind: A label of `PRESETS`, or None for a single batch of offers.
        seats: None stands for the sum of the `openings`.
        past_counts: The offers and the acceptances of earlier years, if the chair has them.
        closes: The day by which everything must be settled. Under a shared deadline, None is the next 15 April.
        seats_by, openings: If the seats belong to advisers, the headers of their columns and each one's openings.
    """

    kind: str | None
    seats: int | None
    going_over: GoingOver
    past_counts: PastCounts | None = None
    closes: date | None = None
    seats_by: tuple[str, ...] = ()
    openings: Mapping[str, int] | None = None


def must_ask(scenario: Scenario) -> bool:
    """Whether the plan waits for these answers. A roster that is only for screening has no offers to plan."""
    return scenario.awaits_seats and scenario.roster.has("score") and scenario.roster.has("probability")


def with_answers(scenario: Scenario, answers: SearchAnswers, today: date | None = None) -> Scenario:
    """The scenario with the seats, the closing date, the timing, the swing and the limit that these answers give."""
    if answers.openings:
        scenario = scenario.with_seats_by(answers.seats_by).with_openings(answers.openings)
    openings = sum(number for _, number in scenario.settings.area_seats)
    scenario = scenario.with_settings(target=openings if answers.seats is None else answers.seats)
    if answers.kind is not None:
        today = today or clock.today()
        closes = answers.closes or usual_close(answers.kind, today)
        if closes is None:
            raise InvalidInput("Give the day by which everything must be settled.")
        scenario = with_closing_date(scenario.with_settings(**PRESETS[answers.kind]), closes, today)
    if answers.past_counts:
        scenario = with_past_counts(scenario, *answers.past_counts)
    if answers.going_over is GoingOver.NEVER:
        return _with_one_offer_a_seat(scenario)
    return scenario.with_settings(max_risk=_limit_on_risk(problem_without_limits(scenario), LEEWAY[answers.going_over]))


def usual_close(kind: str, today: date) -> date | None:
    """For a kind of search with a shared deadline, the next 15 April, which most graduate schools have agreed on."""
    return next_shared_deadline(today) if PRESETS[kind]["reply_days"] is None else None


def still_never_over(before: Scenario, after: Scenario) -> Scenario:
    """`after`, which may have other seats or rounds. If offers could not outnumber seats `before`, nor can they now."""
    old = before.settings
    new = after.settings
    if has_one_offer_a_seat(old) and (new.target, is_season(new)) != (old.target, is_season(old)):
        return _with_one_offer_a_seat(after)
    return after


def _with_one_offer_a_seat(scenario: Scenario) -> Scenario:
    """The rule `one_per_seat` acts only over rounds. In a single batch, the limit on offers does its work."""
    settings = scenario.settings
    return scenario.with_settings(one_per_seat=True, max_offers=None if is_season(settings) else settings.target)


def has_one_offer_a_seat(settings: Settings) -> bool:
    """Whether the limits on offers are those that `GoingOver.NEVER` sets."""
    return settings.one_per_seat and settings.max_offers == (None if is_season(settings) else settings.target)


def _limit_on_risk(problem: Problem, leeway: Leeway) -> float:
    """The highest limit, in whole per cent, under which one batch down the list `RARELY` overruns the leeway.

    No one limit would do. When two seats are overfilled it is nearly always by one person, and when 75 are it is often
    by five. A season adjusts to the replies, so under the same limit it overruns less than one batch does.
    """
    # Only the total is looked at, so nobody needs to be placed with an adviser.
    problem = problem.replace(eligible=None, area_seats=None)
    decided = {*problem.must, *problem.never}
    waiting = [index for index in committee_order(problem).tolist() if index not in decided]

    def down_to(size: int) -> Slate:
        return evaluate(problem, [*problem.must, *waiting[:size]])

    def overruns(size: int) -> bool:
        return sum(down_to(size).size_pmf[problem.target + leeway.extra + 1 :]) > RARELY

    too_many = bisect_left(range(len(waiting) + 1), True, key=overruns)
    if too_many > len(waiting):
        return leeway.most_risk
    just_below = (math.ceil(100 * down_to(too_many).chance_over) - 1) / 100
    return min(just_below, leeway.most_risk)
