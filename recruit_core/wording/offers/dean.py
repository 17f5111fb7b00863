"""What the report for the dean says. Nothing here may name, or point to, anyone who has no offer or was pinned."""

from collections.abc import Iterator
from dataclasses import replace

from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import has_area_costs
from recruit_core.phrases import count, in_points, lower_first, percent, points, share, tenths
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers.area_seats import open_questions
from recruit_core.scenario.offers.plan import Plan, has_next_round, room_of, spans_rounds
from recruit_core.wording.offers.answer import (
    NO_LATER_OFFERS,
    Row,
    count_offers,
    count_replies,
    say_seats_and_risk,
    weigh_proof,
)
from recruit_core.wording.offers.assumptions import INDEPENDENT, illustrate_swing
from recruit_core.wording.offers.limits import name_limit, state_breach
from recruit_core.wording.proof import DOES_BETTER, state_proof

STANDINGS = {"Offer now": "To get an offer now", "Accepted": "Accepted", "Pending": "Offer made, no answer yet"}


def say_headline(plan: Plan) -> str:
    """`We plan to make 3 more offers now. So far, 1 has accepted and 2 have not answered.`"""
    settings = plan.scenario.settings
    replies = count_replies(plan.scenario, pending=("has not answered", "have not answered"))
    said = f"We plan to make {count_offers(len(plan.new_offers), are_further=bool(replies))} now."
    if spans_rounds(plan):
        said = f"This is round {settings.current_round} of {settings.rounds}. {said}"
    return f"{said} So far, {replies}." if replies else said


def say_outlook(plan: Plan) -> str:
    """The class to expect, any later offers, and any limit that is broken."""
    slate = plan.chosen
    said = [f"We expect to end with {tenths(slate.expected_size)} people {say_seats_and_risk(plan.problem, slate)}."]
    if slate.later_offers >= 0.5:
        said.append(f"That counts on about {count(round(slate.later_offers), 'further offer')} in later rounds.")
    if plan.limit and plan.breaks_limit(plan.method):
        said.append(f"The risk is above our limit of {share(plan.limit.most)}.")
    said += [state_breach(breach, "Our") for breach in room_of(plan).breaches]
    return " ".join(said)


def _say_seats(plan: Plan) -> Iterator[str]:
    scenario = plan.scenario
    settings = scenario.settings
    guess = " That number is a guess, and has not been confirmed." if scenario.seats_guessed else ""
    yield f"We have {count(settings.target, 'seat')} to fill, from {count(len(scenario.roster), 'candidate')}.{guess}"
    if settings.max_offers is not None:
        yield f"We may have at most {count(settings.max_offers, 'offer')} accepted or open."


def _say_chances(plan: Plan) -> Iterator[str]:
    said = "Scores and chances of accepting are the committee's own estimates; Recruit Planner scores nobody."
    unanswered = [*plan.new_offers, *plan.pending]
    # The average of one or two would give their own chances away.
    if len(unanswered) > 2:
        chance = float(plan.problem.probabilities[unanswered].mean())
        said += f" For the new and unanswered offers, the average chance is {percent(chance)}."
    yield said


def _say_swing(plan: Plan) -> Iterator[str]:
    if swing := plan.scenario.settings.swing:
        yield f"Good and bad years move all replies together. For example, {illustrate_swing(swing)}."
    else:
        yield INDEPENDENT


def _say_costs(plan: Plan) -> Iterator[str]:
    problem = plan.problem
    if plan.limit:
        said = [f"We aim to keep the chance of going over the seats within {share(plan.limit.most)}."]
    else:
        said = [f"One person too many is taken to cost {in_points(problem.penalty)} on the committee's scale."]
    if problem.shortfall_penalty:
        said.append(f"An empty seat costs {in_points(problem.shortfall_penalty)}, besides the hire that is lost.")
    if LOSSES[problem.loss].power != 1 and (problem.penalty or problem.shortfall_penalty or has_area_costs(problem)):
        said.append("Missing by two costs four times as much as missing by one.")
    if problem.area_seats:
        or_under = " or fall short of them" if LOSSES[problem.loss].two_sided else ""
        said.append(f"An area may go over its own seats{or_under}, at {in_points(problem.area_penalty)} a person.")
    # A cost in points means nothing without the scale of the scores.
    if not plan.limit or problem.shortfall_penalty or problem.area_seats:
        said.append(f"The average score is {points(float(problem.values.mean()))}.")
    yield " ".join(said)


def _say_rounds(plan: Plan) -> Iterator[str]:
    settings = plan.scenario.settings
    if not spans_rounds(plan):
        yield "The figures count on no later round of offers."
        return
    replies = "everyone replies" if settings.answer_rate == 1 else f"{percent(settings.answer_rate)} reply"
    said = f"There are {settings.rounds} rounds of offers, and we assume that {replies} before the next."
    if settings.fade:
        said += f" With each round of waiting, a candidate's chance falls by {percent(settings.fade)} of itself."
    if settings.one_per_seat and len(plan.chosen.selected) <= settings.target:
        said += " Accepted and open offers never outnumber the seats."
    elif settings.one_per_seat:
        said += " Our rule is one offer a seat, but accepted and open offers outnumber the seats."
    if room_of(plan).may_reopen and has_next_round(plan):
        said += f" {NO_LATER_OFFERS}"
    yield said


def _say_proof(plan: Plan) -> Iterator[str]:
    """The proof, in words that do not tell a pin from a reply."""
    given = "Given these assumptions and the decisions made so far"
    if plan.method == OWN:
        yield "The offers are the committee's own choice, and Recruit Planner worked out their risk."
    elif breach := room_of(plan).closed_by:
        yield f"We add nobody while our {name_limit(breach.limit)} is broken."
    elif plan.limit and not plan.limit.can_be_kept:
        yield f"{given}, no plan is within the limit."
    elif plan.method != "best":
        yield f"The offers follow the rule “{plan.label(plan.method)}”, and another choice may do better."
    else:
        proof = replace(weigh_proof(plan), noun="plan", verbs=DOES_BETTER, given="")
        if proof.proven:
            yield f"{given}, it is proven that {lower_first(state_proof(proof))}"
        elif proof.gap is None:
            yield f"{given}, this is the best plan that was found. {state_proof(proof)}"
        else:
            yield f"{given}, {lower_first(state_proof(proof))}"


def _say_open_questions(plan: Plan) -> Iterator[str]:
    if questions := len(open_questions(plan.scenario)):
        yield f"{count(questions, 'open question')} about how the roster was read could still change the plan."


ASSUMPTIONS: tuple[Row, ...] = (
    _say_seats,
    _say_chances,
    _say_swing,
    _say_costs,
    _say_rounds,
    _say_proof,
    _say_open_questions,
)
"""What the figures rest on, a point a line."""
