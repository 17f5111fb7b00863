"""The line on the Offers and Season pages, and the reviewers on the Roster page."""

from dataclasses import replace

import pytest

from recruit_core import read_roster
from recruit_core.roster.tie_breaking import tie_break_of
from recruit_core.scenario import Scenario
from tests.pages.driving import MARKUP, click, labelled, prose, ran, scenario, visit
from tests.reviewers.pools import as_csv, simulate

SWITCH = "Correct for harsh and lenient reviewers"


def pool(lean=0.6, rows=None):
    roster = read_roster(as_csv(rows or simulate(120, lean=lean).rows("pairs")), default_chance=0.4)
    return replace(Scenario.for_roster(roster, 6), method="in-order")


@pytest.mark.parametrize("page", ["Offers", "Season"])
def test_the_correction_and_the_tie_break_take_one_action_each_and_can_be_undone(page):
    app = visit(page, pool())
    assert "Correcting for that would give" in prose(app)
    assert "Until then, the order of the rows decides." in prose(app)
    assert any("of these offers to the order of the rows" in warning.value for warning in app.warning)
    ran(labelled(app.toggle, SWITCH).set_value(True))
    assert "Too close to call" in prose(app)
    ran(app.selectbox(key="tie-break").set_value("GPA"))
    assert "tied or close go by “GPA”, highest first." in prose(app)
    assert "order of the rows" not in " ".join(warning.value for warning in app.warning)
    ran(app.segmented_control(key="tie-break-direction").set_value("lower"))
    assert tie_break_of(scenario(app).roster) == ("GPA", "lower")
    assert "tied or close go by “GPA”, lowest first." in prose(app)
    for step in ("the tie-break", "the tie-break", "the correction for reviewers"):
        click(app, f"Undo {step}")
    assert scenario(app).roster == pool().roster
    assert (labelled(app.toggle, SWITCH).value, app.selectbox(key="tie-break").value) == (False, "")


def test_everyone_at_the_line_is_shown_with_their_marks_and_all_their_columns():
    app = visit("Offers", pool(), **{"close-calls": True})
    table = next(frame.value for frame in app.dataframe if "Your order" in frame.value)
    assert list(table) == ["Your order", "Name", "Now", "Rank", "Score", "Marks differ by", "Marks", "GPA", "Area"]
    means = simulate(120).marks.mean(axis=1)
    tied = [number for number, mean in enumerate(means) if round(mean, 2) == table["Score"][0]]
    assert list(table["Name"]) == [f"Applicant {number:03}" for number in tied]
    assert list(table["Marks differ by"]) == [max(marks) - min(marks) for marks in simulate(120).marks[tied]]


def test_the_offers_page_is_silent_where_the_correction_moves_nobody():
    app = visit("Offers", pool(lean=0))
    assert "harsh" not in prose(app)
    assert SWITCH not in [toggle.label for toggle in app.toggle]
    folds = visit("Offers", Scenario.for_sample("phd")).expander
    assert [fold.label for fold in folds if "At the line" in fold.label] == []


def test_the_roster_page_draws_the_leans_and_lists_who_moves():
    rows = [[MARKUP if cell == "Lund" else cell for cell in row] for row in simulate(120).rows("pairs")]
    app = visit("Roster", pool(rows=rows), **{"roster-view": "Reviewers"})
    assert app.get("vega_lite_chart")
    assert MARKUP not in prose(app)
    moves = app.dataframe[0].value
    assert list(moves["With the correction"]).count("Waits") == len(moves) / 2 > 0
    ran(labelled(app.toggle, SWITCH).set_value(True))
    assert set(app.dataframe[0].value["Name"]) & set(moves["Name"])
    assert scenario(app).roster.rules.adjust_reviewers


def test_a_roster_without_reviewers_has_no_such_view():
    assert "Reviewers" not in visit("Roster").pills(key="roster-view").options
    assert "Reviewers" in visit("Roster", pool()).pills(key="roster-view").options
