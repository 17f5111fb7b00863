"""A budget that limits the plan: the offers, the waitlist, the replies that break it, and what is said of them."""

from dataclasses import replace

import pytest

from recruit_core import InvalidInput, read_roster
from recruit_core.reports.budget import budget_report, export_budget
from recruit_core.reports.scenarios import list_differences, tabulate_results, tabulate_settings
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.budget.planning import make_budget_plan, plan_at, try_other_budgets
from recruit_core.scenario.model import with_budget
from recruit_core.scenario.offers.assumptions import as_new_plan
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.funds import cost_of
from recruit_core.scenario.offers.order import Departure
from recruit_core.scenario.offers.plan import room_of
from recruit_core.scenario.workbook import open_scenario
from recruit_core.wording import budget as words
from recruit_core.wording.money import compare_with_budget, describe_more_money
from recruit_core.wording.offers.budget_limit import say_whom_it_stops

ROSTER = """ID,Name,Score,Probability,Cost
a,Ada,10,0.5,300
b,Ben,9,0.5,200
c,Cy,8,0.5,400
d,Dee,7,0.5,100
e,Eve,6,0.5,100
"""


def limited(amount=700.0, roster=ROSTER, **settings):
    scenario = as_new_plan(Scenario.for_roster(read_roster(roster.encode()), 3))
    return with_budget(scenario, amount=amount).with_settings(swing=0, **settings)


def offers(scenario):
    plan = make_plan(scenario)
    return plan.names(plan.new_offers)


def said(scenario):
    return " ".join(make_plan(scenario).cautions)


def test_the_list_stops_at_the_first_who_does_not_fit_and_says_so():
    plan = make_plan(limited())
    assert plan.names(plan.new_offers) == ["Ada", "Ben"]
    assert compare_with_budget(plan).startswith("If all accept, these offers cost 500, within your budget of 700.")
    stop = say_whom_it_stops(plan, plan_at(plan, None))
    assert stop.startswith("The budget stops the list just before Cy (400), with 200 left.")
    ample = make_plan(limited(1100.0))
    assert say_whom_it_stops(ample, plan_at(ample, None)) == ""


def test_saved_work_is_not_limited_unless_it_is_switched_on():
    old = with_budget(limited(), limits_plan=False)
    assert offers(old) == offers(limited(None))
    assert len(offers(old)) > 2


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(
    ("method", "settings"), [("in-order", {}), ("best", {}), ("best", {"max_risk": 0.1}), ("in-order", {"rounds": 3})]
)
def test_the_sample_keeps_its_budget_today_and_after_each_decline(method, settings):
    sample = replace(as_new_plan(Scenario.for_sample()), method=method, compare=False)
    scenario = with_budget(sample, amount=1.1e6).with_settings(**settings)
    first = make_plan(scenario)
    assert all(cost_of(scenario, cutoff.offers).total <= 1.1e6 for cutoff in call_list(first).cutoffs)
    plan = make_plan(scenario.with_offers_sent(first.ids(first.new_offers)))
    assert 0 < cost_of(scenario, plan.chosen.selected).total <= 1.1e6
    assert len(plan.waitlist) == len(first.new_offers)
    for entry in plan.waitlist:
        after = {*plan.chosen.selected, *entry.offers} - {entry.declined}
        assert cost_of(scenario, after).total <= 1.1e6


def test_a_decline_frees_its_money():
    sent = limited().with_offers_sent(["Ada", "Ben"])
    assert offers(sent) == []
    assert offers(sent.with_statuses({"Ada": "declined"})) == ["Cy", "Dee"]
    assert offers(sent.with_statuses({"Ben": "declined"})) == ["Cy"]


@pytest.mark.parametrize("rounds", [1, 3])
def test_replies_that_break_the_budget_stand_and_nobody_is_added(rounds):
    scenario = limited(rounds=rounds, must=["Dee"]).with_statuses(
        {"Ada": "accepted", "Ben": "pending", "Cy": "pending"}
    )
    plan = make_plan(scenario)
    assert plan.names(plan.chosen.selected) == ["Ada", "Ben", "Cy"]
    assert plan.cautions[0] == (
        "Your budget of 700 is broken: the offers that are accepted or pending already cost 900. So nobody else gets "
        "an offer until at least 1 pending offer is declined. To make more offers, raise the budget."
    )
    assert "while your budget of 700 leaves no room: Dee." in plan.cautions[1]
    assert offers(scenario.with_statuses({"Cy": "declined"}))[0] == "Dee"
    assert not room_of(make_plan(scenario.with_statuses({"Ben": "accepted", "Cy": "accepted"}))).may_reopen


