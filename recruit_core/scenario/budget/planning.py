"""From a scenario to its budget plan, within the seats or by money alone, and to the best at other budgets."""

from dataclasses import dataclass, replace

from recruit_core.budget import METHODS, BudgetProblem, BudgetSlate, compare, solve, value_curve
from recruit_core.budget.problem import covers_the_pinned
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.offers.within_budget import slate_within_budget
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.problem import Funds, budget_problem, funds_of, round_step, within_funds
from recruit_core.scenario.model import Scenario, with_budget
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import batch_plan
from recruit_core.scenario.offers.problem import problem_to_plan, problem_without_limits
from recruit_core.scenario.offers.room import room_left

# How many budgets are tried below the present one, and above it.
_STEPS_DOWN = 4
_STEPS_UP = 6
# The effort of the search at each of those budgets, where the plan's own is usually 1.
_SHORT_SEARCH = 0.1


def make_budget_plan(
    scenario: Scenario, method: str | None = None, progress: Progress | None = None, batch: Plan | None = None
) -> BudgetPlan:
    """Find the offers that fit the scenario's budget.

    Args:
        method: The key of the one method to run. None runs every method that applies.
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
        effort: How long to search, where 1 is the usual.
        met: The slates that searches under other budgets came across. This search adds its own.
    """
    max_risk = batch.limit.most if batch.limit else None
    limited = batch.problem.replace(offer_costs=problem.costs, budget=problem.budget)
    slate = slate_within_budget(limited, max_risk, batch.best, effort, met, progress)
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


@dataclass(frozen=True)
class BudgetCurve:
    """The best `slates` that were found, by ascending budget, with up to `most_added` more than the plan's own."""

    slates: dict[float, BudgetSlate]
    most_added: float


def try_other_budgets(plan: BudgetPlan, progress: Progress | None = None) -> BudgetCurve:
    """Try budgets a round sum apart: about a fifteenth of the budget, and a fair part of one offer.

    None is tried if the funds are short, since more money must then first pay for the offers that are out.
    """
    if plan.funds.is_short:
        return BudgetCurve({}, 0.0)
    budget = plan.problem.budget
    step = max(round_step(plan.scenario), float(f"{budget / 15:.1g}"))
    others = [float(f"{budget + steps * step:.14g}") for steps in range(-_STEPS_DOWN, _STEPS_UP + 1) if steps]
    if plan.batch is None:
        return BudgetCurve(value_curve(plan.problem, others, plan.best, progress), _STEPS_UP * step)

    amounts = sorted({budget, *(amount for amount in others if covers_the_pinned(plan.problem, amount))})
    met = [plan.best.selected]
    slates = {}
    for amount in amounts:
        if amount == budget:
            slates[amount] = plan.best
        else:
            slates[amount] = fit_to_budget(plan.batch, plan.problem.with_budget(amount), _SHORT_SEARCH, met)
        stage(progress)(len(slates) / len(amounts))
    return BudgetCurve(slates, _STEPS_UP * step)
