"""Presolve, dominance, Jensen's bound and the rounds of fixing, against their definitions."""

import numpy as np
import pytest
from scipy.optimize import linprog

from recruit_core import Problem, solve
from recruit_core.analysis.generator import random_roster
from recruit_core.offers.best import presolve as rules
from recruit_core.offers.best.bounds.grid import fix_on_a_grid
from recruit_core.offers.best.bounds.jensen import bound_by_the_mean, jensen_bound
from recruit_core.offers.best.bounds.moments import fix_by_moments
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.presolve import dominance_table, exclude_by_dominance, presolve
from recruit_core.offers.best.search import Finding, Search
from recruit_core.offers.best.solver import run_stages
from recruit_core.offers.best.tools.cells import Cells
from recruit_core.offers.best.tools.knapsacks import dantzig_bound
from scripts.tuning import tuned
from tests.offers.best.harness import ALWAYS_FIXING, run, search_at
from tests.offers.best.instances import each_instance, instance


def test_presolve_fixes_those_who_always_pay_and_those_who_never_do():
    problem = Problem([10, 0, 7, 7, 7, 7], [0.5, 0.5, 0, 0.9, 0.9, 0.9], 2, 10)
    model = presolve(Model.of(problem))
    assert (model.fixed.tolist(), model.free.tolist()) == ([0], [3, 4, 5])
    assert presolve(Model.of(problem.replace(max_offers=2))).free.tolist() == [0, 3, 4, 5]
    assert len(presolve(Model.of(problem.replace(max_offers=0)))) == 0


