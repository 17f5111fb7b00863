"""Seats and a budget together, against the enumeration of every slate. Each bound is also tested alone."""

from itertools import combinations, product

import numpy as np
import pytest

from recruit_core import InvalidInput, NotApplicable, Problem, evaluate, solve
from recruit_core.analysis import best_within_budget, best_within_risk
from recruit_core.offers.best import solver
from recruit_core.offers.best.bounds import lines, price_on_money
from recruit_core.offers.best.heuristics.local_search import descend
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.margins import score_moves
from recruit_core.offers.best.model import NOBODY, Budget, Model
from recruit_core.offers.best.presolve import presolve
from recruit_core.offers.risk.limit import with_penalty
from tests.offers.best.harness import search_at


class Case:
    """A small problem with some of every kind of setting, and every slate that it allows."""

    def __init__(self, seed, size=7):
        rng = self.rng = np.random.default_rng(seed)
        must, never = [0] * (rng.random() < 0.3), [1] * (rng.random() < 0.3)
        areas = {"areas": rng.permutation(list("abc" * size)[:size]).tolist(), "area_seats": {"a": 1, "b": 0}}
        self.given = Problem(
            rng.integers(-1, 10, size),
            rng.choice([0, 0.1, 0.3, 0.5, 0.6, 0.8, 0.9, 1], size),
            int(rng.integers(1, 4)),
            float(rng.choice([2, 8, 20])),
            str(rng.choice(["L1+", "L1+", "L2+", "L1", "L2"])),
            must=must,
            never=never,
            max_offers=3 if rng.random() < 0.25 else None,
            swing=0.4 * (rng.random() < 0.25),
            **(areas if rng.random() < 0.3 else {}),
        )
        self.max_risk = float(rng.choice([0.05, 0.25, 0.5])) if rng.random() < 0.4 else None
        self.problem = self.given if self.max_risk is None else with_penalty(self.given, 0.0)
        self.limit, self.costs = self.max_risk or np.inf, rng.integers(0, 9, size)
        self.amount = int(self.costs[must].sum() + rng.integers(2, 15))
        unpaid = np.where(np.isin(np.arange(size), must), 0, self.costs)
        budget = Budget(unpaid, self.amount - int(self.costs[must].sum()), evaluate(self.problem, must))
        self.whole = Model.of(self.problem, self.limit * (1 + 1e-12), budget)
        self.model = presolve(self.whole)
        everyone = (chosen for k in range(size + 1) for chosen in combinations(range(size), k))
        slates = [evaluate(self.problem, s) for s in everyone if self.costs[list(s)].sum() <= self.amount]
        self.allowed = {s.selected: s.utility for s in slates if not s.notes and s.chance_over <= self.limit + 1e-13}
        self.top = max(self.allowed.values())


@pytest.fixture(scope="module")
def cases():
    return [Case(seed) for seed in range(40)]


def test_the_slate_is_the_best_that_is_allowed_and_is_proven(cases):
    for case in cases:
        slate = best_within_budget(case.given, case.costs, case.amount, max_risk=case.max_risk)
        assert case.allowed[slate.selected] == pytest.approx(slate.utility)
        assert (slate.utility, slate.upper_bound) == pytest.approx((case.top, case.top), abs=1e-5)
        assert slate.proven_optimal


def test_with_no_effort_it_claims_no_more_than_is_true(cases):
    unproven = 0
    for case in cases[:20]:
        slate = best_within_budget(case.given, case.costs, case.amount, max_risk=case.max_risk, effort=0)
        assert slate.selected in case.allowed
        assert slate.upper_bound >= case.top - 1e-5
        unproven += not slate.proven_optimal
    assert unproven


@pytest.mark.parametrize("work", [1, 1e9])
def test_the_search_alone_finds_the_best_or_bounds_it(cases, work):
    for case in cases:
        dropped = lines.bound_by_search(case.whole, incumbent := Incumbent(case.whole), 0.0, work)
        assert max(dropped, incumbent.utility) >= case.top - 1e-5
        assert work == 1 or dropped == -np.inf


def test_the_linear_bound_holds_for_any_shares(cases):
    for case in (case for case in cases if len(case.model)):
        root, people = lines.lay_out(case.model, np.arange(len(case.model)), NOBODY)
        nodes = root[np.zeros(8, dtype=int)]
        nodes.shares = case.rng.random(nodes.shares.shape) * case.rng.random((8, 1))
        assert lines.linear_bound(nodes, people, case.model.risk_limit)[0].min() >= case.top - 1e-5


def test_the_lagrangian_bound_holds_at_any_price(cases):
    for case in cases[:30]:
        search = search_at(case.whole)
        search.money_price = case.rng.uniform(0, 2)
        assert next(price_on_money.bound_at_the_price(search)).bound >= case.top - 1e-5


