"""The Summary sheet: the working copy's first page."""

from typing import Any

from openpyxl.chart import BarChart
from openpyxl.styles import Alignment

from recruit_core.phrases import listed
from recruit_core.reports.charts import place
from recruit_core.reports.distribution import KEY
from recruit_core.reports.offers import tabulate_offers
from recruit_core.roster import Reply
from recruit_core.scenario.offers import area_seats
from recruit_core.scenario.offers.plan import Plan, spans_rounds
from recruit_core.scenario.offers.settings import listed_settings
from recruit_core.scenario.setting import Setting
from recruit_core.sheets import DECIMAL, PERCENT, WHOLE, Sheet
from recruit_core.wording.offers.answer import say_range_ends
from recruit_core.wording.offers.areas import list_area_seats
from recruit_core.wording.offers.assumptions import TIMING_IS_ASSUMED
from recruit_core.wording.offers.limits import list_other_charges

_MOST_NAMES = 20
_OFFERS = {"Offers": "Offers in all", "Offers now": "Offers to make now", "Offers later": "Offers expected later"}

Line = tuple[str, Any, str]
"""A label, its value and the value's number format."""


def write_summary(sheet: Sheet, plan: Plan, distribution: BarChart) -> None:
    """The answer, the people, the risk, and the settings they follow from."""
    scenario = plan.scenario
    sheet.title(f"Offer plan: {scenario.name}" if scenario.name else "Offer plan")
    if scenario.is_sample:
        sheet.text("This is a worked sample. Every candidate in it is fictional.")
    sheet.text(plan.answer, size=12, bold=True)
    for question in area_seats.open_questions(scenario):
        sheet.text(f"Open question: {question.summary}")
    accepted = plan.ranked(scenario.replied(Reply.ACCEPTED))
    for label, people in (("Offer now", plan.new_offers), ("Pending", plan.pending), ("Accepted", accepted)):
        if people:
            rest = ", all on the Offers sheet" if len(people) > _MOST_NAMES else ""
            sheet.text(f"{label}: {listed(plan.names(people), _MOST_NAMES)}{rest}.")
    _lines(sheet, "What to expect", _figures(plan))
    sheet.heading("The chance of each number of acceptances")
    sheet.text(KEY, size=10)
    place(sheet, distribution, rows=11)
    _lines(sheet, "Settings", _settings(plan))
    sheet.heading("Notes")
    for note in (
        *plan.notices,
        *([TIMING_IS_ASSUMED] if spans_rounds(plan) else []),
        "Scores and chances are the committee's own estimates. Recruit Planner advises from them and scores "
        "nobody itself.",
        "This working copy holds every candidate, column and pin, so send the report for the dean instead. To carry "
        "on, open it in Recruit Planner. Changes to the Roster sheet are read back; other sheets do not recalculate.",
    ):
        sheet.text(note, size=10)


def _lines(sheet: Sheet, title: str, lines: list[Line]) -> None:
    sheet.next_row += 1
    table = sheet.table([title, ""], [(label, value) for label, value, _ in lines])
    for row, (_, value, number_format) in enumerate(lines, table.header_row + 1):
        cell = sheet.worksheet.cell(row, 2)
        cell.alignment = Alignment(horizontal="left", vertical="top", wrap_text=True, indent=1)
        if not isinstance(value, str):
            cell.number_format = number_format


def _figures(plan: Plan) -> list[Line]:
    slate = plan.chosen
    return [
        *(
            (_OFFERS[name], size, WHOLE if isinstance(size, int) else DECIMAL)
            for name, size in tabulate_offers(plan, slate).items()
        ),
        ("Expected acceptances", slate.expected_size, DECIMAL),
        ("Acceptances in eight years of ten, or more", say_range_ends(slate.size_pmf), ""),
        ("Chance of going over", slate.chance_over, PERCENT),
        ("Chance of an empty seat", slate.chance_under, PERCENT),
        ("Expected value (total score of those who accept)", slate.expected_value, DECIMAL),
        (
            "Expected penalty" + f" (for {list_other_charges(plan) or 'empty seats'} only)" * bool(plan.limit),
            slate.expected_penalty,
            DECIMAL,
        ),
        ("Utility (value less penalty)", slate.utility, DECIMAL),
    ]


def _settings(plan: Plan) -> list[Line]:
    scenario, settings = plan.scenario, plan.scenario.settings

    def pinned(ids: tuple[str, ...]) -> str:
        return listed(plan.names(plan.ranked(scenario.indices(ids))), _MOST_NAMES)

    shown = [(row, value) for row, value in listed_settings(settings) if (row.key, value) != ("rounds", 1)]
    lines = [
        *(_setting(row, value, scenario.seats_guessed) for row, value in shown),
        ("Seats by area", list_area_seats(scenario), ""),
        ("Penalty in an area", plan.problem.area_penalty if plan.problem.area_seats else None, "General"),
        ("Pinned in", pinned(settings.must), ""),
        ("Pinned out", pinned(settings.never), ""),
        ("Chosen slate", plan.marked(plan.method), ""),
        ("Candidates considered", len(scenario.roster), WHOLE),
        ("Roster file", scenario.roster.source, ""),
    ]
    return [line for line in lines if line[1] not in (None, "")]


def _setting(row: Setting, value: Any, seats_guessed: bool) -> Line:
    label = "Seats (a guess)" if row.key == "target" and seats_guessed else row.in_summary or row.label
    if value is None or row.kind in (int, float):
        return label, value, WHOLE if row.kind is int else PERCENT if row.unit == "share" else "General"
    return label, row.in_words(value) + f" ({value})" * bool(row.choices), ""
