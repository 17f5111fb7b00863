"""What is said about a plan under a budget: the answer, the cautions and the notices."""

import math
from collections.abc import Iterator
from dataclasses import replace

from recruit_core.budget import METHODS, BudgetSlate
from recruit_core.budget.problem import fits
from recruit_core.budget.teams import success_scale
from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import a_chance, count, count_expected, listed, money, on_day, percent, points, share
from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.roster.requiring import list_addresses
from recruit_core.scenario.budget.gaps import find_left_aside
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.model import OWN, with_budget
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.calendar import find_ending, timetable_of
from recruit_core.scenario.offers.funds import cost_of
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.own_slate import find_own_slate
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.problem import breaks_a_rule
from recruit_core.scenario.offers.room import caps_of, room_left
from recruit_core.scenario.offers.settings import is_season
from recruit_core.wording.offers.answer import say, say_proof_on_card, say_what_to_do
from recruit_core.wording.offers.assumptions import state_swing
from recruit_core.wording.offers.calendar import say_ending
from recruit_core.wording.offers.cautions import (
    SURPRISES,
    list_broken_limits,
    warn_of_double_pins,
    warn_of_waiting_pins,
)
from recruit_core.wording.offers.limits import explain_excess_risk, state_breach
from recruit_core.wording.proof import IS_WORTH, Proof, measure_gap, state_proof

_TELLING_PEOPLE = 0.2
"""A gain of fewer acceptances than this is not told in people."""


def name_chosen(plan: BudgetPlan) -> str:
    if plan.batch is None:
        return METHODS[plan.method].title
    if plan.is_limit:
        return plan.batch.label(plan.method)
    if plan.funds.adds_nobody or room_of(plan.batch).closed_by:
        return "The offers that are out"
    return "Best within the seats and the budget"


def say_value(plan: BudgetPlan, value: float) -> str:
    """A team's value: a number of points, or a chance of success that is never called certain."""
    if plan.team.kind != "success":
        return points(value)
    return "over 99.99%" if value > 0.9999 else f"{value:.2%}"


def say_guarantee(slate: BudgetSlate) -> str:
    """The least that a slate is known to reach, for a table. It is rounded down, and 100% needs a proof."""
    if slate.proven_optimal:
        return "Proven best"
    if slate.guarantee is None:
        return "None"
    return f"{min(999, math.floor(1000 * slate.guarantee)) / 10:g}% of the best"


def state_answer(plan: BudgetPlan) -> str:
    """The headline and the details, as one paragraph."""
    return f"{state_headline(plan)} {state_details(plan)}"


def state_headline(plan: BudgetPlan) -> str:
    """What to do now."""
    if plan.batch and plan.is_limit:
        return plan.batch.headline
    new_offers = plan.ranked(set(plan.chosen.selected) - plan.scenario.replied(Reply.ACCEPTED, Reply.PENDING))
    return say_what_to_do(plan.scenario, plan.names(new_offers))


def state_details(plan: BudgetPlan) -> str:
    """The money, what to expect, and how the slate stands against every other."""
    outcome = plan.acceptances(plan.chosen)
    committed = f"{money(plan.chosen.cost)} of {money(plan.budget)}"
    if cost_of(plan.scenario, plan.chosen.selected).unpriced:
        committed = f"at least {committed}"
    if plan.batch and plan.is_limit:
        return f"If all accept, the offers cost {committed}. {plan.batch.outlook} {_state_order_or_proof(plan.batch)}"
    accepting = count_expected(outcome.expected_size, "acceptance")
    outlook = f"Expect {accepting}, and to spend {points(plan.spending(plan.chosen))}."
    if plan.batch is None:
        value = f"The expected {plan.team.meaning} is {say_value(plan, plan.chosen.value)}."
        return f"The slate commits {committed}. {outlook} {value} {_state_standing(plan)}"

    offers = "The offers"
    if plan.scenario.replied(*HOLDING):
        offers += ", counting those who have accepted or are pending,"
    risk = f"{a_chance(outcome.chance_over)} of going over the {count(plan.offers.target, 'seat')}"
    if plan.offers.shortfall_penalty:
        risk += f" and {a_chance(outcome.chance_under)} of falling short"
    return f"{offers} commit {committed}, with {risk}. {outlook} {_state_standing(plan)}"


def _state_order_or_proof(batch: Plan) -> str:
    """What keeping the committee's order costs, in people where it can be told so; otherwise the plan's proof."""
    in_order = batch.chosen.expected_size
    at_best = batch.best.expected_size
    if batch.method != IN_ORDER or batch.shortfall(IN_ORDER) <= 0 or at_best < in_order + _TELLING_PEOPLE:
        return batch.proof
    accepting = count_expected(at_best, "acceptance")
    return f"{say_proof_on_card(batch)} Without that order, the same budget could bring {accepting}."


