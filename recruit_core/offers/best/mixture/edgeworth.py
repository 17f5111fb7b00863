"""A floor under E[f(N)] for any table f, from the mean, the variance and the lean of independent replies.

It is the first term of Edgeworth's expansion, with its error bounded at each frequency (docs/proof.md, "The floor
from three moments").
"""

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.offers.best.lagrangian.tilting import bernstein_bound
from recruit_core.offers.best.tolerances import SERIES_ROUNDING

# They set how far the series reaches beyond the means. What lies outside is bounded whatever they are.
_DEVIATIONS, _SPARE = 7.0, 12


class Series:
    """On whole numbers from `start`, for one `period`, a table as a parabola plus waves: Σ Re[amplitude·e^(iωu)].

    u counts from `start`. Elsewhere the sum exceeds the table by at most `excess`, and in that window by `rounding`.
    """

    def __init__(self, table: Floats, start: int, period: int) -> None:
        places = np.arange(len(table)) - start
        bends = np.diff(table, 2) if len(table) > 2 else np.zeros(1)
        # The table's second differences, repeated, are a constant plus waves. Summing twice gives the rest.
        spectrum = np.fft.rfft(bends[np.clip(start + np.arange(period) - 1, 0, len(bends) - 1)])
        self.omega = 2 * np.pi * np.arange(1, len(spectrum)) / period
        waves = spectrum[1:] / (-4 * np.sin(self.omega / 2) ** 2)
        self.amplitudes, self.square = 2 * waves / period, spectrum[0].real / (2 * period)
        rest = table - np.fft.irfft(np.append(0, waves), period)[places % period] - self.square * places**2.0
        within = (places >= 0) & (places < period)
        first, last = np.flatnonzero(within)[[0, -1]]
        self.slope = (rest[last] - rest[first]) / max(last - first, 1)
        self.height = rest[first] - self.slope * places[first]
        above = self.height + self.slope * places - rest
        size = np.abs(table[within]).max() + np.abs(self.amplitudes).sum() + abs(self.square) * period**2
        self.excess, self.rounding = max(above.max(), 0.0), max(above[within].max(), 0.0) + SERIES_ROUNDING * size


def floors(table: Floats, means: Floats, variances: Floats, chances: Floats, slopes: Floats) -> Floats:
    """Entry [a, b] lies under E[table[N]] less `slopes` times the three moments of N.

    That holds for any replies with some of these `chances` whose mean is from means[a] to means[a + 1], and whose
    variance is from variances[b] to variances[b + 1]. Both are evenly spaced, and no mean is beyond the table.
    """
    low, high = variances[:-1], variances[1:]
    leans = np.multiply.outer(2 * np.array([chances.min(), chances.max()]) - 1, np.stack([low, high]))
    leans = np.stack([leans[0].min(axis=0), leans[1].max(axis=0)])
    margin = int(_DEVIATIONS * np.sqrt(high[-1])) + _SPARE
    start = int(means[0]) - margin
    series = Series(table, start, (int(means[-1]) + 1 + margin - start + 1) | 1)
    omega, places = series.omega, means - start

    # The modulus is exp(−variance·decay), and the phase mean·ω + lean·drift, each within a radius.
    slowest, fastest = 1 - np.cos(omega), -4 * np.log(np.cos(omega / 2))
    least, most = omega - np.sin(omega), 4 * np.tan(omega / 2) - 2 * omega
    decay, drift = (slowest + fastest) / 2, (least + most) / 2
    largest, middling = np.exp(-np.outer(low, slowest)), np.exp(-np.outer(low, decay))
    turn = np.outer(np.abs(leans).max(axis=0), drift)
    errors = largest * np.outer(high, decay - slowest) + middling * (np.outer(high, most - drift) + turn**2 / 2)
    # Within a bin, a function lies at most its second derivative times width²/8 below its corners, each way.
    width, height = means[1] - means[0], variances[1] - variances[0]
    errors += middling * (1 + turn) * ((omega * width) ** 2 + (decay * height) ** 2) / 8
    # A wave whose expansion is worse than none is bounded by its size alone.
    kept = errors < largest
    lost = np.minimum(errors, largest) @ np.abs(series.amplitudes) + max(series.square, 0) * width**2 / 4
    lost += series.rounding + series.excess * bernstein_bound(np.array(float(margin)), high)

    # The axes are [end of the leans, end of the bin's variances, mean, bin].
    waves = series.amplitudes * np.exp(1j * np.outer(places, omega))
    ends = np.stack([low, high])
    moduli = (np.exp(-ends[..., None] * decay) * kept).swapaxes(1, 2)
    parabola = series.height + series.slope * places + series.square * places**2 - slopes[0] * means
    corners = waves.real @ moduli + parabola[:, None] + (series.square - slopes[1]) * ends[:, None]
    corners = (corners + leans[:, None, None] * (-(waves.imag * drift) @ moduli - slopes[2])).min(axis=(0, 1))
    expanded = np.minimum(corners[:-1], corners[1:]) - lost

    # A line under the table is a floor too, and the better one where the table hardly bends.
    charged = (slopes[1] * ends).max(axis=0) + (slopes[2] * leans).max(axis=0) + series.rounding
    for slope in (slopes[0], 0.0):
        line = (table - slope * np.arange(len(table))).min() + (slope - slopes[0]) * means
        expanded = np.maximum(expanded, np.minimum(line[:-1], line[1:])[:, None] - charged)
    return expanded
