from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from recruit_core import InvalidInput, NotApplicable, Problem, compare, evaluate, solve
from recruit_core.analysis.generator import random_roster
from recruit_core.offers import METHODS, table
from tests.offers.enumeration import allowed, awkward_problems, optimum, tolerance, utility

pytestmark = pytest.mark.filterwarnings("error")
ALWAYS = ["best", "in-order", "fill-seats", "x-greedy", "xp-greedy", "p-greedy"]


@settings(max_examples=200)
@given(awkward_problems())
def test_every_slate_is_allowed_and_honestly_scored(problem):
    top, slack = optimum(problem), tolerance(problem)
    for key, slate in compare(problem).items():
        assert allowed(problem, slate.selected), key
        assert slate.utility == pytest.approx(utility(problem, slate.selected), abs=slack), key
        assert slate.upper_bound is None or slate.upper_bound >= top - slack, key


@pytest.mark.parametrize(
    ("loss", "others"),
    [("L1+", ["low-value", "one-sided"]), ("L1", ["one-sided"]), ("L2+", []), ("L2", ["approx-l2"])],
)
def test_a_method_is_run_or_explained(loss, others):
    problem = Problem(*random_roster(np.random.default_rng(0), 26, "negative"), 3, 3, loss)
    assert list(compare(problem)) == ALWAYS + others
    skipped = METHODS.skipped(problem)
    assert set(skipped) == set(METHODS) - {*ALWAYS, *others}
    for key, reason in skipped.items():
        with pytest.raises(NotApplicable) as refusal:
            solve(problem, key)
        assert reason in str(refusal.value)


@pytest.mark.parametrize("loss", ["L1+", "L1", "L2"])
@pytest.mark.parametrize("max_offers", [None, 30, 60])
def test_constraints_hold_on_a_large_roster(loss, max_offers):
    roster = random_roster(np.random.default_rng(1), 400, "negative")
    pins = {"must": range(0, 400, 20), "never": range(1, 400, 7 * 20)}
    problem = Problem(*roster, 30, 3, loss, max_offers=max_offers, **pins)
    for key in set(METHODS) - set(METHODS.skipped(problem)) - {"best"}:
        slate = solve(problem, key)
        assert allowed(problem, slate.selected), key
        assert slate.utility > evaluate(problem, problem.must).utility or key == "fill-seats", key


def test_an_unknown_method_or_option_is_named():
    problem = Problem([1], [1], 1, 1)
    with pytest.raises(InvalidInput, match=r"'greedy'.*x-greedy"):
        solve(problem, "greedy")
    with pytest.raises(InvalidInput, match=r"'epsilon'.*first_drop"):
        solve(problem, "x-greedy", epsilon=1)


@pytest.fixture
def weak_search(monkeypatch):
    """A search that ran out of work while it held one poor offer."""
    problem = Problem([9, 8, 7, 1], [0.5] * 4, 2, 12)
    poor = replace(evaluate(problem, [3]), upper_bound=50.0)
    monkeypatch.setattr(table, "best", lambda *arguments, **options: poor)
    return problem, poor


def test_without_a_proof_best_takes_a_better_rivals_slate_and_keeps_its_own_bound(weak_search):
    problem, _ = weak_search
    slate = solve(problem)
    assert slate.utility == pytest.approx(optimum(problem))
    assert slate.upper_bound == 50


def test_a_quick_search_asks_no_rival(weak_search):
    problem, poor = weak_search
    assert solve(problem, effort=0) == poor


@pytest.mark.parametrize("loss", ["L1+", "L1"])
@pytest.mark.parametrize("penalty", [0.6, 0.99, 3])
def test_comparing_runs_no_method_twice_and_gives_what_each_gives_alone(monkeypatch, loss, penalty):
    problem = Problem(*random_roster(np.random.default_rng(1), 40, "negative"), 5, penalty, loss)
    unproven, runs, method = replace(evaluate(problem, []), upper_bound=99.0), [], METHODS["low-value"]
    monkeypatch.setattr("recruit_core.offers.table.best", lambda *given, **options: unproven)
    monkeypatch.setitem(vars(method), "run", lambda problem, run=method.run: runs.append(1) or run(problem))
    slates = compare(problem)
    assert len(runs) == (loss == "L1+")
    assert slates == {key: solve(problem, key) for key in slates}
