"""The Summary sheet: the working copy's first page."""

from typing import Any

from openpyxl.chart import BarChart
from openpyxl.styles import Alignment

from recruit_core.phrases import listed, upper_first
from recruit_core.reports.charts import place
from recruit_core.reports.offers import tabulate_offers
from recruit_core.roster.advisers.listing import adviser_headers
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.advisers import by_adviser, seat_kind
from recruit_core.scenario.offers.funds import budget_limit
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.settings import listed_settings
from recruit_core.scenario.setting import Setting
from recruit_core.sheets import DECIMAL, PERCENT, WHOLE, Sheet
from recruit_core.wording.offers.amounts import say_in_people
from recruit_core.wording.offers.answer import say_range
from recruit_core.wording.offers.areas import list_area_seats
from recruit_core.wording.offers.by_adviser import count_openings
from recruit_core.wording.offers.limits import list_other_charges
from recruit_core.wording.workbooks import COLOUR_KEY, MOST_NAMES, follow_up_answer, list_summary_notes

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
    for line in follow_up_answer(plan):
        sheet.text(line)
    _write_lines(sheet, "What to expect", _list_figures(plan))
    sheet.heading("The chance of each number of acceptances")
    sheet.text(COLOUR_KEY, size=10)
    place(sheet, distribution, rows=11)
    _write_lines(sheet, "Settings", _list_settings(plan))
    sheet.heading("Notes")
    for note in list_summary_notes(plan):
        sheet.text(note, size=10)


def _write_lines(sheet: Sheet, title: str, lines: list[Line]) -> None:
    sheet.next_row += 1
    table = sheet.table([title, ""], [(label, value) for label, value, _ in lines])
    for row, (_, value, number_format) in enumerate(lines, table.header_row + 1):
        cell = sheet.worksheet.cell(row, 2)
        cell.alignment = Alignment(horizontal="left", vertical="top", wrap_text=True, indent=1)
        if not isinstance(value, str):
            cell.number_format = number_format


def _list_figures(plan: Plan) -> list[Line]:
    slate = plan.chosen
    in_people: list[Line] = [
        *(
            (_OFFERS[name], size, WHOLE if isinstance(size, int) else DECIMAL)
            for name, size in tabulate_offers(plan, slate).items()
        ),
        ("Expected acceptances", slate.expected_size, DECIMAL),
        ("Likely to accept", say_range(slate.size_pmf), ""),
        ("Chance of going over", slate.chance_over, PERCENT),
        ("Chance of an empty seat", slate.chance_under, PERCENT),
    ]
    if is_ranked(plan.scenario.roster):
        return in_people
    penalty = "Expected penalty"
    if plan.limit:
        penalty += f" (for {list_other_charges(plan) or 'empty seats'} only)"
    return [
        *in_people,
        ("Expected value (total score of those who accept)", slate.expected_value, DECIMAL),
        (penalty, slate.expected_penalty, DECIMAL),
        ("Utility (value less penalty)", slate.utility, DECIMAL),
    ]


def _list_settings(plan: Plan) -> list[Line]:
    scenario = plan.scenario
    settings = scenario.settings

    def pinned(ids: tuple[str, ...]) -> str:
        return listed(plan.names(plan.ranked(scenario.indices(ids))), MOST_NAMES)

    shown = [(row, value) for row, value in listed_settings(settings) if (row.key, value) != ("rounds", 1)]
    lines = [
        *(_show_setting(row, value, scenario) for row, value in shown),
        *_list_seats(plan),
        ("Pinned in", pinned(settings.must), ""),
        ("Pinned out", pinned(settings.never), ""),
        ("Budget", budget_limit(scenario), WHOLE),
        ("Departures from the committee's order", len(settings.departures) or None, WHOLE),
        ("Chosen slate", plan.marked(plan.method), ""),
        ("Candidates considered", len(scenario.roster), WHOLE),
        ("Roster file", scenario.roster.source, ""),
    ]
    return [line for line in lines if line[1] not in (None, "")]


def _list_seats(plan: Plan) -> list[Line]:
    """The seats by area or the advisers' openings, which have a sheet of their own, and the penalty that holds them."""
    scenario = plan.scenario
    if not plan.problem.area_seats:
        return []
    penalty = _show_penalty(scenario, plan.problem.area_penalty)
    if not by_adviser(scenario):
        return [("Seats by area", list_area_seats(scenario), ""), ("Penalty in an area", penalty, "General")]
    return [
        ("The seats belong to", listed(adviser_headers(scenario.roster)), ""),
        ("Openings", count_openings(scenario), ""),
        (f"Penalty for {seat_kind(scenario).with_article}", penalty, "General"),
    ]


def _show_penalty(scenario: Scenario, penalty: float | None) -> float | str | None:
    """The penalty itself or, for a ranked roster, what it comes to in people."""
    if penalty is None or not is_ranked(scenario.roster):
        return penalty
    return upper_first(say_in_people(scenario.roster, penalty))


def _show_setting(row: Setting, value: Any, scenario: Scenario) -> Line:
    if (row.key == "penalty" or row.unit == "points") and is_ranked(scenario.roster):
        return row.label, _show_penalty(scenario, value), ""
    label = "Seats (a guess)" if row.key == "target" and scenario.seats_guessed else row.in_summary or row.label
    if row.kind is int:
        return label, value, WHOLE
    if row.kind is float or value is None:
        return label, value, PERCENT if row.unit == "share" else "General"
    return label, f"{row.in_words(value)} ({value})" if row.choices else row.in_words(value), ""
