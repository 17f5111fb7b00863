"""A relaxation for independent replies that is tight when the cost comes from the upper tail of the acceptances.

Write the cost table as a line plus a rest r ≥ 0, and tilt every chance to p′ = p·e^τ / (1 − p + p·e^τ). Then
E[r(N)] = exp(Σ log_mgf) · E[g(N′)] exactly. Here log_mgf = ln(1 − p + p·e^τ) is the logarithm of a reply's moment
generating function, g(k) = r(k)·e^(−τk), and N′ counts acceptances at the tilted chances. With a good τ, g is a bump
and N′ is centred on it. So the mean and variance of N′ confine E[g(N′)] closely, however far out the cost lies.

A tapered window of g, scaled to a peak of 1 and repeated periodically, exceeds g only outside the window, and
Bernstein's inequality bounds the chance of being there. `fourier.py` then gives a linear floor under E[g(N′)]. Its
logarithm lies above its chord, and e^u ≥ κ(1 + u − ln κ) makes the cost linear in the slate. Any τ, κ, period or window
is valid.
"""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.prices import estimate_prices
from recruit_core.offers.best.tolerances import MINUS_INFINITY, NEGLIGIBLE, ROUNDING, SERIES_ROUNDING, Tuned
from recruit_core.offers.best.tools.cells import Cells
from recruit_core.offers.best.tools.fourier import FourierBound, bernstein_bound
from recruit_core.offers.best.tools.knapsacks import FractionalKnapsacks, offer_prices_to_try, variance_refund

WINDOW: Tuned[float] = 9
"""How many standard deviations the Fourier series reaches on each side of its centre."""

LOG_LEVELS: Tuned[tuple[float, ...]] = (-2, -1, -0.55, -0.28, -0.12, 0, 0.12, 0.28, 0.55, 1, 2)
"""Where the tangents of e^u touch, as logarithms of multiples of the incumbent's E[r(N)]."""

VARIANCE_MULTIPLES: Tuned[tuple[float, ...]] = (-60, -15, -6, -3, -1.7, -1, -0.4, 1, 4, 15, 60)
"""The prices of variance to try with each of those, as multiples of its level over twice the variance."""

KNOTS: Tuned[tuple[float, ...]] = (-0.7, 0, 1, 5)
"""Where further tangents touch the cost table itself, in standard deviations from the tilted mean."""


class TiltedCost:
    """A floor under the expected cost above the table's first tangent. It is tight for slates like `picked`.

    A `share` of the best tilt below 1 suits fuller slates.

    Attributes:
        tilt: τ.
        chances: Each position's tilted chance.
        log_mgf: Each position's ln(1 − p + p·e^τ).
        expected_rest: E[r(N)] for the picked slate.
        deviation: About the standard deviation of its N′.
    """

    def __init__(self, model: Model, picked: Indices, share: float = 1.0) -> None:
        costs = model.costs[0]
        p = model.probabilities
        counts = np.arange(len(costs))
        # The costs are convex, so they lie above their first tangent. Rounding may only lower the rest.
        rest = costs - costs[0] - (costs[1] - costs[0]) * counts
        rest = np.maximum(rest - ROUNDING * (np.abs(costs) + np.abs(costs[:2]).sum() * (counts + 1)), 0)
        weights = model.pmfs(picked)[0] * rest[: len(picked) + 1]
        self.expected_rest = float(weights.sum())
        # The saddle point: the tilt that moves the mean to where the cost comes from.
        centre = weights @ counts[: len(weights)] / self.expected_rest if self.expected_rest else len(picked)
        tilts = np.geomspace(1e-3, 6, 120)
        self.tilt = share * float(np.interp(centre, _tilt(p[picked], tilts[:, None]).sum(axis=1), tilts))
        self.chances = _tilt(p, self.tilt)
        self.log_mgf = np.log1p(p * np.expm1(self.tilt))
        self.deviation = float(np.sqrt(self.chances[picked] @ (1 - self.chances[picked]) + 1))
        self._centre = round(centre)
        self._reach = int(WINDOW * self.deviation)
        self._expand_bump(rest)

    def _expand_bump(self, rest: Floats) -> None:
        """Find the Fourier series of g on its window, scaled to a peak of at most 1."""
        window = np.arange(self._centre - self._reach, self._centre + self._reach + 1)
        window = window[(window >= 0) & (window < len(rest))]
        window = window[rest[window] > 0]
        logs = np.log(rest[window]) - self.tilt * window
        self._log_peak = float(logs.max()) if len(logs) else 0.0
        # A sudden end would ring at every frequency, so the outer half is tapered (a Tukey window). That only lowers g.
        taper = np.cos(np.clip(2 * np.abs(window - self._centre) / self._reach - 1, 0, 1) * np.pi / 2) ** 2
        bump = np.exp(logs - self._log_peak) * taper

        period = 2 * self._reach + 1
        omega = 2 * np.pi * np.arange(1, self._reach + 1) / period
        self._series_mean = bump.sum() / period
        self._series = FourierBound(omega, 2 * np.exp(-1j * np.outer(omega, window)) @ bump / period, self.chances)

    def log_lower_line(self, cells: Cells) -> Floats:
        """A line under ln E[g(N′)] in each cell of N′, as its heights [end, cell]; −inf where nothing can be said."""
        # The series repeats the bump outside the window, by at most 1. Bernstein's inequality bounds that chance.
        margin = np.maximum(self._reach + 1 - np.abs(cells.ends - self._centre).max(axis=0), 1e-9)
        outside = bernstein_bound(margin, cells.high_variance)
        floor = self._series_mean + self._series.lower_line(cells) - outside - SERIES_ROUNDING
        # The logarithm of a line is concave, so it lies above its chord.
        with np.errstate(divide="ignore"):
            return np.log(np.maximum(floor, 0)) + self._log_peak


