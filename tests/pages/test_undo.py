"""Taking changes back."""

import pytest

from recruit_core.ui.work import history
from tests.pages.driving import answer_search, click, go_to, ran, scenario, visit
from tests.pages.working import LIGHT, ROSTER, open_sample, pin, reply, said, send_file, upload
from tests.roster.files import csv, replies


@pytest.mark.slow
def test_every_kind_of_change_is_undone_and_redone_and_the_store_follows(desktop):
    app = visit("Offers")
    newer = ROSTER + b"\nDi,6,50%,"
    steps = {
        "opening search.csv": lambda: send_file(app),
        "your answers": lambda: answer_search(app),
        "Bo's reply": lambda: reply(app, "Bo", "Declined"),
        "pinning Cy out": lambda: pin(go_to(app, "Offers"), "Never make an offer to", "Cy"),
        "changing “Seats”": lambda: [ran(app.slider(key="target").set_value(seats)) for seats in (2, 3)],
        "uploading newer.csv": lambda: click(upload(app, newer, "newer.csv"), "Update the roster"),
        "opening a sample": lambda: open_sample(app),
    }
    versions = [scenario(app)]
    for step in steps.values():
        step()
        versions.append(scenario(app))
    for label, version in zip(reversed(steps), versions[-2::-1], strict=True):
        assert scenario(click(app, f"Undo {label}")) == version
    assert scenario(visit(LIGHT)) == versions[0]
    for version in versions[1:5]:
        assert scenario(click(app, "Redo")) == version
    assert scenario(visit(LIGHT)) == versions[4]
    ran(app.slider(key="target").set_value(2))
    assert "Redo" not in [button.label for button in app.button]


def test_an_edit_is_undone_and_so_is_one_that_cannot_be_used(desktop):
    app = upload(visit(LIGHT))
    before = scenario(app)
    app.session_state["scenario"] = before.with_roster(before.roster.with_values("score", {"Cy": 1.0}))
    assert scenario(click(ran(app), "Undo editing the roster")) == before
    upload(app, csv("Name,Score,Chance", "Di,what,40%", "Ed,8,50%", "Flo,7,50%"), "bad.csv")
    assert "a reload would lose it" in said(app)
    assert not click(app, "Undo uploading bad.csv").error


def test_the_history_is_bounded(desktop, monkeypatch):
    monkeypatch.setattr(history, "MOST_STEPS", 3)
    monkeypatch.setattr(history, "MOST_FILES", 2)
    app = upload(visit(LIGHT))
    for pinned in ("Bo", "Cy") * 2:
        app.session_state["scenario"] = scenario(app).with_settings(must=(pinned,))
        ran(app)
    assert len(app.session_state["work-history"].past) == 3
    for key in ("phd", "faculty", "phd"):
        open_sample(app, key)
    assert len(app.session_state["work-history"].past) == 2


@pytest.mark.parametrize("word", ["Accepted", "Declined"])
def test_an_answer_that_is_taken_back_leaves_the_offer_pending(word):
    app = reply(upload(visit("Offers")), "Bo", word)
    assert replies(scenario(reply(app, "Bo", "Pending")).roster) == "ppo"
