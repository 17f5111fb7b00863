"""Who follows each pending offer, which is read off the one waitlist."""

from itertools import product

import pytest

from recruit_core import evaluate, read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.model import with_budget, with_method
from recruit_core.scenario.offers import waitlist
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.waitlist import NextInLine
from tests.scenario.rosters import PEOPLE, small_scenario

OUT = {"Ada": "Pending", "Ben": "Pending", "Cy": "Pending", "Dee": "Pending"}
SENT = {"rounds": 2, "round_sent": True}


def with_areas(**settings):
    rows = [f"{name},{score},{p},{OUT.get(name, '')},{'AB'[row % 2]}" for row, (name, score, p) in enumerate(PEOPLE)]
    roster = read_roster("\n".join(["Name,Score,Probability,Status,Area", *rows]).encode())
    return Scenario.for_roster(roster, 3).with_settings(area_seats={"A": 2, "B": 1}, **settings)


def gain_and_risk(plan, leaver, successor):
    rest = set(plan.chosen.selected) - {leaver}
    after = evaluate(plan.problem, rest | {successor})
    return after.utility - evaluate(plan.problem, rest).utility, after.chance_over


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
    calls = call_list(plan)
    assert (plan.names(calls.people[:1]), calls.chances[0]) == (["Hal"], max(calls.chances))


def test_a_pin_that_would_break_the_limit_on_risk_still_waits():
    plan = make_plan(small_scenario(OUT, **SENT, max_offers=4, must="Hal", max_risk=0.1))
    risks = [gain_and_risk(plan, index, 7)[1] for index in plan.pending]
    assert [bool(entry.offers) for entry in plan.waitlist] == [risk <= 0.1 for risk in risks] == [0, 0, 1, 1]


def test_the_last_round_of_a_season_is_a_single_batch():
    last = make_plan(small_scenario(OUT, rounds=2, current_round=2))
    assert last.waitlist == make_plan(small_scenario(OUT)).waitlist != ()


@pytest.mark.parametrize(("swing", "max_risk", "areas"), list(product([0, 0.5], [None, 0.1], [False, True])))
@pytest.mark.parametrize("method", ["best", "in-order"])
def test_after_a_batch_a_decline_goes_as_far_down_the_list_as_pays(method, swing, max_risk, areas):
    scenario = with_areas() if areas else small_scenario(OUT)
    plan = make_plan(with_method(scenario, method).with_settings(swing=swing, max_risk=max_risk).with_own_slate(OUT))
    assert len(plan.waitlist) == 4
    for entry in plan.waitlist:
        listed = [index for index in call_list(plan).people if not areas or index % 2 == entry.declined % 2]
        rest = set(plan.chosen.selected) - {entry.declined}
        slates = [evaluate(plan.problem, rest | set(listed[:size])) for size in range(len(listed) + 1)]
        within = [slate for slate in slates if slate.chance_over <= (max_risk or 1)] or slates[:1]
        assert set(entry.offers) == set(max(within, key=lambda slate: slate.utility).selected) - rest


def test_the_list_is_followed_where_someone_further_down_would_do_better_and_no_proof_is_claimed():
    roster = read_roster(b"Name,Score,Chance,Status\nAda,10,0.9,Pending\nBen,9,0.5,\nCy,6,1,")
    plan = make_plan(with_method(Scenario.for_roster(roster, 1), "in-order"))
    assert plan.waitlist == (NextInLine(0, (1,), proven=False),)


@pytest.mark.parametrize("method", ["best", "in-order"])
@pytest.mark.parametrize("settings", [{}, SENT], ids=str)
def test_whoever_is_named_fits_the_money_that_the_decline_frees(method, settings):
    rows = "Name,Score,Chance,Status,Cost\nAda,10,0.5,Pending,300\nBen,9,0.5,Pending,100\nCy,8,0.9,,250\nDee,1,0.1,,250"
    scenario = with_method(Scenario.for_roster(read_roster(rows.encode()), 2), method).with_settings(**settings)
    plan = make_plan(with_budget(scenario, amount=400, limits_plan=True))
    assert successors(plan) == {"Ada": ["Cy"], "Ben": []}
    assert call_list(plan).chances[0] == pytest.approx(0.5)


def test_leavers_who_share_a_band_are_held_to_the_risk_of_the_least_likely(monkeypatch):
    scenario = small_scenario(dict.fromkeys(["Cy", "Dee", "Eli", "Gus"], "Pending"), **SENT, max_offers=4, must="Hal")
    scenario = scenario.with_settings(max_risk=0.25)
    exact = successors(make_plan(scenario))
    assert (exact["Cy"], exact["Gus"]) == (["Hal"], [])
    monkeypatch.setattr(waitlist, "BANDS_LIMIT", 0)
    assert not any(successors(make_plan(scenario)).values())
