"""Exact scores for many ways to stop in several queues at once, by meeting in the middle.

The queues are split into two sides, and each side lists its choices of depths. A matrix product scores all pairs.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import memory
from recruit_core.offers.best.model import Model, extend
from recruit_core.offers.best.tolerances import TOLERANCE
from recruit_core.offers.in_order.depths import SEATS, Queue, people_down_to
from recruit_core.poisson_binomial import row_pmfs

# Scoring holds about so many arrays the size of the pairs, and as many the size of a side's distributions.
_COPIES = 5


@dataclass(frozen=True, eq=False)
class Side:
    """Some of the `queues`, which have these `numbers` among all, and their choices as `depths` [choice, queue]."""

    numbers: list[int]
    queues: list[Queue]
    depths: Indices

    @property
    def most_in_doubt(self) -> int:
        """The most offers that one choice makes beyond those that all of them make."""
        return int((self.depths - self.depths.min(axis=0)).sum(axis=1).max())

    def add_up(self, tables: Sequence[Floats]) -> Floats:
        """For each choice, the sum of the entries at its depths in the queues' `tables` [depth, ...]."""
        return np.sum([table[depths] for table, depths in zip(tables, self.depths.T, strict=True)], axis=0)

    def pmfs_in_doubt(self, model: Model) -> Floats:
        """The acceptances of each choice beyond those that all of them share, as [year, choice, count]."""
        people = []
        taken = []
        for queue, depths in zip(self.queues, self.depths.T, strict=True):
            in_doubt = np.arange(depths.min(), depths.max())
            people.append(queue.people[in_doubt])
            taken.append(in_doubt < depths[:, None])
        # Each choice's people are moved to the front of its row, so that the rows are short.
        is_taken = np.hstack(taken)
        front = np.argsort(~is_taken, axis=1, kind="stable")[:, : self.most_in_doubt]
        chances = model.chances[:, np.concatenate(people)[front]] * np.take_along_axis(is_taken, front, axis=1)
        pmfs = row_pmfs(chances.reshape(len(model.years) * len(front), front.shape[1]))
        return pmfs.reshape(len(model.years), len(front), -1)


def split_evenly(queues: Sequence[Queue]) -> tuple[list[int], list[int]]:
    """The numbers of two or more queues, as two sides with about as many ways to stop."""
    sides: tuple[list[int], list[int]] = ([], [])
    for number in sorted(range(len(queues)), key=lambda number: -len(queues[number].stops)):
        min(sides, key=lambda side: count_ways([queues[other] for other in side])).append(number)
    return sides


def count_ways(queues: Sequence[Queue]) -> int:
    """In how many ways one can stop in each of these queues."""
    return math.prod(len(queue.stops) for queue in queues)


def work_of_pairing(model: Model, rows: Side, columns: Side) -> float:
    """What `best_pair` takes for these sides; infinite if it would outgrow the memory."""
    years = len(model.years)
    pairs = len(rows.depths) * len(columns.depths)
    choices = len(rows.depths) + len(columns.depths)
    width = max(rows.most_in_doubt, columns.most_in_doubt) + 1
    if 8 * _COPIES * (pairs + years * width * (choices + width)) > memory.BUDGET:
        return math.inf
    return 500_000 + pairs * (15 + years * width / 12) + choices * years * width * (30 + width)


def best_pair(model: Model, rows: Side, columns: Side, room: Floats, places: Indices) -> Indices:
    """The depths of all queues in the best pair of choices within the limits, of which there must be one.

    Of equal slates it is the one that expects the fewest acceptances, and then the one with the earliest people.

    Args:
        room: [what] The most that all offers together may use.
        places: [position] Each person's place in the committee's order.
    """
    model.work.spend(work_of_pairing(model, rows, columns))
    shared = np.concatenate([people_down_to(side.queues, side.depths.min(axis=0)) for side in (rows, columns)])
    of_rows = rows.pmfs_in_doubt(model)
    of_columns = columns.pmfs_in_doubt(model)
    of_shared = model.pmfs(shared)
    counts = np.add.outer(np.arange(of_rows.shape[2]), np.arange(of_columns.shape[2]))

    def expect(tables: Floats) -> Floats:
        reached = extend(tables, len(shared) + counts.max() + 1)
        folded = np.array([np.correlate(table, pmf) for table, pmf in zip(reached, of_shared, strict=True)])
        beside_rows = of_rows @ (model.years.weights[:, None] * folded)[:, counts]
        return np.tensordot(beside_rows, of_columns, axes=([0, 2], [0, 2]))

    row_worth, column_worth = (side.add_up([queue.worth for queue in side.queues]) for side in (rows, columns))
    row_uses, column_uses = (side.add_up([queue.uses for queue in side.queues]) for side in (rows, columns))
    costs = expect(model.costs)
    utilities = np.add.outer(row_worth, column_worth) - costs
    for what in np.flatnonzero(row_uses.max(axis=0) + column_uses.max(axis=0) > room):
        utilities[np.add.outer(row_uses[:, what], column_uses[:, what]) > room[what]] = -np.inf
    if model.limits_risk:
        is_too_risky = expect(model.risks) > model.risk_limit
        # Making no offer is always allowed, however its risk is rounded.
        is_too_risky[np.ix_(~rows.depths.any(axis=1), ~columns.depths.any(axis=1))] = False
        utilities[is_too_risky] = -np.inf

    row, column = np.unravel_index(utilities.argmax(), utilities.shape)
    margin = TOLERANCE * (abs(row_worth[row]) + abs(column_worth[column]) + abs(costs[row, column]))
    tied_rows, tied_columns = np.nonzero(utilities >= utilities[row, column] - margin)
    seats = (row_uses[tied_rows, SEATS] + column_uses[tied_columns, SEATS]).round(9)
    lateness = _sum_places(rows, places)[tied_rows] + _sum_places(columns, places)[tied_columns]
    preferred = np.lexsort((lateness, seats))[0]
    depths = np.zeros(len(rows.numbers) + len(columns.numbers), dtype=np.intp)
    depths[rows.numbers] = rows.depths[tied_rows[preferred]]
    depths[columns.numbers] = columns.depths[tied_columns[preferred]]
    return depths


def _sum_places(side: Side, places: Indices) -> Floats:
    """For each choice, the sum of its people's places, counted from 1."""
    return side.add_up([np.append(0.0, np.cumsum(places[queue.people] + 1)) for queue in side.queues])
