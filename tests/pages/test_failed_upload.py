"""A file that needs mending takes the place of the plan, and the way back loses nothing."""

import pytest

from tests.pages.driving import click, go_to, labelled, ran, scenario, visit
from tests.pages.working import LIGHT, pin, said, send_file, upload
from tests.roster.committee import MARKS, NAMES, as_csv
from tests.roster.files import csv

BAD = csv("Name,Score,Chance", "Di,9,140%", "Ed,8,50%")
BACK = "Go back to the open plan"
ACROSS = as_csv([[None, *NAMES], *([name, *marks] for name, marks in MARKS.items())])


def failed(data=BAD):
    app = pin(upload(visit("Offers")), "Never make an offer to", "Cy")
    return scenario(app), send_file(app, data, "other.csv")


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("page", ["Offers", "Season", "What if", "Budget", "Screening"])
def test_no_page_advises_under_the_errors(page):
    app = go_to(failed()[1], page)
    assert [header.value for header in app.header] == ["other.csv needs mending."]
    assert 'C2 (Chance) holds "140%"' in said(app)
    assert not [*app.main.slider, *app.main.dataframe, *app.main.get("vega_lite_chart")]
    assert "Ada Secret" not in said(app)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("data", [BAD, b"", b"PK\x03\x04 broken"])
def test_the_way_back_shows_the_plan_as_it_was_without_the_errors(data):
    before, app = failed(data)
    assert app.error
    click(app, BACK)
    assert (scenario(app), list(app.error), bool(app.slider)) == (before, [], True)


@pytest.mark.slow
def test_a_file_that_was_set_aside_can_still_be_mended():
    app = click(failed()[1], BACK)
    assert "other.csv is not in use yet" in said(app)
    click(go_to(app, "Roster"), "Leave out this row")
    assert scenario(app).roster.names == ("Ed",)


def test_a_page_that_gives_no_advice_stays_open():
    app = send_file(visit(LIGHT), BAD)
    assert app.error
    assert BACK not in [button.label for button in app.button]


@pytest.mark.slow
def test_the_open_plans_own_file_can_still_be_read_another_way():
    app = send_file(upload(visit("Offers"), ACROSS + b"Chance" + b",50%" * 8), b"", "other.csv")
    other = labelled(click(app, BACK).button, "No: each row is a candidate")
    assert not other.disabled
    assert not ran(other.click()).session_state["draft"].roster.table.is_turned


@pytest.mark.slow
def test_a_question_about_the_layout_stands_beside_the_errors():
    app = send_file(visit("Offers"), ACROSS + b"Chance,140%" + b",50%" * 7)
    assert 'B5 (Chance) holds "140%"' in said(app)
    assert not labelled(app.button, "No: each row is a candidate").disabled
