"""What is held so far: the cheapest basis among the outcomes heard, for many situations at once.

The k lowest outcomes are the cheapest basis of a uniform matroid, so all four problems have this goal.
`held` is a table with a row for each situation and a column for each place to fill.
"""

from typing import Protocol

import numpy as np

from recruit_core.arrays import Flags
from recruit_core.screening.arrays import Ints, distinct_rows
from recruit_core.screening.matroids import Matroid, Partition, greedy_basis
from recruit_core.screening.outcomes import Ladder


class ScreeningGoal(Protocol):
    """The paper's objective f."""

    places: int

    def nothing(self, rows: int) -> Ints:
        """Every place empty."""

    def levels(self, held: Ints) -> Ints:
        """The outcome level in each place."""

    def bar(self, held: Ints, person: int) -> Ints:
        """The level that this candidate must come in below to take a place."""

    def offer(self, held: Ints, person: int, level: Ints | int) -> Ints:
        """What is held once this candidate's outcome is known."""

    def floors(self, allowed: Flags, most_more: Ints) -> Ints:
        """For each place, an entry of `held` at or below which the place can never change hands."""


class Places:
    """The goal of a partition: each group's places hold its lowest levels, in rising order."""

    def __init__(self, partition: Partition, ladder: Ladder) -> None:
        self.group, self._ladder = partition.group, ladder
        self.ends = np.cumsum(partition.room)
        self.spans = [slice(end - room, end) for end, room in zip(self.ends, partition.room, strict=True)]
        self.places = int(self.ends[-1])

    def nothing(self, rows: int) -> Ints:
        return np.full((rows, self.places), self._ladder.empty, self._ladder.level.dtype, order="F")

    def levels(self, held: Ints) -> Ints:
        return held

    def bar(self, held: Ints, person: int) -> Ints:
        return held[:, self.ends[self.group[person]] - 1]

    def offer(self, held: Ints, person: int, level: Ints | int) -> Ints:
        span = self.spans[self.group[person]]
        before, after = held[:, span], held.copy(order="F")
        new = np.asarray(level, held.dtype).reshape(-1, 1)
        after[:, span] = np.minimum(before, new)
        after[:, span.start + 1 : span.stop] = np.minimum(before[:, 1:], np.maximum(before[:, :-1], new))
        return after

    def floors(self, allowed: Flags, most_more: Ints) -> Ints:
        """A group's j-th dearest place changes hands only if j more of the group come in below it."""
        floors = self.nothing(len(allowed))
        for group, span in enumerate(self.spans):
            members = self.group == group
            lowest = np.where(allowed[:, members], self._ladder.lowest[members], self._ladder.empty)
            lowest = np.sort(lowest, axis=1)[:, : span.stop - span.start]
            lowest[np.arange(lowest.shape[1]) >= most_more[:, None]] = self._ladder.empty
            floors[:, span] = lowest[:, ::-1]
        return floors


class Basis:
    """The goal of any matroid. Places hold level × (n + 1) + candidate, in rising order; n is nobody."""

    def __init__(self, matroid: Matroid, ladder: Ladder) -> None:
        self._matroid, self._empty, self._nobody = matroid, ladder.empty, len(ladder.level)
        self._base = self._nobody + 1
        self._contested: dict[tuple[tuple[int, ...], int], int] = {}
        self.places = len(greedy_basis(matroid, range(self._nobody)))

    def nothing(self, rows: int) -> Ints:
        return np.full((rows, self.places), self._empty * self._base + self._nobody)

    def levels(self, held: Ints) -> Ints:
        return held // self._base

    def bar(self, held: Ints, person: int) -> Ints:
        if not self._matroid.is_independent(frozenset([person])):
            return np.zeros(len(held), held.dtype)
        return self.levels(held[np.arange(len(held)), self._places_contested(held, person)])

    def offer(self, held: Ints, person: int, level: Ints | int) -> Ints:
        levels = np.broadcast_to(level, len(held)).astype(held.dtype)
        rows = np.flatnonzero(levels < self.bar(held, person))
        after = held.copy()
        after[rows, self._places_contested(held[rows], person)] = levels[rows] * self._base + person
        return np.sort(after, axis=1)

    def floors(self, allowed: Flags, most_more: Ints) -> Ints:
        return np.zeros((len(allowed), self.places), np.int64)

    def _places_contested(self, held: Ints, person: int) -> Ints:
        holders = held % self._base
        example, kind = distinct_rows(holders.T, len(held))
        return np.array([self._place(tuple(row), person) for row in holders[example].tolist()], np.intp)[kind]

    def _place(self, holders: tuple[int, ...], person: int) -> int:
        """The dearest place in the circuit that this candidate closes, else the first empty one."""
        if (holders, person) not in self._contested:
            self._contested[holders, person] = next(
                place
                for place, holder in enumerate(holders)
                if holder in (self._nobody, person)
                or place == self.places - 1
                or not self._matroid.is_independent(frozenset([person, *holders[: place + 1]]))
            )
        return self._contested[holders, person]
