"""The same scenario with another limit on risk, or other guesses, years or rounds."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from recruit_core.analysis.guesses import Robustness, disturb, robustness, run_trials
from recruit_core.analysis.shared_year import ONE_IN_TEN, Years, single_years
from recruit_core.methods import Progress
from recruit_core.offers import Problem, Slate
from recruit_core.offers.problem import IN_ORDER
from recruit_core.offers.searching import sweep_effort
from recruit_core.rounds.problem import MOST_ROUNDS, RoundsProblem
from recruit_core.scenario.model import Scenario, with_method
from recruit_core.scenario.offers.calendar import may_not_arrive
from recruit_core.scenario.offers.call_list import CallList
from recruit_core.scenario.offers.plan import Plan, guiding_method, search_like, spans_rounds
from recruit_core.scenario.offers.problem import with_limits_of
from recruit_core.scenario.offers.room import Breach, room_left
from recruit_core.scenario.offers.scoring import score_under
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead, measure_noise
from recruit_core.scenario.offers.solvers import BATCH, KNOW_THE_LIMIT, QUICK_EFFORT, SEASON, SearchOptions

T = TypeVar("T")

TRIALS = 100
"""How many times the guesses are disturbed. The page gives its findings "out of 100"."""

LONG_ROSTER = 60
"""With more candidates than this, a search for what a second round adds would hold up the page."""


def with_risk_limit(scenario: Scenario, max_risk: float) -> Scenario:
    """The scenario with this limit on risk, and a method that keeps it: its own if that can, or its fallback."""
    key = scenario.method if scenario.method in KNOW_THE_LIMIT else scenario.fallback
    return with_method(scenario.with_settings(max_risk=max_risk), key)


def try_other_guesses(
    plan: Plan, seed: int, score_error: float, chance_error: float, progress: Progress | None = None
) -> Robustness:
    """Disturb the scores and chances many times, and choose again each time by the plan's own rule.

    Under a limit on risk, a trial in which the chosen slate breaks it can show a negative loss.

    Args:
        score_error: How far a score is typically off, in points.
        chance_error: How far a chance of 0.5 is typically off.
    """
    problem = plan.problem
    selected = plan.chosen.selected
    rng = np.random.default_rng(seed)
    if plan.limit is None:
        return robustness(
            problem, selected, rng, score_error=score_error, chance_error=chance_error, trials=TRIALS, progress=progress
        )
    search = SearchOptions(sweep_effort(problem), plan.limit.most)

    def choose(truth: Problem) -> Slate:
        return BATCH.find_best(RoundsProblem(truth, 1), search)

    draw_truth = partial(disturb, problem, rng, score_error, chance_error)
    return run_trials(problem, plan.chosen, draw_truth, choose, TRIALS, progress)


def try_swing(plan: Plan, swing: float, progress: Progress | None = None) -> tuple[Years, Slate]:
    """Score the chosen plan, over all its rounds, in good and bad years under a swing, and with independent replies."""
    swinging = plan.problem.replace(swing=swing)
    truths = [*single_years(swinging, ONE_IN_TEN * swing), swinging, plan.problem.replace(swing=0)]
    bad, usual, good, overall, independent = score_under(plan, truths, progress)
    return Years(bad, usual, good, plan.chosen if swing == plan.problem.swing else overall), independent


class Timing(NamedTuple):
    """The `rounds` from now on, and the share of open offers that are answered before each next one."""

    rounds: int
    answer_rate: float


@dataclass(frozen=True)
class Alternatives(Generic[T]):
    """The plan's guiding method under each of several timings, starting with the `planned` one."""

    planned: T
    plans: dict[T, PlannedSlate]

    def gain(self, timing: T) -> float:
        """What a timing adds to the season as planned."""
        return measure_lead(self.plans[timing], self.plans[self.planned])

    def gains_measurably(self, timing: T) -> bool:
        """Whether a timing adds more than sampling alone could."""
        return self.gain(timing) > measure_noise(self.plans[timing], self.plans[self.planned])


