"""The simplest bound: pretend that exactly the expected number accept (docs/proof.md, "Jensen's bound")."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.offers.best.tolerances import MEAN_SLACK, ROUNDING
from recruit_core.offers.subproblem import Subproblem


@dataclass(frozen=True)
class JensenBound:
    """No slate scores above `bound`, and any that beats the cutoff has Σp at most `max_mean`."""

    bound: float
    max_mean: float


def jensen_bound(sub: Subproblem, cutoff: float, max_mean: float = np.inf) -> JensenBound:
    """Dantzig's bound on the reward at each Σp, less the cost table there: c is convex, so E[c(N)] ≥ c(Σp)."""
    # An offer brings p·x for a weight of p, so the fractional knapsack takes people by falling score.
    order = np.argsort(-sub.values, kind="stable")
    p = sub.probabilities[order]
    sums = np.append(0.0, np.cumsum(p))
    gains = p * sub.values[order]
    most = min(sums[-1], float(np.sort(p)[len(p) - sub.max_offers :].sum()), max_mean)
    # The reward bends only at the sums and the cost only at whole numbers, so the maximum is at one of them.
    means = np.unique(np.minimum(np.append(sums, np.arange(np.ceil(most) + 1)), most))
    costs = np.interp(means, np.arange(len(sub.costs)), sub.costs)
    sizes = np.interp(means, sums, np.append(0.0, np.cumsum(np.abs(gains)))) + np.abs(costs)
    bounds = np.interp(means, sums, np.append(0.0, np.cumsum(gains))) - costs + ROUNDING * sizes
    above = np.flatnonzero(bounds > cutoff)
    if not len(above):
        return JensenBound(float(bounds.max()), 0.0)
    # The bound is linear between these means, so it falls to the cutoff before the next one.
    return JensenBound(float(bounds.max()), float(means[min(above[-1] + 1, len(means) - 1)]))


def dantzig_bound(amounts: Floats, chances: Floats, limit: float) -> float:
    """No slate whose `chances` sum to at most `limit` has a higher sum of `amounts`, which are 0 or more."""
    order = np.argsort(-amounts / chances, kind="stable")
    sums, totals = (np.append(0, np.cumsum(column[order])) for column in (chances, amounts))
    return float(np.interp(limit * (1 + MEAN_SLACK) + MEAN_SLACK, sums, totals)) * (1 + MEAN_SLACK)
