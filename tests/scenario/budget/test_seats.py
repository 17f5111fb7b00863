"""The budget plan that keeps to the seats."""

from dataclasses import replace
from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core import NotApplicable, Reply, read_roster
from recruit_core.reports.budget import budget_report, export_budget
from recruit_core.scenario import OWN, Scenario, make_plan
from recruit_core.scenario.budget.planning import hand_over, make_budget_plan, try_other_budgets
from recruit_core.scenario.model import with_budget
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.offers.planning import batch_plan
from recruit_core.scenario.workbook import open_scenario
from recruit_core.wording import budget as words
from recruit_core.wording.money import compare_with_budget, describe_more_money
from tests.scenario.budget.test_plan import more_money, scenario_of


def seated(amount=500.0, **settings):
    """Ada, Ben, Cy and Dee bring 3, 5, 4 and 1, and cost 100, 400, 300 and 150. Only Cy is sure to accept."""
    return scenario_of(amount=amount, within_seats=True).with_settings(**{"target": 1, "penalty": 8.0} | settings)


def names(scenario):
    plan = make_budget_plan(scenario)
    return [scenario.roster.names[index] for index in plan.chosen.selected]


def test_two_and_a_half_million_does_not_overfill_the_faculty_sample():
    scenario = with_budget(replace(as_new_plan(Scenario.for_sample()), method="best"), amount=2.5e6, limits_plan=False)
    plan = make_budget_plan(scenario)
    assert plan.acceptances(plan.best).expected_size < 4
    assert plan.chosen.selected == make_plan(scenario).chosen.selected
    assert more_money(plan) == "More money would change nothing: these offers need only 1,940,000."
    by_money = make_budget_plan(with_budget(scenario, within_seats=False), "greedy")
    assert words.warn_of_seats(by_money) == "Money alone decides here, with a 98% chance of going over the 4 seats."


@pytest.mark.parametrize(
    "settings",
    [{"max_risk": 0.2}, {"loss": "L2", "swing": 0.3}, {"area_seats": (("X", 1),)}, {"rounds": 3, "one_per_seat": True}],
    ids=str,
)
def test_with_ample_money_it_is_the_single_batch_of_the_offers_page(settings):
    scenario = seated(950.0, target=2, **settings)
    assert make_budget_plan(scenario).chosen.selected == batch_plan(scenario).best.selected


def test_the_answer_has_the_risk_beside_the_cost():
    plan = make_budget_plan(seated())
    assert f"{words.state_headline(plan)} {words.state_details(plan)}" == (
        "Make 2 offers. The offers commit 500 of 500, with a 25% chance of going over the 1 seat. Expect 1 "
        "acceptance, and to spend 250. No other list within the budget is worth more."
    )
    unproven = replace(plan, solved={"best": replace(plan.chosen, proven_optimal=False, upper_bound=6.101)})
    assert words.state_details(unproven).endswith("can beat it by more than 0.11 points (1.3% of its value).")


@pytest.mark.parametrize(
    ("amount", "settings", "chosen"),
    [
        (450.0, {}, ["Ben"]),
        (450.0, {"target": 2}, ["Ada", "Cy"]),
        (450.0, {"target": 2, "max_offers": 1}, ["Ben"]),
        (450.0, {"target": 2, "must": ("d",)}, ["Cy", "Dee"]),
        (450.0, {"never": ("b",)}, ["Cy"]),
        (450.0, {"max_risk": 0.5}, ["Ada", "Cy"]),
        (450.0, {"max_risk": 0.3}, ["Ben"]),
        (450.0, {"target": 2, "area_seats": (("Y", 0),)}, ["Ben"]),
    ],
)
def test_every_setting_of_the_offers_holds(amount, settings, chosen):
    assert names(seated(amount, **settings)) == chosen


def test_replies_take_seats_and_money_and_a_decline_frees_both():
    scenario = seated(target=2)
    assert names(scenario.with_statuses({"c": Reply.ACCEPTED, "d": Reply.PENDING})) == ["Cy", "Dee"]
    assert names(scenario.with_statuses({"c": Reply.ACCEPTED, "d": Reply.DECLINED})) == ["Ada", "Cy"]
    plan = make_budget_plan(seated(950.0, penalty=20.0).with_statuses({"d": Reply.ACCEPTED}))
    assert plan.chosen.selected == (3,)
    assert "counting those who have accepted or are pending, commit 150 of 950" in words.state_details(plan)


