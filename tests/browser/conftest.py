"""A real browser and real servers, all on this computer."""

from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from recruit_core.store import Database
from recruit_core.store.kept import KeptWork
from tests.browser.driving import LAPTOP, PATIENCE_MS, find_chromium, launch_chromium
from tests.servers import desktop_server, streamlit_server


@pytest.fixture(scope="package")
def browser():
    if find_chromium() is None:
        pytest.skip("No Chromium on PATH: install it, or set RECRUIT_TEST_CHROMIUM to a browser.")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright, launch_chromium(playwright) as chromium:
        yield chromium


@pytest.fixture(scope="package")
def desktop(browser, tmp_path_factory):
    """One app in desktop mode, shared by all tests: its owner's address, and the work that it keeps."""
    folder = tmp_path_factory.mktemp("server")
    with desktop_server(folder) as url:
        yield url, KeptWork(Database(folder / "data" / "scenarios.sqlite"), "desktop:")


@pytest.fixture
def kept(desktop):
    return desktop[1]


@pytest.fixture
def server(desktop, kept):
    """Its address, with nothing kept from an earlier test."""
    kept.erase()
    return desktop[0]


@pytest.fixture
def start_server(browser, tmp_path_factory):
    """`start_server(env, folder=, port=, options=)` gives the address of a fresh, hosted app."""
    with ExitStack() as servers:

        def start(env=None, *, folder=None, **how):
            folder = folder or tmp_path_factory.mktemp("server")
            return servers.enter_context(streamlit_server(folder, env, **how))

        yield start


@pytest.fixture
def new_page(browser):
    """`new_page(viewport=, color_scheme=, ...)` gives a blank page for a separate visitor."""
    with ExitStack() as contexts:

        def open_page(**options):
            context = contexts.enter_context(browser.new_context(**{"viewport": LAPTOP, **options}))
            context.set_default_timeout(PATIENCE_MS)
            return context.new_page()

        yield open_page


@pytest.fixture
def page(new_page):
    """A blank page of laptop size."""
    return new_page()
