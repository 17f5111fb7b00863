"""A Lagrangian bound over years, on a grid of the mean and the variance, and reduced-cost fixing.

Each year's cost is split into a plane in that year's three moments, which is a sum over the slate, and a rest. Near
the incumbent the rest is level, so little is lost by taking its least value over all the moments that a slate of the
cell can have in that year (docs/proof.md, "The bound on a grid").
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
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

    deviation = 1.0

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

    def bounds(self, cells: Cells) -> tuple[Floats, Floats]:
        """For each row of multipliers and each cell: a bound on the utility, and the multiplier of the mean."""
        rests = np.sum([self._rests(year, cells) for year in range(len(self._relaxed.chances))], axis=0)
        gains, slopes = self.knapsacks.tangents(cells)
        refunds = variance_refund(self._thetas, cells) + self._constants[:, None]
        return gains.max(axis=0) + refunds - rests[self._rate], slopes

    def _rests(self, year: int, cells: Cells) -> Floats:
        """Entry [rate, cell] lies under the year's cost less its plane, for every slate of the cell."""
        relaxed, params = self._relaxed, self._params
        chances = relaxed.chances[year]
        boxes = in_a_year(cells, self._p, chances)
        means, across = _bins(boxes.low_mean, boxes.high_mean, params.mean_bins)
        variances, along = _bins(boxes.low_variance, boxes.high_variance, params.variance_bins)
        spans, place = np.unique(along[0] * len(variances) + along[1], return_inverse=True)
        strips = _between(*np.divmod(spans, len(variances)), len(variances) - 1)
        rows = _between(across[0], across[1], len(means) - 1)
        rests = []
        for table, slopes in zip(relaxed.costs[:, year], relaxed.slopes[:, :, year], strict=True):
            least = np.where(strips[:, None], floors(table, means, variances, chances, slopes), np.inf).min(axis=2)
            rests.append(np.where(rows, least[place], np.inf).min(axis=1))
        return np.array(rests)


def in_a_year(cells: Cells, p: Floats, chances: Floats) -> Cells:
    """Where the slates of each cell can lie when their chances are these instead of p.

    Each person's change in mean, and their new variance, is within known multiples of their old variance.
    """
    old, amounts = p * (1 - p), np.stack([chances - p, chances * (1 - chances)])
    ratios = amounts[:, old > _SURE] / old[old > _SURE] if (old > _SURE).any() else np.zeros((2, 1))
    extremes = np.stack([ratios.min(axis=1), ratios.max(axis=1)], axis=1)
    slack = (np.abs(amounts) + np.abs(extremes).max(axis=1)[:, None] * old)[:, old <= _SURE].sum(axis=1)
    corners = np.multiply.outer(extremes, np.stack([cells.low_variance, cells.high_variance]))
    slack = slack[:, None] + MEAN_SLACK * (1 + cells.high_mean + np.abs(corners).max(axis=(1, 2)))
    least, most = corners.min(axis=(1, 2)) - slack, corners.max(axis=(1, 2)) + slack
    means = np.clip([cells.low_mean + least[0], cells.high_mean + most[0]], 0, chances.sum() * (1 + MEAN_SLACK))
    return Cells(*means, *np.clip([least[1], most[1]], 0, np.minimum(means[1], amounts[1].sum() * (1 + MEAN_SLACK))))


def _bins(lows: Floats, highs: Floats, count: int) -> tuple[Floats, Indices]:
    """Even edges that cover all these ranges, and the first and the last bin that each range touches."""
    edges = np.linspace(lows.min(), highs.max(), count + 1)
    return edges, np.clip(np.searchsorted(edges, [lows, highs], side="right") - 1, 0, count - 1)


def _between(firsts: Indices, lasts: Indices, count: int) -> Flags:
    return (firsts[:, None] <= np.arange(count)) & (np.arange(count) <= lasts[:, None])


def grid_bound(mix: Mixture, relaxation: GridRelaxation, region: Cells, cutoff: float, params: Parameters) -> GridBound:
    """Bound the slates in the one cell of `region`."""
    nodes = Nodes.of(region.split(params.mixture.mean_cells, params.mixture.variance_cells), relaxation)
    live = np.flatnonzero(nodes.bound > cutoff)
    if not len(live):
        return GridBound(cutoff, region, live, live)
    nodes = nodes[live[np.argsort(-nodes.bound[live], kind="stable")]]
    above = dominates(mix.plain, mix.limited) if len(mix) <= params.lagrangian.most_for_dominance else None
    inside, outside = reduced_cost_fixing(nodes, relaxation.knapsacks, above, cutoff, params.lagrangian)
    return GridBound(float(nodes.bound[0]), nodes.cells.hull(), inside, outside)
