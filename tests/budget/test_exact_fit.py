"""A budget that fits exactly is seen to fit, by every method, and one that is a cent short is not."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core.budget import METHODS, BudgetProblem, compare, evaluate, k_guess, solve, stream, value_curve

EXACT = {
    "two thirds and a third": ([2 / 3, 1 / 3], 1, (0, 1)),
    "three thirds": ([100_000 / 3] * 3, 100_000, (0, 1, 2)),
    "beside a huge cost": ([0.01, 0.01, 1e13], 0.02, (0, 1)),
    "as Excel writes thirds": ([66666.6666666667] * 3, 200_000, (0, 1, 2)),
    "a budget that was added up": ([0.1] * 8, np.cumsum([0.1] * 8)[-1], tuple(range(8))),
    "tiny": ([1e-12, 2e-12, 4e-12], 3e-12, (0, 1)),
    "huge": ([2e14 / 3, 1e14 / 3], 1e14, (0, 1)),
    "nothing": ([0, 1 / 3, 1e-20], 0, (0,)),
}


def problem_of(costs, budget, team="sum", **pins):
    return BudgetProblem([1] * len(costs), [0.5] * len(costs), costs, budget, team, **pins)


@pytest.mark.parametrize("team", ["sum", "sqrt"])
@pytest.mark.parametrize("case", EXACT)
def test_every_method_takes_all_that_fit_exactly(case, team):
    costs, budget, everyone = EXACT[case]
    problem = problem_of(costs, budget, team)
    slates = compare(problem)
    assert list(slates) == list(METHODS)
    for slate in [*slates.values(), k_guess(problem, 3), evaluate(problem, everyone)]:
        assert (slate.selected, slate.notes) == (everyone, ())
        assert budget * (1 - 1e-14) <= slate.cost <= budget


@pytest.mark.parametrize("case", EXACT)
def test_so_do_pins_another_budget_the_curve_and_a_stream(case):
    costs, budget, everyone = EXACT[case]
    richer = problem_of(costs, 2 * budget, must=everyone)
    assert solve(richer.with_budget(budget)).selected == everyone
    assert value_curve(richer, [budget], solve(richer))[budget].selected == everyone
    assert tuple(stream([(k, -k, cost) for k, cost in enumerate(costs)], budget, len)) == everyone


def test_salaries_divided_by_twelve_fit_their_total_but_not_a_cent_less():
    rng = np.random.default_rng(0)
    for _ in range(300):
        yearly = rng.integers(30_000, 200_000, rng.integers(2, 12))
        for budget in (yearly.sum() / 12, (yearly / 12).sum()):
            assert len(solve(problem_of(yearly / 12, budget), "greedy").selected) == len(yearly)
        assert len(solve(problem_of(yearly / 12, budget - 0.01), "greedy").selected) == len(yearly) - 1


@pytest.mark.parametrize("budget", [0.02, 100, 1e6, 1e9, 1e11])
def test_a_cent_too_much_never_fits(budget):
    for costs in ([budget, 0.01], [budget / 3, 2 * budget / 3 + 0.01], [budget, 0.01, 1e15]):
        assert len(solve(problem_of(costs, budget)).selected) == 1
        assert evaluate(problem_of(costs, budget), [0, 1]).notes == ("This slate is over the budget.",)
        assert len(stream([(k, -k, cost) for k, cost in enumerate(costs)], budget, len)) == 1


def test_a_cost_above_the_budget_is_still_reported_in_full():
    assert evaluate(problem_of([1 / 3, 1e13], 1), [1]).cost == 1e13


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.lists(st.tuples(st.integers(1, 9), st.integers(1, 30), st.booleans()), min_size=1, max_size=6),
    st.sampled_from([Fraction(1, 3), Fraction(100_000, 7), Fraction(1, 12_000_000_000), Fraction(10**11, 9)]),
)
def test_a_proof_holds_in_exact_arithmetic(people, unit):
    scores, shares, counted = map(np.array, zip(*people, strict=True))
    allowed = int(shares @ counted)
    slates = (list(chosen) for size in range(len(people) + 1) for chosen in combinations(range(len(people)), size))
    most = max(scores[chosen].sum() for chosen in slates if shares[chosen].sum() <= allowed)
    costs = [float(share * unit) for share in shares.tolist()]
    found = compare(BudgetProblem(scores, [1] * len(people), costs, float(allowed * unit)))
    assert all(shares[list(slate.selected)].sum() <= allowed for slate in found.values())
    assert [found[key].value for key in ("best", "exhaustive")] == [most, most]
