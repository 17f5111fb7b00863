"""Jensen's bound when people have a choice of areas: a transportation problem (docs/solver.md, "Advisers").

Charge an acceptance a price uₐ in area a, and u in the total. However they are placed, a person keeps at most p·(x − u
− the lowest uₐ that they list), or 0 if that is more and they are not pinned in. By Jensen's inequality, an area's
charges less its expected cost are at most the highest uₐ·k − cₐ(k) over counts k, and likewise the total's. The sum of
all these is a bound at any prices, also for policies over rounds.

A linear programme suggests the prices. The bound is worked out from them afresh, so it does not rest on the programme's
accuracy.
"""

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.tolerances import ROUNDING
from recruit_core.offers.problem import Problem, area_costs, eligibility

# The prices are rounded to this share of the scale of the problem, so that every machine states the same bound.
_DIGITS = 10


def transport_bound(problem: Problem, chances: Floats | None = None) -> float:
    """A bound on every slate and placement, and on every policy over rounds.

    Args:
        chances: [candidate] The most that each person's chance of accepting can be, if not the problem's. That of
            someone who is pinned in is exactly this.
    """
    chances = np.array(problem.probabilities if chances is None else chances)
    chances[list(problem.never)] = 0
    is_pinned = np.isin(np.arange(len(problem)), problem.must)
    # The total is one more part beside the areas, which everyone is in.
    listed = eligibility(problem)
    most = np.ceil(np.append(chances @ listed, chances.sum())).astype(int)
    if problem.max_offers is not None:
        most = np.minimum(most, problem.max_offers)
    tables = [*area_costs(problem, most[-1]), problem.costs(most[-1])]
    tables = [table[: count + 1] for table, count in zip(tables, most, strict=True)]
    prices = _find_prices(problem.values, chances, is_pinned, listed, tables)
    return bound_at_prices(problem.values, chances, is_pinned, listed, tables, prices)


def bound_at_prices(
    values: Floats, chances: Floats, is_pinned: Flags, listed: Flags, tables: list[Floats], prices: Floats
) -> float:
    """What people keep of their scores after paying the prices, plus the most that each part can earn at its price.

    Args:
        listed: [candidate, area] Where each person could take a seat.
        tables: For each area and then the total, its convex cost by count, as far as its mean can reach.
        prices: What each of those parts charges for an acceptance.
    """
    paid = np.where(listed, prices[:-1], np.inf).min(axis=1) + prices[-1]
    kept = chances * np.where(is_pinned, values - paid, np.maximum(values - paid, 0))
    earned = [(price * np.arange(len(table)) - table).max() for price, table in zip(prices, tables, strict=True)]
    size = chances @ np.abs(values) + sum(abs(price) * len(table) for price, table in zip(prices, tables, strict=True))
    return float(kept.sum() + sum(earned) + 10 * ROUNDING * (size + np.abs(earned).sum()))


def _find_prices(values: Floats, chances: Floats, is_pinned: Flags, listed: Flags, tables: list[Floats]) -> Floats:
    """The multipliers of the programme that sends shares of each person's chance to their areas."""
    # SciPy's optimisers take a third of a second to import, which only a plan with advisers should pay.
    from scipy import sparse
    from scipy.optimize import linprog

    people, areas = np.nonzero(listed & (chances > 0)[:, None])
    if not len(people):
        return np.zeros(len(tables))
    # Each stretch of a cost that has one slope is a variable, beside one for each person and area.
    stretches = [np.unique(np.diff(table), return_counts=True) for table in tables]
    slopes, widths = (np.concatenate(side) for side in zip(*stretches, strict=True))
    parts = np.repeat(np.arange(len(tables)), [len(own) for own, _ in stretches])

    def count_in(rows: Indices, size: int) -> sparse.csr_array:
        """[row, variable] A 1 for each variable, in the row that is given for it."""
        return sparse.csr_array((np.ones(len(rows)), (rows, np.arange(len(rows)))), shape=(size, len(rows)))

    sent = count_in(areas, len(tables)) + count_in(np.full(len(areas), len(tables) - 1), len(tables))
    # A person's chance that is sent nowhere is a variable too.
    balances = sparse.bmat(
        [
            [sent, -count_in(parts, len(tables)), None],
            [count_in(people, len(values)), None, sparse.identity(len(values))],
        ]
    )
    scale = float(np.abs(values).max()) or 1.0
    highest = np.concatenate([np.ones(len(people)), widths, ~is_pinned])
    found = linprog(
        np.concatenate([-values[people], slopes, np.zeros(len(values))]) / scale,
        A_eq=balances,
        b_eq=np.append(np.zeros(len(tables)), chances),
        bounds=np.column_stack([np.zeros(len(highest)), highest]),
    )
    if not found.success:
        return np.zeros(len(tables))
    prices: Floats = -scale * found.eqlin.marginals[: len(tables)].round(_DIGITS)
    return prices
