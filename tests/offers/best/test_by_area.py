"""The solver for seats per area: each bound alone, and the whole, against enumeration and reference values."""

import json
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.stats import binom

from recruit_core import Problem
from recruit_core.offers.best.bounds.decomposition import close_in_by_deficits
from recruit_core.offers.best.margins import area_charges
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.presolve import presolve
from recruit_core.offers.best.solver import best, run_stages
from recruit_core.offers.best.tools.bundle import Bundle
from recruit_core.offers.best.tools.menus import list_sets, pair_everyone, pair_menus
from recruit_core.offers.best.tools.split import Split
from scripts.tuning import tuned
from tests.areas import dealt, with_areas
from tests.offers.best.harness import search_at
from tests.offers.over_years import EverySlate, reference_case, slack, swinging_problems
from tests.rounds.seasons import ordinary

CASES = json.loads((Path(__file__).parents[2] / "data" / "areas.json").read_text(encoding="utf-8"))
LOSSES = ("L1+", "L2+", "L1", "L2")
ORDINARY = st.builds(
    lambda seed, loss, swing, cap, areas: dealt(
        ordinary(9, 3, 1, loss=loss, seed=seed, swing=swing, max_offers=cap).problem, areas
    ),
    st.integers(0, 999),
    st.sampled_from(LOSSES),
    st.sampled_from([0, 0.4]),
    st.sampled_from([None, None, 4]),
    st.integers(1, 3),
)
PROBLEMS = ORDINARY | swinging_problems(st.sampled_from([0, 0, 0.3, 1.5]), most=8).flatmap(with_areas)
LIMITS = st.sampled_from([np.inf, np.inf, 0.07, 0.33])
BY_PARTS = {
    "bounds.enumeration.FEW_PEOPLE": 0,
    "bounds.decomposition.QUICK_WORK": 0,
    "heuristics.local_search.MOST_MOVES": 0,
    "bounds.decomposition.STEPS": 3,
}
ROUTES = {
    "as it is": {},
    "menus and deficits": BY_PARTS | {"heuristics.area_rankings.TILTS": ()},
    "part of the gap": BY_PARTS | {"bounds.decomposition.STEPS": 1, "bounds.decomposition.GAP_SHARES": (0.4,)},
    "no menus": BY_PARTS | {"bounds.decomposition.LARGEST_MENU": 0},
    "little work": {"solver.WORK": 1e7, "bounds.enumeration.FEW_PEOPLE": 0, "bounds.decomposition.QUICK_WORK": 0},
}


def near(problem):
    return slack(problem) + (1e-6 if problem.swing else 1e-10) * problem.area_penalty


def allowed(problem, limit):
    every = EverySlate(problem)
    assume(every.risks[every.row(problem.must)] <= limit and np.abs(every.risks - limit).min() > 1e-6)
    return every


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("route", ROUTES)
@settings(max_examples=60)
@given(PROBLEMS, LIMITS)
def test_no_route_gives_a_false_proof(route, problem, limit):
    every = allowed(problem, limit)
    with tuned(ROUTES[route]):
        slate = best(problem, risk_limit=limit)
    assert every.risks[every.row(slate.selected)] <= limit
    assert slate.upper_bound >= every.top(limit) - near(problem)
    assert slate.proven_optimal or ROUTES[route]


@pytest.mark.slow
@settings(max_examples=80)
@given(PROBLEMS, LIMITS)
def test_jensens_bound_and_presolve_hold_alone(problem, limit):
    every = allowed(problem, limit)
    assert best(problem, 0, risk_limit=limit).upper_bound >= every.top(limit) - near(problem)
    core = presolve(Model.of(problem, limit))
    outside = np.setdiff1d(np.arange(len(problem)), core.selected(np.arange(len(core))))
    kept = every.members[:, core.fixed].all(axis=1) & ~every.members[:, outside].any(axis=1) & (every.risks <= limit)
    assert every.utilities[kept].max() >= every.top(limit) - near(problem)


@settings(max_examples=60)
@given(PROBLEMS, LIMITS)
def test_pruned_menus_hold_a_best_slate(problem, limit):
    every, model = allowed(problem, limit), Model.of(problem, limit)
    assume(model.has_areas)
    menus = [list_sets(model, own, prune=True) for own in model.members_by_area()]
    for pairs in (pair_everyone(model, prune=True), pair_menus(model, menus, np.inf, np.inf)):
        found = every.utilities[every.row(model.selected(pairs.best()))]
        assert found == pytest.approx(every.top(limit), abs=near(problem))


