"""Kept work on the desktop. A new visit stands for a reload."""

import threading
import time

import pytest

from recruit_core.store import Database, default_file
from recruit_core.store.kept import KeptWork
from recruit_core.ui import state
from recruit_core.ui.work import keeping, tab
from tests.pages.driving import click, labelled, ran, scenario, visit
from tests.pages.working import LIGHT, OTHER, open_sample, reply, said, stored, upload
from tests.store.examples import small_scenario


def test_work_is_reopened_closed_found_again_and_erased(desktop):
    assert (scenario(visit(LIGHT)).is_sample, stored()) == (True, "")
    work = scenario(reply(upload(visit("Offers")), "Bo", "Accepted"))
    app = visit(LIGHT)
    assert (scenario(app), app.sidebar.code[0].value) == (work, str(default_file()))
    assert scenario(click(app, "Close it")).is_sample
    app = visit("Scenarios")
    assert "This is the sample. Your earlier work is kept" in said(app)
    assert "1 without an offer, 1 offer out, 1 accepted" in said(app)
    labelled(app.button, "Reopen").click().run()
    assert scenario(ran(app)) == work
    app = click(visit(LIGHT), "Erase for good")
    assert "secret" not in stored() + repr(app.session_state).lower()
    assert not [button for button in app.button if button.key == "undo"]


def test_a_sample_or_another_file_never_takes_the_place_of_kept_work(desktop):
    app = upload(visit(LIGHT))
    open_sample(app, "phd")
    assert len(scenario(visit(LIGHT)).roster) == 300
    upload(app, OTHER, "other.csv")
    upload(app, OTHER, "other again.csv")
    click(app, "Replace it, and drop the replies")
    names = {entry.name for entry in KeptWork(Database(default_file()), "desktop:").all()}
    assert names == {"search.csv", "other.csv", "other again.csv"}


def test_a_sample_that_was_worked_on_stays_kept(desktop):
    app = ran(visit("Offers").button(key="sample-faculty").click())
    upload(ran(app.slider(key="target").set_value(2)))
    assert len(KeptWork(Database(default_file()), "desktop:").all()) == 2


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("choice", ["Use the other tab's version", "Keep both"])
def test_two_tabs_never_overwrite_each_other(desktop, choice):
    first = upload(visit("Offers"))
    second, idle = visit("Season"), visit(LIGHT)
    theirs = scenario(reply(first, "Bo", "Accepted"))
    ours = scenario(reply(second, "Ada Secret", "Declined"))
    assert "differ in the replies of Ada Secret and Bo" in said(second)
    assert not second.segmented_control
    assert scenario(ran(idle)) == theirs
    assert "was changed in another tab" in said(idle)
    assert scenario(click(second, choice)) == (ours if choice == "Keep both" else theirs)
    shelf = KeptWork(Database(default_file()), "desktop:")
    assert {shelf.load(entry.id).scenario for entry in shelf.all()} == {theirs, scenario(second)}


def test_a_tab_reloads_its_own_work_and_does_not_bring_back_what_another_erased(desktop, memory):
    first = upload(visit(LIGHT))
    remembered = dict(memory)
    memory.clear()
    upload(visit(LIGHT), OTHER, "other.csv")
    memory.update(remembered)
    again = visit(LIGHT)
    assert scenario(again) == scenario(first)
    click(again, "Erase for good")
    assert "This plan is no longer kept" in said(ran(first))
    assert "secret" not in stored()
    click(first, "Keep it again")
    assert scenario(visit(LIGHT)) == scenario(first)


def test_a_run_that_overlaps_the_last_does_not_take_it_for_another_tab(desktop, monkeypatch):
    work, written = state.OpenWork(), threading.Event()
    session = {"scenario": small_scenario(), "work": work}
    shelf, keep = KeptWork(Database(default_file()), "desktop:"), KeptWork.keep

    def slowly(*arguments):
        version = keep(*arguments)
        written.set()
        time.sleep(0.2)
        return version

    monkeypatch.setattr("streamlit.session_state", session)
    monkeypatch.setattr(KeptWork, "keep", slowly)
    for name, given in {"can_keep": True, "shelf": shelf, "note": None}.items():
        monkeypatch.setattr(tab, name, lambda *arguments, given=given: given)
    (earlier := threading.Thread(target=keeping.keep)).start()
    written.wait(30)
    session["scenario"] = small_scenario().with_settings(target=5)
    keeping.keep()
    earlier.join()
    assert (keeping.trouble(), shelf.load(work.id).scenario.settings.target) == (None, 5)