def try_other_timings(plan: Plan, progress: Progress | None = None) -> Alternatives[Timing]:
    """Plan with one more round and one fewer, and with replies that come sooner or, if they are prompt, later."""
    season = _pose_in_rounds(plan)
    rounds = season.rounds
    rate = plan.scenario.settings.answer_rate
    timings = [Timing(rounds + 1, rate)] if rounds < MOST_ROUNDS else []
    if rounds == 1:
        timings.append(Timing(3, rate))
    elif rate < 1:
        timings += [Timing(rounds - 1, rate), Timing(rounds, (1 + rate) / 2), Timing(rounds, 1.0)]
    else:
        timings += [Timing(rounds - 1, rate), Timing(rounds, 0.5)]
    key = guiding_method(plan)
    plans = {Timing(rounds, rate): plan.slates.get(key, plan.chosen)}
    for done, timing in enumerate(timings):
        search = search_like(plan, progress).stage(done / len(timings), (done + 1) / len(timings))
        plans[timing] = SEASON.find_best(_with_timing(plan, season, timing), search, key)
    return Alternatives(Timing(rounds, rate), plans)


def find_bar_to_rounds(plan: Plan) -> Breach | None:
    """The broken limit that would keep any later round from adding anyone, counting the rule of one offer a seat."""
    return room_left(_with_rounds(plan.scenario), plan.problem).closed_by


def _pose_in_rounds(plan: Plan) -> RoundsProblem:
    """The plan's season. A single batch gets the timing and the rule that more rounds would bring."""
    settings = plan.scenario.settings
    if spans_rounds(plan):
        return plan.season
    problem = with_limits_of(_with_rounds(plan.scenario), plan.problem) if settings.one_per_seat else plan.problem
    return RoundsProblem(problem, 1, settings.fade, settings.answer_rate)


def _with_timing(plan: Plan, season: RoundsProblem, timing: Timing) -> RoundsProblem:
    """The season under another timing. Whether someone arrives is still known only when it is over."""
    unsure = may_not_arrive(plan.scenario) if timing.rounds > 1 else ()
    return season.replace(**timing._asdict(), due_round=dict.fromkeys(unsure, timing.rounds + 1))


def _with_rounds(scenario: Scenario) -> Scenario:
    """The scenario as a season, which is when the rule of one offer a seat holds."""
    return scenario if is_season(scenario.settings) else scenario.with_settings(rounds=2)


@dataclass(frozen=True)
class SecondRound:
    """A second round would add this `gain` to a single `batch`, or at least that if it `is_floor`.

    A gain that is next to nothing is given as 0. The `season` of two rounds is None if none was searched for.
    """

    gain: float
    batch: PlannedSlate
    season: PlannedSlate | None
    is_floor: bool


def try_second_round(plan: Plan, calls: CallList, progress: Progress | None = None) -> SecondRound | None:
    """What a second round with prompt replies would add to a single batch. None if a broken limit allows none.

    Both are planned in order if the plan is, and both keep any limit on risk. A quick search says about how much. On a
    long roster a floor has to do: what the chosen slate and its list of `calls` earn together, which is known already.
    """
    if find_bar_to_rounds(plan) or (plan.limit and not plan.limit.can_be_kept):
        return None
    key = guiding_method(plan)
    batch = plan.slates.get(key, plan.chosen)
    season = _with_timing(plan, _pose_in_rounds(plan), Timing(2, 1))
    next_to_nothing = 0.001 * abs(batch.expected_value) + 1e-9
    floor = 0.0
    if plan.chosen == batch and season == RoundsProblem(plan.problem, 2):
        floor = calls.utility - batch.utility
    if len(season) > LONG_ROSTER and floor > next_to_nothing:
        return SecondRound(floor, batch, None, is_floor=True)
    search = replace(search_like(plan, progress), effort=QUICK_EFFORT)
    # Under a limit on risk only the search in order is quick, so it gives a floor for the best plan.
    is_in_order = key == IN_ORDER or plan.limit is not None
    found = SEASON.find_best(season, search, IN_ORDER) if is_in_order else SEASON.run(season, "call-list", search)
    gain = found.utility - batch.utility
    if floor > max(gain, next_to_nothing):
        return SecondRound(floor, batch, None, is_floor=True)
    return SecondRound(gain if gain > next_to_nothing else 0.0, batch, found, is_floor=is_in_order and key != IN_ORDER)
