"""A floor under E[f(N)] for any table f, from the mean, the variance and the lean of independent replies.

It is the first term of Edgeworth's expansion, with its error bounded at each frequency (docs/proof.md, "The floor
from three moments").
"""

from functools import partial

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.lagrangian.tilting import bernstein_bound
from recruit_core.offers.best.tolerances import SERIES_ROUNDING

# They set how far the series reaches beyond the means. What lies outside is bounded whatever they are.
_DEVIATIONS, _SPARE = 7.0, 12


class Series:
    """On whole numbers from `start`, for one `period`, a table as a parabola plus waves: Σ Re[amplitude·e^(iωu)].

    u counts from `start`. Elsewhere the sum exceeds the table by at most `excess`, and in that window by `rounding`.
    Any axes before the count run over tables, each with its own start, and every field but `omega` has them too.
    """

    def __init__(self, table: Floats, start: Indices | int, period: int) -> None:
        start, size = np.asarray(start)[..., None], table.shape[-1]
        places, at = np.arange(size) - start, partial(np.take_along_axis, axis=-1)
        bends = np.diff(table, 2) if size > 2 else 0 * table[..., :1]
        # The table's second differences, repeated, are a constant plus waves. Summing twice gives the rest.
        spectrum = np.fft.rfft(at(bends, np.clip(start + np.arange(period) - 1, 0, bends.shape[-1] - 1)))
        self.omega = 2 * np.pi * np.arange(1, spectrum.shape[-1]) / period
        waves = spectrum[..., 1:] / (-4 * np.sin(self.omega / 2) ** 2)
        self.amplitudes, square = 2 * waves / period, spectrum[..., :1].real / (2 * period)
        summed = np.fft.irfft(np.concatenate([0 * square, waves], axis=-1), period)
        rest = table - at(summed, places % period) - square * places**2.0
        within = (places >= 0) & (places < period)
        first, last = np.maximum(start, 0), np.minimum(start + period, size) - 1
        slope = (at(rest, last) - at(rest, first)) / np.maximum(last - first, 1)
        height = at(rest, first) - slope * (first - start)
        above = height + slope * places - rest
        self.height, self.slope, self.square = height[..., 0], slope[..., 0], square[..., 0]
        scale = np.abs(table * within).max(axis=-1) + np.abs(self.amplitudes).sum(axis=-1)
        self.excess = above.max(axis=-1, initial=0.0)
        self.rounding = (above * within).max(axis=-1, initial=0.0)
        self.rounding += SERIES_ROUNDING * (scale + np.abs(self.square) * period**2)


def floors(tables: Floats, means: Floats, variances: Floats, chances: Floats, slopes: Floats) -> Floats:
    """Entry [y, a, b] lies under E[tables[y, N]] less `slopes[:, y]` times the three moments of N.

    That holds for any replies with some of `chances[y]` whose mean is from means[y, a] to means[y, a + 1], and whose
    variance is from variances[y, b] to variances[y, b + 1]. Both are evenly spaced, and no mean is beyond the table.
    The years share nothing but the length of the series, which is the longest that any needs.
    """
    low, high = variances[:, :-1], variances[:, 1:]
    ends, slopes = np.stack([low, high]), slopes[..., None]
    lowest, highest = chances.min(axis=1, keepdims=True), chances.max(axis=1, keepdims=True)
    leans = np.stack([((2 * lowest - 1) * ends).min(axis=0), ((2 * highest - 1) * ends).max(axis=0)])
    margins = (_DEVIATIONS * np.sqrt(high[:, -1:])).astype(np.intp) + _SPARE
    starts = means[:, :1].astype(np.intp) - margins
    series = Series(tables, starts[:, 0], int((means[:, -1:].astype(np.intp) + 1 + margins - starts + 1).max()) | 1)
    omega, places, square, rounding = series.omega, means - starts, series.square[:, None], series.rounding[:, None]

    # The modulus is exp(−variance·decay), and the phase mean·ω + lean·drift, each within a radius.
    slowest, fastest = 1 - np.cos(omega), -4 * np.log(np.cos(omega / 2))
    least, most = omega - np.sin(omega), 4 * np.tan(omega / 2) - 2 * omega
    decay, drift = (slowest + fastest) / 2, (least + most) / 2
    moduli = np.exp(-variances[..., None] * decay)
    largest, middling = np.exp(-low[..., None] * slowest), moduli[:, :-1]
    turn = np.abs(leans).max(axis=0)[..., None] * drift
    errors = largest * high[..., None] * (decay - slowest) + middling * (high[..., None] * (most - drift) + turn**2 / 2)
    # Within a bin, a function lies at most its second derivative times width²/8 below its corners, each way.
    width, height = np.diff(means[:, :2]), np.diff(variances[:, :2])
    errors += middling * (1 + turn) * ((omega * width) ** 2 + (decay * height) ** 2)[:, None] / 8
    # A wave whose expansion is worse than none is bounded by its size alone.
    kept = errors < largest
    lost = np.einsum("ybw,yw->yb", np.minimum(errors, largest), np.abs(series.amplitudes))
    lost += np.maximum(square, 0) * width**2 / 4
    lost += rounding + series.excess[:, None] * bernstein_bound(margins.astype(float), high)

    # The axes are [end of the bin's variances, year, mean, bin]. What is linear in the lean is least at an end.
    waves = series.amplitudes[:, None] * np.exp(1j * places[..., None] * omega)
    moduli = (np.stack([middling, moduli[:, 1:]]) * kept).swapaxes(2, 3)
    parabola = series.height[:, None] + series.slope[:, None] * places + square * places**2 - slopes[0] * means
    corners = waves.real.copy() @ moduli + parabola[..., None] + ((square - slopes[1]) * ends)[:, :, None]
    per_lean = -(waves.imag * drift) @ moduli - slopes[2, :, None]
    corners = (corners + np.minimum(*(lean[:, None] * per_lean for lean in leans))).min(axis=0)
    expanded = np.minimum(corners[:, :-1], corners[:, 1:]) - lost[:, None]

    # A line under the table is a floor too, and the better one where the table hardly bends.
    charged = (slopes[1] * ends).max(axis=0) + (slopes[2] * leans).max(axis=0) + rounding
    for slope in (slopes[0], 0.0):
        line = (tables - slope * np.arange(tables.shape[1])).min(axis=1, keepdims=True) + (slope - slopes[0]) * means
        expanded = np.maximum(expanded, np.minimum(line[:, :-1], line[:, 1:])[..., None] - charged[:, None])
    return expanded
