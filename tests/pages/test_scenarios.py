import re
from unittest.mock import Mock

import pytest
from streamlit.testing.v1 import AppTest

from recruit_core.locations import APP_ROOT
from recruit_core.roster import read_roster
from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import open_scenario
from recruit_core.store import Database, LinkUnavailable, SavedScenarios, StoreError, default_file, follow_link
from recruit_core.store.kept import KeptWork
from recruit_core.ui.hosting import storage
from tests.pages.working import OTHER, open_sample, upload
from tests.scenario.workbooks import everything_in_workbook
from tests.store.examples import everything_in, named, small_scenario


def visit(scenario=None, **secrets):
    app = AppTest.from_file(str(APP_ROOT / "pages" / "5_Scenarios.py"), default_timeout=120)
    app.secrets.update(secrets)
    app.session_state["scenario"] = scenario or small_scenario()
    app.run()
    assert not app.exception
    return app


def click(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception


def fill(app, label, value):
    next(box for box in app.text_input if box.label == label).set_value(value)


def save(app, name, scenario=None):
    if scenario:
        app.session_state["scenario"] = scenario
        app.run()
    fill(app, "Save the plan on screen as", name)
    click(app, "Save")


def headlines(app):
    return [header.value for header in app.header]


def test_save_reopen_undo_rename_and_delete_across_visits(desktop):
    save(visit(), "First")
    unsaved = small_scenario().with_settings(target=2)
    app = visit(unsaved)
    click(app, "Open")
    assert app.session_state["scenario"] == named(small_scenario(), "First")
    click(app, "Undo opening First")
    assert app.session_state["scenario"] == unsaved
    fill(app, "New name", "Second")
    click(app, "Change the name")
    assert "Second" in visit().multiselect(key="compare").options
    click(app, "Delete for good")
    assert headlines(app)[0] == "Nothing is saved yet."


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("where", ["desktop", "memory"])
@pytest.mark.parametrize("is_open", [True, False])
def test_delete_for_good_leaves_the_plan_nowhere(request, where, is_open):
    request.getfixturevalue(where)
    save(app := visit(), "First")
    click(app, "Open")
    fill(app, "New name", "Second")
    click(app, "Change the name")
    if not is_open:
        open_sample(app)
    click(app, "Delete for good")
    assert app.success[0].value == "Deleted “Second”, here and under Recent work."
    assert "secret" not in (everything_in(Database(default_file())) + repr(app.session_state)).lower()


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("why", ["changed since", "changed but not kept", "unticked", "saved under another name"])
def test_delete_for_good_spares_other_work(desktop, monkeypatch, why):
    save(app := visit(), "First")
    first = SavedScenarios(Database(default_file()), "desktop:").all()[0].id
    if why == "changed but not kept":
        monkeypatch.setattr(KeptWork, "keep", Mock(side_effect=StoreError("It is full.")))
    if why.startswith("changed"):
        app.session_state["scenario"] = app.session_state["scenario"].with_settings(target=2)
    elif why == "unticked":
        app.checkbox(key=f"kept-too-{first}").uncheck()
    else:
        save(app, "Second")
    app.button(key=f"deleted-{first}").click().run()
    assert "The same people are still in" in app.success[0].value
    assert not app.session_state["scenario"].is_sample
    assert len(KeptWork(Database(default_file()), "desktop:").all()) == 1


@pytest.mark.slow
def test_delete_for_good_leaves_the_way_back_to_other_work_and_none_to_itself(desktop):
    save(app := visit(), "First")
    other = upload(app, OTHER, "other.csv").session_state["scenario"]
    open_sample(app)
    click(app, "Delete for good")
    assert app.button(key="undo").click().run().session_state["scenario"] == other
    assert "undo" not in [button.key for button in app.button]


def test_saving_over_a_name_asks_first(desktop):
    app = visit()
    save(app, "A")
    save(app, "A", small_scenario().with_settings(target=2))
    assert "already saved" in app.warning[0].value
    assert '"target":3' in everything_in(Database(default_file()))
    click(app, "Replace it")
    assert '"target":3' not in everything_in(Database(default_file()))
    assert headlines(app)[0] == "You have 1 saved scenario."


def test_the_two_newest_are_compared_and_one_without_offers_is_left_out(desktop):
    app = visit()
    save(app, "A")
    save(app, "B", small_scenario().with_own_slate(["secret-4", "secret-6"]))
    # The first of those two is pinned out, and so does not enter.
    assert headlines(app)[1] == "3 people are in both slates; 1 enters or leaves."
    movers = app.dataframe[1].value
    assert movers.loc["Eli Secret (secret-5)"].to_dict() == {"A": "Offer now", "B": "No offer"}
    save(app, "C", Scenario(read_roster(b"Name,Effort,Outcomes\nAda,1,5: 1\nBo,1,6: 1\n")))
    app.multiselect(key="compare").set_value(["A", "B", "C"]).run()
    assert "“C” is left out" in app.warning[0].value
    assert list(app.dataframe[0].value.columns) == ["A", "B"]


def test_a_hosted_visitor_sees_only_their_own_until_given_the_key(desktop, monkeypatch):
    save(visit(), "From the desktop")
    monkeypatch.delenv("RECRUIT_DESKTOP")
    owner, other = visit(), visit()
    save(owner, "Mine")
    assert headlines(other.run())[0] == "Nothing is saved yet."
    fill(other, "Key from another browser", "desktop")
    click(other, "Use this key")
    assert "not a private key" in other.error[0].value
    fill(other, "Key from another browser", owner.toggle[0].set_value(True).run().code[0].value)
    click(other, "Use this key")
    assert headlines(other)[0] == "You have 1 saved scenario."
    click(other, "Forget it")
    assert headlines(other)[0] == "Nothing is saved yet."


def test_a_link_is_shown_only_beside_the_choices_it_was_made_with(desktop):
    app = visit()
    assert "works only on this computer" in app.info[0].value
    click(app, "Create link")
    token = re.fullmatch(r"/\?share=(\w+)", app.main.code[0].value)[1]
    assert follow_link(Database(default_file()), token).scenario.problem() == small_scenario().problem()
    assert not app.checkbox(key="share_without_names").check().run().main.code
    click(app, "Revoke")
    with pytest.raises(LinkUnavailable):
        follow_link(Database(default_file()), token)
    click(app, "Create link")
    assert "secret" not in everything_in(Database(default_file()))


def test_the_file_beside_share_without_names_has_no_names(desktop, downloads):
    app = visit()
    assert "secret" in everything_in_workbook(downloads["share_workbook"].workbook)
    downloads.clear()
    app.checkbox(key="share_without_names").check().run()
    assert "share_workbook" not in downloads
    nameless = downloads["share_nameless"]
    assert "secret" not in everything_in_workbook(nameless.workbook) + nameless.name.lower()
    assert open_scenario(nameless.workbook).problem() == small_scenario().problem()


def test_a_refusal_names_the_limit():
    app = visit(recruit={"max_saved": 1})
    save(app, "A")
    save(app, "B")
    assert "limit on saved scenarios, which is 1" in app.error[0].value


def test_with_the_store_down_the_work_stays_and_can_be_exported(tmp_path):
    (tmp_path / "a file").touch()
    app = visit(recruit={"database_url": f"sqlite:///{tmp_path}/a file/store.sqlite"})
    save(app, "A")
    assert "cannot be reached" in app.error[-1].value
    assert app.session_state["scenario"] == small_scenario()
    assert [button.label for button in app.get("download_button")] == ["Save a working copy"]


def test_community_cloud_warns_unless_there_is_postgresql(monkeypatch):
    assert not visit().warning
    monkeypatch.setattr(storage, "APP_ROOT", type(APP_ROOT)("/mount/src/recruit-planner"))
    assert "will vanish" in visit().warning[0].value
    # An address that is refused before anything is contacted.
    assert not visit(recruit={"database_url": "postgresql://a:b@127.0.0.1:no-port"}).warning
