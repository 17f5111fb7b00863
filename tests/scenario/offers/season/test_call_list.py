"""The ordered waitlist and its table."""

from dataclasses import replace

import pytest

from recruit_core import read_roster, rounds
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.wording.offers.waitlist import explain_steps, list_steps
from tests.rounds.seasons import SOLVED
from tests.scenario.rosters import roster_csv, small_scenario


def plan_for(people, seats, method="best", **settings):
    scenario = Scenario.for_roster(read_roster(roster_csv(people)), seats).with_settings(**settings)
    return make_plan(replace(scenario, method=method))


def test_the_table_says_how_far_down_to_go():
    plan = plan_for([(name, 9, 0.5) for name in "ABCDEFG"], 3, "one-per-seat", rounds=2)
    found = call_list(plan)
    assert (plan.names(found.people), found.chances) == (list("DEFG"), (7 / 8, 4 / 8, 1 / 8, 0))
    assert list_steps(plan, found) == [
        ("Nobody has accepted", "Make 3 more offers", "The list down to no. 3, F", 1 / 8),
        ("1 has accepted", "Make 2 more offers", "D and E", 3 / 8),
        ("2 have accepted", "Make 1 more offer", "D", 3 / 8),
        ("3 have accepted", "Make no more offers", "", 1 / 8),
    ]
    assert not any("departs" in line for line in explain_steps(plan, found))


def test_late_replies_give_ranges():
    plan = plan_for([(name, 9, 0.5) for name in "ABCD"], 2, "one-per-seat", rounds=2, answer_rate=0.5)
    actions = [row[1] for row in list_steps(plan, call_list(plan))]
    assert actions == ["Make about 1 more offer (0 to 2)", "Most likely make none (0 to 1)", "Make no more offers"]


def test_it_says_where_the_proven_plan_leaves_the_list():
    case = SOLVED[1]
    people = list(zip("ABCDEFGHIJK", case["values"], case["probabilities"], strict=True))
    plan = plan_for(people, 2, rounds=3, penalty=20, max_offers=2)
    found = call_list(plan)
    assert plan.names(found.people[:3]) == ["H", "J", "D"]
    assert [row[2] for row in list_steps(plan, found)] == ["H and D (not the top of the list)", "H", ""]
    assert list(explain_steps(plan, found))[1].startswith("The proven best plan departs from the list in 1 row")


def test_a_single_batch_has_the_list_of_one_more_round():
    plan = make_plan(small_scenario())
    found = call_list(plan)
    again = rounds.evaluate(rounds.RoundsProblem(plan.problem, 2), plan.chosen.selected)
    assert sorted([*found.people, *plan.chosen.selected]) == list(range(8))
    assert found.people[0] == again.waitlist[0]
    assert found.chances[0] == pytest.approx(plan.chosen.chance_under)


def test_a_long_table_keeps_to_a_page():
    plan = make_plan(replace(Scenario.for_sample("phd").with_settings(rounds=2), method="fill-seats", compare=False))
    found = call_list(plan)
    assert len(found.steps) < 16 < len(found.cutoffs)
    assert sum(step.chance for step in found.steps) > 0.98
    assert list_steps(plan, found)[-1][:2] == ("30 or more have accepted", "Make no more offers")
    assert "Very unlikely counts are left out." in explain_steps(plan, found)
