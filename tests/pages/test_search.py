"""The questions about a new search, and that no page answers before them."""

from datetime import date

import pytest

from recruit_core import read_roster
from recruit_core.scenario import Scenario, codec
from recruit_core.scenario.offers import planning
from recruit_core.scenario.starting import new_search
from recruit_core.scenario.workbook import export_workbook
from recruit_core.store import Database, Links, default_file
from recruit_core.ui.navigation import PAGES
from recruit_core.ui.roster import draft
from recruit_core.ui.work import panel
from tests.pages.driving import (
    answer_search,
    click,
    is_asking,
    labelled,
    open_settings,
    ran,
    scenario,
    visit,
)
from tests.pages.working import OTHER, ROSTER, follow, said, send_file, upload
from tests.roster.files import csv

RANKED = csv("Name,Rank,Area", "Ada,1,Theory", "Bo,2,Systems", "Cy,3,")


def quickly(page="Offers"):
    """A page on which other work is open, which takes no time to plan."""
    return visit(page, new_search(read_roster(csv("Name,Score,Chance", "Zed,1,50%"))))


def all_words(app):
    controls = (*app.radio, *app.number_input, *app.pills, *app.button, *app.expander)
    return " ".join([said(app), *(str(control.proto) for control in controls)])


def give_counts(app, year, offers, accepted):
    labelled(app.number_input, f"{year}: offers made").set_value(offers)
    labelled(app.number_input, f"{year}: accepted").set_value(accepted)


@pytest.mark.slow
def test_the_answers_start_empty_set_the_sliders_and_are_one_step_to_undo():
    app = send_file(visit("Offers", Scenario.for_sample().with_settings(target=7)), OTHER)
    assert [control.value for control in (*app.radio, app.number_input(key="search-seats"), *app.date_input)] == [
        None
    ] * 4
    assert ("4 questions before the plan" in said(app), "points" in all_words(app)) == (True, False)
    answer_search(app, 2, "Graduate", "We could fund")
    shown = (app.slider(key="target").value, app.date_input(key="closes").value, app.selectbox(key="max_risk").value)
    assert (shown, scenario(app).method) == ((2, date(2027, 4, 15), 0.2), "in-order")
    assert "2 seats, all settled by 15 April 2027 and a limit of 20%" in said(app)
    assert ("are our assumptions" in said(app), "only a guess" in said(app)) == (True, False)
    assert open_settings(app, "Timing").slider(key="weekly_fade").value == 5
    ran(app.slider(key="target").set_value(1))
    assert scenario(click(app, "Undo changing “Seats”")).settings.target == 2
    assert is_asking(click(app, "Undo your answers"))


@pytest.mark.parametrize(
    ("left_open", "question"), [("seats", "How many seats"), ("kind", "What kind"), ("going_over", "How bad")]
)
def test_a_question_that_is_left_open_is_named_and_nothing_is_set(left_open, question):
    app = send_file(quickly(), OTHER)
    before = scenario(app)
    assert f"Please answer “{question}" in answer_search(app, **{left_open: None}).error[0].value
    assert (scenario(app), is_asking(app)) == (before, True)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("page", PAGES)
def test_no_page_plans_or_hands_out_anything_until_the_seats_are_known_even_after_a_restart(
    desktop, downloads, monkeypatch, page
):
    send_file(visit("Methods"))
    monkeypatch.setattr(planning, "plan_with", lambda *_: pytest.fail("A plan was made."))
    app = visit(page)
    asks = page in ("Offers", "Season", "What if", "Budget", "Screening")
    assert (is_asking(app), "until you have given the seats" in said(app)) == (asks, not asks)
    assert (list(app.slider), downloads, "Create link" in all_words(app)) == ([], {}, False)


def test_another_page_takes_the_answers_too():
    app = answer_search(send_file(quickly("What if"), OTHER), 2, going_over="We cannot")
    assert "2 seats, one batch and never more offers out than seats" in said(app)


