"""Choosing whose the seats are, and giving their openings, on the Offers page."""

import pytest

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.area_seats import by_adviser
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.starting import new_search
from tests.pages.driving import (
    answer_search,
    click,
    is_asking,
    labelled,
    prose,
    ran,
    scenario,
    settings_of,
    visit,
)
from tests.roster.advisers.rosters import SEATS_BY, file_naming, naming

CELLS = ("Prof. Kwan; Mora", "Mora", "Lin Kwan", "")
TABLE = b"PI,Slots\nLin Kwan,2\nMora,0\nFalk,1"
OPENINGS = {"Lin Kwan": 2, "Mora": 0, "Falk": 1}
OPEN = settings_of("Seats by adviser")
LINES = "A line for each adviser, or cells copied from Excel"


def roster():
    return read_roster(file_naming(*CELLS))


def openings(app):
    return dict(scenario(app).settings.area_seats)


def upload(app, label, data):
    uploader = next(widget for widget in app.file_uploader if label in widget.label)
    return uploader.set_value(("openings.csv", data, "text/csv"))


def test_the_chair_picks_the_column_and_pastes_the_openings():
    app = visit("Offers", as_new_plan(Scenario.for_roster(roster(), 1)), **OPEN)
    assert app.selectbox(key="seats-by").options == [SEATS_BY, "Nobody: only the total counts"]
    app = ran(app.selectbox(key="seats-by").select_index(0))
    labelled(app.text_area, LINES).set_value("Lin Kwan 2\nMora two")
    app = click(app, "Use these openings")
    assert ("Line 2 has no number for Mora two" in prose(app), openings(app)) == (True, {})
    labelled(app.text_area, LINES).set_value("Lin Kwan 2\nMora 0\nFalk 1")
    app = click(app, "Use these openings")
    assert (openings(app), scenario(app).settings.target) == (OPENINGS, 1)
    for said in ("2 candidates named no adviser with an opening", "Falk has 1 free opening", "Lin Kwan = Prof"):
        assert said in prose(app)
    app = click(click(app, "Make the total 3"), "Yes: any adviser with an opening may take them")
    assert (scenario(app).settings.target, scenario(app).problem().eligible[3]) == (3, ("Lin Kwan", "Falk"))


def test_a_table_for_another_roster_changes_nothing():
    app = visit("Offers", as_new_plan(naming(*CELLS, openings=OPENINGS)), **OPEN)
    app = ran(upload(app, "Upload the openings", b"Area,Seats\nTheory,2"))
    assert ("None of these names is in" in prose(app), openings(app)) == (True, OPENINGS)
    assert openings(ran(upload(app, "Upload the openings", b"Mora,4"))) == {"Mora": 4}


@pytest.mark.parametrize("place", ["Do the seats belong to advisers?", "Your roster"])
def test_a_new_search_takes_its_seats_from_the_openings(place):
    app = visit("Offers", new_search(roster()))
    chosen = upload(app, place, TABLE)
    app = ran(chosen) if place == "Your roster" else app
    assert is_asking(app)
    app = answer_search(app, seats=None)
    assert (by_adviser(scenario(app)), openings(app), scenario(app).settings.target) == (True, OPENINGS, 3)
    assert "Read 3 openings for 3 advisers" in prose(app)


def test_a_look_at_another_column_loses_no_opening():
    app = visit("Offers", as_new_plan(naming(*CELLS, openings=OPENINGS)), **OPEN)
    app = ran(app.selectbox(key="seats-by").select_index(1))
    assert openings(app) == {}
    assert openings(ran(app.selectbox(key="seats-by").select_index(0))) == OPENINGS


def test_a_new_search_may_do_without_them():
    app = answer_search(visit("Offers", new_search(roster())), seats=None)
    assert "Please answer “How many seats" in prose(app)
    assert scenario(answer_search(app, seats=2)).roster == roster()


def test_the_season_page_reminds_of_open_questions_about_the_advisers():
    sample = Scenario.for_sample("advisers").with_settings(closes=None, effort=0)
    with_one_left_out = sample.with_openings(sample.settings.area_seats[1:])
    assert "1 open question about the advisers" in prose(visit("Season", with_one_left_out))
    assert "open question" not in prose(visit("Season", sample))
