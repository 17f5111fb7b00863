"""What a link carries, and how it ends."""

import re
import time

import pytest
import streamlit as st

from recruit_core import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import open_scenario
from recruit_core.store import Database, Links, LinkUnavailable, StoreError, default_file, follow_link, schema
from recruit_core.store.kept import KeptWork
from tests.pages.driving import click, go_to, labelled, ran, scenario, visit
from tests.pages.working import OTHER, ROSTER, follow, open_sample, reply, said, send_file, stored, upload
from tests.scenario.workbooks import everything_in_workbook
from tests.store.examples import small_scenario

BANNER = "Your own copy of a plan shared"
ENDED = "This link is not available"


def links():
    return Links(Database(default_file()), "chair")


def revoke():
    links().revoke(links().all()[0].id)


def test_the_box_lists_what_goes_and_only_that_goes_in_the_link_and_the_file(desktop, downloads):
    def has_notes():
        token = re.search(r"share=(\w+)", click(app, "Create link").main.code[0].value)[1]
        shared, file = follow_link(Database(default_file()), token).scenario, downloads["share_workbook"].workbook
        assert open_scenario(file).problem() == shared.problem() == small_scenario().problem()
        listed = re.search(r"for all 6 candidates, (.+?)\.", said(app))[1]
        assert re.findall("“(.+?)”", listed) == list(shared.roster.table.header)
        return ["spouse" in held for held in (str(shared.roster.to_dict()), everything_in_workbook(file))]

    app = visit("Scenarios", small_scenario())
    assert "What stays here: “Notes of Prof Secret”." in said(app)
    assert has_notes() == [False, False]
    ran(labelled(app.multiselect, "Also send these columns").select("Notes of Prof Secret"))
    assert "share=" not in str([code.value for code in app.main.code])
    assert has_notes() == [True, True]
    upload(app, b"Name,Score,Chance,Notes of Prof Secret\nDi,9,40%,x\nEd,8,50%,y\n")
    assert scenario(app).roster.names == ("Di", "Ed")
    app.session_state["scenario"] = scenario(app).with_settings(target=1)
    ran(app)
    assert labelled(app.multiselect, "Also send these columns").value == []


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("how", ["revoked", "expired"])
def test_a_link_ends_at_the_next_click_with_its_downloads_and_the_readers_copy(memory, downloads, monkeypatch, how):
    app = go_to(reply(follow(links().share(small_scenario(), 1)), "Çelik Secret 李", "Accepted"), "Offers")
    assert BANNER in said(app)
    assert downloads["export"].build()
    if how == "revoked":
        revoke()
    else:
        monkeypatch.setattr(Database, "now", lambda self: int(time.time()) + schema.DAY)
    for file in downloads.values():
        with pytest.raises(LinkUnavailable):
            file.build()
    assert ENDED in said(ran(app.slider(key="target").set_value(1)))
    assert "secret" not in (said(app) + repr(app.session_state) + stored()).lower()
    assert scenario(click(app, "Go on without it")).is_sample
    assert not [button for button in app.button if button.key == "undo"]


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("way_back", ["undo", "recent work", "reload"])
@pytest.mark.parametrize("revoked", [False, True])
def test_every_way_back_to_a_links_copy_has_its_banner_and_ends_with_it(memory, way_back, revoked):
    app = follow(links().share(small_scenario(), 1), "pages/5_Scenarios.py")
    app.session_state["scenario"] = small_scenario().with_settings(target=1)
    ran(app)
    if way_back != "reload":
        assert BANNER not in said(open_sample(app))
        assert "share" not in app.query_params
    if way_back == "recent work":
        next(button for button in app.button if button.label == "Reopen" and not button.disabled).click().run()
    if revoked:
        revoke()
    app = follow() if way_back == "reload" else ran(app.button(key="undo").click() if way_back == "undo" else app)
    assert (BANNER in said(app), ENDED in said(app)) == (not revoked, revoked)
    assert revoked or scenario(app).settings.target == 1


def test_a_link_that_cannot_be_checked_shows_nothing_and_loses_nothing(monkeypatch):
    def down(*arguments):
        raise StoreError("It is down.")

    app = ran(follow(links().share(small_scenario(), 1)).slider(key="target").set_value(1))
    with monkeypatch.context() as patch:
        patch.setattr(Database, "read", down)
        assert said(ran(app)) == "It is down."
    assert scenario(click(app, "Try again")).settings.target == 1


@pytest.mark.slow
def test_undoing_into_a_link_that_has_ended_leaves_the_way_to_the_readers_own_work(monkeypatch):
    monkeypatch.setenv("RECRUIT_KEEP_HOURS", "0")
    own = scenario(app := send_file(follow(links().share(small_scenario(), 1)), OTHER))
    revoke()
    assert ENDED in said(ran(app.button(key="undo").click()))
    assert scenario(ran(click(app, "Go on without it").button(key="redo").click())) == own
    assert scenario(ran(app.button(key="undo").click())).is_sample


def test_a_copy_that_is_updated_from_a_file_and_read_again_still_ends_with_the_link():
    app = follow(links().share(Scenario.for_roster(read_roster(ROSTER)), 1), "pages/1_Roster.py")
    click(upload(app, b"Name,Score,Chance\nAda Secret,9,40%\nBo,8,50%\nDi,5,50%\n"), "Update the roster")
    app.session_state["scenario"] = scenario(app).with_settings(target=2)
    app.session_state["roster-view"] = "Columns"
    ran(app).number_input(key="header-row").set_value(1)
    assert "The file was read afresh" in said(click(app, "Read the file again"))
    assert BANNER in said(app)
    revoke()
    assert ENDED in said(ran(app))


def test_a_reload_that_is_cut_short_still_finds_the_readers_changes(memory, monkeypatch):
    token = links().share(small_scenario(), 1)
    ran(follow(token).slider(key="target").set_value(1))
    with monkeypatch.context() as patch:
        patch.setattr(KeptWork, "all", lambda self: st.stop())
        app = follow(token)
    assert scenario(ran(app)).settings.target == 1
