"""The incumbent: the best slate found so far."""

from collections.abc import Iterable

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import evaluate
from recruit_core.offers.subproblem import Subproblem
from recruit_core.offers.ties import tolerance_of


class Incumbent:
    """Holds a slate until one beats it by more than rounding error, so the first of equals is kept."""

    def __init__(self, problem: Problem, selected: Iterable[int]) -> None:
        self._problem = problem
        self.slate = evaluate(problem, selected)

    @property
    def tolerance(self) -> float:
        """The margin within which two utilities count as equal, in score points."""
        return tolerance_of(self._problem, self.slate)

    @property
    def cutoff(self) -> float:
        """The utility that a slate, or a bound, must exceed to matter."""
        return self.slate.utility + self.tolerance

    def update(self, sub: Subproblem, picked: Indices) -> None:
        """Keep the slate that picks these positions, if it is better."""
        # Scored afresh on the whole problem, so that no relaxation's figure can pass for a utility.
        slate = evaluate(self._problem, sub.selected(picked))
        if slate.utility > self.cutoff:
            self.slate = slate

    def positions(self, sub: Subproblem) -> Indices:
        """The positions in `sub` of the slate's members."""
        return np.flatnonzero(np.isin(sub.free, self.slate.selected))
