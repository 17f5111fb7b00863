"""What is left to decide, once the pins and the costs have had their say, and the best set found for it so far."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.budget.money import Units
from recruit_core.budget.objectives.base import Objective

TIE = 1e-11
"""Values count as equal within this share of their size."""


class BudgetSubproblem:
    """The candidates worth deciding on: not pinned, affordable, not free, and able to add something.

    `base` holds those who must be in and those who cost nothing, and `state` is its state.
    Methods speak of the others by their position in `items`, and `gains` holds what each adds to the base.
    """

    def __init__(
        self, objective: Objective, units: Units, budget: int, must: tuple[int, ...], never: tuple[int, ...]
    ) -> None:
        self.objective, self.budget = objective, budget
        items = np.setdiff1d(np.flatnonzero(units <= budget), must + never)
        free = items[units[items] == 0]
        self.base = [*must, *free[objective.gains(objective.empty(), free)[0] > 0].tolist()]
        self.state = self.objective.state_of(self.base)
        items = items[units[items] > 0]
        gains = objective.gains(self.state, items)[0]
        self.items: Indices = items[gains > 0]
        self.gains: Floats = gains[gains > 0]
        self.costs = units[self.items]
        self.most_picks = int(np.searchsorted(np.cumsum(np.sort(self.costs)), self.budget, side="right"))

    def __len__(self) -> int:
        return len(self.items)

    def positions(self, selected: tuple[int, ...]) -> list[int]:
        """The positions of a slate's members, without those who are not open."""
        return np.flatnonzero(np.isin(self.items, selected)).tolist()

    def state_of(self, picked: Iterable[int]) -> Floats:
        """The state of the base with these positions added."""
        state = self.state
        for position in picked:
            state = self.objective.add(state, self.items[position : position + 1])
        return state

    def value(self, picked: Iterable[int]) -> float:
        """The value of the base with these positions added."""
        return float(self.objective.values(self.state_of(picked))[0])


@dataclass
class BudgetIncumbent:
    """The best set of positions met so far, and the queries spent. The first of equals is kept."""

    picked: list[int]
    value: float
    queries: int = 0

    @property
    def cutoff(self) -> float:
        """The value that a set, or a bound, must exceed to matter."""
        return self.value * (1 + TIE)

    def update(self, held: np.ndarray, values: Floats, extra: Indices | None = None) -> None:
        """Keep the best row of `held`, with its entry of `extra` added, if it is better."""
        if len(values) and values.max() > self.cutoff:
            row = int(np.argmax(values >= values.max() * (1 - TIE / 10)))
            self.picked = np.flatnonzero(held[row]).tolist() + ([] if extra is None else [int(extra[row])])
            self.value = float(values[row])
