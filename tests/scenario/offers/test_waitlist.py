"""Who follows each pending offer, where that takes no search: in a season, and in a very large batch."""

from itertools import product

import pytest

from recruit_core import evaluate, read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers import waitlist
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.solvers import Solver
from tests.scenario.rosters import PEOPLE, small_scenario

OUT = {"Ada": "Pending", "Ben": "Pending", "Cy": "Pending", "Dee": "Pending"}
SENT = {"rounds": 2, "round_sent": True}


def with_areas(**settings):
    rows = [f"{name},{score},{p},{OUT.get(name, '')},{'AB'[row % 2]}" for row, (name, score, p) in enumerate(PEOPLE)]
    roster = read_roster("\n".join(["Name,Score,Probability,Status,Area", *rows]).encode())
    return Scenario.for_roster(roster, 3).with_settings(area_seats={"A": 2, "B": 1}, **settings)


def gain_and_risk(plan, leaver, successor):
    rest = set(plan.chosen.selected) - {leaver}
    after = evaluate(plan.priced, rest | {successor})
    return after.utility - evaluate(plan.priced, rest).utility, after.chance_over


def successors(plan):
    return {plan.names([entry.declined])[0]: plan.names(entry.offers) for entry in plan.waitlist}


@pytest.mark.parametrize("settings", [{}, {"swing": 0.4, "penalty": 60.0}, {"max_risk": 0.1}, {"loss": "L2"}], ids=str)
def test_a_season_names_the_top_of_its_own_list_if_that_pays_and_keeps_the_limit(settings):
    plan = make_plan(small_scenario(OUT, **SENT, **settings))
    first = call_list(plan).people[0]
    assert [entry.declined for entry in plan.waitlist] == plan.pending
    for entry in plan.waitlist:
        gain, risk = gain_and_risk(plan, entry.declined, first)
        assert entry.offers == ((first,) if gain > 0 and risk <= settings.get("max_risk", 1) else ())
    assert any(entry.offers for entry in plan.waitlist)


def test_with_seats_by_area_the_place_stays_in_the_area():
    plan = make_plan(with_areas(**SENT, penalty=10.0, area_penalty=2.0))
    first_of = {index % 2: index for index in reversed(call_list(plan).people)}
    assert [entry.offers for entry in plan.waitlist] == [(first_of[index % 2],) for index in plan.pending]


def test_nobody_follows_while_one_decline_leaves_no_room():
    assert not any(successors(make_plan(small_scenario(OUT, **SENT, max_offers=3))).values())
    own = small_scenario({"Ada": "Pending"}, rounds=2, max_offers=2).with_own_slate(["Ben", "Gus"])
    assert successors(make_plan(own)) == {"Ada": []}


def test_a_pin_that_waits_comes_before_the_list():
    plan = make_plan(small_scenario(OUT, **SENT, max_offers=4, must="Hal"))
    assert successors(plan) == {name: ["Hal"] for name in OUT}


def test_a_pin_that_would_break_the_limit_on_risk_still_waits():
    plan = make_plan(small_scenario(OUT, **SENT, max_offers=4, must="Hal", max_risk=0.1))
    risks = [gain_and_risk(plan, index, 7)[1] for index in plan.pending]
    assert [bool(entry.offers) for entry in plan.waitlist] == [risk <= 0.1 for risk in risks] == [0, 0, 1, 1]


def test_the_last_round_of_a_season_is_a_single_batch():
    last = make_plan(small_scenario(OUT, rounds=2, current_round=2))
    assert last.waitlist == make_plan(small_scenario(OUT)).waitlist != ()


@pytest.mark.parametrize(("swing", "max_risk", "areas"), list(product([0, 0.5], [None, 0.1], [False, True])))
def test_too_many_searches_give_way_to_the_best_single_successor(monkeypatch, swing, max_risk, areas):
    scenario = with_areas() if areas else small_scenario(OUT)
    plan = make_plan(scenario.with_settings(swing=swing, max_risk=max_risk).with_own_slate(OUT))
    monkeypatch.setattr(waitlist, "QUICK_SEARCH_LIMIT", 0)
    monkeypatch.setattr(Solver, "run", None)
    for entry in plan.waitlist:
        others = [index for index in range(4, 8) if not areas or index % 2 == entry.declined % 2]
        tried = {index: gain_and_risk(plan, entry.declined, index) for index in others}
        gains = {(index,): gain for index, (gain, risk) in tried.items() if gain > 0 and risk <= (max_risk or 1)}
        assert (entry.offers, entry.proven) == (max(gains, key=gains.get, default=()), False)


def test_leavers_who_share_a_band_are_held_to_the_risk_of_the_least_likely(monkeypatch):
    scenario = small_scenario(dict.fromkeys(["Cy", "Dee", "Eli", "Gus"], "Pending"), **SENT, max_offers=4, must="Hal")
    scenario = scenario.with_settings(max_risk=0.25)
    exact = successors(make_plan(scenario))
    assert (exact["Cy"], exact["Gus"]) == (["Hal"], [])
    monkeypatch.setattr(waitlist, "BANDS_LIMIT", 0)
    assert not any(successors(make_plan(scenario)).values())
