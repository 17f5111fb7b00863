"""Go through every allowed slate: score it, or rule it out with its whole tile (`tiles.py`)."""

import math
from dataclasses import replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.methods import Progress
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.ties import take_safest, take_safest_of_listed
from recruit_core.offers.best.tools.menus import pair_all_slates, pair_everyone
from recruit_core.offers.best.tools.pairs import work_of_a_pair
from recruit_core.offers.combinations import Group, best_counts
from recruit_core.offers.placing.enumeration import can_enumerate, enumerate_placements
from recruit_core.offers.placing.model import PlacingModel
from recruit_core.offers.placing.solver import score_placement
from recruit_core.offers.problem import Problem, as_placed, has_choice, years_of
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem
from recruit_core.offers.tiles import keep_contenders
from recruit_core.offers.work import Work

MOST_CANDIDATES = 25


def why_not(problem: Problem) -> str | None:
    """Each candidate doubles the work, so there is a limit on those who are not pinned."""
    free = len(problem) - len(problem.must) - len(problem.never)
    if has_choice(problem) and not can_enumerate(PlacingModel.of(problem), math.inf):
        return "Trying every slate, with every way to place it, takes too long beyond about a dozen candidates."
    if free <= MOST_CANDIDATES:
        return None
    return f"Trying every slate takes too long beyond {MOST_CANDIDATES} undecided candidates; here are {free:,}."


def exhaustive(problem: Problem, *, progress: Progress | None = None) -> Slate:
    """The optimum. Of tied slates, the least likely to go over; then the one with the fewest offers; then the one that
    does without the last row in which they differ.
    """
    if has_choice(problem):
        return _try_every_placement(problem)
    problem = as_placed(problem)
    free = len(problem) - len(problem.must) - len(problem.never)
    # It takes as long as it takes: the meter is there to report progress.
    work = Work(2 ** (free + 1) * work_of_a_pair(len(years_of(problem)) * (free + 2)), progress)
    model = Model.of(problem, work=work)
    if problem.swing or model.has_areas or model.budget:
        contenders = map(keep_contenders, pair_all_slates(model))
        bests = (model.positions(pairs.model.selected(pairs.best())) for pairs in contenders)
        picked = max(bests, key=model.utility)
    else:
        picked = best_subset(Subproblem.of(problem), np.arange(len(model)))
    slate = evaluate(problem, model.selected(picked))
    if len(picked):
        # Under a budget, a weaker candidate may be the cheaper one, so nobody dominates another.
        pairs = pair_everyone(model, prune=not model.budget, work=work.allowed)
        slate = take_safest_of_listed(model, slate, pairs) if pairs else take_safest(model, slate, is_proven=True)
    return replace(slate, upper_bound=slate.utility, proven_optimal=True)


def _try_every_placement(problem: Problem) -> Slate:
    model = PlacingModel.of(problem)
    placement = enumerate_placements(model, math.inf)
    assert placement is not None
    slate = score_placement(model, placement)
    return replace(slate, upper_bound=slate.utility, proven_optimal=True)


def best_subset(sub: Subproblem, positions: Indices) -> Indices:
    """The best of all subsets of these positions that fit the limit on offers."""
    groups = [Group(member, np.arange(2)) for member in positions[:, None]]
    return positions[np.flatnonzero(best_counts(sub, groups))]
