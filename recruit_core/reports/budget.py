"""A budget plan as a table, as JSON, and as a workbook that is also a save file."""

from dataclasses import asdict
from typing import Any

from recruit_core.budget import METHODS
from recruit_core.reports.people import write_people
from recruit_core.reports.save_file.saved import with_save_file
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.sheets import PERCENT, WHOLE, Book
from recruit_core.wording import budget as words

_FORMATS = {
    "Expected value": "#,##0.000",
    "Worth, in points": "#,##0.000",
    "Worth": "#,##0.000",
    "Offers": WHOLE,
    "Chance of going over": PERCENT,
    "Value queries": WHOLE,
}


def tabulate_methods(plan: BudgetPlan) -> list[dict[str, Any]]:
    """A row for each method or, if the seats hold, for the chosen slate and the best at any cost."""
    if plan.batch is None:
        return [
            {
                "Method": METHODS[key].title,
                "Offers": len(slate.selected),
                "Expected value": slate.value,
                "Committed": slate.cost,
                "Chance of going over": plan.acceptances(slate).chance_over,
                "Expected spending": plan.spending(slate),
                "Expected acceptances": float(plan.offers.probabilities[list(slate.selected)].sum()),
                "Guarantee here": words.say_guarantee(slate),
                "Value queries": slate.queries,
            }
            for key, slate in plan.solved.items()
        ]
    slates = {words.name_chosen(plan): plan.acceptances(plan.chosen)}
    # Short funds, or a budget that limits it, keep people out of the batch. Its best is then not the best at any cost.
    if not plan.funds.is_short and not plan.is_limit:
        slates["Best for the seats, at any cost"] = plan.batch.best
    worth = "Worth" if is_ranked(plan.scenario.roster) else "Worth, in points"
    return [
        {
            "Method": label,
            "Offers": len(slate.selected),
            worth: slate.utility,
            "Committed": plan.problem.cost(slate.selected),
            "Chance of going over": slate.chance_over,
            "Expected acceptances": slate.expected_size,
        }
        for label, slate in slates.items()
    ]


def export_budget(plan: BudgetPlan) -> bytes:
    """The answer, the offers with all their columns, and the methods side by side."""
    book = Book()
    summary = book.sheet("Summary", landscape=True, one_page=True)
    summary.title("Offers within a budget (fictional sample)" if plan.scenario.is_sample else "Offers within a budget")
    summary.text(words.state_answer(plan), size=12, bold=True)
    for sentence in filter(None, [words.warn_of_seats(plan), *words.list_cautions(plan)]):
        summary.text(sentence)
    summary.heading(f"The methods side by side. Chosen: {words.name_chosen(plan)}")
    summary.records(tabulate_methods(plan), _FORMATS)
    for notice in words.list_notices(plan):
        summary.text(notice, size=10)
    write_people(book.sheet("Offers", landscape=True), plan.scenario.roster, plan.ranked(plan.chosen.selected))
    return with_save_file(book, plan.scenario)


def budget_report(plan: BudgetPlan) -> dict[str, Any]:
    """What `recruit budget --format json` prints."""
    methods = []
    for key, slate in plan.solved.items():
        outcome = plan.acceptances(slate)
        methods.append(
            {
                "method": key,
                **asdict(slate),
                "selected": plan.ids(slate.selected),
                "expected_spending": plan.spending(slate),
                "size_pmf": outcome.size_pmf,
                "expected_size": outcome.expected_size,
                "chance_over": outcome.chance_over,
            }
        )
    return {
        "answer": words.state_answer(plan),
        "budget": plan.budget,
        "team": str(plan.team),
        "within_seats": plan.scenario.budget.within_seats,
        "limits_plan": plan.scenario.budget.limits_plan,
        "methods": methods,
        "notices": [*words.list_cautions(plan), *words.list_notices(plan)],
        "questions": [question.to_dict() for question in plan.scenario.roster.questions],
    }
