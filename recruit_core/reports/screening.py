"""A screening plan as a workbook, and as plain data."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from recruit_core.roster import Roster
from recruit_core.scenario.screening.live import Live
from recruit_core.scenario.screening.plan import ScreeningPlan
from recruit_core.screening import METHODS
from recruit_core.sheets import DECIMAL, Book, Sheet


def export_screening(current: Live, plan: ScreeningPlan, is_sample: bool = False) -> bytes:
    """The log with the advice as it stands, and the methods side by side."""
    book = Book()
    log = book.sheet("Screening log", landscape=True)
    log.title("Screening log (fictional sample)" if is_sample else "Screening log")
    log.text(current.headline, bold=True)
    log.text(" ".join([*current.reasons, current.standing, current.screening.among, *current.notices]))
    log.heading(f"Conversations, following “{METHODS[current.method].title}”")
    if current.log:
        _table(log, current.log_rows)
    else:
        log.text("None yet.")

    methods = book.sheet("Methods", landscape=True)
    methods.title("The methods side by side, over a whole round")
    methods.text(" ".join([plan.answer, *plan.overspending]))
    _table(
        methods,
        [
            {
                "Method": METHODS[key].title,
                "Expected outcome": result.expected,
                "± (standard error)": result.error,
                "Expected effort": result.expected_effort,
                "Greatest effort": result.max_effort,
                "Budgets needed": result.budgets_needed,
            }
            for key, result in plan.results.items()
        ],
    )
    methods.heading("Notes")
    for notice in plan.notices:
        methods.text(notice)
    return book.to_bytes()


def screening_report(current: Live, plan: ScreeningPlan, roster: Roster) -> dict[str, Any]:
    """What `recruit screen --format json` prints."""
    people = plan.screening.people
    return {
        "answer": plan.answer,
        "next": current.headline,
        "pool": plan.screening.pool.key,
        "people": [person.id for person in people],
        "methods": [
            {"method": key, **asdict(result), "selected": result.selected and [people[i].id for i in result.selected]}
            for key, result in plan.results.items()
        ],
        "questions": [question.to_dict() for question in roster.questions],
        "notices": [*roster.notices, *current.notices, *_about_the_pool(plan), *plan.overspending, *plan.notices],
    }


def _about_the_pool(plan: ScreeningPlan) -> list[str]:
    return [] if plan.screening.pool.key == "everyone" else [plan.screening.among]


def _table(sheet: Sheet, rows: Sequence[Mapping[str, object]]) -> None:
    headers = list(rows[0])
    formats = {column: DECIMAL for column, header in enumerate(headers) if header != "Step"}
    sheet.table(headers, [list(row.values()) for row in rows], formats, main=True)
