"""The desktop app, as its launcher starts it, on a computer that other accounts use too."""

import os
import re
import sys
import time

import pytest
from playwright.sync_api import expect

from tests.browser.driving import visit
from tests.browser.offers_page import answer, answer_search, go_to, upload
from tests.browser.sharing import save
from tests.servers import STARTUP_SECONDS, free_port, serving

pytestmark = pytest.mark.slow

GUEST = "You are a guest here"


def launch(folder, port):
    # A module of this name in the working folder stands in for the real browser.
    (folder / "webbrowser.py").write_text("def open(url): print('opened', url, flush=True)")
    (folder / "server.log").write_text("")
    command = [sys.executable, "-m", "recruit_core", f"--port={port}"]
    return serving(command, port, folder, {"PYTHONPATH": os.pathsep.join(sys.path)}, killed=True)


def addresses(folder):
    """The one that the launcher prints, and the one that it opens."""
    deadline = time.monotonic() + STARTUP_SECONDS
    while len(found := re.findall(r"http://\S+\?key=\w+", (folder / "server.log").read_text())) < 2:
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return found


def listening(page):
    """All that the server sends to this page from now on."""
    received = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: received.append(bytes(frame))))
    return received


def test_a_second_browser_at_the_bare_address_finds_nothing_of_the_first(new_page, tmp_path):
    owner, stranger, port = new_page(), new_page(), free_port()
    (tmp_path / "Quillfeather.csv").write_text("Name,Score,Chance\nAda Quillfeather,9,50%\nBo Quillfeather,8,50%\n")
    (tmp_path / "Other.csv").write_text("Name,Score,Chance\nCy,9,50%\nDi,8,50%\n")
    with launch(tmp_path, port) as bare:
        printed, opened = addresses(tmp_path)
        upload(visit(owner, opened), tmp_path / "Quillfeather.csv")
        answer_search(owner, 1)
        go_to(owner, "Scenarios")
        save(owner, "Without Bo Quillfeather")
        expect(owner.get_by_text(GUEST)).to_have_count(0)
        assert "key" not in owner.url

        received = listening(stranger)
        # The address that was opened stands in the browser's command line, where any account may have read it.
        for address in (bare, opened, f"{bare}/Scenarios?key={'0' * 48}"):
            expect(visit(stranger, address).get_by_text(GUEST)).to_be_visible()
            expect(stranger.get_by_text("A fictional sample")).to_be_visible()
        expect(answer(stranger)).to_contain_text("Nothing is saved yet")
        upload(stranger, tmp_path / "Other.csv")
        stranger.get_by_role("link", name="Answer the questions on the Offers page").click()
        answer_search(stranger, 1)
        go_to(stranger, "Scenarios")
        save(stranger, "As a guest")
        everything = b"".join(received)
        assert b"As a guest" in everything
        assert b"Quillfeather" not in everything
        assert printed.partition("=")[2].encode() not in everything
        for page in (owner, stranger):
            page.goto("about:blank")

    with launch(tmp_path, port):
        assert addresses(tmp_path)[0] == printed
        remembering = visit(owner.context.new_page(), f"{bare}/Scenarios")
        expect(remembering.get_by_text("Reopened as you left it")).to_be_visible()
        expect(answer(remembering)).to_contain_text("You have 1 saved scenario")

        # The guest was the owner in another browser after all, and loses nothing by showing it.
        go_to(visit(stranger, printed), "Scenarios")
        expect(answer(stranger)).to_contain_text("You have 2 saved scenarios")
        expect(stranger.get_by_text("As a guest · 2 candidates")).to_be_visible()
    assert "Traceback" not in (tmp_path / "server.log").read_text()
