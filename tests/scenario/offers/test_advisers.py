"""A plan whose seats belong to advisers: sending, who is next, the limits, the order and the reasons."""

from dataclasses import replace
from datetime import date

import pytest

from recruit_core import read_roster
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.codec import decode, encode
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers.advisers import recorded_advisers
from recruit_core.scenario.offers.by_area import seat_gains
from recruit_core.scenario.offers.decisions import examine_decision
from recruit_core.scenario.offers.openings import find_ways_in
from recruit_core.scenario.offers.passing import check_order
from recruit_core.scenario.offers.plan import advisers_of, list_by_area
from recruit_core.scenario.offers.season_start import start_of
from recruit_core.wording.offers.openings import explain_ways_in
from recruit_core.wording.offers.order_kept import judge_order, list_departures
from recruit_core.wording.offers.reasons import explain_decision
from tests.roster.files import csv

ROWS = (
    "Name,Score,Probability,Faculty of Interest",
    "Ada,9.5,0.9,Mora; Kwan",
    "Ben,9,0.9,Kwan; Egan",
    "Cy,8.5,0.9,Egan",
    "Dee,8,0.9,Egan; Kwan",
    "Eli,7.5,0.9,Kwan",
    "Fay,7,0.9,Mora",
    "Gus,6.5,0.9,",
)
TIMINGS = {"batch": {}, "rounds": {"rounds": 3}, "date": {"closes": date(2027, 4, 15), "today": date(2027, 2, 1)}}


def search(method="in-order", **settings):
    scenario = Scenario.for_roster(read_roster(csv(*ROWS))).with_seats_by("Faculty of Interest")
    scenario = scenario.with_openings({"Mora": 0, "Kwan": 1, "Egan": 1}).with_settings(penalty=40, **settings)
    return with_method(replace(scenario, compare=False), method)


def reason(plan, name):
    headline, lines = explain_decision(plan, examine_decision(plan, plan.scenario.roster.names.index(name)))
    return " ".join([headline, *lines])


@pytest.mark.parametrize("timing", TIMINGS)
@pytest.mark.parametrize("method", ["in-order", "best"])
def test_sending_records_the_plans_advisers_and_changes_nothing_else(method, timing):
    scenario = search(method, **TIMINGS[timing])
    plan = make_plan(scenario)
    assert advisers_of(plan) == {"Ada": "Kwan", "Ben": "Egan"}
    sent = scenario.with_offers_sent(["Ada", "Ben"])
    assert sent == scenario.with_offers_sent(["Ada", "Ben"], advisers_of(plan))
    assert recorded_advisers(decode(encode(sent))) == {0: "Kwan", 1: "Egan"}
    again = make_plan(sent)
    assert (again.new_offers, again.chosen.placed) == ([], plan.chosen.placed)
    assert again.chosen.utility == pytest.approx(plan.chosen.utility)


def test_someone_outside_the_plan_is_sent_for_the_adviser_who_costs_least():
    assert recorded_advisers(search().with_offers_sent(["Cy", "Dee"])) == {2: "Egan", 3: "Kwan"}


@pytest.mark.parametrize("timing", ["batch", "date"])
def test_a_decline_calls_that_advisers_next_person(timing):
    sent = search(**TIMINGS[timing]).with_offers_sent(["Ada", "Ben"])
    plan = make_plan(sent)
    assert {plan.names([one.declined])[0]: plan.names(one.offers) for one in plan.waitlist} == {
        "Ada": ["Dee"],
        "Ben": ["Cy"],
    }
    lists = dict(zip(plan.problem.area_seats, list_by_area(plan), strict=False))
    assert [plan.names(dict(lists[adviser])) for adviser in ("Kwan", "Egan")] == [["Dee", "Eli"], ["Cy", "Dee"]]
    after = make_plan(sent.with_statuses({"Ada": "declined"}))
    assert advisers_of(after) == {"Ben": "Egan", "Dee": "Kwan"}
    assert judge_order(after, check_order(after)).startswith("The committee's order is kept for each adviser")


