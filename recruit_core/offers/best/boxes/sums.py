"""The sums over a slate that all but settle its distribution, and boxes of them.

The mean and the variance nearly do so for a large slate. A slate of little variance also depends on whole numbers:
how many are more likely than not to accept, and how many are in real doubt.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.tolerances import MEAN_SLACK

MEAN, VARIANCE, LEAN, FOURTH, LIKELY, UNSURE = range(6)
"""The columns of a box. From `LIKELY` on they count people."""

DOUBTS, OFFERS = slice(UNSURE, -1), -1
"""The unsure, then those of them who are ever more so, and last everyone."""

LEAST_VARIANCE = 1e-9
"""In a ratio to the variance, anyone counts as having this much."""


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

    def split(self, sums: Indices, cuts: Floats) -> "Boxes":
        """The part of each box up to a cut along one of its sums, and then the parts beyond."""
        at, low, high = (np.arange(len(self)), sums), self.low.copy(), self.high.copy()
        high[at] = np.where(sums >= LIKELY, np.floor(cuts), cuts)
        low[at] = high[at] + (sums >= LIKELY)
        return Boxes(self.low, high) + Boxes(low, self.high)


class Sums:
    """Entry [s, i] of `terms` is what someone of chance i adds to sum s.

    Each of the `doubts` counts those whose chances lie within so much of ½. `rings` says how many count each chance.
    """

    def __init__(self, chances: Floats, doubts: tuple[float, ...]) -> None:
        variances, tilts = chances * (1 - chances), 2 * chances - 1
        # Each count lies within the one before, and holds nobody of next to no variance.
        unsure = np.abs(chances - 0.5) < np.minimum.accumulate([0.49, *doubts])[1:, None]
        shapes, self.rings = np.stack([tilts, 2 * tilts**2 - 1]), unsure.sum(axis=0)
        self.terms = np.vstack([chances, variances, variances * shapes, chances > 0.5, unsure, np.ones(len(chances))])
        # Per unit of variance: the lean, the fourth sum, the likely less the mean, and the unsure.
        likely = np.where(chances > 0.5, 1, -1) / np.maximum(chances, 1 - chances)
        ratios = np.vstack([shapes, likely, unsure / np.maximum(variances, LEAST_VARIANCE)])
        self._least, self._most = ratios.min(axis=1), ratios.max(axis=1)

    def everything(self, max_mean: float, max_offers: int) -> Boxes:
        """The one box of all slates within these limits."""
        high = np.full((1, len(self.terms)), float(max_offers))
        low = np.zeros_like(high)
        low[0, LEAN:LIKELY], high[0, :LEAN] = -max_offers, min(max_mean, max_offers) + MEAN_SLACK
        return self.tightened(Boxes(low, high))

    def tightened(self, boxes: Boxes) -> Boxes:
        """The same slates in smaller boxes, since the variance confines the other sums and counts are whole."""
        ends = np.stack([boxes.low, boxes.high])
        least = (ends[..., VARIANCE, None] * self._least).min(axis=0)
        most = (ends[..., VARIANCE, None] * self._most).max(axis=0)
        least[:, LIKELY - LEAN] += boxes.low[:, MEAN]
        most[:, LIKELY - LEAN] += boxes.high[:, MEAN]
        (low, high), slack = ends, MEAN_SLACK * (1 + boxes.high[:, :LEAN].sum(axis=1, keepdims=True))
        low[:, LEAN:OFFERS] = np.maximum(low[:, LEAN:OFFERS], least - slack)
        high[:, LEAN:OFFERS] = np.minimum(high[:, LEAN:OFFERS], most + slack)
        low[:, LIKELY:], high[:, LIKELY:] = np.ceil(low[:, LIKELY:] - slack), np.floor(high[:, LIKELY:] + slack)
        high[:, DOUBTS] = np.minimum.accumulate(high[:, DOUBTS], axis=1)
        low[:, DOUBTS] = np.maximum.accumulate(low[:, DOUBTS][:, ::-1], axis=1)[:, ::-1]
        return Boxes(low, high)
