"""Matroids: rules about which sets of candidates may stand together."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Protocol

import numpy as np

from recruit_core.errors import InvalidInput


class Matroid(Protocol):
    """A matroid on the candidates' indices, given by its independence test.

    Every subset of an independent set must be independent, and a smaller independent set must be
    able to grow by some member of any larger one.
    """

    def is_independent(self, members: frozenset[int]) -> bool:
        """Whether these candidates may stand together."""


class Partition:
    """At most `capacity` candidates from each group. `groups[i]` is the group of candidate i."""

    def __init__(self, groups: Sequence[Hashable], capacity: int = 1) -> None:
        self.capacity = whole_number(capacity, "The number allowed in each group")
        numbers = {group: number for number, group in enumerate(dict.fromkeys(groups))}
        self.group = np.array([numbers[group] for group in groups], dtype=np.intp)
        self.room = np.minimum(np.bincount(self.group), min(self.capacity, len(groups)))

    def is_independent(self, members: frozenset[int]) -> bool:
        """Whether no group holds more of these candidates than the capacity."""
        return all(count <= self.capacity for count in Counter(self.group[list(members)]).values())


def uniform(candidates: int, rank: int) -> Partition:
    """The matroid in which any `rank` candidates may stand together."""
    return Partition([0] * candidates, rank)


def greedy_basis(matroid: Matroid, order: Iterable[int]) -> list[int]:
    """Go down `order`, taking everyone who keeps the set independent."""
    basis: list[int] = []
    for person in order:
        if matroid.is_independent(frozenset([*basis, person])):
            basis.append(person)
    return basis


def whole_number(number: object, what: str) -> int:
    """The number as an int, or an error if it is not a whole number of at least 1."""
    if not isinstance(number, int | np.integer) or number < 1:
        raise InvalidInput(f"{what} must be a whole number of at least 1, not {number!r}.")
    return int(number)
