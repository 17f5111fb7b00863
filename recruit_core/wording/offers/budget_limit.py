"""A budget that limits the plan, in words: what it cannot check, who breaks it, and whom it stops."""

from collections.abc import Iterator

from recruit_core.offers.problem import IN_ORDER, area_numbers, as_placed, committee_order
from recruit_core.offers.purse import purse_of
from recruit_core.phrases import count, listed, money
from recruit_core.roster import Reply
from recruit_core.scenario.offers.funds import budget_limit, cost_of
from recruit_core.scenario.offers.own_slate import find_excess
from recruit_core.scenario.offers.plan import Plan, has_next_round, room_of


def say_budget_cautions(plan: Plan) -> Iterator[str]:
    """The costs that are missing, and the people by whom an own slate breaks the budget."""
    scenario = plan.scenario
    amount = scenario.budget.amount
    if amount is None or not scenario.budget.limits_plan:
        return
    budget = f"your budget of {money(amount)}"
    if budget_limit(scenario) is None:
        yield (
            f"The roster has no Cost column, so this plan cannot keep to {budget}. Add the costs on the Roster page, "
            "or remove the budget on the Budget page."
        )
        return
    for breach in room_of(plan).breaches:
        if breach.funds and breach.funds.unpriced:
            yield f"These hold an offer whose Cost is missing: {listed(plan.names(breach.funds.unpriced))}."
    purse = purse_of(plan.problem)
    if purse is None:
        return
    askable = scenario.replied(Reply.OPEN) - set(plan.problem.never)
    unpriced = [index for index in cost_of(scenario, askable).unpriced if plan.problem.probabilities[index] > 0]
    if unpriced:
        stop = " The committee's order stops at the first of them." if plan.method == IN_ORDER else ""
        yield (
            f"The roster gives no Cost for {listed(plan.names(plan.ranked(unpriced)))}, so no method can make them an "
            f"offer within {budget}.{stop} Type it in on the Roster page."
        )
    priced = set(plan.chosen.selected) - set(unpriced)
    if excess := find_excess(plan.problem, priced, purse.fits):
        yield (
            f"Your own slate costs {money(cost_of(scenario, priced).total)} if all accept, which is more than "
            f"{budget}. It would fit without {listed(plan.names(excess))}."
        )


def state_commitment(plan: Plan) -> str:
    """What the chosen offers commit of the budget. Empty if they are not known to fit, which a caution says."""
    purse = purse_of(plan.problem)
    if purse is None or not purse.fits(plan.chosen.selected):
        return ""
    cost = money(cost_of(plan.scenario, plan.chosen.selected).total)
    later = "Later offers and the waitlist keep" if has_next_round(plan) else "The waitlist keeps"
    return (
        f"If all accept, these offers cost {cost}, within your budget of {money(plan.problem.budget or 0.0)}. "
        f"{later} to it too, and a decline frees its money."
    )


def say_whom_it_stops(plan: Plan, at_any_cost: Plan) -> str:
    """Who would get an offer now but for the budget. Empty if nobody would.

    Args:
        at_any_cost: The plan of the same method without the budget.
    """
    purse = purse_of(plan.problem)
    chosen = plan.chosen.selected
    wanted = set(at_any_cost.chosen.selected) - set(chosen)
    if purse is None or not wanted:
        return ""
    in_turn = [index for index in committee_order(plan.problem).tolist() if index in wanted]
    areas = area_numbers(as_placed(plan.problem, at_any_cost.chosen.placed))
    first_of_each_area = {areas[index]: index for index in reversed(in_turn)}.values()
    stops = [index for index in in_turn if index in first_of_each_area and not purse.fits([*chosen, index])]
    without = f"Without the budget, {listed(plan.names(in_turn))} would get an offer now."
    if plan.method != IN_ORDER or not stops:
        return without
    left = round((plan.problem.budget or 0.0) - cost_of(plan.scenario, chosen).total, 6)
    offers = listed([_say_offer(plan, index) for index in stops])
    said = f"The budget stops the list just before {offers}, with {money(left) if left > 0 else 'nothing'} left."
    return said if stops == in_turn else f"{said} Without it, {count(len(in_turn), 'more offer')} would go out now."


def _say_offer(plan: Plan, index: int) -> str:
    cost = cost_of(plan.scenario, [index])
    return f"{plan.names([index])[0]} ({'no Cost given' if cost.unpriced else money(cost.total)})"
