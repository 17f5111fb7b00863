"""A faculty search with the keyboard alone, from the upload to a reply."""

import pytest
from playwright.sync_api import expect

from recruit_core.scenario import Scenario
from recruit_core.scenario.workbook import open_scenario
from tests.browser.driving import visit
from tests.browser.keyboard import change_page, strike, tab_to, use
from tests.browser.offers_page import answer
from tests.browser.sharing import button
from tests.downloads import committee_sheet

pytestmark = pytest.mark.slow


def upload_and_answer(page, file):
    # Playwright takes a moment to start listening for the chooser, and the Tabs give it that.
    with page.expect_file_chooser() as chooser:
        tab_to(button(page, "Upload"))
        page.keyboard.press("Enter")
    chooser.value.set_files(file)
    expect(answer(page)).to_contain_text("questions before the plan")
    # The first arrow goes round to the last kind, which is one batch.
    use(page.get_by_role("radiogroup", name="What kind of search is it?", exact=True), "ArrowUp")
    use(page.get_by_role("spinbutton", name="How many seats"), "3")
    use(page.get_by_role("radiogroup", name="How bad would one too many be?", exact=True), "ArrowDown")
    use(button(page, "Show the plan"))
    expect(answer(page)).to_contain_text("for 3 seats")


def move_the_seats(page):
    seats = page.get_by_role("slider", name="Seats to fill")
    use(seats, "ArrowRight")
    expect(answer(page)).to_contain_text("for 4 seats")
    expect(seats).to_be_focused()


def download_the_report(page):
    """What a popover holds comes straight after its button, and Escape leads back there."""
    opener = button(page, "Report for the dean")
    use(opener)
    tab_to(button(page, "Download the report"), most=5)
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.suggested_filename.endswith(".xlsx")
    strike(page, "Escape")
    expect(opener).to_be_focused()


def reply_and_undo(page):
    """Arrows pass over the other replies without recording them."""
    row = page.get_by_role("radiogroup", name="Reply of Uma Rushwater")
    use(row, "ArrowRight", "ArrowRight", "ArrowRight")
    expect(row.get_by_role("radio", name="Pending")).to_be_checked()
    strike(page, "Space")
    expect(page.get_by_text("1 declined")).to_be_visible()
    expect(row.get_by_role("radio", name="Declined")).to_be_focused()

    strike(page, "Tab", "Enter")
    expect(page.get_by_role("dialog")).to_contain_text("Uma Rushwater")
    strike(page, "Escape")
    expect(page.locator(":focus")).to_contain_text("More")

    use(page.get_by_role("button", name="Undo"), backwards=True)
    expect(row.get_by_role("radio", name="Pending")).to_be_checked()


def rename_the_first_person(page, last_name):
    """The grid takes the keys, and gives them back."""
    use(page.get_by_role("radiogroup", name="View"), "ArrowRight", "Space")
    use(page.get_by_test_id("data-grid-canvas"), "ArrowRight", "ArrowRight", "Enter")
    expect(page.locator("#portal textarea")).to_be_focused()
    strike(page, *last_name)
    strike(page, "Enter")
    strike(page, "Escape")
    use(button(page, "Apply changes"), most=3)


def shut_and_open_the_sidebar(page):
    """Nothing in it takes a Tab while it is out of sight."""
    use(page.get_by_test_id("stSidebarCollapseButton"), backwards=True)
    use(page.get_by_test_id("stExpandSidebarButton"), most=1)


def test_a_search_needs_no_mouse(server, page, tmp_path):
    file = tmp_path / "Search committee.xlsx"
    file.write_bytes(committee_sheet(Scenario.for_sample().roster.candidates))
    upload_and_answer(visit(page, server), file)
    move_the_seats(page)
    download_the_report(page)
    use(button(page, "Mark as sent"))
    expect(answer(page)).to_contain_text("are pending")
    change_page(page, "Season")
    reply_and_undo(page)
    change_page(page, "Roster")
    rename_the_first_person(page, "Ng")

    change_page(page, "Offers")
    tab_to(button(page, "Save a working copy").first)
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    download.value.save_as(tmp_path / "copy.xlsx")
    first = open_scenario(tmp_path / "copy.xlsx").roster.candidates[0]
    assert (first.name, first.reply.value) == ("Uma Ng", "pending")
    shut_and_open_the_sidebar(page)
