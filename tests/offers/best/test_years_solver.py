"""The whole solver under a swing and under a limit on risk, against enumeration."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from recruit_core import Problem, compare, evaluate, solve
from recruit_core.analysis.generator import random_roster
from recruit_core.offers import LOSSES
from recruit_core.offers.best.solver import best
from scripts.tuning import tuned
from tests.offers.best.harness import ALWAYS_FIXING, ENUMERATION, HEURISTICS, scaled
from tests.offers.best.instances import each_instance, instance
from tests.offers.enumeration import allowed
from tests.offers.over_years import CASES, SWINGS, EverySlate, reference_case, slack, swinging_problems

LIMITS = st.sampled_from([0.1003, 0.0101, 0.3007, 0.9001, 1.1e-6, np.inf])


def from_nobody(problem, limit, constants=None, without=ENUMERATION):
    """With no heuristic, the bounds and the search have to find the slate."""
    with tuned(constants, without=HEURISTICS + without):
        return best(problem, risk_limit=limit)


def assert_true(problem, slate, limit=np.inf):
    every = EverySlate(problem)
    assert allowed(problem, slate.selected)
    assert slate.chance_over <= limit
    assert slate.utility == pytest.approx(every.utilities[every.row(slate.selected)], abs=slack(problem))
    assert slate.upper_bound >= every.top(limit * (1 - 1e-5)) - slack(problem)
    assert slate.proven_optimal == (slate.upper_bound == slate.utility)


@settings(max_examples=150)
@given(swinging_problems())
def test_it_proves_the_optimum_of_awkward_problems(problem):
    slate = solve(problem)
    assert_true(problem, slate)
    assert slate.proven_optimal


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("route", [({}, ()), ({},), (ALWAYS_FIXING,)], ids=["default", "search", "fixing"])
@settings(max_examples=60)
@given(problem=swinging_problems(SWINGS | st.just(0)), limit=LIMITS)
def test_the_proof_finds_the_optimum_from_the_worst_start(problem, limit, route):
    assume(evaluate(problem, problem.must).chance_over <= limit)
    slate = from_nobody(problem, limit, *route)
    assert_true(problem, slate, limit)
    assert slate.proven_optimal


@pytest.mark.slow(keep=8)
@each_instance
@pytest.mark.parametrize(("swing", "limit"), [(0.25, np.inf), (0.8, np.inf), (0, 0.1), (0.4, 0.2)])
def test_hard_choices_are_proven_by_fixing_and_search(seed, swing, limit):
    problem = instance(seed).problem.replace(swing=swing)
    problem = problem if limit == np.inf else problem.replace(penalty=0)
    slate = from_nobody(problem, limit, ALWAYS_FIXING)
    assert_true(problem, slate, limit)
    assert slate.proven_optimal


@given(swinging_problems(), LIMITS)
def test_without_effort_the_bound_still_holds(problem, limit):
    assume(evaluate(problem, problem.must).chance_over <= limit)
    assert_true(problem, best(problem, 0, range(len(problem)), risk_limit=limit), limit)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("factor", [0.3, 1.7])
@settings(max_examples=30)
@given(problem=swinging_problems(), limit=LIMITS)
def test_no_proof_rests_on_a_tuning_constant(problem, limit, factor):
    assume(evaluate(problem, problem.must).chance_over <= limit)
    names = ("NARROW_WIDTH", "NODE_NUMBERS", "LEAF_NUMBERS", "MOST_YEARS")
    starved = {f"bounds.branch_and_bound.{name}": 1 for name in names}
    starved |= {"bounds.grid.MOST_YEARS": 2, "bounds.boxes.WORK": 1e7}
    assert_true(problem, from_nobody(problem, limit, scaled(factor) | ALWAYS_FIXING | starved), limit)


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{len(case['values'])}-{case['loss']}")
def test_the_reference_values_are_reached_within_the_promised_gap(case):
    problem, known = reference_case(case)
    slate = solve(problem)
    assert slate.utility >= known - 1e-6 * slate.expected_value
    if "optimum" in case:
        assert slate.utility == pytest.approx(known, abs=1e-6)
    if len(problem) <= 50:
        assert slate.proven_optimal
    assert slate.upper_bound - slate.utility <= (0.005 if problem.loss == "L1+" else 0.015) * slate.expected_value


@pytest.mark.parametrize("loss", LOSSES)
def test_fixing_and_a_plain_search_prove_the_same_optimum(loss):
    problem = Problem(*random_roster(np.random.default_rng(3), 50, "negative"), 5, 3, loss, must=[3], swing=0.3)
    plain = solve(problem)
    with tuned(ALWAYS_FIXING):
        fixed = best(problem)
    assert plain.proven_optimal
    assert fixed.proven_optimal
    assert fixed.utility == pytest.approx(plain.utility, rel=1e-10)


@settings(max_examples=40)
@given(swinging_problems())
def test_every_method_is_scored_under_the_swing_and_claims_no_more_than_is_true(problem):
    every = EverySlate(problem)
    for slate in compare(problem).values():
        assert slate.utility == pytest.approx(every.utilities[every.row(slate.selected)], abs=slack(problem))
        assert slate.upper_bound is None or slate.upper_bound >= every.top() - slack(problem)
        assert not slate.proven_optimal or slate.utility >= every.top() - slack(problem)


def test_a_swing_changes_the_best_slate():
    problem = Problem([10] * 60, [0.5] * 60, 20, 40)
    independent, swinging = solve(problem), solve(problem.replace(swing=0.6))
    assert swinging.selected == independent.selected[: len(swinging.selected)] != independent.selected
    assert swinging.utility > evaluate(problem.replace(swing=0.6), independent.selected).utility


def test_a_slate_of_sure_people_does_not_make_every_year_look_like_a_line():
    chances = np.arange(120) % 10 / 10 + 0.1
    slate = solve(Problem(9.6 - 8 * chances, chances, 8, 50, "L1", swing=0.25))
    assert (slate.expected_penalty, slate.proven_optimal) == (pytest.approx(0), True)


def test_more_effort_tightens_an_honest_bound_and_reports_progress():
    problem, shares = Problem(*random_roster(np.random.default_rng(1), 150, "negative"), 15, 3, "L1", swing=0.4), []
    quick, hard = solve(problem, effort=0), solve(problem, progress=shares.append)
    assert not quick.proven_optimal
    assert quick.utility <= hard.utility <= hard.upper_bound < quick.upper_bound
    assert shares == sorted(shares)
    assert shares[-1] == 1
