"""Who is waiting, and in what order. A slate is in order if it takes some from the front of each queue."""

from collections.abc import Hashable, Iterable, Mapping

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.problem import Problem, area_numbers, as_placed, committee_order, eligibility


def queues_of(problem: Problem) -> list[Indices]:
    """Those who are waiting, in the committee's order: a queue for each area with seats, and a last one for the rest.

    Nobody waits who is pinned in or out, or has no chance of accepting. A queue may be empty, and someone who lists
    several areas is in the queue of each.
    """
    is_waiting = problem.probabilities > 0
    is_waiting[[*problem.must, *problem.never]] = False
    order = committee_order(problem)
    order = order[is_waiting[order]]
    return [order[lists_it] for lists_it in eligibility(problem)[order].T]


def is_in_order(problem: Problem, selected: Iterable[int], placed: Mapping[int, Hashable] | None = None) -> bool:
    """Whether nobody in this slate has an offer while someone before them in their queue is still waiting.

    Args:
        placed: With `eligible`, the area for which each offer is.
    """
    is_selected = np.zeros(len(problem), dtype=bool)
    is_selected[list(selected)] = True
    areas = area_numbers(as_placed(problem, placed))
    return not any(
        (np.logical_or.accumulate(~is_selected[queue]) & is_selected[queue] & (areas[queue] == area)).any()
        for area, queue in enumerate(queues_of(problem))
    )
