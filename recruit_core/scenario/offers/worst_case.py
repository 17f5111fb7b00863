"""The most people, and the most money, that a plan can end with."""

from dataclasses import dataclass

import numpy as np

from recruit_core.budget.money import in_units, total
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.funds import budget_limit
from recruit_core.scenario.offers.plan import Plan, has_next_round


@dataclass(frozen=True)
class WorstCase:
    """So many `people` accept.

    Attributes:
        cost: The most that they cost, leaving out the `unpriced`. None if the roster has no costs.
        unpriced: How many of those who could be among them have no cost in the roster.
        is_over_budget: Whether the chair has set a budget, and the cost is above it.
    """

    people: int
    cost: float | None = None
    unpriced: int = 0
    is_over_budget: bool = False


def if_all_accept(plan: Plan) -> WorstCase:
    """Everyone who holds an offer, or gets one now, accepts it."""
    return _price(plan.scenario, list(plan.chosen.selected), len(plan.chosen.selected))


def over_the_season(plan: Plan) -> WorstCase:
    """The most that any replies can lead to, with the later rounds. If the plan was simulated, the most in its sample.

    The cost is a ceiling: that of the dearest people who could make up that number.
    """
    slate = plan.chosen
    now = if_all_accept(plan)
    if not has_next_round(plan):
        return now
    scenario = plan.scenario
    most = max(now.people, int(np.flatnonzero(slate.size_pmf)[-1]))
    # A sample may have missed someone whom a rare season reaches.
    reached = [index for index in slate.waitlist if slate.error or slate.call_chances[index] > 0]
    worst = _price(scenario, [*slate.selected, *reached], most)
    budget = budget_limit(scenario)
    if worst.is_over_budget and budget is not None and not now.is_over_budget:
        return WorstCase(most, budget, worst.unpriced)
    return worst


def _price(scenario: Scenario, possible: list[int], size: int) -> WorstCase:
    """The dearest `size` of the `possible` people, by index, among whom are all who have accepted."""
    if not scenario.roster.has("cost"):
        return WorstCase(size)
    people = [scenario.roster.candidates[index] for index in possible]
    people.sort(key=lambda person: (person.reply is not Reply.ACCEPTED, -(person.cost or 0.0)))
    costs = np.array([max(person.cost or 0.0, 0.0) for person in people[:size]])
    is_over_budget = False
    if scenario.budget.amount is not None:
        units, allowed = in_units(costs, scenario.budget.amount)
        is_over_budget = int(units.sum()) > allowed
    return WorstCase(size, total(costs), sum(person.cost is None for person in people), is_over_budget)
