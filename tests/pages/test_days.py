"""As days pass, news gets the day on which it came, and nobody is asked too late."""

from datetime import date

import pytest

from recruit_core import clock, read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.closing import with_season_closed
from tests.pages.driving import click, scenario, visit
from tests.pages.working import LIGHT, ROSTER, reply, send_file
from tests.scenario.weekly import in_excel
from tests.servers import TODAY

CLOSES = date(2027, 4, 15)
LATER = date(2027, 2, 9)


@pytest.fixture
def let_days_pass(monkeypatch):
    return lambda: monkeypatch.setenv(clock.VARIABLE, LATER.isoformat())


def by_date():
    return Scenario.for_roster(read_roster(ROSTER), 2).with_settings(closes=CLOSES)


def bo(held):
    return held.roster.candidates[1]


def test_a_reply_on_a_page_that_was_left_open_for_days_is_dated_today(let_days_pass):
    app = visit("Season", by_date())
    let_days_pass()
    assert bo(scenario(reply(app, "Bo", "Accepted"))).reply_date == LATER
    assert scenario(click(app, "Undo Bo's reply")) == by_date().with_settings(today=LATER)


def test_a_reply_that_was_typed_into_the_latest_working_copy_is_dated_today(let_days_pass):
    app = visit(LIGHT, by_date())
    copy = in_excel(scenario(app), lambda sheet: sheet.__setitem__("D3", "Accepted"))
    let_days_pass()
    people = scenario(send_file(app, copy, "copy.xlsx")).roster.candidates
    assert [person.reply_date for person in people] == [None, LATER, None]


def test_a_reply_after_the_season_was_closed_has_its_own_day(let_days_pass):
    closed = with_season_closed(by_date(), TODAY)
    let_days_pass()
    assert bo(scenario(reply(visit("Season", closed), "Bo", "Accepted"))).reply_date == LATER
    assert bo(closed.with_reply("Bo", "declined", on=date(2027, 2, 8))).reply_date == date(2027, 2, 8)


def test_an_offer_that_was_taken_back_does_not_date_a_later_one(let_days_pass):
    batch = Scenario.for_roster(read_roster(ROSTER), 2).with_offers_sent(["Cy"]).with_statuses({"Cy": "open"})
    let_days_pass()
    cy = batch.with_statuses({"Cy": "accepted"}).with_settings(closes=CLOSES).roster.candidates[2]
    assert (cy.offer_date, cy.reply_date) == (None, LATER)


def test_an_own_slate_asks_nobody_after_their_last_day_or_once_the_season_is_over():
    ticked = by_date().with_own_slate(["Cy"])
    in_time = ticked.with_reply("Cy", "open", available_until=TODAY)
    assert make_plan(in_time).new_offers == [2]
    past_the_close = ticked.with_settings(today=date(2027, 4, 16))
    for late in (in_time.with_settings(today=LATER), past_the_close, with_season_closed(ticked, TODAY)):
        assert make_plan(late).new_offers == []
