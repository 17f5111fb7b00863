"""Clicks that come while the server is busy with the last one."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import answer, answer_search, go_to, upload
from tests.roster.files import csv, replies

pytestmark = pytest.mark.slow


def test_replies_that_are_clicked_without_waiting_are_all_recorded(server, kept, page, tmp_path):
    rows = [f"Person {k:03},{9 - k / 100},{30 + k % 40}%,{'Pending' if k < 8 else ''}" for k in range(300)]
    (tmp_path / "many.csv").write_bytes(csv("Name,Score,Chance,Status", *rows))
    upload(visit(page, server), tmp_path / "many.csv")
    answer_search(page, 50)
    go_to(page, "Season")
    for k, pause in enumerate([0, 100, 250, 50, 400, 150, 700, 0]):
        group = page.get_by_role("radiogroup", name=f"Reply of Person {k:03}", exact=True)
        group.get_by_text(["Accepted", "Declined"][k % 2]).dispatch_event("click")
        page.wait_for_timeout(pause)
    wait_until_idle(page)
    expect(page.get_by_text("So far: 4 accepted and 4 declined or out.")).to_be_visible()
    assert replies(kept.load(kept.all()[0].id).scenario.roster)[:9] == "adadadado"


def test_a_click_while_a_file_is_being_read_does_not_discard_it(server, page, tmp_path):
    rows = (f"Person {k},{k % 97 / 10},Word {k % 5},{','.join(['some text'] * 12)}" for k in range(20_000))
    (tmp_path / "large.csv").write_bytes(csv(f"Name,Score,Stage,{','.join(f'Q{k}' for k in range(12))}", *rows))
    visit(page, server).get_by_test_id("stSidebar").locator("input[type=file]").set_input_files(tmp_path / "large.csv")
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "running")
    page.get_by_role("slider", name="Seats to fill").press("ArrowRight")
    expect(answer(page)).to_contain_text("20,000 without an offer")
