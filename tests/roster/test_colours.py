"""Statuses that are shown by colours, with a key."""

import io
import shutil
import subprocess

import pytest
from openpyxl import load_workbook
from openpyxl.styles import Font, PatternFill
from openpyxl.styles.colors import Color

from recruit_core import read_roster
from tests.roster.committee import CHANCES, NAMES, SCORES, as_csv
from tests.roster.files import asked, replies, xlsx

TABLE = [["Name", "Score", "Chance"], *map(list, zip(NAMES, SCORES, CHANCES, strict=True))]
KEY = {"Accepted": "C6EFCE", "Offer out": "FFEB9C", "Declined": "FFC7CE"}
STATUSES = {0: "Declined", 1: "Accepted", 2: "Offer out", 4: "Declined"}
REPLIES = "dapodooo"


def fill(cell, colour):
    cell.fill = PatternFill("solid", fgColor=colour)


def ink(cell, colour):
    cell.font = Font(color=colour)


def coloured(*changes, top=0, key=KEY, paint=fill, columns="ABC", statuses=STATUSES, table=TABLE):
    """The table under `top` blank rows, with its rows painted, and then these changes."""

    def change(sheet):
        for person, status in statuses.items():
            for column in columns:
                paint(sheet[f"{column}{top + person + 2}"], key[status])
        for own in changes:
            own(sheet)

    return xlsx([*[[]] * top, *table], change)


def swatches(start, title=None, step=(1, 0), label=0, key=KEY, paint=fill, on=None, text="{}"):
    """A key from the cell `start`, whose labels stand `label` columns to the right of their colours."""

    def draw(sheet):
        first = (sheet.parent.create_sheet(on) if on else sheet)[start]
        if title:
            first.value = title
            first = first.offset(*map(bool, step))
        for place, (status, colour) in enumerate(key.items()):
            cell = first.offset(place * step[0], place * step[1])
            cell.offset(0, label).value = text.format(status)
            cell.offset(0, label).data_type = "s"
            if colour:
                paint(cell, colour)

    return draw


def typed(**cells):
    def write(sheet):
        for address, cell in cells.items():
            sheet[address] = cell

    return write


def is_read(file):
    roster = read_roster(file)
    assert (list(roster.names), roster.unscored, replies(roster)) == (NAMES, (), REPLIES)
    assert roster.table.header == ("Name", "Score", "Chance", "Marked as")
    return asked(roster) == ["colours"] and "colours" in roster.questions[0].text


@pytest.mark.parametrize("title", [None, "Key", "Colour legend:", "Status"])
@pytest.mark.parametrize(
    ("top", "start", "shape"),
    [
        (0, "F1", {}),
        (0, "E2", {}),
        (0, "F3", {"label": 1}),
        (0, "F3", {"label": 1, "text": "= {}"}),
        (0, "G3", {"label": -1}),
        (0, "F2", {"step": (2, 0)}),
        (0, "F1", {"step": (0, 1)}),
        (0, "A12", {}),
        (0, "A11", {"label": 1}),
        (0, "B12", {"label": 1}),
        (0, "A12", {"step": (0, 1)}),
        (0, "A12", {"step": (0, 2), "label": 1}),
        (5, "A1", {}),
        (5, "A1", {"label": 1}),
        (2, "A1", {"step": (0, 1)}),
        (0, "A1", {"on": "Key"}),
        (0, "B2", {"on": "Sheet2", "label": 1}),
    ],
)
def test_a_key_wherever_it_stands(title, top, start, shape):
    assert is_read(coloured(swatches(start, title, **shape), top=top))


def test_a_key_right_beside_the_table():
    assert is_read(coloured(swatches("D1", "Key")))


THEMED = dict(zip(KEY, (Color(theme=9, tint=0.6), Color(theme=7, tint=0.8), Color(theme=5, tint=-0.25)), strict=True))
INDEXED = dict(zip(KEY, (Color(indexed=42), Color(indexed=43), Color(indexed=45)), strict=True))
STRONG = {"Accepted": "00B050", "Offer out": "FFFF00", "Declined": "FF0000"}


@pytest.mark.parametrize("key", [THEMED, INDEXED, STRONG])
@pytest.mark.parametrize("paint", [fill, ink])
def test_every_kind_of_colour(key, paint):
    assert is_read(coloured(swatches("F1", "Key", key=key, paint=paint), key=key, paint=paint))


@pytest.mark.parametrize("columns", ["A", "B", "BC"])
def test_only_some_of_a_rows_cells_are_coloured(columns):
    assert is_read(coloured(swatches("F1", "Key"), columns=columns))


def test_another_shade_of_the_same_colour():
    assert is_read(coloured(swatches("F1", "Key", key=STRONG)))


def test_a_line_of_the_key_without_a_colour_and_counts_beside_it():
    assert is_read(coloured(swatches("A11", "Key", key=KEY | {"No offer yet": None})))
    assert is_read(coloured(swatches("A11"), typed(B11=1, B12=1, B13=2)))
    assert is_read(coloured(swatches("F2"), typed(G2=1, G3=1, G4=2)))


def test_a_key_of_one_colour():
    key = {"Declined": KEY["Declined"]}
    for start in ("F2", "A12"):
        assert replies(read_roster(coloured(swatches(start, key=key), statuses={3: "Declined"}))) == "ooodoooo"


