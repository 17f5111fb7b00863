"""Each bound alone, against the exact optimum, with prices and weights that nobody tuned."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.stats import poisson_binom

from recruit_core import Problem, rounds
from recruit_core.rounds import RoundsProblem
from recruit_core.rounds.bounds.jensen import jensen_bound
from recruit_core.rounds.bounds.lagrangian import relax
from recruit_core.rounds.bounds.relaxed_round import Offers, RelaxedRound, Weights
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.problem import starting_with
from tests.rounds import oracle
from tests.rounds.seasons import SOLVED, bound_near, ordinary, season_of, tiny, unlimited

seeds = st.integers(0, 2**32)


def any_weights(rng, size, length):
    if rng.random() < 0.3:
        return Weights(np.ones(size, dtype=int), int(rng.integers(1, size + 2)), are_counts=True)
    fees = tuple(rng.exponential(1, length)) if rng.random() < 0.4 else ()
    return Weights(rng.integers(1, 4, size), int(rng.integers(3, 12)), with_counts=rng.random() < 0.4, fees=fees)


def holds(bound, optimum):
    return bound >= optimum - 1e-12 * (1 + abs(optimum))


@pytest.mark.slow
@settings(max_examples=150)
@given(tiny())
def test_jensens_bound(season):
    assert holds(jensen_bound(SeasonModel.of(season)), oracle.optimum(season))


def test_jensens_bound_is_the_fractional_plan():
    season = RoundsProblem(Problem([10, 8, 6, 4], [0.5, 1, 1, 0.5], 2, 20, must=[3]))
    assert jensen_bound(SeasonModel.of(season)) == pytest.approx(2 + 5 + 8)


@settings(max_examples=200)
@given(seeds)
def test_a_relaxed_round_earns_at_least_any_set_of_offers(seed):
    rng = np.random.default_rng(seed)
    size, room, slope = 5, int(rng.integers(0, 7)), rng.uniform(-2, 8)
    after = rng.normal(0, 6, rng.integers(1, 5))
    chances, gains, weights = rng.random(size), rng.normal(2, 3, size), any_weights(rng, size, 1)
    worth = RelaxedRound(after, Offers(0, chances, gains, {}, room, slope), weights, False, unlimited()).worth
    going_on = np.append(after, after[-1] - slope * np.arange(1, size + 1))
    for count in range(min(len(after), room + 1)):
        earned = [going_on[count]] + [
            gains[list(s)].sum() + poisson_binom.pmf(range(k + 1), chances[list(s)]) @ going_on[count : count + k + 1]
            for k in range(1, min(size, room - count) + 1)
            for s in combinations(range(size), k)
        ]
        assert holds(worth[count], max(earned))


@pytest.mark.slow
@settings(max_examples=200)
@given(tiny(), seeds)
def test_the_lagrangian_bound_holds_at_any_prices(season, seed):
    rng, model = np.random.default_rng(seed), SeasonModel.of(season).without_low_scores()
    prices = rng.exponential(0.5, len(model)) * (rng.random(len(model)) < 0.6)
    tracked = [i for i in range(model.pinned, len(model)) if rng.random() < 0.6]
    weighings = [any_weights(rng, len(model), model.rounds) for _ in range(rng.integers(1, 3))]
    found = relax(model, prices, weighings, tracked, follow=False, budget=unlimited())
    assert holds(found.bound, oracle.optimum(season))
    first = rounds.solve(season, "cautious").first
    assert holds(found.starting_with(first), oracle.optimum(starting_with(season, first)))


@settings(max_examples=60)
@given(tiny(late=False))
def test_with_everyone_tracked_and_no_choice_left_it_is_the_optimum(season):
    # Beyond the last count of its tables, the bound overlooks a cap.
    assume((season.problem.max_offers or 0) <= season.problem.target)
    model = SeasonModel.of(season)
    weights = Weights(2 ** np.arange(len(model)), 2 ** len(model), with_counts=True)
    found = relax(
        model, np.zeros(len(model)), [weights], range(model.pinned, len(model)), follow=False, budget=unlimited()
    )
    for bound in (found.bound, found.starting_with(rounds.solve(season).first)):
        assert bound == pytest.approx(oracle.optimum(season), rel=1e-9, abs=1e-8)


@pytest.mark.parametrize("joint", [False, True])
@pytest.mark.parametrize("tracked", [[], [2, 4]])
def test_the_calls_are_the_slope_of_the_bound(tracked, joint):
    model, rng = SeasonModel.of(ordinary(9, 3, 3, must=[1], max_offers=4)), np.random.default_rng(0)
    prices, weighings = (
        rng.random(9),
        [Weights(rng.integers(1, 5, 9), 6, with_counts=joint), Weights(np.ones(9, dtype=int), 5, True)],
    )
    found = relax(model, prices, weighings, tracked, follow=True, budget=unlimited())
    for i in set(range(1, 9)) - set(tracked):
        moved = relax(model, prices + 1e-7 * np.eye(9)[i], weighings, tracked, follow=False, budget=unlimited())
        assert (moved.bound - found.bound) / 1e-7 == pytest.approx(1 - found.calls[i], abs=1e-5)


@pytest.mark.slow
def test_tuned_prices_give_a_bound_close_above_the_known_optima():
    excess = []
    for case in SOLVED[:24]:
        season = season_of(case)
        listed = rounds.solve(season, "call-list", effort=0)
        relaxation = bound_near(listed, season)
        excess.append(relaxation.bound / case["optimum"] - 1)
    assert min(excess) > -1e-12
    assert np.median(excess) < 0.005
