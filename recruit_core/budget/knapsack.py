"""The best slate for a sum, which is a 0-1 knapsack."""

import numpy as np

from recruit_core.budget.subproblem import BudgetIncumbent, BudgetSubproblem

_MOST_STATES = 20_000_000


def knapsack(sub: BudgetSubproblem, incumbent: BudgetIncumbent) -> float:
    """Improve the incumbent, and return a bound on every set that beats it.

    Starts from the set that greedy takes before its first refusal, and flips candidates by how close their
    gain per cost is to that refusal's. Only the undominated (cost, value) pairs that may still win are kept.
    """
    gains = sub.gains
    rates = gains / sub.costs
    order = np.argsort(-rates, kind="stable")
    fitting = int(np.searchsorted(np.cumsum(sub.costs[order]), sub.budget, side="right"))
    price = rates[order[fitting]] if fitting < len(order) else 0.0
    inside = np.isin(np.arange(len(order)), order[:fitting])
    over = np.array([sub.costs[inside].sum() - sub.budget])
    values = np.array([sub.value(order[:fitting].tolist())])
    root, distance = values[0] - price * over[0], np.abs(rates - price)
    pointers: list[tuple[int, int, np.ndarray]] = []
    discarded, allowance = -np.inf, _MOST_STATES
    incumbent.update(inside[None], values)
    for position in np.argsort(distance, kind="stable").tolist():
        if root - distance[position] * sub.costs[position] <= incumbent.cutoff:
            continue
        sign, before = (-1 if inside[position] else 1), len(over)
        over = np.append(over, over + sign * sub.costs[position])
        values = np.append(values, values + sign * gains[position])
        bounds = values - np.where(over > 0, price + distance[position], max(0.0, price - distance[position])) * over
        kept = np.flatnonzero(bounds > incumbent.cutoff)
        kept = kept[np.lexsort((-values[kept], over[kept]))]
        kept = kept[values[kept] > np.maximum.accumulate(np.append(-np.inf, values[kept]))[:-1]]
        if len(kept) > (width := allowance // 100):
            cut = float(np.partition(bounds[kept], -width - 1)[-width - 1])
            discarded, kept = max(discarded, cut), kept[bounds[kept] > cut]
        if not len(kept):
            break
        pointers.append((position, before, kept.astype(np.int32)))
        over, values, allowance = over[kept], values[kept], allowance - len(kept)
        incumbent.queries += before
        if (state := int(np.searchsorted(over, 0, side="right")) - 1) >= 0 and values[state] > incumbent.cutoff:
            incumbent.update(_flipped(inside, pointers, state)[None], values[state : state + 1])
    return discarded


def _flipped(inside: np.ndarray, pointers: list[tuple[int, int, np.ndarray]], state: int) -> np.ndarray:
    held = inside.copy()
    for position, before, kept in reversed(pointers):
        flipped, state = divmod(int(kept[state]), before)
        held[position] ^= bool(flipped)
    return held
