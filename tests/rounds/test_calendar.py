"""A fade and an answer rate for each gap, last rounds and due replies, against the season's definition."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import InvalidInput, Problem, rounds
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.bounds.jensen import jensen_bound
from recruit_core.rounds.call_list.area_rule import AreaListsRule
from recruit_core.rounds.call_list.paced_rule import PacedRule
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import DEFAULTS
from tests.areas import dealt
from tests.rounds import oracle, order_oracle, swing_oracle
from tests.rounds.seasons import best_without_exact, bound_near, on_a_calendar, ordinary, swinging, tiny
from tests.rounds.test_in_order import NO_PROGRAMME, NO_TABLES, awkward
from tests.rounds.test_methods import check_every_method

ONE_POST = Problem([10, 9, 6], [0.5, 0.5, 1], target=1, penalty=20)


@settings(max_examples=12)
@given(on_a_calendar(tiny(4)))
def test_every_method_earns_what_it_states_and_best_is_exact(season):
    check_every_method(season)


@pytest.mark.slow
@settings(max_examples=100)
@given(on_a_calendar(tiny()))
def test_the_same_on_more_seasons(season):
    check_every_method(season)


@pytest.mark.slow
@settings(max_examples=40)
@given(on_a_calendar(awkward().filter(lambda season: season.problem.budget is None)))
def test_best_is_exact_under_a_swing_and_with_areas(season):
    near = 1e-5 * (10 + season.problem.penalty + season.problem.area_penalty)
    optimum = swing_oracle.optimum(season)
    best = rounds.solve(season)
    assert (best.utility, best.proven_optimal) == (pytest.approx(optimum, abs=near), True)
    searched = best_without_exact(season)
    assert searched.upper_bound >= optimum - near
    assert swing_oracle.played(season, searched.next_offers)[0] == pytest.approx(searched.utility, abs=near)


@pytest.mark.slow
@settings(max_examples=100)
@given(on_a_calendar(tiny()))
def test_each_bound_holds_alone(season):
    least = oracle.optimum(season)
    least -= 1e-9 * (1 + abs(least))
    assert jensen_bound(SeasonModel.of(season)) >= least
    assert bound_near(rounds.solve(season, "fill-seats"), season).bound >= least


@pytest.mark.slow
@settings(max_examples=60)
@given(on_a_calendar(awkward()), st.sampled_from([DEFAULTS, NO_PROGRAMME, NO_TABLES]))
def test_every_rule_in_order_goes_past_only_those_whose_time_is_up(season, params):
    policy = Driver(season, params=params).plan("in-order")
    utility, *_ = swing_oracle.played(season, order_oracle.checking(season, policy))
    near = 1e-5 * (10 + season.problem.penalty + season.problem.area_penalty)
    assert policy.error or policy.utility == pytest.approx(utility, abs=near)


@pytest.mark.parametrize(("areas", "kind"), [(0, ListRule), (2, AreaListsRule)])
def test_a_list_with_one_offer_a_seat_does_not_stop_at_someone_who_is_gone(areas, kind):
    season = ordinary(7, 2, 3, max_offers=None if areas else 2)
    second_to_fourth = order_oracle.ranking(season.problem)[1:4]
    season = season.replace(last_round=dict.fromkeys(second_to_fourth, 1))
    season = season.replace(problem=dealt(season.problem, areas)) if areas else season
    policy = Driver(season, params=NO_PROGRAMME).plan("in-order")
    assert isinstance(getattr(policy._rule, "_rule", policy._rule), kind)
    assert policy.utility == pytest.approx(order_oracle.optimum(season), rel=0.02 if areas else 1e-9)


def test_a_competing_deadline_changes_who_is_asked_first():
    season = RoundsProblem(ONE_POST, rounds=3)
    assert rounds.solve(season).first == (0,)
    policy = rounds.solve(season.replace(last_round={1: 1}))
    assert (policy.first, policy.utility) == ((1,), 0.5 * 9 + 0.25 * 10 + 0.25 * 6)


def test_nobody_follows_an_offer_until_it_is_due():
    season = RoundsProblem(ONE_POST.replace(must=[0]), rounds=3, due_round={0: 3})
    policy = rounds.solve(season)
    assert (policy.expected_offers, policy.utility) == ((1, 0, 0.5), 0.5 * 10 + 0.5 * 6)


def test_a_list_of_equal_entries_is_the_one_number():
    season = swinging(ordinary(40, 6, 3, fade=0.1, answer_rate=0.6), 0.25)
    listed = season.replace(fade=[0.1, 0.1], answer_rate=np.array([0.6, 0.6]))
    assert rounds.solve(listed, "in-order") == rounds.solve(season, "in-order")


@pytest.mark.parametrize(
    ("seats", "loss", "rates"), [(10, "L1+", [0.3, 0.5, 0.7]), (5, "L2+", [0.1, 0.8]), (12, "L2", [0.6, 0, 1])]
)
def test_the_paced_rule_is_near_the_best_in_order(seats, loss, rates):
    problem = Problem(np.linspace(10, 6, 60), [0.4] * 60, seats, 15, loss)
    season = RoundsProblem(problem, len(rates) + 1, answer_rate=rates)
    policy = Driver(season, params=replace(DEFAULTS, order=replace(DEFAULTS.order, work=0))).plan("in-order")
    best = order_oracle.optimum_with_equal_chances(season)
    assert isinstance(policy._rule, PacedRule)
    assert policy.utility == pytest.approx(best, abs=3 * policy.error + 0.004 * best)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"fade": [0.1]}, "The fade is a list of 1, but it needs an entry for each gap between the 3 rounds: give 2"),
        ({"answer_rate": [0.5, 2]}, "The answer rate for gap 2 is 2; it must be a share"),
        ({"fade": "0.1"}, "The fade is '0.1'"),
        ({"last_round": {3: 1}}, "last_round holds 3, which is not the index of a candidate"),
        ({"last_round": {1: 0}}, r"last_round\[1\] is 0; it must be a round from 1 on. .* use never"),
        ({"last_round": [1, 2]}, "must be a dictionary"),
        ({"due_round": {1: 2}}, "Candidate 1 has a due_round, but no offer that is out"),
    ],
)
def test_bad_input_is_refused(arguments, said):
    with pytest.raises(InvalidInput, match=said):
        RoundsProblem(ONE_POST, rounds=3, **arguments)
