"""The Offers and Season pages when the seats belong to advisers."""

import pytest

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.assumptions import as_new_plan
from tests.pages.driving import click, go_to, labelled, prose, ran, scenario, unfold, visit
from tests.roster.advisers.rosters import naming
from tests.roster.files import csv
from tests.scenario.offers.test_offer_for import department, recorded
from tests.scenario.workbooks import everything_in_workbook


def table_with(app, heading):
    return next(table.value for table in app.dataframe if heading in table.value)


def offers(app):
    table = table_with(app, "Rank")
    return dict(zip(table["Name"], table["Adviser"], strict=True))


def search(app, words):
    return ran(labelled(app.text_input, "Find a candidate").set_value(words))


def reply(app, name, word):
    return ran(labelled(app.segmented_control, f"Reply of {name}").set_value(word))


def more(app):
    return click(app, "More")


@pytest.mark.parametrize("page", ["Offers", "Season"])
def test_a_change_of_adviser_keeps_the_offer_and_is_one_step(page):
    app = visit(page, department())
    assert offers(app) == {"Person A": "Kwan", "Person B": "Egan"}
    box = labelled(app.selectbox, "Is for")
    assert box.options == ["Kwan (1 opening)", "Mora (no opening)", "Egan (1 opening, not named)"]
    box.set_value("Mora")
    app = click(app, "Use this")
    assert (offers(app)["Person A"], "Your own choice: Person A for Mora." in prose(app)) == ("Mora", True)
    app = ran(app.button(key="undo").click())
    assert (recorded(scenario(app)), scenario(app).settings.must) == ({}, ())
    app = click(ran(app.button(key="redo").click()), "Leave it to the plan")
    assert (offers(app)["Person A"], scenario(app).settings.must) == ("Kwan", ())


def test_a_click_records_the_plans_adviser_and_a_decline_calls_that_advisers_next():
    app = reply(search(visit("Season", department()), "Person B"), "Person B", "Pending")
    assert (recorded(scenario(app)), "For Egan" in prose(app)) == ({"P1": "Egan"}, True)
    assert list(table_with(app, "Openings")["Next in line"]) == ["Person C", "Person C", "Nobody (no opening)"]
    assert offers(reply(app, "Person B", "Declined")) == {"Person A": "Kwan", "Person C": "Egan"}


def test_more_changes_the_adviser_of_an_offer_that_is_out_and_the_log_says_so():
    app = more(visit("Season", department().with_offers_sent(["P1"], {"P1": "Egan"})))
    labelled(app.selectbox, "Adviser").set_value("Kwan")
    app = click(app, "Record")
    assert (recorded(scenario(app)), scenario(app).settings.must) == ({"P1": "Kwan"}, ())
    assert list(table_with(app, "What")["What"]) == ["The offer is now for Kwan, not Egan", "Offer sent for Egan"]


def test_more_records_the_plans_adviser_with_an_offer_of_today():
    app = more(search(visit("Season", department()), "P1"))
    labelled(app.selectbox, "Where they stand").set_value("Leaning yes")
    assert recorded(scenario(click(app, "Record"))) == {"P1": "Egan"}


def test_an_offer_for_nobody_on_record_is_a_caution_until_one_click_confirms_it():
    app = visit("Offers", department().with_statuses({"P2": "pending", "P3": "pending"}))
    assert (offers(app)["Person C"], "on the Season page" in app.warning[0].value) == ("Kwan (assumed)", True)
    app = click(go_to(app, "Season"), "That is right")
    assert (recorded(scenario(app)), "on record" in prose(app)) == ({"P2": "Kwan"}, False)


@pytest.mark.parametrize("page", ["Offers", "Season"])
def test_the_table_holds_numbers_and_gives_an_advisers_own_page(page, downloads):
    app = unfold(visit(page, department().with_settings(rounds=2), **{"by-area-box": True}), "adviser-gains")
    assert "One more opening" in prose(app)
    assert "Planning the advisers together" in prose(app)
    table = table_with(app, "Openings")
    assert list(table.select_dtypes(exclude="number")) == ["Adviser", "Next in line"]
    app = ran(labelled(app.selectbox, "An adviser's own page").set_value("Egan"))
    assert list(table_with(app, "Standing")["Name"]) == ["Person B"]
    assert downloads["adviser-sheet"].name == "Egan, openings and offers 2027-02-01.xlsx"
    text = everything_in_workbook(downloads["adviser-sheet"].workbook)
    assert ("person b" in text, "person a" in text, dict(app.query_params)) == (True, False, {})


def test_the_ticks_give_each_methods_adviser():
    table = table_with(unfold(visit("Offers", department()), "matrix"), "Offer")
    assert list(table["They named"]) == ["Kwan; Mora", "Egan; Kwan", "Kwan; Egan", "Egan"]
    assert ["Kwan", "Egan", "", ""] in [list(table[method]) for method in table]


@pytest.mark.parametrize(("header", "noun"), [("Funding", "line of funding"), ("Second area", "area")])
def test_the_page_speaks_of_what_the_column_holds_and_keeps_its_names_as_text(header, noun):
    name = "**b**"
    plan = as_new_plan(naming(name, name, openings={name: 1}, header=header)).with_offers_sent(["P0"])
    app = visit("Season", plan, **{"adviser-page": name})
    assert f"that {noun}'s next person" in prose(app)
    assert "adviser" not in prose(app)
    assert name not in prose(app)
    assert app.subheader[0].value == r"\*\*b\*\*"


def test_an_offer_to_someone_who_named_nobody_is_a_caution_until_it_has_an_adviser():
    app = visit("Season", naming("", openings={"Kwan": 1}).with_statuses({"P0": "pending"}))
    assert "No adviser is named or on record for the offer to Person A" in app.warning[1].value
    app = click(ran(labelled(app.selectbox, "Is for").set_value("Kwan")), "Use this")
    assert (recorded(scenario(app)), len(app.warning)) == ({"P0": "Kwan"}, 0)


def test_the_line_stays_short_when_twenty_advisers_each_have_a_tie():
    rows = [f"Applicant {k},5,0.5,Fund {100 + k % 20}" for k in range(80)]
    tied = Scenario.for_roster(read_roster(csv("Name,Score,Chance,Funding", *rows))).with_seats_by("Funding")
    tied = as_new_plan(tied.with_openings({f"Fund {100 + k}": 1 for k in range(20)}))
    said = prose(visit("Season", tied.with_settings(area_penalty=100)))
    assert (said.count("A tie for the committee"), "There are 18 more such cases" in said) == (2, True)
