"""What the save file remembers, and how an update uses it."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core import Reply, read_roster
from recruit_core.reports.save_file.updating import open_updated
from recruit_core.roster.editing import with_edits
from recruit_core.roster.samples import SAMPLES
from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import export_workbook, open_scenario, update_scenario
from tests.roster.files import csv
from tests.scenario.frozen import DATA
from tests.scenario.rosters import small_scenario
from tests.scenario.weekly import in_excel
from tests.scenario.workbooks import everything_in_workbook


def hidden_text(workbook):
    return "".join(str(cell) for row in load_workbook(BytesIO(workbook))["Recruit Planner data"].values for cell in row)


def test_the_hidden_sheet_holds_figures_but_no_names_or_notes():
    file = csv("ID,Name,Score,Probability,Notes", "a,Ada,9.25,0.5,weak", "b,Bodil,8,0.5,tardy", "c,Cyrus,7,0.5,")
    roster = with_edits(read_roster(file), {0: {1: "Adaline", 4: "brilliant"}}, removed=[1])
    scenario = update_scenario(Scenario.for_roster(roster), file.replace(b"Cyrus,7", b"Cyrus,6")).scenario
    held = hidden_text(export_workbook(scenario))
    assert "9.25" in held
    assert [word for word in ("Ada", "Bodil", "Cyrus", "weak", "tardy", "brilliant") if word in held] == []


def test_an_updated_sample_is_no_longer_called_fictional():
    assert not update_scenario(Scenario.for_sample(), SAMPLES["faculty"].path).scenario.is_sample


def test_a_colleagues_workbook_can_be_the_newer_file():
    theirs = export_workbook(small_scenario().with_statuses({"Ben": Reply.ACCEPTED}))
    updated = update_scenario(small_scenario(target=5), theirs).scenario
    assert (updated.replied(Reply.ACCEPTED), len(updated.roster), updated.settings.target) == ({1}, 8, 5)


def test_rules_apply_to_both_plain_files_of_an_update():
    older, newer = b"Name,Score\nAda,9\nBen,8\n", b"Name,Score\nAda,9\nBen,7\n"
    update = open_updated(older, newer, default_chance=0.4)
    assert update.scenario.roster.probabilities == (0.4, 0.4)
    assert update.changes == ("With a new score (1): Ben.",)


@pytest.mark.parametrize("name", ["layout_form_grid.csv", "layout_people_across.xlsx", "rank_list_without_header.csv"])
def test_an_open_question_does_not_keep_a_name_that_is_deleted(name):
    scenario = Scenario.for_roster(read_roster(DATA / "committee-sheets" / name, default_chance=0.5), 2)
    assert "Calloway" in str(scenario.roster.questions)

    def rename(sheet):
        for cell in (cell for row in sheet.iter_rows() for cell in row if "Calloway" in str(cell.value)):
            cell.value = "Someone Else"

    assert open_scenario(in_excel(scenario)).roster.questions == scenario.roster.questions
    assert "calloway" not in everything_in_workbook(in_excel(scenario, rename))
