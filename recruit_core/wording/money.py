"""What more money would buy, and how the Offers page's slate stands against the budget."""

import math

from recruit_core.budget import BudgetProblem, BudgetSlate
from recruit_core.budget.problem import fits
from recruit_core.offers.problem import has_area_costs
from recruit_core.offers.searching import Proofs
from recruit_core.phrases import count, count_expected, in_points, listed, money, tenths
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.planning import BudgetCurve
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun
from recruit_core.scenario.offers.funds import budget_limit, cost_of
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.slate import measure_noise
from recruit_core.wording.budget import say_value
from recruit_core.wording.offers.amounts import say_amount
from recruit_core.wording.offers.budget_limit import state_commitment
from recruit_core.wording.proof import state_proofs

_ROUNDING = 1e-9
"""A gain of less than this share of the plan's value is no gain."""


def describe_more_money(plan: BudgetPlan, curve: BudgetCurve) -> str:
    """What the first larger budget that helps would buy and, if the seats hold, what any sum would."""
    funds = plan.funds
    if funds.unpriced:
        return "That cannot be worked out until every offer that is out has a Cost."
    if cost_of(plan.scenario, funds.waiting).unpriced:
        return "That cannot be worked out until everyone who is pinned in has a Cost."
    if funds.is_short:
        needed = money(cost_of(plan.scenario, {*plan.offers.must, *funds.waiting}).total)
        pins = " and your pins" if funds.waiting else ""
        return f"It takes a budget of {needed} to pay for the offers that are out{pins}. That comes before anyone else."
    if plan.batch is None:
        return _describe_next_step(plan, curve)
    if plan.is_limit:
        return _describe_next_plan(plan, curve)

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
    return f"Another {money(round(better[0] - budget, 6))} would {gain}, with {_say_change(plan, now, then)}."


def _describe_next_plan(plan: BudgetPlan, curve: BudgetCurve) -> str:
    """The first larger budget at which the plan's own method gains by more than sampling could explain."""
    now = curve.plans[plan.budget]
    for amount, then in curve.plans.items():
        gain = then.chosen.utility - now.chosen.utility
        noise = measure_noise(now.chosen, then.chosen) + _ROUNDING * abs(now.chosen.utility)
        if amount > plan.budget and gain > noise:
            accepting = count_expected(then.chosen.expected_size, "acceptance")
            return (
                f"Another {money(round(amount - plan.budget, 6))} would be worth {say_amount(now, gain)} more, with "
                f"{_say_change(plan, curve.slates[plan.budget], curve.slates[amount])}. You could then expect "
                f"{accepting}, against {tenths(now.chosen.expected_size)}."
            )
    return f"No better {now.noun} was found, even with another {money(curve.most_added)}."


def _say_change(plan: BudgetPlan, now: BudgetSlate, then: BudgetSlate) -> str:
    joining = listed(plan.names(index for index in then.selected if index not in now.selected), 3)
    leaving = listed(plan.names(index for index in now.selected if index not in then.selected), 3)
    if joining and leaving:
        return f"{joining} in place of {leaving}"
    if joining or leaving:
        return f"{joining} added" if joining else f"{leaving} out"
    return "the same offers now and more room later"


def explain_curve(plan: BudgetPlan, curve: BudgetCurve) -> str:
    """The small print under the curve: what its points are, and how many are unproven. It may be empty."""
    sentences = []
    if plan.batch is not None:
        own_seats = f"any {seat_noun(plan.scenario)}'s openings" if by_adviser(plan.scenario) else "an area's seats"
        penalties = {
            "going over": plan.offers.penalty,
            "empty seats": plan.offers.shortfall_penalty,
            f"missing {own_seats}": has_area_costs(plan.offers),
        }
        faults = listed([fault for fault, penalty in penalties.items() if penalty])
        less = f", less your penalty for {faults}" if faults else ""
        sentences.append(f"A list's worth is the total score that you can expect from those who accept{less}.")
    unproven = sum(not slate.proven_optimal for slate in curve.slates.values())
    if unproven and not (plan.batch is not None and plan.is_limit):
        sentences.append(state_proofs(Proofs(len(curve.slates), unproven, largest_gap=math.inf), "list"))
    return " ".join(sentences)


def compare_with_budget(plan: Plan) -> str:
    """What the chosen offers commit, for the Offers page. Empty unless the chair has set a budget."""
    scenario = plan.scenario
    if scenario.budget.amount is None:
        return ""
    if budget_limit(scenario) is not None:
        return state_commitment(plan)
    budget = f"your budget of {money(scenario.budget.amount)}"
    unpriced = cost_of(scenario, scenario.replied(*HOLDING)).unpriced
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
