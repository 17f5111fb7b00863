"""A Lagrangian bound over years, on a grid of the mean and the variance, and reduced-cost fixing.

Each year's cost is split into a plane in that year's three moments, which is a sum over the slate, and a rest. Near
the incumbent the rest is level, so little is lost by taking its least value over all the moments that a slate of the
cell can have in that year (docs/solver.md, "The bound on a grid").
"""

import math
import operator
from functools import reduce

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import memory
from recruit_core.offers.best.bounds.jensen import bound_by_the_mean
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.prices import offer_price_at_mean
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import MEAN_SLACK, ROUNDING, Tuned
from recruit_core.offers.best.tools.cells import Cells
from recruit_core.offers.best.tools.edgeworth import floors
from recruit_core.offers.best.tools.knapsacks import (
    VARIANCE_MULTIPLES,
    BoundedCells,
    FractionalKnapsacks,
    fix_by_reduced_costs,
    offer_prices_to_try,
    variance_refund,
)
from recruit_core.offers.best.tools.relaxed import Relaxed, relax

CELLS: Tuned[int] = 16
"""Cells along the variance. The mean gets twice as many, and each year's bins are half as fine again."""

MOST_ROUNDS: Tuned[int] = 6
"""How often the grid closes in. It ends sooner once a round leaves four fifths of both the people and the region."""

EASY_CORE: Tuned[int] = 45
"""It also ends once no more people than this are left."""

RISK_MULTIPLES: Tuned[tuple[float, ...]] = (1.1, 0.7, 2.5, 30)
"""The prices of risk to try, as multiples of the incumbent's. The last rules out slates far over the limit."""

MOST_YEARS: Tuned[int] = 60
"""The most years that keep their tables."""

WIDE_GAP: Tuned[float] = 0.006
"""A gap above this share of the incumbent's scale, divided by the effort, earns one finer grid at the end."""

FINER: Tuned[float] = 2.2
"""How many times finer that grid is each way, at an effort of 1."""

# Someone with less variance than this is left out of the ratios to it, and allowed for in full.
_SURE = 1e-9
_BINS_AT_A_TIME = 12_000
_BYTES_FOR_A_ROW_AND_CELL = 80


def fix_on_a_grid(search: Search) -> Findings:
    """Bound the region on a grid, fix whom that allows, and close in on the cells that are left."""
    for _ in range(MOST_ROUNDS):
        size = len(search.core)
        finding = bound_region(search, CELLS)
        has_closed_in = finding.region is not None and finding.region.area < 0.8 * search.region.area
        yield finding
        yield from bound_by_the_mean(search)
        if len(search.core) <= EASY_CORE or (len(search.core) > 0.8 * size and not has_closed_in):
            return


def is_worth_repeating(search: Search) -> bool:
    """Whether no grid was tried, as under a limit on risk, or the incumbent has since closed a tenth of the gap."""
    gained = search.incumbent.utility - search.utility_at_last_fixing
    return search.core.limits_risk or gained > 0.1 * (search.gap + gained)


def bound_on_a_fine_grid(search: Search) -> Findings:
    """Tighten the bound with one grid of smaller cells."""
    times = min(FINER * math.sqrt(max(search.effort, 1)), 5)
    yield Finding(bound_region(search, int(times * CELLS)).bound)


def is_gap_wide(search: Search) -> bool:
    """Whether the gap is worth a finer grid."""
    return search.gap * search.effort > WIDE_GAP * search.incumbent.scale


