"""The chair's own slate: the pins and limits that it meets, and how the plan goes on from it."""

from dataclasses import replace

import pytest

from recruit_core.scenario import OWN, make_plan
from recruit_core.scenario.codec import decode, encode
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.wording.offers.waitlist import introduce_list
from tests.scenario.rosters import small_scenario

BATCH_AND_SEASON = pytest.mark.parametrize("rounds", [1, 2])


@BATCH_AND_SEASON
def test_someone_pinned_out_does_not_stay(rounds):
    ticked = small_scenario(rounds=rounds).with_own_slate(["Ada", "Ben"])
    plan = make_plan(ticked.with_settings(never="Ben"))
    assert plan.names(plan.chosen.selected) == ["Ada"]
    assert 1 not in call_list(plan).people
    assert plan.cautions == ("Ticked in your own slate, but pinned out, and so given no offer: Ben.",)


@BATCH_AND_SEASON
def test_a_pin_that_is_left_out_is_named(rounds):
    plan = make_plan(small_scenario(rounds=rounds, must="Hal").with_own_slate(["Ada"]))
    assert plan.cautions == ("Pinned in, but left out of your own slate: Hal. Tick them, or remove the pin.",)


@BATCH_AND_SEASON
def test_those_beyond_the_limit_on_offers_are_named_and_nobody_follows_them(rounds):
    plan = make_plan(
        small_scenario(rounds=rounds, max_offers=2, must="Hal").with_own_slate(["Ada", "Ben", "Cy", "Hal"])
    )
    assert plan.cautions == (
        "Your own slate has 4 offers, which breaks your limit of 2 offers. It would keep the limit without the last in "
        "the committee's order: Ben and Cy.",
    )
    assert introduce_list(plan, call_list(plan)).startswith("Nobody is next while these offers break your limit")


@BATCH_AND_SEASON
def test_those_beyond_the_limit_on_risk_are_named(rounds):
    plan = make_plan(small_scenario(rounds=rounds, max_risk=0.1).with_own_slate(["Ada", "Ben", "Cy", "Dee", "Eli"]))
    (caution,) = plan.cautions
    assert "above your limit of 10%" in caution
    assert caution.endswith("the committee's order: Eli.")


@pytest.mark.parametrize("fallback", ["best", "in-order"])
@BATCH_AND_SEASON
def test_the_plan_goes_on_once_all_are_asked_and_one_has_declined(fallback, rounds):
    start = with_method(small_scenario({"Ada": "Declined"}, rounds=rounds), fallback)
    ticked = start.with_own_slate(["Ada", "Gus", "Hal"])
    sent = ticked.with_offers_sent(["Gus", "Hal"])
    still_to_ask = ticked.with_statuses({"Gus": "declined"})
    accepted = sent.with_statuses({"Gus": "accepted"})
    assert [make_plan(scenario).method for scenario in (ticked, sent, still_to_ask, accepted)] == [OWN] * 4

    declined = sent.with_statuses({"Gus": "declined"})
    plan = make_plan(declined)
    assert plan.chosen == make_plan(replace(declined, own_slate=None, method=fallback)).chosen
    assert (plan.method, OWN in plan.slates) == (fallback, False)
    assert plan.new_offers or plan.chosen.later_offers > 1
    assert plan.cautions[-1].startswith("Everyone in your own slate has been asked and someone has declined")
    assert make_plan(declined.with_statuses({"Gus": "pending"})).method == OWN


@BATCH_AND_SEASON
def test_the_list_behind_an_own_slate_keeps_the_order_if_the_plan_did(rounds):
    plan = make_plan(with_method(small_scenario(rounds=rounds), "in-order").with_own_slate(["Ben", "Hal"]))
    assert plan.names(call_list(plan).people) == ["Ada", "Cy", "Dee", "Eli", "Fay", "Gus"]


def test_a_decline_ends_it_even_if_only_the_new_offers_were_ticked():
    own = small_scenario({"Ada": "Declined", "Ben": "Pending"}).with_own_slate(["Hal"]).with_offers_sent(["Hal"])
    assert (own.own_slate, make_plan(own).method) == (("Hal",), "own")
    assert make_plan(decode(encode(own)).with_statuses({"Ben": "declined"})).method == "best"
