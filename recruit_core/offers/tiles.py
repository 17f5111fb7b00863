"""Rules out whole tiles of a table of slates, so that `exhaustive` scores only those that could be the best.

A slate's utility is the product r·c of a row and a column. For any two centres r₀ and c₀,

    r·c = r·c₀ + r₀·c − r₀·c₀ + (r − r₀)·(c − c₀).

A *band* is some rows, or some columns, that expect nearly the same number of acceptances, and a *tile* is where two
bands cross. Taken from the bands' centres, the last term is small, and has a bound. This is only algebra: it assumes
nothing about the costs, and shares no argument with the bounds of `best`.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.tools.pairs import Half, Pairs

_BAND = 128
# So many of the most promising rows and columns are scored first, for a utility that the others must reach.
_PROMISING = 128
# Far above the rounding of any product here, as a share of the sizes of its terms.
_ROUNDING = 1e-10


@dataclass(frozen=True)
class _Bands:
    """The rows or the columns of the table, in bands.

    Attributes:
        choices: [band, member] Their numbers. The last band is filled up with its last one.
        vectors: [band, member, term] What is multiplied.
        centres, reach: [band, term] The middle of the members' range, and how far from it they can be.
    """

    choices: Indices
    vectors: Floats
    centres: Floats
    reach: Floats

    @classmethod
    def of(cls, half: Half, vectors: Floats) -> "_Bands":
        """Those of a half, whose choices have these `vectors` [choice, term]."""
        middling_year = half.pmfs[:, half.pmfs.shape[1] // 2]
        order = np.argsort(middling_year @ np.arange(middling_year.shape[1]), kind="stable")
        choices = np.pad(order, (0, -len(order) % _BAND), mode="edge").reshape(-1, _BAND)
        in_bands = vectors[choices]
        lowest = in_bands.min(axis=1)
        highest = in_bands.max(axis=1)
        return cls(choices, in_bands, (highest + lowest) / 2, (highest - lowest) / 2)

    @property
    def sizes(self) -> Floats:
        """[term] The largest size that each has."""
        sizes: Floats = (np.abs(self.centres) + self.reach).max(axis=0)
        return sizes


def keep_contenders(pairs: Pairs) -> Pairs:
    """The pairs without the rows and columns that are in no best slate. The others keep their order."""
    if min(len(pairs.rows.counts), len(pairs.columns.counts)) <= _PROMISING:
        return pairs
    row_bounds, column_bounds = bound_choices(pairs)
    promising = pairs.only(np.argsort(-row_bounds)[:_PROMISING], np.argsort(-column_bounds)[:_PROMISING])
    reached = max(utilities.max() for _, utilities in promising.blocks_within_the_limit())
    return pairs.only(np.flatnonzero(row_bounds >= reached), np.flatnonzero(column_bounds >= reached))


def bound_choices(pairs: Pairs) -> tuple[Floats, Floats]:
    """For each row and for each column, a utility that none of its slates exceeds, with or without the limits."""
    of_rows, of_columns = _sum_by_parts(pairs)
    rows = _Bands.of(pairs.rows, of_rows)
    columns = _Bands.of(pairs.columns, of_columns)
    # Each of these is [band, member, band of the other side].
    at_column_centres = rows.vectors @ columns.centres.T
    at_row_centres = columns.vectors @ rows.centres.T
    # This is [band of rows, band of columns]: the most that the last two terms can be.
    rest = rows.reach @ columns.reach.T - rows.centres @ columns.centres.T + _ROUNDING * (rows.sizes @ columns.sizes)
    row_bounds = np.empty(len(of_rows))
    row_bounds[rows.choices] = (at_column_centres + (at_row_centres.max(axis=1).T + rest)[:, None]).max(axis=2)
    column_bounds = np.empty(len(of_columns))
    column_bounds[columns.choices] = (at_row_centres + (at_column_centres.max(axis=1) + rest).T[:, None]).max(axis=2)
    return row_bounds, column_bounds


def _sum_by_parts(pairs: Pairs) -> tuple[Floats, Floats]:
    """[row, term] and [column, term], with the same products as the pairs' factors, but closer within a band.

    In each year a row's costs are written as a level, a slope and the bend at each count. A column's distribution then
    becomes its total, its mean, and its mean excess over each count.
    """
    of_rows, of_columns = pairs.factors()
    _, years, width = pairs.columns.pmfs.shape
    counts = np.arange(width)
    # This is [count, term]: 1, the count, and its excess over 1, over 2, and so on.
    ramps = np.maximum(counts[:, None] - counts + 1, 0).astype(float)
    ramps[:, 0] = 1
    bends = np.linalg.inv(ramps).round()
    for year in range(years):
        terms = slice(year * width, (year + 1) * width)
        of_rows[:, terms] = of_rows[:, terms] @ bends.T
        of_columns[terms] = ramps.T @ of_columns[terms]
    return of_rows, of_columns.T
