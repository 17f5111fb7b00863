"""Score every allowed slate."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.ties import take_safest_of_listed
from recruit_core.offers.best.tools.menus import pair_all_slates, pair_everyone
from recruit_core.offers.combinations import Group, best_counts
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem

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
    model = Model.of(problem)
    if problem.swing or model.has_areas:
        picked = pair_all_slates(model).best()
    else:
        picked = best_subset(Subproblem.of(problem), np.arange(len(model)))
    slate = evaluate(problem, model.selected(picked))
    pairs = pair_everyone(model, prune=True) if len(picked) else None
    if pairs:
        slate = take_safest_of_listed(model, slate, pairs)
    return replace(slate, upper_bound=slate.utility, proven_optimal=True)


def best_subset(sub: Subproblem, positions: Indices) -> Indices:
    """The best of all subsets of these positions that fit the limit on offers."""
    groups = [Group(member, np.arange(2)) for member in positions[:, None]]
    return positions[np.flatnonzero(best_counts(sub, groups))]
