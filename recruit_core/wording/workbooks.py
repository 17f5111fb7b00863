"""The sentences about a plan of offers that only the workbooks have."""

from datetime import date

from recruit_core.phrases import listed
from recruit_core.roster import Reply
from recruit_core.scenario.offers.area_seats import open_questions
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan, spans_rounds
from recruit_core.wording.offers.advisers import say_for_whom
from recruit_core.wording.offers.answer import say
from recruit_core.wording.offers.assumptions import TIMING_IS_ASSUMED, state_swing
from recruit_core.wording.offers.sources import FROM_THE_COMMITTEE

MOST_NAMES = 20
"""The longest list of names on the Summary sheet."""

COLOUR_KEY = "Grey leaves seats empty, blue fills them exactly, and orange goes over."

REPORT_OPENING = "Report on offers, "
"""How the second line of the dean's report begins. An earlier report is known by it, so it must not change."""


def date_report(plan: Plan, day: date) -> str:
    """The line under the title of the dean's report."""
    said = f"{REPORT_OPENING}{day.day} {day:%B %Y}. Confidential."
    if plan.scenario.is_sample:
        said += " This is a worked sample: every candidate in it is fictional."
    return said


def follow_up_answer(plan: Plan) -> list[str]:
    """The lines under the answer on the Summary sheet: the open questions, and who gets or holds an offer."""
    lines = [f"Open question: {question.summary}" for question in open_questions(plan.scenario)]
    accepted = plan.ranked(plan.scenario.replied(Reply.ACCEPTED))
    for label, people in (("Offer now", plan.new_offers), ("Pending", plan.pending), ("Accepted", accepted)):
        if people:
            rest = ", all on the Offers sheet" if len(people) > MOST_NAMES else ""
            names = [f"{plan.names([index])[0]}{say_for_whom(plan, plan.chosen, index)}" for index in people]
            lines.append(f"{label}: {listed(names, MOST_NAMES)}{rest}.")
    return lines


def list_summary_notes(plan: Plan) -> list[str]:
    notes = list(plan.notices)
    if spans_rounds(plan):
        notes.append(TIMING_IS_ASSUMED)
    return [
        *notes,
        " ".join([*say(FROM_THE_COMMITTEE, plan), "Recruit Planner advises from these, and judges nobody itself."]),
        "This working copy holds every candidate, column and pin, so send the report for the dean instead. To carry "
        "on, open it in Recruit Planner. Changes to the Roster sheet are read back; other sheets do not recalculate.",
    ]


def introduce_comparison(plan: Plan) -> str:
    """How to read the Comparison sheet."""
    chosen = f"The chosen slate, in bold and blue, is {plan.marked(plan.method)}."
    if is_ranked(plan.scenario.roster):
        return (
            f"Slates are compared by how many accept, how high they rank, and the risk of missing the seats. {chosen}"
        )
    return (
        "Expected value is the total score of those who accept, on average. Utility is that, less the expected "
        f"penalty: higher is better. {chosen}"
    )


def introduce_distribution(plan: Plan) -> str:
    """What the Distribution sheet shows, and what its chances rest on."""
    kind = "estimated" if plan.chosen.error else "exact"
    return f"{plan.outlook} The chances below are {kind}. {state_swing(plan.problem.swing, plan.scenario)}"
