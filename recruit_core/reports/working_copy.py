"""The working copy: a workbook that shows the whole plan, and is the save file too."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from openpyxl.styles import Font

from recruit_core.phrases import upper_first
from recruit_core.reports.advisers import name_advisers_sheet, tabulate_advisers, write_advisers
from recruit_core.reports.charts import BLUE, GREY, ORANGE, bar_chart, place
from recruit_core.reports.close_calls import tabulate_corrections, tabulate_reviewers
from recruit_core.reports.distribution import chart_distribution, write_distribution
from recruit_core.reports.offers import tabulate_areas, tabulate_methods
from recruit_core.reports.people import write_people
from recruit_core.reports.save_file.saved import with_save_file
from recruit_core.reports.summary import write_summary
from recruit_core.roster import Reply, Roster
from recruit_core.roster.model import is_corrected
from recruit_core.roster.ranking import breaks_ties
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun
from recruit_core.scenario.offers.by_area import seat_gains
from recruit_core.scenario.offers.calendar import due_day, in_season, today_of
from recruit_core.scenario.offers.call_list import CallList, call_list
from recruit_core.scenario.offers.order import is_ranked, order_after, ranks_of
from recruit_core.scenario.offers.plan import Plan, goes_by_date, spans_rounds
from recruit_core.scenario.offers.planning import plan_for
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.sheets import DECIMAL, PERCENT, WHOLE, Book, Sheet
from recruit_core.wording.offers import waitlist
from recruit_core.wording.offers.advisers import name_owner
from recruit_core.wording.offers.areas import compare_seats_to_total, say_joint_gain, say_where_to_add_seat
from recruit_core.wording.offers.by_adviser import (
    NAMED,
    explain_figures,
    head_adviser,
    label_advisers,
    label_named,
    say_who_follows_a_decline,
)
from recruit_core.wording.offers.cautions import note_advisers
from recruit_core.wording.offers.close_calls import HOW_IT_WORKS, say_leans
from recruit_core.wording.offers.differences import list_method_notes, qualify_methods
from recruit_core.wording.offers.openings_table import compare_openings_to_total
from recruit_core.wording.workbooks import introduce_comparison

_VISIBLE_CHANCE = 0.0005
"""A row whose chance is below this would show as 0.0%, and is left out."""
_ALWAYS_LISTED = 10
"""So many people head the waitlist even if their chance of an offer is not visible."""

_FORMATS = {
    **dict.fromkeys(["No.", "Rank", "Seats", "Accepted or pending", "Offers", "Offers now"], WHOLE),
    **dict.fromkeys(["Chance over", "Chance under", "Chance of an offer", "Chance of accepting now"], PERCENT),
    "Behind the best": PERCENT,
}
"""Number formats by header. Any other number has two decimals."""


def export_workbook(scenario: Scenario, plan: Plan | None = None) -> bytes:
    """A working copy: the whole scenario and its plan as an .xlsx file. Pass the plan if it is already made.

    >>> from recruit_core.scenario import Scenario
    >>> from recruit_core.scenario.workbook import export_workbook, open_scenario
    >>> open_scenario(export_workbook(Scenario.for_sample())).settings.target
    4
    """
    plan = plan_for(scenario, plan)
    book = Book()
    summary = book.sheet("Summary", one_page=True)
    _write_offers(book.sheet("Offers", landscape=True), plan)
    if by_adviser(plan.scenario):
        _write_advisers(book.sheet(name_advisers_sheet(plan), landscape=True), plan)
    elif plan.problem.area_seats:
        _write_areas(book.sheet("Areas", one_page=True), plan)
    _write_waitlist(book.sheet("Waitlist", landscape=True), plan)
    if is_corrected(plan.scenario.roster):
        _write_reviewers(book.sheet("Reviewers"), plan.scenario.roster)
    _write_comparison(book.sheet("Comparison", landscape=True, one_page=True), plan)
    distribution = book.sheet("Distribution", one_page=True)
    # The Summary is the first sheet, but is filled last, since it charts the cells of this table.
    table = write_distribution(distribution, plan)
    write_summary(summary, plan, chart_distribution(distribution, table, plan))
    return with_save_file(book, scenario)


def _write_offers(sheet: Sheet, plan: Plan) -> None:
    """The chosen slate, with all the roster's columns."""
    scenario = plan.scenario
    chosen = plan.ranked(plan.chosen.selected)
    leading: dict[str, list[Any]] = {"Offer": [plan.standing(index) for index in chosen]}
    if by_adviser(scenario):
        # Under the header of the roster's own column, the plan's suggestion could be read back as a fact.
        leading[f"{upper_first(seat_noun(scenario))} in this plan"] = label_advisers(plan, chosen)
    if is_corrected(scenario.roster) or breaks_ties(scenario.roster.candidates):
        # The roster's own columns no longer show the order.
        ranks = ranks_of(scenario.roster)
        leading["Place in the order"] = [ranks[index] for index in chosen]
    if goes_by_date(plan):
        leading |= _list_dates(scenario, chosen)
    elif spans_rounds(plan):
        sent_in = offer_rounds(scenario.roster, scenario.settings)
        leading["Round of the offer"] = [sent_in.get(index, scenario.settings.current_round) for index in chosen]
    write_people(sheet, scenario.roster, chosen, leading)


