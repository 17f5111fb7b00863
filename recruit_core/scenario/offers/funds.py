"""The budget as a limit of the plan: whether it is one, and what each offer takes out of it."""

from collections.abc import Hashable

from recruit_core import checks
from recruit_core.scenario.offers.inputs import OfferInputs


def budget_limit(scenario: OfferInputs) -> float | None:
    """The sum that accepted and open offers may not exceed. None unless the chair set one, and it limits the plan."""
    budget = scenario.budget
    if not budget.limits_plan or budget.amount is None or not scenario.roster.has("cost"):
        return None
    return checks.amount(budget.amount, "The budget")


def plan_key(scenario: OfferInputs) -> Hashable:
    """All that the methods' slates depend on besides the roster, for a cache."""
    return scenario.settings, budget_limit(scenario)
