"""From a scenario to its budget plan: within the seats, or by money alone as in the papers."""

from dataclasses import replace

from recruit_core.budget import METHODS, compare, solve
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.problem import budget_problem
from recruit_core.scenario.budget.seats import SeatPlan, seated
from recruit_core.scenario.budget.settings import with_budget
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import batch_plan


def make_budget_plan(
    scenario: Scenario, method: str | None = None, progress: Progress | None = None, batch: Plan | None = None
) -> BudgetPlan:
    """Run every method that applies, or the one given. `batch` is the scenario's `batch_plan`, if it is made."""
    if not scenario.budget.within_seats:
        offers, problem = budget_problem(scenario)
        slates = {method: solve(problem, method)} if method else compare(problem, progress=progress)
        return BudgetPlan(scenario, offers, problem, slates)
    if method and METHODS.named(method).key != "best":
        raise NotApplicable(f"{method} does not apply. It goes by money alone: add --no-within-seats.")
    _, problem = budget_problem(with_budget(scenario, team="sum"))
    batch = batch or batch_plan(replace(scenario, method="best", compare=False), stage(progress, 0, 0.3))
    slate = seated(batch, problem, scenario.settings.effort, progress=stage(progress, 0.3))
    return SeatPlan(scenario, batch.problem, problem, {"best": slate}, batch)


def handed_over(plan: BudgetPlan) -> Scenario:
    """The scenario whose offers are this plan's, as the chair's own slate."""
    return plan.scenario.with_own_slate(plan.scenario.roster.ids[index] for index in plan.chosen.selected)
