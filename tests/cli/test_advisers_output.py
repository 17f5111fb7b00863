"""What `recruit plan` prints and writes when the seats belong to advisers."""

import re

import pytest

from tests.cli.running import as_json, recruit, refusal
from tests.roster.advisers.rosters import SEATS_BY, file_naming
from tests.scenario.workbooks import everything_in_workbook


@pytest.fixture
def plan(tmp_path):
    file = tmp_path / "applicants.csv"
    file.write_bytes(file_naming("Kwan; Mora", "Egan", "Kwan; Mora", "Egan", "Mora"))
    seats = [part for seat in ("Kwan=1", "Egan=1", "Mora=0") for part in ("--area-seats", seat)]
    return ["plan", file, "--seats-by", SEATS_BY, *seats, "--area-penalty", 100, "--method", "in-order"]


def test_the_terminal_gives_each_offers_adviser_and_each_advisers_next(plan):
    lines = [re.split(r"\s{2,}", line) for line in recruit(*plan).stdout.splitlines()]
    for line in (
        ["P0", "Person A", "Kwan", "9", "50%", "Offer now"],
        ["Kwan", "1", "0", "0", "1", "0.50", "0.0%", "50.0%"],
        ["Kwan", "Person C (50%)"],
        ["Mora", "Nobody (no opening)"],
        ["1", "P2", "Person C", "50%", "Kwan; Mora"],
    ):
        assert line in lines


def test_the_json_has_who_is_next_for_each_adviser(plan):
    half = pytest.approx(0.5, abs=0.02)
    assert as_json(*plan)["next_by_adviser"] == {
        "Kwan": [{"id": "P2", "chance_of_offer": half}],
        "Egan": [{"id": "P3", "chance_of_offer": half}],
        "Mora": [],
    }


def test_a_sheet_is_written_for_each_adviser_and_replaces_only_its_own_kind(plan, tmp_path):
    kwan, egan, report = (tmp_path / f"{name}.xlsx" for name in ("kwan", "egan", "report"))
    for _ in range(2):
        flags = ["--adviser-sheet", "Dr Kwan", kwan, "--adviser-sheet", "Egan", egan, "--report", report]
        assert recruit(*plan, *flags).exit_code == 0
    for file, letters in ((kwan, {"a", "c"}), (egan, {"b", "d"})):
        assert set(re.findall(r"person (\w)\b", everything_in_workbook(file.read_bytes()))) == letters
    assert "That is a report." in refusal(*plan, "--adviser-sheet", "Kwan", report)


def test_an_unknown_adviser_is_refused_before_anything_is_written(plan, tmp_path):
    said = refusal(*plan, "--report", tmp_path / "report.xlsx", "--adviser-sheet", "Falk", tmp_path / "falk.xlsx")
    assert "The advisers are: Kwan; Egan; Mora." in said
    assert not list(tmp_path.glob("*.xlsx"))


def test_the_terminal_says_whose_line_a_tie_is_at(tmp_path):
    file = tmp_path / "tied.csv"
    file.write_text("Name,Score,Chance,Adviser\nAda,5,0.9,Kwan\nBen,5,0.9,Kwan\n")
    said = recruit("plan", file, "--seats-by", "Adviser", "--area-seats", "Kwan=1", "--method", "in-order").stdout
    assert re.search(r"Ben +Ben +Waits +Kwan", said)