def _list_dates(scenario: Scenario, chosen: Sequence[int]) -> dict[str, list[date | None]]:
    """By header: when each offer was or is made, and when its answer is due or came."""
    settings = scenario.settings
    people = [scenario.roster.candidates[index] for index in chosen]
    return {
        "Offer made on": [
            today_of(settings) if person.reply is Reply.OPEN else in_season(settings, person.offer_date)
            for person in people
        ],
        "Answer due by": [None if person.reply is Reply.ACCEPTED else due_day(settings, person) for person in people],
        "Answered on": [in_season(settings, person.reply_date) for person in people],
    }


def _write_advisers(sheet: Sheet, plan: Plan) -> None:
    """Each adviser's openings, offers, risk and next person, however many advisers there are."""
    sheet.title(f"By {name_owner(plan)}")
    write_advisers(sheet, tabulate_advisers(plan))
    sheet.next_row += 1
    sheet.text(f"{explain_figures(plan)} {say_who_follows_a_decline(plan.scenario)}", size=10)
    next_seat = say_where_to_add_seat(plan, seat_gains(plan))
    for said in (compare_openings_to_total(plan.scenario), *note_advisers(plan), say_joint_gain(plan), next_seat):
        if said:
            sheet.text(said)


def _write_areas(sheet: Sheet, plan: Plan) -> None:
    """Each area's seats, offers and risk, and the chance of each number of acceptances in it."""
    sheet.title("By area")
    next_seat = say_where_to_add_seat(plan, seat_gains(plan))
    sheet.text(" ".join(filter(None, [compare_seats_to_total(plan.scenario), say_joint_gain(plan), next_seat])))
    rows = tabulate_areas(plan)
    table = sheet.records(rows, _FORMATS)
    sheet.heading("The chance that an area goes over its seats")
    place(sheet, bar_chart(sheet, table, list(rows[0]).index("Chance over"), [ORANGE] * len(rows), "0%"), rows=12)

    sheet.heading("The chance of each number of acceptances")
    areas = plan.chosen.areas
    sizes = {size for area in areas for size, chance in enumerate(area.size_pmf) if chance >= _VISIBLE_CHANCE}
    chances = [(size, *(sum(area.size_pmf[size : size + 1]) for area in areas)) for size in sorted(sizes)]
    formats = dict.fromkeys(range(1, len(areas) + 1), PERCENT) | {0: WHOLE}
    sheet.table(["Acceptances", *(str(area.area) for area in areas)], chances, formats)


def _write_waitlist(sheet: Sheet, plan: Plan) -> None:
    """Who is next, and how far down the list to go. The short tables come first, to print on the first page."""
    calls = call_list(plan)
    sheet.title("Waitlist")
    if plan.waitlist:
        _write_successors(sheet, plan)
    next_by_area = waitlist.list_next_by_area(plan, calls)
    if calls.people and next_by_area:
        sheet.heading(f"By {name_owner(plan)}")
        for area, names in next_by_area:
            sheet.text(f"{area}: {names}.")
    sheet.heading("In order")
    sheet.text(waitlist.introduce_list(plan, calls))
    if calls.people:
        sheet.text(" ".join(waitlist.explain_steps(plan, calls)), size=10)
        sheet.table(waitlist.STEP_HEADINGS, waitlist.list_steps(plan, calls), {3: PERCENT})
        sheet.next_row += 1
        sheet.records(_tabulate_calls(plan, calls), _FORMATS)


