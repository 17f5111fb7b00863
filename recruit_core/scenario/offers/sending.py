"""The adviser who goes on record with an offer that is marked as sent."""

from collections.abc import Collection, Mapping

from recruit_core.offers import evaluate
from recruit_core.offers.problem import listed_numbers
from recruit_core.roster.lookup import people_pairs
from recruit_core.roster.model import id_of
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.inputs import Inputs, OfferInputs
from recruit_core.scenario.offers.problem import problem_to_plan, rounds_left
from recruit_core.scenario.offers.seat_owners import with_offer_for
from recruit_core.scenario.offers.settings import is_season
from recruit_core.scenario.offers.solvers import BATCH, KNOW_THE_LIMIT, SEASON, SearchOptions


def with_advisers_of(scenario: Inputs, sent: Collection[str], given: Mapping[str, str] | None) -> Inputs:
    """The scenario with an adviser on record for each ID that is `sent` an offer: the `given` one, or the plan's."""
    if not by_adviser(scenario):
        return scenario
    known = {id_of(scenario.roster, person): adviser for person, adviser in people_pairs(given or {}, "advisers")}
    scenario = with_offer_for(scenario, {person: adviser for person, adviser in known.items() if person in sent})
    unknown = scenario.indices([person for person in sent if person not in known])
    return with_offer_for(scenario, _choose_advisers(scenario, unknown)) if unknown else scenario


def _choose_advisers(scenario: OfferInputs, people: Collection[int]) -> dict[str, str]:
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
