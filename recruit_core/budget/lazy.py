"""One greedy run, which asks for a gain again only when its old one could still win."""

from collections.abc import Sequence

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.budget.subproblem import TIE, BudgetSubproblem


class Run:
    """Gains only fall as the set grows, so an old gain is a ceiling on the new one (Minoux, 1978).

    With `epsilon`, a gain within that share of the highest ceiling is good enough, and gains that are
    negligible are dropped: the thresholding speed-up. Ties go to the earlier row.
    """

    def __init__(
        self, sub: BudgetSubproblem, start: Sequence[int] = (), epsilon: float = 0.0, lazy: bool = True
    ) -> None:
        self._sub, self._epsilon, self._lazy = sub, epsilon, lazy
        self.picked = list(start)
        self._state = sub.state_of(start)
        self._left = sub.budget - int(sub.costs[self.picked].sum())
        self.value = float(sub.objective.values(self._state)[0])
        self._gains = np.where(sub.costs <= self._left, np.inf, 0.0)
        self._gains[self.picked] = 0.0
        self._fresh = self._gains == 0
        self._dearest = int(sub.costs.max(initial=0))
        self._just_took, self.queries = False, 0
        if start:
            self._refresh(np.flatnonzero(self._gains))
        else:
            self._gains, self._fresh[:], self.queries = sub.gains.copy(), True, len(sub)
        self._floor = epsilon / max(1, len(sub)) * float(self._gains.max(initial=0.0)) / max(1, sub.budget)

    def _refresh(self, positions: Indices) -> None:
        self._gains[positions] = self._sub.objective.gains(self._state, self._sub.items[positions])[0]
        self._fresh[positions] = True
        self.queries += len(positions)

    def best(self, weights: Floats | float) -> tuple[int, float] | None:
        """The affordable position with the highest gain × weight, and its gain; None if nobody adds anything."""
        block = min(self._sub.objective.block, 4) if self._epsilon else self._sub.objective.block
        # Right after a step every gain is old, so there is no fresh one to compare with.
        if self._just_took and self._refresh_highest(self._gains * weights, block):
            block *= 1 if block == 1 else 3
        self._just_took = False
        while len(self._gains):
            keys = self._gains * weights
            top = int(keys.argmax())
            if self._epsilon and not self._fresh[top]:
                good = int((keys * self._fresh).argmax())
                top = good if self._fresh[good] and keys[good] >= (1 - self._epsilon) * keys[top] else top
            if self._fresh[top]:
                gain: float = self._gains.item(top)
                if gain > max(TIE * self.value / 100, self._floor * self._sub.costs.item(top)):
                    return top, gain
                if keys[top] <= 0:
                    break
                self._gains[top] = 0.0
                continue
            # NumPy's overhead is what a step costs, so the cheapest calls are used: no `where`, and no `max`.
            fresh = keys * self._fresh
            old = keys - fresh
            stale = (old > max(fresh.item(fresh.argmax()), 0.0) * (1 - TIE)).nonzero()[0]
            if len(stale) > block:
                self._refresh_highest(old, block)
            elif len(stale):
                self._refresh(stale)
            else:
                break
            block *= 1 if block == 1 else 3
        return None

    def _refresh_highest(self, old_keys: Floats, block: int) -> bool:
        """Refresh so many, and some that tie for the last place; or none, if fewer keys than that are above 0."""
        if len(old_keys) <= block:
            return False
        ranked = old_keys.copy()
        ranked.partition(-block)
        if (last := ranked.item(-block)) > 0:
            self._refresh((old_keys >= last).nonzero()[0][: 4 * block])
        return bool(last > 0)

    def take(self, position: int, gain: float) -> None:
        """Add a position to the set."""
        sub = self._sub
        self.picked.append(position)
        self.value += gain
        self._left -= int(sub.costs[position])
        self._state = sub.objective.add(self._state, sub.items[position : position + 1])
        self._gains[position] = 0.0
        if self._left < self._dearest:
            self._gains[sub.costs > self._left] = 0.0
        if not sub.objective.additive:
            self._fresh, self._just_took = self._gains <= 0, self._lazy
        if not self._lazy:
            self._refresh(np.flatnonzero(self._gains > 0))

    def finish(self, weights: Floats | float, augment: int = 0) -> tuple[list[int], float]:
        """Go on to the end; return the best set met, and its value.

        Before each of the first `augment` steps, the set with the largest single gain added is tried as well.
        """
        incumbent, most = self.picked, -np.inf
        while found := self.best(weights):
            if augment > 0 and (single := self.best(1.0)) and self.value + single[1] > most:
                incumbent, most = [*self.picked, single[0]], self.value + single[1]
            augment -= 1
            self.take(*found)
        return (incumbent, most) if most > self.value * (1 + TIE) else (self.picked, self.value)
