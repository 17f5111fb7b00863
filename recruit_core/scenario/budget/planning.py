"""From a scenario to its budget plan: within the seats, or by money alone as in the papers."""

from dataclasses import replace

from recruit_core.budget import METHODS, BudgetProblem, compare, solve
from recruit_core.budget.problem import fits
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.problem import budget_problem
from recruit_core.scenario.budget.seats import SeatPlan, seated
from recruit_core.scenario.budget.settings import with_budget
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import batch_plan
from recruit_core.scenario.wording import money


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
    """The scenario whose offers are this plan's, as the chair's own slate. A suggested budget becomes theirs too."""
    scenario = with_budget(plan.scenario, amount=plan.problem.budget)
    return scenario.with_own_slate(scenario.roster.ids[index] for index in plan.chosen.selected)


def against_the_budget(plan: Plan) -> str:
    """What the chosen offers commit, for the Offers page. Empty unless the chair has set a budget."""
    people, amount = plan.scenario.roster.candidates, plan.scenario.budget.amount
    costs = [people[index].cost for index in {*plan.chosen.selected, *plan.best.selected}]
    if amount is None or not costs or None in costs:
        return ""
    purse = BudgetProblem(
        plan.problem.values.clip(0), plan.problem.probabilities, [p.cost or 0.0 for p in people], amount
    )
    cost, budget = money(purse.cost(plan.chosen.selected)), f"your budget of {money(amount)}"
    if not fits(purse, plan.chosen.selected):
        cure = " The Budget page has the best that fit." * fits(purse, plan.problem.must)
        return f"If all accept, these offers cost {cost}, more than {budget}.{cure}"
    dearer = "" if fits(purse, plan.best.selected) else f" The best {plan.noun} does not fit it."
    return f"If all accept, these offers cost {cost}, within {budget}.{dearer}"