def test_a_limit_on_risk_that_is_broken_already_adds_nobody():
    plan = make_budget_plan(seated(950.0, max_risk=0.1).with_statuses({"a": Reply.PENDING, "b": Reply.PENDING}))
    assert plan.chosen.selected == (0, 1)
    assert "above your limit of 10%" in words.state_details(plan)


def test_it_says_what_becomes_of_several_rounds():
    assert not any(
        words.list_cautions(make_budget_plan(seated(rounds=n, current_round=n, penalty=20.0))) for n in (1, 2)
    )
    assert (
        "plans round 2 as if it were the last"
        in words.list_cautions(make_budget_plan(seated(rounds=3, current_round=2)))[0]
    )
    sent = make_budget_plan(seated(rounds=2, round_sent=True).with_statuses({"d": Reply.PENDING}))
    assert sent.chosen.selected == (3,)
    assert words.list_cautions(sent)[0].startswith("Round 1 is sent, so nobody is added to it.")


def test_the_slate_is_handed_to_the_offers_page_and_watched_from_then_on():
    plan = make_budget_plan(seated(450.0, target=2))
    handed = hand_over(plan)
    assert (words.describe_own_slate(plan), handed.method, make_plan(handed).chosen.selected) == ("", OWN, (0, 2))
    assert words.describe_own_slate(make_budget_plan(handed)) == "The Offers page is using this list."
    dearer = replace(handed, roster=handed.roster.with_values("cost", {"c": 400.0}))
    assert words.describe_own_slate(make_budget_plan(dearer)).endswith("It commits 500, which is more than the budget.")


def test_more_money_stops_helping_at_the_seats():
    plan = make_budget_plan(seated(300.0))
    curve = try_other_budgets(plan)
    assert [slate.value for slate in curve.slates.values()] == pytest.approx([0, 3, 3, 4, 5, 6, 6, 6, 6, 6])
    assert describe_more_money(plan, curve) == (
        "Another 100 would be worth 1 point more, with Ben in place of Cy. With no budget, the best list found has "
        "2 offers, commits 500, and is worth 2 points more."
    )


def test_the_report_and_the_workbook_hold_the_risk_and_the_setting():
    plan = make_budget_plan(seated())
    report = budget_report(plan)
    (best,) = report["methods"]
    assert (report["within_seats"], best["selected"], best["value"], best["chance_over"]) == (True, ["a", "b"], 6, 0.25)
    workbook = export_budget(plan)
    assert (words.name_chosen(plan), 2, 6, 500, 0.25, 1) in [
        row[:6] for row in load_workbook(BytesIO(workbook))["Summary"].values
    ]
    assert open_scenario(workbook).budget.within_seats


def test_the_papers_methods_go_by_money_alone():
    with pytest.raises(NotApplicable, match="--no-within-seats"):
        make_budget_plan(seated(), "greedy")


@pytest.mark.parametrize(
    ("amount", "own", "said"),
    [
        (None, None, ""),
        (0.3, None, "cost 0.30, within your budget of 0.30."),
        (0.29, None, "cost 0.30, more than your budget of 0.29. The Budget page has the best that fit."),
        (0.29, ["Ada"], "cost 0.10, within your budget of 0.29. The best slate does not fit it."),
    ],
)
def test_the_offers_page_says_how_its_slate_stands_compare_with_budget(amount, own, said):
    roster = read_roster(b"Name,Score,Chance,Cost\nAda,9,1,0.1\nBen,8,1,0.2\nCy,1,1,7")
    scenario = with_budget(Scenario.for_roster(roster, 2), amount=amount)
    plan = make_plan(scenario.with_own_slate(own) if own else scenario)
    assert compare_with_budget(plan).removeprefix("If all accept, these offers ") == said


def test_it_promises_no_cure_when_the_offers_that_are_out_cost_too_much():
    roster = read_roster(b"Name,Score,Chance,Cost,Status\nAda,9,0.5,5,Pending\nBen,8,1,2,")
    plan = make_plan(with_budget(Scenario.for_roster(roster, 2), amount=4))
    assert compare_with_budget(plan).endswith("more than your budget of 4.")
