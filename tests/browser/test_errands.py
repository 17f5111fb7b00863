"""Shorter errands in a real browser, beside the two whole journeys."""

import re

import numpy as np
import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from recruit_core.analysis.generator import random_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.workbook import open_scenario
from tests.browser.driving import PHONE, visit, wait_until_idle
from tests.browser.offers_page import (
    answer,
    answer_search,
    click_first_row,
    edit_cell,
    export,
    go_to,
    open_settings,
    pick,
    press,
    set_seats,
    upload,
)
from tests.browser.sharing import create_link
from tests.roster.files import xlsx


def messy_roster(path):
    """Forty people under a title, with reviewers, words for chances, a total and one chance left open."""
    scores, chances = random_roster(np.random.default_rng(4), 40, "negative")
    rows = [
        [
            None,
            f"{k:03}",
            "Person",
            f"No{k}",
            round(5 + 5 * x, 1),
            round(5 + 5 * x),
            ("low", "50%", "High")[int(3 * p - 1e-9)],
        ]
        for k, (x, p) in enumerate(zip(scores, chances, strict=True))
    ]
    rows[5][-1] = "TBD"
    header = [None, "Applicant ID", "First name", "Last name", "Reviewer 1", "Reviewer 2", "Yield"]
    path.write_bytes(xlsx([["Search of 2027"], [], header, *rows, [], [None, "Average", None, None, 7.5, 7.5]]))
    return path


def drawn_chart(page):
    chart = page.get_by_test_id("stVegaLiteChart").first
    expect(chart.locator("g.mark-rect path").first).to_be_attached()
    return chart.locator("g.mark-rect").first.inner_html()


@pytest.mark.slow
def test_a_messy_roster_is_mended_planned_exported_and_shared(server, page, new_page, tmp_path):
    upload(visit(page, server), messy_roster(tmp_path / "search.xlsx"))
    expect(page.get_by_text(re.compile('G9 .Yield. holds "TBD"'))).to_be_visible()
    page.get_by_role("link", name="Mend it on the Roster page").click()
    edit_cell(page, right=7, text="40%")
    press(page, "Apply changes")
    expect(answer(page)).to_contain_text("40 candidates were read")

    go_to(page, "Offers")
    answer_search(page, 7)
    before = drawn_chart(page)
    set_seats(page, 4)
    expect(answer(page)).to_contain_text(re.compile("for 4 seats.*It follows the committee's order"))
    assert drawn_chart(page) != before
    saved = export(page, tmp_path / "offers.xlsx")
    plan = make_plan(open_scenario(saved))
    assert plan.problem.probabilities[5] == 0.4
    assert [cell.value for cell in load_workbook(saved)["Offers"]["B"][1:]] == plan.ids(plan.new_offers)
    expect(answer(page)).to_contain_text(plan.outlook)
    expect(answer(visit(new_page(), create_link(page)))).to_contain_text(plan.outlook)


@pytest.mark.slow
def test_a_phd_round_is_planned_by_its_risk(server, page, tmp_path):
    scores, chances = random_roster(np.random.default_rng(0), 1500, "negative")
    rows = (f"P{k},{100 * x:.1f},{p:.2f}" for k, (x, p) in enumerate(zip(scores, chances, strict=True)))
    (tmp_path / "phd.csv").write_text("\n".join(["ID,Score,Probability", *rows]))
    upload(visit(page, server), tmp_path / "phd.csv")
    answer_search(page, 50)
    open_settings(page, "Pins, limits and exact numbers")
    page.get_by_label("Seats, exactly").fill("60")
    page.get_by_label("Seats, exactly").press("Enter")
    expect(answer(page)).to_contain_text("for 60 seats")
    open_settings(page, "What hurts, and good and bad years")
    page.get_by_role("button", name="Use past counts").click()
    page.get_by_role("spinbutton", name="Last year: offers made").fill("120")
    page.get_by_role("spinbutton", name="Last year: accepted").fill("42")
    page.get_by_role("button", name="Use these counts").click()
    expect(page.get_by_text("42 of 120 is a yield of about 35%")).to_be_visible()
    page.keyboard.press("Escape")
    wait_until_idle(page)
    pick(page, "Limit on going over", "20%")
    expect(answer(page)).to_contain_text(re.compile("(19|20)% chance of going over.*the committee's order"))
    press(page, "Show the best slate")
    expect(answer(page)).to_contain_text(re.compile("(19|20)% chance of going over.*within your limit of 20%"))
    go_to(page, "What if")
    press(page, "Limit the risk")
    page.get_by_role("slider", name="The most chance of going over").press("PageDown")
    expect(answer(page)).to_contain_text("With a limit of 14%")
    press(page, "Use this limit on the Offers page")
    expect(answer(page)).to_contain_text(re.compile("for 60 seats, with a (13|14)% chance of going over"))
    plan = make_plan(open_scenario(export(page, tmp_path / "offers.xlsx")))
    assert plan.problem.swing == 0.285
    assert 0.13 < plan.chosen.chance_over <= 0.14


@pytest.mark.slow
def test_the_first_screen_holds_the_answer_and_the_controls_keep_up(server, page):
    first = [answer(visit(page, server)), page.get_by_test_id("stVegaLiteChart").first]
    for part in [*first, page.get_by_test_id("stDataFrame").first, *page.get_by_test_id("stSlider").all()]:
        expect(part).to_be_in_viewport(ratio=1)

    press(page, "See who is in which slate, or tick your own")
    click_first_row(page.locator(".st-key-matrix").get_by_test_id("stDataFrame"), 35)
    expect(answer(page)).to_contain_text(re.compile("Make 8 offers.*The best slate scores"))
    wait_until_idle(page)
    press(page, "Undo choosing another slate")
    expect(answer(page)).not_to_contain_text("The best slate scores")

    open_settings(page, "Pins, limits and exact numbers")
    box = page.get_by_role("spinbutton", name="Most offers allowed")
    for typed, headline in (("3", "Make 3 offers."), ("", make_plan(as_new_plan(Scenario.for_sample())).headline)):
        box.fill(typed)
        box.press("Enter")
        expect(answer(page)).to_contain_text(headline)
        wait_until_idle(page)

    set_seats(page, 5)
    expect(page.get_by_role("slider", name="Seats to fill")).to_be_focused()
    go_to(page, "What if")
    press(page, "Change the settings")
    set_seats(page, 6)
    go_to(page, "Offers")
    expect(page.get_by_role("slider", name="Seats to fill")).to_have_value("6")
    expect(answer(page)).to_contain_text("for 6 seats")


def test_on_a_phone_the_names_come_straight_after_the_answer_and_stay_text(server, new_page, tmp_path):
    page = visit(new_page(viewport=PHONE, color_scheme="dark"), server)
    expect(answer(page)).to_be_in_viewport(ratio=1)
    expect(page.get_by_test_id("stDataFrame").first).to_be_in_viewport(ratio=1)
    name = "![x](x.png) **bold** <b>"
    (tmp_path / "odd.csv").write_text(f"Name,Score,Prob. accept,Status\n{name},4,0.9,\nBen,3,0.5,accepted")
    upload(page, tmp_path / "odd.csv")
    answer_search(page, 2)
    expect(answer(page)).to_contain_text(name)
    press(page, "Mark as sent")
    expect(page.get_by_test_id("stMain").locator("img")).to_have_count(0)
    go_to(page, "Season")
    expect(page.locator(".st-key-reply-rows")).to_contain_text(name)
    expect(page.get_by_test_id("stMain").locator("img")).to_have_count(0)