def bound_region(search: Search, fineness: int) -> Finding:
    """Bound the search's region, with so many cells along the variance."""
    core = search.core
    cutoff = search.incumbent.cutoff
    relaxed = relax(core, search.picked, RISK_MULTIPLES, 2e-5 * search.incumbent.scale, MOST_YEARS)
    # The last price is there for slates far over the limit, which the incumbent's slopes do not suit.
    if len(relaxed.slopes) > 1:
        relaxed.slopes[-1] = 0
    offer_price = offer_price_at_mean(core, relaxed.net_gains(), search.picked)
    relaxation = GridRelaxation(core, relaxed, offer_price, bins=3 * fineness // 2 or 1)
    live = relaxation.bound_cells(search.region.split(2 * fineness, fineness)).above(cutoff)
    if not len(live):
        return Finding(cutoff)
    inside, outside = fix_by_reduced_costs(core, live, relaxation.knapsacks, cutoff)
    return Finding(float(live.bound[0]), live.cells.hull(), inside, outside)


class GridRelaxation:
    """One row of multipliers for each price of risk, each price of variance and each price of an offer.

    Args:
        model: It has no areas.
        relaxed: The model with its risk priced.
        offer_price: The estimated price of a place under the limit on offers.
        bins: How finely each year's range of the variance is divided. That of the mean gets twice as many.
    """

    def __init__(self, model: Model, relaxed: Relaxed, offer_price: float, bins: int) -> None:
        self._model = model
        self._relaxed = relaxed
        self._bins = bins
        p = model.probabilities
        risk_prices = len(relaxed.constants)
        # The plane charges for variance already, so these prices are what is added to that.
        typical = np.abs(relaxed.slopes[0, 1]).sum() + np.ptp(model.values) / 100
        variance_prices = typical * (np.array(VARIANCE_MULTIPLES) - 1)
        offer_prices = offer_prices_to_try(offer_price, 2 * risk_prices * len(variance_prices) * len(p))
        rows = np.meshgrid(np.arange(risk_prices), variance_prices, offer_prices)
        self._risk_row, self._variance_prices, offer_prices = map(np.ravel, rows)
        charges = relaxed.charges()
        margins = ROUNDING * (np.abs(charges).sum(axis=(1, 2)) + np.abs(relaxed.gains).sum())
        self._constants = (relaxed.constants + margins)[self._risk_row] + offer_prices * model.max_offers
        multipliers = np.column_stack([np.eye(risk_prices)[self._risk_row], -self._variance_prices, -offer_prices])
        terms = np.vstack([relaxed.gains - charges.sum(axis=1), p * (1 - p), np.ones(len(p))])
        self.knapsacks = FractionalKnapsacks(multipliers, terms, p)
        model.work.spend(100 * self.knapsacks.gains.size + 40 * charges.size)

    def bound_cells(self, cells: Cells) -> BoundedCells:
        """Each cell with its least bound. Every row is tried on every cell, so a fine grid is taken in blocks."""
        rests = self.rests(cells)
        found = []
        for block in memory.blocks(len(cells), len(self._risk_row) * _BYTES_FOR_A_ROW_AND_CELL, 0.25):
            found.append(BoundedCells.tightest(cells[block], *self.bounds(cells[block], rests[:, block])))
            self._model.work.spend(50 * len(block) * len(self._risk_row))
        return reduce(operator.add, found)

    def bounds(self, cells: Cells, rests: Floats) -> tuple[Floats, Floats]:
        """A bound on the utility, and the multiplier of the mean, each as [row, cell], given the cells' `rests`."""
        gains, mean_prices = self.knapsacks.tangents(cells)
        refunds = variance_refund(self._variance_prices, cells) + self._constants[:, None]
        return gains.max(axis=0) + refunds - rests[self._risk_row], mean_prices

    def rests(self, cells: Cells) -> Floats:
        """A floor under all the years' costs less their planes, for every slate of a cell, as [price of risk, cell]."""
        relaxed = self._relaxed
        total = np.zeros((len(relaxed.constants), len(cells)))
        at_a_time = max(_BINS_AT_A_TIME // (2 * self._bins**2), 1)
        for first in range(0, len(relaxed.chances), at_a_time):
            years = slice(first, first + at_a_time)
            chances = relaxed.chances[years]
            yearly = cells_in_each_year(cells, self._model.probabilities, chances)
            means, across = _cover_with_bins(yearly.low_mean, yearly.high_mean, 2 * self._bins)
            variances, along = _cover_with_bins(yearly.low_variance, yearly.high_variance, self._bins)
            for row, tables in enumerate(relaxed.costs[:, years]):
                grids = floors(tables, means, variances, chances, relaxed.slopes[row, :, years])
                total[row] += least_within(grids, across, along).sum(axis=0)
                period = np.ptp(means[-1]) + 14 * np.sqrt(variances.max()) + 24
                self._model.work.spend(
                    600_000 + 150 * grids.size + 100 * tables.size + 80 * len(chances) * self._bins * period
                )
        return total


def cells_in_each_year(cells: Cells, probabilities: Floats, chances: Floats) -> Cells:
    """Where the slates of each cell can lie in each year, as edges [year, cell].

    Each person's change in mean, and their new variance, is within known multiples of their usual variance.

    Args:
        cells: In the mean and the variance at the `probabilities`.
        probabilities: Each position's usual chance.
        chances: The chances in some years, as [year, position].
    """
    usual = probabilities * (1 - probabilities)
    # From here on, the axis before the year is [change in mean, new variance].
    amounts = np.stack([chances - probabilities, chances * (1 - chances)])
    is_unsure = usual > _SURE
    ratios = amounts[..., is_unsure] / usual[is_unsure] if is_unsure.any() else np.zeros((2, len(chances), 1))
    extremes = np.stack([ratios.min(axis=2), ratios.max(axis=2)])
    corners = np.stack([extremes[..., None] * edge for edge in (cells.low_variance, cells.high_variance)])
    least = corners[:, 0].min(axis=0)
    most = corners[:, 1].max(axis=0)
    of_the_sure = (np.abs(amounts) + np.abs(extremes).max(axis=0)[..., None] * usual)[..., ~is_unsure]
    slack = of_the_sure.sum(axis=2, keepdims=True) + MEAN_SLACK * (1 + cells.high_mean + np.maximum(most, -least))
    least -= slack
    most += slack
    everyones_mean = chances.sum(axis=1, keepdims=True) * (1 + MEAN_SLACK)
    everyones_variance = amounts[1].sum(axis=1, keepdims=True) * (1 + MEAN_SLACK)
    means = np.clip([cells.low_mean + least[0], cells.high_mean + most[0]], 0, everyones_mean)
    return Cells(*means, *np.clip([least[1], most[1]], 0, np.minimum(means[1], everyones_variance)))


def _cover_with_bins(lows: Floats, highs: Floats, count: int) -> tuple[Floats, Indices]:
    """Divide each year's ranges, from `lows` to `highs` [year, cell], among `count` even bins.

    Returns:
        The edges as [year, edge], and the first and the last bin that each range touches as [end, year, cell].
    """
    edges = np.array([np.linspace(*ends, count + 1) for ends in zip(lows.min(axis=1), highs.max(axis=1), strict=True)])
    touched = [row[1:-1].searchsorted(ends, side="right") for row, *ends in zip(edges, lows, highs, strict=True)]
    return edges, np.stack(touched, axis=1)


def least_within(grids: Floats, across: Indices, along: Indices) -> Floats:
    """The least entry in a rectangle of each year's grid, for many rectangles, as [year, rectangle].

    It uses a sparse table: any range is covered by two runs whose length is a power of 2.

    Args:
        grids: The entries, as [year, row, column].
        across: The first and the last row, as [end, year, rectangle].
        along: The first and the last column, likewise.
    """
    runs = grids
    corners = []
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
