"""Marking offers as sent is no news, so it changes neither the waitlist nor anyone's chance of an offer."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import read_roster
from recruit_core.scenario import Scenario, codec, make_plan
from recruit_core.scenario.model import with_budget, with_method
from recruit_core.scenario.offers import area_seats
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.plan import find_sequel
from recruit_core.scenario.offers.scoring import policy_behind
from recruit_core.scenario.offers.slate import recipe_of
from recruit_core.scenario.offers.unsent import must_hold_still
from tests.scenario.rosters import small_scenario


@st.composite
def scenarios(draw):
    """Seven people, with any of areas, a limit on risk, late replies, a budget, a cap, and offers that are out."""
    rows = ["Name,Score,Probability,Status,Area,Cost"]
    out = draw(st.sampled_from([{}, {1: "Pending"}, {0: "Declined", 2: "Accepted"}]))
    for place in range(7):
        chance = draw(st.sampled_from([0.2, 0.45, 0.6, 0.9]))
        cost = draw(st.sampled_from([100, 200]))
        rows.append(f"P{place},{10 - place * 0.7:.1f},{chance},{out.get(place, '')},{'AB'[place % 2]},{cost}")
    scenario = Scenario.for_roster(read_roster("\n".join(rows).encode()), 3).with_settings(
        rounds=draw(st.sampled_from([1, 2, 3])),
        fade=0.1,
        answer_rate=draw(st.sampled_from([1.0, 0.5])),
        max_risk=draw(st.sampled_from([None, 0.15])),
        max_offers=draw(st.sampled_from([None, 4])),
        area_seats=draw(st.sampled_from([{}, {"A": 2, "B": 1}])),
    )
    return with_budget(scenario, amount=draw(st.sampled_from([None, 600])), limits_plan=True)


def sent(plan):
    return plan.scenario.with_offers_sent(plan.ids(plan.new_offers))


def assert_holds_still(plan):
    after = make_plan(sent(plan))
    assert not after.new_offers
    assert call_list(after).people == call_list(plan).people
    assert call_list(after).chances == pytest.approx(call_list(plan).chances, abs=1e-9)
    return after


@pytest.mark.slow
@pytest.mark.parametrize("method", ["best", "in-order", "own"])
@settings(max_examples=5, derandomize=True, deadline=None)
@given(scenario=scenarios())
def test_the_list_holds_still_and_whom_it_names_keeps_every_limit(method, scenario):
    if method == "own":
        scenario = scenario.with_own_slate(["P3"])
    else:
        scenario = replace(with_method(scenario, method), compare=False)
    plan = assert_holds_still(make_plan(scenario))
    problem = plan.problem
    for entry in plan.waitlist:
        in_area = [index for index in call_list(plan).people if index % 2 == entry.declined % 2]
        listed = in_area if problem.area_seats else call_list(plan).people
        assert set(entry.offers) == set(listed[: len(entry.offers)])
        holding = list({*plan.chosen.selected, *entry.offers} - {entry.declined})
        assert len(holding) <= (problem.max_offers or 7)
        assert problem.budget is None or problem.offer_costs[holding].sum() <= problem.budget


@pytest.mark.slow
def test_the_best_plan_for_the_sample_holds_still_under_areas_and_a_limit_on_risk():
    scenario = area_seats.filled_in(Scenario.for_sample().with_settings(rounds=2, fade=0.1, max_risk=0.1))
    plan = make_plan(replace(scenario, compare=False))
    after = assert_holds_still(plan)
    afresh = make_plan(after.scenario.with_settings(just_sent=None))
    assert afresh.chosen.call_chances != pytest.approx(plan.chosen.call_chances, abs=0.01)


def test_every_method_starts_with_what_was_sent():
    plan = make_plan(small_scenario(rounds=2, max_risk=0.1))
    after = assert_holds_still(plan)
    assert {slate.selected for slate in after.slates.values()} == {plan.chosen.selected}
    assert (list(after.slates), after.limit.penalty) == (list(plan.slates), plan.limit.penalty)
    assert after.problem.must == plan.chosen.selected


def test_it_lasts_through_saving_and_ends_with_the_first_reply():
    plan = make_plan(small_scenario({"Ada": "Accepted", "Gus": "Pending"}, rounds=2))
    scenario = codec.decode(codec.encode(sent(plan)))
    person = plan.ids(plan.new_offers)[0]
    assert recipe_of(make_plan(scenario).chosen).season == plan.season
    assert not must_hold_still(scenario.with_statuses({person: "declined"}))


def test_offers_that_the_best_did_not_choose_are_planned_as_they_went_out():
    plan = make_plan(small_scenario(rounds=2).with_offers_sent(["Hal"]))
    assert (plan.names(plan.chosen.selected), policy_behind(plan.chosen).first) == (["Hal"], (7,))


@pytest.mark.parametrize("method", ["best", "in-order"])
def test_a_batch_and_the_round_after_it_keep_the_limit_on_risk_together(method):
    plan = make_plan(with_method(small_scenario(max_risk=0.1), method))
    assert plan.chosen.chance_over <= find_sequel(plan).chance_over + 1e-12 <= 0.1 + 2e-12
    assert call_list(plan).chances[0] > 0
    assert_holds_still(plan)
