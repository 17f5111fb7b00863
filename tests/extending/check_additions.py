"""Run by `test_recipes.py`, in a copy of the product that has its additions."""

from dataclasses import replace
from io import BytesIO

from openpyxl import load_workbook

from recruit_core import read_roster
from recruit_core.locations import APP_ROOT
from recruit_core.reports.scenarios import list_differences
from recruit_core.scenario import Scenario, codec, make_plan
from recruit_core.scenario.offers.differences import share_yardstick
from recruit_core.scenario.workbook import export_workbook, open_scenario
from tests.cli.running import as_json, refusal
from tests.pages.driving import LIMITS, labelled, prose, ran, settings_of, visit

SAMPLE = APP_ROOT / "sample_data/fictional_faculty.csv"


def test_a_setting_of_the_offers(tmp_path):
    page = visit("Offers", **settings_of(LIMITS))
    before = page.session_state["scenario"]
    page = ran(labelled(page.number_input, "Seats that could be found").set_value(2.0))
    after = page.session_state["scenario"]
    plans = {"before": make_plan(before), "after": make_plan(after), "more": make_plan(before.with_settings(target=6))}
    assert plans["before"].chosen.selected != plans["after"].chosen.selected == plans.pop("more").chosen.selected
    assert plans["after"].headline in prose(page)
    assert list_differences(plans.values()) == ["Seats that could be found"]
    assert not share_yardstick(plans.values())

    assert codec.decode(codec.encode(after)).settings.overshoot == 2
    assert open_scenario(APP_ROOT / "tests/data/workbook-1.xlsx").settings.overshoot == 0
    summary = load_workbook(BytesIO(export_workbook(after)))["Summary"].values
    assert ("Seats that could be found", 2) in [row[:2] for row in summary]

    printed = as_json(
        "plan", SAMPLE, "--target", 4, "--swing", 0.25, "--overshoot", 2, "--export", tmp_path / "plan.xlsx"
    )
    # The app starts in the committee's order, and the command with the best slate.
    best = make_plan(replace(after, method="best"))
    assert printed["answer"] == best.answer == as_json("plan", tmp_path / "plan.xlsx")["answer"]
    assert "--overshoot" in refusal("plan", SAMPLE, "--overshoot", -1)


def test_a_setting_of_the_budget(tmp_path):
    saved = tmp_path / "budget.xlsx"
    assert as_json("budget", SAMPLE, "--budget", "2000k", "--halve", "--export", saved)["budget"] == 1e6
    assert [as_json("budget", saved, *flag)["budget"] for flag in ([], ["--no-halve"])] == [1e6, 2e6]
    page = visit("Budget", Scenario.for_sample(), **{"budget-advanced": True})
    whole = page.slider[0].value
    assert f"of {whole / 2:,.0f}" in prose(ran(labelled(page.checkbox, "Keep half back").check()))


def test_a_setting_of_the_screening():
    assert {entry["max_effort"] for entry in as_json("screen", SAMPLE, "--pace", "free")["methods"]} == {0}
    page = visit("Screening", **{"screening-advanced": True})
    assert "for an effort of 0" not in prose(page)
    assert "for an effort of 0" in prose(ran(labelled(page.selectbox, "Pace").set_value("free")))


def test_a_method_of_screening():
    last = Scenario.for_sample().roster.candidates[-1]
    assert as_json("screen", SAMPLE, "--method", "last")["methods"][0]["selected"] == [last.id]
    page = visit("Screening", Scenario.for_sample(), **{"screening-advanced": True})
    page = ran(labelled(page.selectbox, "Method to follow").set_value("last"))
    assert f"Sound out {last.name} first" in prose(page)
    assert "the list that “Ask the last” drew up" in prose(page)
    assert "Asks one" in prose(visit("Methods", **{"methods-view": "Screening"}))


def test_a_column(tmp_path):
    file = tmp_path / "roster.csv"
    file.write_text("Name,Score,Probability,Lab space\nAda,9,0.5,40\nBen,8,0.5,25\n")
    assert [person["space"] for person in as_json("check", file)["candidates"]] == [40, 25]
    scenario = Scenario.for_roster(read_roster(file), 1)
    assert open_scenario(export_workbook(scenario)).roster.candidates == scenario.roster.candidates
    assert any("Lab space" in table.value for table in visit("Roster", scenario).dataframe)


def test_a_sentence(tmp_path):
    file = tmp_path / "roster.csv"
    file.write_text("Name,Score,Probability\nAda,9,0.05\nBen,8,0.5\n")
    said = "Unlikely to accept: Ada."
    scenario = Scenario.for_roster(read_roster(file), 2)
    assert said in make_plan(scenario.with_settings(rounds=2)).cautions
    assert said in as_json("plan", file, "--target", 2)["notices"]
    assert said in prose(visit("Offers", scenario))
    assert said in [row[0] for row in load_workbook(BytesIO(export_workbook(scenario)))["Summary"].values]
