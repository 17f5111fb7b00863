"""For each box, a sum over the slate that lies under its expected cost (docs/solver.md, "Boxes").

As in `edgeworth.py`, each year's cost is a parabola plus waves, less a known amount. Each floor below is a constant
plus a sum over the slate, and so is their total.

- The parabola's expectation is linear in that year's mean and variance, but for the square of the mean, which lies
  above any tangent.
- A wave's expectation is Re[A·e^L], where L = Σ ln(1 − q + q·e^(iω)) is a sum over the slate. So its two parts have
  ranges over the box. Re L is also at most −(1 − cos ω) times the year's variance, less a known amount for each member
  of a ring.
- Let L₀ be the middle of the ranges, δ = L − L₀, and Re δ ≤ r. Then e^δ − 1 − δ = δ²·∫(1 − s)·e^(sδ) ds from 0 to 1,
  and e^(sr) lies under its chord, so that is at most |δ|²·(2 + e^r)/6 in size. The wave's tangent, less |A·e^L₀| times
  this, is a floor.
- So is the wave's least value over the ranges, and so is minus its largest size. Each wave takes one of the three.
- A tangent of the year's cost table is a floor too. A year takes that in place of all its series if it matters little,
  or if the tangent is higher in the middle of the box.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Floats
from recruit_core.offers.best.tolerances import NEGLIGIBLE, ROUNDING, Tuned
from recruit_core.offers.best.tools.boxes.sums import DOUBTS, LEAST_VARIANCE, MEAN, VARIANCE, Boxes, Ranges, Sums
from recruit_core.offers.best.tools.edgeworth import Series
from recruit_core.offers.best.tools.fourier import bernstein_bound
from recruit_core.offers.best.tools.knapsacks import dantzig_bound

MOST_WAVES: Tuned[int] = 1_500
"""The most waves, over all years, that get a tangent. The others are bounded by their size."""

DEVIATIONS: Tuned[float] = 6
"""How many standard deviations a year's series reaches beyond the highest mean. It gets eight more counts too."""

_MOST_WAVES_TIMES_CHANCES = 1_000_000
# The variances at which the waves that get no tangent are added up.
_VARIANCES = np.append(0.0, np.geomspace(0.05, 2000, 80))


class Planes(NamedTuple):
    """No slate of a box costs less than its height plus a charge for each member.

    Attributes:
        heights: One for each box.
        charges: As [box, chance].
        blame: About how much of the slack is due to the width of each sum, as [box, sum].
    """

    heights: Floats
    charges: Floats
    blame: Floats


class Slates(NamedTuple):
    """The slates that a plane must hold for.

    Attributes:
        people: How many there are of each chance.
        max_mean: The highest Σp.
        max_offers: The most members.
        variance: That of the slates for which the planes should be tight.
    """

    people: Floats
    max_mean: float
    max_offers: int
    variance: float


class Tangents(NamedTuple):
    """A floor under each wave's expectation: its height, plus its slopes times the two parts of its exponent.

    Attributes:
        heights: As [box, wave].
        slopes: As [box, the real parts and then the imaginary ones].
        at_centre: The floor in the middle of the ranges, as [box, wave].
        losses: About how far it falls short there, as [box, wave].
        prices: The loss for each unit of a part's radius, laid out like the slopes.
    """

    heights: Floats
    slopes: Floats
    at_centre: Floats
    losses: Floats
    prices: Floats


