"""A floor under E[f(N)] for any table f, from the mean, the variance and the lean of independent replies.

The *lean* is ℓ = Σ p(1 − p)(2p − 1), which is minus the third cumulant. The table need not be convex.

- On a window of counts, f is exactly a parabola plus finitely many waves. The parabola's expectation follows from the
  mean μ and the variance v. Outside the window that sum exceeds f by a known amount at most, and Bernstein's inequality
  bounds the chance of being there.
- By the facts in `fourier.py`, the characteristic function φ has −ln|φ|/v between 1 − cos ω and −4·ln cos(ω/2). One
  candidate's phase, less pω, is their lean times a number between ω − sin ω and 4·tan(ω/2) − 2ω.
- So with d and b the middles of those ranges, φ is near e^(iμω − vd)·(1 + iℓb), the first term of Edgeworth's
  expansion. Its error is at most v times each half-range, plus (ℓb)²/2, each times a bound on the modulus. Where that
  is worse than |φ| itself, the wave is bounded by its size alone.

The expansion is linear in ℓ, which the lowest and highest chances confine. Over a bin of μ and v it lies above its
least corner, less width²/8 times a bound on the second derivative, each way. A line under f is a floor too, and the
higher is taken.
"""

from functools import partial

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.tolerances import SERIES_ROUNDING, Tuned
from recruit_core.offers.best.tools.fourier import bernstein_bound, decay_rates

DEVIATIONS: Tuned[float] = 7.0
"""How many standard deviations a series reaches beyond the means. What lies outside is bounded in any case."""

SPARE_COUNTS: Tuned[int] = 12
"""How many counts further it reaches."""


class Series:
    """A table as a parabola plus waves: height + slope·u + square·u² + Σ Re[amplitude·e^(iωu)], with u = count − start.

    Any axes before the count run over tables, each with its own start, and every attribute but `omega` has them too.

    Args:
        table: The values, as [..., count].
        start: The first count of the window.
        period: The length of the window; odd.

    Attributes:
        rounding: The most by which the series exceeds the table within the window.
        excess: The most by which it does so anywhere.
    """

    def __init__(self, table: Floats, start: Indices | int, period: int) -> None:
        at = partial(np.take_along_axis, axis=-1)
        start = np.asarray(start)[..., None]
        size = table.shape[-1]
        places = np.arange(size) - start
        bends = np.diff(table, 2) if size > 2 else 0 * table[..., :1]
        # The table's second differences, repeated, are a constant plus waves. Summing twice gives the rest.
        spectrum = np.fft.rfft(at(bends, np.clip(start + np.arange(period) - 1, 0, bends.shape[-1] - 1)))
        self.omega = 2 * np.pi * np.arange(1, spectrum.shape[-1]) / period
        waves = spectrum[..., 1:] / (-4 * np.sin(self.omega / 2) ** 2)
        self.amplitudes = 2 * waves / period
        square = spectrum[..., :1].real / (2 * period)
        summed = np.fft.irfft(np.concatenate([0 * square, waves], axis=-1), period)
        rest = table - at(summed, places % period) - square * places**2.0
        first = np.maximum(start, 0)
        last = np.minimum(start + period, size) - 1
        slope = (at(rest, last) - at(rest, first)) / np.maximum(last - first, 1)
        height = at(rest, first) - slope * (first - start)
        self.height = height[..., 0]
        self.slope = slope[..., 0]
        self.square = square[..., 0]

        above = height + slope * places - rest
        within = (places >= 0) & (places < period)
        scale = np.abs(table * within).max(axis=-1) + np.abs(self.amplitudes).sum(axis=-1)
        self.excess = above.max(axis=-1, initial=0.0)
        self.rounding = (above * within).max(axis=-1, initial=0.0)
        self.rounding += SERIES_ROUNDING * (scale + np.abs(self.square) * period**2)


