"""The chair's changes of adviser, and what the log, the search and the comparisons make of them."""

from dataclasses import replace

import pytest

from recruit_core.reports.offers import tabulate_methods
from recruit_core.reports.scenarios import list_differences, tabulate_movers, tabulate_settings
from recruit_core.roster import Reply
from recruit_core.scenario import make_plan
from recruit_core.scenario.offers.inputs import find_repliers
from recruit_core.scenario.offers.offer_for import (
    list_advisers_to_find_by,
    list_assumed_advisers,
    suggest_advisers,
    with_adviser_chosen,
    with_reply_for,
    with_suggestion_taken,
)
from recruit_core.scenario.offers.plan import advisers_of
from recruit_core.wording.offers.differences import describe_changes, summarise_plans
from recruit_core.wording.season_log import list_log, say_forecast
from tests.roster.advisers.rosters import naming


def department():
    """Kwan and Egan have an opening each, and Mora has none. One offer for each opening is the plan."""
    scenario = naming("Kwan; Mora", "Egan; Kwan", "Kwan; Egan", "Egan", openings={"Kwan": 1, "Egan": 1, "Mora": 0})
    return replace(scenario.with_settings(area_penalty=100), method="in-order")


def recorded(scenario):
    return {person.id: person.offer_for for person in scenario.roster.candidates if person.offer_for}


def log(scenario):
    return [(line.who, line.what) for line in list_log(scenario)]


def test_an_offer_that_is_moved_is_kept_until_it_is_handed_back():
    plan = make_plan(department())
    assert suggest_advisers(plan) == {"P0": "Kwan", "P1": "Egan"}
    assert say_forecast(plan).startswith("2 offers to make: Person A for Kwan and Person B for Egan.")
    assert "P0" not in advisers_of(make_plan(department().with_offer_for({"P0": "Mora"})))
    moved = with_adviser_chosen(department(), "P0", "Mora", is_offered_now=True)
    assert advisers_of(make_plan(moved))["P0"] == "Mora"
    back = with_adviser_chosen(moved, "P0", None, is_offered_now=True)
    assert (back.settings.must, recorded(back), advisers_of(make_plan(back))) == ((), {}, advisers_of(plan))


def test_only_an_offer_of_today_is_pinned_and_other_pins_stay():
    assert with_adviser_chosen(department(), "P2", "Egan", is_offered_now=False).settings.must == ()
    out = department().with_settings(must=["P0"]).with_offers_sent(["P0"])
    assert with_adviser_chosen(out, "P0", None, is_offered_now=False).settings.must == ("P0",)


def test_the_pin_of_a_moved_offer_is_no_caution_once_that_is_declined():
    sent = with_adviser_chosen(department(), "P1", "Kwan", is_offered_now=True).with_offers_sent(["P1"])
    assert "Pinned in" not in " ".join(make_plan(sent.with_statuses({"P1": "declined"})).cautions)
    never_asked = department().with_settings(must=["P1"]).with_statuses({"P1": "declined"})
    assert "Pinned in" in " ".join(make_plan(never_asked).cautions)


@pytest.mark.parametrize(
    ("scenario", "reply", "expected"),
    [
        (department(), Reply.PENDING, {"P1": "Egan"}),
        (department(), Reply.ACCEPTED, {"P1": "Egan"}),
        (department(), Reply.DECLINED, {}),
        (department().with_offer_for({"P1": "Kwan"}), Reply.PENDING, {"P1": "Kwan"}),
        (department().with_statuses({"P1": "pending"}), Reply.ACCEPTED, {}),
        (department().with_settings(area_seats=()), Reply.PENDING, {}),
    ],
)
def test_a_suggestion_is_recorded_only_with_a_new_offer_and_overrules_nothing(scenario, reply, expected):
    assert recorded(with_suggestion_taken(scenario, "P1", reply, {"P1": "Egan"})) == expected


def test_confirming_what_is_assumed_changes_no_offer_and_ends_the_caution():
    scenario = department().with_statuses({"P2": "pending", "P3": "pending"})
    plan = make_plan(scenario)
    assert list_assumed_advisers(plan) == {"P2": "Kwan"}
    assert "on the Season page" in " ".join(plan.cautions)
    confirmed = make_plan(scenario.with_offer_for(list_assumed_advisers(plan)))
    assert (advisers_of(confirmed), list_assumed_advisers(confirmed)) == (advisers_of(plan), {})
    assert "on the Season page" not in " ".join(confirmed.cautions)


def test_the_log_keeps_the_adviser_that_an_offer_went_out_for():
    scenario = department().with_offer_for({"P1": "Kwan"})
    scenario = with_reply_for(scenario, "P1", "pending", {"adviser": "Egan"}, {})
    scenario = with_reply_for(scenario, "P1", "pending", {"adviser": "Mora"}, {}).with_statuses({"P1": "declined"})
    assert [what for _, what in log(scenario)] == [
        "Offer sent for Egan",
        "The offer is now for Mora, not Egan",
        "Declined (offer for Mora)",
    ]
    again = scenario.with_statuses({"P1": "open"}).with_offers_sent(["P1"], {"P1": "Kwan"})
    assert [what for _, what in log(again)] == ["Offer sent", "Declined", "Taken back: no offer", "Offer sent for Kwan"]


def test_confirming_an_adviser_is_no_change_in_the_log():
    scenario = department().with_statuses({"P2": "pending"})
    assert log(scenario) == [("Person C", "Offer sent")]
    assert log(scenario.with_offer_for({"P2": "Egan"})) == [("Person C", "Offer sent for Egan")]


def test_a_search_by_adviser_finds_their_offers_and_then_those_who_named_them():
    scenario = department().with_offers_sent(["P1", "P2"], {"P1": "Egan", "P2": "Kwan"})
    assert find_repliers(scenario, "kwan", list_advisers_to_find_by(scenario)) == [2, 0]
    assert find_repliers(scenario, "person egan", list_advisers_to_find_by(scenario)) == [1, 3]


def two_placements():
    both = naming("Kwan; Egan", "Kwan; Egan", openings={"Kwan": 1, "Egan": 1})
    return [make_plan(both.with_offer_for({"P0": adviser})) for adviser in ("Kwan", "Egan")]


def test_scenarios_with_the_same_people_differ_by_their_advisers():
    plans = dict(zip("AB", two_placements(), strict=True))
    assert summarise_plans(plans) == "The same people are in both slates. The adviser differs for 2 of them."
    assert list(describe_changes(plans)) == ["Against “A”, “B” changes the adviser of Person A and Person B."]
    assert tabulate_movers(plans.values())["P0", "Person A"] == ["Offer now for Kwan", "Offer now for Egan"]
    assert list_differences(plans.values()) == ["For whom, as recorded"]
    assert tabulate_settings(plans.values())["Openings for Kwan"] == ["1", "1"]


def test_methods_with_the_same_people_for_other_advisers_are_not_the_same():
    one, other = two_placements()
    rows = tabulate_methods(replace(one, solved={"best": one.chosen, "in-order": other.chosen, "x-greedy": one.chosen}))
    assert [row["Same offers as"] for row in rows] == ["", "", one.label("best")]