def test_each_move_is_scored_as_its_slate_is(cases):
    for case in cases[:20]:
        model = case.whole
        members, others = np.split(np.arange(len(model)), [3])
        gains, risks = score_moves(model, members, others)
        before = evaluate(case.problem, model.selected(members))
        for out, new in product(range(len(members) + 1), range(len(others) + 1)):
            slate = evaluate(case.problem, model.selected(np.append(members[members != out], others[new : new + 1])))
            assert gains[out, new] == pytest.approx(slate.utility - before.utility, abs=1e-5)
            assert risks[out, new] == pytest.approx(slate.chance_over if case.max_risk else 0, abs=1e-5)


def test_the_local_search_ends_within_every_limit(cases):
    for case in cases:
        model = case.model
        picked = descend(model, np.arange(model.max_offers))
        assert tuple(sorted(model.selected(picked))) in case.allowed


@pytest.mark.parametrize("max_risk", [None, 0.1])
def test_a_long_roster_of_three_kinds_against_every_count_of_each(max_risk):
    scores, chances, costs, each = np.array([9, 7, 5.5]), np.array([0.3, 0.6, 0.9]), np.array([7, 5, 4]), 14
    problem = Problem(scores.repeat(each), chances.repeat(each), 4, 18)
    counts = (c for c in product(range(6), range(8), range(9)) if costs @ c <= 27)
    slates = [evaluate(problem, [each * k + i for k in range(3) for i in range(c[k])]) for c in counts]
    top = max(s.expected_value if max_risk else s.utility for s in slates if s.chance_over <= (max_risk or 1))
    slate = best_within_budget(problem, costs.repeat(each), 27, max_risk=max_risk)
    at_any_cost = best_within_budget(problem, costs.repeat(each), 1e6, max_risk=max_risk)
    assert at_any_cost.utility > top
    assert slate.utility == pytest.approx(top)
    assert top - 1e-9 <= slate.upper_bound <= 1.03 * top


@pytest.mark.parametrize("max_risk", [None, 0.1])
def test_over_rough_years_both_limits_still_shape_the_slate_and_its_bound(max_risk, monkeypatch):
    rng = np.random.default_rng(0)
    problem = Problem(rng.uniform(5, 10, 400), rng.uniform(0.2, 0.8, 400), 60, 12, swing=1)
    costs = rng.integers(1, 9, 400)
    exact = best_within_budget(problem, costs, 200, max_risk=max_risk, effort=0.2)
    monkeypatch.setattr(solver, "_MOST_YEARS_TIMES_PEOPLE", 400 * 41)
    rough = best_within_budget(problem, costs, 200, max_risk=max_risk)
    assert costs[list(rough.selected)].sum() <= 200
    assert rough.chance_over <= (max_risk or 1)
    assert 0.97 * exact.utility <= rough.utility
    assert exact.utility <= rough.upper_bound <= 1.25 * exact.utility


def test_a_price_at_which_the_money_is_just_spent_is_a_proof():
    rng = np.random.default_rng(0)
    problem = Problem(rng.uniform(1, 10, 200).round(1), rng.uniform(0.1, 0.9, 200).round(2), 50, 12, swing=0.25)
    slate = best_within_budget(problem, [1] * 200, 50)
    assert slate.selected == solve(problem.replace(max_offers=50)).selected
    assert slate.proven_optimal


def test_with_ample_money_it_is_the_offers_solvers_slate():
    problem = Problem([10, 9, 8, 6], [0.5, 0.5, 0.4, 1], target=2, penalty=20)
    assert best_within_budget(problem, [1] * 4, 4) == solve(problem)
    safe = best_within_budget(problem, [1] * 4, 4, max_risk=0.1)
    assert safe.selected == best_within_risk(problem, 0.1).fullest.slate.selected


def test_thirds_fit_exactly():
    slate = best_within_budget(Problem([5, 5, 5, 4], [1] * 4, 4, 20), [100_000 / 3] * 4, 100_000)
    assert (slate.selected, slate.proven_optimal) == ((0, 1, 2), True)


def test_refusals():
    problem = Problem([1, 1], [0.5, 0.5], 1, 2, must=[0, 1])
    with pytest.raises(InvalidInput, match="2 candidates but 1 costs"):
        best_within_budget(problem, [1], 5)
    with pytest.raises(InvalidInput, match="already cost 6"):
        best_within_budget(problem, [3, 3], 5)
    with pytest.raises(NotApplicable, match="above the limit"):
        best_within_budget(problem, [1, 1], 5, max_risk=0.1)
    with pytest.raises(InvalidInput, match="The effort"):
        best_within_risk(problem, 0.5, effort="x")
