"""Fractional knapsacks: the most that a slate can gain in a cell, and who is fixed by what that leaves to spare.

docs/solver.md argues both, under "Lagrangian bounds" and "Reduced-cost fixing".
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.presolve import dominance_table
from recruit_core.offers.best.tolerances import MEAN_SLACK, ROUNDING, Tuned
from recruit_core.offers.best.tools.cells import Cells

VARIANCE_MULTIPLES: Tuned[tuple[float, ...]] = (
    *(-30, -3, -1, -0.3, 0, 0.2, 0.4, 0.6, 0.72, 0.85),
    *(1, 1.15, 1.35, 1.6, 2, 3, 5, 10, 40),
)
"""The prices of variance to try, as multiples of the incumbent's. The far ones rule out cells far from it."""

OFFER_MULTIPLES: Tuned[tuple[float, ...]] = (1, 0, 0.93, 1.07, 0.8, 1.25, 0.5, 2)
"""The prices of a place under the limit on offers to try, as multiples of the incumbent's. The most useful is first."""

MOST_FOR_DOMINANCE: Tuned[int] = 1_000
"""The most people for whom fixing uses the table of who dominates whom, which is that many squared."""

_MOST_GAINS = 2_000_000
_CELLS_AT_A_TIME = 128
# Keeps the rate of someone with next to no chance finite.
_STEEPEST = 1e100


def dantzig_bound(amounts: Floats, chances: Floats, limit: float) -> float:
    """No slate whose `chances` sum to at most `limit` has a higher sum of `amounts`, which are 0 or more."""
    order = np.argsort(-amounts / chances, kind="stable")
    sums = np.append(0, np.cumsum(chances[order]))
    totals = np.append(0, np.cumsum(amounts[order]))
    return float(np.interp(limit * (1 + MEAN_SLACK) + MEAN_SLACK, sums, totals)) * (1 + MEAN_SLACK)


class FractionalKnapsacks:
    """One knapsack for each row of multipliers.

    Args:
        multipliers: What each term counts for, as [row, term].
        terms: What each candidate has of each, as [term, position]. Their product is the `gains`.
        chances: Each position's weight.
    """

    def __init__(self, multipliers: Floats, terms: Floats, chances: Floats) -> None:
        self.chances = chances
        self.gains = multipliers @ terms
        with np.errstate(over="ignore"):
            rates = np.clip(self.gains / chances, -_STEEPEST, _STEEPEST)
        order = np.argsort(-rates, axis=1, kind="stable")
        self._rates = np.take_along_axis(rates, order, axis=1)
        self._sums = np.cumsum(chances[order], axis=1)
        self._totals = np.cumsum(np.take_along_axis(self.gains, order, axis=1), axis=1)
        self._totals += ROUNDING * (np.abs(multipliers) @ np.abs(terms).sum(axis=1))[:, None]

    def tangents(self, cells: Cells) -> tuple[Floats, Floats]:
        """For each row and cell, a line in the mean that no slate's gain exceeds.

        The knapsack's value is concave in its capacity, so the tangent at the cell's middle lies above it everywhere.

        Returns:
            Its heights as [end, row, cell], and its slope as [row, cell]. The slope is the multiplier of the mean.
        """
        middle = cells.middle
        critical = np.stack([sums.searchsorted(middle) for sums in self._sums])
        at = (np.arange(len(critical))[:, None], np.minimum(critical, self._sums.shape[1] - 1))
        rates = self._rates[at]
        reached = self._sums[at]
        base = self._totals[at] + ROUNDING * np.abs(rates) * (reached + cells.high_mean)
        return base + rates * (cells.ends[:, None, :] - reached), rates


def variance_refund(variance_prices: Floats, cells: Cells) -> Floats:
    """The most that a slate in each cell has been charged for its variance, as [row, cell]."""
    return np.maximum(np.outer(variance_prices, cells.low_variance), np.outer(variance_prices, cells.high_variance))


def offer_prices_to_try(estimate: float, gains_for_each: int) -> Floats:
    """Prices of a place under the limit on offers: as many as there is room for, or just 0 if the limit is slack.

    Args:
        estimate: The price at the incumbent.
        gains_for_each: The rows times positions that each price will take.
    """
    count = max(1, _MOST_GAINS // gains_for_each) if estimate else 1
    # The limit is an inequality, so a negative price would not be valid.
    return estimate * np.maximum(OFFER_MULTIPLES[:count], 0.0)


@dataclass(frozen=True, eq=False)
class BoundedCells:
    """Cells, each with its tightest `bound`, the `row` of multipliers that gave it, and that row's `mean_price`."""

    cells: Cells
    bound: Floats
    row: Indices
    mean_price: Floats

    @classmethod
    def tightest(cls, cells: Cells, bounds: Floats, mean_prices: Floats) -> "BoundedCells":
        """Each cell with the least of its `bounds`. Those and the `mean_prices` are [row, cell]."""
        at = (bounds.argmin(axis=0), np.arange(len(cells)))
        return cls(cells, bounds[at], at[0], mean_prices[at])

    def __len__(self) -> int:
        return len(self.bound)

    def __getitem__(self, which: np.ndarray) -> "BoundedCells":
        return BoundedCells(self.cells[which], self.bound[which], self.row[which], self.mean_price[which])

    def __add__(self, other: "BoundedCells") -> "BoundedCells":
        return BoundedCells(
            self.cells + other.cells,
            np.concatenate([self.bound, other.bound]),
            np.concatenate([self.row, other.row]),
            np.concatenate([self.mean_price, other.mean_price]),
        )

    def above(self, cutoff: float) -> "BoundedCells":
        """The cells in which a slate could beat the cutoff, by falling bound."""
        live = np.flatnonzero(self.bound > cutoff)
        return self[live[np.argsort(-self.bound[live], kind="stable")]]


def fix_by_reduced_costs(
    model: Model, live: BoundedCells, knapsacks: FractionalKnapsacks, cutoff: float
) -> tuple[Indices, Indices]:
    """The positions that are in, and those that are out, in some best slate that beats the cutoff.

    Their other fate would lose, in every cell, more than its lead over the cutoff. To take someone is to take all who
    dominate them, and to pass over someone is to pass over all whom they dominate.

    Args:
        live: Every cell in which a slate could beat the cutoff, by falling bound.
        knapsacks: Those that gave the cells their bounds.
    """
    dominates = dominance_table(model) if len(model) <= MOST_FOR_DOMINANCE else None
    # Of the cells with the same multipliers, the first is the hardest to satisfy.
    _, firsts = np.unique(np.column_stack([live.row, live.mean_price]), axis=0, return_index=True)
    inside = outside = np.arange(len(model))
    for block in np.array_split(np.sort(firsts), 1 + len(firsts) // _CELLS_AT_A_TIME):
        # The bound counts everyone with a positive reduced gain as taken, and everyone else as left out.
        reduced = knapsacks.gains[live.row[block]] - live.mean_price[block, None] * knapsacks.chances
        gains = np.maximum(reduced, 0)
        losses = np.maximum(-reduced, 0)
        forgone = gains[:, inside] if dominates is None else gains @ dominates[inside].T
        incurred = losses[:, outside] if dominates is None else losses @ dominates[:, outside]
        leads = live.bound[block, None] - cutoff
        inside = inside[(forgone > leads).all(axis=0)]
        outside = outside[(incurred > leads).all(axis=0)]
        model.work.spend(40 * reduced.size)
    return inside, outside
