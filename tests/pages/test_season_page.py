"""The Season page by date: today's advice, the form behind More, and the passing of days."""

from datetime import date

import pytest

from recruit_core import Detail
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.replies import notes_by_id
from recruit_core.store import Database, Links, default_file
from tests.pages.driving import click, labelled, prose, ran, scenario, unfold, visit
from tests.pages.working import follow
from tests.scenario.rosters import small_scenario


@pytest.fixture(autouse=True)
def set_day(monkeypatch):
    def to(day):
        monkeypatch.setenv("RECRUIT_TODAY", f"2027-02-{day:02}")

    to(1)
    return to


def by_date():
    return as_new_plan(small_scenario(today="2027-02-01", closes="2027-03-31", reply_days=14, weekly_fade=0.05))


def sent():
    return by_date().with_offers_sent(["Ada", "Ben", "Cy", "Dee"])


def more(app, row):
    return ran([button for button in app.button if button.label == "More"][row].click())


def test_the_day_moves_on_by_itself_and_that_is_no_step_to_undo(set_day):
    app = click(visit("Season", by_date()), "Mark as sent")
    assert "No offers today" in prose(app)
    set_day(16)
    assert "Overdue: Ada (due yesterday)" in prose(ran(app))
    ran(app.button(key="undo").click())
    assert (scenario(app).settings.today, scenario(app).replied("pending")) == (date(2027, 2, 16), set())
    assert "undo" not in [button.key for button in app.button]


def test_a_link_stays_on_the_senders_day(set_day):
    token = Links(Database(default_file()), "chair").share(sent(), 30)
    set_day(20)
    app = follow(token, "pages/0_Season.py")
    assert scenario(app).settings.today == date(2027, 2, 1)
    assert "as of 1 February 2027" in prose(app)


def test_more_records_a_leaning_with_its_chance_and_a_note_and_takes_the_chance_back():
    app = more(visit("Season", sent()), 0)
    labelled(app.selectbox, "Where they stand").set_value("Leaning yes")
    labelled(app.number_input, "New chance of accepting, %").set_value(80)
    labelled(app.text_input, "Note").set_value("**Keen**")
    click(app, "Record")
    ada = scenario(app).roster.candidates[0]
    assert (ada.detail, ada.chance_now, notes_by_id(scenario(app).roster)) == (
        Detail.LEANING_YES,
        0.8,
        {"Ada": "**Keen**"},
    )
    assert r"chance now 80% · \*\*Keen\*\*" in prose(app)
    assert "Record" not in [button.label for button in app.button]
    labelled(more(app, 0).number_input, "New chance of accepting, %").set_value(None)
    assert scenario(click(app, "Record")).problem().probabilities[0] == pytest.approx(0.65)


def test_a_bad_date_is_refused_by_name_and_loses_nothing():
    app = more(visit("Season", sent()), 1)
    before = scenario(app)
    labelled(app.selectbox, "Where they stand").set_value("Accepted")
    labelled(app.date_input, "Date, if not today").set_value(date(2027, 1, 5))
    assert "Ben cannot have replied on 5 January 2027" in prose(click(app, "Record"))
    assert (scenario(app), labelled(app.selectbox, "Where they stand").value) == (before, "Accepted")


def test_a_chance_of_not_arriving_can_be_given_by_any_column():
    app = unfold(visit("Season", sent().with_statuses({"Ada": "accepted", "Ben": "accepted"})), "not-arriving")
    for label, value in (("Column", "Score"), ("Value", "9.5")):
        labelled(app.selectbox, label).set_value(value)
        unfold(app, "not-arriving")
    labelled(app.button, "Add").click()
    assert list(scenario(unfold(app, "not-arriving")).problem().probabilities[:2]) == [0.9, 1]
    labelled(app.button, "Remove").click()
    assert scenario(unfold(app, "not-arriving")).problem().probabilities[0] == 1


def test_the_offers_page_takes_a_closing_date_and_refuses_one_that_is_past():
    app = visit("Offers", as_new_plan(small_scenario()))
    ran(app.date_input(key="closes").set_value(date(2027, 1, 15)))
    assert "The closing date, 15 January 2027, is in the past" in prose(app)
    assert scenario(app).settings.closes is None
    ran(app.date_input(key="closes").set_value(date(2027, 3, 31)))
    assert (scenario(app).settings.reply_days, "offers today" in prose(app)) == (14, True)
    assert scenario(ran(app.date_input(key="closes").set_value(None))).settings.closes is None
