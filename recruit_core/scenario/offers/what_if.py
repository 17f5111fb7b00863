"""The same scenario with other seats, penalties, guesses, years or rounds."""

from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from recruit_core.analysis.guesses import Robustness, disturb, robustness, run_trials
from recruit_core.analysis.shared_year import Years, shared_year
from recruit_core.analysis.target_penalty import SlateMap, penalties_around, slate_map, targets_around
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, Slate, evaluate
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.searching import sweep_effort
from recruit_core.rounds.problem import MOST_ROUNDS, RoundsProblem, first_batch
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.call_list import CallList
from recruit_core.scenario.offers.plan import Plan, room_of, search_like, spans_rounds
from recruit_core.scenario.offers.problem import breaks_a_rule, rounds_left, with_limits_of
from recruit_core.scenario.offers.room import Breach, room_left
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead, measure_noise
from recruit_core.scenario.offers.solvers import BATCH, QUICK_EFFORT, SEASON, SearchOptions

TRIALS = 100
"""How many times the guesses are disturbed. The page gives its findings "out of 100"."""

LONG_ROSTER = 60
"""With more candidates than this, a search for what a second round adds would hold up the page."""


def with_risk_limit(scenario: Scenario, max_risk: float) -> Scenario:
    """The scenario with this limit on risk, and with the best within it as its choice."""
    return replace(scenario.with_settings(max_risk=max_risk), method="best")


def map_settings(plan: Plan, progress: Progress | None = None) -> SlateMap:
    """Find the best slate at the seats and penalties around those of a single batch's plan.

    Whether the replies break a limit can depend on the seats, so each number of seats is searched with its own room.
    """
    problem = plan.priced
    known = None if plan.limit or room_of(plan).closed_by else plan.best
    targets = targets_around(problem)
    rows = {target: _with_seats(plan, target) for target in targets}
    if all(row.replace(target=problem.target) == problem for row in rows.values()):
        return slate_map(problem, known=known, progress=progress)
    penalties = penalties_around(problem)
    slates: dict[tuple[int, float], Slate] = {}
    for done, (target, row) in enumerate(rows.items()):
        report = stage(progress, done / len(rows), (done + 1) / len(rows))
        start = known if target == problem.target else None
        slates |= slate_map(row, [], penalties, known=start, progress=report).slates
    return SlateMap(problem, tuple(targets), tuple(penalties), slates)


def _with_seats(plan: Plan, target: int) -> Problem:
    """The plan's priced problem with `target` seats, and with the room that the replies would then leave."""
    problem = plan.priced.replace(target=target)
    if target == plan.problem.target:
        return problem
    problem = with_limits_of(plan.scenario.with_settings(target=target), problem)
    return first_batch(rounds_left(plan.scenario.settings, problem))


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
    return run_trials(problem, selected, draw_truth, choose, TRIALS, progress)


def try_swing(plan: Plan, swing: float) -> tuple[Years, Slate]:
    """Score the chosen offers in good and bad years under a swing, and with independent replies."""
    offers = plan.chosen.selected
    return shared_year(plan.problem.replace(swing=swing), offers), evaluate(plan.problem.replace(swing=0), offers)


class Timing(NamedTuple):
    """The `rounds` from now on, and the share of open offers that are answered before each next one."""

    rounds: int
    answer_rate: float


@dataclass(frozen=True)
class Alternatives:
    """The best plan under each of several timings, starting with the `planned` one."""

    planned: Timing
    plans: dict[Timing, PlannedSlate]

    def gain(self, timing: Timing) -> float:
        """What a timing adds to the season as planned."""
        return measure_lead(self.plans[timing], self.plans[self.planned])

    def gains_measurably(self, timing: Timing) -> bool:
        """Whether a timing adds more than sampling alone could."""
        return self.gain(timing) > measure_noise(self.plans[timing], self.plans[self.planned])


def try_other_timings(plan: Plan, progress: Progress | None = None) -> Alternatives:
    """Plan with one more round and one fewer, and with replies that come sooner or, if they are prompt, later."""
    season = _pose_in_rounds(plan)
    rounds = season.rounds
    rate = season.answer_rate
    timings = [Timing(rounds + 1, rate)] if rounds < MOST_ROUNDS else []
    if rounds == 1:
        timings.append(Timing(3, rate))
    elif rate < 1:
        timings += [Timing(rounds - 1, rate), Timing(rounds, (1 + rate) / 2), Timing(rounds, 1.0)]
    else:
        timings += [Timing(rounds - 1, rate), Timing(rounds, 0.5)]
    plans = {Timing(rounds, rate): plan.best}
    for done, timing in enumerate(timings):
        search = search_like(plan, progress).stage(done / len(timings), (done + 1) / len(timings))
        plans[timing] = SEASON.find_best(season.replace(**timing._asdict()), search)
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


def _with_rounds(scenario: Scenario) -> Scenario:
    """The scenario with at least two rounds, which is when the rule of one offer a seat holds."""
    return scenario.with_settings(rounds=max(2, scenario.settings.rounds))


@dataclass(frozen=True)
class SecondRound:
    """A second round would add this `gain` to the `utility` of a single batch, or at least that if it `is_floor`.

    A gain that is next to nothing is given as 0.
    """

    gain: float
    utility: float
    is_floor: bool


def try_second_round(plan: Plan, calls: CallList, progress: Progress | None = None) -> SecondRound | None:
    """What a second round with prompt replies would add to a single batch. None if a broken limit allows none.

    A quick search says about how much. On a long roster a floor has to do: what the chosen slate and its list of
    `calls` earn together, which is known already.
    """
    best = plan.limit.at_penalty if plan.limit else plan.best
    if best is None or find_bar_to_rounds(plan):
        return None
    season = _pose_in_rounds(plan).replace(rounds=2, answer_rate=1)
    if plan.limit:
        season = season.replace(problem=with_penalty(season.problem, plan.priced.penalty))
    next_to_nothing = 0.001 * abs(best.expected_value) + 1e-9
    gain = calls.utility - best.utility
    is_floor = season == RoundsProblem(plan.priced, 2) and not breaks_a_rule(plan.problem, plan.chosen)
    if len(season) > LONG_ROSTER and is_floor and gain > next_to_nothing:
        return SecondRound(gain, best.utility, is_floor=True)
    gain = SEASON.run(season, "call-list", SearchOptions(QUICK_EFFORT, progress=progress)).utility - best.utility
    return SecondRound(gain if gain > next_to_nothing else 0.0, best.utility, is_floor=False)
