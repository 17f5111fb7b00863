"""A Lagrangian bound over years, on a grid of the mean and the variance, and reduced-cost fixing.

Each year's cost is split into a plane in that year's three moments, which is a sum over the slate, and a rest. Near
the incumbent the rest is level, so little is lost by taking its least value over all the moments that a slate of the
cell can have in that year (docs/proof.md, "The bound on a grid").
"""

import operator
from dataclasses import dataclass
from functools import reduce

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import memory
from recruit_core.offers.best.dominance import dominates
from recruit_core.offers.best.lagrangian.bound import Nodes, reduced_cost_fixing
from recruit_core.offers.best.lagrangian.cells import Cells
from recruit_core.offers.best.lagrangian.knapsacks import FractionalKnapsacks, offer_multipliers, variance_refund
from recruit_core.offers.best.mixture.edgeworth import floors
from recruit_core.offers.best.mixture.relaxed import Relaxed
from recruit_core.offers.best.parameters import Parameters
from recruit_core.offers.best.tolerances import MEAN_SLACK, ROUNDING
from recruit_core.offers.mixture import Mixture

# Someone with less variance than this is left out of the ratios to it, and allowed for in full.
_SURE = 1e-9
_BYTES_FOR_A_ROW_AND_CELL = 80
_SHARE_FOR_A_BLOCK = 0.25


@dataclass(frozen=True)
class GridBound:
    """Any slate that beats the cutoff scores at most `bound`, and lies in the one cell of `region`.

    If there is such a slate, then some best slate holds `inside` and has none of `outside`.
    """

    bound: float
    region: Cells
    inside: Indices
    outside: Indices