def test_a_word_in_the_key_that_is_not_known_is_asked_about():
    key = KEY | {"Parked": "BDD7EE"}
    roster = read_roster(coloured(swatches("F1", "Key", key=key), key=key, statuses=STATUSES | {7: "Parked"}))
    assert (replies(roster), asked(roster)) == (REPLIES, ["colours", "status: parked"])


def test_a_colour_that_is_not_in_the_key_is_pointed_out():
    roster = read_roster(coloured(swatches("F1", "Key"), lambda sheet: fill(sheet["A9"], "7030A0")))
    assert (replies(roster), "was not read: A9." in roster.questions[0].text) == (REPLIES, True)


def bands(sheet, colour="E2EFDA"):
    for row in sheet["A1:C9"][::2]:
        for cell in (cell for cell in row if not cell.fill.fill_type):
            fill(cell, colour)


def test_bands_under_the_colours_mean_nothing():
    statuses = {0: "Declined", 1: "Accepted"}
    roster = read_roster(coloured(swatches("F1", "Key"), bands, statuses=statuses))
    assert (replies(roster), "not read" in roster.questions[0].text) == ("daoooooo", False)


def test_the_chair_can_refuse_and_the_key_is_still_no_column():
    file = coloured(swatches("F1", "Key"))
    [question] = read_roster(file).questions
    taken, refused = (read_roster(file, **option.keywords) for option in question.options)
    assert (replies(taken), replies(refused), asked(taken), asked(refused)) == (REPLIES, "o" * 8, [], [])
    assert refused.table.header == ("Name", "Score", "Chance")


@pytest.mark.parametrize(
    "note",
    [
        {"A11": "Red = declined, green = accepted, yellow = offer out"},
        {"A11": "Green: accepted", "A12": "Yellow: offer out", "A13": "Pink rows have declined"},
        {"F2": "Red = declined; green = accepted; yellow = offer out"},
        {"E1": "Key", "E2": "Red = declined", "E3": "Green = accepted", "E4": "Yellow = offer out"},
        {"E2": "Red", "F2": "Declined", "E3": "Green", "F3": "Accepted", "E4": "Yellow", "F4": "Offer out"},
    ],
)
def test_a_written_key(note):
    assert is_read(coloured(typed(**note)))


def test_a_key_on_the_first_sheet_holds_for_the_others():
    book = load_workbook(io.BytesIO(coloured(swatches("F1", "Key"))))
    other = book.create_sheet("Genetics")
    for row in (TABLE[0], ["Ada Quill", 5, 0.5], ["Bo Renner", 4, 0.5]):
        other.append(row)
    fill(other["A3"], KEY["Declined"])
    book.save(file := io.BytesIO())
    assert replies(read_roster(file.getvalue())) == REPLIES + "od"


def test_colours_along_the_top_of_a_turned_table():
    def paint(sheet):
        fill(sheet["C1"], KEY["Declined"])
        swatches("A6", "Key")(sheet)

    assert replies(read_roster(xlsx(list(zip(*TABLE, strict=True)), paint))) == "odoooooo"


def test_a_key_that_lost_its_colours_is_named_and_is_nobodys_status():
    rows = [[*row, None, label] for row, label in zip(TABLE, ["Key", *KEY, *[None] * 5], strict=True)]
    for file in (as_csv(rows), as_csv([*TABLE, [], ["Key"], *([label] for label in KEY)])):
        roster = read_roster(file)
        assert (replies(roster), roster.unscored, asked(roster)) == ("o" * 8, (), ["colours"])


WITH_STATUSES = [[*TABLE[0], "Status"], *([*row, STATUSES.get(k)] for k, row in enumerate(TABLE[1:]))]


@pytest.mark.parametrize(
    ("make", "expected"),
    [
        (lambda: coloured(), "o" * 8),
        (lambda: coloured(bands, statuses={}), "o" * 8),
        (lambda: coloured(swatches("F1", "Key"), statuses={}), "o" * 8),
        (lambda: coloured(swatches("F1", "Key", key={"International": "C6EFCE", "Domestic": "FFC7CE"})), "o" * 8),
        (lambda: coloured(table=WITH_STATUSES, columns="D"), REPLIES),
        (lambda: coloured(table=WITH_STATUSES, columns="ABCD"), REPLIES),
        (lambda: coloured(swatches("F1", "Key"), table=WITH_STATUSES), REPLIES),
        (
            lambda: coloured(
                typed(E1="Status", E2="Declined", E3="Accepted"),
                statuses={0: "Declined", 1: "Accepted"},
                columns="ABCDE",
            ),
            "daoooooo",
        ),
        (
            lambda: coloured(
                table=[*TABLE[:7], ["Declined"], *TABLE[7:]], statuses=dict.fromkeys((6, 7, 8), "Declined")
            ),
            "oooooodd",
        ),
        (
            lambda: coloured(
                table=[*TABLE[:7], ["Declined"], *(row[:1] for row in TABLE[7:])],
                statuses=dict.fromkeys((0, 6), "Declined"),
            ),
            "oooooodd",
        ),
    ],
)
def test_colours_that_say_nothing_new_raise_no_question(make, expected):
    roster = read_roster(make())
    assert (replies(roster), asked(roster)) == (expected, [])


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_colours_in_other_kinds_of_workbook(tmp_path, kind):
    (tmp_path / "search.xlsx").write_bytes(coloured(swatches("F1", "Key", label=1)))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", profile, "--headless", "--convert-to", kind, "search.xlsx"], cwd=tmp_path, check=True)
    assert is_read(tmp_path / f"search.{kind}")
