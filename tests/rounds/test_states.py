"""The quick ways to read a table of states, against the plain ones."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from recruit_core.arrays import find_cells
from recruit_core.rounds.states import count_flags, number_rows

SHAPES = array_shapes(min_dims=2, max_dims=2, min_side=0, max_side=20)


@given(arrays(bool, SHAPES), st.booleans())
def test_flags_are_found_and_counted_in_any_layout(flags, is_turned):
    flags = flags.T if is_turned else flags
    assert np.array_equal(find_cells(flags), np.nonzero(flags))
    assert np.array_equal(count_flags(flags), flags.sum(axis=1))


@given(arrays(np.int8, SHAPES, elements=st.integers(-1, 1)), st.booleans())
def test_only_equal_rows_share_a_number(table, is_turned):
    table = table.T if is_turned else table
    numbers = number_rows(table)
    assert np.array_equal(numbers[:, None] == numbers, (table[:, None] == table).all(axis=2))
