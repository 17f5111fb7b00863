"""Good and bad years: every method's figures, the optimum and each bound, against the definition."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings

from recruit_core import Problem, evaluate, rounds, solve
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.bounds.jensen import jensen_bound
from recruit_core.rounds.exact.programme import OptimalRule
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import DEFAULTS
from recruit_core.rounds.problem import starting_with
from recruit_core.years import YearGrid
from tests import swing
from tests.rounds import oracle as independent
from tests.rounds import swing_oracle as oracle
from tests.rounds.seasons import (
    SWINGING,
    best_without_exact,
    bound_near,
    ordinary,
    replay,
    season_of,
    swinging,
    tiny_swinging,
    unlimited,
)

# The first is worth nothing, but their reply says whether to turn to the long shots or to the safe bets.
SCOUT = RoundsProblem(
    Problem([0, 10, 10, 10, 6, 6, 6], [0.1, 0.5, 0.5, 0.5, 1, 1, 1], 3, 12, swing=3), 2, not_yet=[1, 2, 3]
)


def slack(policy):
    return 1e-6 * (1 + abs(policy.expected_value) + policy.expected_penalty)


@pytest.mark.slow
@settings(max_examples=60)
@given(tiny_swinging())
def test_every_figure_is_what_playing_the_policy_gives(season):
    optimum = oracle.optimum(season)
    for key, policy in rounds.compare(season).items():
        utility, sizes, calls = oracle.played(season, policy.next_offers)
        assert (policy.utility, policy.error) == (pytest.approx(utility, abs=slack(policy)), 0), key
        assert policy.size_pmf == pytest.approx([sizes[k] for k in range(len(policy.size_pmf))], abs=1e-6)
        assert policy.call_chances == pytest.approx([calls[i] for i in range(len(season))], abs=1e-6)
        assert policy.upper_bound >= optimum - slack(policy)
        if key == "best" or policy.proven_optimal:
            assert policy.proven_optimal
            assert policy.utility == pytest.approx(optimum, abs=slack(policy))


@pytest.mark.parametrize("case", SWINGING, ids=lambda case: f"{case['loss']}-{case['answer_rate']}")
def test_known_optima_are_proven(case):
    policy = rounds.solve(season_of(case))
    assert policy.proven_optimal
    assert policy.utility == pytest.approx(case["optimum"], abs=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize(("fade", "rate", "loss"), [(0.5, 1, "L1+"), (0.3, 0.6, "L2"), (0, 1, "L1")])
def test_the_optimum_learns_from_who_declined_which_offer(fade, rate, loss):
    season = swinging(ordinary(5, 2, 3, fade, rate, loss), 2)
    assert rounds.solve(season).utility == pytest.approx(oracle.optimum(season), abs=1e-6)


def test_someone_worth_nothing_may_be_asked_for_the_news():
    policy = rounds.solve(SCOUT)
    without = oracle.optimum(SCOUT.replace(problem=SCOUT.problem.replace(never=[0])))
    assert 0 in policy.first
    assert policy.utility == pytest.approx(oracle.optimum(SCOUT), abs=1e-6)
    assert policy.utility > without + 0.01


@pytest.mark.slow
@settings(max_examples=50)
@given(tiny_swinging())
@example(SCOUT)
def test_each_bound_holds_alone(season):
    optimum, known = oracle.optimum(season), rounds.solve(season, "cautious")
    foresight = bound_near(known, season)
    rounding = 1e-6 * (1 + abs(optimum))
    assert jensen_bound(SeasonModel.of(season)) >= optimum - rounding
    assert foresight.bound >= optimum - rounding
    fixed = oracle.optimum(starting_with(season, known.first))
    assert foresight.starting_with(known.first, unlimited()) >= fixed - 1e-6 * (1 + abs(fixed))


@pytest.mark.slow
def test_a_swing_can_be_worth_more_than_any_policy_earns_without_it():
    season = RoundsProblem(Problem([10] * 3 + [6] * 3, [0.5] * 3 + [1] * 3, 3, 12, swing=3), 2, answer_rate=0.5)
    policy = best_without_exact(season)
    assert policy.upper_bound >= oracle.optimum(season) - 1e-6 > independent.optimum(swinging(season, 0)) + 0.1


@settings(max_examples=30)
@given(tiny_swinging())
@example(SCOUT)
def test_without_the_exact_programme_nothing_false_is_claimed(season):
    policy, optimum = best_without_exact(season), oracle.optimum(season)
    assert policy.utility - slack(policy) <= optimum <= policy.upper_bound + slack(policy)
    assert policy.utility == pytest.approx(oracle.played(season, policy.next_offers)[0], abs=slack(policy))
    assert policy.utility >= solve(season.problem.replace(never={*season.problem.never, *season.not_yet})).utility - (
        slack(policy)
    )


@pytest.mark.parametrize("fade", [0, 0.4])
def test_an_offer_that_stays_open_against_the_plan_is_allowed_for(fade):
    season = swinging(ordinary(7, 3, 2, fade), 1.5)
    policy = rounds.solve(season)
    silent, *others = policy.first
    offers = policy.next_offers([dict.fromkeys(others, False)])
    heard, held = [(person, 0, False) for person in others], [(silent, 0)]
    following = oracle.optimum(season, heard, [*held, *((person, 1) for person in offers)], start=1, choosing=False)
    assert following == pytest.approx(oracle.optimum(season, heard, held, start=1), abs=1e-6)


@pytest.mark.slow
def test_just_beyond_the_exact_programme_the_plan_without_a_swing_is_tried():
    season = swinging(ordinary(9, 3, 3, answer_rate=0.6, seed=3), 0.25)
    policy, optimum = rounds.solve(season), OptimalRule(SeasonModel.of(season), unlimited()).utility
    assert not policy.proven_optimal
    assert rounds.solve(season, "call-list").utility < 0.998 * optimum < policy.utility <= optimum + 1e-9


def test_a_call_list_comes_close_to_the_optimum():
    seasons = [swinging(ordinary(9, 2 + seed % 3, 2 + seed % 2, seed=seed), 0.25 + seed / 6) for seed in range(6)]
    assert np.mean([rounds.solve(one, "call-list").utility / rounds.solve(one).utility for one in seasons]) > 0.99


def test_a_long_list_allows_for_the_swing_and_keeps_the_gap_small():
    season = swinging(ordinary(150, 20, 3), 0.5)
    policy, blind = rounds.solve(season), rounds.solve(swinging(season, 0), "call-list", effort=0.2)
    model = SeasonModel.of(season)
    model = model.take(np.argsort(model.people)[blind._model.people])
    assert policy.utility > 1.005 * replay(blind, model=model).utility
    assert 0 < policy.upper_bound - policy.utility < 0.04 * policy.expected_value


@pytest.mark.parametrize(("size", "seats", "width"), [(150, 20, 0.25), (60, 10, 1), (40, 3, 2)])
@pytest.mark.parametrize("method", ["call-list", "fill-seats"])
def test_long_rosters_are_averaged_over_enough_years(method, size, seats, width):
    season = swinging(ordinary(size, seats, 2, loss="L2+"), width)
    policy = rounds.solve(season, method, **({"effort": 0} if method == "call-list" else {}))
    model = policy._model
    unfaded = swing.yearly_chances(season.problem.probabilities[model.people], width)
    finely = replace(
        model, yearly=replace(model.yearly, years=YearGrid(width * swing.Z, swing.WEIGHTS), unfaded=unfaded)
    )
    again = replay(policy, model=finely)
    assert policy.utility == pytest.approx(again.utility, abs=1e-5)
    assert policy.size_pmf == pytest.approx(again.pmf, abs=1e-5)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("method", "rate"), [("call-list", 0.5), ("cautious", 0.5), ("call-list", 1)])
def test_a_long_season_earns_what_is_stated(method, rate):
    season = swinging(ordinary(60, 10, 3, answer_rate=rate, max_offers=22, must=[3]), 0.8)
    policy = rounds.solve(season, method, **({"effort": 0} if method == "call-list" else {}))
    mean, error = oracle.simulated(season, policy, 400)
    assert (policy.error > 0) == (rate < 1)
    assert abs(mean - policy.utility) < 3.5 * error


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("rate", "loss", "width"), [(0.5, "L1+", 0.25), (1, "L2", 1.5)])
def test_the_stated_errors_are_the_real_ones(rate, loss, width):
    exact = rounds.solve(swinging(ordinary(10, 2, 3, answer_rate=rate, loss=loss), width), "fill-seats")
    plays = [replay(exact, replace(DEFAULTS.play, most_states=1, seasons=400, seed=seed)) for seed in range(200)]
    assert exact.error == 0
    for misses in (
        np.array([(one.utility - exact.utility) / one.error for one in plays]),
        np.array([(one.pmf[3:].sum() - exact.chance_over) / one.chance_over_error for one in plays]),
    ):
        assert abs(misses.mean()) < 0.3
        assert 0.8 < misses.std() < 1.15


@pytest.mark.parametrize("changes", [{"rounds": 1}, {"fade": 1}, {"answer_rate": 0}])
def test_a_season_of_one_batch_is_the_single_batch(changes):
    season = swinging(ordinary(25, 5, 3, must=[5]), 0.5).replace(**changes)
    policy, slate = rounds.solve(season), solve(season.problem)
    assert (policy.first, policy.proven_optimal) == (slate.selected, True)
    assert policy.utility == pytest.approx(evaluate(season.problem, policy.first).utility, abs=1e-5)


@pytest.mark.parametrize(("size", "chance", "penalty", "width"), [(300, 0.05, 10.5, 1), (200, 0.2, 10.001, 0.5)])
def test_counts_far_above_the_seats_are_right_too(size, chance, penalty, width):
    policy = rounds.solve(RoundsProblem(Problem([10] * size, [chance] * size, 5, penalty, swing=width), 1))
    assert policy.size_pmf == pytest.approx(swing.overall_pmf([chance] * len(policy.first), width), abs=1e-5)
