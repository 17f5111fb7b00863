"""A plan in format 4: a swing from last years' counts, and a limit on risk."""

from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core.scenario import make_plan
from recruit_core.scenario.workbook import export_workbook
from tests.scenario.frozen import exported, exported_again, stored, updated


@pytest.mark.parametrize("opened", [stored, exported, exported_again, updated])
def test_it_opens_whole(opened):
    scenario = opened(4)
    settings = scenario.settings
    assert (settings.swing, settings.past_counts, settings.max_risk, settings.penalty) == (0.249, (120, 42), 0.15, 11)
    assert "within your limit of 15%" in make_plan(scenario).proof


@pytest.mark.parametrize("version", [1, 2, 3])
def test_earlier_formats_keep_independent_replies_and_their_penalty(version):
    settings = exported(version).settings
    assert (settings.swing, settings.past_counts, settings.max_risk) == (0, None, None)


def test_the_summary_shows_the_swing_and_the_limit_in_place_of_the_penalty():
    rows = dict(row[:2] for row in load_workbook(BytesIO(export_workbook(stored(4))))["Summary"].values)
    assert (rows["Swing from year to year"], rows["Limit on the chance of going over"]) == (0.249, 0.15)
    assert "Penalty, in score points" not in rows
