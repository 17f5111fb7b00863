"""The expected total of the highest few values in each group, exactly."""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.budget.objectives.base import Objective
from recruit_core.budget.objectives.coverage import hazards


class TopTotal(Objective):
    """The total of the `count` highest is ∫ min(count, N(t)) dt, where N(t) values exceed t.

    Every outcome is a level; levels run by group, and by falling value. Entry [b, k, level] of a state is the
    chance that exactly k < `count` values reach that level.
    """

    block = 64

    def __init__(self, values: Floats, chances: Floats, count: int, groups: Indices) -> None:
        self.size, width = values.shape
        falling = np.argsort(-values, axis=1, kind="stable")
        self._values, self._chances = (np.take_along_axis(table, falling, axis=1) for table in (values, chances))
        self._reach = np.minimum(np.cumsum(self._chances, axis=1), 1.0)
        self._rises = np.diff(hazards(self._reach), axis=1, prepend=0.0)
        order = np.lexsort((-self._values.ravel(), groups.repeat(width)))
        self._levels = np.argsort(order).reshape(values.shape)
        self._owner, self._outcome = np.divmod(order, width)
        self._groups, self._group = groups, groups[self._owner]
        self._first, self._end = (np.searchsorted(self._group, self._group, side) for side in ("left", "right"))
        heights = self._values.ravel()[order]
        self._widths = heights - np.append(heights[1:], 0.0) * (self._end > np.arange(1, len(order) + 1))
        self._wanted, self._count = count, max(1, min(count, self.size))

    def empty(self) -> Floats:
        state = np.zeros((1, self._count, len(self._widths)))
        state[:, 0] = 1.0
        return state

    def add(self, states: Floats, items: Indices) -> Floats:
        reach = np.zeros((len(items), len(self._widths)))
        np.put_along_axis(reach, self._levels[items], self._chances[items], axis=1)
        moved = states * (reach.cumsum(axis=1) * (self._group == self._groups[items, None]))[:, None]
        states = states - moved
        states[:, 1:] += moved[:, :-1]
        return states

    def values(self, states: Floats) -> Floats:
        return (self._count - np.arange(self._count, 0, -1.0) @ states) @ self._widths

    def gains(self, states: Floats, items: Indices) -> Floats:
        return self._by_item(states.sum(axis=1), items, self._chances)

    def ceiling(self, states: Floats, items: Indices, shares: Floats) -> tuple[Floats, Floats]:
        """With one place the value is concave in the hazards; with more, Jensen's inequality bounds it."""
        amounts = self._rises if self._count == 1 else self._chances
        spread = np.zeros((len(states), len(self._widths) + 1))
        spread[:, self._levels[items] + 1] = shares[:, :, None] * amounts[items]
        spread = spread.cumsum(axis=1)
        added = np.maximum(spread[:, 1:] - spread[:, self._first], 0)
        if self._count == 1:
            slope = states[:, 0] * np.exp(-added)
            return (1 - slope * (1 + added)) @ self._widths, self._by_item(slope, items, amounts)
        # With r places left, min(r, N) ≤ r − θ(r − N) for any θ in [0, 1].
        room = np.arange(self._count, 0, -1.0)[:, None]
        weights = states * np.clip(room - added[:, None] + 0.5 * (room > 1), 0, 1)
        heights = (self._count - (weights * room).sum(axis=1)) @ self._widths
        return heights, self._by_item(weights.sum(axis=1), items, amounts)

    def _by_item(self, worth: Floats, items: Indices, amounts: Floats) -> Floats:
        """For each item, the integral of `worth` up to each of its outcomes, weighted by `amounts`."""
        below = np.zeros((len(worth), len(self._widths) + 1))
        below[:, -2::-1] = (worth * self._widths)[:, ::-1].cumsum(axis=1)
        levels = self._levels[items]
        return np.einsum("bio,io->bi", below[:, levels] - below[:, self._end[levels]], amounts[items])

    def replicated(self, items: Indices, copies: Floats) -> Floats:
        reach, tries = np.clip(self._reach[items], 1e-300, 1 - 1e-16), copies[:, None]
        log_chance, at_most, expected = tries * np.log1p(-reach), np.zeros(reach.shape), np.zeros(reach.shape)
        for k in range(int(min(self._wanted, copies.max(initial=0)))):
            at_most += np.exp(log_chance)
            expected += np.where(k < tries, 1 - at_most, 0)
            log_chance += np.log(np.maximum(tries - k, 1) / (k + 1) * reach / (1 - reach))
        return (expected * -np.diff(self._values[items], axis=1, append=0.0)).sum(axis=1)
