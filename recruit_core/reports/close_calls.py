"""The people at the line, and the reviewers, as rows for a table and as JSON."""

from collections.abc import Sequence
from typing import Any

from recruit_core.roster import Roster
from recruit_core.roster.cells import Cell
from recruit_core.roster.display import one_row
from recruit_core.roster.fields.people import NAMING, REVIEWER
from recruit_core.roster.fields.tie_breaks import LINE_ORDER
from recruit_core.roster.model import is_corrected, reading_of
from recruit_core.roster.table import columns_of, distinct
from recruit_core.scenario.offers.close_calls import CloseCall, Crossings, find_close_calls, find_crossings, own_scores
from recruit_core.scenario.offers.order import is_ranked, ranks_of
from recruit_core.scenario.offers.plan import Plan

MARKS = "Marks"
DISAGREEMENT = "Marks differ by"


def tabulate_close_call(plan: Plan, call: CloseCall) -> dict[str, list[Cell]]:
    """By heading, a cell for each person: where they stand, their marks, and every other column that they have."""
    roster = plan.scenario.roster
    people = [roster.candidates[index] for index in call.people]
    ranks = ranks_of(roster)
    shown: dict[str, list[Cell]] = {
        "Name": [person.name for person in people],
        "Now": [name_side(call, index) for index in call.people],
        "Rank": [ranks[index] for index in call.people],
    }
    if not is_ranked(roster):
        heading = "Corrected score" if is_corrected(roster) else "Score"
        shown[heading] = own_scores(roster)[list(call.people)].round(2).tolist()
    shown |= tabulate_marks(roster, call.people)
    in_marks = reading_of(roster).panel.reviews.columns if MARKS in shown else ()
    said = {*columns_of(roster.columns, (*NAMING[1:], REVIEWER, LINE_ORDER)), *in_marks}
    rows = [one_row(roster, roster.candidate_rows[index]) for index in call.people]
    others = {}
    for column, header in enumerate(roster.table.header):
        cells = [row[column] for row in rows]
        if column in roster.columns.get("score", ()):
            cells = [round(cell, 2) if isinstance(cell, float) else cell for cell in cells]
        if column not in said and cells.count(None) < len(cells) and cells != shown.get(header):
            others[header] = cells
    return dict(zip(distinct([*shown, *others]), [*shown.values(), *others.values()], strict=True))


def name_side(call: CloseCall, index: int) -> str:
    """Where one of a close call's people stands."""
    if index not in call.inside:
        return "Waits"
    return "Next" if call.is_next else "Offer"


def tabulate_marks(roster: Roster, people: Sequence[int]) -> dict[str, list[Cell]]:
    """How far each person's reviewers disagreed, and who gave what. Empty if the roster does not say."""
    reviews_of = reading_of(roster).panel.reviews_of
    reviews = [reviews_of.get(roster.ids[index], []) for index in people]
    if not any(reviews):
        return {}
    marks = [[review.mark for review in own] for own in reviews]
    return {
        DISAGREEMENT: [round(max(own) - min(own), 2) if own[1:] else None for own in marks],
        MARKS: [", ".join(f"{review.reviewer}: {review.mark:.3g}" for review in own) for own in reviews],
    }


def tabulate_reviewers(roster: Roster) -> dict[str, list[Cell]]:
    """By heading, a cell for each reviewer, from the most lenient to the harshest."""
    reviewers = reading_of(roster).panel.reviewers
    return {
        "Reviewer": [reviewer.name for reviewer in reviewers],
        "Reviews": [reviewer.reviews for reviewer in reviewers],
        "Mean mark": [round(reviewer.mean, 2) for reviewer in reviewers],
        "Lean": [reviewer.lean for reviewer in reviewers],
    }


def tabulate_corrections(roster: Roster, people: Sequence[int]) -> dict[str, list[Cell]]:
    """By heading, a cell for each of these people: their score without and with the correction, and their marks."""
    panel = reading_of(roster).panel
    ids = [roster.ids[index] for index in people]
    return {
        "Name": [roster.names[index] for index in people],
        "Plain score": [round(panel.plain[person] or 0.0, 2) for person in ids],
        "Corrected score": [round(panel.corrected[person] or 0.0, 2) for person in ids],
        **tabulate_marks(roster, people),
    }


def tabulate_crossings(roster: Roster, crossings: Crossings) -> dict[str, list[Cell]]:
    """`tabulate_corrections` for those whom the correction moves across the line, with the side that it gives them."""
    people = [*crossings.gaining, *crossings.losing]
    table = tabulate_corrections(roster, people)
    sides: list[Cell] = ["Gets an offer" if index in crossings.gaining else "Waits" for index in people]
    return {"Name": table.pop("Name"), "With the correction": sides, **table}


def report_close_calls(plan: Plan) -> list[dict[str, Any]]:
    """The close calls as JSON data."""
    return [
        {
            "area": call.area,
            "above": plan.ids(call.inside),
            "below": plan.ids(call.outside),
            "next_in_line": call.is_next,
            "decided_by": call.decider.name.lower(),
        }
        for call in find_close_calls(plan)
    ]


def report_reviewers(roster: Roster, plan: Plan | None = None) -> dict[str, Any] | None:
    """The reviewers' leans as JSON data and, given a plan, whom they move. None without reviewers to compare."""
    panel = reading_of(roster).panel
    if not panel.reviewers:
        return None
    report: dict[str, Any] = {
        "adjusted": roster.rules.adjust_reviewers,
        "leans": [
            {"reviewer": one.name, "reviews": one.reviews, "mean": one.mean, "lean": one.lean, "group": one.group}
            for one in panel.reviewers
        ],
    }
    if plan:
        crossings = find_crossings(plan)
        report |= {"gain_an_offer": plan.ids(crossings.gaining), "lose_an_offer": plan.ids(crossings.losing)}
    return report
