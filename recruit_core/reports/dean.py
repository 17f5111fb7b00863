"""The report for the dean: one sheet that holds the offers, the risk and the assumptions, and nothing else unasked."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby

from recruit_core.errors import InvalidInput
from recruit_core.phrases import count, percent, tenths
from recruit_core.reports.charts import place
from recruit_core.reports.distribution import KEY, chart_aside
from recruit_core.reports.people import formats_of, with_dates
from recruit_core.roster import Roster
from recruit_core.roster.cells import folded, words
from recruit_core.roster.display import one_row
from recruit_core.roster.mapping import listed_headers
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.naming import search_name
from recruit_core.scenario.offers import by_area
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import make_plan
from recruit_core.sheets import Book, Sheet
from recruit_core.wording.offers.answer import say_range_ends
from recruit_core.wording.offers.dean import STANDINGS, list_assumptions, say_headline, say_outlook
from recruit_core.wording.offers.waitlist import explain_empty_list

_COLUMNS, _COLUMN_WIDTH = 4, 24
_OTHER_AREAS = "Other areas"
_FEW_OFFERS, _CHART_ROWS = 14, 12
_WAITLIST_AT_LEAST, _WAITLIST_AT_MOST, _WITHIN_REACH = 5, 30, 0.05


def export_report(
    scenario: Scenario,
    plan: Plan | None = None,
    *,
    title: str | None = None,
    waitlist: bool = False,
    columns: Iterable[str] = (),
    day: date | None = None,
) -> bytes:
    """A report to send, as an .xlsx file. It names only those who have or get an offer, and cannot be opened as a plan.

    `waitlist` adds the top of the waitlist, and `columns` these columns of the roster, by header. The `title` is the
    scenario's name or its file's, and the `day` is today, unless given.

    >>> from recruit_core.scenario import Scenario
    >>> from recruit_core.scenario.workbook import export_report
    >>> export_report(Scenario.for_sample(), title="Faculty search", columns=["Area"])[:2]
    b'PK'
    """
    ticked, day = _found(scenario.roster, columns), day or date.today()
    plan = make_plan(scenario) if plan is None else replace(plan, scenario=scenario)
    book = Book()
    sheet = book.sheet("Report", landscape=len(ticked) > _COLUMNS)
    sheet.widths = dict.fromkeys(range(_COLUMNS), _COLUMN_WIDTH)
    sheet.title(" ".join((usual_title(plan) if title is None else title).split()) or "Offers")
    sample = " This is a worked sample: every candidate in it is fictional." * scenario.is_sample
    sheet.text(f"Report on offers, {day.day} {day:%B %Y}. Confidential.{sample}")
    sheet.next_row += 1
    sheet.text(say_headline(plan), size=12, bold=True)
    sheet.text(say_outlook(plan), size=12)
    # A long list comes last, so that the chart stays on the first page.
    if few := len(plan.chosen.selected) <= _FEW_OFFERS:
        _offers(sheet, plan, ticked)
    chart_row = _risk(sheet, plan)
    sheet.heading("What we assumed")
    for line in list_assumptions(plan):
        sheet.text(f"• {line}", size=10)
    if not few:
        _offers(sheet, plan, ticked)
    if waitlist:
        _waitlist(sheet, plan, ticked)
    # Only now is the sheet's width known, which the chart spans and its figures stand beyond.
    place(sheet, chart_aside(sheet, plan, chart_row), _CHART_ROWS, at=chart_row)
    sheet.most_pages = 2
    return book.to_bytes()


def usual_title(plan: Plan) -> str:
    """The search's name, unless it could point to a candidate, as "Without Ada" does."""
    return search_name(plan.scenario, nameless=True)


def columns_to_tick(roster: Roster) -> list[str]:
    """The headers that a report can add. A column that is just the names is there already."""
    named = roster.columns.get("name", ())
    return [header for column, header in enumerate(roster.table.header) if (column,) != named]


def _found(roster: Roster, headers: Iterable[str]) -> list[int]:
    known = {folded(header): column for column, header in enumerate(roster.table.header)}
    known |= {header: column for column, header in enumerate(roster.table.header)}
    found = []
    for header in [headers] if isinstance(headers, str) else headers:
        if (column := known.get(header, known.get(folded(header)))) is None:
            raise InvalidInput(
                f"The roster has no column {header!r} for the report. Its columns are: {listed_headers(roster.table)}."
            )
        found.append(column)
    return [column for column in dict.fromkeys(found) if (column,) != roster.columns.get("name")]


