"""A chair with seven ranked finalists and no scores, from the upload to the report for the dean."""

import re
from datetime import date
from io import BytesIO

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import (
    answer,
    answer_search,
    clear_closing_date,
    press,
    reply,
    report,
    set_rounds,
    upload,
)
from tests.browser.screens import WIDTHS, onlooker, taken_on
from tests.roster.files import csv

pytestmark = pytest.mark.slow

FINALISTS = ["Ada Lim", "Bo Renner", "Cy Okoro", "Di Marsh", "Ed Vance", "Flo Quint", "Gus Hale"]
CLOSES = date(2027, 3, 15)
POINTS = re.compile(r"\bpoints?\b", re.IGNORECASE)


@taken_on("phone", "light")
def test_seven_ranked_finalists_reach_the_dean_without_the_word_points(server, new_page, tmp_path, width, theme):
    page = new_page(viewport=WIDTHS[width], color_scheme=theme)
    look = onlooker(page, f"finalists-{width}-{theme}")

    def read(step):
        look(step)
        assert not POINTS.search(page.get_by_test_id("stMain").text_content()), step

    file = tmp_path / "Finalists.csv"
    file.write_bytes(csv("Name,Rank", *(f"{name},{rank}" for rank, name in enumerate(FINALISTS, 1))))
    upload(visit(page, server), file)
    expect(answer(page)).to_contain_text("5 questions before the plan")
    read("questions")
    answer_search(page, 2, "Faculty search", "We could fund one or two more", about="5 in 10", closes=CLOSES)
    expect(answer(page)).to_contain_text("Make 3 offers today")
    expect(answer(page).locator("h2")).to_be_in_viewport()
    read("plan")
    clear_closing_date(page)
    set_rounds(page, 3)
    expect(answer(page)).to_contain_text("Make 3 offers now")
    read("rounds")

    press(page, "Mark round 1 as sent")
    for name, word in zip(FINALISTS, ["Declined", "Accepted", "Declined"], strict=False):
        reply(page, name, word)
    read("replies")
    press(page, "Start round 2")
    expect(answer(page)).to_contain_text("Di Marsh")
    read("round-2")

    printed = load_workbook(BytesIO(report(page).path().read_bytes()))
    said = " ".join(str(cell) for sheet in printed for row in sheet.values for cell in row if cell)
    assert ([name for name in FINALISTS if name in said], POINTS.search(said)) == (["Bo Renner", "Di Marsh"], None)


def test_the_questions_outlast_a_reload_and_are_answered_by_keyboard(server, page, tmp_path):
    file = tmp_path / "Finalists.csv"
    file.write_bytes(csv("Name,Score,Chance,Stage", "Ada,9,50%,", "Bo,8,50%,", "Cy,7,50%,Zebra"))
    upload(visit(page, server), file)
    page.reload()
    expect(answer(page)).to_contain_text("5 questions before the plan")
    wait_until_idle(page)

    page.get_by_role("radio").first.focus()
    for key in ("Space", "Tab", "2"):
        page.keyboard.press(key, delay=60)
    going_over = page.get_by_role("radio", name="We cannot go over")
    # The box of the seats has buttons of its own, which may take a Tab each.
    for _ in range(4):
        if not going_over.evaluate("radio => radio === document.activeElement"):
            page.keyboard.press("Tab", delay=60)
    page.keyboard.press("Space", delay=60)
    page.keyboard.press("Tab", delay=60)
    # The question's tooltip comes before its box.
    if not page.evaluate("document.activeElement.role === 'spinbutton'"):
        page.keyboard.press("Tab", delay=60)
    page.keyboard.type(f"{CLOSES:%Y%m%d}", delay=30)
    page.keyboard.press("Escape")
    # A question about the roster draws the page anew, and must leave the form as it is.
    page.get_by_role("button", name="No offer yet").press("Enter")
    expect(answer(page)).to_contain_text("4 questions before the plan")
    wait_until_idle(page)
    page.get_by_role("button", name="Show the plan").press("Enter")
    expect(
        page.get_by_text("2 seats, all settled by 15 March 2027 and never more offers out than seats")
    ).to_be_visible()
    expect(answer(page)).to_contain_text("Make 2 offers today")
