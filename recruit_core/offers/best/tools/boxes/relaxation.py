"""The bound on a box: a plane under the cost, and then a linear programme (docs/solver.md, "Boxes").

The programme takes people, or parts of them, for their reward less the plane's charge, with the nine sums inside the
box. For any multipliers, the positive reduced gains plus the most that the box can pay back bound it. If that bound is
below 0 when all gains are 0, the box is empty.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.tolerances import MEAN_SLACK, NEGLIGIBLE, Tuned
from recruit_core.offers.best.tools.boxes.planes import ExpectedCost, Slates
from recruit_core.offers.best.tools.boxes.simplex import Programmes
from recruit_core.offers.best.tools.boxes.sums import LIKELY, Boxes, Sums
from recruit_core.offers.best.tools.relaxed import relax

MOST_YEARS: Tuned[int] = 40
"""The most years that keep their tables."""

MOST_PIVOTS: Tuned[int] = 30
"""The most pivots for one linear programme. Its bound holds wherever it stops."""

# A count this near to a whole number is not worth splitting.
_WHOLE = 1e-4


@dataclass(frozen=True, eq=False)
class BoundedBoxes:
    """Boxes, each with its bound, the sum and the cut at which to split it, and its programme's last basis."""

    boxes: Boxes
    bounds: Floats
    sums: Indices
    cuts: Floats
    basis: Indices

    def __len__(self) -> int:
        return len(self.bounds)

    def __getitem__(self, which: Flags | Indices) -> "BoundedBoxes":
        return BoundedBoxes(*(column[which] for column in vars(self).values()))

    def __add__(self, other: "BoundedBoxes") -> "BoundedBoxes":
        arrays = zip(list(vars(self).values())[1:], list(vars(other).values())[1:], strict=True)
        return BoundedBoxes(self.boxes + other.boxes, *map(np.concatenate, arrays))


