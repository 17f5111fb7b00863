"""Answering for chances in words and for a file of past offers, and planning with figures for the shortlist alone."""

import pytest

from tests.pages.driving import answer_search, click, is_asking, labelled, prose, ran, scenario, visit
from tests.pages.working import said, send_file
from tests.roster.files import csv
from tests.scenario.test_blank_figures import sheet, start

HISTORY = csv("Name,Score,Outcome", "A,4,Accepted", "B,3,Declined", "C,2,Zebra", "D,1,Denied")


def test_each_word_for_a_chance_has_a_box():
    app = send_file(visit("Offers"), csv("Name,Score,Chance", "Ada,9,likely", "Bo,8,long shot"))
    labelled(app.number_input, "likely, in per cent").set_value(60)
    roster = scenario(click(app, "Use these chances")).roster
    assert (roster.probabilities, roster.questions) == ((0.6, 0.1), ())


def test_a_new_search_waits_for_the_answers_about_its_history():
    app = send_file(visit("Offers"), csv("Name,Rank", "Ada,1", "Bo,2", "Cy,3"))
    app.main.file_uploader[0].set_value(("past.csv", HISTORY, "text/csv"))
    assert ("past.csv raises 1 question" in said(answer_search(app)), is_asking(app)) == (True, True)
    next(radio for radio in app.radio if "Zebra" in radio.label).set_value(1)
    assert scenario(answer_search(app)).settings.past_counts == (2, 1)


def test_the_roster_page_asks_about_a_history():
    app = visit("Roster", history=HISTORY, **{"roster-view": "Chances from past seasons"})
    assert "1 of 3 offers accepted" in said(app)
    [question] = app.radio
    assert "2 of 3 offers accepted" in said(ran(question.set_value(3)))


@pytest.mark.parametrize("page", ["Budget", "Screening"])
def test_a_page_says_who_was_left_aside(page):
    app = visit(page, start(sheet("Eli", "Fay")))
    assert (len(app.error), "Left aside" in prose(app), "Eli and Fay" in prose(app)) == (0, True, True)
