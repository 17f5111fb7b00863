"""The controls and views of a season of several rounds."""

import pytest

from recruit_core import Reply
from recruit_core.phrases import a_chance
from recruit_core.scenario import make_plan
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers.assumptions import PRESETS
from recruit_core.ui.what_if import VIEWS
from recruit_core.wording.offers.answer import say_range_ends
from tests.pages.driving import drawn, labelled, open_settings, prose, ran, settings_of, unfold, visit
from tests.pages.working import reply
from tests.scenario.rosters import small_scenario


@pytest.fixture(autouse=True)
def show_errors(monkeypatch):
    monkeypatch.setenv("RECRUIT_DEBUG", "1")


def test_timing_is_asked_only_with_a_second_round():
    app = visit("Offers", small_scenario())
    assert (len(app.slider), [box.label for box in app.date_input]) == (2, ["Everything is settled by"])
    assert len(open_settings(app, "Timing").slider) == 3
    assert "A second round would fill every seat" in prose(app)
    app = ran(labelled(app.slider, "Rounds of offers").set_value(2))
    assert "are assumptions" in prose(app)
    app = ran(labelled(app.pills, "How does your season run?").set_value(list(PRESETS)[1]))
    assert labelled(app.slider, "How many reply before the next round?").value == 50
    app = ran(labelled(app.slider, "Of those kept waiting, how many are lost each round?").set_value(20))
    assert app.pills(key="timing").value is None
    assert make_plan(small_scenario(rounds=2, answer_rate=0.5, fade=0.2)).outlook in prose(app).replace("\\", "")


def test_the_single_batch_methods_are_one_click_away():
    app = visit("Offers", small_scenario(rounds=2))
    assert "Highest score first" not in drawn(app)
    assert "Highest score first" in drawn(unfold(app, "single-batch"))


def test_a_round_can_be_reopened_and_an_acceptance_withdrawn():
    app = visit("Offers", small_scenario({"Ada": "Accepted"}, rounds=2))
    app = ran(labelled(app.button, "Mark round 1 as sent").click())
    app = reply(app, "Ada", "Declined")
    assert app.session_state["scenario"].roster.candidates[0].reply is Reply.DECLINED
    assert "is sent" in app.header[0].value
    assert "more offer" in ran(labelled(app.button, "Reopen round 1").click()).header[0].value


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("view", VIEWS)
@pytest.mark.parametrize(("number", "sent"), [(1, False), (1, True), (2, False), (2, True)])
def test_a_view_for_one_batch_says_so_unless_one_batch_is_all_that_is_left(view, number, sent):
    scenario = small_scenario({"Ada": "Pending"}, rounds=2, current_round=number, round_sent=sent)
    app, last_batch = visit("What if", scenario, **{"what-if-view": view}), (number, sent) == (2, False)
    assert app.header
    assert ("one batch only" in prose(app)) == (view == "Other seats and penalties" and not last_batch)
    assert any(button.label.startswith("Use this limit") for button in app.button) == (view == "Limit the risk")


def test_a_bad_year_is_about_the_whole_season():
    scenario = small_scenario({"Ada": "Pending", "Ben": "Pending"}, rounds=2, round_sent=True, target=1)
    app = visit("What if", scenario, **{"what-if-view": "A good or a bad year"})
    slate = make_plan(scenario).chosen
    assert slate.later_offers > 0
    independent = f"alike, it would be {say_range_ends(slate.size_pmf)}, with {a_chance(slate.chance_over)}"
    assert independent in prose(app)


def test_the_buttons_follow_the_season():
    def buttons(statuses, **settings):
        labels = [
            button.label for button in visit("Offers", small_scenario(statuses, rounds=3, **settings)).main.button
        ]
        return [label for label in labels if "round" in label]

    assert buttons({}, round_sent=True, must=("Hal",)) == ["Mark round 1 as sent", "Start round 2", "Reopen round 1"]
    assert buttons({}, current_round=2) == ["Mark round 2 as sent", "Back to round 1"]
    assert buttons({"Ada": "Pending"}, current_round=2, sent_in={"Ada": 2}) == ["Mark round 2 as sent"]
    assert buttons({}, current_round=3, round_sent=True) == ["Reopen round 3"]


def test_too_many_pins_for_one_offer_a_seat_can_be_undone():
    app = visit(
        "Offers", small_scenario(rounds=2, target=1, must=("Ada", "Ben"), one_per_seat=True), **settings_of("Timing")
    )
    assert "drop that rule" in app.error[0].value
    assert not ran(labelled(app.checkbox, "One offer a seat").uncheck()).error


def test_the_page_has_one_answer_to_who_is_next_and_the_plan_names_the_same():
    scenario = small_scenario({"Ben": "Pending", "Cy": "Pending"}, rounds=2, round_sent=True)
    app = visit("Season", scenario)
    (first,) = (table.value["Name"][0] for table in app.dataframe if "Chance of an offer" in table.value)
    assert not any("is declined" in box.label for box in app.status)
    plan = make_plan(scenario)
    assert [plan.names(entry.offers) for entry in plan.waitlist] == [[first]] * 2


@pytest.mark.parametrize("method", ["best", "in-order"])
def test_marking_a_round_as_sent_leaves_the_waitlist_as_it_was(method):
    def waitlist():
        (table,) = (table.value for table in app.dataframe if "Chance of an offer" in table.value)
        return table

    app = visit("Season", with_method(small_scenario(rounds=2, max_risk=0.1, answer_rate=0.5), method))
    before = waitlist()
    ran(labelled(app.button, "Mark round 1 as sent").click())
    assert waitlist().equals(before)
