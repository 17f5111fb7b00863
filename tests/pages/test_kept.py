"""Keeping, reopening and undoing, as the pages do it. A new visit stands for a reload."""

import json
import threading
import time

import pytest
from streamlit.testing.v1 import AppTest

from recruit_core.locations import APP_ROOT
from recruit_core.store import Database, Links, StoreError, default_file, schema
from recruit_core.store.kept import KeptWork
from recruit_core.ui import state
from recruit_core.ui.hosting import browser
from recruit_core.ui.roster import draft
from recruit_core.ui.work import history, keeping, panel, tab
from tests.pages.driving import labelled, prose, ran, visit
from tests.roster.files import csv, replies
from tests.scenario.workbooks import everything_in_workbook
from tests.store.examples import everything_in, small_scenario
from tests.ui.hosting.examples import AUTH

ROSTER = csv("Name,Score,Chance,Status", "Ada Secret,9,40%,Pending", "Bo,8,50%,Pending", "Cy,7,50%,")
OTHER = csv("Name,Score,Chance", "Di,9,40%", "Ed,8,50%")
LIGHT = "Methods"


@pytest.fixture
def desktop(monkeypatch):
    monkeypatch.setenv("RECRUIT_DESKTOP", "1")


@pytest.fixture
def memory(monkeypatch):
    """What the browser's tab remembers. Clear it for another tab."""
    noted = {}
    monkeypatch.setattr(browser, "recall_tab", lambda session: json.dumps(noted))
    monkeypatch.setattr(browser, "note_in_tab", lambda note: noted.update(json.loads(note)))
    return noted


def upload(app, data=ROSTER, name="search.csv"):
    return ran(app.sidebar.file_uploader[0].set_value((name, data, "text/csv")))


def click(app, label):
    return ran(labelled(app.button, label).click())


def choose(app, label, *people):
    return ran(labelled(app.multiselect, label).set_value(list(people)))


def scenario(app):
    return app.session_state["scenario"]


def said(app):
    return prose(app).replace("\\", "").replace("\u2060", "")


def stored():
    return everything_in(Database(default_file())) if default_file().exists() else ""


def test_work_is_reopened_closed_found_again_and_erased(desktop):
    assert (scenario(visit(LIGHT)).is_sample, stored()) == (True, "")
    work = scenario(choose(upload(visit("Offers")), "Accepted", "Bo"))
    app = visit(LIGHT)
    assert (scenario(app), app.sidebar.code[0].value) == (work, str(default_file()))
    assert scenario(click(app, "Close it")).is_sample
    app = visit("Scenarios")
    assert "This is the sample. Your earlier work is kept" in said(app)
    assert "1 open, 1 offer out, 1 accepted" in said(app)
    labelled(app.button, "Reopen").click().run()
    assert scenario(ran(app)) == work
    app = click(visit(LIGHT), "Erase for good")
    assert "secret" not in stored() + repr(app.session_state).lower()
    assert not [button for button in app.button if button.key == "undo"]


def test_a_sample_or_another_file_never_takes_the_place_of_kept_work(desktop):
    app = upload(visit(LIGHT))
    ran(app.button(key="sample-phd").click())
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


def test_the_report_holds_only_what_is_ticked_and_a_new_file_starts_with_nothing_ticked(downloads):
    def held():
        return [part in everything_in_workbook(downloads["report"].workbook) for part in ("waitlist", ">score<")]

    app = visit("Offers")
    assert held() == [False, False]
    click(app, "Rename or add")
    assert "Download the report" not in [button.label for button in app.get("download_button")]
    labelled(app.checkbox, "Add the top of the waitlist").check()
    labelled(app.multiselect, "Add columns").select("Score")
    labelled(app.text_input, "Name of the search").set_value("Physics")
    assert scenario(click(app, "Done")).name == "Physics"
    assert held() == [True, True]
    assert [downloads[key].name[:17] for key in ("report", "export")] == ["Physics, report 2", "Physics, working "]
    upload(app)
    assert held() == [False, False]


def test_every_kind_of_change_is_undone_and_redone_and_the_store_follows(desktop):
    app = visit("Offers")
    newer = ROSTER + b"\nDi,6,50%,"
    steps = {
        "opening search.csv": lambda: upload(app),
        "the reply of Bo": lambda: choose(app, "Declined or withdrawn", "Bo"),
        "the pins": lambda: choose(app, "Never make an offer to", "Cy"),
        "the setting “Seats”": lambda: [ran(app.slider(key="target").set_value(seats)) for seats in (2, 3)],
        "the upload of newer.csv": lambda: click(upload(app, newer, "newer.csv"), "Update the roster"),
        "opening Faculty search (fictional)": lambda: ran(app.button(key="sample-faculty").click()),
    }
    versions = [scenario(app)]
    for step in steps.values():
        step()
        versions.append(scenario(app))
    for label, version in zip(reversed(steps), versions[-2::-1], strict=True):
        assert scenario(click(app, f"Undo {label}")) == version
    assert scenario(visit(LIGHT)) == versions[0]
    for version in versions[1:4]:
        assert scenario(click(app, "Redo")) == version
    assert scenario(visit(LIGHT)) == versions[3]
    ran(app.slider(key="target").set_value(2))
    assert "Redo" not in [button.label for button in app.button]


