"""The best slate at budgets around the present one, and what the next step up would buy."""

from dataclasses import dataclass

from recruit_core.budget import BudgetSlate, value_curve
from recruit_core.budget.money import total
from recruit_core.budget.problem import covers_the_pinned
from recruit_core.methods import Progress, stage
from recruit_core.phrases import in_points, listed, money
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.problem import round_step
from recruit_core.scenario.budget.seats import SeatPlan, seated

_STEPS_DOWN, _STEPS_UP = 4, 6
_SHORT_SEARCH = 0.1


@dataclass(frozen=True)
class MoreMoney:
    """Slates by budget, and the sentence about the first larger budget. There are no slates if the funds are short."""

    slates: dict[float, BudgetSlate]
    sentence: str


def more_money(plan: BudgetPlan, progress: Progress | None = None) -> MoreMoney:
    """Try budgets a round sum apart: about a fifteenth of the budget, and a fair part of one offer."""
    if plan.funds.is_short:
        return MoreMoney({}, _what_comes_first(plan))
    budget, now = plan.problem.budget, plan.slates["best"]
    step = max(round_step(plan.scenario), float(f"{budget / 15:.1g}"))
    budgets = [float(f"{budget + k * step:.14g}") for k in range(-_STEPS_DOWN, _STEPS_UP + 1) if k]
    if not isinstance(plan, SeatPlan):
        slates = value_curve(plan.problem, budgets, now, progress)
        return MoreMoney(slates, _next_step(plan, slates, step))
    slates = _within_seats(plan, budgets, stage(progress))
    sentences = [] if plan.has_enough else [_next_step(plan, slates, step)]
    return MoreMoney(slates, " ".join([*sentences, plan.about_the_money]))


def _what_comes_first(plan: BudgetPlan) -> str:
    """What more money must pay for before it can buy any choice."""
    funds = plan.funds
    if funds.unpriced:
        return "That cannot be worked out until every offer that is out has a Cost."
    needed = money(total(plan.problem.costs[[*plan.problem.must, *funds.waiting]]))
    pins = " and your pins" if funds.waiting else ""
    return f"It takes a budget of {needed} to pay for the offers that are out{pins}. That comes before anyone else."


def _next_step(plan: BudgetPlan, slates: dict[float, BudgetSlate], step: float) -> str:
    budget, now = plan.problem.budget, plan.slates["best"]
    worthwhile = now.value + 1e-9 * abs(now.value)
    if not (better := [amount for amount, slate in slates.items() if amount > budget and slate.value > worthwhile]):
        return f"No better slate was found, even with another {money(_STEPS_UP * step)}."
    then, names = slates[better[0]], plan.scenario.roster.names
    joining = listed([names[index] for index in then.selected if index not in now.selected], 3)
    leaving = listed([names[index] for index in now.selected if index not in then.selected], 3)
    if isinstance(plan, SeatPlan):
        gain = f"be worth {in_points(then.value - now.value)} more"
    else:
        gain = f"raise the value from {plan.worth(now.value)} to {plan.worth(then.value)}"
    swap = f"{joining} in place of {leaving}" if leaving else f"{joining} added"
    return f"Another {money(round(better[0] - budget, 6))} would {gain}, with {swap if joining else f'{leaving} out'}."


def _within_seats(plan: SeatPlan, budgets: list[float], progress: Progress) -> dict[float, BudgetSlate]:
    """A short search for each budget, which builds on the slates that the others have met."""
    own = plan.problem.budget
    amounts = sorted({own, *(amount for amount in budgets if covers_the_pinned(plan.problem, amount))})
    slates: dict[float, BudgetSlate] = {}
    met = [plan.acceptances("best")]
    for amount in amounts:
        there = plan.problem.with_budget(amount)
        slates[amount] = plan.chosen if amount == own else seated(plan.batch, there, _SHORT_SEARCH, met)
        progress(len(slates) / len(amounts))
    return slates
