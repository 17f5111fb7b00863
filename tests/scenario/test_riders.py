"""Dates and very long text, in columns that only ride along."""

from datetime import date, datetime, time
from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core import read_roster
from recruit_core.long_text import MOST_CHARACTERS
from recruit_core.roster.model import record_of
from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import export_report, export_workbook, open_scenario
from recruit_core.sheets import Book
from tests.roster.files import xlsx

MOMENTS = [date(2027, 3, 2), datetime(2027, 3, 2, 14, 5, 9), datetime(2027, 3, 2, 14, 5, 9, 250_000), time(9, 30)]
NOT_DATES = ["2027-02-30", "1899-12-31", "3/2/2027", "2027-03-02 at noon", "24:00:00", "20270302x"]


def with_visits(cells):
    rows = [[f"Person {k}", 9, 1, cell] for k, cell in enumerate(cells)]
    return Scenario.for_roster(read_roster(xlsx([["Name", "Score", "Chance", "Visit"], *rows])), len(rows))


def test_dates_stay_dates_in_every_sheet_and_read_back_the_same():
    scenario = with_visits([*MOMENTS, *NOT_DATES])
    expected = [datetime(2027, 3, 2), *MOMENTS[1:], *NOT_DATES]
    book, report = (
        load_workbook(BytesIO(file)) for file in (export_workbook(scenario), export_report(scenario, columns=["Visit"]))
    )
    for sheet, column in ((book["Roster"], 3), (book["Offers"], 4), (report["Report"], 2)):
        assert [row[column] for row in sheet.values if any(str(c).startswith("Person") for c in row)] == expected
    assert book["Roster"]["D2"].number_format == "yyyy-mm-dd"
    again = open_scenario(export_workbook(scenario)).roster
    assert (again.table.rows, record_of(again).entries) == (scenario.roster.table.rows, ())


def test_a_date_that_marks_an_offer_as_sent_still_does():
    rows = [["Name", "Score", "Chance", "Offer sent"], ["Ada", 9, 0.5, date(2027, 3, 2)], ["Bo", 8, 0.5, None]]
    scenario = Scenario.for_roster(read_roster(xlsx(rows)), 1)
    saved = export_workbook(scenario)
    assert load_workbook(BytesIO(saved))["Roster"]["D2"].is_date
    assert [person.reply.value for person in open_scenario(saved).roster.candidates] == ["pending", "open"]


@pytest.mark.parametrize(
    "essay",
    [
        "a" * MOST_CHARACTERS,
        "a" * (MOST_CHARACTERS + 1),
        "so … " * 20_000 + "end",
        "😀" * 20_000,
        "a\x0b" * 9_000 + "a",
    ],
    ids=["fits", "one over", "spaces", "two units each", "escapes"],
)
def test_text_too_long_for_a_cell_goes_on_in_further_columns_and_comes_back_whole(essay):
    roster = read_roster(b"Name,Score,Chance,Essay,Last\nAda,9,1,x,y\nBo,8,1,short,z")
    roster = roster.edited(roster.table.with_cells(3, {0: essay}), roster.columns, [])
    saved = export_workbook(Scenario.for_roster(roster, 2))
    header, first, _ = load_workbook(BytesIO(saved))["Roster"].values
    assert all(len(str(cell).encode("utf-16-le")) <= 2 * MOST_CHARACTERS for cell in first)
    assert ("Essay (continued, part 2)" in header) is (essay != "a" * MOST_CHARACTERS)
    again = open_scenario(saved).roster.table
    assert (again.header, again.rows) == (roster.table.header, roster.typed_rows)


def test_a_paragraph_that_is_cut_says_so():
    book = Book()
    book.sheet("Notes").text("a" * 40_000)
    assert load_workbook(BytesIO(book.to_bytes()))["Notes"]["A1"].value.endswith("[cut here: a cell holds no more]")
