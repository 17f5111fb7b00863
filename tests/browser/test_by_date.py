"""Two seasons by date, with the clock set to one day after another. The app is started afresh for each."""

import re
from contextlib import contextmanager
from datetime import date
from io import BytesIO

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from recruit_core.roster.samples import load_sample
from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import answer, answer_search, go_to, press, reply, type_date, upload
from tests.browser.screens import WIDTHS, onlooker, taken_on
from tests.roster.files import csv
from tests.servers import desktop_server

pytestmark = pytest.mark.slow

ROUND = re.compile(r"\brounds?\b", re.IGNORECASE)


class Journey:
    def __init__(self, page, folder, name):
        self.page = page
        self.folder = folder
        self._look = onlooker(page, name)

    @contextmanager
    def on(self, month, day):
        with desktop_server(self.folder, date(2027, month, day)) as url:
            yield visit(self.page, url)

    def read(self, step):
        wait_until_idle(self.page)
        self._look(step)
        assert not ROUND.search(self.page.locator("body").text_content()), step

    def upload(self, name, *rows):
        file = self.folder / name
        file.write_bytes(csv(*rows))
        upload(self.page, file)


def more(page, name, standing, on=None, **boxes):
    """Fill in the form behind someone's More."""
    row = page.locator(".st-key-reply-rows [data-testid=stHorizontalBlock]").filter(has_text=name).first
    row.get_by_role("button", name="More").click()
    form = page.get_by_role("dialog").get_by_test_id("stForm")
    form.get_by_role("combobox", name="Where they stand").click()
    page.get_by_role("option", name=standing).click()
    for label, text in boxes.items():
        form.get_by_label(label, exact=True).fill(text)
    if on:
        type_date(form, on)
    form.get_by_role("button", name="Record").click()
    wait_until_idle(page)


def names_out(page):
    groups = page.get_by_role("radiogroup").filter(has=page.get_by_role("radio", name="Pending", checked=True))
    return [group.get_attribute("aria-label").removeprefix("Reply of ") for group in groups.all()]


@taken_on("laptop", "light")
def test_a_phd_season_runs_from_february_to_15_april_without_the_word_round(browser, new_page, tmp_path, width, theme):
    chair = Journey(new_page(viewport=WIDTHS[width], color_scheme=theme), tmp_path, f"phd-by-date-{width}-{theme}")
    applicants = load_sample("phd").candidates[:90]

    def hear(file, accepted=(), declined=()):
        chair.upload(file, "Name,Response", *(f"{n},Accepted" for n in accepted), *(f"{n},Declined" for n in declined))
        press(page, "Update the roster")

    with chair.on(2, 1) as page:
        chair.upload("PhD 2027.csv", "Name,Score,Chance", *(f"{p.name},{p.value},{p.probability}" for p in applicants))
        answer_search(page, 8, "Graduate admissions")
        expect(answer(page)).to_contain_text(re.compile(r"Make \d+ offers today\.\s*Ask for an answer by 15 April"))
        chair.read("plan")
        go_to(page, "Season")
        chair.read("first-day")
        press(page, "Mark as sent")
        expect(answer(page)).to_contain_text(re.compile(r"No offers today\.\s*Look again after .*decline.*, or on \d+"))
        first = names_out(page)

    with chair.on(3, 10) as page:
        go_to(page, "Season")
        expect(page.get_by_text("Wednesday 10 March 2027 · 36 days until 15 April")).to_be_visible()
        reply(page, first[0], "Accepted")
        expect(page.get_by_text(re.compile(r"to make.*Expect .* people for 8 seats"))).to_be_in_viewport()
        more(page, first[1], "Deferred", on=date(2027, 1, 20))
        expect(page.get_by_text(f"{first[1]} cannot have replied on 20 January 2027")).to_be_visible()
        chair.read("bad-date")
        page.keyboard.press("Escape")
        more(page, first[1], "Deferred", on=date(2027, 3, 4), Note="Back in 2028")
        more(page, first[2], "Leaning no")
        expect(page.get_by_text("On 4 March · deferred · Back in 2028")).to_be_attached()
        hear("March.csv", first[3:4], first[4:13])
        expect(answer(page)).to_contain_text(re.compile(r"make \d+ more offers today, to"))
        chair.read("replies")
        press(page, "Mark as sent")

    with chair.on(4, 14) as page:
        go_to(page, "Season")
        expect(page.get_by_text("Due tomorrow:")).to_be_visible()
        out = names_out(page)
        hear("April.csv", out[:3], out[3:])
        expect(answer(page)).to_contain_text("No later offer could be answered in time")
        chair.read("last-offers")
        press(page, "Mark as sent")
        go_to(page, "Offers")
        chair.read("offers")
        press(page, "Report for the dean")
        page.get_by_role("button", name="Rename or add").click()
        page.get_by_text("Add the log of offers and replies").click()
        page.get_by_role("button", name="Done").click()
        with page.expect_download() as download:
            page.get_by_role("button", name="Download the report").click()
        book = load_workbook(BytesIO(download.value.path().read_bytes()))
        assert (first[1], "Deferred") in [row[1:3] for row in book["Log"].values]
        assert not ROUND.search(" ".join(str(cell) for sheet in book for row in sheet.values for cell in row))

    with chair.on(4, 15) as page:
        go_to(page, "Season")
        out = names_out(page)
        hear("Last.csv", out[:3], out[3:])
        expect(answer(page)).to_contain_text("All 8 seats are filled. Make no more offers.")
        press(page, "Close the season")
        expect(answer(page)).to_contain_text("The season was closed on 15 April 2027, with 8 accepted for 8 seats.")
        expect(page.get_by_role("button", name="Download the history")).to_be_visible()
        chair.read("closed")


