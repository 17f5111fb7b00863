"""Branch and bound for any objective, one candidate at a time, with all live sets as one batch.

Each node is bounded by a fractional knapsack over a linear ceiling on the value:

- The marginal gains are a ceiling for any submodular function.
- `success`, `sqrt`, `ces`, `areas` and `top:1` are sums of terms 1 − exp(−Σ hazards), which are concave, so any tangent
  is a ceiling.
- For `top:R`, min(r, N) ≤ r − θ(r − N) at each level, for any θ from 0 to 1.

Values count as equal within 10⁻¹¹ of their size. For `sqrt` and `ces` the proof is about the quadrature's value, which
is within a millionth of the true one.
"""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.budget.subproblem import BudgetIncumbent, BudgetSubproblem
from recruit_core.methods import Progress

_ROOT_STEPS = 40


def _fractional_knapsacks(slopes: Floats, costs: np.ndarray, left: np.ndarray) -> tuple[Floats, Floats, Floats]:
    """Each row's fractional knapsack: its shares, its total, and the slope per cost at which it stops."""
    rates = np.maximum(slopes, 0) * (costs <= left[:, None]) / costs
    order = np.argsort(-rates, axis=1, kind="stable")
    rates, sorted_costs = np.take_along_axis(rates, order, axis=1), costs[order]
    taken = np.clip((left[:, None] - sorted_costs.cumsum(axis=1)) / sorted_costs + 1, 0, 1) * (rates > 0)
    shares = np.empty(slopes.shape)
    np.put_along_axis(shares, order, taken, axis=1)
    return shares, (shares * slopes).sum(axis=1), (rates * (taken < 1)).max(axis=1)


def root_bound(sub: BudgetSubproblem, incumbent: BudgetIncumbent) -> tuple[float, Floats, Floats]:
    """A bound on every set, by Frank and Wolfe's steps on the objective's ceilings.

    Also returns the fractional set that the steps reached, and a bound on the sets that hold each position.
    """
    left, shares = np.array([sub.budget]), np.zeros((1, len(sub)))
    shares[0, incumbent.picked] = 1
    bound, with_each = np.inf, np.full(len(sub), np.inf)
    for step in range(_ROOT_STEPS):
        height, slopes = sub.objective.ceiling(sub.state, sub.items, shares)
        corner, total, price = _fractional_knapsacks(slopes, sub.costs, left)
        bound = min(bound, float(height[0] + total[0]))
        with_each = np.minimum(with_each, height + total + np.minimum(slopes[0] - price * sub.costs, 0))
        shares += (corner - shares) * 1.5 / (step + 6)
        incumbent.queries += len(sub)
    everyone = sub.value(range(len(sub))) if len(sub) <= 300 else np.inf
    return min(bound, everyone), shares[0], with_each


def branch_and_bound(
    sub: BudgetSubproblem, order: Indices, guide: Floats, incumbent: BudgetIncumbent, width: int, progress: Progress
) -> float:
    """Decide the positions in `order`, keeping the `width` most promising sets. Returns the best bound dropped."""
    objective = sub.objective
    states, left, bounds = sub.state, np.array([sub.budget]), np.array([np.inf])
    held, shares, discarded = np.zeros((1, len(sub)), dtype=bool), guide[order][None], -np.inf
    for done, position in enumerate(order.tolist(), 1):
        takers = np.flatnonzero(left >= sub.costs[position])
        grown = objective.add(states[takers], np.full(len(takers), sub.items[position]))
        rows, skippers = np.append(np.arange(len(states)), takers), len(states)
        states, held, left, bounds = np.concatenate([states, grown]), held[rows], left[rows], bounds[rows]
        held[skippers:, position] = True
        left[skippers:] -= sub.costs[position]
        incumbent.update(held[skippers:], objective.values(grown))
        if not len(rest := order[done:]):
            break
        costs = sub.costs[rest]
        shares = shares[rows, 1:] * (costs <= left[:, None])
        shares = np.minimum(shares * (left / np.maximum(shares @ costs, 1))[:, None], 1)
        for attempt in range(3):
            live = np.flatnonzero((bounds > incumbent.cutoff) & (left >= costs.min()))
            states, held, left, bounds, shares = (table[live] for table in (states, held, left, bounds, shares))
            if attempt == 1:
                height, slopes = objective.values(states), objective.gains(states, sub.items[rest])
            else:
                height, slopes = objective.ceiling(states, sub.items[rest], shares)
            corner, total, _ = _fractional_knapsacks(slopes, costs, left)
            bounds = np.minimum(bounds, height + total)
            shares += (corner - shares) * (0.0 if attempt == 1 else 0.25)
            incumbent.queries += slopes.size
        live = np.flatnonzero(bounds > incumbent.cutoff)
        if len(live) > width:
            live = live[np.argsort(-bounds[live], kind="stable")]
            discarded, live = max(discarded, float(bounds[live[width]])), live[:width]
        if not len(live):
            break
        states, held, left, bounds, shares = (table[live] for table in (states, held, left, bounds, shares))
        progress(done / len(order))
    return discarded
