"""Sentences about a plan whose seats belong to advisers: for whom an offer is, and whom someone named."""

from collections import Counter
from collections.abc import Hashable, Iterator

from recruit_core.offers import Slate
from recruit_core.offers.problem import committee_order
from recruit_core.phrases import count, listed
from recruit_core.roster import Reply
from recruit_core.scenario.offers.advisers import (
    by_adviser,
    named_advisers,
    recorded_advisers,
    seat_noun,
    seat_nouns,
    without_adviser,
)
from recruit_core.scenario.offers.plan import Plan, find_unrecorded_advisers

_MOST_NAMES = 4


def say_where(plan: Plan, area: Hashable) -> str:
    """`in Theory`, or `for Kwan`."""
    return f"{'for' if by_adviser(plan.scenario) else 'in'} {area}"


def name_owner(plan: Plan) -> str:
    """`area`, or what else the plan's seats belong to, such as `adviser`."""
    return seat_noun(plan.scenario) if by_adviser(plan.scenario) else "area"


def name_owners(plan: Plan) -> str:
    """`areas`, or what else the plan's seats belong to, such as `advisers`."""
    return seat_nouns(plan.scenario) if by_adviser(plan.scenario) else "areas"


def say_within(plan: Plan) -> str:
    """` within each area` or ` for each adviser`; empty if there is one list for everyone."""
    if by_adviser(plan.scenario):
        return f" for each {seat_noun(plan.scenario)}"
    return " within each area" if plan.problem.area_seats else ""


def say_for_whom(plan: Plan, slate: Slate, index: int) -> str:
    """` for Kwan`, if the slate makes this person an offer for an adviser; otherwise empty."""
    adviser = slate.placed.get(index) if by_adviser(plan.scenario) else None
    return "" if adviser is None else f" for {adviser}"


def describe_named(plan: Plan, slate: Slate, index: int) -> Iterator[str]:
    """How things stand with each adviser whom someone without a reply named, and any choice of the chair's."""
    scenario = plan.scenario
    if not by_adviser(scenario):
        return
    name = scenario.roster.names[index]
    if named := named_advisers(scenario)[index]:
        each = [f"{adviser} ({_describe_adviser(plan, slate, index, adviser)})" for adviser in named]
        yield f"{name} named {listed(each, len(each))}."
    if chosen := recorded_advisers(scenario).get(index):
        yield f"You chose {chosen} for {name}, so no other {seat_noun(scenario)} is considered."


def _describe_adviser(plan: Plan, slate: Slate, index: int, adviser: str) -> str:
    """`2 openings, 3 other offers, 1 waiting ahead`."""
    problem = plan.problem
    if adviser not in problem.area_seats:
        return "no number of openings"
    seats = problem.area_seats[adviser]
    parts = [count(seats, "opening") if seats else "no opening"]
    others = [other for other, area in slate.placed.items() if area == adviser and other != index]
    if accepted := len(plan.scenario.replied(Reply.ACCEPTED).intersection(others)):
        parts.append(f"{accepted:,} accepted")
    if len(others) > accepted:
        parts.append(count(len(others) - accepted, "other offer"))
    if seats and index not in slate.selected and problem.eligible:
        order = committee_order(problem).tolist()
        decided = {*slate.selected, *problem.never}
        above = (other for other in order[: order.index(index)] if other not in decided)
        ahead = sum(adviser in problem.eligible[other] and problem.probabilities[other] > 0 for other in above)
        parts.append(f"{ahead:,} waiting ahead" if ahead else "nobody waiting ahead")
    return ", ".join(parts)


def explain_without_adviser(plan: Plan, index: int) -> list[str]:
    """Why someone gets no offer for want of an adviser, and the cure. Empty if that is not so."""
    scenario = plan.scenario
    if index not in without_adviser(scenario):
        return []
    name = scenario.roster.names[index]
    noun = seat_noun(scenario)
    named = named_advisers(scenario)[index]
    if not named:
        return [f"{name} names no {noun}, and every seat belongs to one.", f"Give {name} one on the Roster page."]
    verb = "is" if len(named) == 1 else "are"
    return [
        f"{name} named only {listed(named)}, who {verb} not in the table of openings.",
        f"Add them to the table, or give {name} another {noun} on the Roster page.",
    ]


def warn_of_offers_without_an_opening(plan: Plan) -> Iterator[str]:
    """Each new offer for an adviser whose openings are none, or are all taken by acceptances."""
    if not by_adviser(plan.scenario):
        return
    placed = plan.chosen.placed
    seats = plan.problem.area_seats
    taken = Counter(placed[index] for index in plan.scenario.replied(Reply.ACCEPTED) if index in placed)
    people = [
        index for index in plan.new_offers if placed[index] in seats and taken[placed[index]] >= seats[placed[index]]
    ]
    if not people:
        return
    offers = listed([f"{plan.names([index])[0]} (for {placed[index]})" for index in people], _MOST_NAMES)
    cure = f"If the openings are firm, raise the penalty for an extra person with one {seat_noun(plan.scenario)}."
    if set(people) <= set(plan.problem.must):
        cure = "That is because of your pins."
    elif plan.method not in ("best", "in-order", "exhaustive", "each-area", "call-list"):
        cure = "This choice of people pays no heed to the openings."
    yield f"Given an offer although there is no opening left for it: {offers}. {cure}"


def warn_of_unrecorded_advisers(plan: Plan) -> Iterator[str]:
    """The offers that are out for nobody in particular, and for whom the plan counts each."""
    if unrecorded := find_unrecorded_advisers(plan):
        offers = [f"{plan.names([index])[0]} for {adviser}" for index, adviser in unrecorded.items()]
        subject = count(len(offers), "offer was", "offers were")
        yield (
            f"It is not on record for whom {subject} made, so the plan counts {listed(offers, _MOST_NAMES)}. "
            "Confirm or change that on the Season page."
        )
