"""The report for the dean: the offers, the order, the worst case and the sources, and nothing else unasked."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import groupby

from recruit_core import clock
from recruit_core.errors import InvalidInput
from recruit_core.phrases import count, percent, tenths
from recruit_core.reports.advisers import name_advisers_sheet, tabulate_advisers, write_advisers
from recruit_core.reports.charts import place
from recruit_core.reports.distribution import chart_distribution, write_distribution_aside
from recruit_core.reports.people import write_people
from recruit_core.roster import Roster
from recruit_core.roster.cells import folded, words
from recruit_core.roster.mapping import listed_headers
from recruit_core.scenario.model import Scenario, check_scenario
from recruit_core.scenario.naming import search_name
from recruit_core.scenario.offers import by_area
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.passing import check_order
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.offers.planning import plan_for
from recruit_core.sheets import Book, Sheet
from recruit_core.wording.offers.answer import list_three_chances, say, say_range
from recruit_core.wording.offers.by_adviser import NAMED, explain_figures, head_adviser, label_advisers, label_named
from recruit_core.wording.offers.dean import (
    CLOSING,
    STANDINGS,
    judge_each_order,
    point_to_advisers,
    say_headline,
    say_outlook,
)
from recruit_core.wording.offers.order_kept import judge_order, list_departures, qualify_order
from recruit_core.wording.offers.sources import ASSUMPTIONS, FROM_THE_COMMITTEE, say_chances_of_those_asked
from recruit_core.wording.offers.waitlist import explain_empty_list
from recruit_core.wording.offers.worst_case import WORST_CASE
from recruit_core.wording.season_log import LOG_HEADINGS, list_log
from recruit_core.wording.workbooks import COLOUR_KEY, date_report

_COLUMNS = 4
_COLUMN_WIDTH = 24
_CHART_ROWS = 10
_GAP_POINTS = 6
_OTHER_AREAS = "Other areas"
_FEW_OFFERS = 14
"""A longer list of offers comes last, so that the chart stays on the first page."""

# The top of the waitlist runs to the last person with this chance of an offer, but its length stays within bounds.
_WITHIN_REACH = 0.05
_SHORTEST_WAITLIST = 5
_LONGEST_WAITLIST = 30


def export_report(
    scenario: Scenario,
    plan: Plan | None = None,
    *,
    title: str | None = None,
    waitlist: bool = False,
    columns: Iterable[str] = (),
    day: date | None = None,
    log: bool = False,
) -> bytes:
    """A report to send, as an .xlsx file. It names only those who have or get an offer, and cannot be opened as a plan.

    It says by rank whether the committee's order is kept, with the reason for each departure; the worst case in people
    and in money; and which figures are the committee's. If the seats belong to advisers, it says for whom each offer
    is, and a second sheet has a row for each adviser.

    `waitlist` adds the top of the waitlist, and `columns` these columns of the roster, by header. `log` adds a sheet of
    the offers and replies by date, which names those who declined too, and has no notes. The `title` is the
    scenario's name or its file's, and the `day` is the plan's or today, unless given.

    >>> from recruit_core.scenario import Scenario
    >>> from recruit_core.scenario.workbook import export_report
    >>> export_report(Scenario.for_sample(), title="Faculty search", columns=["Area"])[:2]
    b'PK'
    """
    check_scenario(scenario)
    ticked = _find_columns(scenario.roster, columns)
    plan = plan_for(scenario, plan)
    book = Book()
    sheet = book.sheet("Report", landscape=len(ticked) > _COLUMNS)
    sheet.widths = dict.fromkeys(range(_COLUMNS), _COLUMN_WIDTH)
    sheet.title(" ".join((usual_title(plan) if title is None else title).split()) or "Offers")
    sheet.text(date_report(plan, day or scenario.settings.today or clock.today()))
    _write_heading(sheet, say_headline(plan))
    sheet.text(say_outlook(plan), size=12)
    has_few_offers = len(plan.chosen.selected) <= _FEW_OFFERS
    if has_few_offers:
        _write_offers(sheet, plan, ticked)
    _write_order(sheet, plan)
    _write_heading(sheet, "The worst case")
    sheet.text(" ".join(say(WORST_CASE, plan)))
    chart_row = _write_risk(sheet, plan)
    _write_heading(sheet, "The committee's figures")
    sheet.text(" ".join(say(FROM_THE_COMMITTEE, plan)), size=10)
    _write_heading(sheet, "Figures that are not the committee's")
    _write_bullets(sheet, say(ASSUMPTIONS, plan), size=10)
    sheet.text(" ".join(say(CLOSING, plan)), size=10)
    if not has_few_offers:
        _write_offers(sheet, plan, ticked)
    if waitlist:
        _write_waitlist(sheet, plan, ticked)
    # Only now is the sheet's width known, which the chart spans and its figures stand beyond.
    table = write_distribution_aside(sheet, plan, chart_row)
    place(sheet, chart_distribution(sheet, table, plan), _CHART_ROWS, at=chart_row)
    sheet.most_pages = 2
    if by_adviser(scenario):
        _write_advisers(book.sheet(name_advisers_sheet(plan), landscape=True), plan, waitlist)
    if log:
        _write_log(book.sheet("Log"), scenario)
    return book.to_bytes()


def usual_title(plan: Plan) -> str:
    """The search's name, unless it could point to a candidate, as "Without Ada" does."""
    return search_name(plan.scenario, nameless=True)


