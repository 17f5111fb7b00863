"""What leaving the committee's order would buy, in people and chances."""

from collections.abc import Iterator

import numpy as np

from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import (
    count,
    count_expected,
    in_points,
    listed,
    percent,
    points,
    rough_share,
    tenths,
    two_digits,
    upper_first,
)
from recruit_core.roster import Roster
from recruit_core.roster.record.entries import Move
from recruit_core.scenario.offers.departures import Proposal, Proposals, matters
from recruit_core.scenario.offers.firmness import Doubt, Forecast
from recruit_core.scenario.offers.order import Departure, is_ranked, ranks_of
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.slate import PlannedSlate, measure_lead
from recruit_core.wording.offers.amounts import measure_whole
from recruit_core.wording.proof import name_best

_DOUBTS = {
    Doubt.CHANCES: "The gain is gone if people's chances differ half as much as was guessed.",
    Doubt.RISK: "It breaks your limit on risk if people's chances differ half as much as was guessed.",
    Doubt.SCALE: "The gain depends on how far apart the ranks are, which the committee did not say.",
}

_NOTICEABLE = 0.005
"""A chance that moves by less is not mentioned."""


def introduce_proposals(plan: Plan) -> str:
    """What the best plan would gain. It takes no search for departures."""
    if plan.shortfall(IN_ORDER) <= 0:
        return f"We found no {plan.noun} that does better, {_say_as_good(plan)}."
    best = name_best(plan.noun, plan.best.proven_optimal)
    gain = f"If every chance is just as guessed, the {best} would do {_say_lead(plan, plan.best)} better"
    if not matters(plan, plan.best):
        return f"{gain}. That is too little to count on, {_say_as_good(plan)}."
    if not is_ranked(plan.scenario.roster) and (total := plan.slates[IN_ORDER].expected_value) > 0:
        gain += f" ({in_points(two_digits(plan.shortfall(IN_ORDER)))} on a total score of {points(total)})"
    if effects := listed(list(_compare_classes(plan, plan.slates[IN_ORDER], plan.best))):
        gain += f": it {effects}"
    return f"{gain}. But that rests on guesses."


def judge_proposals(plan: Plan, proposals: Proposals) -> str:
    """Whether any departure is firm, where the best plan's gain matters."""
    if firm := sum(proposal.doubt is None for proposal in proposals.found):
        return f"We found {count(firm, 'change')} of order with a firm gain: one that needs no exact guesses."
    if proposals.is_best_firm:
        return "The gain as a whole needs no exact guesses, but we found no single change of order that is as firm."
    return f"Any gain that we found needs your guesses to be exact, {_say_as_good(plan)}."


def _say_as_good(plan: Plan) -> str:
    order = "the order as you changed it" if plan.scenario.settings.departures else "the committee's order"
    return f"so {order} is as good as any"


def _say_lead(plan: Plan, slate: PlannedSlate) -> str:
    """How much better a slate does than the one in order, as a share of the value that that one brings."""
    in_order = plan.slates[IN_ORDER]
    whole = in_order.expected_value if in_order.expected_value > 0 else measure_whole(plan)
    return rough_share(measure_lead(slate, in_order) / whole)


def describe_proposal(plan: Plan, kept: Forecast, proposal: Proposal) -> str:
    """`Asking number 3 (Ada) before number 2 (Bo) fills both seats 92% of the time, against 77%; you would get …`"""
    change = proposal.change
    action = say_move(plan.scenario.roster, change.ahead, change.behind, None if change.neighbours else change.move)
    effects = listed(list(_compare_classes(plan, kept.figures, proposal.outcome.figures))) or "changes whom you get"
    said = f"{upper_first(action)} {effects}"
    if people := list(_compare_people(plan, change.behind, kept, proposal.outcome)):
        said += f"; you would get {', and '.join(people)}"
    return f"{said}. In all it does {_say_lead(plan, proposal.outcome.figures)} better."


