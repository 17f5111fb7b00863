"""Score every allowed slate."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.combinations import Group, best_counts
from recruit_core.offers.menus import all_slates
from recruit_core.offers.problem import Problem, has_area_costs
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem

MOST_CANDIDATES = 25
_TIE = 1e-14


def why_not(problem: Problem) -> str | None:
    """Each candidate doubles the work, so there is a limit on those who are not pinned."""
    free = len(problem) - len(problem.must) - len(problem.never)
    if free <= MOST_CANDIDATES:
        return None
    return f"Trying every slate takes too long beyond {MOST_CANDIDATES} undecided candidates; here are {free:,}."


def exhaustive(problem: Problem) -> Slate:
    """The optimum. Of tied slates without areas, the one that does without the last row in which they differ."""
    sub = Subproblem.of(problem)
    if problem.swing or has_area_costs(problem):
        mix, pairs = all_slates(problem, problem.must, problem.never)
        picked = pairs.best(_TIE * float(np.abs(mix.rewards).sum()))
    else:
        picked = best_subset(sub, np.arange(len(sub)))
    slate = evaluate(problem, sub.selected(picked))
    return replace(slate, upper_bound=slate.utility, proven_optimal=True)


def best_subset(sub: Subproblem, positions: Indices) -> Indices:
    """The best of all subsets of these positions that fit the limit on offers."""
    groups = [Group(member, np.arange(2)) for member in positions[:, None]]
    return positions[np.flatnonzero(best_counts(sub, groups))]
