"""Score every allowed slate."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.combinations import Group, best_counts
from recruit_core.offers.menus import all_slates
from recruit_core.offers.mixture import Mixture
from recruit_core.offers.pairs import Pairs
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
    if has_area_costs(problem):
        picked = all_slates(ByArea.of(problem)).best(_TIE * float(np.abs(sub.values) @ sub.probabilities))
    elif problem.swing:
        picked = _best_over_years(Mixture.of(problem))
    else:
        picked = best_subset(sub, np.arange(len(sub)))
    slate = evaluate(problem, sub.selected(picked))
    return replace(slate, upper_bound=slate.utility, proven_optimal=True)


def _best_over_years(mix: Mixture) -> Indices:
    return Pairs.of_everyone(mix).best(_TIE * float(np.abs(mix.rewards).sum()))


def best_subset(sub: Subproblem, positions: Indices) -> Indices:
    """The best of all subsets of these positions that fit the limit on offers."""
    groups = [Group(member, np.arange(2)) for member in positions[:, None]]
    return positions[np.flatnonzero(best_counts(sub, groups))]
