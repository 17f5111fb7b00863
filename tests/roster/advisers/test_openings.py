"""The table of openings, as departments keep it."""

import pandas as pd
import pytest

from recruit_core.errors import InvalidInput
from recruit_core.roster.advisers.openings import is_table_of_openings, read_openings, read_pasted_openings
from recruit_core.roster.formats import open_file
from tests import adviser_downloads as downloads
from tests.roster.files import csv, sheets, xlsx

OPENINGS = {"Lin Kwan": 2, "Ana Mora": 0, "Sean Egan": 1}
ROWS = [list(row) for row in OPENINGS.items()]
TABLES = {
    "plain": [["Adviser", "Openings"], *ROWS],
    "turned round": [["Slots", "PI"], *(row[::-1] for row in ROWS)],
    "no header": ROWS,
    "no header, turned round": [row[::-1] for row in ROWS],
    "numbered": [[k, *row] for k, row in enumerate(ROWS, 1)],
    "a title and no header": [["Faculty openings"], *ROWS],
    "a title, a total and a note": [
        ["Openings for 2027"],
        [],
        [None, "Faculty", "Seats"],
        *([None, *row] for row in ROWS),
        [None, "Total", 3],
        [],
        [None, "As agreed at the meeting in May"],
    ],
    "a bare sum": [["Faculty", "Seats"], *ROWS, [None, 3]],
    "unknown headers": [["Professor", "Will take"], *ROWS],
    "other columns": [
        ["Area", "Email", "Name", "Current students", "Openings last year", "Openings", "Notes"],
        *(["Theory", f"{n}@example.org", name, 7, 5, n, "On leave"] for name, n in ROWS),
    ],
    "names in two": [["Last name", "First name", "Slots"], *([*name.split()[::-1], n] for name, n in ROWS)],
}


@pytest.mark.parametrize("rows", TABLES.values(), ids=TABLES)
def test_a_table_is_read_as_a_workbook_as_text_and_pasted(rows):
    lines = [["" if cell is None else str(cell) for cell in row] for row in rows]
    assert read_openings(xlsx(rows)) == OPENINGS
    assert read_openings(csv(*map(",".join, lines))) == OPENINGS
    assert read_pasted_openings("\n".join(map("\t".join, lines))) == OPENINGS


@pytest.mark.parametrize(
    "given",
    [
        OPENINGS,
        list(OPENINGS.items()),
        pd.Series(OPENINGS),
        pd.DataFrame(ROWS, columns=["Adviser", "Openings"]),
        pd.DataFrame(ROWS),
        pd.DataFrame(ROWS, columns=["Adviser", "Openings"]).set_index("Adviser"),
        sheets(Notes=[["Meeting", 3]], Openings=TABLES["plain"]),
        b"Lin Kwan 2\nAna Mora 0\nSean Egan 1",
        b"```\nPI,Seats\nLin Kwan,2.00E+00\nAna Mora,0.0\nSean Egan,1\n```",
    ],
)
def test_it_may_be_given_in_any_form(given):
    assert list(read_openings(given).items()) == list(OPENINGS.items())


def test_pasted_lines_may_each_be_written_their_own_way():
    text = 'Kwan, L.\t2\nMora 0\n\nEgan, S., 1\n"Falk, R.",3\nNSF 2041: 4\n1 Russo\nRaman - 2 slots\nTotal 13'
    wanted = {"Kwan, L.": 2, "Mora": 0, "Egan, S.": 1, "Falk, R.": 3, "NSF 2041": 4, "Russo": 1, "Raman": 2}
    assert read_pasted_openings(text) == wanted
    assert read_pasted_openings("Adviser,Openings\nKwan, L.,2\nMora,0") == {"Kwan, L.": 2, "Mora": 0}
    assert read_openings(b"Adviser,Openings\nKwan, L.,2\nMora,0") == {"Kwan, L.": 2, "Mora": 0}


def test_every_bad_cell_is_named_with_its_cure():
    rows = [
        ["PI", "Slots"],
        ["Lin Kwan", "1-2"],
        ["Mora", None],
        [None, 7],
        ["Prof. Kwan", 1],
        ["Egan", -1],
        ["Li", 0.5],
    ]
    with pytest.raises(InvalidInput) as refusal:
        read_openings(xlsx(rows))
    assert str(refusal.value).splitlines()[1:] == [
        'Cell B2 holds "1-2" for Lin Kwan. Type a whole number of openings, or 0 for none.',
        "Cell B3 has no number for Mora. Type a whole number of openings, or 0 for none.",
        "Cell A4 has no name. Type whose openings these are, or delete the row.",
        'Cell A5 holds "Prof. Kwan", and cell A2 holds "Lin Kwan". Give each one row. '
        "If these are two, write both names in full.",
        'Cell B6 holds "-1" for Egan. Type a whole number of openings, or 0 for none.',
        'Cell B7 holds "0.5" for Li. Type a whole number of openings, or 0 for none.',
    ]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Kwan 2\nMora", "Line 2 has no number for Mora"),
        ("Kwan 2\nNoteboom", "Line 2 has no number for Noteboom"),
        ("Prof. Mora\nKwan 2", "Line 1 has no number for Prof. Mora"),
        ("Kwan 2\nMora 1.5", 'Line 2 holds "1.5" for Mora'),
        ("Kwan 2\nkwan 1", 'Line 2 holds "kwan", and line 1 holds "Kwan"'),
        ("Kwan\nMora", "No openings were found"),
        (" ", "No openings were found"),
    ],
)
def test_a_bad_line_is_named(text, said):
    with pytest.raises(InvalidInput, match=said):
        read_pasted_openings(text)


def test_a_file_of_openings_is_told_from_a_roster():
    assert is_table_of_openings(open_file(downloads.openings_workbook()))
    assert not is_table_of_openings(open_file(downloads.download(downloads.applicants(9))))
    assert not is_table_of_openings(open_file(csv("Name,Position,Score", "Ada,1,9")))
    assert not is_table_of_openings(open_file(csv("Name,Place", "Ada,1", "Ben,2")))
