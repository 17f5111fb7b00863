"""Many small linear programmes at once, by the dual simplex method with bound flipping.

SciPy's `linprog` takes some seventy times as long for one. The method only proposes multipliers. The bound is computed
from them afresh, and holds whatever they are.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.tolerances import NEGLIGIBLE, ROUNDING
from recruit_core.offers.best.tools.boxes.sums import Boxes

_FEASIBLE = 1e-7
_LEAST_PIVOT = 1e-9
_SINGULAR = 1e-18
_JITTER = 1e-9


@dataclass(frozen=True, eq=False)
class Solutions:
    """For each box: a bound, the `multipliers` of its sums, the `basis` and what is `taken`. `pivots` is the total."""

    bounds: Floats
    multipliers: Floats
    basis: Indices
    taken: Floats
    pivots: int


class Programmes:
    """Take people of several kinds, or parts of them, for the highest gain whose sums lie within a box.

    The variables are the kinds and then the sums. All are bounded, so any basis is dual feasible.

    Args:
        terms: What one person of each kind adds to each sum, as [sum, kind].
        people: How many there are of each kind.
    """

    def __init__(self, terms: Floats, people: Floats) -> None:
        self._terms = terms
        self._people = people
        self._matrix = np.hstack([terms, -np.eye(len(terms))])
        # Ties would stall the method, so it works on gains that differ a little.
        self._jitter = _JITTER * (np.arange(len(people)) * 0.6180339887 % 1)

    def first_basis(self) -> Indices:
        """The basis for one box with no sum at a limit, as [box, sum]."""
        return len(self._people) + np.arange(len(self._terms))[None]

    def dual_bounds(self, gains: Floats, boxes: Boxes, multipliers: Floats) -> Floats:
        """Charge each sum its multiplier, take whoever still gains, and pay back the most that the box allows."""
        refunds = np.maximum(multipliers * boxes.low, multipliers * boxes.high)
        sizes = np.abs(gains) @ self._people + np.abs(multipliers) @ (np.abs(self._terms) @ self._people)
        gained = np.maximum(gains - multipliers @ self._terms, 0) @ self._people
        return gained + refunds.sum(axis=1) + ROUNDING * (sizes + np.abs(refunds).sum(axis=1))

    def solve(self, gains: Floats, boxes: Boxes, basis: Indices, enough: Floats, most_pivots: int) -> Solutions:
        """Solve a programme for each box.

        Args:
            gains: What one person of each kind brings, as [box, kind].
            basis: The variables to start from, as [box, sum].
            enough: Each programme stops early once its bound is down to this.
        """
        basis = basis.copy()
        no_gains = np.zeros_like(gains)
        costs = np.hstack([gains + self._jitter * np.abs(gains).max(axis=1, keepdims=True), np.zeros_like(boxes.low)])
        lows = np.hstack([no_gains, boxes.low])
        highs = np.hstack([no_gains + self._people, boxes.high])
        multipliers = np.zeros_like(boxes.low)
        rays = np.zeros_like(boxes.low)
        solutions = np.zeros_like(costs)
        live = np.arange(len(boxes))
        pivots = 0
        for _ in range(most_pivots):
            pivots += len(live)
            # Chances that nearly coincide can make a basis singular by rounding.
            basis[live[np.abs(np.linalg.det(self._matrix.T[basis[live]])) < _SINGULAR]] = self.first_basis()
            basic = (np.arange(len(live))[:, None], basis[live])
            low = lows[live]
            high = highs[live]
            inverse = np.linalg.inv(self._matrix.T[basis[live]]).swapaxes(1, 2)
            multipliers[live] = np.einsum("bs,bst->bt", costs[live[:, None], basis[live]], inverse)
            reduced = costs[live] - multipliers[live] @ self._matrix
            solution = np.where(reduced > 0, high, low)
            reduced[basic] = solution[basic] = 0
            solution[basic] = -np.einsum("bst,bt->bs", inverse, solution @ self._matrix.T)
            solutions[live] = solution

            outside = solution[basic] - np.clip(solution[basic], low[basic], high[basic])
            norms = np.linalg.norm(inverse, axis=2)
            leaving = (np.abs(outside) / norms).argmax(axis=1)
            excess = outside[np.arange(len(live)), leaving]
            going = (np.abs(excess) > _FEASIBLE) & (np.einsum("bk,bk->b", reduced, solution) > enough[live])
            if not going.any():
                break
            live = live[going]
            leaving = leaving[going]
            direction = inverse[going, leaving] * np.sign(excess[going, None])
            rates = direction @ self._matrix
            rates[np.abs(rates) < _LEAST_PIVOT * norms[going, leaving, None]] = 0
            rates[np.arange(len(live))[:, None], basis[live]] = 0
            entering = _long_step(reduced[going], rates, (high - low)[going], np.abs(excess[going]) - _FEASIBLE / 2)
            is_stuck = entering < 0
            rays[live[is_stuck]] = -direction[is_stuck]
            live = live[~is_stuck]
            basis[live, leaving[~is_stuck]] = entering[~is_stuck]
        # If with no gains at all the bound is below 0, the box is empty (Farkas's lemma).
        is_empty = self.dual_bounds(no_gains, boxes, rays) < 0
        bounds = np.where(is_empty, -np.inf, self.dual_bounds(gains, boxes, multipliers))
        return Solutions(bounds, multipliers, basis, solutions[:, : len(self._people)], pivots)


def _long_step(reduced: Floats, rates: Floats, widths: Floats, excess: Floats) -> Indices:
    """Flip variables by rising ratio until each box's `excess` is used up, and return the last; −1 if it never is.

    The `reduced` gains, the `rates` at which they take up the excess and the `widths` are [box, variable].
    """
    helps = np.where(reduced > 0, -rates, rates) > 0
    sizes = np.abs(rates)
    order = np.argsort(np.where(helps, np.abs(reduced) / np.maximum(sizes, NEGLIGIBLE), np.inf), axis=1)
    reached = np.take_along_axis(sizes * widths * helps, order, axis=1).cumsum(axis=1) >= excess[:, None]
    return np.where(reached[:, -1], order[np.arange(len(rates)), reached.argmax(axis=1)], -1)
