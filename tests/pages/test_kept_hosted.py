"""Kept work on a server. A new visit stands for a reload."""

import time

import pytest

from recruit_core.store import Database, Links, StoreError, default_file, schema
from tests.pages.driving import click, go_to, ran, scenario, visit
from tests.pages.working import LIGHT, follow, pin, reply, said, stored, upload
from tests.store.examples import small_scenario
from tests.ui.hosting.examples import AUTH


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
        pin(go_to(reply(app, "Bo", "Accepted"), "Offers"), "Always make an offer to", "Cy")
        assert ("It is down" in app.warning[0].value, len(tries)) == (True, 1)
        waiting = visit(LIGHT)
        assert "scenario" not in waiting.session_state
    assert "not being kept" not in said(click(app, "Try again"))
    assert scenario(click(waiting, "Try again")) == scenario(app)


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
