"""The one limit on the memory that planning takes, for a single batch and for a season."""

import math

import numpy as np

from recruit_core.arrays import Indices

BUDGET = 150_000_000
"""The most bytes that one step of a search may hold in tables, at any effort.

A step that could outgrow this works out its size before it builds anything. If that is too much it takes a block at a
time, or gives way to a smaller method with a looser bound, so no proof rests on the number. Twice as much lets the
exact programme over rounds cover at most one more person. A server needs about this much for each plan that it is
working on.
"""


def blocks(rows: int, bytes_for_a_row: int, share: float) -> list[Indices]:
    """The numbers of so many `rows`, in even blocks that each take about this `share` of the budget, or less."""
    count = min(math.ceil(rows * bytes_for_a_row / (share * BUDGET)), rows)
    return np.array_split(np.arange(rows), count)