class BoxRelaxation:
    """Bounds the slates in boxes. People who are alike are one *kind*, and one variable of the programmes.

    Args:
        model: It has no areas and no limit on risk.
        picked: The slate near which the bounds are to be tight.
        max_mean: The highest Σp that matters.
        slack: The utility that may be lost there by letting years go.

    Attributes:
        promising: The estimated utility of the best slate that the last boxes suggest, and its positions.
    """

    def __init__(self, model: Model, picked: Indices, max_mean: float, slack: float) -> None:
        self._model = model
        p = model.probabilities
        relaxed = relax(model, picked, (1.0,), slack, MOST_YEARS)
        chances, firsts, chance_of, people = np.unique(p, return_index=True, return_inverse=True, return_counts=True)
        traits = np.column_stack([p, model.values])
        _, kinds, self._alike = np.unique(traits, return_index=True, return_counts=True, axis=0)
        self._by_kind = np.lexsort((model.values, p))
        self._chance_of = chance_of[kinds]
        self._gains = relaxed.gains[kinds]
        self._constant = relaxed.constants[0]
        self._sums = Sums(chances)
        slates = Slates(people.astype(float), max_mean, model.max_offers, float(p[picked] @ (1 - p[picked])))
        self._cost = ExpectedCost(relaxed.costs[0], relaxed.chances[:, firsts], self._sums, slates)
        self._programmes = Programmes(self._sums.terms[:, self._chance_of], self._alike.astype(float))
        self._box_of_all = self._sums.box_of_all(max_mean, model.max_offers)
        self.promising = (-np.inf, picked)

    def root(self, cutoff: float) -> BoundedBoxes:
        """The box of all slates, unless none of them can beat the cutoff."""
        return self._bound(self._box_of_all, self._programmes.first_basis(), np.full(1, np.inf), cutoff)

    def children(self, nodes: BoundedBoxes, cutoff: float) -> BoundedBoxes:
        """Smaller boxes that hold every slate of these that beats the cutoff."""
        halves = self._sums.tighten(nodes.boxes.split(nodes.sums, nodes.cuts))
        filled = np.flatnonzero((halves.low <= halves.high).all(axis=1))
        basis = np.tile(nodes.basis, (2, 1))[filled]
        return self._bound(halves[filled], basis, np.tile(nodes.bounds, 2)[filled], cutoff)

    def _bound(self, boxes: Boxes, basis: Indices, parents_bounds: Floats, cutoff: float) -> BoundedBoxes:
        """Those of the boxes that might beat the cutoff, shrunk to where they could, from each one's first `basis`."""
        heights, charges, blame = self._cost.planes(boxes)
        heights = heights - self._constant
        gains = self._gains - charges[:, self._chance_of]
        found = self._programmes.solve(gains, boxes, basis, cutoff + heights, MOST_PIVOTS)
        for_each_box = 15_000 + len(self._cost) * (100 + charges.shape[1] / 7)
        self._model.work.spend(2e6 + len(boxes) * for_each_box + found.pivots * (10_000 + 50 * len(self._gains)))

        live = found.bounds - heights > cutoff
        bounds = (found.bounds - heights)[live]
        boxes = boxes[live]
        blame = blame[live]
        taken = found.taken[live]
        if live.any():
            hopes = bounds - blame.sum(axis=1)
            self.promising = (float(hopes.max()), self._round_to_a_slate(taken[hopes.argmax()]))
        smaller = self._sums.tighten(_within_reach(boxes, found.multipliers[live], bounds - cutoff))
        is_plane_close = blame.sum(axis=1) < (bounds - cutoff) / 2
        blame *= (smaller.high - smaller.low) / (boxes.high - boxes.low + 1e-300)
        reached = taken @ self._sums.terms[:, self._chance_of].T
        sums, cuts = _choose_splits(smaller, blame, reached, is_plane_close)
        return BoundedBoxes(smaller, np.minimum(bounds, parents_bounds[live]), sums, cuts, found.basis[live])

    def _round_to_a_slate(self, taken: Floats) -> Indices:
        """The positions of about so many people of each kind."""
        places = np.arange(len(self._by_kind)) - np.repeat(self._alike.cumsum() - self._alike, self._alike)
        shares = np.repeat(taken, self._alike) - places
        size = min((shares > 0.5).sum(), self._model.max_offers)
        return np.sort(self._by_kind[np.argsort(-shares, kind="stable")[:size]])


def _within_reach(boxes: Boxes, multipliers: Floats, leads: Floats) -> Boxes:
    """Shrink each box to where a slate could keep its lead over the cutoff.

    A slate falls short of its box's bound by each multiplier times its distance from the edge that was paid back.
    """
    reach = leads[:, None] / np.maximum(np.abs(multipliers), NEGLIGIBLE) + MEAN_SLACK
    low = np.where(multipliers > 0, np.maximum(boxes.low, boxes.high - reach), boxes.low)
    return Boxes(low, np.where(multipliers < 0, np.minimum(boxes.high, boxes.low + reach), boxes.high))


def _choose_splits(boxes: Boxes, blame: Floats, reached: Floats, is_plane_close: Flags) -> tuple[Indices, Floats]:
    """The sum along which to split each box, and where.

    The sum that is most to `blame` [box, sum] is halved. But where the plane is close already, the cut is at a count of
    people that the programme has `reached` [box, sum] only in part.
    """
    fractions = np.abs(reached - np.rint(reached)) * (np.arange(reached.shape[1]) >= LIKELY) * (boxes.high > boxes.low)
    at_a_count = is_plane_close & (fractions.max(axis=1) > _WHOLE)
    sums = np.where(at_a_count, fractions.argmax(axis=1), blame.argmax(axis=1))
    at = (np.arange(len(sums)), sums)
    middles = (boxes.low[at] + boxes.high[at]) / 2
    return sums, np.where(at_a_count, reached[at].clip(boxes.low[at], boxes.high[at] - 0.5), middles)
