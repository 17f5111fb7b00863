"""Which changes to the committee's order are worth trying: first those that take it toward the best plan."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import Problem
from recruit_core.offers.in_order.queues import queues_of
from recruit_core.roster.record.entries import Move
from recruit_core.scenario.offers.slate import PlannedSlate

_NOTICEABLE = 0.03
"""Two plans treat someone differently if their chances of an offer differ by this much."""

_MOST_MOVERS = 12
"""In each queue, only the so many whom the best plan favours most, and least, are paired."""

_NEAR = 5
"""So many on each side of the last offer are paired too, since a lesser gain may be the firmer one."""

_UNFAVOURED = 0.2
"""The weight of a change for which the best plan does not speak."""

_NOW = 2
"""The standing of someone who gets an offer now. Anyone else's is their chance of a later one."""

_ALIKE = 0.05
"""Passing someone over pays mainly if the two chances differ. This is added, since the costs may differ instead."""


class Reordering(NamedTuple):
    """Ask the person at index `ahead` before the one at `behind`. Nobody waits between `neighbours`."""

    ahead: int
    behind: int
    move: Move
    neighbours: bool


def list_changes(problem: Problem, in_order: PlannedSlate, best: PlannedSlate) -> list[Reordering]:
    """Changes among those whom the two plans treat differently, or who are near the line. The likeliest first."""
    standing = _measure_standing(len(problem), in_order)
    wanted = _measure_standing(len(problem), best)
    weighed = [pair for queue in queues_of(problem) for pair in _weigh_changes(problem, queue, standing, wanted)]
    return [change for _, change in sorted(weighed, key=lambda pair: -round(pair[0], 9))]


def _measure_standing(size: int, slate: PlannedSlate) -> Floats:
    """[index] How near each person is to an offer."""
    standing = np.array(slate.call_chances or np.zeros(size))
    standing[list(slate.selected)] = _NOW
    return standing


def _weigh_changes(
    problem: Problem, queue: Indices, standing: Floats, wanted: Floats
) -> Iterator[tuple[float, Reordering]]:
    """Each change within one queue, with a rough guess at its gain."""
    favour = (wanted - standing)[queue]
    by_favour = np.argsort(favour, kind="stable")
    risers = {int(place) for place in by_favour[::-1][:_MOST_MOVERS] if favour[place] > _NOTICEABLE}
    fallers = {int(place) for place in by_favour[:_MOST_MOVERS] if favour[place] < -_NOTICEABLE}
    line = int((standing[queue] == _NOW).sum())
    near_line = range(max(line - _NEAR, 0), min(line + _NEAR + 1, len(queue)))
    # Passing over someone whom the plan hardly reaches changes little.
    reach = max(line, int((standing[queue] > _NOTICEABLE).sum()))
    chances = problem.probabilities[queue]
    for high, low in combinations(sorted({*risers, *fallers, *near_line}), 2):
        if high > reach:
            break
        pull = (max(favour[low] - favour[high], 0) + _UNFAVOURED) * (abs(chances[low] - chances[high]) + _ALIKE)
        ahead = int(queue[low])
        behind = int(queue[high])
        if low == high + 1:
            yield pull, Reordering(ahead, behind, "up", neighbours=True)
            continue
        # A move is the likelier to gain if the best plan calls for it in everyone whom it carries past the others.
        called_for: dict[Move, bool] = {
            "swap": low in risers and high in fallers,
            "up": low in risers and high not in fallers,
            "down": high in fallers and low not in risers,
        }
        for move, is_called_for in called_for.items():
            yield pull if is_called_for else pull / 3, Reordering(ahead, behind, move, neighbours=False)
