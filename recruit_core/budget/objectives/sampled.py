"""The mean of a team's value over common samples."""

from collections.abc import Iterable

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.budget.objectives.base import Objective

# So many rows at a time stay in the processor's cache, and need no fresh memory from the system.
_ROWS = 256


class Sampled(Objective):
    """Row i of `samples` holds item i's values; each column is one draw of all items.

    The team's value is the total of its `count` highest or, with no count, (Σ x^power)^(1/root).
    """

    def __init__(self, samples: Floats, count: int | None = None, power: float = 1, root: float = 1) -> None:
        self._terms, self.size = samples if power == 1 else samples**power, len(samples)
        self._count, self._root = count and min(count, max(samples.shape)), root
        self._share = np.full(samples.shape[1], 1 / samples.shape[1])
        self.additive = count is None and root == 1

    def empty(self) -> Floats:
        """A state is the highest terms in each draw, in rising order, or else their total."""
        return np.zeros((1, self._count or 1, self._terms.shape[1]))

    def add(self, states: Floats, items: Indices) -> Floats:
        terms = self._terms.take(items, axis=0)[:, None]
        return np.sort(np.concatenate([states, terms], axis=1), axis=1)[:, 1:] if self._count else states + terms

    def state_of(self, items: Iterable[int]) -> Floats:
        if self._count:
            return super().state_of(items)
        if not (rows := list(items)):
            return self.empty()
        # A running total adds in the order that `add` would, to the last bit.
        return self._terms.take(rows, axis=0).cumsum(axis=0)[None, -1:]

    def values(self, states: Floats) -> Floats:
        return self._draws(states).mean(axis=1)

    def _draws(self, states: Floats) -> Floats:
        return states.sum(axis=1) ** (1 / self._root)

    def gains(self, states: Floats, items: Indices) -> Floats:
        if len(states) == 1:
            return self._gains_of_one(states[0, 0], items)[None]
        lowest, terms = states[:, :1], self._terms[items]
        if self._count:
            return np.maximum(terms - lowest, 0) @ self._share
        draws = lowest + terms
        draws **= 1 / self._root
        draws -= lowest ** (1 / self._root)
        return draws @ self._share

    def _gains_of_one(self, lowest: Floats, items: Indices) -> Floats:
        """In place and in two dimensions, since this is where a greedy run spends its time."""
        if len(items) > _ROWS:
            parts = (items[first : first + _ROWS] for first in range(0, len(items), _ROWS))
            return np.concatenate([self._gains_of_one(lowest, part) for part in parts])
        terms = self._terms.take(items, axis=0)
        if self._count:
            terms -= lowest
            np.maximum(terms, 0, out=terms)
        else:
            terms += lowest
            terms **= 1 / self._root
            terms -= lowest ** (1 / self._root)
        gains: Floats = terms.dot(self._share)
        return gains

    def replicated(self, items: Indices, copies: Floats) -> Floats:
        """The estimate from disjoint batches of samples. With too few for one batch, they are all one batch."""
        scores = []
        for terms, wanted in zip(self._terms[items], copies, strict=True):
            size = int(min(wanted, len(terms)))
            batches = np.sort(terms[: len(terms) // size * size].reshape(-1, size), axis=1)
            scores.append((batches[:, -(self._count or size) :].sum(axis=1) ** (1 / self._root)).mean())
        return np.array(scores)

    def error(self, items: Iterable[int]) -> float:
        """One standard error."""
        draws = self._draws(self.state_of(items))[0]
        return float(draws.std() / np.sqrt(max(1, len(draws) - 1)))
