"""Sentences that a chair can use: the names of steps, scores, sums of chances, and notices."""

import re
from dataclasses import replace
from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core import read_roster
from recruit_core.analysis import read_history
from recruit_core.roster import Reply
from recruit_core.roster.display import as_read
from recruit_core.roster.editing import with_columns, with_edits, with_new_column, with_rules
from recruit_core.roster.excerpt import excerpt
from recruit_core.roster.figures import with_figures
from recruit_core.roster.samples import HISTORY_SAMPLE
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.budget.planning import make_budget_plan
from recruit_core.scenario.model import following, with_budget, with_screening
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.workbook import export_report, export_workbook, open_scenario
from recruit_core.ui.tables import of_people
from recruit_core.wording.budget import state_details
from recruit_core.wording.offers.answer import say_three_chances
from recruit_core.wording.offers.assumptions import summarise_folded_settings
from recruit_core.wording.offers.waitlist import say_steps
from recruit_core.wording.undo import name_step
from tests.roster.files import csv
from tests.scenario.ranked import cells_of, finalists, memo

FOUR = ["Ada", "Bo", "Cy", "Di"]


def search(*statuses):
    rows = zip(FOUR, (9.333333, 8.333333, 7, 6), statuses or [""] * 4, strict=True)
    lines = (f"{name},{score},50%,{status}" for name, score, status in rows)
    return as_new_plan(Scenario.for_roster(read_roster(csv("Name,Score,Chance,Status", *lines)), 2))


def edited(edit):
    return lambda now: following(now, edit(now.roster))


def sent(now):
    return now.with_offers_sent(FOUR)


def in_rounds(now):
    return now.with_settings(rounds=2)


@pytest.mark.parametrize(
    ("steps", "label"),
    [
        ([sent], "sending 4 offers"),
        ([in_rounds, sent], "sending 4 offers"),
        ([lambda now: now.with_offers_sent(["Bo"])], "sending Bo's offer"),
        ([sent, lambda now: now.with_reply("Ada", "accepted")], "Ada's reply"),
        ([sent, lambda now: now.with_statuses({"Cy": Reply.OPEN})], "taking back Cy's offer"),
        ([sent, lambda now: now.with_statuses(dict.fromkeys(FOUR, Reply.DECLINED))], "recording 4 replies"),
        ([in_rounds, sent, Scenario.with_next_round], "starting round 2"),
        ([in_rounds, sent, lambda now: now.with_settings(round_sent=False)], "reopening round 1"),
        ([lambda now: now.with_settings(must=("Di",))], "pinning Di in"),
        ([lambda now: now.with_settings(never=("Di",)), lambda now: now.with_settings(never=())], "unpinning Di"),
        ([lambda now: now.with_settings(target=3)], "changing “Seats”"),
        ([lambda now: with_budget(now, amount=5)], "changing “Budget”"),
        ([lambda now: with_budget(now, amount=5), lambda now: with_budget(now, amount=None)], "removing the budget"),
        ([lambda now: with_screening(now, log=(("Bo", 3.0),))], "sounding out Bo"),
        ([edited(lambda roster: with_figures(roster, {"cost": "5"}, {}))], "entering 4 costs"),
        ([edited(lambda roster: with_figures(roster, {"effort": "5"}, {}))], "entering your guesses"),
        ([edited(lambda roster: with_edits(roster, {}, removed={1}))], "removing Bo"),
        ([edited(lambda roster: with_new_column(roster, "Notes"))], "adding a column"),
        ([edited(lambda roster: with_columns(roster, {"status": []}))], "choosing the columns"),
        ([edited(lambda roster: with_rules(roster, default_chance=0.3))], "setting the usual chance"),
        ([lambda now: replace(now, name="Cautious")], "naming the plan"),
    ],
)
def test_a_step_is_named_by_what_the_chair_did(steps, label):
    after = search()
    for step in steps:
        before, after = after, step(after)
    assert name_step(before, after) == label


def test_explaining_a_status_word_is_not_called_sending_offers():
    before = search("Stage 2", "Stage 2", "Stage 2", "")
    after = following(before, with_rules(before.roster, status_words={"Stage 2": "pending"}))
    assert (len(after.replied(Reply.PENDING)), name_step(before, after)) == (3, "your answer about the file")


def about_statuses(roster):
    return [notice for notice in roster.notices if notice.startswith("Status words")]


def test_no_notice_explains_the_words_that_the_app_wrote():
    scenario = sent(search()).with_reply("Ada", "accepted")
    rosters = [scenario.roster, open_scenario(export_workbook(scenario)).roster, excerpt(scenario.roster, [], "")]
    assert [about_statuses(roster) for roster in (*rosters, read_history(HISTORY_SAMPLE))] == [[]] * 4


def test_the_files_own_status_words_are_still_explained():
    roster = search("Rejected", "Pending", "", "").with_reply("Cy", "accepted").roster
    assert "Accepted" in roster.table.column(3)
    assert about_statuses(roster) == [
        'Status words were read as follows: "Pending" as pending (offer made, no answer); "Rejected" as out.'
    ]


def test_a_score_is_shown_short_and_kept_whole():
    plan = make_plan(search())
    assert list(of_people(plan, [1])["Score"]) == [8.3]
    assert as_read(plan.scenario.roster)["Score"] == [9.3, 8.3, 7, 6]
    report = load_workbook(BytesIO(export_report(plan.scenario, plan, columns=["Score"]))).active
    [cell] = [cell for row in report for cell in row if cell.value == 8.333333]
    assert cell.number_format == "#,##0.00"


@pytest.mark.parametrize("seats", [1, 2, 3, 4])
def test_the_chances_on_a_page_add_up_to_a_hundred(seats):
    plan = make_plan(replace(finalists(seats), compare=False))
    three = say_three_chances(plan.problem, plan.chosen)
    steps = " ".join(step[-1] for step in say_steps(plan, call_list(plan)))
    for said in (three, steps):
        assert sum(map(int, re.findall(r"(?<!under )\b(\d+)%", said))) == 100
    assert f"{plan.chosen.chance_over:.0%} of going over" in three


def test_two_posts_are_told_in_people_and_chances():
    scenario = search().with_settings(must=tuple(FOUR), swing=0.0)
    plan = make_plan(scenario)
    assert (
        plan.outlook
        == "Expect 2 acceptances for 2 seats, with a 31% chance of going over. Most likely 1 to 3 (88% chance)."
    )
    written = memo(scenario) + cells_of(export_workbook(scenario.with_settings(swing=0.25)))
    assert "We expect to end with 2 people" in written
    assert "of ten" not in written


def test_a_range_that_holds_every_outcome_is_left_out():
    plan = make_plan(search().with_settings(max_offers=2))
    assert plan.outlook == "Expect 1 acceptance for 2 seats, with no chance of going over."


def test_waiting_is_told_in_people_lost():
    said = summarise_folded_settings(search().with_settings(rounds=2, fade=0.05))
    assert "5% of those who are kept waiting are lost each round" in said


def test_what_the_order_costs_within_a_budget_is_told_in_people():
    scenario = with_budget(finalists(Cost=[1] * 7), amount=2)
    # The first two have chances of 30% and 25%, and numbers 3 and 5 of 80% and 90%.
    assert state_details(make_budget_plan(scenario)).endswith("the same budget could bring 1.7 acceptances.")
