import numpy as np
import pytest

from recruit_core.errors import NotApplicable
from recruit_core.screening import METHODS, ScreeningProblem, compare, solve
from tests.screening.reference import KINDS, best_adaptive, best_list_value, random_problem


@pytest.mark.parametrize("kind", KINDS)
def test_equals_plain_recursion(kind):
    for seed in range(20):
        problem = random_problem(kind, seed)
        assert solve(problem, "optimal-adaptive").expected == pytest.approx(best_adaptive(problem), rel=1e-9)


def test_adapting_strictly_beats_every_fixed_list(adapting_pays):
    # Ask the first. On 10, gamble on the second: 5. On 100, take the sure 30. The best list gets 14.
    assert solve(adapting_pays, "optimal-adaptive").expected == pytest.approx(0.8 * 5 + 0.2 * 30)
    assert best_list_value(adapting_pays) == pytest.approx(14)
    assert solve(adapting_pays, "fixed-list").expected == pytest.approx(14)


def test_the_papers_example_21_shows_no_gap():
    n = 10
    outcomes = [{n**2: n**-2, 1: 1 - n**-2}, {n**2: 1 / n, 0: 1 - 1 / n}, {n: 1}]
    results = compare(ScreeningProblem(outcomes, [1, 1, 1], budget=2))
    assert results["fixed-list"].selected == (0, 1)
    assert results["fixed-list"].expected == pytest.approx(results["optimal-adaptive"].expected)


def test_of_equal_policies_the_one_with_less_effort_wins():
    best = solve(ScreeningProblem([{5: 1}, {5: 1}, {9: 1}], [3, 1, 1], budget=5), "optimal-adaptive")
    assert (best.first, best.expected, best.max_effort) == (1, 5, 1)


@pytest.mark.parametrize("keep", [1, 3])
def test_twelve_with_three_outcomes_are_exact_for_every_method(keep):
    rng = np.random.default_rng(keep)
    outcomes = [dict(zip(rng.choice(100, 3, replace=False), (0.3, 0.4, 0.3), strict=True)) for _ in range(12)]
    results = compare(ScreeningProblem(outcomes, rng.integers(1, 5, 12), budget=15, keep=keep))
    assert list(results) == list(METHODS)
    assert all(result.exact for result in results.values())
    assert results["fixed-list"].proven_optimal


def test_a_large_problem_is_skipped_with_a_reason():
    problem = random_problem("k-lowest", 0, size=200)
    assert "too many" in METHODS.skipped(problem)["optimal-adaptive"]
    with pytest.raises(NotApplicable, match="too many"):
        solve(problem, "optimal-adaptive")