@settings(max_examples=20)
@given(ORDINARY, st.integers(0, 99))
def test_any_split_bounds_every_slate_less_its_deficits(problem, seed):
    every, model = EverySlate(problem), Model.of(problem)
    menus = [list_sets(model, own, prune=False) for own in model.members_by_area()]
    dual = Split(model, menus, np.arange(2), run_stages)
    parts = dual.solve_parts(model.rewards * np.random.default_rng(seed).uniform(-0.3, 1.3, 9), 1)
    deficits = sum(
        menu.deficits[(every.members[:, None, menu.people] == menu.taken).all(axis=2).argmax(axis=1)]
        for menu in dual.with_deficits(menus, parts)
    )
    assert (every.utilities <= parts.bound - deficits + 1e-9).all()
    assert deficits.max() > 0
    solved = Split(model, [None] * 4, np.arange(2), run_stages)
    # Only a menu keeps to the cap within an area.
    assert -2e-3 < solved.solve_parts(parts.shares, 1).bound - parts.bound < (np.inf if problem.max_offers else 2e-3)
    with tuned({"bounds.decomposition.GAP_SHARES": (0.01,)}):
        found = close_in_by_deficits(search_at(model), dual.with_deficits(menus, parts), parts.bound)
    assert found.bound >= every.top() - near(problem)


@settings(max_examples=10)
@given(ORDINARY)
def test_the_margins_are_what_an_offer_adds(problem):
    every, members = EverySlate(problem.replace(max_offers=None)), [0, 3, 4, 7]
    model, members = Model.of(problem), np.array(members)
    pooled = Model.of(problem.replace(area_seats=None))
    in_one_pool = [pooled.score(np.union1d(members, [i]))[0] - pooled.score(members[members != i])[0] for i in range(9)]
    added = [
        every.utilities[every.row([*{*members, i}])] - every.utilities[every.row([*{*members} - {i}])] for i in range(9)
    ]
    assert in_one_pool - area_charges(model, members) == pytest.approx(added, abs=1e-4)


def test_the_bundle_steps_to_the_least_of_its_model():
    bundle = Bundle(2, np.ones(2), np.zeros((1, 2)))
    for part, slope, height in ((0, [1, 0], -2), (0, [-1, 0], 2), (1, [0, 1], 0)):
        bundle.add(part, np.array(slope, dtype=float), height)
    assert bundle.step(np.zeros(2), 5) == pytest.approx([2, -5], abs=0.02)


@pytest.mark.slow(keep=6)
@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{len(case['values'])} {case['loss']}")
def test_the_reference_values_are_reached_within_the_promised_gap(case):
    problem, known = reference_case(case)
    slate = best(problem)
    assert slate.utility >= known - 1e-5
    assert "best_known" in case or slate.utility <= known + 1e-5
    assert slate.proven_optimal or len(problem) > 30
    assert slate.upper_bound - slate.utility <= (0.01 if problem.loss == "L1+" else 0.03) * abs(slate.utility)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("loss", LOSSES)
def test_a_long_roster_of_a_few_kinds_has_its_exact_optimum_within_the_bound(loss):
    kinds, each = [(9, 0.3, "A"), (7.5, 0.8, "A"), (9.5, 0.2, "B"), (7, 0.65, "B")], 40
    x, p, areas = (np.repeat(column, each).tolist() for column in zip(*kinds, strict=True))
    problem = Problem(x, p, 14, 16, loss, areas=areas, area_seats={"A": 6, "B": 9})

    def cost(seats):
        miss = np.arange(4 * each + 1) - seats
        return (np.maximum(miss, 0) if "+" in loss else abs(miss)) ** int(loss[1])

    def sets(first, second, seats):
        takes = list(product(range(each + 1), repeat=2))
        counts = np.arange(each + 1)
        own = [binom.pmf(counts, counts[:, None], kind[1]) for kind in (first, second)]
        pmfs = np.array([np.convolve(own[0][j], own[1][k]) for j, k in takes])
        return takes @ np.array([first[0] * first[1], second[0] * second[1]]) - 8 * pmfs @ cost(seats)[:81], pmfs

    (worth_a, in_a), (worth_b, in_b) = sets(*kinds[:2], 6), sets(*kinds[2:], 9)
    total = 16 * cost(14)[np.add.outer(np.arange(81), np.arange(81))]
    optimum, slate = (worth_a[:, None] + worth_b - in_a @ total @ in_b.T).max(), best(problem)
    assert slate.upper_bound >= optimum - 1e-9
    assert optimum + 1e-9 >= slate.utility >= optimum - 0.005 * slate.expected_value


def test_thirty_are_proven_even_if_dominance_rules_out_nobody():
    chances = np.linspace(0.15, 0.9, 30)
    problem = Problem(10 - 5 * chances, chances, 8, 20, areas=[0] * 22 + [1] * 8, area_seats={0: 5, 1: 3})
    assert best(problem).proven_optimal


def test_people_who_are_alike_but_for_their_area_are_not_exchanged():
    problem = Problem([8] * 4, [1] * 4, 2, 20, areas=["A", "A", "B", "B"], area_seats={"A": 1, "B": 1})
    assert best(problem).selected == (0, 2)


def test_a_cap_that_leaves_no_set_of_small_deficit_gives_no_pairs():
    model = Model.of(Problem([5] * 3, [1] * 3, 3, 9, max_offers=1, areas=[0, 1, 2], area_seats={0: 1, 1: 1, 2: 1}))
    menus = [list_sets(model, own, prune=True) for own in model.members_by_area()[:-1]]
    menus = [replace(menu, deficits=1.0 - menu.taken.sum(axis=1)) for menu in menus]
    assert pair_menus(model, menus, 0.5, np.inf) is None
