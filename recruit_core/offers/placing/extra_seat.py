"""What one more seat gains in each area, when offers may then move between areas."""

from collections.abc import Hashable

from recruit_core.arrays import Indices
from recruit_core.methods import Progress, stage
from recruit_core.offers.placing.enumeration import enumerate_placements
from recruit_core.offers.placing.local_search import improve_best_of
from recruit_core.offers.placing.model import PlacingModel
from recruit_core.offers.placing.moves import ScoredPlacement
from recruit_core.offers.problem import Problem, with_extra_seats
from recruit_core.offers.slate import Slate
from recruit_core.offers.work import Work

WORK = 3e9
"""What all the areas together may spend, in the units of `Work`."""


def gain_by_placing(
    problem: Problem, known: Slate, risk_limit: float, keeps_order: bool, progress: Progress | None
) -> dict[Hashable, float]:
    """For each area with seats, what is gained if it and the total get one more.

    That is exact for a few people, and otherwise what moving single people from the `known` slate finds.
    """

    def solve(asked: Problem, start: Indices | None) -> ScoredPlacement:
        model = PlacingModel.of(asked, Work(WORK / (len(problem.area_seats) + 1)), risk_limit, keeps_order)
        exact = enumerate_placements(model, model.work.allowed)
        if exact is not None:
            return ScoredPlacement(model, exact)
        return improve_best_of(model, [model.number(known.placed) if start is None else start])

    now = solve(problem, None)
    gains = {}
    for done, area in enumerate(problem.area_seats, 1):
        gain = solve(with_extra_seats(problem, [area]), now.placement).utility - now.utility
        gains[area] = gain if abs(gain) > now.noise else 0.0
        stage(progress)(done / len(problem.area_seats))
    return gains
