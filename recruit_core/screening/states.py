"""Every situation that a policy within the limit can reach, a conversation at a time.

A situation is who was asked and what is held. Two facts keep their number down. Nobody is asked who
cannot take a place. And a place that can no longer change hands is written as 0, so that situations
which differ only there are one.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags
from recruit_core.screening.arrays import Ints, distinct_rows, distinct_sets
from recruit_core.screening.situation import Situation

_SETS_AT_ONCE = 500


@dataclass(frozen=True)
class Move:
    """Asking `person` in the situations `rows`, where `bar` is the level to beat.

    Outcome o leads to the situations `children[o]` of the next layer.
    """

    person: int
    rows: Ints
    bar: Ints
    children: Ints


Layer = tuple[int, list[Move]]
"""The number of situations after so many conversations, and the moves out of them."""


def reachable(start: Situation, most_work: float) -> list[Layer] | None:
    """The layers from `start` on, or None if there are more than `most_work` (move, outcome) pairs."""
    sets = _sets_within_limit(start, most_work)
    if sets is None:
        return None
    goal, ladder, limit = start.problem.goal, start.problem.ladder, start.problem.limit
    layers: list[Layer] = []
    which, held = np.zeros(1, np.int32), start.held
    for depth, (_, allowed, larger) in enumerate(sets):
        options = []
        for person in np.flatnonzero(allowed.any(axis=0)).tolist():
            bar = goal.bar(held, person)
            rows = np.flatnonzero(allowed[which, person] & (ladder.lowest[person] < bar)).astype(np.int32)
            options.append((person, rows, bar[rows]))
        sizes = [len(rows) * int(ladder.counts[person]) for person, rows, _ in options]
        layers.append((len(which), []))
        most_work -= sum(sizes)
        if most_work < 0:
            return None
        if not any(sizes):
            break
        next_asked, next_allowed, _ = sets[depth + 1]
        floors = goal.floors(next_allowed, limit.most_more(next_asked))
        next_which = np.empty(sum(sizes), np.int32)
        next_held, end = np.empty((sum(sizes), goal.places), held.dtype, order="F"), 0
        for person, rows, _ in options:
            sets_after, before = larger[which[rows], person], held[rows]
            floor = floors[sets_after]
            for level, _chance in ladder.outcomes_of(person):
                after, part = goal.offer(before, person, level), slice(end, end + len(rows))
                next_which[part], next_held[part], end = sets_after, after * (after > floor), part.stop
        example, kind = distinct_rows([next_which, *next_held.T], end)
        which, held = next_which[example], next_held[example]
        for (person, rows, bar), children in zip(options, np.split(kind, np.cumsum(sizes)[:-1]), strict=True):
            layers[-1][1].append(Move(person, rows, bar, children.reshape(ladder.counts[person], len(rows))))
    return layers


def _sets_within_limit(start: Situation, most_work: float) -> list[tuple[Flags, Flags, Ints]] | None:
    """For each size: the sets, who may be added to each, and which set of the next size that makes.

    Most sets come with several situations, so counting sets turns a large roster away early.
    """
    problem, asked = start.problem, start.asked[None]
    helpful = np.array([start.could_help(person) for person in range(len(problem))])
    work_each = max(3 * problem.ladder.counts.mean(), len(problem) / 4)
    sets: list[tuple[Flags, Flags, Ints]] = []
    while len(asked):
        allowed = np.empty_like(asked)
        for first in range(0, len(asked), _SETS_AT_ONCE):
            part = slice(first, first + _SETS_AT_ONCE)
            allowed[part] = problem.limit.allowed(asked[part]) & helpful
            most_work -= work_each * np.count_nonzero(allowed[part])
            if most_work < 0:
                return None
        rows, people = np.nonzero(allowed)
        grown = asked[rows]
        grown[np.arange(len(rows)), people] = True
        example, kind = distinct_sets(grown)
        larger = np.zeros(allowed.shape, np.int32)
        larger[rows, people] = kind
        sets.append((asked, allowed, larger))
        asked = grown[example]
    return sets