def test_an_edit_is_undone_and_so_is_one_that_cannot_be_used(desktop):
    app = upload(visit(LIGHT))
    before = scenario(app)
    app.session_state["scenario"] = before.with_roster(before.roster.with_values("score", {"Cy": 1.0}))
    assert scenario(click(ran(app), "Undo the edits to the roster")) == before
    upload(app, csv("Name,Score,Chance", "Di,what,40%", "Ed,8,50%", "Flo,7,50%"), "bad.csv")
    assert "a reload would lose it" in said(app)
    assert not click(app, "Undo the upload of bad.csv").error


@pytest.mark.parametrize("update", [False, True])
def test_a_roster_that_waited_to_be_mended_keeps_what_was_recorded_meanwhile(desktop, monkeypatch, update):
    def edit(score):
        with monkeypatch.context() as patch:
            patch.setattr(panel, "sidebar", lambda: draft.change(lambda r: r.with_values("score", {"Cy": score})))
            ran(app)

    app = upload(visit("Offers"))
    if update:
        click(upload(app, ROSTER.replace(b"Cy,7,", b"Cy,what,") + b"\nDi,6,50%,", "newer.csv"), "Update the roster")
    else:
        edit("what")
    assert app.session_state["draft"]
    choose(choose(ran(app), "Accepted", "Bo"), "Never make an offer to", "Cy")
    ran(app.slider(key="target").set_value(3))
    edit(2.0)
    mended = scenario(app)
    assert (replies(mended.roster), mended.roster.values[2]) == ("pao" + "o" * update, 2)
    assert (mended.settings.target, mended.settings.never) == (3, ("Cy",))


def test_an_update_that_waits_does_not_overwrite_another_tabs_reply(desktop):
    waiting = upload(upload(visit(LIGHT)), ROSTER + b"\nDi,6,50%,", "newer.csv")
    theirs = scenario(choose(visit("Offers"), "Accepted", "Bo"))
    assert "Update the roster" not in [button.label for button in ran(waiting).button]
    assert scenario(click(waiting, "Use the other tab's version")) == theirs == scenario(visit(LIGHT))
    assert "Update the roster" not in [button.label for button in waiting.button]


def test_reading_the_file_again_says_what_it_leaves_behind_and_keeps_that(desktop, monkeypatch):
    def read_again():
        with monkeypatch.context() as patch:
            patch.setattr(panel, "sidebar", draft.read_again)
            ran(app)
        shelf = KeptWork(Database(default_file()), "desktop:")
        return "read afresh" in said(ran(app)), {replies(shelf.load(entry.id).scenario.roster) for entry in shelf.all()}

    app = upload(visit("Offers"))
    assert read_again() == (False, {"ppo"})
    choose(app, "Accepted", "Bo")
    assert read_again() == (True, {"ppo", "pao"})


def test_the_history_is_bounded(desktop, monkeypatch):
    monkeypatch.setattr(history, "MOST_STEPS", 3)
    monkeypatch.setattr(history, "MOST_FILES", 2)
    app = upload(visit(LIGHT))
    for pinned in ("Bo", "Cy") * 2:
        app.session_state["scenario"] = scenario(app).with_settings(must=(pinned,))
        ran(app)
    assert len(app.session_state["work-history"].past) == 3
    for key in ("phd", "faculty", "phd"):
        ran(app.button(key=f"sample-{key}").click())
    assert len(app.session_state["work-history"].past) == 2


@pytest.mark.parametrize("heading", ["Accepted", "Declined or withdrawn"])
def test_an_answer_that_is_taken_back_leaves_the_offer_pending(heading):
    app = choose(upload(visit("Offers")), heading, "Bo")
    assert replies(scenario(choose(app, heading)).roster) == "ppo"


@pytest.mark.parametrize("choice", ["Use the other tab's version", "Keep both"])
def test_two_tabs_never_overwrite_each_other(desktop, choice):
    first = upload(visit("Offers"))
    second, idle = visit("Offers"), visit(LIGHT)
    theirs = scenario(choose(first, "Accepted", "Bo"))
    ours = scenario(choose(second, "Declined or withdrawn", "Ada Secret"))
    assert "differ in the replies of Ada Secret and Bo" in said(second)
    assert not second.slider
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


