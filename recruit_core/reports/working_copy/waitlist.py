"""The Waitlist sheet: how far down the list to go, the list, and who is next if a pending offer is declined."""

from typing import Any

from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.plan import Plan, has_next_round
from recruit_core.sheets import DECIMAL, PERCENT, WHOLE, Sheet
from recruit_core.wording.offers.waitlist import (
    STEP_HEADINGS,
    explain_steps,
    explain_successors,
    introduce_list,
    list_next_by_area,
    list_steps,
)

_ALWAYS_LISTED = 10
_WITHIN_REACH = 0.0005


def write_waitlist(sheet: Sheet, plan: Plan) -> None:
    """The short tables come first, so that they print on the first page. The list ends where no call is in sight."""
    found, people = call_list(plan), plan.scenario.roster.candidates
    sheet.title("Waitlist")
    if plan.waitlist:
        _next_in_line(sheet, plan)
    if found.people and (by_area := list_next_by_area(plan, found)):
        sheet.heading("By area")
        for area, names in by_area:
            sheet.text(f"{area}: {names}.")
    sheet.heading("In order")
    sheet.text(introduce_list(plan, found))
    if not found.people:
        return
    sheet.text(" ".join(explain_steps(plan, found)), size=10)
    sheet.table(STEP_HEADINGS, list_steps(plan, found), {3: PERCENT})
    sheet.next_row += 1
    rows: list[tuple[Any, ...]] = [
        (place, people[i].name, people[i].id, chance, people[i].value, float(plan.problem.probabilities[i]))
        for place, (i, chance) in enumerate(zip(found.people, found.chances, strict=True), 1)
        if place <= _ALWAYS_LISTED or chance >= _WITHIN_REACH
    ]
    headers = ["No.", "Name", "ID", "Chance of an offer", "Score", "Chance of accepting now"]
    if areas := plan.problem.areas:
        headers.append("Area")
        rows = [(*row, areas[found.people[row[0] - 1]]) for row in rows]
    sheet.table(headers, rows, {0: WHOLE, 3: PERCENT, 4: DECIMAL, 5: PERCENT})


def _next_in_line(sheet: Sheet, plan: Plan) -> None:
    """One row for each further offer, under the person whose refusal would call for it."""
    people = plan.scenario.roster.candidates
    rows: list[tuple[str | float | None, ...]] = []
    for entry in plan.waitlist:
        leaver = people[entry.declined]
        successors = [people[index] for index in plan.ranked(entry.offers)]
        rows += [(leaver.name, leaver.id, c.name, c.id, c.value, c.probability) for c in successors]
        if not successors:
            rows.append((leaver.name, leaver.id, "No further offer"))
    sheet.text(explain_successors(plan, plan.waitlist))
    headers = [
        "If this person declines",
        "Their ID",
        "Next in line" if has_next_round(plan) else "Offer next to",
        "ID",
        "Score",
        "Chance of accepting",
    ]
    sheet.table(headers, rows, {4: DECIMAL, 5: PERCENT})