def columns_to_tick(roster: Roster) -> list[str]:
    """The headers that a report can add. A column that is just the names is there already."""
    named = roster.columns.get("name", ())
    return [header for column, header in enumerate(roster.table.header) if (column,) != named]


def _find_columns(roster: Roster, headers: Iterable[str]) -> list[int]:
    """The columns with these headers, each once, and without one that is just the names."""
    known = {folded(header): column for column, header in enumerate(roster.table.header)}
    known |= {header: column for column, header in enumerate(roster.table.header)}
    found = []
    for header in [headers] if isinstance(headers, str) else headers:
        column = known.get(header, known.get(folded(header)))
        if column is None:
            raise InvalidInput(
                f"The roster has no column {header!r} for the report. Its columns are: {listed_headers(roster.table)}."
            )
        found.append(column)
    return [column for column in dict.fromkeys(found) if (column,) != roster.columns.get("name")]


def _write_offers(sheet: Sheet, plan: Plan, ticked: list[int]) -> None:
    """List the offers in the order of the alphabet, since the order of the scores is a judgement too."""
    areas = _name_areas(plan)

    def order(index: int) -> tuple[int, bool, str, str]:
        area = areas.get(index, "")
        return list(STANDINGS).index(plan.standing(index)), area == _OTHER_AREAS, area, words(plan.names([index])[0])

    people = sorted(plan.chosen.selected, key=order)
    if people and ticked:
        _write_heading(sheet, "The offers")
        _write_table(sheet, plan, people, {"Offer": [STANDINGS[plan.standing(index)] for index in people]}, ticked)
        return
    for standing, group in groupby(people, plan.standing):
        members = list(group)
        _write_heading(sheet, f"{STANDINGS[standing]} ({len(members):,})")
        for area, in_area in groupby(members, lambda index: areas.get(index, "")):
            _write_names(sheet, plan.names(in_area), area)


def _write_names(sheet: Sheet, names: list[str], area: str) -> None:
    """Several names a line, so that a PhD round fits on a page. An `area`, if there is one, takes the first column."""
    abreast = _COLUMNS - 1 if area else _COLUMNS
    for first in range(0, len(names), abreast):
        cells = names[first : first + abreast]
        if area:
            cells.insert(0, area if first == 0 else "")
        sheet.line(cells, labelled=bool(area))


def _write_table(
    sheet: Sheet, plan: Plan, people: Sequence[int], facts: dict[str, list[str]], ticked: list[int]
) -> None:
    """A row for each of the `people`: their name, the `facts` by header, their area and the `ticked` columns."""
    roster = plan.scenario.roster
    leading = {"Name": plan.names(people), **facts}
    areas = _name_areas(plan)
    if by_adviser(plan.scenario) and set(people) <= set(plan.chosen.selected):
        leading[head_adviser(plan.scenario)] = label_advisers(plan, people)
    elif by_adviser(plan.scenario):
        leading[NAMED] = label_named(plan.scenario, people)
    elif areas and set(ticked).isdisjoint(roster.columns.get("area", ())):
        leading["Area"] = [areas[index] for index in people]
    write_people(sheet, roster, people, leading, ticked)


