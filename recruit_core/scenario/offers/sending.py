"""For which adviser an offer is, when it is marked as sent and nobody has said."""

from collections.abc import Collection

from recruit_core.offers import evaluate
from recruit_core.offers.problem import listed_numbers
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.problem import problem_to_plan, rounds_left
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.offers.solvers import BATCH, KNOW_THE_LIMIT, SEASON, SearchOptions


def choose_advisers(scenario: OfferInputs, people: Collection[int]) -> dict[str, str]:
    """By ID, the adviser that the scenario's method gives each of these people, who are given by index.

    Anyone whom that method would not ask now is placed where their offer costs least beside the others.
    """
    problem = problem_to_plan(scenario)
    numbers = listed_numbers(problem)
    asked = {*problem.must, *people}
    placed = {}
    if any(len(numbers[index]) > 1 for index in people):
        solver = SEASON if is_season(scenario.settings) else BATCH
        season = rounds_left(scenario, problem)
        search = SearchOptions.for_scenario(scenario)
        key = scenario.method
        if key not in solver.methods or solver.methods[key].why_not(solver.pose(season)):
            key = scenario.fallback
        slate = solver.find_best(season, search, key) if key in KNOW_THE_LIMIT else solver.run(season, key, search)
        placed = {index: area for index, area in slate.placed.items() if index in asked}
    areas = evaluate(problem, asked, placed).placed
    return {scenario.roster.ids[index]: str(areas[index]) for index in people if areas[index] is not None}
