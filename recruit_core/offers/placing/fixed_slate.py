"""Where to place a slate that has been chosen already."""

from collections.abc import Collection, Hashable, Mapping

from recruit_core.offers.placing.enumeration import enumerate_placements
from recruit_core.offers.placing.greedy import place_the_pinned
from recruit_core.offers.placing.local_search import descend
from recruit_core.offers.placing.model import PlacingModel
from recruit_core.offers.placing.moves import ScoredPlacement
from recruit_core.offers.problem import Problem, as_placed, has_area_costs, listed_numbers
from recruit_core.offers.work import Work

WORK = 1e8
"""What placing one slate may take, in the units of `Work`. That is enough to try every way for a dozen people."""


def place_offers(problem: Problem, selected: Collection[int]) -> dict[int, Hashable]:
    """The areas at which these offers cost least. It is empty if their first-listed areas are as good as any."""
    numbers = listed_numbers(problem)
    if not has_area_costs(problem) or all(len(numbers[index]) == 1 for index in selected):
        return {}
    others = set(range(len(problem))) - set(selected)
    fixed = problem.replace(must=selected, never=others, max_offers=None, offer_costs=None, budget=None)
    model = PlacingModel.of(fixed, Work(WORK))
    placement = enumerate_placements(model, WORK)
    if placement is None:
        placement = descend(ScoredPlacement(model, place_the_pinned(model).placement)).placement
    return model.name(placement)


def place_everyone(problem: Problem, placed: Mapping[int, Hashable]) -> Problem:
    """The problem with `areas`: these offers where they are `placed`, and anyone else where one would cost least."""
    if problem.eligible is None:
        return problem
    model = PlacingModel.of(problem.replace(must=placed, never=(), max_offers=None, offer_costs=None, budget=None))
    return as_placed(problem, {**model.name(ScoredPlacement(model, model.number(placed)).place_the_rest()), **placed})
