"""The best slate with at most a given chance of going over, and the penalty that it implies."""

import math
from dataclasses import dataclass

from recruit_core import checks
from recruit_core.analysis.chance_constraint.enumeration import best_combinations, can_enumerate, core_candidates
from recruit_core.analysis.chance_constraint.frontier import Frontier, risk_frontier
from recruit_core.analysis.chance_constraint.limit import check_limit
from recruit_core.analysis.chance_constraint.parametric import (
    FrontierPoint,
    PenaltySweep,
    crossing,
    with_penalty,
)
from recruit_core.analysis.chance_constraint.poisson_bound import worth_bound
from recruit_core.analysis.searching import open_candidates, sweep_effort, tolerance, top_score
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem, evaluate, solve

_REFINEMENTS = 16
_FIRST_RAISE = 0.01
_CORE = 22


@dataclass(frozen=True)
class RiskAnswer:
    """Two answers to "at most this chance of going over". Both keep to the limit; they may be one slate.

    `implied` is just what `solve(problem, effort=effort)` returns for this `problem`, which carries the
    implied penalty. Its `proven_optimal` speaks of that penalty, not of the limit.

    `fullest` is the slate of highest worth that was found, which may be the best at no penalty.
    No allowed slate within the limit is worth more than `upper_bound`.
    """

    limit: float
    problem: Problem
    implied: FrontierPoint
    fullest: FrontierPoint
    upper_bound: float

    @property
    def proven(self) -> bool:
        """Whether it is certain that no slate within the limit is worth more than `fullest`."""
        return self.upper_bound <= self.fullest.worth + tolerance(self.fullest.slate)


def best_within_risk(
    problem: Problem,
    limit: float,
    *,
    frontier: Frontier | None = None,
    effort: float = 1.0,
    progress: Progress | None = None,
) -> RiskAnswer:
    """Maximise worth subject to P(N > M) ≤ `limit`. The problem's penalty for an extra person is not used.

    Worth is expected value, less the expected cost of empty seats if the loss is two-sided. `frontier` is
    this problem's, if it has been traced already. Raises `NotApplicable` if those who must be in break the
    limit by themselves.

    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)
    >>> found = analysis.best_within_risk(problem, 0.25)
    >>> found.fullest.slate.selected, found.problem.penalty, found.proven
    ((0, 1), 11.0, True)
    """
    check_limit(problem, limit)
    frontier = frontier or risk_frontier(problem, progress=stage(progress, 0, 0.3))
    sweep = PenaltySweep(problem, sweep_effort(problem), frontier.searched)
    sweep.climb(limit)
    penalty = _implied_penalty(sweep, limit, stage(progress, 0.3, 0.5))
    implied = _first_within(problem, penalty, limit, effort, stage(progress, 0.5, 0.9))
    there = with_penalty(problem, implied.penalty)

    known = (implied, *sweep.searched, *frontier.points)
    start = max((point for point in known if point.within(limit)), key=lambda point: point.worth)
    everyone = can_enumerate(problem)
    tried = open_candidates(problem) if everyone else core_candidates(sweep, start, _CORE)
    (selected,) = best_combinations(problem, [limit], start.slate.selected, tried)
    fullest = FrontierPoint.of(there, evaluate(there, start.slate.selected if selected is None else selected))
    if fullest.worth <= implied.worth + tolerance(implied.slate):
        fullest = implied
    bound = fullest.worth if everyone else worth_bound(problem, limit, (implied, *sweep.searched))
    stage(progress)(1.0)
    return RiskAnswer(limit, there, implied, fullest, max(bound, fullest.worth))


def _implied_penalty(sweep: PenaltySweep, limit: float, progress: Progress) -> float:
    """Close the gaps beside the leading slate within the limit, and pick a penalty at which it leads."""
    for done in range(_REFINEMENTS + 1):
        envelope = sweep.envelope()
        at = max((place for place, point in enumerate(envelope) if point.within(limit)), default=0)
        beside = [gap for gap in sweep.gaps() if envelope[at] in gap]
        if not beside or done == _REFINEMENTS:
            break
        sweep.search(crossing(*beside[-1]))
        progress(done / _REFINEMENTS)
    low = crossing(envelope[at], envelope[at + 1]) if at + 1 < len(envelope) else 0.0
    high = crossing(envelope[at - 1], envelope[at]) if at else math.inf
    return _round_between(low, min(high, 2 * (low or top_score(sweep.problem)), checks.LARGEST))


def _round_between(low: float, high: float) -> float:
    """A number of few digits that is strictly inside the range, if there is one."""
    middle = (low + high) / 2
    rounded = (float(f"{middle:.{digits}g}") for digits in range(2, 16))
    return next((number for number in rounded if low < number < high), middle)


def _first_within(problem: Problem, penalty: float, limit: float, effort: float, progress: Progress) -> FrontierPoint:
    """Solve afresh, as anyone who is given the penalty will; raise it for as long as the limit is broken."""
    step, done = _FIRST_RAISE, 0.0
    while True:
        there = with_penalty(problem, penalty)
        slate = solve(there, effort=effort, progress=stage(progress, done, (1 + done) / 2))
        if (point := FrontierPoint.of(there, slate)).within(limit):
            return point
        if penalty >= checks.LARGEST:
            raise NotApplicable(
                f"No penalty brings the chance of going over down to {100 * limit:.3g}%. Raise the limit, "
                "or limit the number of offers to the number of seats."
            )
        raised = (penalty or top_score(problem)) * (1 + step)
        penalty, step, done = min(checks.LARGEST, float(f"{raised:.3g}")), 3 * step, (1 + done) / 2