@pytest.mark.parametrize("seed", range(5))
def test_dominance_is_as_defined(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    x, p = rng.integers(1, 5, 20), rng.choice([0.25, 0.5, 0.75], 20)
    model = Model.of(Problem(x, p, 3, 9, max_offers=6))
    above = np.array(
        [[x[j] >= x[i] and p[j] >= p[i] and (x[j], p[j], -j) >= (x[i], p[i], -i) for i in range(20)] for j in range(20)]
    )
    assert (dominance_table(model) == above).all()
    for max_mean in (1.5, 3, 20):
        excluded = np.flatnonzero((above.sum(axis=0) > 6) | (p @ above > max_mean)).tolist()
        monkeypatch.setattr(rules, "_BANDS", 20)
        assert exclude_by_dominance(model, max_mean).tolist() == excluded
        monkeypatch.setattr(rules, "_BANDS", 4)
        assert set(exclude_by_dominance(model, max_mean)) <= set(excluded)


@pytest.mark.parametrize("limit", [0, 0.3, 2, 99])
def test_dantzigs_bound_is_the_linear_programme(limit):
    amounts, chances = np.random.default_rng(0).uniform(0.05, 1, (2, 12))
    exact = -linprog(-amounts, A_ub=[chances], b_ub=[limit], bounds=(0, 1)).fun
    assert exact < dantzig_bound(amounts, chances, limit) == pytest.approx(exact, abs=1e-7)


@pytest.mark.parametrize("seed", range(8))
def test_jensens_bound_is_the_linear_programme(seed):
    case = instance(seed)
    x, p, costs = case.model.values, case.model.probabilities, case.model.costs[0]
    # The variables are a share of each offer, and a cost that lies above every piece of the table.
    slopes = np.diff(costs)
    pieces = {
        "A_ub": np.column_stack([np.outer(slopes, p), -np.ones(len(p))]),
        "b_ub": slopes * range(len(p)) - costs[:-1],
    }
    ranges, gain = [(0, 1)] * len(p) + [(None, None)], np.append(p * x, -1)
    bound, max_mean = jensen_bound(case.model, case.top)
    assert bound == pytest.approx(-linprog(-gain, bounds=ranges, **pieces).fun, abs=1e-9)

    beating = {"A_ub": np.vstack([pieces["A_ub"], -gain]), "b_ub": np.append(pieces["b_ub"], -case.top)}
    highest_mean = -linprog(-np.append(p, 0), bounds=ranges, **beating).fun
    assert highest_mean - 1e-9 <= max_mean <= highest_mean + p.max()
    assert jensen_bound(case.model, bound + 1)[1] == 0


def test_rounding_never_takes_jensens_bound_below_a_sure_slate():
    model = Model.of(Problem([0.1, 0.2, 0.7], [1, 1, 1], 3, 5))
    assert 1 < jensen_bound(model, 0)[0] < 1 + 1e-12


def test_an_incumbent_gives_way_only_to_more_than_rounding_error():
    problem = Problem([100, 100 + 1e-9, 100 + 2e-9], [1, 1, 1], 0, 50)
    model = Model.of(problem)
    incumbent = Incumbent(model)
    incumbent.consider(model, np.array([0]))
    assert incumbent.cutoff - 50 == pytest.approx(1.5e-9, rel=1e-4)
    for offered, kept in ((1, 0), (2, 2), (0, 2)):
        incumbent.consider(model, np.array([offered]))
        assert incumbent.selected == [kept]


def test_those_fixed_in_use_up_the_mean_and_contradictions_close_the_core():
    def after(inside, outside):
        search = search_at(Model.of(Problem([20] * 6, [0.25, 0.5, 0.9, 0.9, 0.9, 0.9], 2, 50, max_offers=3)))
        search.apply(Finding(99.0, Cells.one(0, 2, 0, 2), np.array(inside, dtype=int), np.array(outside, dtype=int)))
        return search

    smaller = after([0, 1], [2])
    assert (smaller.core.free.tolist(), smaller.bound) == ([3, 4, 5], 99)
    assert 1.25 < smaller.max_mean < 1.25 + 1e-8
    assert after([2, 3, 4, 5], []).bound == after([1], [1]).bound == -np.inf


def fix_in_rounds(search, stages):
    """Yields after every finding of Jensen's bound and of these stages."""
    for stage in (bound_by_the_mean, *stages):
        if search.gap:
            yield from run(stage, search)


@pytest.mark.slow(keep=8)
@each_instance
@pytest.mark.parametrize("rank", [2, 30])
@pytest.mark.parametrize("stage", [fix_by_moments, fix_on_a_grid])
def test_every_core_holds_the_best_slate_until_the_incumbent_does(seed, rank, stage):
    case = instance(seed)
    search = search_at(case.model, np.flatnonzero(case.members[np.argsort(-case.utilities)[rank - 1]]))
    with tuned(ALWAYS_FIXING):
        for _ in fix_in_rounds(search, [stage]):
            core = search.core
            if search.incumbent.selected != case.winner.tolist():
                assert set(core.fixed) <= set(case.winner) <= {*core.fixed, *core.free}
                assert case.model.probabilities[np.intersect1d(case.winner, core.free)].sum() <= search.max_mean
                assert search.bound >= case.top - 1e-10


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(("most_for_dominance", "most_left"), [(1000, 40), (0, 75)])
@pytest.mark.parametrize(
    ("loss", "penalty", "max_offers"),
    [("L1", 2, None), ("L1+", 3, None), ("L1+", 3, 45), ("L2+", 3, None), ("L1+", 30, None)],
)
def test_on_a_long_roster_the_rounds_leave_a_small_core_and_a_narrow_gap(
    loss, penalty, max_offers, most_for_dominance, most_left
):
    roster = random_roster(np.random.default_rng(0), 150, "negative")
    problem = Problem(*roster, 30, penalty, loss, max_offers=max_offers)
    best = solve(problem)
    # The cutoff is a hair under the optimum, so the best slate must survive every round.
    search = search_at(Model.of(problem), best.selected, best.utility - 1e-6)
    with tuned({"search.SMALL_CORE": 10, "tools.knapsacks.MOST_FOR_DOMINANCE": most_for_dominance}):
        list(fix_in_rounds(search, [fix_on_a_grid, fix_by_moments]))
    core = search.core
    assert set(core.fixed) <= set(best.selected) <= {*core.fixed, *core.free}
    assert len(core) <= most_left
    assert best.utility <= search.bound < best.utility + 0.002 * best.expected_value


def test_a_core_with_nobody_left_hands_its_slate_to_the_incumbent():
    search = Search(Model.of(Problem([5, 4], [1, 1], 2, 9)), 1.0, [], run_stages)
    assert (search.incumbent.selected, search.bound) == ([0, 1], -np.inf)