class GridRelaxation:
    """One row of multipliers for each rate of `relaxed`, each price of variance and each price of an offer."""

    def __init__(self, mix: Mixture, relaxed: Relaxed, offer_price: float, params: Parameters) -> None:
        self._relaxed, self._p, self._params = relaxed, mix.plain.probabilities, params.mixture
        p, own, rates = self._p, params.lagrangian.central, len(relaxed.constants)
        typical = np.abs(relaxed.slopes[0, 1]).sum() + np.ptp(mix.plain.values) / own.score_range_parts
        thetas = typical * (np.array(own.variance_multiples) - 1)
        affordable = params.mixture.most_numbers // (rates * len(thetas) * len(p))
        gammas = offer_multipliers(offer_price, own.offer_multiples, affordable)
        self._rate, self._thetas, gammas = map(np.ravel, np.meshgrid(np.arange(rates), thetas, gammas))
        charges = relaxed.charges()
        margins = ROUNDING * (np.abs(charges).sum(axis=(1, 2)) + np.abs(relaxed.gains).sum())
        self._constants = (relaxed.constants + margins)[self._rate] + gammas * mix.plain.max_offers
        terms = np.vstack([relaxed.gains - charges.sum(axis=1), p * (1 - p), np.ones(len(p))])
        self.knapsacks = FractionalKnapsacks(
            np.column_stack([np.eye(rates)[self._rate], -self._thetas, -gammas]), terms, p
        )

    def bounds(self, cells: Cells, rests: Floats | None = None) -> tuple[Floats, Floats]:
        """For each row of multipliers and each cell: a bound on the utility, and the multiplier of the mean.

        `rests` [rate, cell] lie under all the years' costs less their planes, if that is worked out already.
        """
        rests = self._all_rests(cells) if rests is None else rests
        gains, slopes = self.knapsacks.tangents(cells)
        refunds = variance_refund(self._thetas, cells) + self._constants[:, None]
        return gains.max(axis=0) + refunds - rests[self._rate], slopes

    def nodes(self, cells: Cells) -> Nodes:
        """Each cell with its least bound. Every row is tried on every cell, so a fine grid is taken in blocks."""
        rests = self._all_rests(cells)
        blocks = memory.blocks(len(cells), len(self._rate) * _BYTES_FOR_A_ROW_AND_CELL, _SHARE_FOR_A_BLOCK)
        found = (Nodes.tightest(cells[block], *self.bounds(cells[block], rests[:, block])) for block in blocks)
        return reduce(operator.add, found)

    def _all_rests(self, cells: Cells) -> Floats:
        """Entry [rate, cell] lies under all the years' costs less their planes, for every slate of the cell."""
        step = max(self._params.bins_at_a_time // (self._params.mean_bins * self._params.variance_bins), 1)
        batches = (slice(first, first + step) for first in range(0, len(self._relaxed.chances), step))
        rests: Floats = np.sum([self._rests(years, cells) for years in batches], axis=0)
        return rests

    def _rests(self, years: slice, cells: Cells) -> Floats:
        """Entry [rate, cell] lies under these years' costs less their planes, for every slate of the cell."""
        relaxed, params = self._relaxed, self._params
        chances = relaxed.chances[years]
        boxes = in_each_year(cells, self._p, chances)
        means, across = _bins(boxes.low_mean, boxes.high_mean, params.mean_bins)
        variances, along = _bins(boxes.low_variance, boxes.high_variance, params.variance_bins)
        each = zip(relaxed.costs[:, years], relaxed.slopes[:, :, years], strict=True)
        found = (floors(tables, means, variances, chances, slopes) for tables, slopes in each)
        return np.array([least_within(grids, across, along).sum(axis=0) for grids in found])


def in_each_year(cells: Cells, p: Floats, chances: Floats) -> Cells:
    """Where the slates of each cell can lie when their chances are a row of these instead of p, as [year, cell].

    Each person's change in mean, and their new variance, is within known multiples of their old variance.
    """
    old, amounts = p * (1 - p), np.stack([chances - p, chances * (1 - chances)])
    unsure = old > _SURE
    ratios = amounts[..., unsure] / old[unsure] if unsure.any() else np.zeros((2, len(chances), 1))
    extremes = np.stack([ratios.min(axis=2), ratios.max(axis=2)])
    slack = (np.abs(amounts) + np.abs(extremes).max(axis=0)[..., None] * old)[..., ~unsure].sum(axis=2, keepdims=True)
    corners = np.stack([extremes[..., None] * edge for edge in (cells.low_variance, cells.high_variance)])
    least, most = corners[:, 0].min(axis=0), corners[:, 1].max(axis=0)
    slack = slack + MEAN_SLACK * (1 + cells.high_mean + np.maximum(most, -least))
    least, most = least - slack, most + slack
    all_means, all_variances = (part.sum(axis=1, keepdims=True) * (1 + MEAN_SLACK) for part in (chances, amounts[1]))
    means = np.clip([cells.low_mean + least[0], cells.high_mean + most[0]], 0, all_means)
    return Cells(*means, *np.clip([least[1], most[1]], 0, np.minimum(means[1], all_variances)))


def _bins(lows: Floats, highs: Floats, count: int) -> tuple[Floats, Indices]:
    """For each year, even edges that cover all its ranges; and the first and the last bin that each range touches."""
    edges = np.array([np.linspace(*ends, count + 1) for ends in zip(lows.min(axis=1), highs.max(axis=1), strict=True)])
    places = [own[1:-1].searchsorted(ends, side="right") for own, *ends in zip(edges, lows, highs, strict=True)]
    return edges, np.stack(places, axis=1)


def least_within(grids: Floats, across: Indices, along: Indices) -> Floats:
    """Entry [y, c] is the least of grids[y] from row across[0, y, c] to across[1, y, c], and likewise `along` them.

    It uses a sparse table: any range is covered by two runs whose length is a power of 2.
    """
    runs, corners = grids, []
    for axis, (first, last) in ((-2, across), (-1, along)):
        power = np.log2(last - first + 1).astype(np.intp)
        longer = [runs]
        for step in 2 ** np.arange(power.max()):
            ahead = np.minimum(np.arange(runs.shape[axis]) + step, runs.shape[axis] - 1)
            longer.append(np.minimum(longer[-1], longer[-1].take(ahead, axis)))
        runs = np.stack(longer)
        corners.append((power, (first, last + 1 - 2**power)))
    (tall, rows), (wide, columns) = corners
    years = np.arange(len(grids))[:, None]
    return np.min([runs[wide, tall, years, row, column] for row in rows for column in columns], axis=0)


def grid_bound(mix: Mixture, relaxation: GridRelaxation, region: Cells, cutoff: float, params: Parameters) -> GridBound:
    """Bound the slates in the one cell of `region`."""
    nodes = relaxation.nodes(region.split(params.mixture.mean_cells, params.mixture.variance_cells))
    live = np.flatnonzero(nodes.bound > cutoff)
    if not len(live):
        return GridBound(cutoff, region, live, live)
    nodes = nodes[live[np.argsort(-nodes.bound[live], kind="stable")]]
    above = dominates(mix.plain, mix.limited) if len(mix) <= params.lagrangian.most_for_dominance else None
    inside, outside = reduced_cost_fixing(nodes, relaxation.knapsacks, above, cutoff, params.lagrangian)
    return GridBound(float(nodes.bound[0]), nodes.cells.hull(), inside, outside)
