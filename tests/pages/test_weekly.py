"""The pages in a season's second week: other files, typed rosters and sums, the record, and a plan that fails."""

import pytest
from streamlit.runtime.scriptrunner_utils.exceptions import StopException

from recruit_core import Reply
from recruit_core.roster.editing import with_edits
from recruit_core.scenario import Scenario, Settings
from recruit_core.scenario.offers import planning
from recruit_core.scenario.screening.log import with_learnt_costs
from recruit_core.scenario.workbook import open_scenario
from recruit_core.store import Database, default_file
from recruit_core.store.kept import KeptWork
from recruit_core.ui import inbox, state
from recruit_core.ui.navigation import PAGES
from recruit_core.ui.roster import draft
from recruit_core.ui.work import panel
from tests.pages.driving import MARKUP, answer_search, click, go_to, labelled, prose, ran, scenario, visit
from tests.pages.working import LIGHT, OTHER, ROSTER, reply, said, send_file, upload
from tests.roster.files import replies
from tests.scenario.screening.test_costs import BEFORE, costs, heard
from tests.scenario.weekly import FILE, cells, edit, in_excel, start, update


def kept_replies():
    shelf = KeptWork(Database(default_file()), "desktop:")
    return sorted(replies(shelf.load(entry.id).scenario.roster) for entry in shelf.all())


def in_the_editor(app, monkeypatch, *edits):
    with monkeypatch.context() as patch:
        patch.setattr(panel, "sidebar", lambda: draft.change(lambda held: with_edits(held, *edits)))
        ran(app)
    return ran(app)


def second_round():
    return (
        start()
        .with_settings(rounds=3, target=3, never=("Di Marsh",))
        .with_offers_sent(["Bo Renner"])
        .with_settings(current_round=2)
    )


def test_a_file_that_replaces_the_roster_starts_the_season_again_and_keeps_the_rest():
    now = scenario(click(upload(visit(LIGHT, second_round()), FILE), "Replace it, and drop the replies"))
    assert (replies(now.roster), now.settings.current_round, now.settings.sent_in) == ("oooo", 1, ())
    assert (now.settings.target, now.settings.rounds, now.settings.never) == (3, 3, ("Di Marsh",))
    assert (second_round().method, now.method, now.awaits_seats) == ("best", "in-order", False)


def test_an_unrelated_file_inherits_nothing_even_from_a_sample():
    for before in (second_round(), Scenario.for_sample().with_settings(target=7, rounds=2, max_risk=0.1)):
        now = scenario(upload(visit(LIGHT, before), OTHER))
        assert (now.awaits_seats, now.settings) == (True, Settings(target=1, penalty=18, swing=0.25))


def test_a_typed_roster_is_other_work_even_with_the_same_names(desktop, monkeypatch):
    app = upload(visit("Roster", **{"roster-view": "Start a new roster"}))
    click(app, "Type one in an empty table")
    in_the_editor(app, monkeypatch, {}, [{0: name, 1: "5", 2: "50%"} for name in ("Ada Secret", "Bo", "Cy")])
    assert (replies(scenario(app).roster), kept_replies()) == ("ooo", ["ooo", "ppo"])


@pytest.mark.parametrize(
    ("choice", "result"), [("Add its changes", "pao"), ("Open it as it is, without that work", "ppo")]
)
def test_an_older_working_copy_says_what_it_lacks(desktop, choice, result):
    app = upload(visit("Offers"))
    copy = in_excel(scenario(app), lambda sheet: sheet.__setitem__("B4", 7.5))
    upload(reply(app, "Bo", "Accepted"), copy, "monday.xlsx")
    assert "It does not have the status of Bo." in said(app)
    roster = scenario(click(app, choice)).roster
    assert (replies(roster), roster.values[2], "pao" in kept_replies()) == (result, 7.5, True)


def test_leaving_out_a_bad_row_keeps_an_offer_and_removing_one_says_so(monkeypatch):
    app = upload(upload(visit("Roster")), ROSTER.replace(b"Bo,8", b"Bo,x"), "newer.csv")
    click(click(app, "Update the roster"), "Leave out this row")
    assert (replies(scenario(app).roster), scenario(app).roster.values[1]) == ("ppo", 8)
    assert "though they have a status: Bo (pending)" in said(in_the_editor(app, monkeypatch, {}, [], [1]))


