"""A faculty search: from the committee's own sheet, through screening, a budget and three rounds, to the dean."""

import re
from io import BytesIO

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from recruit_core import Reply
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.workbook import open_scenario
from recruit_core.wording.offers.answer import REPLY_WORDS
from tests.browser.driving import visit, wait_until_idle
from tests.browser.offers_page import (
    answer,
    answer_search,
    export,
    go_to,
    open_settings,
    pick,
    press,
    reply,
    report,
    set_rounds,
    upload,
)
from tests.browser.screens import WIDTHS, onlooker, taken_on
from tests.downloads import committee_sheet
from tests.scenario.rosters import rounds_of

pytestmark = pytest.mark.slow


def send_and_hear(page, scenario, replies, look):
    """Send the round that the page advises, record these replies to its first offers, and start the next."""
    plan, number = make_plan(scenario), scenario.settings.current_round
    expect(answer(page)).to_contain_text(f"{plan.headline}{plan.outlook}")
    look(f"round-{number}")
    press(page, f"Mark round {number} as sent")
    expect(answer(page)).to_contain_text(f"Round {number} of 3 is sent")
    heard = dict(zip(plan.new_offers, replies, strict=False))
    for index, said in heard.items():
        reply(page, plan.names([index])[0], REPLY_WORDS[said])
    look(f"replies-{number}")
    press(page, f"Start round {number + 1}")
    by_id = {scenario.roster.ids[index]: said for index, said in heard.items()}
    return (
        scenario.with_offers_sent(plan.ids(plan.new_offers))
        .with_statuses(by_id)
        .with_settings(current_round=number + 1)
    )


@taken_on("phone", "dark")
def test_a_faculty_search(server, new_page, tmp_path, width, theme):
    page = new_page(viewport=WIDTHS[width], color_scheme=theme)
    look, truth = onlooker(page, f"faculty-{width}-{theme}"), Scenario.for_sample().roster.candidates
    (file := tmp_path / "Search committee.xlsx").write_bytes(committee_sheet(truth))
    upload(visit(page, server), file)
    look("uploaded")
    answer_search(page, 4)
    pick(page, "Limit on going over", "No limit")
    open_settings(page, "Timing")
    expect(page.get_by_text(re.compile(r"A second round would fill every seat \d\d% of the time"))).to_be_visible()
    first = make_plan(open_scenario(export(page, tmp_path / "first.xlsx")))
    read = [(p.name, round(p.value, 9), p.probability, p.cost) for p in first.scenario.roster.candidates]
    assert read == [(p.name, p.value, p.probability, p.cost) for p in truth]
    expect(answer(page)).to_contain_text(first.headline)

    go_to(page, "Screening")
    (asked,) = (index for index in first.new_offers if truth[index].name in answer(page).locator("h2").inner_text())
    page.get_by_role("textbox", name="What did you learn?").fill("222.222k")
    press(page, "Record")
    look("screening")
    press(page, "Update the roster's costs")

    go_to(page, "Budget")
    page.get_by_role("textbox", name="Budget, exactly").fill("1.2M")
    page.get_by_role("textbox", name="Budget, exactly").press("Enter")
    expect(answer(page)).to_contain_text(re.compile("of 1,200,000.*chance of going over"))
    wait_until_idle(page)
    look("budget")
    offers = list(load_workbook(export(page, tmp_path / "budget.xlsx"))["Offers"].values)
    assert 0 < sum(row[offers[0].index("Startup package")] for row in offers[1:]) <= 1_200_000
    go_to(page, "Offers")
    expect(answer(page)).to_contain_text(re.compile(f"Make {len(offers) - 1} offers.*the committee's order"))
    expect(page.get_by_text("within your budget of 1,200,000")).to_be_visible()
    look("within-budget")

    set_rounds(page, 3)
    press(page, "Faculty search: we set the deadlines")
    scenario = open_scenario(export(page, tmp_path / "planned.xlsx"))
    go_to(page, "Season")
    expect(page.get_by_role("row").filter(has_text="2 have accepted")).to_contain_text("Make 1 more offer")
    assert scenario.roster.candidates[asked].cost == 222_222
    go_to(page, "What if")
    expect(answer(page)).to_contain_text("is first on the waitlist because")
    look("why")
    go_to(page, "Offers")

    scenario = send_and_hear(page, scenario, [Reply.ACCEPTED, *[Reply.DECLINED] * 3], look)
    scenario = send_and_hear(page, scenario, [Reply.DECLINED], look)
    reply(page, "Uma Rushwater", "Declined")
    last = make_plan(scenario.with_statuses({scenario.roster.ids[0]: Reply.DECLINED}))
    assert last.new_offers
    expect(answer(page)).to_contain_text(f"{last.headline}This is the last round.")
    look("round-3")
    go_to(page, "Offers")
    reopened = open_scenario(export(page, tmp_path / "season.xlsx"))
    assert make_plan(reopened).answer == last.answer
    assert set(rounds_of(reopened).values()) == {1, 2}

    printed = load_workbook(BytesIO(report(page).path().read_bytes()))
    look("report", whole=False)
    cells = {cell for sheet in printed for row in sheet.values for cell in row}
    assert cells & {person.name for person in truth} == set(last.names(last.chosen.selected))
