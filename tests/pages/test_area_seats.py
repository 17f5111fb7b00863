"""Seats by area on the Offers page, and the pages that follow it."""

import pytest

from recruit_core.scenario import Scenario
from recruit_core.ui.what_if import VIEWS
from tests.pages.driving import labelled, prose, ran, settings_of, unfold, visit
from tests.scenario.rosters import scenario_by_area, small_scenario


def seats(app):
    return dict(app.session_state["scenario"].settings.area_seats)


def test_a_roster_without_areas_hears_nothing_of_them():
    app = visit("Offers", small_scenario())
    assert "area" not in prose(app).casefold()
    assert "Seats by area" not in unfold(app, "more-settings").pills(key="settings-view").options


def test_the_switch_fills_the_table_in_and_keeps_what_was_typed():
    app = visit("Offers", Scenario.for_sample(), **settings_of("Seats by area"), **{"by-area-box": True})
    assert "Area" in app.dataframe[0].value
    assert "One more seat" not in prose(app)
    app = ran(app.toggle(key="by-area").set_value(True))
    assert set(seats(app).values()) == {1}
    assert "One more seat, added to the total too, would do the most good in" in prose(app)
    app.session_state["scenario"] = app.session_state["scenario"].with_settings(area_seats=(("Theory", 3),))
    app = ran(ran(app).toggle(key="by-area").set_value(False))
    assert not seats(app)
    app = ran(app.toggle(key="by-area").set_value(True))
    assert seats(app) == {"Theory": 3}
    assert len(seats(ran(labelled(app.button, "Fill in from the total").click()))) == 4


def test_a_question_about_an_area_is_answered_with_one_click():
    app = visit("Offers", scenario_by_area())
    assert "Dee has more than one area" in prose(app)
    app = ran(labelled(app.button, "Theory").click())
    assert "Dee has more than one area" not in prose(app)
    assert app.session_state["scenario"].problem().areas[3] == "Theory"


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("view", VIEWS)
def test_every_what_if_view_works_with_areas(view):
    assert not visit("What if", scenario_by_area(), **{"what-if-view": view}).error
