import io

from openpyxl import load_workbook

from recruit_core import read_roster
from recruit_core.roster.editing import blank_roster, with_columns, with_edits, with_rules, without_rows
from recruit_core.roster.formats import open_file
from recruit_core.roster.reading import checked, draft_roster
from recruit_core.roster.template import template
from tests.roster.files import csv, people


def draft(*lines):
    return draft_roster(open_file(csv(*lines)))


def test_bad_rows_are_mended_given_a_meaning_or_left_out():
    roster = draft("Name,Score,Yield", "Ada,4,TBD", "Ben,3,band 2", "Cy,x,0.5")
    assert [fault.address for fault in roster.faults] == ["B4", "C2", "C3"]
    roster = with_rules(with_edits(roster, {0: {2: "40%"}}), chance_words={"band 2": 0.3})
    roster = checked(without_rows(roster, [2]))
    assert roster.probabilities == (0.4, 0.3)
    assert "Row 4" in roster.notices[0]


def test_mapping_columns_reveals_the_total():
    roster = with_columns(
        draft("Wer,Note,Zusage", "Ada,4,0.5", "Summe,4,0.5"), {"name": "A", "score": "B", "probability": "C"}
    )
    assert people(checked(roster)) == [("Ada", "Ada", 4, 0.5)]


def test_a_roster_is_typed_from_nothing():
    roster = with_edits(blank_roster(), {}, [{0: "Ada", 1: "4", 2: "high"}, {}, {0: "Ben", 1: "3", 2: "0.5"}])
    assert checked(with_edits(roster, {}, removed=[1])).probabilities == (0.75,)


def test_the_template_validates_and_reads_back():
    book, file = load_workbook(io.BytesIO(template())), io.BytesIO()
    assert len(book["Roster"].data_validations.dataValidation) == 4
    book["Roster"].append(["007", "Ada", 4, 0.5])
    book.save(file)
    assert people(read_roster(file.getvalue())) == [("007", "Ada", 4, 0.5)]
