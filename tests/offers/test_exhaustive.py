import numpy as np
import pytest
from hypothesis import given, settings

from recruit_core import NotApplicable, Problem, solve
from tests.offers.enumeration import allowed, awkward_problems, optimum, reference_cases, tolerance


@pytest.mark.parametrize(("problem", "expected"), reference_cases("optimum"))
def test_the_reference_optimum_is_found(problem, expected):
    slate = solve(problem, "exhaustive")
    assert slate.utility == pytest.approx(expected, abs=1e-9)
    assert slate.proven_optimal
    assert slate.upper_bound == slate.utility


@settings(max_examples=200)
@given(awkward_problems())
def test_it_is_exact_under_any_constraints(problem):
    slate = solve(problem, "exhaustive")
    assert allowed(problem, slate.selected)
    assert slate.utility == pytest.approx(optimum(problem), abs=tolerance(problem))


@pytest.mark.parametrize("loss", ["L1+", "L2+", "L1", "L2"])
def test_a_huge_penalty_does_not_hide_a_small_difference_in_score(loss):
    problem = Problem([1, 1.001, 1, 1.002, 1, 1, 1, 1.003], [1] * 8, 3, 1e9, loss)
    assert solve(problem, "exhaustive").selected == (1, 3, 7)


def test_ties_go_to_the_earlier_rows():
    assert solve(Problem([1] * 9, [1] * 9, target=3, penalty=5), "exhaustive").selected == (0, 1, 2)


def test_only_undecided_candidates_count_towards_the_limit():
    problem = Problem(np.arange(40), [1] * 40, target=3, penalty=99)
    with pytest.raises(NotApplicable, match="40"):
        solve(problem, "exhaustive")
    assert solve(problem.replace(must=[0], never=range(26, 40)), "exhaustive").selected == (0, 24, 25)
