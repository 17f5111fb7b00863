"""Score every allowed slate."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.combinations import Group, best_counts
from recruit_core.offers.menus import all_slates, every_pair
from recruit_core.offers.problem import Problem, has_area_costs
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem
from recruit_core.offers.ties import safest_of_equals

MOST_CANDIDATES = 25


def why_not(problem: Problem) -> str | None:
    """Each candidate doubles the work, so there is a limit on those who are not pinned."""
    free = len(problem) - len(problem.must) - len(problem.never)
    if free <= MOST_CANDIDATES:
        return None
    return f"Trying every slate takes too long beyond {MOST_CANDIDATES} undecided candidates; here are {free:,}."


def exhaustive(problem: Problem) -> Slate:
    """The optimum. Of tied slates, the least likely to go over; then the one with the fewest offers; then the one that
    does without the last row in which they differ.
    """
    sub = Subproblem.of(problem)
    if problem.swing or has_area_costs(problem):
        picked = all_slates(problem, problem.must, problem.never)[1].best()
    else:
        picked = best_subset(sub, np.arange(len(sub)))
    slate = evaluate(problem, sub.selected(picked))
    if len(picked) and (pairs := every_pair(split := ByArea.of(problem), prune=True)):
        slate = safest_of_equals(problem, slate, split, pairs)
    return replace(slate, upper_bound=slate.utility, proven_optimal=True)


def best_subset(sub: Subproblem, positions: Indices) -> Indices:
    """The best of all subsets of these positions that fit the limit on offers."""
    groups = [Group(member, np.arange(2)) for member in positions[:, None]]
    return positions[np.flatnonzero(best_counts(sub, groups))]
