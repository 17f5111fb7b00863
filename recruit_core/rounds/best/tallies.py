"""The rows of the exact programme with areas: how many have accepted in all, and in each area."""

import math
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import memory
from recruit_core.rounds.pool import Pool

STEEPEST_LINE = 100
"""Taking a steeper line out of the costs, in top scores, would cancel digits that a proof needs."""

_TIE = 1e-13
_BYTES_TO_LIST_A_COUNT = 64
# Tallies are listed for every pool that is sized, so that must be quick as well as fit.
_SHARE_FOR_LISTING = 0.3


@dataclass(frozen=True, eq=False)
class Tallies:
    """Where an area's cost goes on as a line, that line is charged to the scores, and higher counts share a row.

    Attributes:
        tops, slopes: Each area's last count, and the line's slope.
        codes: A number for each row, ascending.
        totals, costs: Each row's count in all, and what it costs at the end.
        after: Entry [a, row] is the row that an acceptance in area a leads to. Where none can come, it is any row.
    """

    tops: Indices
    slopes: Floats
    codes: Indices
    totals: Indices
    costs: Floats
    after: Indices

    @classmethod
    def of(cls, pool: Pool) -> "Tallies":
        """Every tally that the pool can reach."""
        assert pool.areas
        tops, slopes, sizes = _lines(pool)
        grid = np.arange(_strides(tops, pool.cap)[0] * (tops[0] + 1))
        counts, totals = grid[:, None] // _strides(tops, pool.cap) % (tops + 1), grid % (pool.cap + 1)
        possible = (counts.sum(axis=1) <= totals) & (totals <= np.where(counts == tops, sizes, counts).sum(axis=1))
        codes, counts, totals = np.flatnonzero(possible), counts[possible], totals[possible]
        costs = pool.costs[totals] + (pool.areas.costs[np.arange(len(tops)), counts] - slopes * counts).sum(axis=1)
        known = cls(tops, slopes, codes, totals, costs, codes)
        after = [known.rows(counts + one, totals + 1) for one in np.eye(len(tops), dtype=np.intp)]
        return cls(tops, slopes, codes, totals, costs, np.array(after))

    def rows(self, counts: Indices, totals: Indices) -> Indices:
        """The row for each of these counts [state, area] and totals."""
        most = int(self.totals.max())
        codes = np.minimum(counts, self.tops) @ _strides(self.tops, most) + np.minimum(totals, most)
        return np.minimum(np.searchsorted(self.codes, codes), len(self.codes) - 1)


def count_tallies(pool: Pool) -> int | None:
    """How many rows there are; None if even listing them would take too much of the memory budget."""
    tops = _lines(pool)[0]
    counts = math.prod((tops + 1).tolist()) * (pool.cap + 1) * len(tops)
    if counts * _BYTES_TO_LIST_A_COUNT > _SHARE_FOR_LISTING * memory.BUDGET:
        return None
    return len(Tallies.of(pool).codes)


def _strides(tops: Indices, most: int) -> Indices:
    """What an acceptance in each area adds to a code, whose last digit is the total."""
    return np.cumprod(np.append(most + 1, tops[:0:-1] + 1))[::-1]


def _lines(pool: Pool) -> tuple[Indices, Floats, Indices]:
    assert pool.areas
    sizes = np.minimum(np.bincount(pool.areas.groups, minlength=len(pool.areas)), pool.cap)
    tops, slopes = sizes.copy(), np.zeros(len(sizes))
    for area, size in enumerate(sizes.tolist()):
        steps = np.diff(pool.areas.costs[area, : size + 1])
        if size and abs(steps[-1]) <= STEEPEST_LINE * np.abs(pool.values).max():
            bent = np.flatnonzero(np.abs(steps - steps[-1]) > _TIE * abs(steps[-1]))
            tops[area], slopes[area] = bent.max(initial=-1) + 1, steps[-1]
    return tops, slopes, sizes
