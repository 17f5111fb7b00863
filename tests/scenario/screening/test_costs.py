"""What was learnt becomes the roster's cost, and nothing is lost."""

import json
from dataclasses import replace

import pytest

from recruit_core import InvalidInput
from recruit_core.scenario import codec
from recruit_core.scenario.anonymous import anonymised
from recruit_core.scenario.budget.planning import make_budget_plan
from recruit_core.scenario.model import with_budget, with_screening
from recruit_core.scenario.screening.log import new_costs, with_earlier_costs, with_learnt_costs
from recruit_core.scenario.steps import what_differs
from recruit_core.scenario.workbook import export_workbook, open_scenario, update_scenario
from tests.scenario.screening.examples import scenario_of

ROSTER = """ID,Name,Score,Probability,Cost,Effort,Outcomes
a,Ada,9,1,$120k,1,80000: 1
b,Ben,8,1,"$100,000",1,90000: 1
c,Cy,7,1,95000,1,50000: 1
d,Dee,6,1,90000,1,10000: 1
"""
BEFORE, AFTER = [120_000, 100_000, 95_000, 90_000], [85_000.5, 100_000, 95_000, 90_000]


def heard(roster=ROSTER):
    return scenario_of(roster, [("a", 85_000.5), ("b", None), ("c", 95_000), ("d", -5)])


def costs(scenario):
    return [person.cost for person in scenario.roster.candidates]


def test_only_a_new_sum_changes_a_cost_and_the_budget_then_uses_it():
    before = with_budget(heard(), amount=100_000.0, within_seats=True)
    after = with_learnt_costs(before)
    assert ([change.name for change in new_costs(before)], new_costs(after), costs(after)) == (["Ada"], [], AFTER)
    assert [make_budget_plan(scenario).chosen.selected for scenario in (before, after)] == [(1,), (0,)]
    assert (after.screening, after.roster.questions) == (before.screening, ())
    assert what_differs(before, after) == ["Ada's cost"]


@pytest.mark.parametrize(
    "kept",
    [
        lambda scenario: scenario,
        lambda scenario: codec.decode(json.loads(json.dumps(codec.encode(scenario)))),
        lambda scenario: open_scenario(export_workbook(scenario)),
        lambda scenario: update_scenario(scenario, ROSTER.encode()).scenario,
    ],
    ids=["as it is", "stored", "exported", "after a fresh download"],
)
def test_both_costs_last_and_the_earlier_can_be_put_back(kept):
    scenario = kept(with_learnt_costs(heard()))
    assert (costs(scenario), scenario.roster.questions) == (AFTER, ())
    assert costs(back := with_earlier_costs(scenario)) == BEFORE
    assert with_earlier_costs(back) is back


def test_a_cost_that_the_chair_typed_outlives_two_updates():
    typed = replace(heard(), roster=heard().roster.with_values("cost", {"a": 111_111.0}))
    twice = with_learnt_costs(with_screening(with_learnt_costs(typed), log=(("a", 70_000.0),)))
    assert (costs(twice)[0], costs(with_earlier_costs(twice))[0]) == (70_000, 111_111)
    assert twice.roster.table.header == typed.roster.table.header
    assert costs(anonymised(twice)) == costs(twice)


def test_without_a_cost_column_there_is_nothing_to_update():
    scenario = scenario_of(heard=[("a", 10)])
    assert with_learnt_costs(scenario) is scenario


def test_no_other_figure_is_ever_read_in_another_way():
    roster = "Name;Score;Probability;Cost;Effort;Outcomes\nAda;9;1;1200,50;1;8: 1\nBen;8;1;1,250;1;9: 1\n"
    scenario = scenario_of(roster, [("Ada", 1100)])
    assert costs(scenario) == [1200.5, 1.25]
    with pytest.raises(InvalidInput, match="decimal mark"):
        with_learnt_costs(scenario)
