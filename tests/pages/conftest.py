"""What AppTest does not give, such as downloads and a tab's memory, and work of its own that it can be spared."""

import json
from dataclasses import dataclass
from functools import cached_property

import pytest
import streamlit as st
from streamlit.testing.v1 import local_script_runner

from recruit_core import clock, desktop_key
from recruit_core.ui.hosting import browser
from tests.servers import TODAY


@pytest.fixture(autouse=True)
def set_clock(monkeypatch):
    """No page depends on the real date."""
    monkeypatch.setenv(clock.VARIABLE, TODAY.isoformat())


@pytest.fixture(autouse=True)
def quick_app_test(monkeypatch):
    """It would search every installed package for components, and ask a thousand times a second if a run is over."""
    poll = local_script_runner.require_widgets_deltas

    def wait(runner, timeout):
        runner._script_thread.join(timeout)
        poll(runner, 1)

    monkeypatch.setattr("streamlit.components.v2.manifest_scanner.scan_component_manifests", list)
    monkeypatch.setattr(local_script_runner, "require_widgets_deltas", wait)


@dataclass
class Download:
    build: object
    name: str

    @cached_property
    def workbook(self):
        return self.build()


@pytest.fixture
def downloads(monkeypatch):
    """By its key, the file of each download button that was drawn."""
    found, draw = {}, st.download_button

    def record(label, build, name, *arguments, key, **options):
        found[key] = Download(build, name)
        return draw(label, build, name, *arguments, key=key, **options)

    monkeypatch.setattr(st, "download_button", record)
    return found


@pytest.fixture
def desktop(monkeypatch):
    """Desktop mode, in a browser that remembers the owner's key."""
    monkeypatch.setenv("RECRUIT_DESKTOP", "1")
    monkeypatch.setattr(desktop_key, "admits", lambda key: True)


@pytest.fixture
def memory(monkeypatch):
    """What the browser's tab remembers. Clear it for another tab."""
    noted = {}
    monkeypatch.setattr(browser, "recall_tab", lambda session: json.dumps(noted))
    monkeypatch.setattr(browser, "note_in_tab", lambda note: noted.update(json.loads(note)))
    return noted
