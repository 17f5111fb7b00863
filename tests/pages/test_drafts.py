"""A roster that waits, or is read again, loses nothing that was done meanwhile."""

import pytest

from recruit_core.store import Database, default_file
from recruit_core.store.kept import KeptWork
from recruit_core.ui.roster import draft, incoming
from recruit_core.ui.work import panel
from tests.pages.driving import click, go_to, ran, scenario, visit
from tests.pages.working import LIGHT, ROSTER, pin, reply, said, upload, with_work_on
from tests.roster.files import replies


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("update", [False, True])
def test_a_roster_that_waited_to_be_mended_keeps_what_was_recorded_meanwhile(desktop, monkeypatch, update):
    def edit(score):
        with monkeypatch.context() as patch:
            patch.setattr(panel, "sidebar", lambda: draft.change(lambda r: r.with_values("score", {"Cy": score})))
            ran(app)

    app = upload(visit("Offers"))
    if update:
        click(upload(app, ROSTER.replace(b"Cy,7,", b"Cy,what,") + b"\nDi,6,50%,", "newer.csv"), "Update the roster")
        click(app, "Go back to the open plan")
    else:
        edit("what")
    assert app.session_state["draft"]
    pin(go_to(reply(ran(app), "Bo", "Accepted"), "Offers"), "Never make an offer to", "Cy")
    ran(app.slider(key="target").set_value(3))
    edit(2.0)
    mended = scenario(app)
    assert (replies(mended.roster), mended.roster.values[2]) == ("pao" + "o" * update, 2)
    assert (mended.settings.target, mended.settings.never) == (3, ("Cy",))


def test_an_update_that_waits_does_not_overwrite_another_tabs_reply(desktop):
    waiting = upload(with_work_on(LIGHT), ROSTER + b"\nDi,6,50%,", "newer.csv")
    theirs = scenario(reply(visit("Offers"), "Bo", "Accepted"))
    assert "Update the roster" not in [button.label for button in ran(waiting).button]
    assert scenario(click(waiting, "Use the other tab's version")) == theirs == scenario(visit(LIGHT))
    assert "Update the roster" not in [button.label for button in waiting.button]


def test_reading_the_file_again_says_what_it_leaves_behind_and_keeps_that(desktop, monkeypatch):
    def read_again():
        with monkeypatch.context() as patch:
            patch.setattr(panel, "sidebar", incoming.read_again)
            ran(app)
        shelf = KeptWork(Database(default_file()), "desktop:")
        return "read afresh" in said(ran(app)), {replies(shelf.load(entry.id).scenario.roster) for entry in shelf.all()}

    app = upload(visit("Offers"))
    assert read_again() == (False, {"ppo"})
    reply(app, "Bo", "Accepted")
    assert read_again() == (True, {"ppo", "pao"})
