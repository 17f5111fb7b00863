"""Worlds: one outcome for every candidate. All of them when they are few, else a seeded sample."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.screening.arrays import Ints
from recruit_core.screening.outcomes import Ladder
from recruit_core.screening.problem import ScreeningProblem


@dataclass(frozen=True)
class Worlds:
    """`level[w, i]` is what candidate i would say in world w, which has the chance `weight[w]`."""

    level: Ints
    weight: Floats
    sampled: bool


def worlds_of(ladder: Ladder, people: Sequence[int], most: int, runs: int, rng: np.random.Generator) -> Worlds:
    """Every combination of these candidates' outcomes if there are at most `most`, else `runs` draws."""
    count = math.prod(ladder.counts[list(people)].tolist())
    if count > most:
        return sample_worlds(ladder, runs, rng)
    level = np.full((count, len(ladder.level)), ladder.empty, ladder.level.dtype, order="F")
    weight, digits = np.ones(count), np.arange(count)
    for person in people:
        digits, outcome = np.divmod(digits, ladder.counts[person])
        level[:, person] = ladder.level[person, outcome]
        weight *= ladder.chance[person, outcome]
    return Worlds(level, weight, sampled=False)


def sample_worlds(ladder: Ladder, runs: int, rng: np.random.Generator) -> Worlds:
    """Independent draws."""
    level = np.empty((runs, len(ladder.level)), ladder.level.dtype, order="F")
    for person, count in enumerate(ladder.counts):
        edges = np.cumsum(ladder.chance[person, : count - 1])
        level[:, person] = ladder.level[person, np.searchsorted(edges, rng.random(runs), side="right")]
    return Worlds(level, np.full(runs, 1 / runs), sampled=True)


def held_in(problem: ScreeningProblem, level: Ints, asked: Flags, held: Ints | None = None) -> Ints:
    """What is held in each world after hearing from those marked in its row of `asked`."""
    held = problem.goal.nothing(len(level)) if held is None else np.repeat(held, len(level), axis=0)
    for person in np.flatnonzero(asked.any(axis=0)).tolist():
        heard = np.where(asked[:, person], level[:, person], problem.ladder.empty)
        held = problem.goal.offer(held, person, heard)
    return held