def _state_standing(plan: BudgetPlan) -> str:
    """The proof or, if a limit is broken already, why there is none."""
    if plan.funds.is_overspent:
        return "The offers that are out already break your budget."
    if plan.funds.unpriced:
        return "Whether that is within your budget is not known."
    value = plan.chosen.value
    is_behind = plan.best.value - value > 1e-10 * abs(value)
    proof = Proof(
        noun="slate",
        proven=plan.best.proven_optimal,
        behind=plan.best.value - value if is_behind else 0.0,
        gap=measure_gap(value, plan.best.upper_bound),
        value=value,
        in_points=plan.team.kind not in ("sqrt", "success"),
        verbs=IS_WORTH,
        within="within the budget",
    )
    if plan.batch is None:
        return state_proof(proof)

    limit = plan.batch.limit
    if room_of(plan.batch).closed_by:
        return plan.batch.proof
    if limit and not limit.can_be_kept:
        return explain_excess_risk(limit)
    if limit:
        proof = replace(proof, within=f"within the budget and your {share(limit.most)} limit on risk")
    total_score = plan.acceptances(plan.chosen).expected_value
    return state_proof(replace(proof, noun="list", value=total_score, in_points=True))


def warn_of_seats(plan: BudgetPlan) -> str:
    """The chance of going over when money alone decides. Otherwise it is among the details, and this is empty."""
    if plan.batch is not None:
        return ""
    chance = a_chance(plan.acceptances(plan.chosen).chance_over)
    return f"Money alone decides here, with {chance} of going over the {count(plan.offers.target, 'seat')}."


def describe_acceptances(plan: BudgetPlan) -> str:
    """The sentence over the chart of how many may accept."""
    more_than = count(plan.offers.target, "person accepts", "people accept")
    said = f"The chance that more than {more_than} is {percent(plan.acceptances(plan.chosen).chance_over)}."
    if not plan.funds.adds_nobody and not (plan.is_limit and breaks_a_rule(plan.offers, plan.acceptances(plan.chosen))):
        said += " However many do, you stay within the budget."
    return said


def describe_agreement(plan: BudgetPlan) -> str:
    """How many different lists the methods give."""
    different = len({slate.selected for slate in plan.solved.values()})
    lists = f"{different} different lists" if different > 1 else "the same list"
    return f"The {len(plan.solved)} methods give {lists} of offers."


def describe_assumed_budget(plan: BudgetPlan) -> str:
    """That the budget is only a suggestion. Empty if the chair set it."""
    if plan.scenario.budget.amount is not None:
        return ""
    said = f"No budget was given, so {money(plan.budget)} is assumed."
    return f"{said} The Offers page keeps to a budget only once you set one." if plan.is_limit else said


def describe_settings(plan: BudgetPlan) -> str:
    """What is taken from the Offers page. Empty if money alone decides."""
    if plan.batch is None:
        return ""
    settings = plan.scenario.settings
    parts = [count(plan.offers.target, "seat")]
    if settings.max_risk is not None:
        parts.append(f"at most a {share(settings.max_risk)} chance of going over")
    else:
        fault = "missing the seats" if plan.offers.shortfall_penalty else "going over"
        size = "" if is_ranked(plan.scenario.roster) else f" of {settings.penalty:,.10g} points"
        parts.append(f"a penalty{size} for {fault}")
    if plan.is_limit and settings.closes:
        parts.append(f"a closing date of {on_day(settings.closes)}")
    elif plan.is_limit and is_season(settings):
        parts.append(count(settings.rounds, "round"))
    if caps := caps_of(settings):
        parts.append(f"at most {count(caps[0].most, 'offer')}")
    if plan.offers.area_seats:
        parts.append("the table of openings" if by_adviser(plan.scenario) else "the seats by area")
    if settings.must or settings.never:
        parts.append("whom you pinned in or out")
    return f"From the Offers page: {listed(parts)}."


def describe_own_slate(plan: BudgetPlan) -> str:
    """How the chair's own slate stands, which replies and new costs can take out of the budget. Empty if unused."""
    scenario = plan.scenario
    own_slate = find_own_slate(scenario)
    if plan.is_limit or scenario.method != OWN or own_slate is None:
        return ""
    if own_slate == set(plan.chosen.selected):
        return "The Offers page is using this list."
    if plan.funds.unpriced or cost_of(scenario, own_slate).unpriced:
        return "The Offers page is using another list."
    verdict = "within" if fits(plan.problem, own_slate) and not plan.funds.is_overspent else "more than"
    cost = money(plan.problem.cost(own_slate))
    return f"The Offers page is using another list. It commits {cost}, which is {verdict} the budget."


