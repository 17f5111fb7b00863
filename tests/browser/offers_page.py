"""What a chair does on the Offers and Season pages, for the browser tests and the pictures."""

import re
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.adviser_downloads import download, openings_workbook
from tests.browser.driving import PHONE, wait_until_idle


def answer(page):
    return page.locator('[class*="st-key-answer-"]').first


@contextmanager
def sidebar(page):
    """On a phone it is opened, and covers the page until it is closed."""
    opener, on_a_phone = page.get_by_test_id("stExpandSidebarButton"), page.viewport_size == PHONE
    if on_a_phone:
        opener.click()
    yield page.get_by_test_id("stSidebar")
    wait_until_idle(page)
    if on_a_phone and not opener.is_visible():
        page.mouse.click(PHONE["width"] - 5, 400)
        expect(opener).to_be_visible()


def upload(page, path):
    with sidebar(page) as bar:
        bar.locator("input[type=file]").set_input_files(path)


def answer_search(page, seats, kind="One batch", going_over="A few more", about=None, closes=None):
    """Fill in the questions about a new search, each choice by its first words, and send them."""
    form = page.get_by_test_id("stForm").filter(has_text="What kind of search")
    form.get_by_text(kind).click()
    form.get_by_role("spinbutton", name="How many seats").fill(str(seats))
    form.get_by_text(going_over).click()
    if about:
        form.get_by_text(about, exact=True).click()
    if closes:
        type_date(form, closes)
    press(page, "Show the plan")


def upload_with_advisers(page, folder):
    """Upload 450 applicants, and fill in the questions about a new search with the openings of 20 advisers."""
    (folder / "PhD 2027.xlsx").write_bytes(download())
    (folder / "Openings.xlsx").write_bytes(openings_workbook())
    upload(page, folder / "PhD 2027.xlsx")
    form = page.get_by_test_id("stForm").filter(has_text="What kind of search")
    form.get_by_text("Graduate admissions").click()
    form.get_by_text("A few more").click()
    form.locator("input[type=file]").first.set_input_files(folder / "Openings.xlsx")
    expect(form.get_by_text("Openings.xlsx")).to_be_visible()
    wait_until_idle(page)


def type_date(within, day):
    """Into the first date box there."""
    box = within.get_by_test_id("stDateInput").first
    box.get_by_role("spinbutton").first.click()
    box.page.keyboard.type(f"{day:%Y%m%d}", delay=30)
    # Escape would shut a surrounding dialog too, so the calendar is put away by a click beside it.
    # It is forced, since what lies behind a rounded corner serves as well.
    within.click(position={"x": within.bounding_box()["width"] - 2, "y": 2}, force=True)


def go_to(page, name):
    with sidebar(page) as bar:
        bar.get_by_test_id("stPageLink").filter(has_text=name).click()
        page.get_by_role("heading", name=name, exact=True).first.wait_for()


def turn_to(page, name):
    """Go to a page, unless it is the open one."""
    if not page.get_by_role("heading", name=name, exact=True, level=1).count():
        go_to(page, name)


def find(page, words):
    """Search the replies, on the Season page."""
    turn_to(page, "Season")
    page.get_by_label("Find a candidate", exact=True).fill(words)
    wait_until_idle(page)


def reply(page, name, word):
    """On the Season page, where the tab then stays."""
    turn_to(page, "Season")
    page.get_by_role("radiogroup", name=f"Reply of {name}", exact=True).get_by_text(word).click()
    wait_until_idle(page)


def report(page):
    turn_to(page, "Offers")
    press(page, "Report for the dean")
    with page.expect_download() as started:
        page.get_by_role("button", name="Download the report").click()
    return started.value


def set_seats(page, seats):
    set_slider(page, "Seats to fill", seats)


def open_settings(page, view):
    """The fold is left open."""
    if not page.locator(".st-key-settings-view").is_visible():
        press(page, "More settings")
    press(page, view)


def set_rounds(page, rounds):
    """The slider is among the folded settings, which are left open."""
    if not page.get_by_role("slider", name="Rounds of offers").is_visible():
        open_settings(page, "Timing")
    set_slider(page, "Rounds of offers", rounds)


def clear_closing_date(page):
    page.locator(".st-key-closes").get_by_role("button", name="Clear").click()
    wait_until_idle(page)


def set_slider(page, label, value):
    slider = page.get_by_role("slider", name=label)
    # A busy browser drops quick presses, so any that are missing are made again, one at a time.
    for most in (None, *[1] * 20):
        if not (steps := value - int(slider.input_value())):
            return
        for _ in range(most or abs(steps)):
            slider.press("ArrowRight" if steps > 0 else "ArrowLeft")
        wait_until_idle(page)
    raise AssertionError(f"{label} does not stay at {value}.")


def pick(page, label, option):
    """Choose an option of a select box, or add one to a list."""
    box = page.get_by_role("combobox", name=label)
    box.click()
    box.fill(option)
    page.get_by_role("option", name=option).first.click()
    page.keyboard.press("Escape")
    wait_until_idle(page)


def export(page, path):
    with page.expect_download() as started:
        page.get_by_role("button", name="Save a working copy").first.click()
    started.value.save_as(path)
    return path


def press(page, words):
    """Click a button, a view or an expander, by the words that it starts with."""
    controls = page.get_by_test_id("stMain").locator("button, summary").filter(visible=True)
    controls.filter(has=page.get_by_text(re.compile(f"^{re.escape(words)}( \\(.*)?$"))).first.click()
    wait_until_idle(page)


def edit_cell(page, right, text):
    """Type into the first row of the Roster page's editor, so many cells right of the first."""
    page.get_by_role("button", name="Apply changes").wait_for()
    wait_until_idle(page)
    type_in_cell(page, page.get_by_test_id("stDataFrame"), right, text)


def click_first_row(editor, x):
    """The cells are painted on a canvas, so Playwright cannot tell by itself when they are there."""
    editor.locator("tbody td").first.wait_for(state="attached")
    editor.click(position={"x": x, "y": 53}, delay=100)


def type_in_cell(page, editor, right, text):
    click_first_row(editor, 60)
    for key in ["ArrowRight"] * right + ["Enter"]:
        page.keyboard.press(key, delay=60)
    page.locator("#portal textarea, #portal input").fill(text)
    page.keyboard.press("Enter", delay=100)
    wait_until_idle(page)


def open_sample(page, name):
    page.get_by_text("Try a sample").click()
    page.get_by_role("button", name=name).click()
    wait_until_idle(page)


def by_area(page):
    open_settings(page, "Seats by area")
    page.get_by_text("Give each area its own seats").click()
    page.get_by_text("By area: ").wait_for()
    wait_until_idle(page)
