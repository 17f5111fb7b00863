"""From a scenario to its budget plan: within the seats, or by money alone as in the papers."""

from dataclasses import replace

from recruit_core.budget import METHODS, BudgetProblem, BudgetSlate, compare, solve
from recruit_core.budget.problem import fits
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.phrases import listed, money
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.budget.funds import Funds, funds_of, within_funds
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.problem import budget_problem, unpriced_offers
from recruit_core.scenario.budget.seats import SeatPlan, seated
from recruit_core.scenario.model import Scenario, with_budget
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import batch_plan
from recruit_core.scenario.offers.problem import problem_to_plan, problem_without_limits
from recruit_core.scenario.offers.room import room_left


def make_budget_plan(
    scenario: Scenario, method: str | None = None, progress: Progress | None = None, batch: Plan | None = None
) -> BudgetPlan:
    """Run every method that applies, or the one given. `batch` is the scenario's `batch_plan`, if it is made."""
    if not scenario.budget.within_seats:
        return _by_money_alone(scenario, method, progress)
    if method and METHODS.named(method).key != "best":
        raise NotApplicable(f"{method} does not apply. It goes by money alone: add --no-within-seats.")
    funds = funds_of(scenario, room_left(scenario, problem_without_limits(scenario)).barred)
    searched = replace(within_funds(scenario, funds), method="best", compare=False)
    problem = budget_problem(with_budget(scenario, team="sum"), problem_to_plan(searched), _spendable(funds))
    if batch is None or funds.is_short:
        batch = batch_plan(searched, stage(progress, 0, 0.3))
    slate = seated(batch, problem, scenario.settings.effort, progress=stage(progress, 0.3))
    return SeatPlan(scenario, batch.problem, problem, _claims_checked({"best": slate}, funds), funds, batch)


def _by_money_alone(scenario: Scenario, method: str | None, progress: Progress | None) -> BudgetPlan:
    funds = funds_of(scenario)
    offers = problem_without_limits(within_funds(scenario, funds))
    problem = budget_problem(scenario, offers, _spendable(funds))
    slates = {method: solve(problem, method)} if method else compare(problem, progress=progress)
    return BudgetPlan(scenario, offers, problem, _claims_checked(slates, funds), funds)


def _spendable(funds: Funds) -> float:
    """A `BudgetProblem` must be able to pay for those who must be in, even if the chair's budget cannot."""
    return funds.committed if funds.is_overspent else funds.amount


def _claims_checked(slates: dict[str, BudgetSlate], funds: Funds) -> dict[str, BudgetSlate]:
    """The slates without their proofs and guarantees, if they are not known to be within the budget."""
    if not funds.adds_nobody:
        return slates
    return {
        key: replace(slate, guarantee=None, upper_bound=None, proven_optimal=False) for key, slate in slates.items()
    }


def handed_over(plan: BudgetPlan) -> Scenario:
    """The scenario whose offers are this plan's, as the chair's own slate. A suggested budget becomes theirs too."""
    scenario = with_budget(plan.scenario, amount=plan.budget)
    return scenario.with_own_slate(scenario.roster.ids[index] for index in plan.chosen.selected)


def against_the_budget(plan: Plan) -> str:
    """What the chosen offers commit, for the Offers page. Empty unless the chair has set a budget."""
    people, amount = plan.scenario.roster.candidates, plan.scenario.budget.amount
    costs = [people[index].cost for index in {*plan.chosen.selected, *plan.best.selected}]
    if amount is not None and plan.scenario.roster.has("cost") and (unpriced := unpriced_offers(plan.scenario)):
        return (
            f"The roster gives no Cost for the offer to {listed(plan.names(unpriced))}, so these offers cannot be "
            f"checked against your budget of {money(amount)}."
        )
    if amount is None or not costs or None in costs:
        return ""
    purse = BudgetProblem(
        plan.problem.values.clip(0), plan.problem.probabilities, [p.cost or 0.0 for p in people], amount
    )
    cost, budget = money(purse.cost(plan.chosen.selected)), f"your budget of {money(amount)}"
    if not fits(purse, plan.chosen.selected):
        cure = " The Budget page has the best that fit." if fits(purse, plan.problem.must) else ""
        said = f"If all accept, these offers cost {cost}, more than {budget}.{cure}"
        if plan.new_offers and not fits(purse, plan.scenario.replied(*HOLDING)):
            return (
                "The offers that are out already break your budget, and this page does not plan by it. To commit no "
                f"more, make no offer to {listed(plan.names(plan.new_offers))}. {said}"
            )
        return said
    dearer = "" if fits(purse, plan.best.selected) else f" The best {plan.noun} does not fit it."
    return f"If all accept, these offers cost {cost}, within {budget}.{dearer}"
