import math

import numpy as np
import pytest

from recruit_core.screening import ScreeningProblem, meta_min, solve
from recruit_core.screening.limits import Knapsack
from recruit_core.screening.thresholds import binned, extended_greedy, threshold_turns
from recruit_core.screening.worlds import worlds_of
from tests.screening.reference import KINDS, best_adaptive, feasible, random_problem, rank, rounds


def budgets_for_one_threshold(problem, heads):
    """The paper's β: 2 in section 3.2, 3 + 2⌈log i⌉ in section 4, and 1 for the matroid solvers."""
    if problem.budget is None:
        return 1
    return 2 if problem.keep == 1 else 3 + 2 * math.ceil(math.log2(heads))


@pytest.mark.parametrize("kind", KINDS)
def test_threshold_solvers_match_or_beat_the_exact_adaptive_policy(kind):
    for seed in range(15):
        problem, rng = random_problem(kind, seed, size=7, outcomes=2), np.random.default_rng(seed)
        ladder = problem.ladder
        threshold, heads = int(rng.integers(ladder.empty)), int(rng.integers(problem.goal.places)) + 1

        def fails(problem, heard, heads=heads, target=ladder.value[threshold]):
            return rank(problem, frozenset(person for person in heard if heard[person] <= target)) < heads

        worlds = worlds_of(ladder, range(len(problem)), math.inf, 0, rng)
        turns = list(threshold_turns(problem, worlds.level, heads, threshold))
        failure = 0
        for world, (levels, weight) in enumerate(zip(worlds.level, worlds.weight, strict=True)):
            heard = {person: ladder.value[levels[person]] for person, asks in turns if asks[world]}
            failure += weight * fails(problem, heard)
            if problem.budget is None:
                assert feasible(problem, heard)
            else:
                effort = sum(problem.efforts[person] for person in heard)
                assert effort <= budgets_for_one_threshold(problem, heads) * problem.budget
        assert failure <= best_adaptive(problem, fails) + 1e-9


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("kind", KINDS)
def test_the_papers_factor_and_overspend(kind):
    for seed in range(40):
        problem = random_problem(kind, seed, size=8)
        result, best = solve(problem, "meta-min"), solve(problem, "optimal-adaptive")
        places, lowest = problem.goal.places, problem.ladder.value[0]
        factor = 4 if kind == "lowest" else 8
        # Measured from the lowest outcome, which is the harder claim.
        assert result.expected - places * lowest <= factor * (best.expected - places * lowest) + 1e-9
        powers_of_two = int(problem.charge - lowest).bit_length()
        tests = 1 + powers_of_two.bit_length()
        allowed = sum(budgets_for_one_threshold(problem, places + 1 - 2**j) for j in range(places.bit_length()))
        assert result.exact and result.budgets_needed <= tests * allowed


def test_the_dearest_place_is_always_searched_for():
    # Searching for the 1st and 2nd lowest only would stop at the two sure zeros and leave a place empty.
    outcomes = [{0: 1}, {0: 1}, *[{0: 0.01, 1000: 0.99}] * 12, {1: 1}]
    problem = ScreeningProblem(outcomes, [1] * 15, budget=3, keep=3)
    assert solve(problem, "meta-min").expected <= 1


def test_the_binary_search_follows_algorithm_1():
    # Thresholds 0, 1, 2, 4, 8, 16. Each candidate is the likeliest for one stretch of them.
    outcomes = [{0: 0.1, 16: 0.9}, {1: 0.2, 16: 0.8}, {4: 0.5, 16: 0.5}, {8: 0.9, 16: 0.1}]
    endings = [list(heard.items()) for _, heard in rounds(ScreeningProblem(outcomes, [1] * 4, budget=1), "meta-min")]
    assert sorted(endings) == [
        [(0, 0)],
        [(0, 16), (2, 4), (1, 1)],
        [(0, 16), (2, 4), (1, 16)],
        [(0, 16), (2, 16), (3, 8)],
        [(0, 16), (2, 16), (3, 16)],
    ]


def test_bin_and_extended_greedy_follow_algorithms_2_and_3():
    limit = Knapsack(np.array([13, 12, 7, 8, 6, 5, 4, 4, 4, 3, 3, 3, 3, 3, 3, 3, 3, 3.0]), 12)
    order = list(range(18))
    assert binned(limit, order, heads=4) == [1, 2, 4, 5, 6, 7]
    assert extended_greedy(limit, order, heads=4) == list(range(9, 17))


def test_the_policy_is_the_same_in_any_units():
    problem = random_problem("k-lowest", 3, size=9)
    dollars = [[(250_000.5 + 1_234.56 * value, chance) for value, chance in row] for row in problem.outcomes]
    scaled = solve(ScreeningProblem(dollars, problem.efforts, budget=problem.budget, keep=problem.keep), "meta-min")
    plain = solve(problem, "meta-min")
    assert scaled.expected == pytest.approx(250_000.5 * problem.keep + 1_234.56 * plain.expected)
    assert scaled.expected_effort == pytest.approx(plain.expected_effort)


def test_simulation_is_seeded_and_within_its_error(monkeypatch):
    problem = random_problem("lowest", 4, size=10)
    exact = solve(problem, "meta-min")
    monkeypatch.setattr(meta_min, "_MOST_WORLDS", 1)
    simulated = solve(problem, "meta-min")
    assert simulated == solve(problem, "meta-min") != solve(problem, "meta-min", seed=1)
    assert simulated.expected == pytest.approx(exact.expected, abs=4 * simulated.error)
    assert simulated.expected_effort == pytest.approx(exact.expected_effort, abs=4 * simulated.effort_error)