@pytest.mark.slow
def test_one_who_cannot_go_over_still_cannot_after_moving_the_sliders():
    app = send_file(quickly(), OTHER + b"\nFlo,7,10%\nGus,6,10%")
    answer_search(app, 2, "Faculty", "We cannot", closes=date(2027, 3, 15))
    moves = [("closes", None, 2), ("target", 1, 1), ("target", 3, 3), ("rounds", 2, 3), ("rounds", 1, 3)]
    for key, value, offers in [*moves, ("closes", date(2027, 3, 15), 3)]:
        controls = open_settings(app, "Timing").date_input if key == "closes" else open_settings(app, "Timing").slider
        plan = planning.make_plan(scenario(ran(controls(key=key).set_value(value))))
        assert getattr(plan.scenario.settings, key) == value
        assert (len(plan.new_offers), plan.chosen.chance_over) == (offers, 0)


def test_saved_work_and_links_open_on_their_plan_whatever_their_seats():
    guessed = Scenario.for_roster(read_roster(OTHER))
    older = codec.decode({key: value for key, value in codec.encode(guessed).items() if key != "awaits_seats"})
    token = Links(Database(default_file()), "chair").share(new_search(guessed.roster), 1)
    copy = send_file(quickly(), export_workbook(guessed), "copy.xlsx")
    for app in (visit("Offers", older), follow(token), copy):
        assert (is_asking(app), bool(app.slider), "only a guess" in said(app)) == (False, True, True)
    assert scenario(copy).method == "best"


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("choice", ["Update the roster", "Replace it, and drop the replies"])
@pytest.mark.parametrize("first", [upload, send_file])
def test_a_newer_file_of_the_same_search_neither_asks_again_nor_skips_the_questions(first, choice):
    app = first(quickly())
    settings = scenario(app).settings
    click(send_file(app, ROSTER + b"\nDi,6,50%,", "newer.csv"), choice)
    assert (len(scenario(app).roster), scenario(app).settings, is_asking(app)) == (4, settings, first is send_file)


def test_a_typed_roster_is_asked_about_too(monkeypatch):
    app = click(visit("Roster", **{"roster-view": "Start a new roster"}), "Type one in an empty table")
    with monkeypatch.context() as patch:
        patch.setattr(panel, "sidebar", lambda: draft.change(lambda blank: read_roster(OTHER)))
        ran(app)
    assert "until you have given the seats" in said(ran(app))
    assert is_asking(visit("Offers", scenario(app)))


def test_a_roster_that_is_only_for_screening_has_no_seats_to_ask_for():
    app = send_file(quickly("Screening"), csv("Name,Low,Likely,High", "Di,1,2,3", "Ed,2,3,4"))
    assert (scenario(app).roster.names, is_asking(app)) == (("Di", "Ed"), False)


def test_without_chances_a_rough_answer_gives_them_in_the_same_step():
    app = send_file(quickly(), RANKED)
    assert ("5 questions before the plan" in said(app), "points" in all_words(app)) == (True, False)
    assert all_words(app).count("how many were accepted?") == 1
    assert "how many were accepted?" in answer_search(app).error[0].value
    now = scenario(answer_search(app, 2, about="4 in 10"))
    assert (now.roster.probabilities, now.settings.target, now.settings.swing) == ((0.4,) * 3, 2, 0.25)
    assert (is_asking(ran(app.button(key="undo").click())), scenario(app).roster.names) == (True, ("Zed",))


@pytest.mark.parametrize(("file", "chances"), [(RANKED, (0.3,) * 3), (OTHER, (0.4, 0.5))])
def test_past_counts_give_the_swing_and_any_chances_that_are_lacking(file, chances):
    app = send_file(quickly(), file)
    before = scenario(app)
    give_counts(app, "Last year", 10, 50)
    assert ("not swapped" in answer_search(app).error[0].value, scenario(app)) == (True, before)
    give_counts(app, "Last year", 50, 10)
    give_counts(app, "2 years ago", 50, 20)
    now = scenario(answer_search(app))
    assert (now.roster.probabilities, now.settings.past_counts) == (chances, ((50, 50), (10, 20)))
    assert (now.settings.swing > 0.5, is_asking(app)) == (True, False)


def test_rates_by_area_wait_for_a_rate_for_everyone_else():
    app = send_file(quickly(), RANKED)
    labelled(app.number_input, "Theory, in per cent").set_value(25.0)
    assert "2 people still have no chance" in said(answer_search(app, 2))
    app.pills(key="search-about").set_value("5 in 10")
    now = scenario(click(app, "Show the plan"))
    assert (now.roster.probabilities, now.settings.target) == ((0.25, 0.5, 0.5), 2)
