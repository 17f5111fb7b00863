"""The PhD sample through two rounds, with seats by area, a swing and a limit on risk, in a real browser."""

from io import BytesIO

from openpyxl import load_workbook
from playwright.sync_api import expect

from recruit_core import Reply
from recruit_core.scenario.workbook import open_scenario
from tests.browser.driving import visit
from tests.browser.offers_page import (
    answer,
    by_area,
    export,
    open_sample,
    pick,
    press,
    set_slider,
    type_in_cell,
    upload,
)

SEATS = {"Graphics": 3, "Machine learning": 5, "Robotics": 5, "Security": 6, "Systems": 5, "Theory": 5}


def test_two_rounds_by_area_and_the_export_reopens_to_the_same_plan(server, kept, page, new_page, tmp_path):
    visit(page, server)
    open_sample(page, "PhD round")
    by_area(page)
    expect(page.get_by_text("The areas have 30 seats, the same as the total.")).to_be_visible()
    type_in_cell(page, page.locator(".st-key-area-seats-box").get_by_test_id("stDataFrame"), 2, "3")
    expect(page.get_by_text("The areas have 29 seats, and the total is 30.")).to_be_visible()
    pick(page, "Keep the chance of going over below", "10%")
    set_slider(page, "Rounds of offers", 2)
    expect(answer(page)).to_contain_text("within your limit of 10%")
    expect(page.get_by_text("Planning the areas together gains")).to_be_visible()
    expect(page.get_by_role("row").filter(has_text="Next in line")).to_be_visible()

    press(page, "Mark round 1 as sent")
    sent = open_scenario(export(page, tmp_path / "sent.xlsx"))
    pending = [person for person in sent.roster.candidates if person.reply is Reply.PENDING]
    # The replies are typed into the workbook, as a chair with fifty of them would.
    heard = {
        p.id: Reply.ACCEPTED if k % 3 == 0 and p.area != "Theory" else Reply.DECLINED for k, p in enumerate(pending)
    }
    (replied := tmp_path / "replied.xlsx").write_bytes(with_replies(tmp_path / "sent.xlsx", heard))
    upload(page, replied)
    press(page, "Start round 2")
    expect(answer(page)).to_contain_text("Round 2 of 2")
    said, saved = answer(page).inner_text(), export(page, tmp_path / "round-2.xlsx")
    settings = open_scenario(saved).settings
    assert (dict(settings.area_seats), settings.swing, settings.max_risk) == (SEATS, 0.25, 0.1)
    offers = {row[0]: row[3] for row in load_workbook(saved)["Areas"].values if row[0] in SEATS}
    assert max(offers, key=offers.get) == "Theory"

    page.close()
    kept.erase()
    later = new_page()
    visit(later, server)
    upload(later, saved)
    expect(answer(later)).to_have_text(said, use_inner_text=True)


def with_replies(path, heard):
    book = load_workbook(path)
    header, *rows = book["Roster"].iter_rows()
    status = [cell.value for cell in header].index("Status")
    for row in rows:
        if row[0].value in heard:
            row[status].value = heard[row[0].value].word
    book.save(file := BytesIO())
    return file.getvalue()
