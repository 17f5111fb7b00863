"""A plan in format 6: a budget that keeps to the seats, a pool for screening, and a cost that was learnt."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core.scenario.budget.planning import make_budget_plan
from recruit_core.scenario.screening.log import with_earlier_costs
from recruit_core.scenario.screening.problem import set_up_screening
from recruit_core.scenario.workbook import open_scenario
from recruit_core.wording.budget import state_details
from tests.roster.files import csv, replies
from tests.scenario.frozen import DATA, exported, stored, updated
from tests.scenario.weekly import cells, update

DOWNLOAD = csv(
    "Name,R1,R2,Chance,Notes,Status",
    "Ada Qiull,9,8,50%,,",
    "Bo Renner,8,,45%,from Oslo,Offer sent",
    "Cy Okoro,7,7,40%,,",
    "Di Marsh,6,5,60%,,",
    "Fay Lund,4,4,35%,,",
)


@pytest.mark.parametrize("opened", [stored, exported, updated])
def test_it_opens_whole(opened):
    scenario = opened(6)
    assert "280 of 400, with no chance of going over the 3 seats" in state_details(make_budget_plan(scenario))
    assert [person.name for person in set_up_screening(scenario).people] == ["Ada", "Ben", "Cy", "Dee"]
    assert [one.roster.candidates[1].cost for one in (scenario, with_earlier_costs(scenario))] == [95, 120]


@pytest.mark.parametrize("opened", [stored, exported])
def test_an_earlier_format_goes_by_money_alone_and_asks_anyone(opened):
    scenario = opened(5)
    assert (scenario.budget.within_seats, scenario.screening.pool) == (False, "everyone")


@pytest.mark.parametrize("opened", [stored, exported])
def test_what_was_written_over_the_files_cells_is_taken_apart(opened):
    """A corrected name, a typed mark and note, a reply over "Offer sent", and a column of estimates."""
    scenario = opened("6-edited")
    for roster in (scenario.roster, update(scenario, DOWNLOAD).roster):
        people = [(person.name, person.value, person.probability) for person in roster.candidates[:3]]
        assert people == [("Ada Quill", 8.5, 0.2), ("Bo Renner", 8, 0.3), ("Cy Okoro", 5, 0.7)]
        assert (replies(roster)[:4], roster.questions) == ("oaoo", ())
    after = update(scenario, DOWNLOAD)
    assert (cells(after, "Notes")[2], cells(after, "Chance")[0]) == ("typed in the app", "50%")
    assert (after.roster.probabilities[4], after.settings.never) == (0.35, ("Di Marsh",))


def test_what_is_typed_into_such_a_workbook_outlasts_an_update():
    book, file = load_workbook(DATA / "workbook-6-edited.xlsx"), BytesIO()
    sheet = book["Roster"]
    sheet["A5"], sheet["C3"], sheet["E2"] = "Diana Marsh", 6, "typed in Excel"
    sheet.append(["Eli Voss", 5, 5, None, None, None, 0.5])
    book.save(file)
    opened = open_scenario(file.getvalue())
    assert opened.settings.never == ("Diana Marsh",)
    after = update(opened, DOWNLOAD)
    assert (after.roster.values[1], cells(after, "Notes")[0], after.roster.names[-1]) == (
        7,
        "typed in Excel",
        "Eli Voss",
    )
    [question] = after.roster.questions
    assert question.samples == ("Diana Marsh", "Di Marsh")
