"""From a scenario to its budget plan: within the seats, or by money alone as in the papers."""

from dataclasses import replace

from recruit_core.budget import METHODS, BudgetProblem, BudgetSlate, compare, solve
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.offers.within_budget import slate_within_budget
from recruit_core.scenario.budget.funds import Funds, funds_of, within_funds
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.problem import budget_problem
from recruit_core.scenario.model import Scenario, with_budget
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import batch_plan
from recruit_core.scenario.offers.problem import problem_to_plan, problem_without_limits
from recruit_core.scenario.offers.room import room_left


def make_budget_plan(
    scenario: Scenario, method: str | None = None, progress: Progress | None = None, batch: Plan | None = None
) -> BudgetPlan:
    """Find the offers that fit the scenario's budget.

    Args:
        scenario: The roster with its settings.
        method: The key of the one method to run. None runs every method that applies.
        progress: Is told what share of the work is done.
        batch: The scenario's `batch_plan`, if it is made already.
    """
    if not scenario.budget.within_seats:
        return _plan_by_money_alone(scenario, method, progress)
    if method and METHODS.named(method).key != "best":
        raise NotApplicable(f"{method} does not apply. It goes by money alone: add --no-within-seats.")
    funds = funds_of(scenario, room_left(scenario, problem_without_limits(scenario)).barred)
    searched = replace(within_funds(scenario, funds), method="best", compare=False)
    problem = budget_problem(with_budget(scenario, team="sum"), problem_to_plan(searched), funds.spendable)
    if batch is None or funds.is_short:
        batch = batch_plan(searched, stage(progress, 0, 0.3))
    slate = fit_to_budget(batch, problem, scenario.settings.effort, progress=stage(progress, 0.3))
    return BudgetPlan(scenario, batch.problem, problem, _check_claims({"best": slate}, funds), funds, batch)


def _plan_by_money_alone(scenario: Scenario, method: str | None, progress: Progress | None) -> BudgetPlan:
    funds = funds_of(scenario)
    offers = problem_without_limits(within_funds(scenario, funds))
    problem = budget_problem(scenario, offers, funds.spendable)
    solved = {method: solve(problem, method)} if method else compare(problem, progress=progress)
    return BudgetPlan(scenario, offers, problem, _check_claims(solved, funds), funds)


def _check_claims(solved: dict[str, BudgetSlate], funds: Funds) -> dict[str, BudgetSlate]:
    """Strip the slates of their proofs and guarantees, if they are not known to be within the budget."""
    if not funds.adds_nobody:
        return solved
    return {
        key: replace(slate, guarantee=None, upper_bound=None, proven_optimal=False) for key, slate in solved.items()
    }


def fit_to_budget(
    batch: Plan,
    problem: BudgetProblem,
    effort: float,
    met: list[tuple[int, ...]] | None = None,
    progress: Progress | None = None,
) -> BudgetSlate:
    """Find the best slate that keeps to the seats and to a budget.

    Args:
        batch: The round under way, planned at any cost. Its seats, penalties and limits hold.
        problem: The costs and the budget.
        effort: How long to search, where 1 is the usual.
        met: The slates that searches under other budgets came across. This search adds its own.
        progress: Is told what share of the work is done.
    """
    max_risk = batch.limit.most if batch.limit else None
    slate = slate_within_budget(batch.problem, problem, max_risk, batch.best, effort, met, progress)
    return BudgetSlate(
        slate.selected,
        problem.cost(slate.selected),
        slate.utility,
        upper_bound=slate.upper_bound,
        proven_optimal=slate.proven_optimal,
    )


def hand_over(plan: BudgetPlan) -> Scenario:
    """The scenario whose offers are this plan's, as the chair's own slate. A suggested budget becomes theirs too."""
    return with_budget(plan.scenario, amount=plan.budget).with_own_slate(plan.ids(plan.chosen.selected))