def test_the_editor_adds_a_column_for_costs_and_refuses_one_twice():
    app = visit("Roster", start(), **{"roster-view": "Edit"})
    labelled(app.selectbox, "A new column to type in").set_value("Cost")
    assert scenario(click(app, "Add the column")).roster.columns["cost"] == (7,)
    assert "Type a name for the column" in said(click(app, "Add the column"))


def test_the_record_shows_the_update_again_and_brings_someone_back():
    updated = update(edit(start(), {0: {5: MARKUP}}, removed=[3]), FILE.replace(b",7,7,", b",7,9,"))
    app = visit("Roster", updated, **{"roster-view": "Your record"})
    changes, log = (table.value for table in app.dataframe)
    assert changes.values.tolist() == [["Cy Okoro", "Score", "7", "8"], ["Cy Okoro", "R2", "7", "9"]]
    assert (list(log["What"])[:2], "![x]" in prose(app)) == (["Updated the roster", "Removed"], False)
    assert cells(scenario(click(app, "Bring back")), "Email")[3] == "di@example.org"


def test_a_cost_that_is_taken_back_leaves_the_budget():
    app = visit("Screening", with_learnt_costs(heard()))
    for _ in scenario(app).screening.log:
        assert costs(scenario(app)) != BEFORE
        click(app, "Take back the last")
    assert costs(scenario(app)) == BEFORE


@pytest.mark.parametrize(("typed", "amount"), [("1.2M", 1_200_000), ("$350,000", 350_000), ("350 k", 350_000)])
def test_a_typed_budget_is_read_as_the_roster_reads_it(typed, amount):
    app = ran(labelled(visit("Budget", heard()).text_input, "Budget, exactly").set_value(typed))
    assert scenario(app).budget.amount == amount


@pytest.mark.parametrize(("typed", "words"), [("a lot", "not a number"), ("120.000", "could mean"), ("-5k", "budget")])
def test_a_budget_that_cannot_be_read_changes_nothing(typed, words):
    app = ran(labelled(visit("Budget", heard()).text_input, "Budget, exactly").set_value(typed))
    assert (scenario(app).budget.amount, words in app.warning[0].value) == (None, True)


@pytest.mark.parametrize("failure", [MemoryError, ZeroDivisionError])
def test_undo_the_replies_and_the_working_copy_outlast_a_plan_that_fails(monkeypatch, downloads, failure):
    def fail(*_):
        raise failure

    app = visit("Offers", start().with_settings(rounds=2))
    monkeypatch.setattr(planning, "plan_with", fail)
    labelled(app.button, "Mark round 1 as sent").click().run()
    assert ("Your replies are safe" in prose(app), bool(app.exception)) == (True, failure is not MemoryError)
    app.switch_page(PAGES["Season"][0]).run()
    name = app.segmented_control[0].label.removeprefix("Reply of ")
    app.segmented_control[0].set_value("Accepted").run()
    app.switch_page(PAGES["Offers"][0]).run()
    saved = open_scenario(downloads["export-bare"].workbook)
    assert [person.name for person in saved.roster.candidates if person.reply is Reply.ACCEPTED] == [name]
    assert {"Reopen round 1", f"Undo {name}'s reply"} <= {button.label for button in app.button}


def test_an_action_that_a_second_click_cuts_short_is_done_again_from_its_start(monkeypatch):
    tries = []

    def add_a_seat():
        state.update(state.current().with_settings(target=state.current().settings.target + 1))
        tries.append(len(tries))
        if len(tries) == 1:
            raise StopException

    app = visit(LIGHT, start())
    with monkeypatch.context() as patch:
        patch.setattr(panel, "sidebar", lambda: inbox.later(add_a_seat)())
        ran(app)
    for _ in range(3):
        ran(app)
    assert (tries, scenario(app).settings.target) == ([0, 1], 3)


def test_a_redraw_sends_no_control_the_value_that_it_has():
    app = reply(answer_search(send_file(visit("Offers")), 2, going_over="We cannot"), "Bo", "Accepted")
    assert [control.label for control in app.segmented_control if control.proto.set_value] == []
    click(app, "Undo Bo's reply")
    assert [control.label for control in app.segmented_control if control.proto.set_value] == ["Reply of Bo"]
    ran(go_to(app, "Offers").slider(key="target").set_value(3))
    assert [control.label for control in (*app.date_input, *app.slider) if control.proto.set_value] == []
