"""Saying on the command line whose the seats are."""

import pytest

from recruit_core.scenario.offers.area_seats import by_adviser, seats_in_force
from recruit_core.scenario.workbook import open_scenario
from tests.cli.running import recruit, refusal
from tests.roster.advisers.rosters import SEATS_BY, file_naming
from tests.roster.files import xlsx

BY = ("--seats-by", SEATS_BY)
OPENINGS = {"Lin Kwan": 2, "Mora": 0}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [("Prof. Kwan; Mora", "Theory"), ("Mora", "Systems"), ("Kwan", "Theory")]
    (tmp_path / "roster.csv").write_bytes(file_naming(*rows, header=[SEATS_BY, "Area"]))
    (tmp_path / "advisers.xlsx").write_bytes(xlsx([["PI", "Slots"], *OPENINGS.items()]))
    (tmp_path / "areas.csv").write_text("Area,Seats\ntheory,2\n")


def saved(*arguments):
    result = recruit("plan", *arguments, "--method", "in-order", "--export", "saved.xlsx")
    assert result.exit_code == 0, result.stderr
    return open_scenario("saved.xlsx")


@pytest.mark.parametrize("flags", [("--openings", "advisers.xlsx"), ("--area-seats=Lin Kwan=2", "--area-seats=Mora=0")])
def test_the_openings_come_from_a_file_or_from_flags(flags):
    scenario = saved("roster.csv", *BY, *flags)
    assert (by_adviser(scenario), seats_in_force(scenario), scenario.settings.target) == (True, OPENINGS, 2)


def test_saved_work_keeps_its_column_until_that_is_cleared():
    saved("roster.csv", *BY, "--area-seats", "Mora=1", "--target", 3)
    scenario = saved("saved.xlsx", "--openings", "advisers.xlsx")
    assert (seats_in_force(scenario), scenario.settings.target) == (OPENINGS, 3)
    assert seats_in_force(saved("saved.xlsx", "--seats-by", "")) == {}


def test_openings_alone_serve_the_areas():
    scenario = saved("roster.csv", "--openings", "areas.csv")
    assert (by_adviser(scenario), seats_in_force(scenario)) == (False, {"Theory": 2})
    assert f'add --seats-by "{SEATS_BY}"' in refusal("plan", "roster.csv", "--openings", "advisers.xlsx")


@pytest.mark.parametrize("name", ["Kwann", "Kawn, L."])
def test_an_adviser_whom_nobody_named_is_refused(name):
    said = refusal("plan", "roster.csv", *BY, "--area-seats", f"{name}=1", "--area-seats", "Mora=1")
    assert f"Nobody in the roster named {name!r}. The nearest to {name!r} is 'Kwan'." in said


def test_the_refusal_lists_all_sixty(tmp_path):
    names = [f"{start}{end}" for start in ("Ash", "Birch", "Cold", "Dun", "Elm", "Fox") for end in "bdfgklmnrt"]
    (tmp_path / "many.csv").write_bytes(file_naming(*("; ".join(names[k : k + 3]) for k in range(0, 60, 3))))
    assert "; ".join(names) in refusal("plan", "many.csv", *BY, "--openings", "advisers.xlsx")


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (BY, "--seats-by needs the openings of each adviser. Add --openings FILE"),
        (("--seats-by", "Mentor", "--area-seats", "Mora=1"), 'There is no column "Mentor"'),
        ((*BY, "--openings", "missing.xlsx"), "missing.xlsx cannot be opened"),
        ((*BY, "--openings", "advisers.xlsx", "--area-seats", "Mora=1"), "not both"),
        ((*BY, "--openings", "advisers.xlsx", "--export", "advisers.xlsx"), "would replace the file of --openings"),
        ((*BY, "--openings", "advisers.xlsx", "--report", "./advisers.xlsx"), "would replace the file of --openings"),
    ],
)
def test_what_is_missing_or_wrong_is_said(flags, said):
    assert said in refusal("plan", "roster.csv", *flags)
