"""A plan in the committee's order."""

from dataclasses import replace

import pytest

from recruit_core import evaluate
from recruit_core.scenario import make_plan
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers import by_area
from recruit_core.scenario.offers.call_list import call_list
from tests.scenario.rosters import scenario_by_area, small_scenario


def in_order(statuses=None, **settings):
    return with_method(small_scenario(statuses, **settings), "in-order")


@pytest.mark.parametrize("limit", [0.01, 0.1, 0.3, 0.6])
@pytest.mark.parametrize("compare", [True, False])
def test_a_batch_goes_as_far_down_as_the_limit_on_risk_allows(limit, compare):
    plan = make_plan(replace(in_order(max_risk=limit), compare=compare))
    depth = max(size for size in range(9) if evaluate(plan.problem, range(size)).chance_over <= limit)
    assert (plan.method, plan.chosen.selected) == ("in-order", tuple(range(depth)))
    assert plan.chosen.utility == pytest.approx(plan.chosen.expected_value)


@pytest.mark.parametrize("settings", [{}, {"max_risk": 0.1}, {"rounds": 2}, {"rounds": 3, "max_risk": 0.1}], ids=str)
def test_the_offers_and_then_the_list_are_the_ranking_after_the_departures(settings):
    plan = make_plan(in_order(never="Ben", **settings).with_departure("Hal", "Gus", "Fit"))
    assert plan.names([*plan.new_offers, *call_list(plan).people]) == ["Ada", "Cy", "Dee", "Eli", "Fay", "Hal", "Gus"]
    assert not plan.breaks_limit("in-order")
    assert plan.shortfall("in-order") >= 0


@pytest.mark.parametrize("rounds", [1, 2])
def test_past_the_limit_on_risk_it_fills_only_free_seats_and_still_in_order(rounds):
    out = dict.fromkeys(["Cy", "Dee", "Eli", "Fay"], "Pending")
    plan = make_plan(in_order(out, max_risk=0.05, rounds=rounds).with_departure("Hal", "Ada", "Fit"))
    calls = call_list(plan)
    assert (plan.new_offers, plan.names(calls.people)) == ([], ["Hal", "Ada", "Ben", "Gus"])
    assert calls.chances[0] == pytest.approx(evaluate(plan.problem, plan.pending).chance_under)


@pytest.mark.parametrize("few", [8, 0])
def test_one_more_seat_is_tried_in_order(monkeypatch, few):
    monkeypatch.setattr(by_area, "FEW_AREAS", few)
    scenario = with_method(scenario_by_area(), "in-order")
    plan = make_plan(scenario)
    roomier = make_plan(scenario.with_settings(target=4, area_seats={"Systems": 2, "Theory": 2}))
    gain = by_area.seat_gains(plan)["Theory"]
    most = roomier.chosen.utility - plan.chosen.utility
    assert gain == pytest.approx(most) if few else 0 < gain <= most + 1e-9
