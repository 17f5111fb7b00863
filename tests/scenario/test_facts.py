"""A recorded reply is never refused, whichever limit it breaks."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from recruit_core import Reply, read_roster
from recruit_core.reports.budget import budget_report, export_budget
from recruit_core.reports.screening import screening_report
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.budget.planning import hand_over, make_budget_plan, try_other_budgets
from recruit_core.scenario.model import with_budget, with_screening
from recruit_core.scenario.offers.call_list import call_list
from recruit_core.scenario.offers.settings_map import map_settings
from recruit_core.scenario.offers.what_if import Timing, try_other_timings
from recruit_core.scenario.screening.plan import make_screening_plan
from recruit_core.scenario.workbook import export_report, export_workbook, open_scenario
from recruit_core.wording import budget as words
from recruit_core.wording.conversations import (
    list_cautions,
    name_person,
)
from recruit_core.wording.money import compare_with_budget, describe_more_money
from recruit_core.wording.offers.dean import say_outlook
from recruit_core.wording.offers.waitlist import introduce_list, list_next_by_area
from recruit_core.wording.offers.what_if import describe_timings
from tests.scenario.offers.asking import explained, second_round
from tests.scenario.rosters import PEOPLE, scenario_with_everything
from tests.scenario.screening.examples import live, scenario_of

NAMES = [name for name, _, _ in PEOPLE]
ONE_A_SEAT = {"rounds": 3, "one_per_seat": True}
FOUR_PENDING = dict.fromkeys(["Ada", "Ben", "Cy", "Dee"], "Pending")
FOUR_ACCEPTED = dict.fromkeys(FOUR_PENDING, "Accepted")


def offered(plan):
    return plan.names(plan.new_offers)


def text_of(workbook):
    sheets = load_workbook(io.BytesIO(workbook), read_only=True)
    return " ".join(str(cell) for sheet in sheets for row in sheet.values for cell in row if cell)


@st.composite
def scenarios(draw):
    """Somebody has replied, since pins that are too many by themselves are refused."""
    people = st.sampled_from(NAMES)
    replies = st.sampled_from(["Accepted", "Pending", "Pending", "Declined"])
    scenario = scenario_with_everything(
        draw(st.dictionaries(people, replies, min_size=1, max_size=6)),
        target=draw(st.integers(0, 4)),
        penalty=draw(st.sampled_from([19.0, 3.0])),
        must=tuple(draw(st.lists(people, unique=True, max_size=3))),
        never=tuple(draw(st.lists(people, unique=True, max_size=2))),
        max_offers=draw(st.none() | st.integers(0, 4)),
        max_risk=draw(st.sampled_from([None, None, 0.1])),
        rounds=draw(st.integers(1, 2)),
        one_per_seat=draw(st.booleans()),
        round_sent=draw(st.booleans()),
        area_seats=draw(st.sampled_from([(), (), (("Theory", 0), ("Systems", 2))])),
    )
    return with_budget(scenario, amount=draw(st.sampled_from([0, 250, 600])), within_seats=draw(st.booleans()))


def caps(scenario):
    """Each limit on the number of offers, by its name in a caution."""
    chosen = scenario.settings
    found = {} if chosen.max_offers is None else {f"limit of {chosen.max_offers} offer": chosen.max_offers}
    if chosen.one_per_seat and chosen.rounds > 1:
        found["one offer a seat"] = chosen.target
    return found


@pytest.mark.slow
@settings(max_examples=30)
@given(scenarios())
def test_any_replies_give_a_plan_that_breaks_no_limit_further(scenario):
    plan = make_plan(scenario)
    held = scenario.replied(Reply.ACCEPTED, Reply.PENDING)
    accepted = scenario.replied(Reply.ACCEPTED)
    cautions = " ".join(plan.cautions)
    broken = [name for name, most in caps(scenario).items() if len(held) > most]
    assert all(name in cautions for name in broken)
    assert "--" not in cautions
    if broken or len(accepted) > scenario.settings.target:
        assert "is broken" in cautions
        assert "is broken" in say_outlook(plan)
        assert all(set(slate.selected) == held and not slate.proven_optimal for slate in plan.slates.values())
        assert not any(entry.offers for entry in plan.waitlist)
        assert not any(call_list(plan).chances)
        assert "No other" not in plan.answer
    for most in caps(scenario).values():
        assert len(plan.chosen.selected) <= max(most, len(held))
        assert all(len(plan.chosen.selected) - 1 + len(e.offers) <= most for e in plan.waitlist if e.offers)
    for index in (scenario.indices(scenario.settings.must) & scenario.replied(Reply.OPEN)) - set(plan.new_offers):
        assert NAMES[index] in cautions
    assert export_report(scenario, plan, waitlist=True)
    assert open_scenario(export_workbook(scenario, plan)).settings == scenario.settings


@settings(max_examples=30)
@given(scenarios())
def test_any_replies_give_a_budget_plan_that_commits_no_more_than_there_is(scenario):
    plan = make_budget_plan(scenario)
    held = scenario.replied(Reply.ACCEPTED, Reply.PENDING)
    committed = sum(scenario.roster.candidates[index].cost for index in held)
    amount = scenario.budget.amount
    assert all(held <= set(slate.selected) and slate.cost <= max(amount, committed) for slate in plan.solved.values())
    assert (f"Your budget of {amount} is broken" in " ".join(words.list_cautions(plan))) == (committed > amount)
    assert budget_report(plan)["budget"] == hand_over(plan).budget.amount == amount
    if committed > amount:
        assert "within" not in words.state_details(plan)
    for index in (scenario.indices(scenario.settings.must) & scenario.replied(Reply.OPEN)) - set(plan.chosen.selected):
        assert NAMES[index] in " ".join(words.list_cautions(plan))


def test_one_acceptance_too_many_keeps_the_plan_the_report_and_the_working_copy():
    scenario = scenario_with_everything(FOUR_ACCEPTED, must=("Hal",), **ONE_A_SEAT)
    plan = make_plan(scenario)
    assert plan.cautions == (
        "Your rule of one offer a seat is broken: 4 offers are accepted or pending, and it allows 3. So nobody else "
        "gets an offer. To make more offers, add seats or drop that rule.",
        "Pinned in, but given no offer while your rule of one offer a seat leaves no room: Hal. When there is room, "
        "pins come before anyone else, the highest score first.",
    )
    assert plan.is_settled
    assert scenario.problem().must == (0, 1, 2, 3)
    assert plan.cautions[0] in text_of(export_workbook(scenario))
    report = text_of(export_report(scenario, waitlist=True))
    assert "Our rule of one offer a seat is broken" in report
    assert not any(words in report for words in ("Hal", "never outnumber", "proven", "Nobody is left"))


def test_a_season_offers_again_once_declines_make_room():
    scenario = scenario_with_everything(FOUR_PENDING, **ONE_A_SEAT)
    plan = make_plan(scenario)
    assert "until 2 pending offers are declined" in plan.cautions[0]
    assert "count on no later offers" in plan.outlook
    assert introduce_list(plan, call_list(plan)).startswith("Nobody is next while your rule of one offer a seat")
    assert "cannot show" in describe_timings(plan, try_other_timings(plan))[1][0]
    assert offered(make_plan(scenario.with_statuses({"Ada": Reply.DECLINED}))) == []
    assert offered(make_plan(scenario.with_statuses(dict.fromkeys(["Ada", "Ben"], Reply.DECLINED)))) == ["Eli"]


def test_a_second_round_is_not_advised_if_its_rule_would_be_broken():
    plan = make_plan(scenario_with_everything(FOUR_PENDING, one_per_seat=True))
    assert (plan.cautions, second_round(plan)) == ((), "")
    assert try_other_timings(plan).gain(Timing(2, 1)) <= 1e-9


def test_pins_take_the_room_that_is_left_by_score_and_the_rest_are_next():
    plan = make_plan(scenario_with_everything({"Ada": "Pending"}, must=("Hal", "Gus"), max_offers=2))
    assert offered(plan) == ["Gus"]
    assert [plan.names(entry.offers) for entry in plan.waitlist] == [["Hal"]]
    assert explained(plan, NAMES.index("Hal"))[0][0] == "Hal is pinned in, but gets no offer now."


def test_a_pin_waits_while_the_replies_break_the_limit_on_risk():
    plan = make_plan(scenario_with_everything(FOUR_PENDING, target=2, must=("Hal",), max_risk=0.1))
    assert offered(plan) == []
    assert "limit of 10% on the risk leaves no room: Hal" in plan.cautions[1]
    assert not any(entry.offers for entry in plan.waitlist)


def test_a_pin_that_itself_breaks_the_limit_on_risk_is_named():
    plan = make_plan(scenario_with_everything({"Ada": "Accepted"}, target=1, must=("Hal",), max_risk=0.1))
    assert "Given an offer only because of your pins, and against your limit on risk: Hal." in plan.cautions


@pytest.mark.parametrize("rounds", [1, 2])
def test_the_chairs_own_slate_is_scored_and_its_extra_offer_is_named(rounds):
    plan = make_plan(scenario_with_everything(FOUR_PENDING, max_offers=3, rounds=rounds).with_own_slate(["Eli"]))
    assert plan.cautions[1:] == (
        "Given an offer only because of your own slate, and against your limit of 3 offers: Eli.",
    )


def test_someone_pinned_both_ways_gets_no_offer():
    plan = make_plan(scenario_with_everything(must=("Cy",), never=("Cy",)))
    assert "Cy" not in offered(plan)
    assert plan.cautions == ("Pinned both in and out, and so given no offer until you remove one of the two pins: Cy.",)


def test_an_area_over_its_seats_gets_no_more_offers_and_the_others_do():
    seats = {"target": 6, "area_seats": (("Theory", 1),), "area_penalty": 1.0}
    plan = make_plan(scenario_with_everything({"Ada": "Accepted", "Cy": "Accepted"}, **seats))
    assert "So nobody else in Theory gets an offer" in plan.cautions[0]
    assert offered(plan) == ["Ben", "Dee", "Fay", "Hal"]
    assert ("Theory", "Nobody, since it is over its seats") in list_next_by_area(plan, call_list(plan))
    assert explained(plan, NAMES.index("Eli"))[0] == ("Eli is out.", [plan.cautions[0]])


def test_the_map_adds_people_only_where_there_are_seats_enough():
    plan = make_plan(scenario_with_everything(FOUR_ACCEPTED, penalty=3.0))
    grid = map_settings(plan)
    assert [len(grid.slates[seats, 3.0].selected) for seats in grid.targets] == [4, 4, 8]


@pytest.mark.parametrize("within_seats", [False, True])
def test_the_budget_pays_for_pins_by_score_while_it_lasts(within_seats):
    scenario = scenario_with_everything({"Ada": "Pending"}, must=("Hal", "Gus"))
    plan = make_budget_plan(with_budget(scenario, amount=250, within_seats=within_seats))
    assert plan.names(plan.chosen.selected) == ["Ada", "Gus"]
    assert "budget of 250 leaves no room: Hal" in words.list_cautions(plan)[0]
    assert describe_more_money(plan, try_other_budgets(plan)).startswith("It takes a budget of 300 ")


@pytest.mark.parametrize("within_seats", [False, True])
def test_an_offer_without_a_cost_stops_the_budget_from_adding_anyone(within_seats):
    roster = read_roster(b"Name,Score,Chance,Cost,Status\nAda,9,0.5,,Pending\nBen,8,1,2,")
    scenario = with_budget(Scenario.for_roster(roster, 2), amount=4, within_seats=within_seats)
    plan = make_budget_plan(scenario)
    assert plan.chosen.selected == (0,)
    assert "at least 0 of 4" in words.state_details(plan)
    assert "no Cost for the offer to Ada" in text_of(export_budget(plan))
    assert "cannot be checked" in compare_with_budget(make_plan(scenario))


def test_the_offers_page_names_whom_it_adds_to_a_broken_budget():
    plan = make_plan(with_budget(scenario_with_everything({"Cy": "Accepted"}, target=2), amount=50))
    assert f"make no offer to {offered(plan)[0]}" in compare_with_budget(plan)


def test_conversations_over_the_limit_stop_the_advice_and_are_reported():
    scenario = scenario_of(heard=[("a", 100), ("b", 100)], budget=1.0)
    current = live(scenario)
    report = screening_report(current, make_screening_plan(current.setup, "within-budget"))
    assert current.advice.ask is None
    assert "These conversations are over the limit: 2 times it." in report["notices"]


def test_a_method_that_overspends_names_the_conversation_that_does_not_fit():
    current = live(scenario_of(heard=[("a", 100)], budget=1.0, method="meta-min"))
    assert f"with {name_person(current, current.advice.ask.person)} does not fit" in list_cautions(current)[0]


def test_replies_that_leave_too_few_to_keep_do_not_stop_the_screening():
    scenario = with_screening(scenario_of(), keep=3).with_statuses({"a": Reply.DECLINED})
    current = live(scenario)
    assert list_cautions(current) == ["Only 2 people are left to choose among, so the plan keeps 2, and not 3."]
