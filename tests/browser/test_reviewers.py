"""450 applicants with three marks each from 14 uneven reviewers, from the upload to a plan with no tie left."""

from io import BytesIO

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import answer, answer_search, pick, press, report, type_in_cell, upload
from tests.browser.screens import WIDTHS, onlooker, taken_on
from tests.reviewers.pools import simulate
from tests.servers import desktop_server

pytestmark = pytest.mark.slow


@taken_on("laptop", "light")
def test_seven_actions_give_a_corrected_plan_with_the_tie_broken(browser, new_page, tmp_path, width, theme):
    page = new_page(viewport=WIDTHS[width], color_scheme=theme)
    look = onlooker(page, f"reviewers-{width}-{theme}")
    main = page.get_by_test_id("stMain")
    file = tmp_path / "applicants.csv"
    file.write_bytes(simulate().file("pairs"))
    with desktop_server(tmp_path) as url:
        upload(visit(page, url), file)
        # Five actions: the kind of search, the seats, going over, the past yield, and the button.
        answer_search(page, 22, "Graduate admissions", about="4 in 10")
        expect(main).to_contain_text("A tie for the committee to break: 38 people have the same score")
        look("tied")
        page.get_by_text("Correct for harsh and lenient reviewers").click()
        expect(main).to_contain_text("Too close to call")
        wait_until_idle(page)
        pick(page, "Break ties by", "GPA")
        expect(main).to_contain_text("whose scores are tied or close go by “GPA”, highest first.")
        expect(answer(page)).to_contain_text("It follows the committee's order.")
        look("settled")

    with desktop_server(tmp_path) as url:
        visit(page, url)
        expect(main).to_contain_text("go by “GPA”, highest first.")
        press(page, "At the line: see who is tied, and put them in order")
        editor = page.locator(".st-key-close-calls").get_by_test_id("stDataFrame")
        type_in_cell(page, editor, 0, "99")
        look("by-hand")
        press(page, "Use this order")
        expect(main).to_contain_text("go in the order that you gave.")
        sheet = load_workbook(BytesIO(report(page).path().read_bytes()))["Report"]
        said = " ".join(str(cell) for row in sheet.iter_rows(values_only=True) for cell in row if cell)
        assert "The scores are corrected for harsh and lenient reviewers" in said
        assert "The committee's order is kept" in said
        page.keyboard.press("Escape")
        press(page, "See the reviewers, and who moves")
        expect(main).to_contain_text("Of 14 reviewers, Novak is the most lenient, and Lund the harshest.")
        look("leans")
