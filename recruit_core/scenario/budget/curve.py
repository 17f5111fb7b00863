"""The best slate at budgets around the present one."""

from dataclasses import dataclass

from recruit_core.budget import BudgetSlate, value_curve
from recruit_core.budget.problem import covers_the_pinned
from recruit_core.methods import Progress, stage
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.planning import fit_to_budget
from recruit_core.scenario.budget.problem import round_step

# How many budgets are tried below the present one, and above it.
_STEPS_DOWN = 4
_STEPS_UP = 6
# The effort of the search at each of those budgets, where the plan's own is usually 1.
_SHORT_SEARCH = 0.1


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
