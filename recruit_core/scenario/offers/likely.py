"""The range that the class falls in, in eight years of ten."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

_TAIL = 0.1 + 1e-12


@dataclass(frozen=True)
class LikelyRange:
    """From `low` to `high` accept with this `chance`. Counts are whole, so it is 80% or more."""

    low: int
    high: int
    chance: float

    @property
    def ends(self) -> str:
        """`24 to 35`, for a table."""
        return f"{self.low:,}" + f" to {self.high:,}" * (self.high > self.low)

    @property
    def words(self) -> str:
        """`between 24 and 35 in eight years of ten`."""
        size = f"between {self.low:,} and {self.high:,}" if self.high > self.low else f"exactly {self.low:,}"
        return f"{size} in {'at least ' * (self.chance >= 0.85)}eight years of ten"


def likely_range(pmf: Sequence[float]) -> LikelyRange:
    """The narrowest range that leaves at most a tenth of the years on either side."""
    low = sum(tail <= _TAIL for tail in accumulate(pmf))
    high = len(pmf) - 1 - sum(tail <= _TAIL for tail in accumulate(reversed(pmf)))
    return LikelyRange(low, high, min(1.0, sum(pmf[low : high + 1])))