def list_cautions(plan: BudgetPlan) -> list[str]:
    """What the chair should know before acting on the plan."""
    if plan.batch and plan.is_limit:
        return [*plan.batch.cautions, *_name_empty_cells(plan)]
    lines = [say_ending(plan.scenario)] if find_ending(plan.scenario) else []
    lines += _warn_of_funds(plan)
    if aside := plan.names(plan.ranked(find_left_aside(plan.scenario))):
        lines.append(f"Left aside, since the roster gives no Cost for them: {listed(aside)}.")
    lines += _name_empty_cells(plan)
    if plan.batch is None:
        lines += warn_of_double_pins(plan.scenario)
        for breach in room_left(with_budget(plan.scenario, limits_plan=False), plan.offers).breaches:
            lines.append(f"{state_breach(breach)} Money alone decides here, so this list takes no account of that.")
        return lines
    best_batch = replace(plan.batch, scenario=replace(plan.batch.scenario, method="best"))
    lines += [line for line in list_broken_limits(best_batch) if line != _state_standing(plan)]
    return [*lines, *_warn_of_rounds(plan), *say(SURPRISES, replace(plan.batch, scenario=plan.scenario))]


def _name_empty_cells(plan: BudgetPlan) -> Iterator[str]:
    """Where to type the costs of those who hold an offer or could get one."""
    scenario = plan.scenario
    if cells := list_addresses(scenario.roster, ["cost"], {*plan.funds.unpriced, *find_left_aside(scenario)}):
        yield f"To have everyone counted, type a Cost in {listed(cells)}."


def _warn_of_funds(plan: BudgetPlan) -> Iterator[str]:
    """That the budget is broken or cannot be checked, and which pins wait for money."""
    funds = plan.funds
    budget = f"budget of {money(funds.amount)}"
    if funds.is_overspent:
        yield (
            f"Your {budget} is broken: the offers that are accepted or pending already cost "
            f"{money(funds.committed)}. So nobody else gets an offer here. To make more offers, raise the budget."
        )
    if funds.unpriced:
        yield (
            f"The roster gives no Cost for the offer to {listed(plan.names(funds.unpriced))}, so what is left of your "
            f"{budget} is not known. The sums here leave that out, and nobody else gets an offer until you type it in."
        )
    if funds.waiting:
        yield warn_of_waiting_pins(plan.scenario, funds.waiting, budget)


def _warn_of_rounds(plan: BudgetPlan) -> Iterator[str]:
    """What becomes of a season, by date or of several rounds, unless this batch is all that is left to decide."""
    settings = plan.scenario.settings
    if not is_season(settings):
        return
    has_later_rounds = settings.current_round < settings.rounds
    if settings.closes and len(timetable_of(plan.scenario).days) > 1:
        yield (
            "Your closing date leaves time for later offers, but this page plans today's as if they were the last, and "
            "keeps no money back. The Offers page plans without the budget, so come back before you send more: the "
            "money of anyone who has declined is then free again. Or switch on “Hold the whole plan to this budget”."
        )
    elif settings.round_sent:
        advice = " Start the next round on the Offers page, then come back." if has_later_rounds else ""
        yield f"Round {settings.current_round} is sent, so nobody is added to it.{advice}"
    elif has_later_rounds:
        yield (
            f"Your season has {settings.rounds} rounds, but this page plans round {settings.current_round} as if it "
            "were the last, and keeps no money back. The Offers page plans later rounds without the budget, so come "
            "back before each one: the money of anyone who has declined is then free again. Or switch on "
            "“Hold the whole plan to this budget”."
        )


def list_notices(plan: BudgetPlan) -> list[str]:
    """What was assumed, skipped or estimated."""
    lines = list(plan.scenario.roster.notices)
    if assumed := describe_assumed_budget(plan):
        lines.append(assumed)
    in_the_running = sorted(set(range(len(plan.offers))) - set(plan.offers.never))
    if too_dear := [index for index in in_the_running if not fits(plan.problem, [index])]:
        lines.append(f"Left out, since the offer alone costs more than the budget: {listed(plan.names(too_dear))}.")
    if plan.batch is not None:
        return [*lines, state_swing(plan.offers.swing, plan.scenario)]

    people = [plan.scenario.roster.candidates[index] for index in in_the_running]
    if negative := [person.name for person in people if (person.value or 0) < 0]:
        lines.append(f"A negative score counts as 0 here: {listed(negative)}.")
    without_area = [person.name for person in people if not person.area]
    if plan.team.kind == "areas" and without_area:
        lines.append(f"Those with no Area count as one area of their own: {listed(without_area)}.")
    if plan.team.kind == "success":
        lines.append(f"A hire succeeds with a chance of their score ÷ {success_scale(plan.problem.outcomes[0]):g}.")
    if plan.chosen.error:
        lines.append(f"Values come from numerical integration, and are right to within {plan.chosen.error:.1g}.")
    if plan.scenario.settings.max_offers is not None:
        lines.append("The limit on the number of offers belongs to the Offers page, and is not applied here.")
    return lines + [f"“{METHODS[key].title}” was skipped. {reason}" for key, reason in plan.skipped.items()]
