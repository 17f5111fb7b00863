"""The gate, links and limits, as every page meets them."""

import pytest
from streamlit.testing.v1 import AppTest

from recruit_core.locations import APP_ROOT
from recruit_core.store import Database, Links, default_file
from recruit_core.store.kept import KeptWork
from recruit_core.ui.deployment import Limits, TooMuchWork
from tests.pages.working import open_sample
from tests.store.examples import small_scenario
from tests.ui.hosting.examples import AUTH

PAGES = [APP_ROOT / "app.py", *sorted((APP_ROOT / "pages").glob("*.py"))]


def visit(page=PAGES[0], token=None, **secrets):
    app = AppTest.from_file(str(page), default_timeout=120)
    app.secrets.update(secrets)
    if token is not None:
        app.query_params["share"] = token
    app.run()
    assert not app.exception
    return app


def shows_no_plan(app):
    return "scenario" not in app.session_state and not app.sidebar.children


def links():
    return Links(Database(default_file()), "chair")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_every_page_asks_for_sign_in_even_with_a_good_link(page):
    app = visit(page, links().share(small_scenario(), 1), auth=AUTH, recruit={"allow": ["uni.example"]})
    assert [button.label for button in app.button] == ["Sign in"]
    assert shows_no_plan(app)


@pytest.mark.parametrize(
    ("secrets", "reason"),
    [
        ({"auth": AUTH}, "needs the setting allow"),
        ({"recruit": {"allow": ["uni.example"]}}, "needs an [auth] section"),
        ({"recruit": {"alow": ["uni.example"]}}, "takes only"),
        ({"recruit": {"max_saved": "many"}}, "max_saved must be a whole number"),
    ],
)
def test_a_broken_set_up_locks_and_tells_only_the_log_why(secrets, reason, caplog):
    app = visit(**secrets)
    assert "locked" in app.error[0].value
    assert shows_no_plan(app)
    assert reason in caplog.text
    assert reason not in app.error[0].value


def test_a_link_gives_a_copy_that_can_be_changed_and_restored():
    scenario = small_scenario()
    token = links().share(scenario, 1)
    app = visit(token=token)
    assert app.session_state["scenario"] == scenario
    app.slider(key="target").set_value(1).run()
    assert app.session_state["scenario"].settings.target == 1
    assert visit(token=token).session_state["scenario"] == scenario
    next(button for button in app.button if button.label == "Back to the plan as shared").click().run()
    assert app.session_state["scenario"] == scenario
    open_sample(app)
    assert "share" not in app.query_params


def test_a_dead_link_does_not_pass_the_sample_off_as_the_plan():
    app = visit(token="0" * 48)
    assert "This link is not available" in app.warning[0].value
    assert shows_no_plan(app)
    assert app.button[0].click().run().session_state["scenario"].is_sample


def test_only_a_hosted_app_limits_the_roster(monkeypatch):
    monkeypatch.setenv("RECRUIT_MAX_CANDIDATES", "5")
    token = links().share(small_scenario(), 1)
    assert "has 6 candidates, and this server takes at most 5" in visit(token=token).warning[0].value
    monkeypatch.setenv("RECRUIT_DESKTOP", "1")
    assert len(visit(token=token).session_state["scenario"].roster) == 6


def test_too_many_slates_are_refused_with_the_limit():
    Limits(solves=10).check_solves(10)
    with pytest.raises(TooMuchWork, match="11 slates, and this server allows 10"):
        Limits(solves=10).check_solves(11)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_on_the_desktop_every_page_takes_a_client_without_the_key_for_a_guest(page, monkeypatch):
    monkeypatch.setenv("RECRUIT_DESKTOP", "1")
    KeptWork(Database(default_file()), "desktop:").keep("work", small_scenario())
    app = visit(page)
    assert app.session_state["scenario"].is_sample
    assert "You are a guest here" in app.info[0].value
