"""The opening of the report for the dean, and how its offers were chosen.

Nothing in the report may name anyone who has no offer. Its other parts are in `order_kept`, `worst_case` and `sources`.
"""

from collections.abc import Iterator
from dataclasses import replace

from recruit_core.offers.problem import IN_ORDER
from recruit_core.phrases import count, count_expected, lower_first
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.advisers import seat_noun
from recruit_core.scenario.offers.area_seats import open_questions
from recruit_core.scenario.offers.by_area import area_rows
from recruit_core.scenario.offers.calendar import Ending, find_ending
from recruit_core.scenario.offers.offer_for import find_advisers_of_offers
from recruit_core.scenario.offers.passing import check_order
from recruit_core.scenario.offers.plan import Plan, goes_by_date, has_next_round, room_of, solver_of, spans_rounds
from recruit_core.wording.offers.answer import Row, count_offers, count_replies, say_seats_and_risk, weigh_proof
from recruit_core.wording.offers.by_adviser import count_openings
from recruit_core.wording.offers.limits import say_broken
from recruit_core.wording.offers.worst_case import list_broken_rules
from recruit_core.wording.proof import DOES_BETTER, state_proof

STANDINGS = {"Offer now": "To get an offer now", "Accepted": "Accepted", "Pending": "Offer made, no answer yet"}

_ENDINGS = {
    Ending.FULL: "Every seat is filled",
    Ending.PAST: "The closing date has passed",
    Ending.CLOSED: "The season is closed",
}


def say_headline(plan: Plan) -> str:
    """`We plan to make 3 more offers now. So far, 1 has accepted and 2 have not answered.`"""
    settings = plan.scenario.settings
    replies = count_replies(plan.scenario, pending=("has not answered", "have not answered"))
    said = f"We plan to make {count_offers(len(plan.new_offers), are_further=bool(replies))} now."
    if ending := find_ending(plan.scenario):
        said = f"{_ENDINGS[ending]}, and we plan no more offers."
        return f"{said} In all, {replies}." if replies else said
    if spans_rounds(plan) and not goes_by_date(plan):
        said = f"This is round {settings.current_round} of {settings.rounds}. {said}"
    return f"{said} So far, {replies}." if replies else said


def say_outlook(plan: Plan) -> str:
    """The class to expect, any later offers, and any limit that is broken."""
    slate = plan.chosen
    people = count_expected(slate.expected_size, "person", "people")
    said = [f"We expect to end with {people} {say_seats_and_risk(plan.problem, slate)}."]
    if slate.later_offers >= 0.5:
        said.append(f"That counts on about {count(round(slate.later_offers), 'further offer')} later.")
    return " ".join([*said, *list_broken_rules(plan)])


def point_to_advisers(plan: Plan, sheet: str) -> str:
    """How many openings there are, and on which `sheet` each adviser's figures stand."""
    noun = seat_noun(plan.scenario)
    return f"Openings: {count_openings(plan.scenario)}. The sheet “{sheet}” has each {noun}'s offers and risk."


def judge_each_order(plan: Plan) -> list[str]:
    """For each of the `area_rows`, whether the offers for that adviser, past and present, pass anybody over."""
    early = {index for passing in check_order(plan).passings for index in passing.now}
    past = find_advisers_of_offers(plan.scenario)
    verdicts = []
    for row in area_rows(plan):
        offers = {*row.offers, *(index for index, advisers in past.items() if advisers == (row.name,))}
        if offers:
            verdicts.append("Not kept" if offers & early else "Kept")
        else:
            verdicts.append("No offer")
    return verdicts


def _say_method(plan: Plan) -> Iterator[str]:
    """Who or what chose the offers and, for the best plan, what is proven."""
    given = "Given these figures and the decisions made so far"
    breach = room_of(plan).closed_by
    if find_ending(plan.scenario):
        yield "The season is over, so Recruit Planner gives no more advice."
    elif plan.method == OWN:
        yield "The chair chose the offers, and Recruit Planner worked out their risk."
    elif breach and not plan.new_offers:
        yield f"We add nobody while our {say_broken(breach)}."
    elif plan.limit and not plan.limit.can_be_kept:
        yield f"{given}, no plan is within the limit on risk."
    elif plan.method == IN_ORDER:
        when = ", and when" if has_next_round(plan) else ""
        yield f"From these figures, Recruit Planner advised how far down the list to go{when}."
    elif plan.method != "best":
        label = solver_of(plan).methods[plan.method].label
        yield f"The offers were chosen by the method “{label}”, and another choice may do better."
    else:
        proof = replace(weigh_proof(plan), noun="plan", verbs=DOES_BETTER, given="", in_points=False)
        if proof.proven:
            yield f"{given}, it is proven that {lower_first(state_proof(proof))}"
        elif proof.gap is None:
            yield f"{given}, this is the best plan that was found. {state_proof(proof)}"
        else:
            yield f"{given}, {lower_first(state_proof(proof))}"


def _say_open_questions(plan: Plan) -> Iterator[str]:
    if questions := len(open_questions(plan.scenario)):
        yield f"{count(questions, 'open question')} about how the roster was read could still change the plan."


CLOSING: tuple[Row, ...] = (_say_method, _say_open_questions)
