"""Who may still be sounded out: an effort budget or a matroid, behind one interface.

`asked` is always a table with a row for each situation and a column for each candidate.
"""

from typing import Protocol

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.screening.arrays import Ints, distinct_sets
from recruit_core.screening.matroids import Matroid, Partition, greedy_basis


class ScreeningLimit(Protocol):
    """The paper's family F of feasible sets. `price` is how much of the limit each candidate uses."""

    price: Floats

    def allowed(self, asked: Flags) -> Flags:
        """Who could be asked next within the limit."""

    def most_more(self, asked: Flags) -> Ints:
        """A number of further conversations that cannot be exceeded."""

    def most_gain(self, asked: Flags, gains: Floats) -> float:
        """A sum of gains that no allowed addition to one row can exceed."""

    def multiples(self, asked: Flags) -> Floats:
        """How many times over the limit has been used."""


class Knapsack:
    """Prices that add up to at most a budget. With prices of 1 it limits the number of conversations."""

    def __init__(self, price: Floats, budget: float) -> None:
        self.price, self.budget = price, budget
        # 0.1 + 0.2 fits a budget of 0.3.
        self.ceiling = budget * (1 + 1e-12)

    def _left(self, asked: Flags) -> Floats:
        return self.ceiling - np.einsum("rn,n->r", asked, self.price)

    def allowed(self, asked: Flags) -> Flags:
        return ~asked & (self.price <= self._left(asked)[:, None])

    def most_more(self, asked: Flags) -> Ints:
        left, count = self._left(asked), np.zeros(len(asked), np.intp)
        for person in np.argsort(self.price):
            fits = ~asked[:, person] & (self.price[person] <= left)
            left -= fits * self.price[person]
            count += fits
        return count

    def most_gain(self, asked: Flags, gains: Floats) -> float:
        order = np.argsort(-per_price(gains, self.price))
        spent, gained = np.cumsum(self.price[order]), np.cumsum(gains[order])
        return float(np.interp(self._left(asked[None])[0], np.r_[0, spent], np.r_[0, gained]))

    def multiples(self, asked: Flags) -> Floats:
        return np.einsum("rn,n->r", asked, self.price) / self.budget


class Independent:
    """Those asked must be independent in a matroid."""

    def __init__(self, matroid: Matroid, candidates: int) -> None:
        self.matroid, self.price = matroid, np.ones(candidates)
        self._rank = len(greedy_basis(matroid, range(candidates)))

    def allowed(self, asked: Flags) -> Flags:
        allowed = ~asked
        for row in allowed:
            members = frozenset(np.flatnonzero(~row).tolist())
            row[row] = [self.matroid.is_independent(members | {new}) for new in np.flatnonzero(row).tolist()]
        return allowed

    def most_more(self, asked: Flags) -> Ints:
        return self._rank - asked.sum(axis=1)

    def most_gain(self, asked: Flags, gains: Floats) -> float:
        order = [person for person in np.argsort(-gains).tolist() if gains[person] > 0]
        return float(gains[greedy_basis(self.matroid, np.flatnonzero(asked).tolist() + order)].sum())

    def multiples(self, asked: Flags) -> Floats:
        """The number of independent sets that a greedy split needs, which may be more than the fewest."""
        example, kind = distinct_sets(asked)
        parts = np.zeros(len(example))
        for index, row in enumerate(asked[example]):
            left = set(np.flatnonzero(row).tolist())
            while basis := greedy_basis(self.matroid, sorted(left)):
                left -= set(basis)
                parts[index] += 1
        return parts[kind]


class PerGroup(Independent):
    """`Independent` for a partition, where counting replaces the independence test."""

    def __init__(self, partition: Partition) -> None:
        super().__init__(partition, len(partition.group))
        self._partition = partition
        self._order = np.argsort(partition.group)
        self._starts = np.searchsorted(partition.group[self._order], np.arange(len(partition.room)))

    def _counts(self, asked: Flags) -> Ints:
        return np.add.reduceat(asked[:, self._order], self._starts, axis=1, dtype=np.int32)

    def allowed(self, asked: Flags) -> Flags:
        return ~asked & (self._counts(asked) < self._partition.room)[:, self._partition.group]

    def most_more(self, asked: Flags) -> Ints:
        return np.maximum(self._partition.room - self._counts(asked), 0).sum(axis=1)

    def most_gain(self, asked: Flags, gains: Floats) -> float:
        group = self._partition.group[self._order]
        ranked = gains[np.lexsort((-gains, self._partition.group))]
        room = self._partition.room - self._counts(asked[None])[0]
        return float(ranked[np.arange(len(gains)) - self._starts[group] < room[group]].sum())

    def multiples(self, asked: Flags) -> Floats:
        return self._counts(asked).max(axis=1) / self._partition.capacity


def per_price(gains: Floats, price: Floats) -> Floats:
    """Gain for each unit of price. Whatever is free and gains anything outranks all that is paid for."""
    return gains / np.maximum(price, 1e-15 * (price.max() or 1.0))
