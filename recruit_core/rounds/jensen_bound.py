"""A quick bound on every policy, which ignores the rounds and the risk (docs/rounds.md, "Jensen's bound")."""

import numpy as np

from recruit_core.offers.best.areas.jensen_bound import jensen_by_area
from recruit_core.rounds.pool import Pool

_ROUNDING = 1e-12


def jensen_bound(pool: Pool) -> float:
    """The best fractional plan. Someone accepts with at most their best chance, and the pinned with exactly that."""
    x, pinned = pool.values, slice(pool.pinned)
    # Chances only fall with time, so the best is that of the first round in which an offer may be made.
    later = pool.chances[1] if pool.rounds > 1 else 0.0
    p = np.where(pool.not_yet, later, pool.chances[0])
    if pool.areas and pool.has_area_costs:
        groups, free = pool.areas.groups, slice(pool.pinned, None)
        held = np.bincount(groups[pinned], p[pinned], len(pool.areas)).astype(float)
        most = jensen_by_area(x[free], p[free], groups[free], held, pool.areas.costs, pool.costs, pool.cap)
        return pool.sure_value + float(p[pinned] @ x[pinned]) + most + _ROUNDING * (pool.scale + abs(pool.sure_value))
    order = pool.pinned + np.argsort(-x[pool.pinned :], kind="stable")
    means = np.cumsum(np.append(p[pinned].sum(), p[order]))
    rewards = np.cumsum(np.append(p[pinned] @ x[pinned], (p * x)[order]))
    # Reward less cost is linear between these points.
    points = np.clip(np.append(means, np.arange(pool.cap + 1)), means[0], max(min(means[-1], pool.cap), means[0]))
    costs = np.interp(points, np.arange(len(pool.costs)), pool.costs)
    worth = np.interp(points, means, rewards) - costs * (1 - _ROUNDING)
    return pool.sure_value + float(worth.max()) + _ROUNDING * (pool.scale + abs(pool.sure_value))
