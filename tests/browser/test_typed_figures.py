"""A roster without costs gets them on the Budget page: one for everyone, and one person's own in the table."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import visit
from tests.browser.offers_page import answer, answer_search, go_to, press, type_in_cell, upload

pytestmark = pytest.mark.slow


def test_a_refused_figure_loses_nothing_and_the_table_goes_by_rank(server, new_page, tmp_path):
    file = tmp_path / "plain.csv"
    file.write_text("Name,Score,Probability\nCy,7,50%\nAda,9,40%\nBo,8,50%\n")
    page = visit(new_page(), server)
    upload(page, file)
    answer_search(page, 2)
    go_to(page, "Budget")
    type_in_cell(page, page.get_by_test_id("stDataFrame"), 1, "80k")
    for typed in ("lots", "50k"):
        page.get_by_label("Cost for everyone").fill(typed)
        press(page, "Use these figures")
    # Ada and Bo, since Cy would take the sum past the budget that is suggested.
    expect(answer(page)).to_contain_text("the offers cost 130,000 of 150,000")
