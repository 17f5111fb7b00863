"""What the methods need of a set function, and the simplest one: a total."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable

import numpy as np

from recruit_core.arrays import Floats, Indices


class Objective(ABC):
    """A monotone submodular function of `size` items. Sets are held as states, one along the first axis."""

    size: int
    block = 16
    """How many gains are worth asking for at once."""
    additive = False

    @abstractmethod
    def empty(self) -> Floats:
        """The state of the empty set, as a batch of one."""

    @abstractmethod
    def add(self, states: Floats, items: Indices) -> Floats:
        """The states with `items[b]` added to set b, which does not hold it yet."""

    @abstractmethod
    def values(self, states: Floats) -> Floats:
        """The value of each set."""

    @abstractmethod
    def gains(self, states: Floats, items: Indices) -> Floats:
        """Entry [b, j] is what `items[j]` would add to set b. It means nothing if the set holds that item."""

    def ceiling(self, states: Floats, items: Indices, shares: Floats) -> tuple[Floats, Floats]:
        """Heights and slopes such that set b with any of `items` is worth at most its height plus their slopes.

        The bound should be tight for additions like `shares[b]`, which are between 0 and 1.
        """
        return self.values(states), self.gains(states, items)

    def replicated(self, items: Indices, copies: Floats) -> Floats:
        """The value of so many independent copies of each item: its replication test score."""
        raise NotImplementedError

    def state_of(self, items: Iterable[int]) -> Floats:
        """The state of one set."""
        state = self.empty()
        for item in items:
            state = self.add(state, np.array([item]))
        return state

    def error(self, items: Iterable[int]) -> float:
        """How far a set's computed value may be from the true one; 0 if it is exact."""
        return 0.0


class SetFunction(Objective):
    """Any function of a tuple of ascending indices. The caller vouches that it is monotone and submodular."""

    block = 1

    def __init__(self, function: Callable[[tuple[int, ...]], float], size: int) -> None:
        self._function, self.size = function, size

    def empty(self) -> Floats:
        """A state is a flag for each item, then the set's value."""
        return np.append(np.zeros(self.size), self._function(()))[None]

    def add(self, states: Floats, items: Indices) -> Floats:
        states = states.copy()
        states[np.arange(len(states)), items] = 1
        states[:, -1] = [self._function(tuple(np.flatnonzero(state[:-1]).tolist())) for state in states]
        return states

    def values(self, states: Floats) -> Floats:
        return states[:, -1]

    def gains(self, states: Floats, items: Indices) -> Floats:
        gains = [self.add(states, np.full(len(states), item))[:, -1] - states[:, -1] for item in items]
        return np.reshape(gains, (len(items), len(states))).T


class Total(Objective):
    """The expected total: each item adds its mean, whoever else is there."""

    additive = True
    block = 256

    def __init__(self, means: Floats) -> None:
        self._means, self.size = means, len(means)

    def empty(self) -> Floats:
        return np.zeros(1)

    def add(self, states: Floats, items: Indices) -> Floats:
        return states + self._means[items]

    def values(self, states: Floats) -> Floats:
        return states

    def gains(self, states: Floats, items: Indices) -> Floats:
        return np.tile(self._means[items], (len(states), 1))

    def replicated(self, items: Indices, copies: Floats) -> Floats:
        return copies * self._means[items]
