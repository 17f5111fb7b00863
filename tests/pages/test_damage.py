"""What the app says and does when its store is damaged."""

import pytest

from recruit_core.store import default_file
from recruit_core.ui.hosting import storage
from tests.pages.driving import click, labelled, ran, scenario, visit
from tests.pages.working import LIGHT, said, upload, with_work_on


def restart_after(change):
    default_file().write_bytes(change(default_file().read_bytes()))
    storage._connect.clear()


def save_as(app, name):
    labelled(app.text_input, "Save the plan on screen as").set_value(name)
    return click(app, "Save")


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("choice", "files"), [("Delete the damaged file", 0), ("Keep it, and dismiss this", 1)])
def test_the_owner_carries_on_and_is_told_until_they_decide_about_the_old_file(desktop, choice, files):
    work = scenario(save_as(with_work_on("Scenarios"), "First"))
    restart_after(lambda data: bytes(100) + data[100:])
    assert scenario(visit(LIGHT)) == work
    app = visit(LIGHT)
    assert "set aside and a new one was started. Rescued: 1 saved scenario and 1 kept plan." in said(app)
    assert "damaged" not in said(click(app, choice)) + said(visit(LIGHT))
    assert len(list(default_file().parent.glob("*damaged*"))) == files


def test_work_that_was_lost_is_named_and_a_tab_that_has_it_open_can_keep_it_again(desktop):
    app = upload(visit(LIGHT))
    restart_after(lambda data: data.replace(b"Ada Secret", b"Ida Secret"))
    assert "Too damaged to open: the kept plan “search.csv”." in said(ran(app))
    click(app, "Keep it again")
    assert scenario(visit(LIGHT)).roster.names[0] == "Ada Secret"


def test_an_emptied_store_is_said_to_be_so_and_works_again(desktop):
    upload(visit(LIGHT))
    restart_after(lambda data: b"")
    assert "was found empty" in said(app := visit("Scenarios"))
    assert "You have 1 saved scenario" in said(save_as(click(app, "Dismiss"), "Again"))
    assert "was found empty" not in said(app)


def test_on_a_server_a_visitor_learns_neither_the_path_nor_what_others_lost():
    owner = save_as(with_work_on("Scenarios"), "Without Ada")
    restart_after(lambda data: data.replace(b"Ada Secret", b"Ida Secret"))
    told = said(other := visit("Scenarios"))
    assert "was damaged" in told
    assert ("Without Ada" in told, len(other.main.code)) == (False, 0)
    assert "the saved scenario “Without Ada”" in said(ran(owner))