def say_move(roster: Roster, ahead: int, behind: int, move: Move | None) -> str:
    """A change of order, by rank and name. No `move` stands for two people with nobody between them."""
    ranks = ranks_of(roster)
    first = f"number {ranks[ahead]:,} ({roster.names[ahead]})"
    second = f"number {ranks[behind]:,} ({roster.names[behind]})"
    match move:
        case "up":
            return f"moving {first} up to just before {second}"
        case "down":
            return f"moving {second} down to just after {first}"
        case "swap":
            return f"letting {first} change places with {second}"
    return f"asking {first} before {second}"


def _compare_classes(plan: Plan, kept: PlannedSlate, changed: PlannedSlate) -> Iterator[str]:
    """How the class differs: the chances of filling the seats and of going over or, failing those, its size."""
    seats = plan.problem.target
    filled = {1: "the seat", 2: "both seats"}.get(seats, f"all {seats:,} seats")
    fills = _differs(1 - changed.chance_under, 1 - kept.chance_under)
    goes_over = _differs(changed.chance_over, kept.chance_over)
    if fills:
        comma = "," if goes_over else ""
        yield f"fills {filled} {_say_often(1 - changed.chance_under)}, against {percent(1 - kept.chance_under)}{comma}"
    if goes_over:
        yield f"goes over {_say_often(changed.chance_over)}, against {percent(kept.chance_over)}"
    if not (fills or goes_over) and tenths(changed.expected_size) != tenths(kept.expected_size):
        people = count_expected(changed.expected_size, "person", "people")
        yield f"brings {people} on average, against {tenths(kept.expected_size)}"


def _say_often(chance: float) -> str:
    return f"{percent(chance)} of the time"


def _differs(one: float, other: float) -> bool:
    return abs(one - other) >= _NOTICEABLE and percent(one) != percent(other)


def _compare_people(plan: Plan, passed_over: int, kept: Forecast, changed: Forecast) -> Iterator[str]:
    """What the change does to the person who is `passed_over`, to whoever loses most, and to whoever gains most."""
    roster = plan.scenario.roster
    ranks = ranks_of(roster)
    difference = changed.accepting - kept.accepting
    for index in dict.fromkeys([passed_over, int(np.argmin(difference)), int(np.argmax(difference))]):
        before = float(kept.accepting[index])
        after = float(changed.accepting[index])
        if _differs(after, before):
            name = f" ({roster.names[index]})" if ranks.count(ranks[index]) > 1 else ""
            how = "more" if after > before else "less"
            yield f"number {ranks[index]:,}{name} {how} often, {percent(after)} against {percent(before)}"


def explain_firmness(plan: Plan, proposal: Proposal) -> str:
    """What the departure's gain outlasts, or what it does not."""
    if proposal.doubt:
        return _DOUBTS[proposal.doubt]
    scales = ", whether the ranks lie close together or far apart" if is_ranked(plan.scenario.roster) else ""
    return f"It still gains if people's chances differ half as much as was guessed{scales}."


def suggest_reason(plan: Plan, kept: Forecast, proposal: Proposal) -> str:
    """A start for the chair's own reason, which names nobody. Empty if the class would look the same."""
    effects = listed(list(_compare_classes(plan, kept.figures, proposal.outcome.figures)))
    return f"It {effects}." if effects else ""


def describe_departure(roster: Roster, departure: Departure) -> str:
    """One that the chair has taken, with the reason."""
    if not set(departure.people) <= set(roster.ids):
        return f"Asking {departure.ahead} before {departure.behind} has no effect while one of them has no score."
    ahead, behind = map(roster.ids.index, departure.people)
    ranks = ranks_of(roster)
    move = None if ranks[ahead] - ranks[behind] <= 1 and departure.move == "up" else departure.move
    why = f" Your reason: {departure.reason}" if departure.reason else ""
    return f"You are {say_move(roster, ahead, behind, move)}.{why}"
