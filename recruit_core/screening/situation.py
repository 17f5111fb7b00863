"""Where a round of screening stands, and what a policy makes of it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags
from recruit_core.screening.arrays import Ints
from recruit_core.screening.problem import ScreeningProblem

Heard = Sequence[tuple[int, int]]
"""(candidate, outcome level) for each conversation so far, in order."""


@dataclass(frozen=True, eq=False)
class Situation:
    """Who has been asked (a mark for each candidate) and what is held (one row of the goal's table)."""

    problem: ScreeningProblem
    asked: Flags
    held: Ints

    @classmethod
    def of(cls, problem: ScreeningProblem, heard: Heard = ()) -> "Situation":
        """The situation after these conversations."""
        situation = cls(problem, np.zeros(len(problem), bool), problem.goal.nothing(1))
        for person, level in heard:
            situation = situation.after(person, level)
        return situation

    def after(self, person: int, level: int) -> "Situation":
        """The situation after one more conversation."""
        return Situation(self.problem, self.marks([person]), self.problem.goal.offer(self.held, person, level))

    def marks(self, members: Sequence[int]) -> Flags:
        """Marks for those asked and for these others."""
        marks = self.asked.copy()
        marks[list(members)] = True
        return marks

    def allowed(self, members: Sequence[int] = ()) -> Flags:
        """Who else fits the limit, if these are asked too."""
        return self.problem.limit.allowed(self.marks(members)[None])[0]

    def bar(self, person: int) -> int:
        """The level that this candidate must come in below to take a place."""
        return int(self.problem.goal.bar(self.held, person)[0])

    def could_help(self, person: int) -> bool:
        """Whether any listed outcome of this candidate would take a place."""
        return bool(self.problem.ladder.lowest[person] < self.bar(person))

    @property
    def levels(self) -> Ints:
        """The level in each place."""
        return self.problem.goal.levels(self.held)[0]

    def unfilled(self, members: Sequence[int] = ()) -> int:
        """How many places stay empty if these are asked too, which does not depend on what they say."""
        held = self.held
        for person in members:
            held = self.problem.goal.offer(held, person, 0)
        return int((self.problem.goal.levels(held) == self.problem.ladder.empty).sum())


@dataclass(frozen=True)
class NextStep:
    """Whom a policy asks next (None to stop), and the final total it expects, if it can tell."""

    person: int | None
    expected: float | None = None
