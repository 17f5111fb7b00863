from dataclasses import replace
from io import BytesIO

import pytest
from openpyxl import load_workbook

from recruit_core import Reply, RosterError, read_roster
from recruit_core.reports.budget import budget_report, export_budget, tabulate_methods
from recruit_core.scenario import Scenario
from recruit_core.scenario.budget.planning import make_budget_plan, try_other_budgets
from recruit_core.scenario.budget.problem import amount_of, round_step
from recruit_core.scenario.model import with_budget
from recruit_core.scenario.workbook import open_scenario
from recruit_core.wording import budget as words
from recruit_core.wording.money import describe_more_money

# They are expected to bring 3, 5, 4 and 1. For 500, Ada and Ben are best; value for money takes Ada and Cy.
ROSTER = """ID,Name,Area,Score,Probability,Cost
a,Ada,X,6,0.5,100
b,Ben,X,10,0.5,400
c,Cy,Y,4,1,300
d,Dee,,2,0.5,150
"""


def scenario_of(roster=ROSTER, **settings):
    return with_budget(Scenario.for_roster(read_roster(roster.encode()), 2), **{"amount": 500.0} | settings)


def more_money(plan):
    return describe_more_money(plan, try_other_budgets(plan))


def test_the_answer():
    plan = make_budget_plan(scenario_of())
    assert (plan.method, plan.ranked(plan.chosen.selected), words.state_headline(plan)) == (
        "best",
        [1, 0],
        "Make 2 offers.",
    )
    assert words.state_details(plan) == (
        "The slate commits 500 of 500. Expect 1 acceptance, and to spend 250. The expected total score is 8. "
        "No other slate within the budget is worth more."
    )
    rows = {row["Method"]: list(row.values())[1:-1] for row in tabulate_methods(plan)}
    assert rows["Best slate"] == [2, 8, 500, 0, 250, 1, "Proven best"]
    assert rows["Best value for money first (Plain Greedy)"] == [2, 7, 400, 0, 350, 1.5, "None"]
    assert rows["Try each first offer (1-Guess Greedy+)"][-1] == "61.7% of the best"
    assert words.list_notices(plan) == list(plan.scenario.roster.notices)


def test_a_slate_is_never_called_best_without_a_proof():
    plan = make_budget_plan(scenario_of(method="plain-greedy"))
    assert words.state_details(plan).endswith("is 7. The best slate within the budget is worth 1 point more.")
    unproven = replace(plan.solved["best"], proven_optimal=False, upper_bound=8.101, guarantee=0.99999)
    plan = replace(plan, solved=plan.solved | {"best": unproven})
    assert words.state_details(plan).endswith("The best slate found within the budget is worth 1 point more.")
    assert tabulate_methods(plan)[0]["Guarantee here"] == "99.9% of the best"
    assert words.state_details(replace(plan, scenario=scenario_of())).endswith(
        "No other slate within the budget can beat it by more than 0.11 points (1.3% of its value)."
    )
    alone = make_budget_plan(scenario_of(), "greedy")
    assert alone.method == "greedy"
    assert words.state_details(alone).endswith("Another slate within the budget may be worth more.")


def test_replies_and_pins_hold_but_the_limit_on_offers_does_not():
    scenario = scenario_of(amount=700.0).with_statuses({"d": Reply.ACCEPTED, "b": Reply.DECLINED})
    plan = make_budget_plan(scenario.with_settings(max_offers=1))
    assert words.state_headline(plan) == "1 has accepted; make 2 more offers now, to Ada and Cy."
    assert (plan.chosen.value, plan.spending(plan.best)) == (9, 500)
    assert words.list_notices(plan)[-1].startswith("The limit on the number of offers belongs to the Offers page")
    assert make_budget_plan(scenario_of().with_settings(must=("c",), never=("a",))).chosen.selected == (2, 3)
    pending = scenario_of().with_statuses({"b": Reply.PENDING})
    assert words.state_headline(make_budget_plan(pending)) == "1 is pending; make 1 more offer now, to Ada."


