import io
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
from openpyxl import load_workbook

from recruit_core import RecruitError, Reply, read_roster
from recruit_core.scenario import Scenario, codec
from recruit_core.scenario.budget.settings import BudgetSettings
from recruit_core.scenario.screening.settings import ScreeningSettings
from recruit_core.scenario.workbook import export_workbook, open_scenario

FIXTURE = Path(__file__).parents[1] / "data" / "workbook-1.xlsx"
ROSTER = """ID,Name,Rank,Yield,Status,Note
007,=1+1,1,High,Signed,a\x0bb _x0041_
8,NA,2,maybe,Zebra,@SUM(A1)
9,Zoë,3,40,,
10,#1 pick,4,55 %,,"""


def full_scenario():
    roster = read_roster(
        ROSTER.encode(), chance_words={"maybe": 0.35}, status_words={"zebra": "pending"}, rank_scores=(9, 6)
    )
    scenario = Scenario.for_roster(roster, 2).with_settings(loss="L2", under_penalty=1.5, never=("9",), max_offers=3)
    return replace(
        scenario.with_own_slate(["007", "8", "10"]),
        name="Plan A",
        budget=BudgetSettings(5e5, "top:2"),
        screening=ScreeningSettings(budget=4, log=(("8", 12.5),)),
    )


def edited(change):
    book, file = load_workbook(io.BytesIO(export_workbook(full_scenario()))), io.BytesIO()
    change(book)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "saved", [lambda: export_workbook(full_scenario()), FIXTURE.read_bytes], ids=["new", "format 1"]
)
def test_everything_comes_back(saved):
    before, after = full_scenario(), open_scenario(saved())
    assert after.roster.candidates == before.roster.candidates
    assert after.roster.table.column(5) == before.roster.table.column(5)
    assert replace(after, roster=before.roster) == before


def test_text_stays_text_and_the_report_has_native_charts():
    book = load_workbook(io.BytesIO(export_workbook(full_scenario())))
    assert (book["Roster"]["B2"].value, book["Roster"]["B2"].data_type) == ("=1+1", "s")
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]
    assert {"Summary", "Offers", "Waitlist", "Comparison", "Distribution"} < set(book.sheetnames)
    assert sorted(cell.value for cell in book["Offers"]["B"][1:]) == ["007", "10", "8"]
    assert book["Summary"]._charts


def test_edits_made_in_excel_are_read_back():
    def change(book):
        book["Roster"]["E3"], book["Roster"]["D1"] = "Declined", "Likelihood"
        book["Roster"].append(["11", "New", 5, "low"])

    roster = open_scenario(edited(change)).roster
    assert (roster.candidates[1].reply, roster.probabilities[-1]) == (Reply.DECLINED, 0.25)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda book: book["Recruit Planner data"].cell(2, 2, codec.VERSION + 1), "newer Recruit Planner"),
        (lambda book: book["Recruit Planner data"].cell(3, 2, "oops"), "damaged"),
        (lambda book: book.remove(book["Roster"]), "Roster is missing"),
        (lambda book: book["Roster"].cell(4, 4, "TBD"), "D4"),
    ],
)
def test_what_cannot_be_opened_says_why(change, words):
    with pytest.raises(RecruitError, match=words):
        open_scenario(edited(change))


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed.")
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_an_export_that_a_spreadsheet_saved_again_still_opens(kind, tmp_path):
    (tmp_path / "plan.xlsx").write_bytes(export_workbook(full_scenario()))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", kind, "--outdir", "again", "plan.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    before, after = full_scenario(), open_scenario(tmp_path / "again" / f"plan.{kind}")
    assert (after.roster.candidates, after.settings) == (before.roster.candidates, before.settings)


def test_the_original_files_name_survives_an_export(tmp_path):
    (tmp_path / "offers.xlsx").write_bytes(export_workbook(Scenario.for_sample()))
    assert open_scenario(tmp_path / "offers.xlsx").roster.source == Scenario.for_sample().roster.source != "offers.xlsx"
