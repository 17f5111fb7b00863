"""The committee's order under a limit on the chance of going over."""

from recruit_core.methods import Progress, stage
from recruit_core.offers.in_order.solver import WORK, in_order, search_in_order
from recruit_core.offers.problem import Problem
from recruit_core.offers.risk.implied_penalty import penalty_within
from recruit_core.offers.risk.limit import ROUNDING, check_limit, with_penalty
from recruit_core.offers.risk.parametric import FrontierPoint, PenaltySweep
from recruit_core.offers.slate import Slate
from recruit_core.offers.work import Work


def in_order_within_risk(problem: Problem, limit: float, *, progress: Progress | None = None) -> Slate:
    """The slate in order of the highest worth whose chance of going over is at most `limit`.

    It is scored with no penalty for an extra person, so its utility is its worth. Raises `NotApplicable` if those who
    must be in break the limit by themselves.
    """
    check_limit(problem, limit)
    return in_order(with_penalty(problem, 0.0), progress, risk_limit=limit * ROUNDING)


def in_order_penalty(problem: Problem, limit: float, *, progress: Progress | None = None) -> float:
    """A round penalty for an extra person at which the committee's order goes as far as a penalty can within `limit`.

    The slate of `in_order_within_risk` may go further, since some slates are the best at no penalty.
    """
    check_limit(problem, limit)
    sweep = _SweepInOrder(problem, effort=1.0, work=Work(WORK, progress))
    sweep.search(0.0)
    sweep.climb(limit)
    penalty = penalty_within(sweep, limit)
    stage(progress)(1.0)
    return penalty


class _SweepInOrder(PenaltySweep):
    """A sweep over the penalty whose searches keep the committee's order."""

    def search(self, penalty: float) -> FrontierPoint:
        """Find the best slate in order at a penalty."""
        there = with_penalty(self.problem, penalty)
        slate, _ = search_in_order(there, work=Work(WORK, part_of=self.work))
        self.searched.append(FrontierPoint.of(there, slate))
        return self.searched[-1]
