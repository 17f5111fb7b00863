"""The chances of those to be asked, held against past counts and brought into line."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import expit, logit

from recruit_core import InvalidInput, read_roster
from recruit_core.roster.editing import with_edits, with_estimates
from recruit_core.roster.record.estimates import Estimator
from recruit_core.scenario import Scenario, codec, make_plan
from recruit_core.scenario.offers.assumptions import with_past_counts, without_past_counts
from recruit_core.scenario.offers.yield_check import bring_into_line, check_yield
from recruit_core.scenario.workbook import export_workbook, open_scenario
from recruit_core.wording.offers.chances import say_source_of_chances, warn_far_from_counts, warn_of_certain_offers
from tests.scenario.rosters import roster_csv

LOW_YIELD = ([40, 40, 40], [11, 12, 13])


def scenario_of(chances, counts=LOW_YIELD, method="in-order", seats=8, **changes):
    people = [(f"P{place}", 100 - place, chance) for place, chance in enumerate(chances)]
    scenario = Scenario.for_roster(read_roster(roster_csv(people)), seats)
    return with_past_counts(replace(scenario, method=method, compare=False), *counts).with_settings(**changes)


def hopeful(**changes):
    return scenario_of([0.6, 0.7, 0.8] * 14, **changes)


def test_it_is_about_the_people_to_be_asked_and_not_the_whole_roster():
    assert not check_yield(make_plan(scenario_of([0.3] * 40 + [0.8] * 60))).is_far
    plan = make_plan(scenario_of([0.7] * 20 + [0.2] * 80))
    assert warn_far_from_counts(plan) == (
        "The chances of the people whom this plan asks average 70%, but 36 of 120 past offers were accepted (30%). "
        "That is more than an unusual year explains. If this year is like the past, seats are more likely to stay "
        "empty than shown."
    )
    assert "going over is more likely" in warn_far_from_counts(make_plan(scenario_of([0.1] * 90)))


def test_later_rounds_count_by_the_chance_of_a_call():
    plan = make_plan(scenario_of([0.2] * 8 + [0.6] * 12, rounds=3, one_per_seat=True))
    later = plan.chosen.later_offers
    assert later > 1
    assert check_yield(plan).planned == pytest.approx((8 * 0.2 + later * 0.6) / (8 + later), abs=1e-3)


@pytest.mark.parametrize(
    ("counts", "is_far"),
    [(([100, 100, 100], [29, 30, 31]), True), (([100, 100, 100], [12, 30, 48]), False), ((10, 3), False)],
)
def test_few_counts_or_years_that_disagree_explain_more(counts, is_far):
    assert check_yield(make_plan(scenario_of([0.45] * 40, counts))).is_far is is_far


def test_chances_that_are_right_seldom_raise_it():
    rng = np.random.default_rng(0)
    plan = make_plan(scenario_of([0.35] * 40))
    alarms = 0
    for _ in range(300):
        accepted = rng.binomial(25, expit(logit(0.35) + 0.15 * rng.standard_normal(3))).tolist()
        alarms += check_yield(replace(plan, scenario=with_past_counts(plan.scenario, [25] * 3, accepted))).is_far
    assert 0 < alarms < 0.15 * 300


def test_offers_and_replies_do_not_tip_it_and_a_finished_season_has_none():
    plan = make_plan(hopeful())
    asked = plan.ids(plan.new_offers)
    sent = plan.scenario.with_offers_sent(asked).with_statuses(dict.fromkeys(asked[:2], "accepted"))
    assert check_yield(make_plan(sent)).planned == pytest.approx(check_yield(plan).planned)
    assert check_yield(make_plan(sent.with_statuses(dict.fromkeys(asked, "accepted")))) is None
    assert check_yield(make_plan(without_past_counts(sent))) is None


def test_one_shift_moves_every_guess_and_no_fact_or_cell():
    before = scenario_of([0.6, 1, 0, *[0.6, 0.7, 0.8] * 14]).with_statuses({"P0": "accepted"})
    after = bring_into_line(make_plan(before))
    plan = make_plan(after)
    assert (after.roster, after.method) == (before.roster, before.method)
    assert plan.problem.probabilities[:3].tolist() == [1, 1, 0]
    moved = logit(plan.problem.probabilities[3:]) - logit(before.roster.probabilities[3:])
    assert moved == pytest.approx(after.settings.chance_shift)
    assert plan.problem.probabilities[plan.new_offers[1:]].mean() == pytest.approx(0.3, abs=0.02)
    assert len(plan.new_offers) > len(make_plan(before).new_offers)


def test_it_allows_for_the_other_people_whom_the_plan_then_asks():
    plan = make_plan(scenario_of([0.9] * 10 + [0.45] * 90))
    first_try = make_plan(plan.scenario.with_settings(chance_shift=check_yield(plan).shift))
    assert check_yield(first_try).is_far
    assert not warn_far_from_counts(make_plan(bring_into_line(plan)))


@pytest.mark.slow
@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    chances=st.lists(st.sampled_from([0.02, 0.1, 0.3, 0.5, 0.8, 0.98]), min_size=2, max_size=9),
    accepted=st.sampled_from([0, 30, 150, 270, 300]),
    seats=st.integers(1, 3),
    method=st.sampled_from(["best", "in-order"]),
    changes=st.sampled_from([{}, {"rounds": 2}, {"max_risk": 0.1}, {"max_offers": 2}]),
)
def test_once_in_line_the_notice_is_gone(chances, accepted, seats, method, changes):
    plan = make_plan(scenario_of(chances, (300, accepted), method, seats, **changes))
    assert not warn_far_from_counts(make_plan(bring_into_line(plan)))


def test_the_years_and_the_shift_are_saved_and_outlast_an_update_but_not_other_counts_or_people():
    scenario = hopeful(chance_shift=-1.5)
    newer = scenario.with_roster(scenario_of([0.6, 0.7, 0.8] * 15).roster)
    for kept in (codec.decode(codec.encode(scenario)), open_scenario(export_workbook(scenario)), newer):
        assert (kept.settings.past_counts, kept.settings.chance_shift) == (((40, 40, 40), (11, 12, 13)), -1.5)
    assert with_past_counts(scenario, *LOW_YIELD).settings.chance_shift == -1.5
    assert with_past_counts(scenario, 100, 70).settings.chance_shift == 0
    assert scenario.with_roster(Scenario.for_sample().roster).settings.chance_shift == 0


def test_a_percentage_is_no_shift():
    with pytest.raises(InvalidInput, match="not a percentage"):
        make_plan(hopeful(chance_shift=-20))


def test_chances_of_100_percent_get_a_notice_of_their_own():
    assert "gives 8 people who have not answered a chance of 100%" in warn_of_certain_offers(
        make_plan(scenario_of([1] * 20))
    )
    assert not warn_of_certain_offers(make_plan(scenario_of([1, 1, *[0.3] * 30])))


def test_where_the_chances_came_from():
    assert say_source_of_chances(hopeful()) == ("The chances of accepting are the committee's estimates.", "")
    assert say_source_of_chances(hopeful(chance_shift=-0.5))[1] == (
        "All chances were lowered to bring them into line with past years, when 36 of 120 past offers were accepted "
        "(30%). A chance of 50% in the roster counts as 38%."
    )
    roster = read_roster(roster_csv([("Ada", 9, 0.5), ("Ben", 8, ""), ("Cy", 7, "")]), default_chance=0.4)
    mixed = Scenario.for_roster(roster, 1)
    assert say_source_of_chances(mixed) == (
        "The chances of accepting for 1 candidate are the committee's estimates.",
        "The chance of accepting for 2 candidates is the department's usual rate, 40%.",
    )
    assert "is that of past years, when 36 of 120" in say_source_of_chances(with_past_counts(mixed, *LOW_YIELD))[1]
    estimated = with_estimates(roster, Estimator.for_everyone(0.2))
    assert say_source_of_chances(replace(mixed, roster=estimated)) == (
        "",
        "Recruit Planner estimated the chances of accepting from past offers.",
    )
    typed = with_edits(estimated, {0: {estimated.columns["probability"][0]: 0.9}})
    assert all(say_source_of_chances(replace(mixed, roster=typed)))
