"""The bound on a box: a plane under the cost, and then a linear programme (docs/proof.md, "Boxes")."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.boxes.planes import CostPlanes, Slates
from recruit_core.offers.best.boxes.simplex import Programmes
from recruit_core.offers.best.boxes.sums import LIKELY, Boxes, Sums
from recruit_core.offers.best.mixture.relaxed import Relaxed
from recruit_core.offers.best.parameters import BoxParameters
from recruit_core.offers.best.tolerances import MEAN_SLACK
from recruit_core.offers.mixture import Mixture


@dataclass(frozen=True, eq=False)
class Nodes:
    """Boxes, each with its bound and about how much of that is slack.

    `widest` is the sum along which to split it, `basis` its programme's last, and `taken` the slate that it suggests.
    """

    boxes: Boxes
    bounds: Floats
    slacks: Floats
    widest: Indices
    cuts: Floats
    basis: Indices
    taken: Indices

    def __len__(self) -> int:
        return len(self.bounds)

    def __getitem__(self, which: Flags | Indices) -> "Nodes":
        return Nodes(*(part[which] for part in vars(self).values()))

    def __add__(self, other: "Nodes") -> "Nodes":
        arrays = zip(list(vars(self).values())[1:], list(vars(other).values())[1:], strict=True)
        return Nodes(self.boxes + other.boxes, *map(np.concatenate, arrays))


class BoxRelaxation:
    """Bounds the slates of `mix` with Σp up to `max_mean`. It is tight near `picked`, to within about `slack`."""

    def __init__(self, mix: Mixture, picked: Indices, max_mean: float, slack: float, params: BoxParameters) -> None:
        x, p = mix.plain.values, mix.plain.probabilities
        relaxed = Relaxed.of(mix, picked, np.ones(1), slack, params.most_years)
        chances, firsts, chance_of, people = np.unique(p, True, True, True)
        _, kinds, self._kind_of, alike = np.unique(np.column_stack([p, x]), True, True, True, axis=0)
        self._chance_of, self._gains, self._constant = chance_of[kinds], relaxed.gains[kinds], relaxed.constants[0]
        self._sums, self._params, self.work = Sums(chances, params.doubts), params, 0
        slates = Slates(people.astype(float), max_mean, mix.plain.max_offers, float(p[picked] @ (1 - p[picked])))
        self._planes = CostPlanes(relaxed.costs[0], relaxed.chances[:, firsts], self._sums, slates, params)
        self._programmes = Programmes(self._sums.terms[:, self._chance_of], alike.astype(float))
        self._everything = self._sums.everything(max_mean, mix.plain.max_offers)

    def root(self, cutoff: float) -> Nodes:
        """The box of all slates, unless none of them can beat the cutoff."""
        return self._bounded(self._everything, self._programmes.first_basis(), cutoff)

    def children(self, nodes: Nodes, cutoff: float) -> Nodes:
        """Smaller boxes that hold every slate of these that beats the cutoff."""
        halves = self._sums.tightened(nodes.boxes.halves(nodes.widest, nodes.cuts))
        some = (halves.low <= halves.high).all(axis=1)
        return self._bounded(halves[some], np.tile(nodes.basis, (2, 1))[some], cutoff)

    def _bounded(self, boxes: Boxes, basis: Indices, cutoff: float) -> Nodes:
        heights, charges, blame = self._planes.under(boxes)
        heights = heights - self._constant
        gains = self._gains - charges[:, self._chance_of]
        found = self._programmes.solve(gains, boxes, basis, cutoff + heights, self._params.most_pivots)
        self.work += (
            len(boxes) * len(self._planes) * (1 + charges.shape[1] / 700)
            + found.pivots * (len(self._gains) + 100) * 0.7
        )
        live = (bounds := found.bounds - heights) > cutoff
        # Reduced-cost tightening: a slate falls short of the bound by each multiplier times its distance from the edge.
        multipliers, boxes = found.multipliers[live], boxes[live]
        reach = (bounds[live, None] - cutoff) / np.maximum(np.abs(multipliers), 1e-100) + MEAN_SLACK
        low = np.where(multipliers > 0, np.maximum(boxes.low, boxes.high - reach), boxes.low)
        high = np.where(multipliers < 0, np.minimum(boxes.high, boxes.low + reach), boxes.high)
        smaller = self._sums.tightened(Boxes(low, high))
        shares = (smaller.high - smaller.low) / (boxes.high - boxes.low + 1e-300)
        blame, slacks = blame[live] * shares, blame[live].sum(axis=1)
        # Where the plane is close, what holds the bound up is that the programme takes parts of people.
        sums = found.taken[live] @ self._sums.terms[:, self._chance_of].T
        parts = np.abs(sums - np.rint(sums)) * (np.arange(sums.shape[1]) >= LIKELY) * (smaller.high > smaller.low)
        in_parts = (parts.max(axis=1) > 1e-4) & (slacks < self._params.close_plane * (bounds[live] - cutoff))
        widest = np.where(in_parts, parts.argmax(axis=1), blame.argmax(axis=1))
        at = np.arange(len(widest)), widest
        cuts = np.where(in_parts, sums[at].clip(smaller.low[at], smaller.high[at] - 0.5), (smaller.low + smaller.high)[at] / 2)
        taken = np.rint(found.taken[live].clip(0, len(self._kind_of))).astype(np.int32)
        return Nodes(smaller, bounds[live], slacks, widest, cuts, found.basis[live], taken)

    def slate(self, taken: Indices) -> Indices:
        """The positions of the first so many people of each kind."""
        order = np.argsort(self._kind_of, kind="stable")
        kinds = self._kind_of[order]
        return np.sort(order[np.arange(len(order)) - np.searchsorted(kinds, kinds) < taken[kinds]])
