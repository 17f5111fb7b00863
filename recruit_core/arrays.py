"""The kinds of array that the solvers pass around, and where in a table the flags are."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]


def find_cells(flags: Flags) -> tuple[Indices, Indices]:
    """The rows and columns that `np.nonzero` gives for a table, many times quicker where few of its flags are set."""
    places = np.flatnonzero(flags)
    rows = places // max(flags.shape[1], 1)
    return rows, places - rows * flags.shape[1]
