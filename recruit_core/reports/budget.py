"""A budget plan as a workbook, which is also a save file, and as plain data."""

from dataclasses import asdict
from typing import Any

from recruit_core.reports.people import write_roster
from recruit_core.reports.working_copy.exporting import with_save_file
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.sheets import DECIMAL, WHOLE, Book

_FORMATS = {
    **dict.fromkeys(["Expected value", "Worth, in points"], "#,##0.000"),
    **dict.fromkeys(["Committed", "Expected spending", "Expected acceptances"], DECIMAL),
    "Chance of going over": "0.0%",
    "Value queries": WHOLE,
}


def export_budget(plan: BudgetPlan) -> bytes:
    """The answer, the offers with all their columns, and the methods side by side."""
    book = Book()
    summary = book.sheet("Summary", landscape=True, one_page=True)
    summary.title("Offers within a budget" + " (fictional sample)" * plan.scenario.is_sample)
    summary.text(f"{plan.headline} {plan.details}", size=12, bold=True)
    for sentence in filter(None, [plan.risk, *plan.cautions]):
        summary.text(sentence)
    summary.heading(f"The methods side by side. Chosen: {plan.title}")
    formats = {column: _FORMATS[header] for column, header in enumerate(plan.rows[0]) if header in _FORMATS}
    summary.table(list(plan.rows[0]), [list(row.values()) for row in plan.rows], formats)
    for notice in plan.notices:
        summary.text(notice, size=10)
    write_roster(book.sheet("Offers", landscape=True), plan.scenario.roster, plan.people)
    return with_save_file(book, plan.scenario)


def budget_report(plan: BudgetPlan) -> dict[str, Any]:
    """What `recruit budget --format json` prints."""
    methods = [
        {
            "method": key,
            **asdict(slate),
            "selected": [plan.scenario.roster.ids[index] for index in slate.selected],
            "expected_spending": plan.spending(key),
            "size_pmf": (outcome := plan.acceptances(key)).size_pmf,
            "expected_size": outcome.expected_size,
            "chance_over": outcome.chance_over,
        }
        for key, slate in plan.slates.items()
    ]
    return {
        "answer": f"{plan.headline} {plan.details}",
        "budget": plan.budget,
        "team": str(plan.team),
        "within_seats": plan.scenario.budget.within_seats,
        "methods": methods,
        "notices": [*plan.cautions, *plan.notices],
        "questions": [question.to_dict() for question in plan.scenario.roster.questions],
    }