def _name_areas(plan: Plan) -> dict[int, str]:
    """By index, everyone's area, or for whom each offer is. Empty unless either has seats."""
    if by_adviser(plan.scenario):
        offers = plan.chosen.selected
        labels = (f"For {label or 'nobody in particular'}" for label in label_advisers(plan, offers))
        return dict(zip(offers, labels, strict=True))
    return {index: row.name if row.outcome else _OTHER_AREAS for row in by_area.area_rows(plan) for index in row.people}


def _write_order(sheet: Sheet, plan: Plan) -> None:
    check = check_order(plan)
    _write_heading(sheet, judge_order(plan, check))
    _write_bullets(sheet, list_departures(plan, check))
    if rest := qualify_order(plan, check):
        sheet.text(rest)


def _write_heading(sheet: Sheet, text: str) -> None:
    """A heading with less room above it than usual, since the report has many and must fit on a page."""
    sheet.worksheet.row_dimensions[sheet.next_row].height = _GAP_POINTS
    sheet.heading(text)


def _write_bullets(sheet: Sheet, lines: list[str], size: float = 11) -> None:
    for line in lines:
        sheet.text(f"• {line}", size=size)


def _write_risk(sheet: Sheet, plan: Plan) -> int:
    """Write the chances for the whole class and for each area. Returns the row at which room is left for the chart."""
    slate = plan.chosen
    seats = plan.problem.target
    _write_heading(sheet, f"The risk, for {count(seats, 'seat')}")
    under, exact, over = list_three_chances(plan.problem, slate)
    risk = {
        "Likely to accept": say_range(slate.size_pmf),
        "Chance of an empty seat": under,
        "Chance of exactly full": exact,
        "Chance of going over": over,
    }
    sheet.records([risk])
    caption = [*say_chances_of_those_asked(plan), f"Below is the chance of each number of acceptances. {COLOUR_KEY}"]
    sheet.text(" ".join(caption), size=10)
    chart_row = sheet.next_row
    sheet.next_row += _CHART_ROWS
    if by_adviser(plan.scenario):
        sheet.text(point_to_advisers(plan, name_advisers_sheet(plan)))
    elif slate.areas:
        sheet.next_row += 1
        rows = [
            {
                "Area": str(area.area),
                "Seats": f"{area.seats:,}",
                "Expected to accept": tenths(area.expected_size),
                "Chance of going over": percent(area.chance_over),
            }
            for area in slate.areas
        ]
        sheet.records(rows)
    return chart_row


def _write_advisers(sheet: Sheet, plan: Plan, with_next: bool) -> None:
    """The table of advisers, with whether the order is kept for each. Only `with_next` does it name a candidate."""
    sheet.title(f"By {seat_noun(plan.scenario)}")
    sheet.text(explain_figures(plan), size=10)
    rows = zip(tabulate_advisers(plan, with_next), judge_each_order(plan), strict=True)
    write_advisers(sheet, [row | {"The committee's order": verdict} for row, verdict in rows])
    sheet.most_pages = 2


def _write_waitlist(sheet: Sheet, plan: Plan, ticked: list[int]) -> None:
    calls = call_list(plan)
    _write_heading(sheet, "The top of the waitlist, in the order of asking")
    if not calls.people:
        sheet.text(explain_empty_list(plan, "our"))
        return
    reach = max((number for number, chance in enumerate(calls.chances, 1) if chance >= _WITHIN_REACH), default=0)
    length = min(_LONGEST_WAITLIST, max(_SHORTEST_WAITLIST, reach))
    chances = [percent(chance) for chance in calls.chances[:length]]
    _write_table(sheet, plan, calls.people[:length], {"Chance of a later offer": chances}, ticked)


def _write_log(sheet: Sheet, scenario: Scenario) -> None:
    sheet.title("The offers and replies, by date")
    if lines := list_log(scenario, only_offers=True):
        sheet.table(LOG_HEADINGS[:-1], [line[:-1] for line in lines], {0: "d mmmm yyyy"})
    else:
        sheet.text("No offer has been made yet.")
