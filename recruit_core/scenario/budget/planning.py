"""From a scenario to its budget plan, within the seats or by money alone, and to the best at other budgets."""

from dataclasses import dataclass, field, replace

from recruit_core.budget import METHODS, BudgetProblem, BudgetSlate, compare, solve, value_curve
from recruit_core.budget.problem import covers_the_pinned
from recruit_core.errors import NotApplicable
from recruit_core.methods import Progress, stage
from recruit_core.offers.within_budget import slate_within_budget
from recruit_core.scenario.budget.gaps import find_unpriced, refuse_passing_over
from recruit_core.scenario.budget.plan import BudgetPlan, shows_the_plan
from recruit_core.scenario.budget.problem import (
    amount_of,
    budget_problem,
    costs_of,
    funds_of_page,
    round_step,
    within_funds,
)
from recruit_core.scenario.model import OWN, Scenario, with_budget
from recruit_core.scenario.offers.funds import Funds, budget_limit, cost_of, funds_of
from recruit_core.scenario.offers.plan import Plan, has_next_round, room_of
from recruit_core.scenario.offers.planning import batch_plan, make_plan
from recruit_core.scenario.offers.problem import problem_to_plan, problem_without_limits
from recruit_core.scenario.offers.room import open_pins, room_left

# How many budgets are tried below the present one, and above it.
_STEPS_DOWN = 4
_STEPS_UP = 6
# The effort of the search at each of those budgets, where the plan's own is usually 1.
_SHORT_SEARCH = 0.1
# A season takes longer to plan, so only every other budget is tried.
_STRIDE_FOR_A_SEASON = 2


def make_budget_plan(
    scenario: Scenario, method: str | None = None, progress: Progress | None = None, batch: Plan | None = None
) -> BudgetPlan:
    """Find the offers that fit the scenario's budget.

    Args:
        method: The key of the one method to run. None runs every method that applies.
        batch: The scenario's `batch_plan`, if it is made already; or the plan of `as_limited`, if the page shows that.
    """
    if not (shows_the_plan(scenario) and budget_limit(scenario) is not None):
        refuse_passing_over(scenario)
    if not scenario.budget.within_seats:
        return _plan_by_money_alone(scenario, method, progress)
    if method and METHODS.named(method).key != "best":
        raise NotApplicable(f"{method} does not apply. It goes by money alone: add --no-within-seats.")
    if shows_the_plan(scenario):
        return _take_from_the_plan(scenario, batch or make_plan(as_limited(scenario), progress))
    funds = funds_of_page(scenario, room_left(scenario, problem_without_limits(scenario)).barred)
    searched = replace(within_funds(scenario, funds), method="best", compare=False)
    problem = budget_problem(with_budget(scenario, team="sum"), problem_to_plan(searched), funds.spendable)
    if batch is None or funds.is_short or find_unpriced(scenario):
        batch = batch_plan(searched, stage(progress, 0, 0.3))
    slate = fit_to_budget(batch, problem, scenario.settings.effort, progress=stage(progress, 0.3))
    return BudgetPlan(scenario, batch.problem, problem, _check_claims({"best": slate}, funds), funds, batch)


def as_limited(scenario: Scenario) -> Scenario:
    """The scenario whose plan keeps to the budget on the page. A sum that was only suggested becomes the chair's."""
    costs_of(scenario)  # A roster without costs is refused here.
    return with_budget(scenario, amount=amount_of(scenario), limits_plan=True)


def _take_from_the_plan(scenario: Scenario, plan: Plan) -> BudgetPlan:
    """The chosen slate of a `plan` that keeps to the scenario's budget, or to the suggested one."""
    funds = funds_of(scenario, amount_of(scenario), open_pins(scenario), room_of(plan).barred)
    problem = budget_problem(with_budget(scenario, team="sum"), plan.problem.replace(must=()), funds.amount)
    return BudgetPlan(scenario, plan.problem, problem, {plan.method: _as_budget_slate(plan)}, funds, plan)


def _as_budget_slate(plan: Plan) -> BudgetSlate:
    slate = plan.chosen
    return BudgetSlate(
        slate.selected,
        cost_of(plan.scenario, slate.selected).total,
        slate.utility,
        upper_bound=slate.upper_bound,
        proven_optimal=slate.proven_optimal,
    )


def plan_at(plan: Plan, amount: float | None, progress: Progress | None = None) -> Plan:
    """What the plan's method does under another budget, or under none. An own slate gives way to its fallback."""
    scenario = with_budget(plan.scenario, amount=amount)
    method = scenario.fallback if plan.method == OWN else plan.method
    try:
        return make_plan(replace(scenario, method=method, own_slate=None, compare=False), progress)
    except NotApplicable:
        return make_plan(replace(scenario, method="best", own_slate=None, compare=False), progress)


def _plan_by_money_alone(scenario: Scenario, method: str | None, progress: Progress | None) -> BudgetPlan:
    funds = funds_of_page(scenario)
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
    """The best `slates` that were found, by ascending budget, with up to `most_added` more than the plan's own.

    If the budget is a limit of the plan, they are those of its method, and `plans` has the whole plan at each budget.
    """

    slates: dict[float, BudgetSlate]
    most_added: float
    plans: dict[float, Plan] = field(default_factory=dict)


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

    if plan.is_limit:
        return _try_the_plan_at(plan.batch, others, progress)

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


def _try_the_plan_at(plan: Plan, others: list[float], progress: Progress | None) -> BudgetCurve:
    """The plan's method at its own budget, and at those of the `others` that pay for the offers out and the pins."""
    scenario = plan.scenario
    budget = amount_of(scenario)
    everyone = sorted([budget, *others])
    amounts = everyone[:: _STRIDE_FOR_A_SEASON if has_next_round(plan) else 1]
    pins = open_pins(scenario)
    amounts = [amount for amount in amounts if amount >= 0 and not funds_of(scenario, amount, pins).is_short]
    quick = replace(plan, scenario=scenario.with_settings(effort=min(scenario.settings.effort, _SHORT_SEARCH)))
    plans = {}
    for done, amount in enumerate(amounts):
        if amount == budget and plan.method != OWN:
            plans[amount] = plan
        else:
            plans[amount] = plan_at(quick, amount, stage(progress, done / len(amounts), (done + 1) / len(amounts)))
    return BudgetCurve({amount: _as_budget_slate(one) for amount, one in plans.items()}, everyone[-1] - budget, plans)