@taken_on("phone", "dark")
def test_a_faculty_search_prices_a_competing_deadline_and_then_meets_it(browser, new_page, tmp_path, width, theme):
    chair = Journey(new_page(viewport=WIDTHS[width], color_scheme=theme), tmp_path, f"faculty-by-date-{width}-{theme}")
    finalists = ["Ada Lim,1,", "Bo Renner,2,", "Cy Okoro,3,12 Feb", "Di Marsh,4,", "Ed Vance,5,"]

    with chair.on(2, 1) as page:
        chair.upload("Finalists.csv", "Name,Rank,Available until", *finalists)
        answer_search(page, 1, "Faculty search", "We cannot go over", about="5 in 10", closes=date(2027, 3, 31))
        expect(answer(page)).to_contain_text("Make 1 offer today")
        priced = "Cy Okoro can be asked only until 12 February, and would not be asked by then. Making that offer today"
        expect(page.get_by_text(re.compile(f"{priced} would cost .* hold back the offer to Ada Lim"))).to_be_visible()
        chair.read("plan")
        press(page, "Mark as sent")
        go_to(page, "Season")
        expect(answer(page)).to_contain_text("Look again after the next decline, or on 12 February")
        expect(page.get_by_text("Your rule of one offer a seat leaves no room for an offer today")).to_be_visible()
        chair.read("waiting")

    with chair.on(2, 11) as page:
        go_to(page, "Season")
        reply(page, "Ada Lim", "Declined")
        expect(answer(page)).to_contain_text("make 1 offer today, to Bo Renner")
        expect(page.get_by_text("Cy Okoro can be asked only until tomorrow")).to_be_visible()
        chair.read("about-to-be-lost")
        press(page, "Ask today")
        expect(answer(page)).to_contain_text("make 1 offer today, to Cy Okoro")
        press(page, "Mark as sent")

    with chair.on(2, 27) as page:
        go_to(page, "Season")
        expect(page.get_by_text("Overdue: Cy Okoro (due 25 February)")).to_be_visible()
        chair.read("overdue")
        reply(page, "Cy Okoro", "Accepted")
        expect(answer(page)).to_contain_text("The seat is filled. Make no more offers.")
        chair.read("filled")
