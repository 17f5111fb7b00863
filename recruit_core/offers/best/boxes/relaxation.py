"""The bound on a box: a plane under the cost, and then a linear programme (docs/proof.md, "Boxes")."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.boxes.planes import ExpectedCost, Slates
from recruit_core.offers.best.boxes.simplex import Programmes
from recruit_core.offers.best.boxes.sums import LIKELY, Boxes, Sums
from recruit_core.offers.best.mixture.relaxed import Relaxed
from recruit_core.offers.best.parameters import BoxParameters
from recruit_core.offers.best.tolerances import MEAN_SLACK
from recruit_core.offers.mixture import Mixture

# A count this near to a whole number is not worth splitting.
_WHOLE = 1e-4
# The unit of work is one wave in one box. These take about as long.
_BY_ROUND, _BY_BOX, _BY_WAVE_AND_CHANCE, _BY_PIVOT, _BY_PIVOT_AND_KIND = 20_000, 150, 1 / 700, 100, 0.5


@dataclass(frozen=True, eq=False)
class Nodes:
    """Boxes, each with its bound, the sum and the cut at which to split it, and its programme's last basis."""

    boxes: Boxes
    bounds: Floats
    sums: Indices
    cuts: Floats
    basis: Indices

    def __len__(self) -> int:
        return len(self.bounds)

    def __getitem__(self, which: Flags | Indices) -> "Nodes":
        return Nodes(self.boxes[which], self.bounds[which], self.sums[which], self.cuts[which], self.basis[which])

    def __add__(self, other: "Nodes") -> "Nodes":
        arrays = zip(list(vars(self).values())[1:], list(vars(other).values())[1:], strict=True)
        return Nodes(self.boxes + other.boxes, *map(np.concatenate, arrays))


class BoxRelaxation:
    """Bounds the slates of `mix` with Σp up to `max_mean`. It is tight near `picked`, to within about `slack`.

    It counts its `work`, and keeps the most `promising` slate of the last boxes, with its estimated utility.
    """

    def __init__(self, mix: Mixture, picked: Indices, max_mean: float, slack: float, params: BoxParameters) -> None:
        x, p, self._max_offers = mix.plain.values, mix.plain.probabilities, mix.plain.max_offers
        relaxed = Relaxed.of(mix, picked, np.ones(1), slack, params.most_years)
        chances, firsts, chance_of, people = np.unique(p, return_index=True, return_inverse=True, return_counts=True)
        # People who are alike are one kind, and one variable.
        _, kinds, alike = np.unique(np.column_stack([p, x]), return_index=True, return_counts=True, axis=0)
        self._order, self._alike = np.lexsort((x, p)), alike
        self._chance_of, self._gains, self._constant = chance_of[kinds], relaxed.gains[kinds], relaxed.constants[0]
        self._sums, self._params = Sums(chances, params.doubts), params
        slates = Slates(people.astype(float), max_mean, self._max_offers, float(p[picked] @ (1 - p[picked])))
        self._cost = ExpectedCost(relaxed.costs[0], relaxed.chances[:, firsts], self._sums, slates, params)
        self._programmes = Programmes(self._sums.terms[:, self._chance_of], alike.astype(float))
        self._everything = self._sums.everything(max_mean, self._max_offers)
        self.work, self.promising = 0.0, (-np.inf, picked)

    def root(self, cutoff: float) -> Nodes:
        """The box of all slates, unless none of them can beat the cutoff."""
        return self._bounded(self._everything, self._programmes.first_basis(), np.full(1, np.inf), cutoff)

    def children(self, nodes: Nodes, cutoff: float) -> Nodes:
        """Smaller boxes that hold every slate of these that beats the cutoff."""
        parts = self._sums.tightened(nodes.boxes.split(nodes.sums, nodes.cuts))
        some = np.flatnonzero((parts.low <= parts.high).all(axis=1))
        return self._bounded(parts[some], np.tile(nodes.basis, (2, 1))[some], np.tile(nodes.bounds, 2)[some], cutoff)

    def _bounded(self, boxes: Boxes, basis: Indices, known: Floats, cutoff: float) -> Nodes:
        heights, charges, blame = self._cost.planes(boxes)
        gains, heights = self._gains - charges[:, self._chance_of], heights - self._constant
        found = self._programmes.solve(gains, boxes, basis, cutoff + heights, self._params.most_pivots)
        self.work += _BY_ROUND + len(boxes) * (_BY_BOX + len(self._cost) * (1 + _BY_WAVE_AND_CHANCE * charges.shape[1]))
        self.work += found.pivots * (_BY_PIVOT + _BY_PIVOT_AND_KIND * len(self._gains))

        live = (bounds := found.bounds - heights) > cutoff
        boxes, bounds, blame, taken = boxes[live], bounds[live], blame[live], found.taken[live]
        if len(hopes := bounds - blame.sum(axis=1)):
            self.promising = float(hopes.max()), self._slate(taken[hopes.argmax()])
        smaller = self._sums.tightened(_within_reach(boxes, found.multipliers[live], bounds - cutoff))
        close = blame.sum(axis=1) < self._params.close_plane * (bounds - cutoff)
        blame *= (smaller.high - smaller.low) / (boxes.high - boxes.low + 1e-300)
        sums, cuts = _splits(smaller, blame, taken @ self._sums.terms[:, self._chance_of].T, close)
        return Nodes(smaller, np.minimum(bounds, known[live]), sums, cuts, found.basis[live])

    def _slate(self, taken: Floats) -> Indices:
        """The positions of about so many people of each kind."""
        places = np.arange(len(self._order)) - np.repeat(self._alike.cumsum() - self._alike, self._alike)
        shares = np.repeat(taken, self._alike) - places
        return np.sort(self._order[np.argsort(-shares, kind="stable")[: min((shares > 0.5).sum(), self._max_offers)]])


def _within_reach(boxes: Boxes, multipliers: Floats, leads: Floats) -> Boxes:
    """A slate falls short of its box's bound by each multiplier times its distance from the edge that was paid back."""
    reach = leads[:, None] / np.maximum(np.abs(multipliers), 1e-100) + MEAN_SLACK
    low = np.where(multipliers > 0, np.maximum(boxes.low, boxes.high - reach), boxes.low)
    return Boxes(low, np.where(multipliers < 0, np.minimum(boxes.high, boxes.low + reach), boxes.high))


def _splits(boxes: Boxes, blame: Floats, reached: Floats, close: Flags) -> tuple[Indices, Floats]:
    """Halve the sum that is most to blame; but under a `close` plane, cut at a count that is `reached` in part."""
    parts = np.abs(reached - np.rint(reached)) * (np.arange(reached.shape[1]) >= LIKELY) * (boxes.high > boxes.low)
    in_part = close & (parts.max(axis=1) > _WHOLE)
    sums = np.where(in_part, parts.argmax(axis=1), blame.argmax(axis=1))
    low, high, count = (array[np.arange(len(sums)), sums] for array in (boxes.low, boxes.high, reached))
    return sums, np.where(in_part, count.clip(low, high - 0.5), (low + high) / 2)
