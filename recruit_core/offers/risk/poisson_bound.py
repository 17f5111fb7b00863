"""An upper bound on the worth of every slate that keeps to a limit on the chance of going over, without a swing.

Worth = utility + λ·overflow at any penalty λ, and `solve` bounds the utility, so it remains to bound the
overflow of a slate with P(N > M) ≤ α. By Newton's inequalities k!·P(N = k) is log-concave, so the ratio of
N's chances to those of any Poisson variable rises and then falls, and their tails cross at most once: N's is
the heavier before the crossing and the lighter after it. Take the Poisson variable whose tail beyond M is
just above α. N's tail is the lighter at M, hence from there on, and so its overflow is the smaller.
"""

import math
from collections.abc import Iterable

import numpy as np

from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import Problem
from recruit_core.offers.risk.limit import ROUNDING
from recruit_core.offers.risk.parametric import FrontierPoint
from recruit_core.offers.searching import gap

_HALVINGS = 50
# Covers the rounding in a Poisson distribution worked out from logarithms.
_SAFETY = 1 + 1e-8


def worth_bound(problem: Problem, limit: float, searched: Iterable[FrontierPoint]) -> float:
    """No allowed slate within the limit is worth more. `searched` came from `solve`, at any penalties."""
    overflow = overflow_bound(problem, limit)
    return min(
        point.slate.utility + gap(point.slate) + (point.penalty * overflow if point.penalty else 0.0)
        for point in searched
    )


def overflow_bound(problem: Problem, limit: float) -> float:
    """No allowed slate within the limit has a larger overflow."""
    if problem.target >= len(problem):
        return 0.0
    # Those who are sure to accept are in every allowed slate, and the argument holds for the others.
    seats = problem.target - int((problem.probabilities[list(problem.must)] == 1).sum())
    tail = limit * ROUNDING * _SAFETY
    if tail >= 1 or seats < 0:
        return math.inf
    low, high = 0.0, seats + 10 * math.sqrt(seats) + 50
    counts = np.arange(1.0, 3 * high + 200)
    log_factorials = np.cumsum(np.log(counts))

    def beyond(mean: float) -> np.ndarray:
        return np.exp(counts * math.log(mean) - mean - log_factorials)[seats:]

    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if beyond(middle).sum() > tail else (middle, high)
    # `high` only ever moves to a mean whose tail is above the limit, so the bisection errs on the safe side.
    return _SAFETY * float(beyond(high) @ (counts[seats:] - seats) ** LOSSES[problem.loss].power)
