"""The committee's order under a limit on the chance of going over."""

from recruit_core.methods import Progress
from recruit_core.offers.in_order.solver import in_order
from recruit_core.offers.problem import Problem
from recruit_core.offers.risk.limit import ROUNDING, check_limit, with_penalty
from recruit_core.offers.slate import Slate


def in_order_within_risk(problem: Problem, limit: float, *, progress: Progress | None = None) -> Slate:
    """The slate in order of the highest worth whose chance of going over is at most `limit`.

    It is scored with no penalty for an extra person, so its utility is its worth. Raises `NotApplicable` if those who
    must be in break the limit by themselves.
    """
    check_limit(problem, limit)
    return in_order(with_penalty(problem, 0.0), progress, risk_limit=limit * ROUNDING)
