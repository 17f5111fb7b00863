"""What the report for the dean says. Nothing here may name, or point to, anyone who has no offer or was pinned."""

from recruit_core.offers.losses import LOSSES
from recruit_core.phrases import count, in_points, listed, percent, points, share, tenths
from recruit_core.roster import Reply
from recruit_core.scenario.model import OWN
from recruit_core.scenario.offers import answer, area_seats, swing
from recruit_core.scenario.offers.plan import Plan, room_of
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.offers.season.slate import later_offers

STANDINGS = {"Offer now": "To get an offer now", "Accepted": "Accepted", "Pending": "Offer made, no answer yet"}


def headline(plan: Plan) -> str:
    """`We plan to make 3 more offers now. So far, 1 has accepted and 2 have not answered.`"""
    accepted, pending = len(plan.scenario.replied(Reply.ACCEPTED)), len(plan.pending)
    offer = "more offer" if accepted or pending else "offer"
    size = count(len(plan.new_offers), offer) if plan.new_offers else f"no {offer}s"
    said = f"We plan to make {size} now."
    replies = [count(accepted, "has accepted", "have accepted")] * bool(accepted)
    replies += [count(pending, "has not answered", "have not answered")] * bool(pending)
    if isinstance(plan, SeasonPlan):
        said = f"This is round {plan.scenario.settings.current_round} of {plan.scenario.settings.rounds}. {said}"
    return f"{said} So far, {listed(replies)}." if replies else said


def outlook(plan: Plan) -> str:
    """The class to expect, and any later offers."""
    slate = plan.chosen
    said = (
        f"We expect to end with {tenths(slate.expected_size)} people {answer.against_the_seats(plan.problem, slate)}."
    )
    if (later := later_offers(slate)) >= 0.5:
        said += f" That counts on about {count(round(later), 'further offer')} in later rounds."
    if plan.limit and plan.breaks_limit(plan.method):
        said += f" The risk is above our limit of {share(plan.limit.most)}."
    return " ".join([said, *(breach.statement("Our") for breach in room_of(plan).breaches)])


def assumptions(plan: Plan) -> list[str]:
    """What the figures rest on, a point a line."""
    scenario, settings = plan.scenario, plan.scenario.settings
    guess = " That number is a guess, and has not been confirmed." * scenario.seats_guessed
    lines = [
        f"We have {count(settings.target, 'seat')} to fill, from {count(len(scenario.roster), 'candidate')}.{guess}",
        _chances(plan),
        f"Good and bad years move all replies together. For example, {swing.meaning(settings.swing)}."
        if settings.swing
        else swing.INDEPENDENT,
        *_caution(plan),
        *_rounds(plan),
        _standing(plan),
    ]
    if settings.max_offers is not None:
        lines.insert(1, f"We may have at most {count(settings.max_offers, 'offer')} accepted or open.")
    if questions := len(area_seats.open_questions(scenario)):
        lines.append(f"{count(questions, 'open question')} about how the roster was read could still change the plan.")
    return lines


def _chances(plan: Plan) -> str:
    said = "Scores and chances of accepting are the committee's own estimates; Recruit Planner scores nobody."
    if len(waiting := [*plan.new_offers, *plan.pending]) > 2:
        chance = float(plan.problem.probabilities[waiting].mean())
        said += f" For the new and unanswered offers, the average chance is {percent(chance)}."
    return said


def _caution(plan: Plan) -> list[str]:
    problem = plan.problem
    if plan.limit:
        lines = [f"We aim to keep the chance of going over the seats within {share(plan.limit.most)}."]
    else:
        lines = [f"One person too many is taken to cost {in_points(problem.penalty)} on the committee's scale."]
    if problem.shortfall_penalty:
        lines.append(f"An empty seat costs {in_points(problem.shortfall_penalty)}, besides the hire that is lost.")
    if LOSSES[problem.loss].power != 1 and (problem.penalty or problem.shortfall_penalty):
        lines.append("Missing by two costs four times as much as missing by one.")
    if problem.area_seats:
        lines.append(f"An area may go over its own seats, at {in_points(problem.area_penalty)} a person.")
    # A cost in points means nothing without the scale of the scores.
    if not plan.limit or problem.shortfall_penalty or problem.area_seats:
        lines.append(f"The average score is {points(float(problem.values.mean()))}.")
    return [" ".join(lines)]


def _rounds(plan: Plan) -> list[str]:
    settings = plan.scenario.settings
    if not isinstance(plan, SeasonPlan):
        return ["The figures count on no later round of offers."]
    replies = "everyone replies" if settings.answer_rate == 1 else f"{percent(settings.answer_rate)} reply"
    said = f"There are {settings.rounds} rounds of offers, and we assume that {replies} before the next."
    if settings.fade:
        said += f" With each round of waiting, a candidate's chance falls by {percent(settings.fade)} of itself."
    if settings.one_per_seat and len(plan.chosen.selected) <= settings.target:
        said += " Accepted and open offers never outnumber the seats."
    elif settings.one_per_seat:
        said += " Our rule is one offer a seat, but accepted and open offers outnumber the seats."
    if room_of(plan).may_reopen and plan.season.rounds > 1:
        said += " The figures count on no later offers, though enough declines would allow some."
    return [said]


def _standing(plan: Plan) -> str:
    """The proof, in words that do not tell a pin from a reply."""
    if plan.method == OWN:
        return "The offers are the committee's own choice, and Recruit Planner worked out their risk."
    best, given = plan.solved.get("best"), "Given these assumptions and the decisions made so far"
    if breach := room_of(plan).closed_by:
        return f"We add nobody while our {breach.name} is broken."
    if plan.limit and not plan.limit.can_be_kept:
        return f"{given}, no plan is within the limit."
    if best is None or plan.method != "best":
        return f"The offers follow the rule “{plan.label(plan.method)}”, and another choice may do better."
    if best.proven_optimal:
        return f"{given}, it is proven that no other plan does better."
    if best.upper_bound is None:
        return f"{given}, this is the best plan that was found. That none is better is not proven."
    return f"{given}, no other plan can beat this one by more than {answer.margin(best, best.upper_bound)}."
