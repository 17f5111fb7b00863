"""Rules for the whole suite: repeatable, away from the user's data, and without skips in CI."""

import gc
import os

import pytest
import streamlit.config
from hypothesis import HealthCheck, settings

settings.register_profile(
    "repeatable",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")


@pytest.fixture(scope="session", autouse=True)
def isolated_environment(tmp_path_factory):
    """Forget the user's own settings, so that no test can reach their folder or database."""
    streamlit.config.set_option("secrets.files", [])
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith("RECRUIT_") and not name.startswith("RECRUIT_TEST_"):
                patch.delenv(name)
        patch.setenv("RECRUIT_DATA_DIR", str(tmp_path_factory.mktemp("data")))
        yield


@pytest.fixture(autouse=True)
def own_data_folder(isolated_environment, tmp_path_factory, monkeypatch):
    """No test sees what another saved."""
    monkeypatch.setenv("RECRUIT_DATA_DIR", str(tmp_path_factory.mktemp("data")))


def pytest_collection_finish():
    """Streamlit collects garbage after each run of a page, and need not go through every module and test for it."""
    gc.freeze()


def _refuse_skip_in_ci(report):
    if report.skipped and os.environ.get("CI") == "true":
        reason = report.longrepr[-1] if isinstance(report.longrepr, tuple) else report.longrepr
        report.outcome = "failed"
        report.longrepr = f"Nothing may be skipped in CI. {reason}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _refuse_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _refuse_skip_in_ci((yield))
