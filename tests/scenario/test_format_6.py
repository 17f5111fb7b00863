"""A plan in format 6: a budget that keeps to the seats, a pool for screening, and a cost that was learnt."""

import pytest

from recruit_core.scenario.budget.planning import make_budget_plan
from recruit_core.scenario.screening.costs import with_earlier_costs
from recruit_core.scenario.screening.problem import screening_problem
from tests.scenario.frozen import exported, stored, updated


@pytest.mark.parametrize("opened", [stored, exported, updated])
def test_it_opens_whole(opened):
    scenario = opened(6)
    assert "280 of 400, with no chance of going over the 3 seats" in make_budget_plan(scenario).details
    assert [person.name for person in screening_problem(scenario).people] == ["Ada", "Ben", "Cy", "Dee"]
    assert [one.roster.candidates[1].cost for one in (scenario, with_earlier_costs(scenario))] == [95, 120]


@pytest.mark.parametrize("opened", [stored, exported])
def test_an_earlier_format_goes_by_money_alone_and_asks_anyone(opened):
    scenario = opened(5)
    assert (scenario.budget.within_seats, scenario.screening.pool) == (False, "everyone")
