"""From an admissions system's download to a plan, and on to next week's download."""

from dataclasses import replace

from playwright.sync_api import expect

from recruit_core import Problem, solve
from recruit_core.scenario import make_plan
from recruit_core.scenario.workbook import open_scenario
from tests.browser.driving import visit
from tests.browser.offers_page import answer, export, pick, press, set_seats, upload
from tests.downloads import Applicant, applicants, download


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
    return solve(
        Problem(scores, chances, target=settings.target, penalty=settings.penalty, must=out, swing=0.25)
    ).utility


def test_a_download_becomes_a_right_plan_in_two_actions_and_the_next_keeps_every_reply(server, page, tmp_path):
    people, file = applicants(), tmp_path / "query.xlsx"
    assert sum(len(person.rows()) for person in people) == 400
    file.write_bytes(download(people))
    upload(visit(page, server), file)
    expect(answer(page)).to_contain_text("105 open, 6 offers out, 3 accepted, 6 declined, 40 not yet scored")
    press(page, "4 in 10")
    expect(page.get_by_text("is only a guess")).to_be_visible()
    set_seats(page, 19)
    expect(answer(page)).to_contain_text("for 19 seats")
    expect(page.get_by_text("is only a guess")).to_be_hidden()
    first = make_plan(open_scenario(export(page, tmp_path / "first.xlsx")))
    expect(answer(page)).to_contain_text(first.headline)
    assert people_in(first.scenario) == truth(people)
    assert abs(first.best.utility - best_utility(people, first.scenario.settings)) < 1e-9

    press(page, "Mark as sent")
    press(page, "Replies so far")
    no, yes, other = first.ids(first.new_offers)[:3]
    by_id = {person.id: person for person in people}
    pick(page, "Declined or withdrawn", by_id[no].name)
    pick(page, "Accepted", by_id[yes].name)

    # The system has heard of none of that. It knows of one more reply, more reviews and a late applicant.
    later = [replace(p, state="declined") if p.id == other else p for p in people]
    later = [replace(p, ratings=(5, 4)) if p.number in (3, 7) else p for p in later]
    later = [Applicant(160, (5, 5)), *reversed(later)]
    file.write_bytes(download(later))
    with page.expect_file_chooser() as chooser:
        page.get_by_test_id("stFileUploaderDropzone").get_by_role("button").last.click()
    chooser.value.set_files(file)
    expect(page.get_by_text(f"Now declined or out (1): {by_id[other].name}.")).to_be_visible()
    press(page, "Update the roster")
    said = dict.fromkeys(first.ids(first.new_offers), "pending") | {no: "declined", yes: "accepted", other: "declined"}
    now = [replace(person, state=said.get(person.id, person.state)) for person in later]
    second = make_plan(open_scenario(export(page, tmp_path / "second.xlsx")))
    expect(answer(page)).to_contain_text(second.headline)
    assert people_in(second.scenario) == truth(now)
    assert second.scenario.settings == replace(first.scenario.settings, sent_in=((no, 1),))
    assert abs(second.best.utility - best_utility(now, first.scenario.settings)) < 1e-9
