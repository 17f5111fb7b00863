"""Closing the season on the Season page, and using its history in the next search."""

import re
from dataclasses import replace

import pytest

from recruit_core import analysis, read_roster
from recruit_core.reports.history import export_history
from recruit_core.reports.save_file.opening import open_scenario
from recruit_core.scenario.offers.assumptions import as_new_plan, with_past_counts
from recruit_core.scenario.starting import new_search
from recruit_core.scenario.workbook import export_workbook
from recruit_core.store import Database, Links, SavedScenarios, StoreError, default_file
from tests.pages.driving import MARKUP, answer_search, click, is_asking, labelled, prose, ran, scenario, visit
from tests.pages.working import OTHER, follow, said, send_file
from tests.roster.files import csv
from tests.scenario.offers.test_closing import BY_DATE, closed, replied, search

NAME = "Offers, closed season 2027"


@pytest.fixture(autouse=True)
def in_april(monkeypatch):
    monkeypatch.setenv("RECRUIT_TODAY", "2027-04-16")


def season(**settings):
    return replied(with_past_counts(as_new_plan(search(**settings)), [20], [8]), "yydn?")


def shelf():
    return SavedScenarios(Database(default_file()), "desktop:")


def asking():
    return visit("Offers", new_search(read_roster(OTHER)))


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("timing", [BY_DATE, {"rounds": 3}, {}])
def test_closing_reviews_saves_and_can_be_undone(desktop, downloads, timing):
    app = visit("Season", season(**timing))
    assert "1 offer is still open, and would be left out" in said(app)
    click(app, "Close the season")
    for part in ("a yield of 50%", "forecast was", "1 person deferred", "Still unanswered", f"Saved as “{NAME}”"):
        assert part in said(app)
    assert "rounds" in timing or not re.search(r"\bround", said(app))
    assert analysis.read_history(downloads["closing-history"].workbook).accepted == (True, True, False, False)
    assert open_scenario(export_workbook(scenario(app))).settings.closed_on
    assert scenario(click(app, "Undo closing the season")).settings.closed_on is None
    assert scenario(click(click(app, "Close the season"), "Reopen the season")).settings.closed_on is None
    assert [line.name for line in shelf().all()] == [NAME]


@pytest.mark.slow
def test_a_closed_season_outlasts_a_restart(desktop):
    click(visit("Season", season()), "Close the season")
    assert f"Saved as “{NAME}”" in said(visit("Season"))


def test_a_later_reply_can_be_saved_and_another_search_of_the_same_name_is_kept(desktop):
    shelf().save(NAME, new_search(read_roster(OTHER)))
    shelf().save(f"{NAME} (2)", closed(season()))
    app = visit("Season", closed(season()).with_reply("Person 4", "accepted"))
    assert "is not saved for next year" in said(app)
    assert f"Saved as “{NAME} (2)”" in said(click(app, "Save it for next year"))
    assert sorted(line.candidates for line in shelf().all()) == [2, 12]


def test_a_store_that_fails_leaves_the_season_closed_and_says_so(desktop, downloads, monkeypatch):
    def fail(*_, **__):
        raise StoreError("The disk is full.")

    monkeypatch.setattr(SavedScenarios, "save", fail)
    app = click(visit("Season", season()), "Close the season")
    assert scenario(app).settings.closed_on
    assert ("The disk is full" in said(app), "is not saved" in said(app), "closing-history" in downloads) == (True,) * 3


@pytest.mark.slow
def test_a_guest_is_told_how_long_it_is_kept_and_a_reader_or_a_sample_saves_nothing(monkeypatch):
    assert "for this browser only" in said(click(visit("Season", season()), "Close the season"))
    monkeypatch.setattr(SavedScenarios, "save", lambda *_, **__: pytest.fail("It was saved."))
    sample = click(visit("Season", replace(season(), is_sample=True)), "Close the season")
    assert "sample, so the season is not saved" in said(sample)
    reader = follow(Links(Database(default_file()), "desktop:").share(season(), 1), "pages/0_Season.py")
    assert "shared plan, so the season is not saved" in said(click(reader, "Close the season"))


def test_the_next_search_takes_a_closed_season_in_one_step(desktop):
    assert len(asking().radio) == 2
    shelf().save(NAME, closed(season().with_reply("Person 2", "deferred", note=MARKUP)))
    app = asking()
    app.radio(key="search-closed-season").set_value(NAME)
    answer_search(app)
    assert scenario(app).settings.past_counts == ((4, 20), (2, 8))
    assert ("one of this year's seats: Person 2" in said(app), MARKUP in prose(app)) == (True, False)
    later = visit("Roster", scenario(app), **{"roster-view": "Chances from past seasons"})
    assert ("overall rate of 50%" in said(later), "Person 2" in said(later)) == (True, True)


@pytest.mark.slow
def test_an_uploaded_history_gives_the_chances_of_a_roster_that_has_none():
    app = send_file(asking(), csv("Name,Rank", "Ada,1", "Bo,2", "Cy,3"))
    app.main.file_uploader[0].set_value(("history.xlsx", export_history(closed(season())), "application/octet-stream"))
    answer_search(app)
    assert (scenario(app).settings.past_counts, scenario(app).roster.probabilities[0]) == (((4, 20), (2, 8)), 0.42)
    assert analysis.read_history(app.session_state["history"])


def test_a_file_that_is_no_history_or_counts_given_twice_are_refused():
    app = asking()
    app.main.file_uploader[0].set_value(("roster.csv", OTHER, "text/csv"))
    assert "roster.csv cannot be read as a history" in said(answer_search(app))
    app.main.file_uploader[0].set_value(("history.xlsx", export_history(closed(season())), "application/octet-stream"))
    labelled(app.number_input, "Last year: offers made").set_value(9)
    labelled(app.number_input, "Last year: accepted").set_value(3)
    assert "you typed some too" in said(answer_search(app))
    assert is_asking(ran(app))
