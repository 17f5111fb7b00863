import numpy as np
import pytest
from hypothesis import given, settings

from recruit_core import Problem, evaluate, solve
from recruit_core.analysis.generator import random_roster
from tests.offers.enumeration import awkward_problems, best_of, optimum, subsets, tolerance, undecided


@settings(max_examples=200)
@given(awkward_problems(losses=["L1+", "L1"]))
def test_it_is_the_best_slate_within_one_band(problem):
    problem = problem.replace(max_offers=None)
    x, p = problem.values + problem.shortfall_penalty, problem.probabilities
    penalty = problem.penalty + problem.shortfall_penalty
    people = [i for i in undecided(problem) if x[i] > 0 and p[i] > 0]
    edge = (1 - min(p[people], default=1) / 4) * penalty
    high = [i for i in people if x[i] >= penalty]
    low = [i for i in people if x[i] <= edge and i not in high]
    medium = [i for i in people if i not in low + high]
    expected = best_of(problem, [*subsets(low), *subsets(medium), high])
    assert solve(problem, "one-sided").utility == pytest.approx(expected, abs=tolerance(problem))


@given(awkward_problems(losses=["L1+"]))
def test_it_gets_a_third_of_the_optimum_when_each_band_is_solved_exactly(problem):
    problem = problem.replace(must=())
    assert solve(problem, "one-sided").utility >= optimum(problem) / 3 - tolerance(problem)


def test_a_limit_on_offers_keeps_the_best_of_the_high_scores():
    """By score × chance the sure bet leads, but the seat is taken, so it adds almost nothing."""
    problem = Problem([1, 3.1, 9], [1, 1, 0.3], target=1, penalty=3, must=[0], max_offers=2)
    assert solve(problem, "one-sided").selected == (0, 2)


def test_theorem_5_holds_with_the_sign_corrected():
    x, p = random_roster(np.random.default_rng(0), 40, "negative")
    two_sided, one_sided = Problem(x, p, 4, 3, "L1"), Problem(x + 3, p, 4, 6, "L1+")
    slate = solve(two_sided, "one-sided")
    assert slate.selected == solve(one_sided, "one-sided").selected
    assert slate.utility == pytest.approx(evaluate(one_sided, slate.selected).utility - 3 * 4)
    assert "does not carry over" in slate.notes[-1]


@pytest.mark.parametrize(("size", "notes"), [(100, 1), (200, 0)])
def test_a_large_medium_band_is_cut_to_size(size, notes):
    """Algorithm 6 enumerates up to 36 / p² = 144 candidates; beyond, it takes any with 5 ≤ Σp < 6."""
    problem = Problem(np.linspace(2.99, 2.7, size), [0.5] * size, target=5, penalty=3)
    slate = solve(problem, "one-sided")
    assert slate.utility >= max(evaluate(problem, range(count)).utility for count in (10, 11))
    assert len(slate.notes) == notes
