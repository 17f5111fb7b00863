"""Certificates on rosters far beyond enumeration, against the exact optimum of a few kinds of people."""

import numpy as np
import pytest

from recruit_core import solve
from recruit_core.offers import LOSSES
from recruit_core.offers.best.solver import best
from recruit_core.offers.risk.limit import with_penalty
from scripts.tuning import tuned
from tests.offers.best.harness import ENUMERATION
from tests.offers.best.test_tied_rosters import random_case
from tests.offers.enumeration import allowed
from tests.offers.over_years import EverySlate, top_by_counts

SIZES = [(6, 7, 8, 50), (12, 20, 70), (4, 8, 300), (90, 110)]


def assert_true(problem, slate, top):
    slack = 1e-7 * (slate.expected_value + slate.expected_penalty)
    assert allowed(problem, slate.selected)
    assert slate.utility - slack <= top <= slate.upper_bound + slack


@pytest.mark.parametrize(("seed", "loss"), list(enumerate(LOSSES)))
@pytest.mark.parametrize(("swing", "limit"), [(0.4, np.inf), (0, 0.1), (0.4, 0.1)])
def test_the_oracle_equals_enumeration(loss, seed, swing, limit):
    kinds, problem = random_case((3, 2, 3, 2), loss, seed)
    problem = problem.replace(swing=swing)
    assert top_by_counts(kinds, problem, limit) == pytest.approx(EverySlate(problem).top(limit), rel=1e-9)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(("seed", "loss"), list(enumerate(LOSSES)))
@pytest.mark.parametrize("sizes", SIZES, ids=str)
def test_every_certificate_under_a_swing_is_true(sizes, loss, seed):
    kinds, problem = random_case(sizes, loss, seed + len(sizes))
    problem = problem.replace(swing=0.5 if seed % 2 else 0.25)
    top = top_by_counts(kinds, problem)
    for effort in (0, 1e-4, 1):
        assert_true(problem, slate := solve(problem, effort=effort), top)
    assert top - slate.utility <= 0.002 * slate.expected_value


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(("loss", "swing", "limit"), [("L1+", 0, 0.1), ("L1+", 0.25, 0.1), ("L1", 0.25, 0.3)])
@pytest.mark.parametrize("sizes", SIZES, ids=str)
def test_within_a_limit_a_few_kinds_are_solved_exactly_and_the_bounds_alone_are_true(sizes, loss, swing, limit):
    kinds, problem = random_case(sizes, loss, len(sizes))
    problem = with_penalty(problem.replace(swing=swing), 0.0)
    top, slate = top_by_counts(kinds, problem, limit), best(problem, risk_limit=limit)
    assert_true(problem, slate, top)
    assert slate.proven_optimal
    assert slate.chance_over <= limit
    with tuned(without=ENUMERATION):
        assert_true(problem, best(problem, 0.1, risk_limit=limit), top)
