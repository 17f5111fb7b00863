"""What is left to decide, with everything that depends on a count of acceptances laid out as one table."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from recruit_core.arrays import Floats, Indices
from recruit_core.budget import BudgetProblem
from recruit_core.budget.money import Units
from recruit_core.offers.problem import Problem, area_costs, area_numbers, has_area_costs, years_of
from recruit_core.poisson_binomial import average_over_person


@dataclass(frozen=True, eq=False)
class Subproblem:
    """Pick at most `room` of the `free` candidates, whose `costs` come to at most `money`.

    Entry [row, year, k] of `table` is that year's part of an expectation, if k of those picked count toward the row.
    The rows are the penalty of the total, that of each area and, last, the chance of going over, which must not
    exceed `limit`. Entry [i, row, year] of `chances` is the chance that i counts. Those who are `fixed` in are folded
    into the table, and bring the `reward`.
    """

    free: Indices
    rewards: Floats
    costs: Units
    chances: Floats
    fixed: Indices
    reward: float
    table: Floats
    money: int
    room: int
    limit: float

    @classmethod
    def of(cls, problem: Problem, budget: BudgetProblem, limit: float) -> "Subproblem":
        """What the pins leave open. `limit` is infinite if the risk is not limited."""
        open_ = (problem.probabilities > 0) & (budget.units <= budget.spare)
        free = np.setdiff1d(np.flatnonzero(open_), problem.must + problem.never)
        people, pinned = np.append(np.array(problem.must, dtype=np.intp), free), len(problem.must)
        room = len(people) if problem.max_offers is None else problem.max_offers
        most = pinned + min(room - pinned, most_affordable(budget.units[free], budget.spare)) + 1
        rows, counts = [problem.costs(most)], [np.ones(len(problem))]
        if has_area_costs(problem):
            rows += list(area_costs(problem, most)[:-1])
            counts += [area_numbers(problem) == area for area in range(len(problem.area_seats))]
        rows, counts = [*rows, (np.arange(most + 1) > problem.target).astype(float)], [*counts, counts[0]]
        years = years_of(problem)
        yearly = years.chances(problem.probabilities[people])
        whole = cls(
            free=people,
            rewards=(problem.probabilities * problem.values)[people],
            costs=budget.units[people],
            chances=np.array(counts).T[people, :, None] * yearly.T[:, None, :],
            fixed=people[:0],
            reward=0.0,
            table=np.array(rows)[:, None, :] * years.weights[:, None],
            money=budget.spare + int(budget.units[people[:pinned]].sum()),
            room=most - 1,
            limit=limit,
        )
        return whole.fix(np.arange(pinned), np.arange(pinned, len(people)))

    def __len__(self) -> int:
        return len(self.free)

    def fix(self, inside: Indices, still_open: Indices) -> "Subproblem":
        """With these positions in, and only those others to decide, in the order given."""
        money = self.money - int(self.costs[inside].sum())
        kept = still_open[self.costs[still_open] <= money]
        room = min(self.room - len(inside), most_affordable(self.costs[kept], money))
        return replace(
            self,
            free=self.free[kept],
            rewards=self.rewards[kept],
            costs=self.costs[kept],
            chances=self.chances[kept],
            fixed=np.append(self.fixed, self.free[inside]),
            reward=self.reward + float(self.rewards[inside].sum()),
            table=self.table_with(inside, room + 2),
            money=money,
            room=room,
        )

    def table_with(self, picked: Indices, length: int) -> Floats:
        """The first entries of the table, with these positions folded in."""
        table = self.table_to(length + len(picked))
        for position in picked.tolist():
            table = average_over_person(table, self.chances[position])
        return table

    def table_to(self, length: int) -> Floats:
        """The table at this length. Counts that no allowed slate can reach are filled with the last."""
        return self.table[..., np.minimum(np.arange(length), self.table.shape[-1] - 1)]

    def positions(self, selected: ArrayLike) -> Indices:
        """Those of a slate's members who are free."""
        return np.flatnonzero(np.isin(self.free, selected))

    def selected(self, picked: Indices) -> list[int]:
        """The whole slate when these positions are picked."""
        return [*self.fixed.tolist(), *self.free[picked].tolist()]


def most_affordable(costs: Units, money: int) -> int:
    """How many of the cheapest the money pays for."""
    return int(np.searchsorted(np.cumsum(np.sort(costs)), money, side="right"))


def penalty_and_risk(entries: Floats) -> tuple[Floats, Floats]:
    """From entries [..., row, year] of a table."""
    return entries[..., :-1, :].sum(axis=(-2, -1)), entries[..., -1, :].sum(axis=-1)
