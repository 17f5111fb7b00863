"""How far down a given list to go: a dynamic programme over the round, the place in the list and the count accepted.

It takes every reply to be prompt. To stand for late ones, the season can be made to end early: each later round
takes place only with the chance `carry_on`.

A *table* is [..., place, count]: the worth of going on from that place with so many accepted. It falls by `slope` for
each count beyond its last. `values` are [..., place], and so are `chances`, but under a swing those have an axis for
the count too. Any axes before these run over lists, to score many at once.
"""

from collections.abc import Iterator

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.poisson_binomial import average_over_person


def sweep_batches(table: Floats, chances: Floats, values: Floats, slope: Floats | float, most: int) -> Iterator[Floats]:
    """For each size from 0 to `most`, the table for asking so many people from each place, and then going on."""
    yield table
    for _ in range(min(most, values.shape[-1])):
        places = table.shape[-2] - 1
        table = table[..., 1:, :]
        if chances.ndim == values.ndim:
            table = average_over_person(
                table, chances[..., :places], reward=values[..., :places], beyond=table[..., -1] - slope
            )
        else:
            gains = np.empty_like(table)
            np.subtract(table[..., 1:], table[..., :-1], out=gains[..., :-1])
            gains[..., -1] = -slope
            gains += values[..., :places, None]
            gains *= chances[..., :places, :]
            table = np.add(gains, table, out=gains)
        yield table


def final_table(costs: Floats, shape: tuple[int, ...]) -> Floats:
    """The table after the last round, for values of this shape. Lists vary fastest in memory, which suits NumPy."""
    table = np.empty((*shape[:-1], shape[-1] + 1, len(costs)), order="F")
    table[...] = -costs
    return table


def step_back(
    table: Floats,
    chances: Floats,
    values: Floats,
    slope: Floats | float,
    room: int,
    most: int,
    sizes: Indices | None = None,
    tie: float = 0.0,
) -> Floats:
    """The table before a round, from the one after it.

    Args:
        room, most: The offers that the cap allows at the first count, and the most that are considered.
        sizes: If given, it is filled with the best number of offers in each state. Within `tie`, more offers win.
    """
    best = table.copy(order="F")
    for size, worth in enumerate(sweep_batches(table, chances, values, slope, min(most, room))):
        allowed = np.s_[..., : worth.shape[-2], : room - size + 1]
        if sizes is not None:
            sizes[allowed][worth[allowed] >= best[allowed] - tie] = size
        np.maximum(best[allowed], worth[allowed], out=best[allowed])
    return best


def allow_early_end(table: Floats, costs: Floats, carry_on: float) -> Floats:
    """The table before a round that takes place only with the chance `carry_on`."""
    return table if carry_on == 1 else carry_on * table - (1 - carry_on) * costs
