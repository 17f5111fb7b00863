import math

import numpy as np
import pytest
from hypothesis import given, settings
from scipy.optimize import Bounds, LinearConstraint, milp

from recruit_core import InvalidInput, NotApplicable
from recruit_core.budget import METHODS, BudgetProblem, compare, evaluate, k_guess, solve, value_curve
from recruit_core.budget.best import improve
from tests.budget.reference import TEAMS, cases


def random_problem(seed, size, team, share=0.35):
    rng = np.random.default_rng(seed)
    values = rng.uniform(4, 10, size)
    costs = np.round(values * 3e4 + rng.uniform(-6e4, 6e4, size), 2)
    chances, areas = rng.uniform(0.05, 0.95, size), rng.integers(0, 4, size)
    return BudgetProblem(values, chances, costs, round(costs.sum() * share), team, areas=areas)


@pytest.mark.slow
@settings(max_examples=250)
@given(cases())
def test_every_method_fits_is_valued_rightly_and_keeps_its_guarantee(case):
    top = max(map(case.value, case.slates()))
    slates = compare(case.problem)
    assert list(slates) == list(METHODS)
    slates |= {
        "thresholded": solve(case.problem, "greedy-plus", epsilon=0.2),
        "3": k_guess(case.problem, 3, epsilon=0.1),
    }
    for slate in slates.values():
        assert case.allowed(slate.selected)
        assert slate.cost <= case.budget
        assert slate.value == pytest.approx(case.value(slate.selected), abs=slate.error + 1e-11 * case.top)
        assert slate.value >= (slate.guarantee or 0) * top - 2 * slate.error - 1e-10 * case.top
    assert slates["best"].proven_optimal
    assert slates["best"].guarantee == slates["exhaustive"].guarantee == 1


@pytest.mark.parametrize("team", TEAMS)
@pytest.mark.parametrize("seed", range(4))
def test_the_search_alone_finds_and_bounds_the_optimum(team, seed):
    problem = random_problem(seed, 15, team, 0.2 + 0.1 * seed)
    top, nothing = solve(problem, "exhaustive").value, [evaluate(problem, [])]
    assert improve(problem, nothing).value == pytest.approx(top, rel=1e-10)
    for effort in (0, 1e-5):
        assert improve(problem, nothing, effort).upper_bound >= top * (1 - 1e-10)


@pytest.mark.parametrize("team", TEAMS)
def test_thirty_candidates_are_proven(team):
    assert solve(random_problem(5, 30, team)).proven_optimal


@pytest.mark.parametrize("seed", range(3))
def test_a_large_sum_equals_scipys_optimum(seed):
    problem = random_problem(seed, 300, "sum")
    means = (problem.outcomes[0] * problem.outcomes[1]).ravel()
    limit = LinearConstraint(problem.costs, ub=problem.budget)
    peer = milp(-means, constraints=limit, integrality=1, bounds=Bounds(0, 1), options={"mip_rel_gap": 0})
    slate = solve(problem)
    assert slate.proven_optimal
    assert slate.value == pytest.approx(-peer.fun, rel=1e-9)


def test_each_greedy_rule_mends_the_one_before():
    def values(scores, costs, budget):
        slates = compare(BudgetProblem(scores, [1] * len(scores), costs, budget))
        return [slates[key].value for key in ("plain-greedy", "greedy", "greedy-plus", "1-guess-greedy-plus")]

    assert values([2, 100], [1, 100], 100) == [2, 100, 100, 100]
    assert values([4, 3, 98], [2, 2, 98], 100) == [7, 98, 102, 102]
    assert values([3, 50, 50], [2, 50, 50], 100) == [53, 53, 53, 100]


def test_lazy_and_thresholded_runs_ask_less():
    problem = random_problem(0, 400, "areas", 0.1)
    eager, lazy, rough = (solve(problem, "plain-greedy", **how) for how in ({"lazy": False}, {}, {"epsilon": 0.3}))
    assert lazy.selected == eager.selected
    assert rough.queries < lazy.queries < eager.queries / 2


def test_any_submodular_function_will_do():
    covers = [{1, 2, 3}, {3, 4}, {4, 5, 6}, {1, 6}, {7}]
    problem = BudgetProblem.from_function(
        lambda chosen: len(set().union(*(covers[i] for i in chosen))), [3, 1, 3, 1, 2], 6
    )
    slates = compare(problem)
    assert slates["best"].value == slates["exhaustive"].value == slates["2-guess-greedy"].value == 6
    assert slates["2-guess-greedy"].guarantee == 1 - 1 / math.e
    with pytest.raises(NotApplicable):
        solve(problem, "test-score")


def test_cents_add_up_exactly():
    assert solve(BudgetProblem([1, 1], [1, 1], [0.1, 0.2], 0.3)).selected == (0, 1)
    assert solve(BudgetProblem([1, 2], [1, 1], [500_000.01, 500_000], 1_000_000)).selected == (1,)
    assert evaluate(BudgetProblem([1, 1], [1, 1], [2, 2], 3), [0, 1]).notes


def test_the_curve_is_the_optimum_at_each_budget():
    problem = random_problem(1, 12, "top:3")
    curve = value_curve(problem, [0, 4e5, 2e6], solve(problem))
    assert [slate.value for slate in curve.values()] == pytest.approx(
        [solve(problem.with_budget(budget), "exhaustive").value for budget in curve]
    )


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"team": "top:0"}, "whole number"),
        ({"team": "ces:0.5"}, "from 1"),
        ({"team": "best"}, "no team value"),
        ({"team": "areas"}, "area"),
        ({"costs": [1]}, "one cost"),
        ({"costs": [1, -1]}, "costs"),
        ({"budget": -1}, "budget"),
        ({"must": [0, 1]}, "already cost 4"),
    ],
)
def test_nonsense_is_refused(changes, words):
    with pytest.raises(InvalidInput, match=words):
        BudgetProblem(**{"values": [1, 2], "probabilities": [1, 1], "costs": [2, 2], "budget": 3} | changes)
