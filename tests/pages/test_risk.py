"""The swing and the limit on risk, on the pages."""

import pytest

from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import export_workbook
from recruit_core.ui.what_if import VIEWS
from tests.pages.driving import ASSUMPTIONS, labelled, prose, ran, settings_of, visit
from tests.scenario.rosters import roster_csv, small_scenario

LIMIT, YIELD = "Limit on going over", "How much does your yield vary from year to year?"


def settings(app):
    return app.session_state["scenario"].settings


def test_a_new_plan_has_the_usual_swing_and_one_without_says_so():
    app = visit("Offers", **settings_of(ASSUMPTIONS))
    assert (settings(app).swing, "We allow for good and bad years" in prose(app)) == (0.25, True)
    assert "assume independent replies" not in prose(app)
    app = ran(labelled(app.selectbox, YIELD).set_value(0.0))
    assert (settings(app).swing, "assume independent replies" in prose(app)) == (0, True)


@pytest.mark.parametrize(("counts", "swing", "words"), [((120, 42), 0.285, "about 35"), ((42, 120), 0.25, "swapped")])
def test_past_counts_set_the_swing_or_say_what_is_wrong(counts, swing, words):
    app = visit("Offers", **settings_of(ASSUMPTIONS))
    for label, number in zip(("Last year: offers made", "Last year: accepted"), counts, strict=True):
        labelled(app.number_input, label).set_value(number)
    app = ran(labelled(app.button, "Use these counts").click())
    assert (settings(app).swing, words in prose(app)) == (swing, True)


@pytest.mark.parametrize("saved", [False, True])
def test_an_uploaded_roster_is_a_new_plan_and_a_saved_one_keeps_independent_replies(saved):
    file = ("offers.xlsx", export_workbook(small_scenario())) if saved else ("roster.csv", roster_csv())
    app = visit("Offers", Scenario.for_sample())
    app = ran(app.file_uploader("upload").set_value((*file, "application/octet-stream")))
    assert len(app.session_state["scenario"].roster) == 8
    assert (settings(app).swing, "assume independent replies" in prose(app)) == (0 if saved else 0.25, saved)


def test_a_limit_takes_the_penaltys_place_and_gives_it_back():
    app = visit("Offers", small_scenario(penalty=9.0))
    before = app.header[0].value
    app = ran(labelled(app.selectbox, LIMIT).set_value(0.05))
    assert labelled(app.slider, "Penalty (not in use)").disabled
    assert app.header[0].value != before
    app = ran(labelled(app.selectbox, LIMIT).set_value(0.0))
    assert (settings(app).max_risk, settings(app).penalty, app.header[0].value) == (None, 9, before)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize("rounds", [1, 2])
@pytest.mark.parametrize("pending", [["Ben"], ["Cy", "Dee", "Eli", "Fay"]], ids=["kept", "broken"])
def test_every_view_answers_under_a_limit(view, rounds, pending):
    scenario = small_scenario(dict.fromkeys(pending, "Pending"), max_risk=0.1, swing=0.25, rounds=rounds)
    app = visit("What if", scenario, **{"what-if-view": view})
    assert app.header
    assert not app.error