@pytest.mark.parametrize(
    ("settings", "notice"),
    [
        ({"amount": None}, "No budget was given, so 700 is assumed."),
        ({"amount": 300.0}, "Left out, since the offer alone costs more than the budget: Ben."),
        ({"team": "areas"}, "Those with no Area count as one area of their own: Dee."),
        ({"team": "success"}, "A hire succeeds with a chance of their score ÷ 10."),
        ({"team": "sqrt"}, "Values come from numerical integration, and are right to within 3e-06."),
        ({"roster": ROSTER.replace(",2,", ",-2,")}, "A negative score counts as 0 here: Dee."),
    ],
)
def test_what_was_assumed_is_said(settings, notice):
    plan = make_budget_plan(scenario_of(**settings))
    assert words.list_notices(plan) == [*plan.scenario.roster.notices, notice]


def test_nothing_is_said_of_those_who_are_out():
    plan = make_budget_plan(scenario_of(amount=300.0, team="areas").with_settings(never=("b", "d")))
    assert words.list_notices(plan) == list(plan.scenario.roster.notices)


def test_areas_count_once_and_need_their_column():
    assert make_budget_plan(scenario_of(team="areas")).chosen.selected == (0, 2)
    with pytest.raises(RosterError, match="Area"):
        make_budget_plan(scenario_of(ROSTER.replace("Area", "Notes"), team="areas"))


def test_a_chance_of_success_is_a_percentage_that_is_never_certain():
    plan = make_budget_plan(scenario_of(team="success"))
    assert "The expected chance that at least one succeeds is 65.00%." in words.state_details(plan)
    assert words.say_value(plan, 0.99995) == "over 99.99%"


@pytest.mark.parametrize(
    ("costs", "step"), [((0, 0, 0, 900), 100), ((1000,) * 4, 500), ((0,) * 4, 1), ((0.5,) * 4, 0.1)]
)
def test_a_round_step_is_a_fair_part_of_an_offer(costs, step):
    rows = [f"P{k},1,1,{cost}" for k, cost in enumerate(costs)]
    assert round_step(scenario_of("\n".join(["Name,Score,Probability,Cost", *rows]))) == step


def test_the_suggested_budget_covers_the_pinned():
    assert amount_of(scenario_of(amount=None).with_settings(must=("b", "c", "d"))) == 900


def test_what_more_money_would_buy():
    plan = make_budget_plan(scenario_of())
    curve = try_other_budgets(plan)
    assert list(curve.slates) == list(range(100, 1200, 100))
    assert [slate.value for slate in curve.slates.values()] == [3, 3, 4, 7, 8, 8, 9, 12, 12, 13, 13]
    assert describe_more_money(plan, curve) == "Another 200 would raise the value from 8 to 9, with Dee added."
    assert more_money(make_budget_plan(scenario_of(amount=400.0))).endswith("7 to 8, with Ben in place of Cy.")
    assert more_money(make_budget_plan(scenario_of(amount=3000.0))) == (
        "No better slate was found, even with another 1,200."
    )


def test_the_report_and_the_workbook_hold_the_same_plan():
    plan = make_budget_plan(scenario_of())
    report = budget_report(plan)
    assert (report["answer"], report["budget"], report["team"]) == (
        f"{words.state_headline(plan)} {words.state_details(plan)}",
        500,
        "sum",
    )
    best = report["methods"][0]
    assert (best["selected"], best["expected_spending"], best["size_pmf"]) == (["a", "b"], 250, (0.25, 0.5, 0.25))

    workbook = export_budget(plan)
    summary, offers = (list(sheet.values) for sheet in load_workbook(BytesIO(workbook)).worksheets[:2])
    assert [row[0] for row in summary[:2]] == ["Offers within a budget", report["answer"]]
    assert tuple(tabulate_methods(plan)[0].values()) in summary
    assert [row[1] for row in offers] == ["Name", "Ben", "Ada"]
    assert open_scenario(workbook).budget == plan.scenario.budget


def test_a_skipped_method_is_explained_unless_one_was_run_alone():
    crowd = "\n".join(["Name,Score,Probability,Cost", *(f"P{k},{k + 1},0.5,40" for k in range(30))])
    assert words.list_notices(make_budget_plan(scenario_of(crowd)))[-1].startswith(
        "“Try every slate” was skipped. With 30"
    )
    assert not any("skipped" in notice for notice in words.list_notices(make_budget_plan(scenario_of(crowd), "greedy")))


def test_a_score_of_zero_or_less_earns_no_offer():
    plan = make_budget_plan(scenario_of(ROSTER.replace(",2,", ",-2,").replace(",4,", ",0,"), amount=2000.0))
    assert (plan.chosen.selected, words.list_notices(plan)[-1]) == ((0, 1), "A negative score counts as 0 here: Dee.")
