"""What a list of candidates is worth if all of them are asked, and what one more would save."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.screening.goals import Places
from recruit_core.screening.problem import ScreeningProblem
from recruit_core.screening.situation import Situation
from recruit_core.screening.worlds import held_in, worlds_of

_CALL_WORK = 15_000


class ListValues(Protocol):
    """Weighs lists. `work` counts arithmetic steps, roughly; `exact` holds while no sample was needed."""

    work: int
    exact: bool

    def weigh(self, situation: Situation, members: Sequence[int], include: Flags) -> tuple[Floats, Floats]:
        """For each row of marks on `members`: that list's expected worth, and each candidate's saving."""


def list_values(problem: ScreeningProblem) -> ListValues:
    """The quickest way to weigh this problem's lists."""
    return ExactValues(problem.goal) if isinstance(problem.goal, Places) else WorldValues()


class ExactValues:
    """Exact at any size, for the k lowest and for partitions.

    With D_j(t) the chance that a group's j-th lowest outcome is above t, a list is worth Σ_j ∫ D_j dt.
    A new member with F(t) = Pr(X ≤ t) turns D_j into (1 − F)·D_j + F·D_(j−1), which saves ∫ F·D_last dt.
    """

    def __init__(self, goal: Places) -> None:
        self._goal, self.work, self.exact = goal, 0, True

    def weigh(self, situation: Situation, members: Sequence[int], include: Flags) -> tuple[Floats, Floats]:
        goal, ladder, people = self._goal, situation.problem.ladder, list(members)
        held, levels = situation.held[0], ladder.level[people]
        steps = np.unique(np.concatenate([[0], held, levels[levels < held.max()]]))
        at_most = ((levels[:, :, None] <= steps) * ladder.chance[people][:, :, None]).sum(axis=1)
        above = np.empty((len(include), goal.places, len(steps)))
        above[:] = held[:, None] > steps
        for person, chance in zip(people, at_most[:, None, None] * include.T[:, :, None, None], strict=True):
            group = above[:, goal.spans[goal.group[person]]]
            moved = group * chance
            group -= moved
            group[:, 1:] += moved[:, :-1]
        worth = ladder.worth[steps]
        beyond = np.zeros_like(above)
        beyond[:, :, -2::-1] = np.cumsum((above[:, :, :-1] * (worth[1:] - worth[:-1]))[:, :, ::-1], axis=2)

        step = np.searchsorted(steps, ladder.level.T, side="right") - 1
        cell = (goal.ends[goal.group] - 1) * len(steps) + step
        from_step, rate = (table.reshape(len(include), -1).take(cell, axis=1) for table in (beyond, above))
        savings = from_step - rate * (ladder.worth[ladder.level.T] - worth[step])
        self.work += _CALL_WORK + len(people) * (1000 + above.size // len(goal.spans)) + 2 * savings.size
        return beyond[:, :, 0].sum(axis=1), (savings * ladder.chance.T).sum(axis=1)


class WorldValues:
    """For any matroid: exact while a list has few combinations of outcomes, then on one fixed sample."""

    MOST_WORLDS = 2187

    def __init__(self) -> None:
        self.work, self.exact = 0, True

    def weigh(self, situation: Situation, members: Sequence[int], include: Flags) -> tuple[Floats, Floats]:
        problem = situation.problem
        goal, ladder = problem.goal, problem.ladder
        values, gains = np.zeros(len(include)), np.zeros((len(include), len(problem)))
        for row, marks in enumerate(include):
            people = np.array(members, np.intp)[marks]
            worlds = worlds_of(ladder, people.tolist(), self.MOST_WORLDS, 500, np.random.default_rng(0))
            self.exact &= not worlds.sampled
            held = held_in(problem, worlds.level, np.isin(np.arange(len(problem)), people)[None], situation.held)
            values[row] = worlds.weight @ ladder.worth[goal.levels(held)].sum(axis=1)
            for person in np.flatnonzero(~situation.marks(people.tolist())).tolist():
                savings = ladder.worth[goal.bar(held, person)][:, None] - ladder.worth[ladder.level[person]]
                gains[row, person] = worlds.weight @ np.maximum(savings, 0) @ ladder.chance[person]
            self.work += len(problem) * (_CALL_WORK + 10 * held.size)
        return values, gains
