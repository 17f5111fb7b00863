"""The report says whether the committee's order is kept, and why not, from the offers themselves."""

import re
from dataclasses import replace
from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from recruit_core import Reply
from recruit_core.scenario import Scenario, make_plan
from recruit_core.scenario.offers.order import Departure
from recruit_core.scenario.offers.passing import check_order
from recruit_core.scenario.workbook import export_report
from tests.scenario.ranked import CHANCES, NAMES, finalists, memo, numbers

KEPT = "The committee's order is kept: nobody is passed over."


@pytest.mark.parametrize("method", ["in-order", "x-greedy", "fill-seats"])
def test_any_method_that_goes_down_the_list_keeps_the_order(method):
    assert KEPT in memo(replace(finalists(), method=method))


def test_the_best_slate_keeps_the_order_if_it_happens_to():
    assert KEPT in memo(replace(finalists(Chance=[0.9] * 7), method="best"))


def test_the_best_slate_discloses_whom_it_passes_over():
    scenario = replace(finalists(), method="best").with_settings(max_offers=2)
    plan = make_plan(scenario)
    assert plan.names(plan.new_offers) == numbers(3, 5)
    said = memo(scenario, plan)
    assert "The committee's order is not kept: 3 candidates are passed over." in said
    assert (
        "Number 3 is asked before numbers 1 and 2; number 5 before numbers 1, 2 and 4. That is Recruit Planner's"
        in said
    )


def test_another_method_is_named_as_the_cause():
    assert "follows from the method “Most likely to accept first”" in memo(replace(finalists(), method="p-greedy"))


def test_an_own_slate_is_the_chairs_choice():
    said = memo(finalists().with_own_slate(numbers(1, 3)))
    assert "Number 3 is asked before number 2. The chair chose this list by hand." in said
    assert KEPT in memo(finalists().with_own_slate(numbers(1, 2)))


def test_someone_set_aside_is_passed_over_even_by_the_method_that_keeps_the_order():
    said = memo(finalists().with_settings(never=numbers(2)))
    assert "is not kept: 1 candidate is passed over" in said
    assert "Number 2 was set aside by the chair" in said


def test_a_pin_in_passes_over_those_above_it():
    said = memo(finalists(seats=1).with_settings(must=numbers(5)))
    assert "Number 5 is asked before numbers 1 to 4. The chair decided on that" in said


def test_a_tie_passes_nobody_over():
    assert KEPT in memo(finalists(Rank=[1, 2, 2, 4, 5, 6, 7]).with_own_slate(numbers(1, 3)))


def test_the_order_holds_within_each_area_that_has_seats():
    scenario = finalists(Area=["A", "A", "A", "B", "B", "C", "D"]).with_settings(area_seats={"A": 1, "B": 1})
    assert "is kept within each area: nobody" in memo(scenario.with_own_slate(numbers(1, 4, 6)))
    assert "Number 5 is asked before number 4." in memo(scenario.with_own_slate(numbers(1, 5)))
    assert "Number 7 is asked before number 6." in memo(scenario.with_own_slate(numbers(1, 7)))


def test_those_who_are_out_or_have_no_chance_are_not_passed_over_but_are_accounted_for():
    said = memo(finalists(Chance=[0.3, 0, *CHANCES[2:]]).with_statuses({NAMES[0]: "declined"}))
    assert KEPT in said
    assert "Number 1 has declined or is out of the search. Number 2 is not asked, having no chance" in said


def test_an_offer_that_went_out_of_turn_stays_on_record():
    scenario = finalists().with_offers_sent(numbers(3))
    said = memo(scenario)
    assert "2 candidates were passed over at first" in said
    assert "Number 3 was asked before numbers 1 and 2. That was done before this plan" in said


