"""A season's areas as arrays: who is in each, and what each count of acceptances costs it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices, find_cells
from recruit_core.offers.problem import Problem, area_costs


@dataclass(frozen=True, eq=False)
class Areas:
    """A season's areas, by number. The last number is for everyone whose area has no seats.

    Attributes:
        groups: [person] The number of their area.
        costs: [area, count] The area's penalty when so many of its people accept, besides the `sure`.
        of_sure: The area of each person who is pinned in and sure to accept.
    """

    groups: Indices
    costs: Floats
    of_sure: Indices

    @classmethod
    def of(cls, problem: Problem, listed: list[tuple[int, ...]], people: Indices, sure: Indices) -> "Areas":
        """Every area of these `people` in turn, once the `sure` have accepted. Both are indices into the problem.

        Args:
            listed: The problem's `listed_numbers`.
        """
        groups = np.array([number for index in people.tolist() for number in listed[index]], dtype=np.intp)
        of_sure = np.array([listed[index][0] for index in sure], dtype=np.intp)
        held = np.bincount(of_sure, minlength=len(problem.area_seats) + 1)
        largest = np.bincount(groups).max(initial=0)
        most = min(max(largest, *problem.area_seats.values()), len(groups)) + 2
        return cls(groups, area_costs(problem, most + held.max()), of_sure).after(held)

    def __len__(self) -> int:
        return len(self.costs)

    @cached_property
    def sure(self) -> Indices:
        """[area] How many are pinned in and sure to accept."""
        return np.bincount(self.of_sure, minlength=len(self))

    def after(self, counts: Indices) -> "Areas":
        """The areas once `counts[area]` more have accepted in each."""
        width = self.costs.shape[1]
        columns = counts[:, None] + np.arange(width)
        # An area cannot pass the end of its table. Entries beyond it continue the last step, to fill the array.
        beyond = np.maximum(columns - (width - 1), 0) * np.diff(self.costs[:, -2:])
        return replace(self, costs=np.take_along_axis(self.costs, np.minimum(columns, width - 1), axis=1) + beyond)

    def slopes(self, counts: Indices | int) -> Floats:
        """[person] What their acceptance costs their area, once `counts[area]` have accepted in each."""
        areas = np.arange(len(self))
        return (self.costs[areas, counts + 1] - self.costs[areas, counts])[self.groups]

    @cached_property
    def members(self) -> list[Indices]:
        """The positions of each area's people, ascending."""
        ends = np.cumsum(np.bincount(self.groups, minlength=len(self)))
        return np.split(np.argsort(self.groups, kind="stable"), ends[:-1])

    def count(self, flags: Flags) -> Indices:
        """[row, area] How many of the area's people are flagged, given `flags` [row, person]."""
        rows, people = find_cells(flags)
        counts = np.bincount(rows * len(self) + self.groups[people], minlength=len(flags) * len(self))
        return counts.reshape(len(flags), len(self))
