"""The best slate with at most a given chance of going over, and the penalty that it implies."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from recruit_core import checks
from recruit_core.methods import Progress, stage
from recruit_core.offers.best.solver import allow_work, best
from recruit_core.offers.in_order.solver import in_order
from recruit_core.offers.problem import Problem
from recruit_core.offers.risk.frontier import Frontier
from recruit_core.offers.risk.limit import ROUNDING, check_limit, with_penalty
from recruit_core.offers.risk.parametric import FrontierPoint, PenaltySweep, crossing, worth_tolerance
from recruit_core.offers.risk.poisson_bound import worth_bound
from recruit_core.offers.searching import gap, sweep_effort, tolerance, top_score
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.table import all_but_best, solve, take_the_leader
from recruit_core.offers.work import Work

_REFINEMENTS = 16
_FIRST_RAISE = 0.01
# After a search that counted more work than this, the penalty is raised by at least this share, so that few follow.
_LONG_SEARCH = 1.5e9
_RAISE_AFTER_A_LONG_SEARCH = 0.3


@dataclass(frozen=True)
class RiskAnswer:
    """Two answers to "at most this chance of going over". Both keep to the limit; they may be one slate.

    `implied` is just what `solve(problem, effort=effort)` returns for this `problem`, which carries the
    implied penalty. Its `proven_optimal` speaks of that penalty, not of the limit. If no penalty is high enough,
    `problem` also caps the offers so that none can go over.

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
        return self.upper_bound <= self.fullest.worth + worth_tolerance(self.fullest)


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
    effort = checks.amount(effort, "The effort")
    work = allow_work(max(effort, 1), stage(progress, 0, 0.3))
    sweep_at = 0.0 if problem.swing else sweep_effort(problem)
    sweep = PenaltySweep(problem, sweep_at, frontier.searched if frontier else (), work)
    if not sweep.searched:
        sweep.search(0.0)
    sweep.climb(limit)
    penalty = _implied_penalty(sweep, limit)
    there, implied = _first_within(problem, penalty, limit, effort, stage(progress, 0.3, 0.55))

    known = (implied, *sweep.searched, *(frontier.points if frontier else ()))
    start = max((point for point in known if point.within(limit)), key=lambda point: point.worth)
    slate = slate_within_risk(problem, limit, effort=effort, start=start.slate.selected, progress=stage(progress, 0.55))
    fullest = FrontierPoint.of(there, evaluate(with_penalty(problem, there.penalty), slate.selected, slate.placed))
    lead = fullest.worth - implied.worth
    margin = worth_tolerance(implied)
    if lead < -margin or (lead <= margin and implied.within(fullest.slate.chance_over)):
        fullest = implied
    bound = fullest.worth + gap(slate)
    if not (slate.proven_optimal or problem.swing):
        uncapped = [implied] if there.max_offers == problem.max_offers else []
        bound = min(bound, worth_bound(problem, limit, (*uncapped, *sweep.searched)))
    return RiskAnswer(limit, there, implied, fullest, max(bound, fullest.worth))


def slate_within_risk(
    problem: Problem,
    limit: float,
    *,
    effort: float = 1.0,
    start: Iterable[int] | None = None,
    progress: Progress | None = None,
) -> Slate:
    """Just the slate, scored with no penalty for an extra person: its utility is its worth.

    Its `upper_bound` and its proof speak of all allowed slates within the limit.
    """
    check_limit(problem, limit)
    unpriced = with_penalty(problem, 0.0)
    slate = best(unpriced, effort, start, progress, risk_limit=limit * ROUNDING)
    if not effort or slate.proven_optimal:
        return slate
    rival = in_order(unpriced, risk_limit=limit * ROUNDING)
    if rival.utility <= slate.utility + tolerance(slate):
        return slate
    return replace(rival, upper_bound=max(rival.utility, slate.utility + gap(slate)))


def _implied_penalty(sweep: PenaltySweep, limit: float) -> float:
    """Close the gaps beside the leading slate within the limit, and pick a penalty at which it leads."""
    for done in range(_REFINEMENTS + 1):
        envelope = sweep.envelope()
        at = max((place for place, point in enumerate(envelope) if point.within(limit)), default=0)
        beside = [pair for pair in sweep.gaps() if envelope[at] in pair]
        if not beside or done == _REFINEMENTS:
            break
        if not sweep.work.left:
            # The range is not known, but the slate leads at the penalty at which it was found.
            return _round_between(envelope[at].penalty, min(1.1 * envelope[at].penalty, checks.LARGEST))
        sweep.search(crossing(*beside[-1]))
    low = crossing(envelope[at], envelope[at + 1]) if at + 1 < len(envelope) else 0.0
    high = crossing(envelope[at - 1], envelope[at]) if at else math.inf
    return _round_between(low, min(high, 2 * (low or top_score(sweep.problem)), checks.LARGEST))


def _round_between(low: float, high: float) -> float:
    """A number of few digits that is strictly inside the range, if there is one."""
    middle = (low + high) / 2
    rounded = (float(f"{middle:.{digits}g}") for digits in range(2, 16))
    return next((number for number in rounded if low < number < high), middle)


def _first_within(
    problem: Problem, penalty: float, limit: float, effort: float, progress: Progress
) -> tuple[Problem, FrontierPoint]:
    """Solve afresh, as anyone who is given the penalty will; raise it for as long as the limit is broken."""
    step = _FIRST_RAISE
    done = 0.0
    while True:
        there = with_penalty(problem, penalty)
        work = Work()
        report = stage(progress, done, (1 + done) / 2)
        slate = best(there, effort, progress=stage(report, 0, 0.7), part_of=work)
        if effort and not slate.proven_optimal and FrontierPoint.of(there, slate).within(limit):
            slate = take_the_leader(there, slate, all_but_best(there, stage(report, 0.7)))
        point = FrontierPoint.of(there, slate)
        if point.within(limit):
            return there, point
        if penalty >= checks.LARGEST:
            there = there.replace(max_offers=max(problem.target, len(problem.must)))
            return there, FrontierPoint.of(there, solve(there, effort=effort))
        if work.spent > _LONG_SEARCH:
            step = max(step, _RAISE_AFTER_A_LONG_SEARCH)
        raised = (penalty or top_score(problem)) * (1 + step)
        penalty = min(checks.LARGEST, float(f"{raised:.3g}"))
        step *= 3
        done = (1 + done) / 2