def floors(tables: Floats, means: Floats, variances: Floats, chances: Floats, slopes: Floats) -> Floats:
    """For each year and bin, a floor under the expected entry of the year's table, less a plane in the three moments.

    The years share nothing but the length of the series, which is the longest that any needs.

    Args:
        tables: The values, as [year, count].
        means: The even edges of the bins of the mean, as [year, edge]. None is beyond the table.
        variances: The even edges of the bins of the variance, as [year, edge].
        chances: Those that the replies may have, as [year, position].
        slopes: The plane, as [moment, year].

    Returns:
        The floors, as [year, bin of the mean, bin of the variance].
    """
    low = variances[:, :-1]
    high = variances[:, 1:]
    ends = np.stack([low, high])
    mean_slope, variance_slope, lean_slope = slopes[..., None]
    least_lean = ((2 * chances.min(axis=1, keepdims=True) - 1) * ends).min(axis=0)
    most_lean = ((2 * chances.max(axis=1, keepdims=True) - 1) * ends).max(axis=0)
    leans = np.stack([least_lean, most_lean])
    margins = (DEVIATIONS * np.sqrt(high[:, -1:])).astype(np.intp) + SPARE_COUNTS
    starts = means[:, :1].astype(np.intp) - margins
    series = Series(tables, starts[:, 0], int((means[:, -1:].astype(np.intp) + 1 + margins - starts + 1).max()) | 1)
    omega = series.omega
    square = series.square[:, None]
    rounding = series.rounding[:, None]

    # The modulus is exp(−variance·decay), and the phase mean·ω + lean·drift, each within a radius.
    slowest, fastest = decay_rates(omega)
    decay = (slowest + fastest) / 2
    most_drift = 4 * np.tan(omega / 2) - 2 * omega
    drift = (omega - np.sin(omega) + most_drift) / 2
    moduli = np.exp(-variances[..., None] * decay)
    largest = np.exp(-low[..., None] * slowest)
    middling = moduli[:, :-1]
    turn = np.abs(leans).max(axis=0)[..., None] * drift
    errors = largest * high[..., None] * (decay - slowest)
    errors += middling * (high[..., None] * (most_drift - drift) + turn**2 / 2)
    # Within a bin, a function lies at most its second derivative times width²/8 below its corners, each way.
    width = np.diff(means[:, :2])
    height = np.diff(variances[:, :2])
    errors += middling * (1 + turn) * ((omega * width) ** 2 + (decay * height) ** 2)[:, None] / 8
    # A wave whose expansion is worse than none is bounded by its size alone.
    is_expanded = errors < largest
    lost = np.einsum("ybw,yw->yb", np.minimum(errors, largest), np.abs(series.amplitudes))
    lost += np.maximum(square, 0) * width**2 / 4
    lost += rounding + series.excess[:, None] * bernstein_bound(margins.astype(float), high)

    # The axes are [end of the bin's variances, year, mean, bin]. What is linear in the lean is least at an end.
    places = means - starts
    waves = series.amplitudes[:, None] * np.exp(1j * places[..., None] * omega)
    moduli = (np.stack([middling, moduli[:, 1:]]) * is_expanded).swapaxes(2, 3)
    parabola = series.height[:, None] + series.slope[:, None] * places + square * places**2 - mean_slope * means
    corners = waves.real.copy() @ moduli + parabola[..., None] + ((square - variance_slope) * ends)[:, :, None]
    per_lean = -(waves.imag * drift) @ moduli - lean_slope[:, None]
    corners = (corners + np.minimum(least_lean[:, None] * per_lean, most_lean[:, None] * per_lean)).min(axis=0)
    found = np.minimum(corners[:, :-1], corners[:, 1:]) - lost[:, None]

    # A line under the table is a floor too, and the better one where the table hardly bends.
    charged = (variance_slope * ends).max(axis=0) + (lean_slope * leans).max(axis=0) + rounding
    for slope in (mean_slope, 0.0):
        line = (tables - slope * np.arange(tables.shape[1])).min(axis=1, keepdims=True) + (slope - mean_slope) * means
        found = np.maximum(found, np.minimum(line[:, :-1], line[:, 1:])[..., None] - charged[:, None])
    return found