def wave_tangents(
    amplitudes: NDArray[np.complex128], lowest: Floats, highest: Floats, turn: Floats, sway: Floats
) -> Tangents:
    """Floors under Re[amplitude·e^L]: the tangent in the middle, or else the least value, if that is higher there.

    Args:
        amplitudes: One for each wave.
        lowest: The least that Re L can be, as [box, wave].
        highest: The most that it can be.
        turn: The middle of the range of Im L.
        sway: The radius of that range.
    """
    sizes = np.abs(amplitudes)
    middle = (highest + lowest) / 2
    reach = (highest - lowest) / 2
    largest = sizes * np.exp(highest)
    middling = sizes * np.exp(middle)
    phase = turn + np.angle(amplitudes)
    away = phase - 2 * np.pi * np.rint(phase / (2 * np.pi))
    real = middling * np.cos(away)
    imaginary = middling * np.sin(away)
    cosine = np.cos(np.minimum(np.abs(away) + sway, np.pi))
    least = cosine * np.where(cosine < 0, largest, sizes * np.exp(lowest))
    # |e^δ − 1 − δ| ≤ |δ|²·(2 + e^r)/6, if Re δ ≤ r.
    squared = reach**2 + sway**2
    errors = squared * (2 * middling + largest) / 6
    touches = real - errors > least
    losses = np.minimum(errors, largest * np.minimum(np.sqrt(squared), 1))
    return Tangents(
        heights=np.where(touches, real * (1 - middle) + imaginary * turn - errors, least),
        slopes=np.hstack([real * touches, -imaginary * touches]),
        at_centre=np.maximum(real - errors, least),
        losses=losses,
        prices=np.hstack([reach, sway]) * np.tile(losses / (squared + 1e-300), 2),
    )


