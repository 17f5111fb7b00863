"""A PhD season: from an admissions system's download, by area and within a limit on risk, to the dean's report."""

from dataclasses import replace
from io import BytesIO

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from recruit_core import Problem, solve
from recruit_core.scenario import make_plan
from recruit_core.scenario.workbook import open_scenario
from recruit_core.wording.offers.answer import say_proof_on_card
from tests.browser.driving import visit
from tests.browser.offers_page import (
    answer,
    answer_search,
    by_area,
    export,
    find,
    go_to,
    pick,
    press,
    reply,
    report,
    set_rounds,
    type_in_cell,
    upload,
)
from tests.browser.screens import WIDTHS, onlooker, taken_on
from tests.downloads import Applicant, applicants, download
from tests.scenario.workbooks import everything_in_workbook

pytestmark = pytest.mark.slow


def people_in(scenario):
    return {p.id: (p.name, round(p.value, 9), p.probability, p.reply.value) for p in scenario.roster.candidates}


def truth(people):
    return {p.id: (p.name, round(p.score, 9), 0.4, p.state) for p in people if p.ratings}


def best_utility(people, settings):
    """The solver on the true figures, with no file in between."""
    live = [person for person in people if person.ratings and person.state != "declined"]
    chances = [1.0 if person.state == "accepted" else 0.4 for person in live]
    out = [place for place, person in enumerate(live) if person.state != "open"]
    scores = [person.score for person in live]
    return solve(Problem(scores, chances, settings.target, settings.penalty, must=out, swing=0.25)).utility


@taken_on("laptop", "light")
def test_a_phd_season(server, new_page, tmp_path, width, theme):
    page = new_page(viewport=WIDTHS[width], color_scheme=theme)
    look, people, file = onlooker(page, f"phd-{width}-{theme}"), applicants(), tmp_path / "Admissions.xlsx"
    assert sum(len(person.rows()) for person in people) == 400
    file.write_bytes(download(people))
    upload(visit(page, server), file)
    expect(answer(page)).to_contain_text(
        "105 without an offer, 6 offers out, 3 accepted, 6 declined, 40 not yet scored"
    )
    look("questions")
    answer_search(page, 19, about="4 in 10")
    expect(answer(page)).to_contain_text("for 19 seats")
    pick(page, "Limit on going over", "No limit")
    look("one-batch")
    first = make_plan(open_scenario(export(page, tmp_path / "first.xlsx")))
    expect(answer(page)).to_contain_text(first.headline)
    assert people_in(first.scenario) == truth(people)
    assert abs(first.best.utility - best_utility(people, first.scenario.settings)) < 1e-9

    by_area(page)
    expect(page.get_by_text("The areas have 19 seats, the same as the total.")).to_be_visible()
    type_in_cell(page, page.locator(".st-key-more-settings").get_by_test_id("stDataFrame"), 2, "6")
    expect(page.get_by_text("The areas have 18 seats, and the total is 19.")).to_be_visible()
    pick(page, "Limit on going over", "10%")
    set_rounds(page, 2)
    expect(answer(page)).to_contain_text("It follows the committee's order")
    go_to(page, "Season")
    expect(page.get_by_role("row").filter(has_text="Next in line")).to_be_visible()
    look("season")

    press(page, "Mark round 1 as sent")
    go_to(page, "Offers")
    sent = open_scenario(export(page, tmp_path / "sent.xlsx"))
    states = {person.id: person.reply.value for person in sent.roster.candidates}
    new = [p for p in people if p.state == "open" and states.get(p.id) == "pending"]
    no, yes = (next(p for p in new if p.number % 3 == area) for area in (0, 1))
    for person, word in ((no, "Declined"), (yes, "Accepted")):
        find(page, person.name.lower())
        reply(page, person.name, word)
    find(page, "")
    look("replies")

    # The system has heard of neither reply. It knows of the others, of more reviews and of a late applicant.
    heard = {
        p.id: "accepted" if p.number % 3 and k % 2 else "declined" for k, p in enumerate(new) if p not in (no, yes)
    }
    later = [replace(p, ratings=(5, 4)) if p.number in (3, 7) else p for p in people]
    later = [Applicant(160, (5, 5)), *(replace(p, state=heard.get(p.id, p.state)) for p in reversed(later))]
    (newer := tmp_path / "Admissions, April.xlsx").write_bytes(download(later))
    upload(page, newer)
    expect(page.get_by_text("Now declined or out")).to_be_visible()
    look("update")
    press(page, "Update the roster")
    press(page, "Start round 2")
    expect(answer(page)).to_contain_text("Round 2 of 2")
    look("round-2")
    go_to(page, "Offers")
    saved = export(page, tmp_path / "round-2.xlsx")
    last, here = make_plan(open_scenario(saved)), {no.id: "declined", yes.id: "accepted"}
    expect(answer(page)).to_contain_text(f"{last.headline}{last.outlook} {say_proof_on_card(last)}")
    assert last.limit.allows(last.chosen.chance_over)
    assert people_in(last.scenario) == truth([replace(p, state=here.get(p.id, p.state)) for p in later])
    settings = last.scenario.settings
    assert (sum(dict(settings.area_seats).values()), settings.swing, settings.max_risk) == (18, 0.25, 0.1)
    offers = {row[0]: row[3] for row in load_workbook(saved)["Areas"].values if row[0] in dict(settings.area_seats)}
    assert max(offers, key=offers.get) == "Theory"

    printed = report(page).path().read_bytes()
    look("report", whole=False)
    cells = {cell for sheet in load_workbook(BytesIO(printed)) for row in sheet.values for cell in row}
    assert {yes.name, *last.names(last.new_offers)} <= cells
    assert no.name.lower() not in everything_in_workbook(printed)
