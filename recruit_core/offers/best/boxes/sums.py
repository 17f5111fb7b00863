"""The sums over a slate that all but settle its distribution, and boxes of them.

The mean and the variance nearly do so for a large slate. A slate of little variance also depends on whole numbers:
how many are more likely than not to accept, and how many are in real doubt.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.tolerances import MEAN_SLACK

MEAN, VARIANCE, LEAN, FOURTH, LIKELY, UNSURE, TOSS_UPS, OFFERS = range(8)
"""The columns of a box. From `LIKELY` on they count people."""


@dataclass(frozen=True, eq=False)
class Boxes:
    """The slates of box b have each sum s from `low[b, s]` to `high[b, s]`."""

    low: Floats
    high: Floats

    def __len__(self) -> int:
        return len(self.low)

    def __getitem__(self, which: Flags | Indices) -> "Boxes":
        return Boxes(self.low[which], self.high[which])

    def __add__(self, other: "Boxes") -> "Boxes":
        return Boxes(np.vstack([self.low, other.low]), np.vstack([self.high, other.high]))

    def halves(self, sums: Indices, cuts: Floats) -> "Boxes":
        """The part of each box up to a cut along one of its sums, and then the parts beyond."""
        at, low, high = (np.arange(len(self)), sums), self.low.copy(), self.high.copy()
        high[at] = np.where(sums >= LIKELY, np.floor(cuts), cuts)
        low[at] = high[at] + (sums >= LIKELY)
        return Boxes(self.low, high) + Boxes(low, self.high)


class Sums:
    """Entry [s, i] of `terms` is what someone of chance i adds to sum s.

    The unsure and the toss-ups are those whose chances lie within the first and the second of `doubts` from ½.
    """

    def __init__(self, chances: Floats, doubts: tuple[float, float]) -> None:
        variances, tilts = chances * (1 - chances), 2 * chances - 1
        # Every toss-up is unsure, and nobody of next to no variance is.
        unsure, toss_ups = (np.abs(chances - 0.5) < min(doubt, doubts[0], 0.49) for doubt in doubts)
        shapes = np.stack([tilts, 2 * tilts**2 - 1])
        self.terms = np.vstack([chances, variances, variances * shapes, chances > 0.5, unsure, toss_ups, 0 * tilts + 1])
        # Per unit of variance: the lean, the fourth sum, the likely less the mean, and the two other counts.
        likely = np.where(chances > 0.5, 1, -1) / np.maximum(chances, 1 - chances)
        ratios = np.vstack([shapes, likely, self.terms[UNSURE:OFFERS] / np.maximum(variances, 1e-9)])
        self._least, self._most = ratios.min(axis=1), ratios.max(axis=1)

    def everything(self, max_mean: float, max_offers: int) -> Boxes:
        """The one box of all slates within these limits."""
        low, high = np.full((1, OFFERS + 1), -float(max_offers)), np.full((1, OFFERS + 1), float(max_offers))
        low[0, :LEAN], low[0, LIKELY:], high[0, :LEAN] = 0, 0, min(max_mean, max_offers) + MEAN_SLACK
        return self.tightened(Boxes(low, high))

    def tightened(self, boxes: Boxes) -> Boxes:
        """The same slates in smaller boxes, since the variance confines the other sums and counts are whole."""
        ends = np.stack([boxes.low, boxes.high])
        least, most = (ends[..., VARIANCE, None] * ratios for ratios in (self._least, self._most))
        least, most = least.min(axis=0), most.max(axis=0)
        least[:, LIKELY - LEAN] += boxes.low[:, MEAN]
        most[:, LIKELY - LEAN] += boxes.high[:, MEAN]
        (low, high), slack = ends, MEAN_SLACK * (1 + boxes.high[:, :LEAN].sum(axis=1, keepdims=True))
        low[:, LEAN:OFFERS] = np.maximum(low[:, LEAN:OFFERS], least - slack)
        high[:, LEAN:OFFERS] = np.minimum(high[:, LEAN:OFFERS], most + slack)
        low[:, LIKELY:], high[:, LIKELY:] = np.ceil(low[:, LIKELY:] - slack), np.floor(high[:, LIKELY:] + slack)
        high[:, TOSS_UPS] = np.minimum(high[:, TOSS_UPS], high[:, UNSURE])
        low[:, UNSURE] = np.maximum(low[:, TOSS_UPS], low[:, UNSURE])
        return Boxes(low, high)
