"""450 applicants and 20 advisers, from the download and the table of openings through a week of replies."""

import re
from io import BytesIO

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.adviser_downloads import OPENINGS, applicants
from tests.browser.driving import wait_until_idle
from tests.browser.offers_page import answer, find, go_to, press, reply, report, upload_with_advisers
from tests.browser.screens import WIDTHS, taken_on
from tests.browser.test_by_date import Journey, names_out

pytestmark = pytest.mark.slow

NAMED = {person.name: person.advisers for person in applicants()}


def table_with(page, heading):
    return page.get_by_test_id("stDataFrame").filter(has=page.locator("th", has_text=heading)).first


def rows_in_view(table):
    """The cells are painted on a canvas, which holds a plain table of them for screen readers."""
    table.scroll_into_view_if_needed()
    table.locator("tbody td").first.wait_for(state="attached")
    return [row.locator("td").all_text_contents() for row in table.locator("tbody tr").all()]


def choose(within, label, option):
    within.get_by_role("combobox", name=label).click()
    within.get_by_role("combobox", name=label).fill(option)
    within.page.get_by_role("option", name=option).first.click()


def reply_row(page, name):
    return page.locator(".st-key-reply-rows [data-testid=stHorizontalBlock]").filter(has_text=name).first


def adviser_of(page, name):
    return re.search(r"For (.+?) ·", reply_row(page, name).inner_text())[1]


def another_choice(name, adviser):
    return next((other for other in NAMED[name] if other != adviser and OPENINGS.get(other)), None)


def cells_of(file):
    book = load_workbook(BytesIO(file.path().read_bytes()))
    return {sheet.title: list(sheet.values) for sheet in book}


def plan_the_first_batch(chair, page):
    upload_with_advisers(page, chair.folder)
    chair.read("questions")
    press(page, "Show the plan")
    expect(answer(page)).to_contain_text(re.compile(r"Make \d+ offers today.* for 24 seats", re.DOTALL))
    chair.read("first-plan")
    expect(page.get_by_text("22 advisers are spelt in more than one way")).to_be_visible()


def change_an_offer_of_today(chair, page):
    offers = [row[1:3] for row in rows_in_view(table_with(page, "Rank"))]
    assert all(adviser in NAMED[name] for name, adviser in offers)
    name, other = next((name, other) for name, adviser in offers if (other := another_choice(name, adviser)))
    press(page, "Change an adviser")
    form = page.get_by_test_id("stPopoverBody")
    choose(form, "The offer to", name)
    wait_until_idle(page)
    choose(form, "Is for", other)
    chair.read("changing")
    form.get_by_role("button", name="Use this").click()
    expect(page.get_by_text(f"Your own choice: {name} for {other}.")).to_be_visible()
    page.keyboard.press("Escape")
    chair.read("changed")
    assert [name, other] in [row[1:3] for row in rows_in_view(table_with(page, "Rank"))]
    return name, other


def open_a_page_from_the_sorted_table(chair, page):
    table = table_with(page, "Openings")
    assert rows_in_view(table)[0][:2] == ["Lin Kwan", "2"]
    table.click(position={"x": 180, "y": 17}, delay=100)
    expect(table.locator("tbody td").first).not_to_have_text("Lin Kwan")
    table.click(position={"x": 180, "y": 17}, delay=100)
    expect(table.locator("tbody td").nth(1)).to_have_text("2")
    adviser = rows_in_view(table)[1][0]
    table.click(position={"x": 60, "y": 88}, delay=100)
    expect(page.locator(".st-key-own-page").get_by_role("heading")).to_have_text(adviser)
    chair.read("own-page")
    with page.expect_download() as sheet:
        page.get_by_role("button", name="Download this sheet").click()
    words = str(cells_of(sheet.value))
    found = [name for name in NAMED if name in words]
    assert found
    assert all(adviser in NAMED[name] for name in found)
    assert adviser.split()[-1] not in page.url + sheet.value.url


@taken_on("laptop", "light")
def test_twenty_advisers_go_from_the_download_to_the_report(browser, new_page, tmp_path, width, theme):
    chair = Journey(new_page(viewport=WIDTHS[width], color_scheme=theme), tmp_path, f"advisers-{width}-{theme}")

    with chair.on(4, 1) as page:
        plan_the_first_batch(chair, page)
        go_to(page, "Season")
        pinned, chosen = change_an_offer_of_today(chair, page)
        press(page, "Mark as sent")
        offers = {name: adviser_of(page, name) for name in names_out(page)}
        assert offers[pinned] == chosen
        assert all(adviser in NAMED[name] and OPENINGS[adviser] for name, adviser in offers.items())
        keen = next(name for name, adviser in offers.items() if name != pinned and another_choice(name, adviser))
        reply(page, keen, "Accepted")

    with chair.on(4, 8) as page:
        go_to(page, "Season")
        assert adviser_of(page, keen) == offers[keen]
        moved_to = another_choice(keen, offers[keen])
        reply_row(page, keen).get_by_role("button", name="More").click()
        choose(page.get_by_role("dialog"), "Adviser", moved_to)
        chair.read("more")
        page.get_by_role("button", name="Record").click()
        expect(reply_row(page, keen)).to_contain_text(f"For {moved_to}")
        wait_until_idle(page)

        bereft = next(one for one in offers.values() if OPENINGS[one] == 1 and one not in (offers[keen], moved_to))
        leavers = [name for name, adviser in offers.items() if adviser == bereft]
        reply(page, leavers[0], "Accepted")
        page.get_by_role("button", name="Undo").first.click()
        expect(reply_row(page, leavers[0]).get_by_role("radio", name="Pending")).to_be_checked()
        find(page, bereft)
        assert names_out(page) == leavers
        for name in leavers:
            reply(page, name, "Declined")
        following = [row[1] for row in rows_in_view(table_with(page, "Rank")) if row[2] == bereft]
        assert following
        chair.read("declines")
        reply(page, following[0], "Pending")
        assert adviser_of(page, following[0]) == bereft

        outsider = [name for name, own in NAMED.items() if len(own) == 3 and name not in offers][-1]
        find(page, outsider)
        reply(page, outsider, "Pending")
        expect(page.get_by_text("1 offer is out with no adviser on record")).to_be_visible()
        chair.read("to-confirm")
        press(page, "That is right")
        assert adviser_of(page, outsider) in NAMED[outsider]
        open_a_page_from_the_sorted_table(chair, page)

        sheets = cells_of(report(page))
        chair.read("report")
        assert any(row[0] == f"For {moved_to}" and keen in row for row in sheets["Report"])
        assert {row[0]: row[1] for row in sheets["Advisers"][3:]}.items() >= OPENINGS.items()
        assert not [name for name in leavers if name in str(sheets)]
