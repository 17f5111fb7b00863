import math
from itertools import chain, product

import numpy as np
import pytest
from hypothesis import given

from recruit_core import InvalidInput, Problem, solve
from recruit_core.analysis.generator import CORRELATIONS, random_roster
from recruit_core.offers import buckets
from tests.offers.enumeration import awkward_problems, best_of, reference_cases, subsets, tolerance, undecided


def bucket_picks(problem, people, ratio, merit):
    """Lines 6 to 11 of Algorithm 5."""
    groups = {}
    for i in sorted(people, key=lambda i: (-merit[i], -problem.probabilities[i])):
        groups.setdefault(math.ceil(math.log2(problem.probabilities[i]) / math.log2(ratio)), []).append(i)
    tops = [[group[:count] for count in range(len(group) + 1)] for group in groups.values()]
    return [list(chain(*parts)) for parts in product(*tops)]


def literal_low_value(problem, tau):
    x, p = problem.values, problem.probabilities
    people = [i for i in undecided(problem) if x[i] > 0 and p[i] > 0]
    printed, coded = bucket_picks(problem, people, 2, x), bucket_picks(problem, people, 1.5, x * p)
    return best_of(problem, subsets(people, tau) + printed + coded)


@pytest.mark.parametrize("tau", [0, 2])
@given(problem=awkward_problems(losses=["L1+"], most=9))
def test_it_equals_the_algorithm_written_out(problem, tau):
    slate = solve(problem, "low-value", small_slates=tau)
    assert slate.utility == pytest.approx(literal_low_value(problem, tau), abs=tolerance(problem))


@pytest.mark.parametrize("correlation", CORRELATIONS)
def test_it_equals_the_algorithm_on_the_papers_rosters(correlation):
    problem = Problem(*random_roster(np.random.default_rng(3), 16, correlation), 3, 1.5)
    assert solve(problem, "low-value", small_slates=0).utility == pytest.approx(literal_low_value(problem, 0))


@pytest.mark.parametrize("options", [{}, {"small_slates": 0}])
def test_it_is_no_worse_than_the_authors_code(options):
    cases = [case.values for case in reference_cases("authors") if "low-value" in case.values[1]]
    assert cases
    for problem, authors in cases:
        slate = solve(problem, "low-value", **options)
        assert slate.utility >= authors["low-value"] - 1e-9
        assert "does not hold" in slate.notes[0]


@pytest.mark.parametrize("correlation", CORRELATIONS)
def test_the_coarsened_search_says_so_and_loses_little(correlation, monkeypatch):
    problem = Problem(*random_roster(np.random.default_rng(0), 50, correlation), 5, 3)
    whole = solve(problem, "low-value")
    monkeypatch.setattr(buckets, "_FULL_SEARCH_WORK", 0)
    coarse = solve(problem, "low-value")
    assert 0.99 * whole.utility <= coarse.utility <= whole.utility + 1e-12
    assert "coarsened" in coarse.notes[-1]
    assert "coarsened" not in whole.notes[-1]


def test_scores_above_the_penalty_are_pointed_out():
    assert "2 are near it or above" in solve(Problem([1, 4, 5], [0.5] * 3, 1, 3), "low-value").notes[-1]


def test_too_many_small_slates_are_refused():
    with pytest.raises(InvalidInput, match="use 4 or less"):
        solve(Problem([1] * 50, [0.5] * 50, 5, 3), "low-value", small_slates=10)
