"""The bound on the worth within a limit on risk, alone."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq
from scipy.stats import binom, poisson

from recruit_core import Problem, evaluate, solve
from recruit_core.analysis import FrontierPoint
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.risk.poisson_bound import overflow_bound, worth_bound
from tests.analysis.reference import best_worth, every_slate
from tests.offers.enumeration import awkward_problems


@pytest.mark.parametrize("loss", ["L1+", "L2+"])
@pytest.mark.parametrize("limit", [1e-6, 0.1, 0.6, 0.99])
@pytest.mark.parametrize(("target", "sure"), [(0, 0), (1, 0), (5, 2), (2, 2), (300, 0)])
def test_the_bound_is_the_overflow_of_a_poisson_variable(target, sure, limit, loss):
    # Only those who are both pinned in and sure to accept take a seat for certain.
    chances = [1.0] * sure + [0.5, 1.0] + [0.5] * 400
    problem = Problem([1] * len(chances), chances, target, 1, loss, must=range(sure + 1))
    seats, counts = target - sure, np.arange(2000)
    mean = brentq(lambda mean: poisson.sf(seats, mean) - limit, 1e-9, 1000, xtol=1e-15)
    exact = poisson.pmf(counts, mean) @ np.maximum(counts - seats, 0) ** int(loss[1])
    assert exact < overflow_bound(problem, limit) == pytest.approx(exact, rel=1e-5)


@given(awkward_problems(most=6), st.sampled_from([0.01, 0.3, 0.9]))
def test_no_slate_within_the_limit_overflows_more(problem, limit):
    most = overflow_bound(problem, limit)
    assert all(slate.overflow <= most + 1e-14 for slate in every_slate(problem) if slate.risk <= limit)


def test_many_long_shots_come_close_to_the_bound():
    counts, crowd = np.arange(2001), binom(2000, 0.002)
    overflow = crowd.pmf(counts) @ np.maximum(counts - 6, 0)
    assert overflow < overflow_bound(Problem([1] * 2000, [0.002] * 2000, 6, 1), crowd.sf(6)) < 1.01 * overflow


def test_the_bound_at_its_ends():
    problem = Problem([1, 1, 1], [1, 1, 0.5], 2, 1)
    assert overflow_bound(problem.replace(target=3), 0.5) == 0 < overflow_bound(problem, 0.5)
    assert overflow_bound(problem, 1) == overflow_bound(problem.replace(target=1, must=[0, 1]), 0.5) == math.inf


@pytest.mark.slow(keep=8)
@pytest.mark.parametrize("limit", [0.05, 0.3])
@pytest.mark.parametrize("effort", [0, 1])
def test_one_search_at_any_penalty_bounds_the_worth(problem, limit, effort):
    for penalty in (0, 0.5, 2, 8, 50):
        there = with_penalty(problem, penalty)
        point = FrontierPoint.of(there, solve(there, effort=effort))
        assert worth_bound(problem, limit, [point]) >= best_worth(problem, limit) - 1e-12


def test_the_worth_bound_is_the_least_of_the_searches_bounds():
    problem = Problem([4, 4], [0.5, 0.5], 1, 2)
    slate, overflow = evaluate(problem, [0]), overflow_bound(problem, 0.3)
    unproven = FrontierPoint(2, replace(slate, upper_bound=3.5), 2, 0)
    free = FrontierPoint(0, replace(slate, upper_bound=100), 2, 0)
    assert worth_bound(problem, 0.3, [free, unproven]) == pytest.approx(3.5 + 2 * overflow)
    assert worth_bound(problem, 1, [unproven, free]) == 100
