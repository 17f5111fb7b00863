from dataclasses import replace
from io import BytesIO

from openpyxl import load_workbook

from recruit_core.reports.screening import export_screening, screening_report, tabulate_methods
from recruit_core.scenario.screening.plan import make_screening_plan
from recruit_core.scenario.screening.problem import set_up_screening
from recruit_core.screening import optimal
from recruit_core.wording.screening import (
    list_notices,
    state_answer,
    warn_of_overspending,
)
from tests.scenario.screening.examples import live, scenario_of


def plan_of(method=None, seed=0, **settings):
    return make_screening_plan(set_up_screening(scenario_of(**settings)), method, seed)


def test_the_answer_sets_adapting_against_a_fixed_list():
    # Ada, then Ben if she says 10 and Cy if not: 0.8 × 5 + 0.2 × 30. Ada and Ben come to 0.5 × 28.
    plan = plan_of()
    assert state_answer(plan) == (
        "With “Adapt as you go” within an effort budget of 2, expect the lowest figure to be 10, for an effort of 2 "
        "on average. A list fixed in advance expects 14, for an effort of 2."
    )
    assert list_notices(plan)[1:] == ["The list fixed in advance is Ada and Ben. No other fixed list does better."]
    assert list(tabulate_methods(plan)[2].values()) == ["List fixed in advance", "14", "Always", "2", "2", "Exact"]
    assert "A list fixed in advance expects" not in state_answer(plan_of("fixed-list"))


def test_a_method_that_overspends_is_never_said_to_keep_to_the_limit():
    plan = plan_of("meta-min")
    (result,) = plan.solved.values()
    assert (result.expected, result.expected_effort, result.max_effort) == (7, 2.1, 3)
    assert "within" not in state_answer(plan)
    assert warn_of_overspending(plan) == [
        "“Narrow in on a target (MetaMin)” overspends: it uses up to 1.5 times the limit, with an effort of 2.1 on "
        "average and up to 3. Its 7 is not a like-for-like result."
    ]
    assert tabulate_methods(plan)[0]["Within the limit?"] == "No: up to 1.5 times it"


def test_an_unfilled_place_is_pointed_out():
    notice = list_notices(plan_of("optimal-adaptive", keep=3))[1]
    assert notice == "“Best possible plan” may leave a place unfilled. The figures include that charge."


def test_what_is_skipped_simulated_or_unproven_is_said(monkeypatch):
    monkeypatch.setattr(optimal, "optimum", lambda problem: None)
    plan = plan_of()
    simulated = replace(plan.solved["within-budget"], expected=10, error=0.123, effort_error=0.0456)
    unproven = replace(plan.solved["fixed-list"], proven_optimal=False)
    plan = replace(plan, solved={"within-budget": simulated, "fixed-list": unproven})
    skipped, errors, fixed = list_notices(plan)[1:]
    assert skipped.startswith("“Best possible plan” was skipped. 3 candidates")
    assert "one standard error" in errors
    assert fixed.endswith("Another fixed list may do better.")
    assert list(tabulate_methods(plan)[0].values())[1:] == [
        "10 ± 0.12",
        "Always",
        "2 ± 0.046",
        "2",
        "1,000 simulated runs",
    ]


def test_the_report_and_the_workbook_hold_the_same_figures():
    scenario, plan = scenario_of(heard=[("a", 10)]), plan_of()
    report = screening_report(live(scenario), plan)
    assert (report["answer"], report["next"]) == (state_answer(plan), "Sound out Ben next.")
    assert [entry["selected"] for entry in report["methods"]] == [None, None, ["a", "b"], None]
    assert report["notices"] == [*scenario.roster.notices, *warn_of_overspending(plan), *list_notices(plan)]

    log, methods = (
        list(sheet.values)
        for sheet in load_workbook(BytesIO(export_screening(live(replace(scenario, is_sample=True)), plan)))
    )
    assert [row[0] for row in log[:2]] == ["Screening log (fictional sample)", "Sound out Ben next."]
    assert log[-1] == (1, "Ada", 10, "Kept", 1, 1, "X", "a")
    assert ("Narrow in on a target (MetaMin)", 7, 0, 2.1, 3, 1.5) in methods
    assert methods[-1][0] == list_notices(plan)[-1]
