"""The best slate in the committee's order, against enumeration that shares no code with it."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import NotApplicable, Problem, compare, evaluate, solve
from recruit_core.offers import LOSSES, METHODS
from recruit_core.offers.in_order import solver
from recruit_core.offers.in_order.queues import is_in_order
from recruit_core.offers.in_order.within_risk import in_order_within_risk
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.years import rough_years
from tests.offers.enumeration import allowed, subsets, undecided


def random_problem(seed, size, areas=0):
    """Each limit is set for about a third of the seeds. Rounded scores and chances make ties."""
    rng = np.random.default_rng(seed)
    seats = max(1, int(size * rng.uniform(0.05, 0.35)))
    extras = {}
    if areas:
        extras["areas"] = rng.integers(areas + 1, size=size).tolist()
        seated = sorted(set(extras["areas"]) - {areas})
        extras["area_seats"] = {area: int(rng.integers(2 * seats // areas + 2)) for area in seated}
        extras["area_penalty"] = rng.choice([None, None, 0.0, 1.0])
    if rng.random() < 0.3:
        extras["max_offers"] = int(1 + seats * rng.uniform(0.8, 2))
    if rng.random() < 0.3:
        extras |= {"offer_costs": rng.integers(1, 10, size), "budget": int(9 + seats * rng.uniform(4, 10))}
    if rng.random() < 0.3:
        extras["order"] = rng.permutation(size).tolist()
    if rng.random() < 0.3:
        extras |= {"must": [0], "never": [1]}
    scores = rng.uniform(1, 5, size).round(rng.choice([0, 1, 3]))
    chances = rng.uniform(0, 1, size).round(rng.choice([1, 2]))
    penalty = rng.choice([1.0, 5.0, 10.0, 30.0])
    loss = str(rng.choice(list(LOSSES)))
    return Problem(scores, chances, seats, penalty, loss, swing=rng.choice([0, 0.25, 0.8]), **extras)


def ranking_of(problem):
    by_score = sorted(range(len(problem)), key=lambda i: (-problem.values[i], -problem.probabilities[i], i))
    return list(problem.order or by_score)


def passes_nobody_over(problem, selected):
    """The definition, word for word."""
    order = ranking_of(problem)
    group = [area if area in problem.area_seats else None for area in problem.areas or [None] * len(problem)]
    waiting = [i for i in undecided(problem) if i not in selected and problem.probabilities[i] > 0]
    asked = set(selected) - set(problem.must)
    return not any(group[i] == group[j] and order.index(j) < order.index(i) for i in asked for j in waiting)


def keeps_the_rules(problem, selected):
    is_paid_for = problem.budget is None or problem.offer_costs[list(selected)].sum() <= problem.budget
    return is_paid_for and allowed(problem, selected) and passes_nobody_over(problem, selected)


def slates_in_order(problem):
    slates = ([*problem.must, *pick] for pick in subsets(undecided(problem)))
    return [evaluate(problem, slate) for slate in slates if keeps_the_rules(problem, slate)]


@settings(max_examples=80, derandomize=True, deadline=None)
@given(st.integers(0, 10**6), st.integers(2, 7), st.integers(0, 3))
def test_it_is_the_best_slate_in_order(seed, size, areas):
    problem = random_problem(seed, size, areas)
    slate = solve(problem, "in-order")
    assert keeps_the_rules(problem, slate.selected)
    assert slate.utility == pytest.approx(max(other.utility for other in slates_in_order(problem)), abs=1e-6)
    assert slate == evaluate(problem, slate.selected)


@settings(max_examples=50, derandomize=True, deadline=None)
@given(st.integers(0, 10**6), st.integers(2, 7), st.integers(0, 3), st.sampled_from([0.01, 0.1, 0.3, 0.6]))
def test_it_is_the_worthiest_slate_in_order_within_a_limit_on_risk(seed, size, areas, limit):
    problem = random_problem(seed, size, areas)
    within = [
        other.utility for other in slates_in_order(with_penalty(problem, 0)) if other.chance_over <= limit + 1e-13
    ]
    slate = in_order_within_risk(problem, limit)
    assert keeps_the_rules(problem, slate.selected)
    assert slate.chance_over <= limit + 1e-12
    assert slate.utility == pytest.approx(max(within), abs=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_the_test_of_order_is_the_definition(seed):
    problem = random_problem(seed, 6, seed)
    for pick in subsets([index for index in undecided(problem) if problem.probabilities[index]]):
        assert is_in_order(problem, [*problem.must, *pick]) == passes_nobody_over(problem, [*problem.must, *pick])


@pytest.mark.parametrize("seed", range(6))
def test_a_long_queue_is_cut_at_its_best_depth(seed):
    problem = random_problem(seed, 120).replace(max_offers=None, offer_costs=None, budget=None)
    queue = [index for index in ranking_of(problem) if index in undecided(problem)]
    utilities = [evaluate(problem, [*problem.must, *queue[:depth]]).utility for depth in range(len(queue) + 1)]
    assert solve(problem, "in-order").utility == pytest.approx(max(utilities), rel=1e-6)


def test_the_list_goes_on_through_weak_offers_to_strong_ones_behind_them():
    problem = Problem([-1] * 40 + [50], [0.5] * 41, target=41, penalty=1, order=range(41))
    assert len(solve(problem, "in-order").selected) == 41


def test_whoever_does_not_fit_the_budget_ends_their_own_list():
    problem = Problem([9, 8, 7, 6], [1] * 4, target=4, penalty=20, offer_costs=[0.1, 5, 0.2, 0.2], budget=0.3)
    assert solve(problem, "in-order").selected == (0,)
    assert solve(problem.replace(areas=["a", "a", "a", "b"], area_seats={"b": 1}), "in-order").selected == (0, 3)


def test_a_tie_between_areas_goes_to_the_earlier_in_the_order():
    problem = Problem([5, 5], [1, 1], target=1, penalty=20, areas=["a", "b"], area_seats={"a": 1, "b": 1})
    assert [solve(problem.replace(order=order), "in-order").selected for order in ([0, 1], [1, 0])] == [(0,), (1,)]


def test_an_offer_that_gains_nothing_is_not_made():
    assert solve(Problem([5, 5, 5], [1, 1, 1], target=1, penalty=5), "in-order").selected == (0,)


@pytest.mark.parametrize("areas", [None, {0: 2, 1: 2}])
def test_a_limit_on_risk_holds_to_its_last_digits(areas):
    problem = Problem(range(20, 8, -1), [0.4] * 12, 4, 0, swing=0.5, areas=[0, 1] * 6, area_seats=areas)
    risk = evaluate(problem, range(8)).chance_over
    assert [len(in_order_within_risk(problem, limit).selected) for limit in (risk, risk * (1 - 1e-10))] == [8, 7]


def test_pins_that_break_the_limit_on_risk_are_refused():
    with pytest.raises(NotApplicable, match="above the limit of 10%"):
        in_order_within_risk(Problem([5, 4], [0.5, 0.5], 1, 5, must=[0, 1]), 0.1)


def test_a_limit_on_risk_holds_when_the_years_are_rough(monkeypatch):
    monkeypatch.setattr(solver, "affordable_years", lambda problem: rough_years(problem.swing, 3))
    problem = Problem(range(100, 0, -1), [0.4] * 100, 20, 0, swing=1)
    for limit in (1e-6, 0.02, 0.3):
        slate = in_order_within_risk(problem, limit)
        assert (slate.chance_over <= limit, len(slate.selected) >= 20) == (True, True)


@pytest.mark.slow(keep=4)
@pytest.mark.parametrize("seed", range(40))
def test_the_search_for_many_long_queues_matches_trying_every_way(seed, monkeypatch):
    problem = random_problem(seed, 40, 3 + seed % 5)
    limit = math.inf if seed % 3 else 0.1
    problem = problem if seed % 3 else with_penalty(problem, 0)
    exact, is_exact = solver.search_in_order(problem, limit)
    monkeypatch.setattr(solver, "_MOST_WAYS", 0)
    found, _ = solver.search_in_order(problem, limit)
    assert is_exact
    assert (keeps_the_rules(problem, found.selected), found.chance_over <= limit) == (True, True)
    assert found.utility == pytest.approx(exact.utility, abs=1e-6)


@pytest.mark.slow
def test_sixty_areas_of_thousands_keep_every_limit():
    rng = np.random.default_rng(0)
    problem = Problem(
        rng.uniform(1, 5, 3000),
        rng.uniform(0.1, 0.9, 3000),
        target=300,
        penalty=10,
        swing=0.25,
        areas=rng.integers(60, size=3000).tolist(),
        area_seats=dict.fromkeys(range(60), 5),
        max_offers=450,
        offer_costs=rng.integers(1, 10, 3000),
        budget=2000,
    )
    slate = in_order_within_risk(problem, 0.01)
    assert (is_in_order(problem, slate.selected), slate.notes, slate.chance_over <= 0.01) == (True, (), True)
    assert problem.offer_costs[list(slate.selected)].sum() > 1980


@pytest.mark.parametrize("seed", range(6))
def test_it_stands_beside_the_best_and_claims_no_proof(seed):
    slates = compare(random_problem(seed, 12, seed % 3), effort=seed % 2)
    assert list(slates)[:2] == list(METHODS)[:2] == ["best", "in-order"]
    assert slates["best"].utility >= slates["in-order"].utility - 1e-9
    assert (slates["in-order"].upper_bound, slates["in-order"].proven_optimal) == (None, False)


def test_nobody_waiting_leaves_the_pins():
    assert solve(Problem([], [], 1, 1), "in-order").selected == ()
    assert solve(Problem([3, 2, 1], [1, 0, 1], 3, 1, must=[2], never=[0], swing=0.3), "in-order").selected == (2,)