def test_a_pin_waits_for_money_and_takes_no_place_under_the_cap():
    scenario = limited(450.0, must=["Ada", "Cy", "Dee"], max_offers=3).with_statuses({"Eve": "declined"})
    assert offers(scenario) == ["Ada", "Dee"]
    assert "while your budget of 450 leaves no room: Cy." in said(scenario)
    with pytest.raises(InvalidInput, match="Cy is pinned in, but that offer is not known to fit the budget of 450"):
        scenario.problem()


@pytest.mark.parametrize("cell", ["", "ask the dean", "-5"])
def test_nobody_is_asked_at_an_unknown_cost(cell):
    scenario = limited(5000.0, ROSTER.replace("0.5,200", f"0.5,{cell}"))
    assert offers(scenario) == ["Ada"]
    assert offers(replace(scenario, method="best"))[:2] == ["Ada", "Cy"]
    assert "The roster gives no Cost for Ben" in said(scenario)
    assert "The roster gives no Cost for Ben" in " ".join(words.list_cautions(make_budget_plan(scenario)))

    sent = scenario.with_offers_sent(["Ben"])
    assert offers(sent) == []
    assert "Your budget of 5,000 cannot be checked" in said(sent)
    assert "whose Cost is missing: Ben." in said(sent)
    assert "broken" not in make_plan(sent).answer + said(sent)
    assert offers(sent.with_statuses({"Ben": "declined"}))[:2] == ["Ada", "Cy"]


def test_a_roster_without_costs_is_planned_with_a_caution():
    assert "no Cost column, so this plan cannot keep to your budget of 700" in said(
        limited(roster=ROSTER.replace("Cost", "X"))
    )


@pytest.mark.parametrize("rounds", [1, 2])
def test_an_own_slate_over_the_budget_names_who_breaks_it(rounds):
    scenario = limited(rounds=rounds).with_own_slate(["Ada", "Ben", "Cy"])
    assert "costs 900 if all accept, which is more than your budget of 700. It would fit without Cy." in said(scenario)


@pytest.mark.parametrize("method", ["in-order", "best"])
def test_the_budget_page_shows_the_plans_own_offers(method):
    scenario = replace(limited(rounds=2), method=method)
    plan = make_plan(scenario)
    page = make_budget_plan(scenario)
    assert page.chosen.selected == plan.chosen.selected
    assert words.state_headline(page) == plan.headline
    assert budget_report(page)["methods"][0]["chance_over"] == plan.chosen.chance_over
    assert open_scenario(export_budget(page)).budget == scenario.budget


def test_more_money_is_tried_with_the_plans_own_method():
    page = make_budget_plan(limited())
    assert describe_more_money(page, try_other_budgets(page)) == (
        "Another 200 would be worth 4 points more, with Cy added. You could then expect 1.5 acceptances, against 1."
    )


@pytest.mark.parametrize(
    ("other", "difference"),
    [
        (limited(), None),
        (limited(750.0), "Budget"),
        (limited(None), "Budget"),
        (with_budget(limited(), limits_plan=False), "Budget limits the plan"),
        (limited(roster=ROSTER.replace("0.5,400", "0.5,450")), "The costs"),
        (limited(roster=ROSTER.replace("6,0.5", "6,0.6")), "The people, scores or chances"),
        (replace(limited(), method="best"), "Chosen slate"),
        (limited(departures=[Departure("d", "c", reason="Cheaper")]), "Departures from the order"),
        (limited(effort=2), "Effort"),
    ],
)
def test_plans_are_the_same_only_if_nothing_differs(other, difference):
    differences = list_differences([make_plan(limited()), make_plan(other)])
    assert differences[:1] == ([difference] if difference else [])


def test_the_comparison_shows_the_budgets_and_what_each_plan_commits():
    plans = [make_plan(limited()), make_plan(limited(900.0))]
    assert tabulate_settings(plans)["Budget"] == ["700", "900"]
    assert tabulate_results(plans)["Cost if all accept"] == ["500", "900"]
