"""The areas of a pool, by number. The last number is for those whose area has no seats."""

from dataclasses import dataclass, replace

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.problem import Problem, area_costs, area_numbers


@dataclass(frozen=True, eq=False)
class Areas:
    """As in the pool, counts leave out those who are pinned in and sure to accept.

    Attributes:
        groups: The area of each position.
        costs: Entry [a, k] is the area's penalty when k of its people accept.
        sure: How many each area has already.
    """

    groups: Indices
    costs: Floats
    sure: Indices

    @classmethod
    def of(cls, problem: Problem, people: Indices, sure: Indices) -> "Areas":
        """For a pool of these people."""
        numbers, costs = area_numbers(problem), area_costs(problem, len(problem) + 2)
        held = np.bincount(numbers[sure], minlength=len(costs))
        return cls(numbers[people], costs, held).after(held, len(people) + 2)

    def __len__(self) -> int:
        return len(self.costs)

    def take(self, positions: Indices) -> "Areas":
        """For these people, in this order."""
        return replace(self, groups=self.groups[positions])

    def after(self, counts: Indices, most: int) -> "Areas":
        """Once so many have accepted in each, with costs for up to `most` more."""
        return replace(self, costs=np.take_along_axis(self.costs, counts[:, None] + np.arange(most + 1), axis=1))

    def slopes(self, counts: Indices | int) -> Floats:
        """What each person's acceptance costs their area, once so many have accepted in each."""
        areas = np.arange(len(self))
        return (self.costs[areas, counts + 1] - self.costs[areas, counts])[self.groups]

    def members(self) -> list[Indices]:
        """The positions of each area, ascending."""
        return [np.flatnonzero(self.groups == area) for area in range(len(self))]

    def counts(self, flags: Flags) -> Indices:
        """Entry [row, a] is how many of the area are flagged in that row."""
        return np.column_stack([flags[:, own].sum(axis=1) for own in self.members()])
