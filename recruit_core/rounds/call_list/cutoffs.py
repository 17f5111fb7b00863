"""How far down a given list to go: a dynamic programme over the round, the place in the list and the count accepted.

It takes every reply to be prompt. To stand for late ones, the season can be made to end early: each later round
takes place only with the chance `carry_on`. Any axes before [place, count] run over lists, to score many at once.
"""

from collections.abc import Iterator

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.poisson_binomial import average_over_person


def batches(table: Floats, chances: Floats, values: Floats, slope: Floats | float, most: int) -> Iterator[Floats]:
    """For each size d from 0 to `most`, entry [..., j, k] is the worth of asking the d people from place j on.

    `table[..., j, k]` is the worth of going on from place j with k accepted. It falls by `slope` for each count
    beyond its last. Under a swing, `chances` have an axis for the count too.
    """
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


def at_the_end(costs: Floats, shape: tuple[int, ...]) -> Floats:
    """The table after the last round, for lists of this shape. Lists vary fastest in memory, which suits NumPy."""
    table = np.empty((*shape[:-1], shape[-1] + 1, len(costs)), order="F")
    table[...] = -costs
    return table


def round_earlier(
    table: Floats, chances: Floats, values: Floats, slope: Floats | float, room: int, most: int
) -> Floats:
    """The table before a round, from the one after it. At the first count, the cap has `room` for so many offers."""
    best = table.copy(order="F")
    for size, worth in enumerate(batches(table, chances, values, slope, min(most, room))):
        allowed = best[..., : worth.shape[-2], : room - size + 1]
        np.maximum(allowed, worth[..., : room - size + 1], out=allowed)
    return best


def best_sizes(
    table: Floats, chances: Floats, values: Floats, slope: float, room: int, most: int, tie: float
) -> tuple[Floats, Indices]:
    """`round_earlier` for one list, with the best number of offers in each state. A tie goes to more offers now."""
    best, sizes = table.copy(order="F"), np.zeros(table.shape, dtype=np.intp, order="F")
    for size, worth in enumerate(batches(table, chances, values, slope, min(most, room))):
        allowed = np.s_[: len(worth), : room - size + 1]
        sizes[allowed][worth[allowed] >= best[allowed] - tie] = size
        np.maximum(best[allowed], worth[allowed], out=best[allowed])
    return best, sizes


def with_early_end(table: Floats, costs: Floats, carry_on: float) -> Floats:
    """The table before a round that takes place only with the chance `carry_on`."""
    return table if carry_on == 1 else carry_on * table - (1 - carry_on) * costs
