"""Seven ranked finalists and no scores: from the upload to the dean's report, with no word of points."""

import re
import struct

import pytest
from playwright.sync_api import expect

from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import answer, answer_search, press, report, upload
from tests.browser.screens import WIDTHS, onlooker, taken_on
from tests.scenario.ranked import COSTS, NAMES, cells_of, finalists, finalists_csv, numbers

pytestmark = pytest.mark.slow


def open_every_fold(page):
    """A fold is worked out only when it is opened, and may hold another."""
    closed = page.get_by_test_id("stMain").locator("details:not([open]) > summary").filter(visible=True)
    while closed.count():
        closed.first.click()
        wait_until_idle(page, quiet_ms=200)
    wait_until_idle(page)


def listen(page):
    """All that the server sends, which holds every tooltip, chart and table whether or not it is in view."""
    frames = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: frames.append(frame)))
    return frames


@taken_on("laptop", "light")
def test_a_ranked_search_reaches_the_dean_without_points(server, new_page, tmp_path, width, theme):
    page = new_page(viewport=WIDTHS[width], color_scheme=theme)
    look = onlooker(page, f"ranked-{width}-{theme}")
    frames = listen(page)
    file = tmp_path / "Physics search.csv"
    file.write_bytes(finalists_csv(Cost=COSTS))
    visit(page, server)
    # The sample that the app opens on has scores of its own.
    frames.clear()
    upload(page, file)
    open_every_fold(page)
    look("questions")

    answer_search(page, 2, "One batch", "We cannot go over")
    expect(answer(page)).to_contain_text("It follows the committee's order.")
    look("answer")

    press(page, "Is it worth leaving the order?")
    expect(page.get_by_text("Asking number 3 (Cyrus Lund) before number 2")).to_be_visible()
    press(page, "Take this")
    reason = page.get_by_role("textbox", name="Your reason").filter(visible=True)
    reason.fill("Dr. OKORO will not move this year, and Lund will.")
    page.get_by_role("button", name="Change the order").filter(visible=True).click()
    expect(answer(page)).to_contain_text("It follows the committee's order, apart from your departure.")
    wait_until_idle(page)
    open_every_fold(page)
    look("departure")

    memo = cells_of(report(page).path().read_bytes())
    look("report", whole=False)

    assert [name for name in NAMES if name in memo] == numbers(1, 3)
    for part in (
        "The committee's order is not kept: 1 candidate is passed over.",
        "Number 3 is asked before number 2. The chair's reason: “Number 2 will not move this year, and Lund will.”",
        "we have 2 people for 2 seats. They would cost 500,000.",
        "The ranking of the 7 candidates is the committee's.",
    ):
        assert part in memo

    # A table is sent with a format for this column even if it has no such column.
    sent = b"".join(frames).replace(b'"Points behind the best": {"type_config"', b"")
    assert b"Place in the committee's order" in sent, "A table's tooltip is among what was heard."
    assert re.findall(rb"(?i).{0,60}points.{0,30}", sent) == []
    for score in finalists().roster.values:
        if not (2 * score).is_integer():
            assert struct.pack("<d", score) not in sent
            assert f"{score:.3f}"[:-1].encode() not in sent
    assert not re.search(r"(?i)point|score", memo)
