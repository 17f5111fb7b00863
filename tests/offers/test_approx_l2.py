import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import InvalidInput, NotApplicable, Problem, solve
from recruit_core.analysis.generator import CORRELATIONS, random_roster
from recruit_core.offers import approx_l2, l2_fptas
from tests.offers.enumeration import awkward_problems, optimum, reference_cases, subsets, tolerance

pytestmark = pytest.mark.filterwarnings("error")
KNOWN = [case for field in ("optimum", "best_known") for case in reference_cases(field)]


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize(("problem", "known"), [case for case in KNOWN if case.values[0].loss == "L2"])
def test_by_default_it_is_within_a_twentieth_of_the_top_score(problem, known):
    slate = solve(problem, "approx-l2")
    assert slate.upper_bound >= known
    assert slate.upper_bound - slate.utility == pytest.approx(0.05 * problem.values.max())


@settings(max_examples=200)
@given(awkward_problems(losses=["L2"], limits=False), st.sampled_from([1e-300, 1e-6, 0.01, 1, 100]))
def test_any_epsilon_is_kept(problem, epsilon):
    slate = solve(problem, "approx-l2", epsilon=epsilon)
    assert slate.utility >= optimum(problem) - epsilon - tolerance(problem)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("correlation", CORRELATIONS)
@pytest.mark.parametrize("penalty", [0.5, 3, 30])
def test_epsilon_is_kept_on_the_papers_rosters(correlation, penalty):
    for seed in range(6):
        problem = Problem(*random_roster(np.random.default_rng(seed), 20, correlation), 4, penalty, "L2")
        top = solve(problem, "exhaustive").utility
        for epsilon in (0.3, 0.03, 0.0001):
            assert solve(problem, "approx-l2", epsilon=epsilon).utility >= top - epsilon


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("seed", range(40))
def test_each_floor_lies_under_the_least_gap(seed):
    rng = np.random.default_rng(seed)
    steps = rng.choice([-1, 1], 10) * rng.uniform(rng.choice([0, 0.9]), 1, 10)
    flips = l2_fptas.Flips(rng.uniform(0, 0.3, 10), steps, rng.uniform(-0.5, 0.5), penalty=10)
    least = min(flips.gap(list(made)) for made in subsets(range(10)))
    assert l2_fptas._by_cardinality(flips, 1e-4)[1] <= least + 1e-12
    for work in (0, 5_000, 10_000, 10**6):
        made, floor = l2_fptas._by_table(flips, np.zeros(0, dtype=int), 0.01, work)
        assert min(flips.gap(made) - 0.01, np.inf if floor is None else floor) <= least


def test_when_the_work_runs_out_it_says_how_far_off_it_may_be(monkeypatch):
    monkeypatch.setattr(approx_l2, "_WORK_WHEN_ASKED", 0)
    stopped = 0
    for seed in range(10):
        problem = Problem(*random_roster(np.random.default_rng(seed), 20, "none"), 4, 1, "L2")
        slate = solve(problem, "approx-l2", epsilon=1e-6)
        assert slate.upper_bound >= solve(problem, "exhaustive").utility
        assert ("stopped at its limit" in slate.notes[0]) == (slate.upper_bound - slate.utility > 1.1e-6)
        stopped += "stopped at its limit" in slate.notes[0]
    assert stopped


@pytest.mark.parametrize(("changes", "reason"), [({"max_offers": 1}, "limit"), ({"under_penalty": 1}, "empty")])
def test_it_says_which_constraints_it_cannot_keep(changes, reason):
    with pytest.raises(NotApplicable, match=reason):
        solve(Problem([1, 2], [0.5, 0.5], 1, 3, "L2", **changes), "approx-l2")


@pytest.mark.parametrize("epsilon", [0, -1, float("nan"), "small"])
def test_epsilon_must_be_above_zero(epsilon):
    with pytest.raises(InvalidInput, match="epsilon"):
        solve(Problem([1], [0.5], 1, 3, "L2"), "approx-l2", epsilon=epsilon)