def test_sending_does_not_move_the_season_that_a_limit_on_risk_is_for():
    scenario = search(max_risk=0.1, **TIMINGS["date"])
    assert start_of(scenario.with_offers_sent(["Ada", "Ben"])).season == start_of(scenario).season


def test_an_adviser_who_is_over_takes_nobody_more_and_their_applicants_go_elsewhere():
    scenario = search(target=4).with_offers_sent(["Ada", "Ben"], {"Ada": "Kwan", "Ben": "Kwan"})
    scenario = scenario.with_statuses({"Ada": "accepted", "Ben": "accepted", "Cy": "declined"})
    plan = make_plan(scenario.with_settings(area_penalty=8.0))
    assert advisers_of(plan) == {"Ada": "Kwan", "Ben": "Kwan", "Dee": "Egan"}
    assert "Your limit of 1 opening for Kwan is broken: 2 have accepted." in plan.cautions[0]
    assert "nobody else gets an offer for Kwan" in reason(plan, "Eli")


def test_an_offer_for_an_adviser_without_an_opening_is_named():
    cautions = make_plan(search(must=["Fay"])).cautions
    assert (
        "Given an offer although there is no opening left for it: Fay (for Mora). That is because of your pins."
        in cautions
    )
    assert any(
        "Fay (for Mora)" in said and "raise the penalty" in said
        for said in make_plan(search(target=9, area_penalty=1)).cautions
    )
    assert not [said for said in make_plan(search()).cautions if "opening" in said]


def test_an_offer_without_an_adviser_on_record_is_counted_somewhere_and_says_so():
    plan = make_plan(search().with_statuses({"Ada": "pending", "Cy": "pending"}))
    assert [said for said in plan.cautions if "1 offer was made, so the plan counts Ada for Kwan." in said]


def test_passing_over_is_judged_on_the_list_of_the_adviser_whom_an_offer_is_for():
    plan = make_plan(search().with_offers_sent(["Dee"], {"Dee": "Egan"}))
    (passing,) = check_order(plan).passings
    assert (passing.ground, passing.now) == ("sent", {3: [1, 2]})
    kept = make_plan(search().with_offer_for({"Ada": "Mora"}))
    assert advisers_of(kept) == {"Ben": "Kwan", "Cy": "Egan"}
    assert list_departures(kept, check_order(kept)) == [
        "Number 2 is asked before number 1. The chair has kept those who wait for another adviser."
    ]


@pytest.mark.parametrize("timing", TIMINGS)
@pytest.mark.parametrize("method", ["in-order", "best"])
def test_reasons_name_the_adviser(method, timing):
    plan = make_plan(search(method, **TIMINGS[timing]))
    assert " for Kwan" in reason(plan, "Ada").split(".")[0]
    assert "Ada named Mora (no opening) and Kwan (1 opening)." in reason(plan, "Ada")
    assert (
        "Dee named Egan (1 opening, 1 other offer, 1 waiting ahead) and Kwan (1 opening, 1 other offer, nobody waiting "
        "ahead)." in reason(plan, "Dee")
    )
    assert reason(plan, "Gus").startswith("Gus is out. Gus names no adviser")
    assert " area" not in reason(plan, "Dee")
    assert "The offer is for Kwan." in reason(make_plan(plan.scenario.with_offers_sent(["Ada"])), "Ada")


def test_the_line_and_the_way_in_are_those_of_the_nearest_adviser():
    plan = make_plan(search())
    assert "because the line on Kwan's list falls after number 1 (Ada)" in reason(plan, "Dee")
    assert "the chance of too many for Kwan at 81%, against 0%" in reason(plan, "Dee")
    assert "2 more seats both for Kwan and overall" in " ".join(explain_ways_in(plan, find_ways_in(plan, 3)))


@pytest.mark.parametrize("method", ["in-order", "best"])
def test_one_more_opening_gains_what_planning_with_it_does(method):
    scenario = search(method)
    plan = make_plan(scenario)
    openings = dict(scenario.settings.area_seats)
    for adviser, gain in seat_gains(plan).items():
        roomier = scenario.with_openings(openings | {adviser: openings[adviser] + 1}).with_settings(target=3)
        assert gain == pytest.approx(make_plan(roomier).chosen.utility - plan.chosen.utility)