def _offers(sheet: Sheet, plan: Plan, ticked: list[int]) -> None:
    """In the order of the alphabet, since the order of the scores is a judgement too."""
    standings, areas = list(STANDINGS), _areas(plan)

    def order(index: int) -> tuple[int, bool, str, str]:
        area = areas.get(index, "")
        return standings.index(plan.standing(index)), area == _OTHER_AREAS, area, words(plan.names([index])[0])

    people = sorted(plan.chosen.selected, key=order)
    if not people:
        return
    if not ticked:
        for standing, group in groupby(people, plan.standing):
            sheet.heading(f"{STANDINGS[standing]} ({len(members := list(group)):,})")
            _names(sheet, plan, members, areas)
        return
    sheet.heading("The offers")
    _table(sheet, plan, people, {"Offer": [STANDINGS[plan.standing(i)] for i in people]}, ticked)


def _names(sheet: Sheet, plan: Plan, people: list[int], areas: dict[int, str]) -> None:
    """Several names a line, so that a PhD round fits on a page. With seats by area, each area starts a line."""
    abreast = _COLUMNS - bool(areas)
    for area, group in groupby(people, lambda i: areas.get(i, "")):
        names = plan.names(group)
        for first in range(0, len(names), abreast):
            sheet.line([*[area * (not first)] * bool(areas), *names[first : first + abreast]], labelled=bool(areas))


def _table(sheet: Sheet, plan: Plan, people: Sequence[int], own: dict[str, list[str]], ticked: list[int]) -> None:
    roster, own = plan.scenario.roster, {"Name": plan.names(people), **own}
    if (areas := _areas(plan)) and not set(ticked) & set(roster.columns.get("area", ())):
        own["Area"] = [areas[i] for i in people]
    cells = [with_dates(one_row(roster, roster.candidate_rows[i])) for i in people]
    rows = [(*first, *(row[column] for column in ticked)) for row, *first in zip(cells, *own.values(), strict=True)]
    known = formats_of(roster)
    formats = {len(own) + place: known[column] for place, column in enumerate(ticked) if column in known}
    sheet.table([*own, *(roster.table.header[column] for column in ticked)], rows, formats)


def _areas(plan: Plan) -> dict[int, str]:
    return {index: row.name if row.outcome else _OTHER_AREAS for row in by_area.area_rows(plan) for index in row.people}


def _risk(sheet: Sheet, plan: Plan) -> int:
    """Returns the row at which room is left for the chart."""
    slate, seats = plan.chosen, plan.problem.target
    chances = (slate.chance_under, sum(slate.size_pmf[seats : seats + 1]), slate.chance_over)
    sheet.heading(f"The risk, for {count(seats, 'seat')}")
    sheet.table(
        [
            "Likely to accept, in eight years of ten",
            "Chance of an empty seat",
            "Chance of exactly full",
            "Chance of going over",
        ],
        [(say_range_ends(slate.size_pmf), *map(percent, chances))],
    )
    sheet.text(f"The chance of each number of acceptances. {KEY}", size=10)
    chart_row = sheet.next_row
    sheet.next_row += _CHART_ROWS
    if areas := slate.areas:
        sheet.next_row += 1
        sheet.table(
            ["Area", "Seats", "Expected to accept", "Chance of going over"],
            [(str(a.area), f"{a.seats:,}", tenths(a.expected_size), percent(a.chance_over)) for a in areas],
        )
    return chart_row


def _waitlist(sheet: Sheet, plan: Plan, ticked: list[int]) -> None:
    found = call_list(plan)
    reach = max((place for place, chance in enumerate(found.chances, 1) if chance >= _WITHIN_REACH), default=0)
    people = found.people[: min(_WAITLIST_AT_MOST, max(_WAITLIST_AT_LEAST, reach))]
    sheet.heading("The top of the waitlist, in order")
    if not people:
        sheet.text(explain_empty_list(plan, "our"))
        return
    chances = [percent(chance) for chance in found.chances[: len(people)]]
    _table(sheet, plan, people, {"Chance of a later offer": chances}, ticked)