def test_on_a_server_work_belongs_to_the_tab_and_expires_with_a_word(memory):
    work = scenario(upload(visit(LIGHT)))
    assert "secret" not in str(list(memory.values())).lower()
    assert scenario(app := visit(LIGHT)) == work
    assert "for 24 hours after your last change" in said(app)
    remembered = dict(memory)
    for stranger in ({}, {"work": remembered["work"]}):
        memory.clear(), memory.update(stranger)
        assert scenario(app := visit("Scenarios")).is_sample
        assert "search.csv" not in said(app)
    Database(default_file(), lambda: time.time() + schema.DAY).delete_expired()
    memory.update(remembered)
    assert "no longer be opened, so this is the sample" in said(visit(LIGHT))
    assert "secret" not in stored()


@pytest.mark.parametrize(
    ("setting", "value", "reason"),
    [("KEEP_HOURS", "0", "keeps no unsaved work"), ("DATABASE_URL", "nonsense", "is not valid")],
)
def test_work_that_cannot_be_kept_is_said_to_be_so_before_and_after(memory, monkeypatch, setting, value, reason):
    monkeypatch.setenv(f"RECRUIT_{setting}", value)
    assert not (app := visit(LIGHT)).warning
    assert "are not being kept" in upload(app).warning[0].value
    assert reason in app.warning[0].value
    assert "so this is the sample" in visit(LIGHT).warning[0].value
    assert scenario(click(app, "Erase for good")).is_sample


def test_a_store_that_fails_is_not_asked_at_every_click_and_nothing_is_lost(memory, monkeypatch):
    app, tries = upload(visit("Offers")), []

    def down(*arguments):
        tries.append(arguments)
        raise StoreError("It is down.")

    with monkeypatch.context() as patch:
        patch.setattr(Database, "read", down), patch.setattr(Database, "writing", down)
        choose(choose(app, "Accepted", "Bo"), "Always make an offer to", "Cy")
        assert ("It is down" in app.warning[0].value, len(tries)) == (True, 1)
        waiting = visit(LIGHT)
        assert "scenario" not in waiting.session_state
    assert "not being kept" not in said(click(app, "Try again"))
    assert scenario(click(waiting, "Try again")) == scenario(app)


def follow(token=None, script="app.py", **secrets):
    app = AppTest.from_file(str(APP_ROOT / script), default_timeout=120)
    app.secrets.update(secrets)
    if token:
        app.query_params["share"] = token
    return ran(app)


def test_a_links_copy_is_kept_only_once_it_is_changed_and_a_new_link_comes_first(memory):
    links = Links(Database(default_file()), "chair")
    token, newer = (links.share(small_scenario().with_settings(target=seats), 1) for seats in (3, 5))
    follow(token)
    assert not memory["work"]
    app = follow()
    assert scenario(app) == small_scenario()
    ran(app.slider(key="target").set_value(1))
    app = follow(token)
    assert scenario(app).settings.target == 1
    assert scenario(click(app, "Back to the plan as shared")).settings.target == 3
    app = follow(newer)
    assert scenario(app).settings.target == 5
    assert "under Recent work" in said(app)


def test_all_that_a_nameless_link_shows_or_downloads_is_nameless(downloads):
    by_area = small_scenario().with_settings(area_seats=(("Secret logic", 1),))
    app = follow(Links(Database(default_file()), "chair").share(by_area, 1, without_names=True))
    assert "the offers may differ from the sender" in said(app)
    labelled(click(app, "Rename or add").checkbox, "Add the top of the waitlist").check()
    (columns := labelled(app.multiselect, "Add columns")).set_value(columns.options)
    click(app, "Done")
    shown = said(app) + "".join(table.value.to_csv() for table in [*app.dataframe, *app.table])
    for page in ("Budget", "Screening"):
        shown += said(visit(page, scenario(app)))
    assert {"export", "report", "budget-export", "screening-export"} <= set(downloads)
    files = "".join(everything_in_workbook(file.workbook) + file.name for file in downloads.values())
    assert "secret" not in (shown + files).lower()


def test_a_sign_in_expires_and_only_the_same_account_gets_the_tabs_work_back(memory, monkeypatch):
    claims = {"is_logged_in": True, "email": "a@uni.example", "email_verified": True, "sub": "a"}
    monkeypatch.setattr("streamlit.user_info._get_user_info", lambda: claims)

    def arrive(**changes):
        claims.update(changes)
        return follow(script="pages/6_Methods.py", auth=AUTH, recruit={"allow": ["uni.example"]})

    assert not arrive().sidebar.children
    app = upload(arrive(exp=time.time() + 3600))
    remembered = dict(memory)
    claims["exp"] = time.time() - 1
    assert "Your sign-in has ended" in said(ran(app))
    assert not app.sidebar.children
    assert scenario(arrive(exp=time.time() + 3600)) == scenario(app)
    assert scenario(arrive(sub="b")).is_sample
    memory.update(remembered)
    assert scenario(arrive(sub="a")) == scenario(app)


def test_a_run_that_overlaps_the_last_does_not_take_it_for_another_tab(desktop, monkeypatch):
    work, written = state.Work(), threading.Event()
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
