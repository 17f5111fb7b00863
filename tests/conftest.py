"""Rules for the whole suite: repeatable, away from the user's data, in two parts, and without skips in CI."""

import gc
import os
import tempfile
from collections import defaultdict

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
        folder = tmp_path_factory.mktemp("data")
        patch.setenv("RECRUIT_DATA_DIR", str(folder))
        yield folder


@pytest.fixture(autouse=True)
def own_data_folder(isolated_environment, monkeypatch):
    """No test sees what another saved. pytest's numbered folders would list all the earlier ones each time."""
    monkeypatch.setenv("RECRUIT_DATA_DIR", tempfile.mkdtemp(dir=isolated_environment))


def pytest_addoption(parser):
    parser.addoption("--part", choices=["quick", "slow"], help="Run only this part of the tests. By default, both.")


def pytest_collection_modifyitems(config, items):
    """Leave out the part that was not asked for. Every test is in exactly one of the two."""
    part = config.getoption("part")
    if part:
        slow = slow_cases(items)
        is_wanted = {item: (item in slow) == (part == "slow") for item in items}
        config.hook.pytest_deselected(items=[item for item in items if not is_wanted[item]])
        items[:] = [item for item in items if is_wanted[item]]


def slow_cases(items):
    """Those marked `slow`. `slow(keep=3)` spares three of each test's cases: its first, its middle and its last."""
    sweeps = defaultdict(list)
    for item in items:
        if marker := item.get_closest_marker("slow"):
            sweeps[item.nodeid.partition("[")[0], marker.kwargs.get("keep", 0)].append(item)
    slow = set()
    for (_, keep), cases in sweeps.items():
        spared = {place * (len(cases) - 1) // max(1, keep - 1) for place in range(keep)}
        slow |= {case for place, case in enumerate(cases) if place not in spared}
    return slow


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
