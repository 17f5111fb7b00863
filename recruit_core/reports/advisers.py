"""The table of all advisers, for a page, a sheet or the terminal, and who is next for each as JSON."""

from typing import Any

from recruit_core.phrases import upper_first
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun, seat_nouns
from recruit_core.scenario.offers.by_area import area_rows, list_waiting
from recruit_core.scenario.offers.plan import Plan
from recruit_core.sheets import PERCENT, WHOLE, Sheet, Span
from recruit_core.wording.offers.by_adviser import explain_nobody_next, say_now

EXPECTED = "Expected arrivals"
OVER = "Risk of going over"
EMPTY = "Chance of an empty opening"
NEXT = "Next in line"
NEXT_CHANCE = "Their chance of an offer"
COUNTS = ("Openings", "Accepted", "Offers out", "Offers today", "Offers now")

_FORMATS = {**dict.fromkeys(COUNTS, WHOLE), EXPECTED: "0.0", **dict.fromkeys((OVER, EMPTY, NEXT_CHANCE), PERCENT)}


def tabulate_advisers(plan: Plan, with_next: bool = True) -> list[dict[str, Any]]:
    """One row for each of the `area_rows`. Only `with_next` does it name a candidate."""
    rows = []
    for area in area_rows(plan):
        outcome = area.outcome
        row: dict[str, Any] = {
            upper_first(seat_noun(plan.scenario)): area.name,
            "Openings": outcome.seats if outcome else None,
            "Accepted": area.accepted,
            "Offers out": area.held - area.accepted,
            f"Offers {say_now(plan)}": area.offers_now,
            EXPECTED: area.expected_size,
            OVER: outcome.chance_over if outcome else None,
            EMPTY: outcome.chance_under if outcome else None,
        }
        if with_next and (waiting := list_waiting(plan, area)):
            index, chance = waiting[0]
            row |= {NEXT: plan.scenario.roster.names[index], NEXT_CHANCE: chance}
        elif with_next:
            row |= {NEXT: explain_nobody_next(plan, area), NEXT_CHANCE: None}
        rows.append(row)
    return rows


def name_advisers_sheet(plan: Plan) -> str:
    """What a workbook calls the sheet with that table, such as `Advisers`."""
    return upper_first(seat_nouns(plan.scenario))


def write_advisers(sheet: Sheet, rows: list[dict[str, Any]]) -> Span:
    """Write rows from `tabulate_advisers` as the sheet's main table, which Excel can sort."""
    span = sheet.records(rows, _FORMATS, main=True)
    last_cell = sheet.worksheet.cell(span.last_row, len(rows[0])).coordinate
    sheet.worksheet.auto_filter.ref = f"A{span.header_row}:{last_cell}"
    return span


def report_next_by_adviser(plan: Plan) -> dict[str, list[dict[str, Any]]]:
    """By adviser, those who wait in order, each with the chance of an offer for that adviser. Empty without any."""
    if not by_adviser(plan.scenario):
        return {}
    ids = plan.scenario.roster.ids
    return {
        row.name: [{"id": ids[index], "chance_of_offer": chance} for index, chance in list_waiting(plan, row)]
        for row in area_rows(plan)
        if row.outcome
    }
