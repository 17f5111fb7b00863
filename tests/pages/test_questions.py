"""What comes between an upload and the plan: questions, the usual chance, and the offer to update."""

import pytest

from recruit_core import Reply, read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import export_workbook
from tests.pages.driving import MARKUP, answer_search, click, labelled, prose, ran, scenario, visit
from tests.roster.files import csv, replies, sheets

HEADER = "Name,Score,Chance,Stage"
DOUBTFUL = csv(HEADER, "Ada,9,40%,Parked", "Bo,8,50%,Offer sent", "Cy,7,50%,Zebra", "Di,,,")
CLEAN = csv(HEADER, "Ada,9,40%,", "Bo,8,50%,", "Cy,7,50%,")


@pytest.fixture(autouse=True)
def show_errors(monkeypatch):
    monkeypatch.setenv("RECRUIT_DEBUG", "1")


def upload(app, data, name="roster.csv"):
    return ran(app.file_uploader("upload").set_value((name, data, "application/octet-stream")))


def plain(app):
    return prose(app).replace("\\", "")


def season():
    return Scenario.for_roster(read_roster(CLEAN), 2).with_statuses({"Ada": Reply.DECLINED})


def test_questions_come_before_the_plan_and_each_takes_one_click():
    app = upload(visit("Offers"), DOUBTFUL)
    assert "6 questions before the plan" in plain(app)
    assert "2 questions before the plan" in plain(answer_search(app))
    assert "2 without an offer, 1 offer out, 0 accepted, 0 declined, 1 not yet scored" in plain(app)
    assert not app.slider
    app = click(app, "Declined or out")
    assert "1 without an offer, 1 offer out, 0 accepted, 1 declined" in plain(app)
    app = click(app, "No offer yet (assumed)")
    assert (replies(scenario(app).roster), bool(app.slider)) == ("dpo", True)
    reopened = upload(visit("Offers"), export_workbook(scenario(app)), "offers.xlsx")
    assert (replies(scenario(reopened).roster), "question" in plain(reopened)) == ("dpo", False)


def test_all_can_be_taken_as_assumed_and_asked_again():
    done = scenario(click(upload(visit("Offers"), DOUBTFUL), "Take every assumed answer"))
    assert (replies(done.roster), done.roster.questions) == ("opo", ())
    app = click(visit("Roster", done, **{"roster-view": "Words and ranks"}), "Ask me the questions again")
    assert len(scenario(app).roster.questions) == 2


def test_saved_work_shows_its_plan_and_every_page_mentions_what_is_open():
    doubtful = Scenario.for_roster(read_roster(DOUBTFUL), 2)
    app = upload(visit("Offers"), export_workbook(doubtful), "offers.xlsx")
    assert ("rests on 2 open questions" in plain(app), bool(app.slider)) == (True, True)
    assert "2 open questions" in plain(visit("What if", doubtful))


def test_another_sheet_is_read_from_the_file_and_earlier_answers_stay():
    head = HEADER.split(",")
    file = sheets(_2026=[head, ["Old", 5, 0.5, "Parked"]], _2027=[head, ["New", 6, 0.5, "Parked"]])
    app = click(answer_search(upload(visit("Offers"), file, "years.xlsx"), 3, going_over="We cannot"), "Offer out")
    app = ran(next(button for button in app.button if "Only" in button.label and "2026" in button.label).click())
    assert (scenario(app).roster.names, replies(scenario(app).roster), bool(app.slider)) == (("Old",), "p", True)
    assert (scenario(app).method, scenario(app).settings.target, scenario(app).settings.max_offers) == (
        "in-order",
        3,
        3,
    )


def test_the_same_search_without_chances_gets_one_question_overall_or_by_area():
    def replacing():
        file = csv("Name,Score,Area", "Ada,9,Theory", "Bo,8,Systems", "Cy,7,")
        return click(upload(visit("Offers", season()), file), "Replace it, and drop the replies")

    app = replacing()
    assert ("1 question before the plan" in plain(app), scenario(app), len(app.error)) == (True, season(), 0)
    assert scenario(click(app, "4 in 10")).roster.probabilities == (0.4, 0.4, 0.4)
    app = replacing()
    labelled(app.number_input, "Theory, in per cent").set_value(25.0)
    app = click(app, "Use these rates")
    assert "2 people still have no chance" in plain(app)
    labelled(app.number_input, "Everyone else, in per cent").set_value(50.0)
    assert scenario(click(app, "Use these rates")).roster.probabilities == (0.25, 0.5, 0.5)


@pytest.mark.parametrize(
    ("choice", "result"),
    [("Update the roster", "dooo"), ("Replace it, and drop the replies", "oooo"), ("Cancel", "doo")],
)
@pytest.mark.parametrize("page", ["Offers", "Budget"])
def test_a_file_with_the_same_people_changes_nothing_until_the_chair_chooses(page, choice, result):
    app = upload(visit(page, season()), CLEAN + b"\nEli,6,50%,")
    assert ("New (1): Eli." in plain(app), scenario(app)) == (True, season())
    app = click(app, choice)
    assert (replies(scenario(app).roster), "Update it?" in plain(app)) == (result, False)


def test_an_update_asks_where_the_file_disagrees_and_waits_for_a_bad_cell():
    app = upload(visit("Roster", season()), csv(HEADER, "Ada,9,40%,Signed", "Bo,8,50%,", "Cy,7,140%,"))
    app = click(app, "Update the roster")
    assert ("C4" in app.error[0].value, scenario(app)) == (True, season())
    app = click(app, "Leave out this row")
    assert (replies(scenario(app).roster), scenario(app).settings) == ("do", season().settings)
    assert replies(scenario(click(app, "Accepted our offer, as in the file")).roster) == "ao"


def test_a_file_of_strangers_is_not_offered_as_an_update():
    app = upload(visit("Offers", season()), csv(HEADER, "Xi,9,40%,", "Yu,8,50%,"))
    assert scenario(app).roster.names == ("Xi", "Yu")


def test_users_text_stays_text():
    lines = [f"Name,Score,Area,Stage {MARKUP}", f"{MARKUP},9,{MARKUP},{MARKUP}", "Bo,8,AI,Offer sent"]
    asking = upload(visit("Offers"), csv(*lines), f"{MARKUP}.csv")
    before = Scenario.for_roster(read_roster(csv(lines[0], lines[2]), default_chance=0.5))
    for app in (asking, upload(visit("Offers", before), csv(*lines), f"{MARKUP}.csv")):
        shown = " ".join([prose(app), *(widget.label for widget in (*app.button, *app.number_input))])
        assert ("x.png" in shown.replace("\\", ""), "![x]" in shown) == (True, False)
