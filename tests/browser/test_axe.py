"""Axe-core finds no fault of ours on any page, in either theme.

Each page is checked as it opens. With RECRUIT_TEST_SCREENS set, so are its views, folds and popovers, a season with
advisers, and the questions about an upload. That takes some minutes.
"""

import pytest

from recruit_core.ui.navigation import PAGES
from tests.browser.axe import find_faults
from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import open_sample, press, turn_to, upload
from tests.browser.screens import FOLDER
from tests.roster.files import csv

pytestmark = pytest.mark.slow


def unfold(page):
    """Open every fold, and those inside them."""
    closed = page.locator("details:not([open]) > summary").filter(visible=True)
    while closed.count():
        closed.first.click()
        wait_until_idle(page)


def open_everything(page):
    """Open the folds, each view and each popover. Yields a name for each screen."""
    unfold(page)
    yield "unfolded"
    for opener in page.locator("[data-testid=stMain] [data-testid=stPopoverButton]:enabled:visible").all():
        opener.click()
        wait_until_idle(page)
        yield opener.locator("p").inner_text()
        page.keyboard.press("Escape")
    for view in page.get_by_role("radiogroup", name="View", exact=True).get_by_role("radio").all()[1:]:
        view.click()
        wait_until_idle(page)
        unfold(page)
        yield view.inner_text()


def every_page(page, names=PAGES, unfolded=False):
    for name in names:
        turn_to(page, name)
        wait_until_idle(page, quiet_ms=300)
        yield name
        if unfolded:
            yield from (f"{name}, {screen}" for screen in open_everything(page))


def every_fold(page):
    yield from every_page(page, unfolded=True)


def a_season_with_advisers(page):
    open_sample(page, "Laboratories with advisers")
    yield from every_page(page, ["Offers"], unfolded=True)
    press(page, "Mark as sent")
    yield from every_page(page, ["Season"], unfolded=True)
    press(page, "More")
    yield "a person's form"


def a_new_search(page):
    rows = csv("Name,Score,Rating,Status", "Ada,1,3,hmm", "Bo,2,4,", "Cy,5,5,")
    upload(page, {"name": "Unclear.csv", "mimeType": "text/csv", "buffer": rows})
    yield "questions"
    press(page, "Show the plan")
    yield "questions left open"
    page.get_by_role("button", name="Choose date").click()
    yield "a calendar"
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Help for").first.hover()
    page.get_by_role("tooltip").wait_for()
    yield "a tooltip"


def a_list_of_options(page):
    turn_to(page, "What if")
    page.get_by_role("combobox", name="Candidate").click()
    page.get_by_role("listbox").wait_for()
    yield "an open list"


FURTHER_TOURS = [every_fold, a_season_with_advisers, a_new_search, a_list_of_options] if FOLDER else []


@pytest.mark.parametrize("tour", [every_page, *FURTHER_TOURS])
def test_no_screen_has_a_fault_of_ours(server, page, tour):
    """A tour goes from screen to screen, and yields the name of each."""
    faults = [f"{screen}: {fault}" for screen in tour(visit(page, server)) for fault in find_faults(page)]
    assert not faults, "\n".join(faults)
