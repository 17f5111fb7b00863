"""`best` and `call-list` against known optima and the best known policies."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from recruit_core import Problem, rounds
from recruit_core.rounds import driver
from recruit_core.rounds.call_list.rule import ListRule
from recruit_core.rounds.driver import Driver
from recruit_core.rounds.parameters import DEFAULTS
from tests.rounds import oracle
from tests.rounds.seasons import LARGE, SOLVED, best_without_exact, ordinary, season_of, tiny


@pytest.mark.slow(keep=12)
@pytest.mark.parametrize("case", SOLVED, ids=lambda case: f"{len(case['values'])}-{case['rounds']}-{case['loss']}")
def test_known_optima_are_proven(case):
    policy = rounds.solve(season_of(case))
    assert policy.proven_optimal
    assert policy.utility == policy.upper_bound == pytest.approx(case["optimum"], rel=1e-11)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("loss", ["L1+", "L2+", "L1", "L2"])
@pytest.mark.parametrize("limits", [{}, {"max_offers": 11}])
def test_twelve_people_are_proven_whatever_the_seats(loss, limits):
    assert rounds.solve(ordinary(12, 10, 4, loss=loss, **limits)).proven_optimal


@pytest.mark.slow
def test_a_call_list_comes_close_to_the_optimum():
    prompt = [case for case in SOLVED if case.get("answer_rate", 1) == 1]
    shares = [rounds.solve(season_of(case), "call-list").utility / case["optimum"] for case in prompt]
    assert np.mean(shares) > 0.995
    assert max(shares) < 1 + 1e-11


@pytest.mark.slow
def test_with_late_replies_a_call_list_comes_close_too():
    seasons = [ordinary(8, 1 + seed % 4, 3, answer_rate=0.3 + seed / 12, seed=seed) for seed in range(8)]
    assert np.mean([rounds.solve(one, "call-list").utility / rounds.solve(one).utility for one in seasons]) > 0.99


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("case", LARGE, ids=lambda case: f"{len(case['values'])}-{case['rounds']}")
def test_long_rosters_reach_the_best_known_with_a_small_gap(case):
    policy = rounds.solve(season_of(case))
    assert (policy.error, policy.proven_optimal) == (0, False)
    assert policy.upper_bound > policy.utility >= case["best_known"]
    assert policy.upper_bound - policy.utility < 0.02 * policy.expected_value


def test_a_cap_keeps_the_gap_small():
    policy = rounds.solve(ordinary(400, 40, 3, max_offers=40))
    assert policy.upper_bound - policy.utility < 0.02 * policy.expected_value


@pytest.mark.slow
@settings(max_examples=60)
@given(tiny())
def test_without_the_exact_programme_nothing_false_is_claimed(season):
    policy, optimum = best_without_exact(season), oracle.optimum(season)
    slack = 1e-9 * (1 + abs(optimum))
    assert policy.utility - slack <= optimum <= policy.upper_bound + slack
    assert policy.utility == pytest.approx(oracle.played(season, policy.next_offers)[0], abs=slack)
    assert all(policy.utility >= rounds.solve(season, key).utility - slack for key in list(rounds.METHODS)[1:])


def test_the_likeliest_are_solved_exactly_where_no_list_will_do():
    case = SOLVED[13]
    season = season_of(case)
    hopeless = {"values": [*case["values"], *[1] * 9], "probabilities": [*case["probabilities"], *[0.1] * 9]}
    longer = season.replace(problem=season.problem.replace(**hopeless))
    assert rounds.solve(longer, "call-list").utility < 0.98 * case["optimum"]
    assert rounds.solve(longer).utility == pytest.approx(case["optimum"])


@pytest.mark.slow
@pytest.mark.parametrize("rate", [1, 0.5])
def test_compare_and_solve_agree(rate):
    season = ordinary(40, 5, 2, answer_rate=rate)
    assert rounds.compare(season) == {key: rounds.solve(season, key) for key in rounds.METHODS}


@pytest.mark.slow
def test_more_effort_narrows_the_gap():
    season = ordinary(60, 8, 3)
    gaps = [(p := rounds.solve(season, effort=effort)).upper_bound - p.utility for effort in (0, 0.1, 2)]
    assert gaps[0] > gaps[1] > gaps[2] > 0


def test_many_open_offers_are_not_given_to_the_exact_programme(monkeypatch):
    monkeypatch.setattr(driver, "OptimalRule", None)
    assert rounds.solve(ordinary(33, 10, 2, answer_rate=0.5, must=range(30))).error > 0


@pytest.mark.slow
def test_a_lucky_sample_does_not_displace_the_list():
    season = ordinary(25, 7, 2, answer_rate=0.5, seed=4)
    found = rounds.compare(season)
    lucky = replace(found["replan"], utility=found["best"].utility + 2 * found["replan"].error)
    assert lucky.error > 5 * found["best"].error
    misled = Driver(season)
    misled.policies["replan"] = lucky
    assert misled.plan("best") == found["best"]


def test_someone_who_is_never_asked_does_not_widen_a_proof():
    found = rounds.compare(rounds.RoundsProblem(Problem([10, 9, 6, -1e12], [0.5, 0.5, 1, 0.5], 1, 20)))
    assert [key for key, policy in found.items() if policy.proven_optimal] == ["best"]
    assert min(policy.upper_bound for policy in found.values()) == 8


def test_cutoffs_over_likely_counts_lose_nothing_against_the_full_table():
    season, lists = ordinary(700, 200, 3), DEFAULTS.lists
    full = replace(DEFAULTS, lists=replace(lists, covered_deviations=1e9, first_leeway=10**6))
    usual, whole = (Driver(season, 0, params).plan("call-list") for params in (DEFAULTS, full))
    assert isinstance(usual._rule, ListRule)
    assert isinstance(whole._rule, ListRule)
    assert usual.utility == pytest.approx(whole.utility, rel=1e-10)
