"""The most people, and the most money, that a plan can end with."""

from dataclasses import dataclass

import numpy as np

from recruit_core.budget.money import ceiling
from recruit_core.roster import Reply
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.funds import budget_limit, cost_of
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
    people = scenario.roster.candidates
    dearest = sorted(
        possible, key=lambda index: (people[index].reply is not Reply.ACCEPTED, -(people[index].cost or 0.0))
    )
    cost = cost_of(scenario, dearest[:size]).total
    budget = scenario.budget.amount
    is_over_budget = budget is not None and cost > ceiling(budget)
    return WorstCase(size, cost, len(cost_of(scenario, possible).unpriced), is_over_budget)
