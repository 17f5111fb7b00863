"""Spatial branch and bound over the mean and the variance, and reduced-cost fixing.

Every slate lies in some cell, so the highest of the cells' bounds holds for all. The multipliers that bound a
cell also show which candidates any better slate must hold, or must leave out (docs/proof.md, "Lagrangian
bounds" and "Reduced-cost fixing").
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.dominance import dominates
from recruit_core.offers.best.jensen_bound import dantzig_bound
from recruit_core.offers.best.lagrangian.cells import Cells
from recruit_core.offers.best.lagrangian.knapsacks import FractionalKnapsacks
from recruit_core.offers.best.parameters import LagrangianParameters
from recruit_core.offers.subproblem import Subproblem


class Relaxation(Protocol):
    """Cells are in the mean and variance at `knapsacks.chances`; `deviation` is a typical standard deviation."""

    knapsacks: FractionalKnapsacks
    deviation: float

    def bounds(self, cells: Cells) -> tuple[Floats, Floats]:
        """For each row of multipliers and each cell: a bound on the utility, and the multiplier of the mean."""


@dataclass(frozen=True)
class LagrangianBound:
    """Any slate that beats the cutoff scores at most `bound`, and has Σp at most `max_mean`.

    If there is such a slate, then some best slate holds `inside` and has none of `outside`.
    """

    bound: float
    max_mean: float
    inside: Indices
    outside: Indices


@dataclass(frozen=True, eq=False)
class Nodes:
    """Cells, each with its tightest bound, the row of multipliers that gave it, and the multiplier of the mean."""

    cells: Cells
    bound: Floats
    row: Indices
    mean_multiplier: Floats

    @classmethod
    def of(cls, cells: Cells, relaxation: Relaxation) -> "Nodes":
        """Bound these cells."""
        return cls.tightest(cells, *relaxation.bounds(cells))

    @classmethod
    def tightest(cls, cells: Cells, bounds: Floats, slopes: Floats) -> "Nodes":
        """Each cell with the least of its `bounds` [row, cell], and that row's multiplier of the mean in `slopes`."""
        row, cell = bounds.argmin(axis=0), np.arange(len(cells))
        return cls(cells, bounds[row, cell], row, slopes[row, cell])

    def __getitem__(self, which: np.ndarray) -> "Nodes":
        return Nodes(self.cells[which], self.bound[which], self.row[which], self.mean_multiplier[which])

    def __add__(self, other: "Nodes") -> "Nodes":
        return Nodes(
            self.cells + other.cells,
            np.concatenate([self.bound, other.bound]),
            np.concatenate([self.row, other.row]),
            np.concatenate([self.mean_multiplier, other.mean_multiplier]),
        )


def lagrangian_bound(
    sub: Subproblem, relaxation: Relaxation, cutoff: float, max_mean: float, params: LagrangianParameters
) -> LagrangianBound:
    """Refine the cells with the highest bounds, for slates with Σp up to `max_mean`."""
    p, chances = sub.probabilities, relaxation.knapsacks.chances
    # The relaxation's chances may be tilted, so a knapsack turns the limit on Σp into limits on its own sums.
    high_mean, high_variance = (dantzig_bound(sums, p, max_mean) for sums in (chances, chances * (1 - chances)))
    plane = Cells(np.zeros(1), np.array([high_mean]), np.zeros(1), np.array([high_variance]))
    nodes = Nodes.of(plane.split(params.first_grid, params.first_grid), relaxation)
    gaps: list[float] = []
    while True:
        live = np.flatnonzero(nodes.bound > cutoff)
        if not len(live):
            return LagrangianBound(cutoff, 0.0, sub.free[:0], sub.free[:0])
        nodes = nodes[live[np.argsort(-nodes.bound[live], kind="stable")]]
        gaps.append(nodes.bound[0] - cutoff)
        if _finished(gaps, params):
            break
        nodes = _branched(nodes, relaxation, params)

    max_mean = min(max_mean, dantzig_bound(p, chances, float(nodes.cells.high_mean.max())))
    above = dominates(sub) if len(sub) <= params.most_for_dominance else None
    inside, outside = reduced_cost_fixing(nodes, relaxation.knapsacks, above, cutoff, params)
    return LagrangianBound(float(nodes.bound[0]), max_mean, inside, outside)


def _finished(gaps: list[float], params: LagrangianParameters) -> bool:
    if len(gaps) >= params.most_rounds:
        return True
    long_enough = len(gaps) >= max(params.fewest_rounds, params.stall_rounds + 1)
    return long_enough and gaps[-1] > params.stall_share * gaps[-1 - params.stall_rounds]


def _branched(nodes: Nodes, relaxation: Relaxation, params: LagrangianParameters) -> Nodes:
    """Split the cells of highest bound, which come first."""
    split = np.arange(len(nodes.cells)) < params.split_by_bound
    # Those of highest mean are split too, since ruling them out shrinks every later table.
    split[np.argsort(-nodes.cells.high_mean, kind="stable")[: params.split_by_mean]] = True
    cells = nodes.cells[split]
    width, height = cells.high_mean - cells.low_mean, cells.high_variance - cells.low_variance
    wide = width * relaxation.deviation > params.aspect * height
    children = cells[wide].split(params.pieces, 1) + cells[~wide].split(1, params.pieces)
    return nodes[~split] + Nodes.of(children, relaxation)


def reduced_cost_fixing(
    nodes: Nodes, knapsacks: FractionalKnapsacks, above: Floats | None, cutoff: float, params: LagrangianParameters
) -> tuple[Indices, Indices]:
    """Those in and those out: their other fate would lose, in every live cell, more than its lead over the cutoff.

    To take someone is to take all who dominate them, and to pass over someone is to pass over all they dominate.
    `above` is the table of who does, if there is room for it.
    """
    # Cells come by falling bound, so the first with given multipliers is the hardest to satisfy.
    _, firsts = np.unique(np.column_stack([nodes.row, nodes.mean_multiplier]), axis=0, return_index=True)
    inside = outside = np.arange(len(knapsacks.chances))
    for part in np.array_split(np.sort(firsts), 1 + len(firsts) // params.cells_at_once):
        # The bound counts everyone with a positive reduced gain as taken, and everyone else as left out.
        reduced = knapsacks.gains[nodes.row[part]] - nodes.mean_multiplier[part, None] * knapsacks.chances
        gains, losses, lead = np.maximum(reduced, 0), np.maximum(-reduced, 0), nodes.bound[part, None] - cutoff
        forgone = gains[:, inside] if above is None else gains @ above[inside].T
        incurred = losses[:, outside] if above is None else losses @ above[:, outside]
        inside, outside = inside[(forgone > lead).all(axis=0)], outside[(incurred > lead).all(axis=0)]
    return inside, outside
