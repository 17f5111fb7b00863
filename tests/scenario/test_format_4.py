"""A plan in format 4: a swing from last years' counts, and a limit on risk."""

import json
from io import BytesIO
from pathlib import Path

import pytest
from openpyxl import load_workbook

from recruit_core.scenario import codec, make_plan
from recruit_core.scenario.workbook import export_workbook, open_scenario, update_scenario
from tests.scenario.rosters import PEOPLE, roster_csv

DATA = Path(__file__).parents[1] / "data"


def stored():
    return codec.decode(json.loads((DATA / "scenario-4.json").read_text("utf-8")))


def exported():
    return open_scenario(DATA / "workbook-4.xlsx")


def exported_again():
    return open_scenario(export_workbook(stored()))


def updated():
    return update_scenario(exported(), roster_csv(PEOPLE)).scenario


@pytest.mark.parametrize("opened", [stored, exported, exported_again, updated])
def test_it_opens_whole(opened):
    scenario = opened()
    settings = scenario.settings
    assert (settings.swing, settings.past_counts, settings.max_risk, settings.penalty) == (0.249, (120, 42), 0.15, 11)
    assert "within your limit of 15%" in make_plan(scenario).proof


@pytest.mark.parametrize("version", [1, 2, 3])
def test_earlier_formats_keep_independent_replies_and_their_penalty(version):
    settings = open_scenario(DATA / f"workbook-{version}.xlsx").settings
    assert (settings.swing, settings.past_counts, settings.max_risk) == (0, None, None)


def test_the_summary_shows_the_swing_and_the_limit_in_place_of_the_penalty():
    rows = dict(row[:2] for row in load_workbook(BytesIO(export_workbook(stored())))["Summary"].values)
    assert (rows["Swing from year to year"], rows["Limit on the chance of going over"]) == (0.249, 0.15)
    assert "Penalty, in score points" not in rows
