"""A faculty search through three rounds, in a real browser."""

import re

from playwright.sync_api import expect

from recruit_core import Reply
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.season.moving import in_round, mark_sent, offer_rounds
from recruit_core.scenario.workbook import open_scenario
from tests.browser.driving import visit
from tests.browser.offers_page import answer, export, go_to, pick, press, set_slider
from tests.browser.sharing import create_link

LISTS = {Reply.ACCEPTED: "Accepted", Reply.DECLINED: "Declined or withdrawn"}


def send_and_hear(page, scenario, replies):
    """Send the round that the page advises, record these replies to its first offers, and start the next."""
    plan, number = make_plan(scenario), scenario.settings.current_round
    expect(answer(page)).to_contain_text(f"{plan.headline}{plan.outlook}")
    press(page, f"Mark round {number} as sent")
    expect(answer(page)).to_contain_text(f"Round {number} of 3 is sent")
    heard = dict(zip(plan.new_offers, replies, strict=False))
    for index, reply in heard.items():
        pick(page, LISTS[reply], plan.names([index])[0])
    press(page, f"Start round {number + 1}")
    said = {scenario.roster.ids[index]: reply for index, reply in heard.items()}
    return in_round(mark_sent(scenario, plan.ids(plan.new_offers)).with_statuses(said), number + 1)


def test_a_season_of_three_rounds(server, page, new_page, tmp_path):
    visit(page, server)
    expect(page.get_by_text(re.compile(r"A second round would add about 5\.\d points"))).to_be_visible()
    set_slider(page, "Rounds of offers", 3)
    press(page, "Faculty search: we set the deadlines")
    expect(page.get_by_role("row").filter(has_text="2 have accepted")).to_contain_text("Make 2 more offers")
    go_to(page, "What if")
    expect(answer(page)).to_contain_text("is first on the waitlist; asking now would cost")
    go_to(page, "Offers")

    press(page, "Replies so far")
    scenario = Scenario.for_sample().with_settings(rounds=3, fade=0.1, swing=0.25)
    scenario = send_and_hear(page, scenario, [Reply.ACCEPTED, *[Reply.DECLINED] * 3])
    scenario = send_and_hear(page, scenario, [Reply.DECLINED])
    withdrawn = page.get_by_role("combobox", name="An acceptance was withdrawn by")
    withdrawn.click()
    withdrawn.fill("Uma")
    page.get_by_role("option", name="Uma Rushwater").click()
    press(page, "Free the seat")
    scenario = scenario.with_statuses({"F01": Reply.DECLINED})
    last = make_plan(scenario)
    assert last.new_offers
    expect(answer(page)).to_contain_text(f"{last.headline}This is the last round.")

    reopened = open_scenario(export(page, tmp_path / "season.xlsx"))
    assert make_plan(reopened).answer == last.answer
    assert set(offer_rounds(reopened).values()) == {1, 2}
    expect(answer(visit(new_page(), create_link(page)))).to_contain_text(last.outlook)