class TailRelaxation:
    """Many bounds on the utility of the slates in a cell of tilted mean and variance. One row is one bound.

    A row puts a line in Σp under the cost. Most rows use the cost's first tangent, and bound the rest above it by the
    tangent e^u ≥ κ(1 + u − ln κ), which makes it linear in the slate. The others have a level κ of 0, and use another
    line alone. Each row also prices the variance and the limit on offers.

    Args:
        model: It has one year and no areas.
        picked: The slate near which the bound is to be tight. It is valid everywhere.
        max_mean: The highest Σp that matters.
        share: How much of the best tilt for that slate is used.
    """

    def __init__(self, model: Model, picked: Indices, max_mean: float, share: float = 1.0) -> None:
        p = model.probabilities
        self._cost = cost = TiltedCost(model, picked, share)
        self.deviation = cost.deviation
        rows = _rows_to_try(model, cost, float(p[picked].sum()), max_mean)
        offer_prices = offer_prices_to_try(estimate_prices(model, picked).offer, 2 * rows.shape[1] * len(model))
        self._levels, self._variance_prices, slopes, heights = np.tile(rows, len(offer_prices))
        offer_prices = offer_prices.repeat(rows.shape[1])
        self._constants = offer_prices * model.max_offers - heights + ROUNDING * np.abs(heights)
        self._constants -= self._levels * (1 - np.log(np.where(self._levels > 0, self._levels, 1)))
        multipliers, terms = zip(
            (np.ones(len(slopes)), model.rewards),
            (-slopes, p),
            (-self._levels, cost.log_mgf),
            (-self._variance_prices, cost.chances * (1 - cost.chances)),
            (-offer_prices, np.ones(len(p))),
            strict=True,
        )
        self.knapsacks = FractionalKnapsacks(np.column_stack(multipliers), np.stack(terms), cost.chances)

    def bounds(self, cells: Cells) -> tuple[Floats, Floats]:
        """A bound on the utility, and the multiplier of the tilted mean, each as [row, cell]."""
        gains, mean_prices = self.knapsacks.tangents(cells)
        logs = np.maximum(self._cost.log_lower_line(cells), MINUS_INFINITY)[:, None, :]
        # A line less a line is highest at an end of the cell.
        highest = (gains - self._levels[:, None] * logs).max(axis=0)
        return highest + variance_refund(self._variance_prices, cells) + self._constants[:, None], mean_prices


def _rows_to_try(model: Model, cost: TiltedCost, mean: float, max_mean: float) -> Floats:
    """The levels, the prices of variance, and the slopes and heights of the lines, as [those four, row]."""
    slopes, heights = _lines_under_the_cost(
        model, mean + cost.deviation * (cost.tilt * cost.deviation + np.array(KNOTS)), max_mean
    )
    with_the_rest = [
        (level, level * multiple / (2 * cost.deviation**2), slopes[0], heights[0])
        for level in max(cost.expected_rest, NEGLIGIBLE) * np.exp(LOG_LEVELS)
        for multiple in VARIANCE_MULTIPLES
    ]
    top_score = np.abs(model.values).max()
    alone = [
        (0.0, multiple * max(slope, top_score), slope, height)
        for multiple in (-1, -0.25, 0, 0.25, 1, 4)
        for slope, height in zip(slopes, heights, strict=True)
    ]
    return np.array(with_the_rest + alone).T


def _lines_under_the_cost(model: Model, means: Floats, max_mean: float) -> tuple[Floats, Floats]:
    """Slopes, and heights at 0, of lines in Σp that lie under the expected cost up to `max_mean`.

    They are the cost table's first tangent, its tangents at `means`, and two steeper lines that meet the first at
    `max_mean`, and so lie below it until there.
    """
    costs = model.costs[0]
    knots = np.unique(np.clip(np.append(0, means), 0, len(model) - 1).astype(np.intp))
    slopes = costs[knots + 1] - costs[knots]
    heights = costs[knots] - slopes * knots
    steeper = (np.abs(model.values).max() + abs(slopes[0])) * np.array([1, 4])
    return np.append(slopes, slopes[0] + steeper), np.append(heights, costs[0] - steeper * max_mean)


def _tilt(chances: Floats, tilt: float | Floats) -> Floats:
    return np.minimum(1.0, chances * np.exp(tilt) / (1 + chances * np.expm1(tilt)))
