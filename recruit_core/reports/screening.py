"""A screening as tables, as JSON and as a workbook."""

from dataclasses import asdict
from typing import Any

from recruit_core.phrases import points
from recruit_core.scenario.screening.log import LiveRound
from recruit_core.scenario.screening.plan import ScreeningPlan
from recruit_core.screening import METHODS, Assessment
from recruit_core.sheets import WHOLE, Book, Sheet
from recruit_core.wording import conversations
from recruit_core.wording import screening as words


def tabulate_methods(plan: ScreeningPlan) -> list[dict[str, str]]:
    """A row for each method, ready to show."""
    return [
        {
            "Method": METHODS[key].title,
            "Expected outcome": _say_estimate(result.expected, result.error, result),
            "Within the limit?": (
                f"No: up to {points(result.budgets_needed)} times it" if result.overspends else "Always"
            ),
            "Expected effort": _say_estimate(result.expected_effort, result.effort_error, result),
            "Greatest effort": words.say_figure(result.max_effort),
            "Figures": "Exact" if result.exact else f"{result.runs:,} simulated runs",
        }
        for key, result in plan.solved.items()
    ]


def _say_estimate(mean: float, error: float, result: Assessment) -> str:
    return points(mean) if result.exact else f"{points(mean)} ± {points(float(f'{error:.2g}'))}"


def tabulate_log(live: LiveRound) -> list[dict[str, Any]]:
    """A row for each conversation, in order."""
    setup = live.setup
    rows = []
    spent = 0.0
    for step, (index, outcome) in enumerate(live.log, start=1):
        spent += setup.problem.efforts[index]
        if outcome is None:
            standing = "Not available"
        elif index in dict(live.advice.kept):
            standing = "Kept" if setup.pool.is_everyone else "Lowest"
        else:
            standing = "Passed over" if setup.pool.is_everyone else "Heard"
        rows.append(
            {
                "Step": step,
                "Name": setup.people[index].name,
                "Learned": outcome,
                "Standing": standing,
                "Effort": setup.problem.efforts[index],
                "Effort so far": round(spent, 9),
                "Area": setup.people[index].area or "",
                "ID": setup.people[index].id,
            }
        )
    return rows


def tabulate_prospects(live: LiveRound) -> list[dict[str, Any]]:
    """A row for everyone not yet asked, by what one conversation with them would save."""
    return [
        {
            "Name": conversations.name_person(live, prospect.person),
            "Average outcome": prospect.mean,
            "Chance of helping": prospect.chance,
            "Average saving": prospect.saving,
            "Effort": live.setup.problem.efforts[prospect.person],
            "Fits the limit": prospect.fits,
        }
        for prospect in live.advice.prospects
    ]


def export_screening(live: LiveRound, plan: ScreeningPlan) -> bytes:
    """The log with the advice as it stands, and the methods side by side."""
    book = Book()
    _write_log(book.sheet("Screening log", landscape=True), live)
    _write_methods(book.sheet("Methods", landscape=True), plan)
    return book.to_bytes()


def _write_log(sheet: Sheet, live: LiveRound) -> None:
    sheet.title("Screening log (fictional sample)" if live.setup.scenario.is_sample else "Screening log")
    sheet.text(conversations.state_next_step(live), bold=True)
    sentences = [
        *conversations.explain_next_step(live),
        conversations.describe_progress(live),
        words.describe_pool(live.setup),
        *conversations.list_cautions(live),
    ]
    sheet.text(" ".join(sentences))
    sheet.heading(f"Conversations, following “{METHODS[live.method].title}”")
    if live.log:
        sheet.records(tabulate_log(live), {"Step": WHOLE}, main=True)
    else:
        sheet.text("None yet.")


def _write_methods(sheet: Sheet, plan: ScreeningPlan) -> None:
    sheet.title("The methods side by side, from start to finish")
    sheet.text(" ".join([words.state_answer(plan), *words.warn_of_overspending(plan)]))
    rows = [
        {
            "Method": METHODS[key].title,
            "Expected outcome": result.expected,
            "± (standard error)": result.error,
            "Expected effort": result.expected_effort,
            "Greatest effort": result.max_effort,
            "Budgets needed": result.budgets_needed,
        }
        for key, result in plan.solved.items()
    ]
    sheet.records(rows, main=True)
    sheet.heading("Notes")
    for notice in words.list_notices(plan):
        sheet.text(notice)


def screening_report(live: LiveRound, plan: ScreeningPlan) -> dict[str, Any]:
    """What `recruit screen --format json` prints."""
    setup = plan.setup
    roster = setup.scenario.roster
    notices = [*roster.notices, *conversations.list_cautions(live)]
    if not setup.pool.is_everyone:
        notices.append(words.describe_pool(setup))
    return {
        "answer": words.state_answer(plan),
        "next": conversations.state_next_step(live),
        "pool": setup.pool.key,
        "people": [person.id for person in setup.people],
        "methods": [
            {"method": key, **asdict(result), "selected": result.selected and plan.ids(result.selected)}
            for key, result in plan.solved.items()
        ],
        "questions": [question.to_dict() for question in roster.questions],
        "notices": [*notices, *words.warn_of_overspending(plan), *words.list_notices(plan)],
    }