class ExpectedCost:
    """The expected cost over some years, in a form that gives a plane for any box.

    Args:
        costs: The tables times the chances of their years, as [year, count].
        chances: What each distinct chance of the `sums` becomes, as [year, chance].
        sums: Those that the boxes confine.
        slates: Those that the planes must hold for.
    """

    def __init__(self, costs: Floats, chances: Floats, sums: Sums, slates: Slates) -> None:
        costs = costs[:, : slates.max_offers + 1]
        series, lost = zip(*(_expand(*year, sums, slates) for year in zip(costs, chances, strict=True)), strict=True)
        self._heights = np.array([year.height for year in series]) - lost
        self._slopes = np.array([year.slope for year in series])
        self._squares = np.array([max(year.square, 0) for year in series])
        self._spare_variance = slates.max_offers * LEAST_VARIANCE
        # The line with each step's slope that just stays under the table, which rounding may have bent.
        counts = np.arange(costs.shape[1])
        self._steps = np.diff(costs)
        bent = np.maximum(-np.diff(self._steps), 0).sum(axis=1, keepdims=True) * len(counts)
        self._lines = costs[:, :-1] - self._steps * counts[:-1] - bent - ROUNDING * np.abs(costs[:, :-1])
        self._choose_waves(series, chances, sums, slates)

    def _choose_waves(self, series: tuple[Series, ...], chances: Floats, sums: Sums, slates: Slates) -> None:
        """Prepare tangents for the waves that matter most, and add up the sizes of the others."""
        variances = sums.terms[VARIANCE]
        yearly_variances = chances * (1 - chances)
        year_of = np.repeat(np.arange(len(series)), [len(year.omega) for year in series])
        omega = np.concatenate([year.omega for year in series])
        amplitudes = np.concatenate([year.amplitudes for year in series])
        # The modulus is at most exp(−(1 − cos ω)·variance), and a year's variance at least a share of the usual one.
        varies = variances > LEAST_VARIANCE
        decay = (1 - np.cos(omega)) * (yearly_variances[:, varies] / variances[varies]).min(axis=1, initial=1)[year_of]
        sizes = np.abs(amplitudes) * np.exp(-decay * slates.variance / 2)
        order = np.argsort(-sizes, kind="stable")
        needed = int(np.count_nonzero(np.cumsum(sizes[order][::-1]) > 1e-5 * sizes.sum()))
        kept, others = np.split(order, [min(needed, _MOST_WAVES_TIMES_CHANCES // len(variances), MOST_WAVES)])
        in_year = (year_of[:, None] == np.arange(len(series))).astype(float)
        self._others = (np.exp(-np.outer(_VARIANCES, decay[others])) * np.abs(amplitudes[others])) @ in_year[others]
        self._amplitudes = amplitudes[kept]
        self._in_year = in_year[kept]

        # The further sums: both parts of each wave's exponent, and each year's mean and variance.
        logs = np.log(1 + chances[year_of[kept]] * np.expm1(1j * omega[kept, None]))
        self._amounts = np.vstack([logs.real, logs.imag, chances, yearly_variances])
        self._largest_totals = np.abs(self._amounts).max(axis=1) * slates.max_offers + 1
        at_one = np.concatenate([0 * omega[kept], omega[kept], np.repeat([1.0, 0.0], len(chances))])
        self._ranges = Ranges(self._amounts, at_one, sums, slates.max_offers)
        # Whoever is unsure takes more off the modulus than their variance says, and the more so the further in.
        beyond = logs.real + np.outer(decay[kept], variances)
        by_ring = [beyond[:, ring > 0].max(axis=1) if ring.any() else 0 * decay[kept] for ring in sums.terms[DOUBTS]]
        self._decays = np.minimum(np.vstack([-decay[kept], np.diff(by_ring, axis=0, prepend=0)]), 0)

    def __len__(self) -> int:
        """The further sums that each box takes."""
        return len(self._amounts)

    def planes(self, boxes: Boxes) -> Planes:
        """A plane for each of the boxes."""
        ends = np.cumsum([len(self._amplitudes), len(self._amplitudes), len(self._squares)])
        centres, radii = self._ranges.within(boxes)
        decay, turn, means, variances = np.hsplit(centres, ends)
        decay_radius, sway, mean_radius, _ = np.hsplit(radii, ends)
        least_variance = np.maximum(boxes.low[:, VARIANCE] - self._spare_variance, 0)
        fewest = np.column_stack([least_variance, boxes.low[:, DOUBTS]])
        highest = np.minimum(decay + decay_radius, fewest @ self._decays)
        waves = wave_tangents(self._amplitudes, np.minimum(decay - decay_radius, highest), highest, turn, sway)
        other_waves = self._size_of_other_waves(least_variance)
        # E[N²] is the variance plus the square of the mean, and that square lies above its tangent.
        heights = self._heights - other_waves - self._squares * means**2
        slopes = self._slopes + 2 * self._squares * means
        series_at_centre = heights + slopes * means + self._squares * variances + waves.at_centre @ self._in_year

        knots = (np.arange(len(self._squares)), np.clip(means, 0, self._steps.shape[1] - 1).astype(np.intp))
        line_lead = self._lines[knots] + self._steps[knots] * means - series_at_centre
        by_series = line_lead < 0
        heights = np.where(by_series, heights + waves.heights @ self._in_year, self._lines[knots])
        slopes = np.where(by_series, slopes, self._steps[knots])
        slopes = np.hstack([waves.slopes * np.tile(by_series @ self._in_year.T, 2), slopes, self._squares * by_series])

        # A year that has its line is blamed for only a part of what its series would lose, but for a fifth at least.
        shares = np.clip(1 - line_lead / (waves.losses @ self._in_year + NEGLIGIBLE), 0.2, 1)
        wave_prices = waves.prices * np.tile(shares @ self._in_year.T, 2)
        blame = self._ranges.blame(boxes, np.hstack([wave_prices, shares * self._squares * mean_radius, 0 * shares]))
        blame[:, VARIANCE] += (shares * (other_waves - self._size_of_other_waves(boxes.high[:, VARIANCE]))).sum(axis=1)
        rounding = ROUNDING * np.abs(slopes) @ self._largest_totals
        return Planes(heights.sum(axis=1) - rounding, slopes @ self._amounts, blame)

    def _size_of_other_waves(self, variances: Floats) -> Floats:
        """The most that the waves without a tangent add up to, as [box, year], at each box's variance or more."""
        return self._others[np.searchsorted(_VARIANCES, variances, side="right") - 1]


def _expand(table: Floats, chances: Floats, sums: Sums, slates: Slates) -> tuple[Series, float]:
    """One year's series, and the most by which its expectation can exceed the table's."""
    usual = sums.terms[MEAN] * slates.people
    mean = dantzig_bound(chances * slates.people, usual, slates.max_mean)
    variance = dantzig_bound(chances * (1 - chances) * slates.people, usual, slates.max_mean)
    period = max(min(int(mean + DEVIATIONS * np.sqrt(variance)) + 9, len(table)), 3) | 1
    series = Series(table, 0, period)
    beyond = float(bernstein_bound(np.array(max(period - mean, 1e-9)), np.array(variance)))
    # A parabola that opens downwards, by rounding, is left out and paid for in full.
    lost = series.rounding + series.excess * min(beyond, 1) - np.minimum(series.square, 0) * len(table) ** 2
    return series, float(lost)
