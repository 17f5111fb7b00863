"""Past counts, the check of the chances and the views of wrong guesses, on the pages."""

import re

import pytest

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.assumptions import as_new_plan, with_past_counts
from tests.pages.driving import ASSUMPTIONS, labelled, prose, ran, settings_of, visit
from tests.scenario.rosters import roster_csv

FAR = "more than an unusual year explains"
YIELD = "How much does your yield vary from year to year?"
RANKS = b"Name,Rank\nAda,1\nBen,2\nCy,3\nDee,4\nEli,5\nFay,6\nGus,7"


def ranked(**settings):
    return as_new_plan(Scenario.for_roster(read_roster(RANKS, default_chance=0.4), 2)).with_settings(**settings)


def now(app):
    return app.session_state["scenario"]


def enter(app, *years):
    for year, counts in zip(("Last year", "2 years ago", "3 years ago"), years, strict=False):
        for label, number in zip(("offers made", "accepted"), counts, strict=True):
            labelled(app.number_input, f"{year}: {label}").set_value(number)
    return ran(labelled(app.button, "Use these counts").click())


def test_one_entry_sets_the_yield_and_the_swing_and_nothing_quotes_the_old_yield():
    app = enter(visit("Offers", ranked(), **settings_of(ASSUMPTIONS)), (40, 24), (40, 32), (40, 28))
    assert (now(app).settings.past_counts, set(now(app).roster.probabilities)) == (((40, 40, 40), (24, 32, 28)), {0.7})
    swings = labelled(app.selectbox, YIELD)
    assert swings.format_func(swings.value).startswith("From your counts: your 70% may be")
    assert not re.search(r"yield of 40%|40% yield|taken as 40%", " ".join([prose(app), *swings.options]))
    app = ran(swings.set_value(0.6))
    assert labelled(app.number_input, "2 years ago: accepted").value == 32
    app = ran(labelled(app.button, "Forget these counts").click())
    assert (now(app).settings.past_counts, now(app).settings.swing) == (None, 0.6)


def test_there_is_always_a_row_for_one_more_year():
    app = enter(visit("Offers", ranked(), **settings_of(ASSUMPTIONS)), (40, 24), (40, 32), (40, 28))
    labelled(app.number_input, "4 years ago: offers made").set_value(30)
    labelled(app.number_input, "4 years ago: accepted").set_value(20)
    assert now(enter(app)).settings.past_counts == ((40, 40, 40, 30), (24, 32, 28, 20))


def test_a_half_filled_row_is_named_and_changes_nothing():
    app = enter(visit("Offers", ranked(), **settings_of(ASSUMPTIONS)), (10, 4), (12, None))
    assert "Give both numbers for 2 years ago" in prose(app)
    assert now(app).settings.past_counts is None


def test_one_click_brings_the_chances_into_line_and_one_takes_that_back():
    roster = read_roster(roster_csv([(f"P{place}", 100 - place, 0.7) for place in range(20)]))
    app = visit("Offers", with_past_counts(as_new_plan(Scenario.for_roster(roster, 3)), 120, 42))
    before = app.header[0].value
    assert FAR in prose(app)
    app = ran(labelled(app.button, "Bring the chances into line").click())
    assert (FAR in prose(app), "All chances were lowered" in prose(app)) == (False, True)
    assert app.header[0].value != before
    app = ran(labelled(app.button, "Use the roster's chances again").click())
    assert (FAR in prose(app), app.header[0].value) == (True, before)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("settings", [{}, {"rounds": 3, "max_risk": 0.2}], ids=["batch", "season"])
@pytest.mark.parametrize(
    "view", ["If our guesses are off", "A good or a bad year", "Limit the risk", "More time, faster replies"]
)
def test_a_ranked_roster_meets_no_points(view, settings):
    app = visit("What if", ranked(**settings), **{"what-if-view": view})
    tips = [widget.help for widget in (*app.slider, *app.selectbox)]
    assert app.header
    assert not app.error
    assert not re.search(r"\bpoints?\b|expected value", " ".join([prose(app), *tips]))