@pytest.mark.parametrize("rounds", [1, 3])
def test_a_departure_keeps_its_reason_through_the_season(rounds):
    scenario = finalists().with_settings(rounds=rounds, max_offers=2)
    scenario = scenario.with_departure(*numbers(3, 2), "Okoro has an offer elsewhere.")
    reason = "asked before number 2. The chair's reason: “Number 2 has an offer elsewhere.”"
    assert f"Number 3 is {reason}" in memo(scenario.with_own_slate(numbers(1, 3)))
    scenario = scenario.with_offers_sent(numbers(1, 3))
    assert f"Number 3 was {reason}" in memo(scenario)
    scenario = scenario.with_statuses({NAMES[2]: "declined"})
    scenario = scenario.with_next_round() if rounds > 1 else scenario
    said = memo(scenario.with_offers_sent(numbers(2)))
    assert "1 candidate was passed over at first" in said
    assert "Number 3 was asked before number 2. The chair's reason: “Okoro has an offer elsewhere.”" in said


def test_offers_that_are_recorded_one_by_one_in_any_order_went_out_together():
    scenario = finalists()
    for name in numbers(3, 1, 2):
        scenario = scenario.with_offers_sent(name)
    assert KEPT in memo(scenario)


def test_each_departure_has_its_own_reason_and_one_that_changes_nothing_is_left_out():
    scenario = finalists().with_departure(*numbers(2, 1), "Both are asked.").with_departure(*numbers(5, 4), "Teaching.")
    said = memo(scenario.with_settings(departures=[*scenario.settings.departures, Departure(*numbers(7, 6))]))
    assert "The committee's order is kept so far" in said
    assert "Both are asked" not in said
    assert "number 5 would be asked before number 4. The chair's reason: “Teaching.”" in said
    assert "number 7 would be asked before number 6. That is the chair's decision, and no reason is on record." in said


def test_a_reason_is_never_a_formula():
    scenario = finalists().with_departure(*numbers(5, 4), '=HYPERLINK("x")\n+1')
    (sheet,) = load_workbook(BytesIO(export_report(scenario)))
    (cell,) = (cell for row in sheet for cell in row if "HYPERLINK" in str(cell.value))
    assert cell.data_type == "s"
    assert '“=HYPERLINK("x") +1”' in cell.value


def test_later_rounds_are_judged_too():
    season = finalists().with_settings(rounds=3, fade=0.1, one_per_seat=True)
    assert "Later offers go down the list in order." in memo(season)
    assert "Later offers do not keep to the order." in memo(replace(season, method="best"))
    said = memo(season.with_settings(never=numbers(4)))
    assert "is kept so far" in said
    assert "Number 4 was set aside" in said
    assert "in order, apart from the above." in said


def test_many_departures_are_summed_up():
    scenario = replace(Scenario.for_sample("phd"), method="p-greedy", compare=False)
    (line,) = (line for line in memo(scenario).split("\n") if "asked before" in line)
    assert re.match(r"• \d+ candidates are asked before someone who stands higher", line)
    assert len(line) < 300


@settings(max_examples=40)
@given(
    st.lists(st.integers(1, 5), min_size=7, max_size=7),
    st.lists(st.sampled_from("ABC"), min_size=7, max_size=7),
    st.lists(st.sampled_from(["", "", "", "Pending", "Declined"]), min_size=7, max_size=7),
    st.sets(st.sampled_from(NAMES)),
    st.booleans(),
)
def test_the_pairs_are_those_of_the_definition(ranks, areas, statuses, ticked, by_area):
    scenario = finalists(Rank=ranks, Area=areas, Status=statuses).with_own_slate(ticked)
    scenario = replace(scenario.with_settings(area_seats={areas[0]: 1} if by_area else {}), compare=False)
    plan = make_plan(scenario)
    turn = [0 if status == "Pending" else 1 if index in plan.new_offers else 2 for index, status in enumerate(statuses)]
    present = [index for index, person in enumerate(scenario.roster.candidates) if person.reply is not Reply.DECLINED]
    expected = {
        (ahead, behind)
        for ahead in present
        for behind in present
        if turn[ahead] < turn[behind]
        and ranks[ahead] > ranks[behind]
        and not (by_area and (areas[ahead] == areas[0]) != (areas[behind] == areas[0]))
    }
    found = [(a, b) for passing in check_order(plan).passings for a, passed in passing.now.items() for b in passed]
    assert sorted(found) == sorted(expected)