def _write_successors(sheet: Sheet, plan: Plan) -> None:
    """One row for each further offer, under the person whose refusal would call for it."""
    people = plan.scenario.roster.candidates
    merit, merits = _list_merits(plan)
    rows: list[tuple[str | float | None, ...]] = []
    for entry in plan.waitlist:
        leaver = people[entry.declined]
        for index in plan.ranked(entry.offers):
            successor = people[index]
            chance = float(plan.problem.probabilities[index])
            rows.append((leaver.name, leaver.id, successor.name, successor.id, merits[index], chance))
        if not entry.offers:
            rows.append((leaver.name, leaver.id, "No further offer"))
    sheet.heading("If one offer is declined")
    sheet.text(waitlist.explain_successors(plan, plan.waitlist))
    leaver_heading, successor_heading = waitlist.head_successors(plan)
    headers = [leaver_heading, "Their ID", successor_heading, "ID", merit, "Chance of accepting"]
    if by_adviser(plan.scenario):
        advisers = dict(zip(plan.ids(plan.pending), label_advisers(plan, plan.pending), strict=True))
        rows = [(*row, *[None] * (len(headers) - len(row)), advisers[str(row[1])]) for row in rows]
        headers.append(head_adviser(plan.scenario))
    sheet.table(headers, rows, {4: _FORMATS.get(merit, DECIMAL), 5: PERCENT})


def _list_merits(plan: Plan) -> tuple[str, Sequence[float | None]]:
    """What the committee gave each candidate, a rank or a score, and its heading."""
    roster = plan.scenario.roster
    if is_ranked(roster):
        return "Rank", ranks_of(roster)
    return "Score", [person.value for person in roster.candidates]


def _tabulate_calls(plan: Plan, calls: CallList) -> list[dict[str, Any]]:
    """The waitlist in order, without those for whom no call is in sight."""
    merit, merits = _list_merits(plan)
    rows = []
    for number, (index, chance) in enumerate(zip(calls.people, calls.chances, strict=True), start=1):
        if number > _ALWAYS_LISTED and chance < _VISIBLE_CHANCE:
            continue
        person = plan.scenario.roster.candidates[index]
        row: dict[str, Any] = {
            "No.": number,
            "Name": person.name,
            "ID": person.id,
            "Chance of an offer": chance,
            merit: merits[index],
            "Chance of accepting now": float(plan.problem.probabilities[index]),
        }
        if plan.problem.areas:
            row["Area"] = plan.problem.areas[index]
        if by_adviser(plan.scenario):
            row[NAMED] = label_named(plan.scenario, [index])[0]
        rows.append(row)
    return rows


def _write_reviewers(sheet: Sheet, roster: Roster) -> None:
    """Each reviewer's lean and each person's marks, from which a corrected score can be checked by hand."""
    sheet.title("Reviewers")
    sheet.text(f"{say_leans(roster)} {HOW_IT_WORKS}")
    for columns in (tabulate_reviewers(roster), tabulate_corrections(roster, order_after(roster, ()))):
        sheet.next_row += 1
        sheet.table(list(columns), zip(*columns.values(), strict=True))


def _write_comparison(sheet: Sheet, plan: Plan) -> None:
    """Every method's slate beside the chosen one, a chart of utility, and the methods' notes."""
    sheet.title("The methods compared")
    for line in (introduce_comparison(plan), *qualify_methods(plan)):
        sheet.text(line)
    rows = tabulate_methods(plan)
    table = sheet.records(rows, _FORMATS)
    for cell in sheet.worksheet[table.header_row + 1 + list(plan.slates).index(plan.method)]:
        cell.font = Font(name="Calibri", size=11, bold=True)

    measure = "Utility" if "Utility" in rows[0] else "Behind the best"
    sheet.heading("Utility, in score points" if measure == "Utility" else "How far each is behind the best")
    colours = [BLUE if key == plan.method else GREY for key in plan.slates]
    chart = bar_chart(sheet, table, list(rows[0]).index(measure), colours, _FORMATS.get(measure, "General"))
    chart.type = "bar"
    chart.x_axis.scaling.orientation = "maxMin"
    # Excel would cut the axis short of zero, which makes a small lead look large.
    if all(float(row[measure]) >= 0 for row in rows):
        chart.y_axis.scaling.min = 0
    place(sheet, chart, rows=4 + 3 * len(rows) // 2)

    if notes := list_method_notes(plan):
        sheet.heading("Notes")
        for note in notes:
            sheet.text(note, size=10)
