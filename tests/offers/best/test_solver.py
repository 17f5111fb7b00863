import numpy as np
import pytest
from hypothesis import given, settings

from recruit_core import InvalidInput, NotApplicable, Problem, compare, solve
from recruit_core.analysis.generator import random_roster
from recruit_core.offers import LOSSES
from recruit_core.offers.best.solver import best
from scripts.tuning import tuned
from tests.offers.best.harness import ALWAYS_FIXING, HEURISTICS, scaled
from tests.offers.enumeration import allowed, awkward_problems, optimum, reference_cases, tolerance

MOST_GAP = {100: 0.01, 200: 0.01, 1000: 0.005, 5000: 0.001}


def assert_exact(problem, slate, top):
    assert allowed(problem, slate.selected)
    assert slate.utility == pytest.approx(top, abs=tolerance(problem))
    assert slate.proven_optimal
    assert slate.upper_bound == slate.utility


@settings(max_examples=400)
@given(awkward_problems())
def test_it_proves_the_optimum_of_awkward_problems(problem):
    assert_exact(problem, solve(problem), optimum(problem))


@settings(max_examples=100)
@given(awkward_problems())
def test_the_proof_finds_the_optimum_from_the_worst_start(problem):
    with tuned(ALWAYS_FIXING, without=HEURISTICS):
        assert_exact(problem, best(problem), optimum(problem))


@given(awkward_problems())
def test_without_effort_the_bound_still_holds(problem):
    slate, top = solve(problem, effort=0, start=range(len(problem))), optimum(problem)
    assert allowed(problem, slate.selected)
    assert slate.upper_bound >= top - tolerance(problem)


@pytest.mark.parametrize(("problem", "top"), reference_cases("optimum"))
def test_the_reference_optimum_is_proven(problem, top):
    assert_exact(problem, solve(problem), top)


@pytest.mark.slow(keep=8)
@pytest.mark.parametrize(("problem", "known"), reference_cases("best_known"))
def test_the_best_known_slate_is_reached_within_the_promised_gap(problem, known):
    slate = solve(problem)
    assert slate.utility >= known - (1e-9 if len(problem) <= 50 else 1e-4 * slate.expected_value)
    assert slate.upper_bound >= known - 1e-9
    if len(problem) <= 100 or problem.loss == "L2":
        assert slate.proven_optimal
    else:
        assert slate.upper_bound - slate.utility <= MOST_GAP[len(problem)] * slate.expected_value


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("loss", LOSSES)
@pytest.mark.parametrize("seed", range(3))
def test_fixing_and_a_plain_search_prove_the_same_optimum(loss, seed):
    rng = np.random.default_rng(seed)
    problem = Problem(*random_roster(rng, 60, "negative"), 6, 3, loss, max_offers=[None, 18, 12][seed], must=[3])
    plain = solve(problem)
    assert plain.proven_optimal
    with tuned(ALWAYS_FIXING):
        assert_exact(problem, best(problem), plain.utility)


@pytest.mark.parametrize("loss", LOSSES)
def test_a_roster_of_ties_is_proven_and_no_method_does_better(loss):
    rng = np.random.default_rng(1)
    problem = Problem(rng.integers(1, 6, 300), rng.choice([0.1, 0.25, 0.5, 0.75, 0.9], 300), 40, 8, loss)
    slates = compare(problem)
    assert slates["best"].proven_optimal
    assert slates["best"].utility >= max(slate.utility for slate in slates.values()) - 1e-9


def test_of_candidates_who_are_alike_the_earlier_are_taken():
    assert solve(Problem([2] * 6, [1] * 6, 3, 5), start=[3, 4, 5]).selected == (0, 1, 2)


def test_more_effort_tightens_an_honest_bound_and_reports_progress():
    problem = Problem(*random_roster(np.random.default_rng(1), 500, "negative"), 40, 3, "L1")
    shares = []
    quick, hard = solve(problem, effort=0.001), solve(problem, effort=3, progress=shares.append)
    assert not quick.proven_optimal
    assert quick.utility <= hard.utility <= hard.upper_bound < quick.upper_bound
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_a_negative_effort_is_refused():
    with pytest.raises(InvalidInput, match="effort"):
        solve(Problem([1], [1], 1, 1), effort=-1)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("factor", [0.3, 1.7])
@settings(max_examples=40)
@given(problem=awkward_problems())
def test_no_proof_rests_on_a_tuning_constant(problem, factor):
    starved = {
        "bounds.branch_and_bound.NARROW_WIDTH": 1,
        "bounds.branch_and_bound.NODE_NUMBERS": 40,
        "bounds.l2_knapsack.STATES": 30,
        "bounds.boxes.WORK": 1e7,
    }
    with tuned(scaled(factor) | ALWAYS_FIXING | starved, without=HEURISTICS):
        slate = best(problem)
    assert allowed(problem, slate.selected)
    assert slate.upper_bound >= optimum(problem) - tolerance(problem)


class WithAMinimum(Problem):
    """A cost that no loss has: 40 more for each person short of the target."""

    def costs(self, most):
        return super().costs(most) + 40 * np.maximum(self.target - np.arange(most + 1), 0)


@pytest.mark.parametrize("seed", range(10))
def test_a_further_convex_cost_is_not_taken_for_a_plain_square(seed):
    scores, chances = random_roster(np.random.default_rng(seed), 10, "negative")
    slates = compare(WithAMinimum(10 * scores, chances, 3, 5, "L2"))
    assert "approx-l2" not in slates
    assert slates["best"].proven_optimal
    assert slates["best"].utility == pytest.approx(slates["exhaustive"].utility)


def test_a_cost_that_is_not_convex_gets_no_proof():
    class Capped(Problem):
        def costs(self, most):
            return np.minimum(super().costs(most), 3)

    with pytest.raises(NotApplicable, match="at least as much as the last"):
        solve(Capped([1] * 5, [0.5] * 5, 1, 2))
