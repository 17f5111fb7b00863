"""Many small linear programmes at once, by the dual simplex method with bound flipping.

Each takes up to `people[k]` of kind k, for `gains[k]` each, and keeps the sums `terms @ taken` within its box. The
method only proposes multipliers. The bound is computed from them afresh, and holds whatever they are.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.boxes.sums import Boxes
from recruit_core.offers.best.tolerances import ROUNDING

_FEASIBLE, _PIVOT, _SINGULAR, _JITTER = 1e-7, 1e-9, 1e-18, 1e-9


@dataclass(frozen=True, eq=False)
class Solutions:
    """For each box: a bound, the `multipliers` of its sums, the `basis` and what is `taken`. `pivots` is the total."""

    bounds: Floats
    multipliers: Floats
    basis: Indices
    taken: Floats
    pivots: int


class Programmes:
    """The variables are the kinds and then the sums. All are bounded, so any basis is dual feasible."""

    def __init__(self, terms: Floats, people: Floats) -> None:
        self._terms, self._people = terms, people
        self._matrix = np.hstack([terms, -np.eye(len(terms))])
        # Ties would stall the method, so it works on gains that differ a little.
        self._jitter = _JITTER * (np.arange(len(people)) * 0.6180339887 % 1)

    def first_basis(self) -> Indices:
        """For one box, with no sum at a limit."""
        return len(self._people) + np.arange(len(self._terms))[None]

    def dual_bounds(self, gains: Floats, boxes: Boxes, multipliers: Floats) -> Floats:
        """Charge each sum its multiplier, take whoever still gains, and pay back the most that the box allows."""
        refunds = np.maximum(multipliers * boxes.low, multipliers * boxes.high)
        sizes = np.abs(gains) @ self._people + np.abs(multipliers) @ (np.abs(self._terms) @ self._people)
        gained = np.maximum(gains - multipliers @ self._terms, 0) @ self._people
        return gained + refunds.sum(axis=1) + ROUNDING * (sizes + np.abs(refunds).sum(axis=1))

    def solve(self, gains: Floats, boxes: Boxes, basis: Indices, enough: Floats, most_pivots: int) -> Solutions:
        """From these bases. A programme stops early once its bound is down to `enough`."""
        basis, kinds, zeros = basis.copy(), len(self._people), np.zeros_like(gains)
        costs = np.hstack([gains + self._jitter * np.abs(gains).max(axis=1, keepdims=True), 0 * boxes.low])
        lows, highs = np.hstack([zeros, boxes.low]), np.hstack([zeros + self._people, boxes.high])
        multipliers, rays, values = 0 * boxes.low, 0 * boxes.low, 0 * costs
        live, pivots = np.arange(len(boxes)), 0
        for _ in range(most_pivots):
            pivots += len(live)
            # Chances that nearly coincide can make a basis singular by rounding.
            basis[live[np.abs(np.linalg.det(self._matrix.T[basis[live]])) < _SINGULAR]] = self.first_basis()
            basic, low, high, cost = (np.arange(len(live))[:, None], basis[live]), lows[live], highs[live], costs[live]
            inverse = np.linalg.inv(self._matrix.T[basis[live]]).swapaxes(1, 2)
            multipliers[live] = np.einsum("bs,bst->bt", cost[basic], inverse)
            reduced = cost - multipliers[live] @ self._matrix
            value = np.where(reduced > 0, high, low)
            reduced[basic] = value[basic] = 0
            value[basic] = -np.einsum("bst,bt->bs", inverse, value @ self._matrix.T)
            values[live], outside = value, value[basic] - np.clip(value[basic], low[basic], high[basic])
            norms = np.linalg.norm(inverse, axis=2)
            leaving = (np.abs(outside) / norms).argmax(axis=1)
            excess = outside[np.arange(len(live)), leaving]
            going = (np.abs(excess) > _FEASIBLE) & (np.einsum("bk,bk->b", reduced, value) > enough[live])
            if not going.any():
                break
            live, leaving = live[going], leaving[going]
            direction = inverse[going, leaving] * np.sign(excess[going, None])
            rates = direction @ self._matrix
            rates[np.abs(rates) < _PIVOT * norms[going, leaving, None]] = 0
            rates[np.arange(len(live))[:, None], basis[live]] = 0
            entering = _long_step(reduced[going], rates, (high - low)[going], np.abs(excess[going]) - _FEASIBLE / 2)
            rays[live[entering < 0]] = -direction[entering < 0]
            live, leaving, entering = live[entering >= 0], leaving[entering >= 0], entering[entering >= 0]
            basis[live, leaving] = entering
        # If with no gains at all the bound is below 0, the box is empty (Farkas's lemma).
        empty = self.dual_bounds(zeros, boxes, rays) < 0
        bounds = np.where(empty, -np.inf, self.dual_bounds(gains, boxes, multipliers))
        return Solutions(bounds, multipliers, basis, values[:, :kinds], pivots)


def _long_step(reduced: Floats, rates: Floats, widths: Floats, excess: Floats) -> Indices:
    """Flip variables by rising ratio until the excess is used up. Returns the last of them, or −1 if it never is."""
    helps = np.where(reduced > 0, -rates, rates) > 0
    sizes, row = np.abs(rates), np.arange(len(rates))
    order = np.argsort(np.where(helps, np.abs(reduced) / np.maximum(sizes, 1e-100), np.inf), axis=1)
    reached = np.take_along_axis(sizes * widths * helps, order, axis=1).cumsum(axis=1) >= excess[:, None]
    return np.where(reached[:, -1], order[row, reached.argmax(axis=1)], -1)
