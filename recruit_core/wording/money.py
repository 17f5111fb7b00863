"""What more money would buy, and how the Offers page's slate stands against the budget."""

import math

from recruit_core.budget import BudgetProblem
from recruit_core.budget.money import total
from recruit_core.budget.problem import fits
from recruit_core.offers.problem import has_area_costs
from recruit_core.offers.searching import Proofs
from recruit_core.phrases import count, in_points, listed, money
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.planning import BudgetCurve
from recruit_core.scenario.budget.problem import unpriced_offers
from recruit_core.scenario.offers.plan import Plan
from recruit_core.wording.budget import say_value
from recruit_core.wording.proof import state_proofs

_ROUNDING = 1e-9
"""A gain of less than this share of the plan's value is no gain."""


def describe_more_money(plan: BudgetPlan, curve: BudgetCurve) -> str:
    """What the first larger budget that helps would buy and, if the seats hold, what any sum would."""
    funds = plan.funds
    if funds.unpriced:
        return "That cannot be worked out until every offer that is out has a Cost."
    if funds.is_short:
        needed = money(total(plan.problem.costs[[*plan.problem.must, *funds.waiting]]))
        pins = " and your pins" if funds.waiting else ""
        return f"It takes a budget of {needed} to pay for the offers that are out{pins}. That comes before anyone else."
    if plan.batch is None:
        return _describe_next_step(plan, curve)

    at_any_cost = plan.batch.best
    if fits(plan.problem, at_any_cost.selected):
        return f"More money would change nothing: these offers need only {money(plan.best.cost)}."
    gain = at_any_cost.utility - plan.best.value
    more = f"{in_points(gain)} more" if gain > _ROUNDING * abs(plan.best.value) else "no more"
    return (
        f"{_describe_next_step(plan, curve)} With no budget, the best list found has "
        f"{count(len(at_any_cost.selected), 'offer')}, commits {money(plan.problem.cost(at_any_cost.selected))}, "
        f"and is worth {more}."
    )


def _describe_next_step(plan: BudgetPlan, curve: BudgetCurve) -> str:
    budget = plan.problem.budget
    now = plan.best
    to_beat = now.value + _ROUNDING * abs(now.value)
    better = [amount for amount, slate in curve.slates.items() if amount > budget and slate.value > to_beat]
    if not better:
        return f"No better slate was found, even with another {money(curve.most_added)}."
    then = curve.slates[better[0]]
    if plan.batch is None:
        gain = f"raise the value from {say_value(plan, now.value)} to {say_value(plan, then.value)}"
    else:
        gain = f"be worth {in_points(then.value - now.value)} more"
    joining = listed(plan.names(index for index in then.selected if index not in now.selected), 3)
    leaving = listed(plan.names(index for index in now.selected if index not in then.selected), 3)
    if joining and leaving:
        change = f"{joining} in place of {leaving}"
    else:
        change = f"{joining} added" if joining else f"{leaving} out"
    return f"Another {money(round(better[0] - budget, 6))} would {gain}, with {change}."


def explain_curve(plan: BudgetPlan, curve: BudgetCurve) -> str:
    """The small print under the curve: what its points are, and how many are unproven. It may be empty."""
    sentences = []
    if plan.batch is not None:
        penalties = {
            "going over": plan.offers.penalty,
            "empty seats": plan.offers.shortfall_penalty,
            "missing an area's seats": has_area_costs(plan.offers),
        }
        faults = listed([fault for fault, penalty in penalties.items() if penalty])
        less = f", less your penalty for {faults}" if faults else ""
        sentences.append(f"A list's worth is the total score that you can expect from those who accept{less}.")
    if unproven := sum(not slate.proven_optimal for slate in curve.slates.values()):
        sentences.append(state_proofs(Proofs(len(curve.slates), unproven, largest_gap=math.inf), "list"))
    return " ".join(sentences)


def compare_with_budget(plan: Plan) -> str:
    """What the chosen offers commit, for the Offers page. Empty unless the chair has set a budget."""
    scenario = plan.scenario
    if scenario.budget.amount is None:
        return ""
    budget = f"your budget of {money(scenario.budget.amount)}"
    unpriced = unpriced_offers(scenario)
    if unpriced and scenario.roster.has("cost"):
        return (
            f"The roster gives no Cost for the offer to {listed(plan.names(unpriced))}, so these offers cannot be "
            f"checked against {budget}."
        )
    costs = [person.cost for person in scenario.roster.candidates]
    offered = {*plan.chosen.selected, *plan.best.selected}
    if not offered or any(costs[index] is None for index in offered):
        return ""

    purse = BudgetProblem(
        plan.problem.values.clip(0), plan.problem.probabilities, [cost or 0.0 for cost in costs], scenario.budget.amount
    )
    if_all_accept = f"If all accept, these offers cost {money(purse.cost(plan.chosen.selected))}"
    if fits(purse, plan.chosen.selected):
        dearer = "" if fits(purse, plan.best.selected) else f" The best {plan.noun} does not fit it."
        return f"{if_all_accept}, within {budget}.{dearer}"
    said = f"{if_all_accept}, more than {budget}."
    if fits(purse, plan.problem.must):
        said += " The Budget page has the best that fit."
    if plan.new_offers and not fits(purse, scenario.replied(*HOLDING)):
        return (
            "The offers that are out already break your budget, and this page does not plan by it. To commit no "
            f"more, make no offer to {listed(plan.names(plan.new_offers))}. {said}"
        )
    return said
