"""Array types and the array routines that the screening modules share."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Flags, Floats

Ints = NDArray[np.integer]


def first_best(scores: Floats, tolerance: float) -> int:
    """The first flat index within `tolerance` of the highest score, so rounding breaks no tie."""
    return int(np.argmax(scores >= scores.max() - tolerance))


def distinct_rows(columns: Iterable[Ints], rows: int) -> tuple[Ints, Ints]:
    """One row of each kind in a table of whole numbers ≥ 0, and the kind of every row.

    The columns are packed into one integer, which sorts many times faster than `unique(axis=0)`.
    """
    keys, span = np.zeros(rows, np.int64), 1
    for column in columns:
        base = int(column.max(initial=0)) + 1
        if span * base >= 2**62:
            example, kind = _distinct(keys)
            keys, span = kind.astype(np.int64), len(example)
        keys *= base
        keys += column
        span *= base
    return _distinct(keys)


def _distinct(keys: Ints) -> tuple[Ints, Ints]:
    """`np.unique` with index and inverse, in a third of the memory. It spoils `keys`."""
    order = np.argsort(keys).astype(np.int32)
    keys.sort()
    new = np.ones(len(keys), bool)
    new[1:] = keys[1:] != keys[:-1]
    kind = np.empty(len(keys), np.int32)
    kind[order] = np.cumsum(new, dtype=np.int32) - 1
    return order[new], kind


def distinct_sets(members: Flags) -> tuple[Ints, Ints]:
    """`distinct_rows` for rows that mark the members of sets."""
    return distinct_rows(np.packbits(members, axis=1).T, len(members))
