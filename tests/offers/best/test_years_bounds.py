"""Each rule of docs/solver.md, "Under a swing" and after, alone against enumeration."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import Problem, evaluate, solve
from recruit_core.analysis.generator import random_roster
from recruit_core.offers import LOSSES
from recruit_core.offers.best.bounds.branch_and_bound import bound_by_search
from recruit_core.offers.best.bounds.cantelli import limit_the_mean
from recruit_core.offers.best.bounds.grid import GridRelaxation, bound_region, cells_in_each_year, least_within
from recruit_core.offers.best.bounds.jensen import bound_by_the_mean
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.model import NOBODY, Model, expected
from recruit_core.offers.best.presolve import dominance_table, presolve
from recruit_core.offers.best.tools.cells import Cells
from recruit_core.offers.best.tools.relaxed import relax
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.years import years_for
from scripts.tuning import tuned
from tests.offers.best.harness import run, search_at
from tests.offers.best.instances import instance
from tests.offers.enumeration import CHANCES
from tests.offers.over_years import SWINGS, EverySlate, slack, swinging_problems

each_case = pytest.mark.parametrize(
    "case", [(seed, *rest) for seed in range(12) for rest in [(0.5, np.inf), (0.3 * (seed % 2), 0.15)]], ids=str
)
LIMITS = st.sampled_from([0.1003, 0.5007, np.inf])
CLOSE = 1e-5


@cache
def hard(seed, swing, limit):
    """The problem, its model, and its slates within the limit, the best first."""
    problem = instance(seed, 10).problem.replace(swing=swing)
    problem = problem if limit == np.inf else with_penalty(problem, 0.0)
    every = EverySlate(problem)
    order = np.argsort(-every.utilities)
    order = order[every.risks[order] <= limit]
    return problem, Model.of(problem, limit), every.members[order], every.utilities[order]


def top_of(every, model, limit):
    """The best of the slates that the subproblem leaves open."""
    decided = np.setdiff1d(np.arange(every.members.shape[1]), model.free)
    left = (every.members[:, decided] == np.isin(decided, model.fixed)).all(axis=1)
    return every.utilities[left & (every.risks <= limit)].max(initial=-np.inf)


@settings(max_examples=50)
@given(swinging_problems())
def test_a_swing_raises_no_slates_utility(problem):
    assert (EverySlate(problem).utilities <= EverySlate(problem.replace(swing=0)).utilities + slack(problem)).all()


@given(swinging_problems(), LIMITS)
def test_presolve_keeps_a_best_slate(problem, limit):
    every = EverySlate(problem)
    assert top_of(every, presolve(Model.of(problem, limit)), limit) >= every.top(limit) - slack(problem)


def test_presolve_does_not_take_a_long_shot_who_pays_only_if_replies_are_independent():
    problem = Problem([10.5, 100], [0.05, 0.5], 1, 20, must=[1])
    assert presolve(Model.of(problem)).selected(NOBODY) == [1, 0]
    assert presolve(Model.of(problem.replace(swing=1))).selected(NOBODY) == [1]


@given(swinging_problems(), LIMITS)
def test_some_best_slate_holds_the_dominators_of_its_members(problem, limit):
    every, model = EverySlate(problem), Model.of(problem, limit)
    members = every.members[:, model.free]
    closed = ~(members @ dominance_table(model).T > 0) | members
    best = every.utilities[closed.all(axis=1) & (every.risks <= limit)].max(initial=-np.inf)
    assert best >= every.top(limit) - slack(problem)


def most_mean(problem, limit):
    """The highest Σp of a whole slate, by Cantelli's bound alone."""
    model = Model.of(problem, limit)
    model = model.fix(outside=np.flatnonzero(model.probabilities == 0))
    free = next(limit_the_mean(search_at(model))).region.high_mean[0] if len(model) else 0.0
    return free + problem.probabilities[model.fixed].sum() * (1 + 1e-12)


@given(swinging_problems(SWINGS | st.just(0)), st.sampled_from([1e-4, 0.1, 0.5, 0.95]))
def test_no_slate_within_the_limit_expects_more_than_cantelli_allows(problem, limit):
    every = EverySlate(problem)
    means = every.members[every.risks <= limit] @ problem.probabilities
    assert means.max(initial=0) <= most_mean(problem, limit)


def test_cantelli_is_met_by_a_long_roster_within_a_few_deviations():
    problem = Problem([1] * 400, [0.5] * 400, 50, 0)
    assert evaluate(problem, range(101)).chance_over == pytest.approx(0.5)
    assert 50.5 < most_mean(problem, 0.5) < 58


@given(st.sampled_from(CHANCES).flatmap(lambda p: st.lists(p, min_size=1, max_size=8)), SWINGS, st.integers(0, 255))
def test_a_cell_confines_the_mean_and_the_variance_in_every_year(stated, swing, bits):
    p = np.array(stated)
    inside = bits >> np.arange(len(p)) & 1
    cell = Cells(*np.repeat([[inside @ p], [inside @ (p * (1 - p))]], 2, axis=0))
    yearly = years_for(swing, 1).chances(p)[::3]
    boxes = cells_in_each_year(cell, p, yearly)
    for year, chances in enumerate(yearly):
        box = boxes[year]
        assert box.low_mean <= inside @ chances <= box.high_mean
        assert box.low_variance <= inside @ (chances * (1 - chances)) <= box.high_variance


@given(st.integers(1, 20), st.integers(1, 20), st.integers(0, 1000))
def test_the_least_of_each_box_of_bins_is_that_of_its_slice(rows, columns, seed):
    rng = np.random.default_rng(seed)
    grids = rng.normal(size=(3, rows, columns))
    across, along = (np.sort(rng.integers(size, size=(2, 3, 10)), axis=0) for size in (rows, columns))
    for (year, cell), least in np.ndenumerate(least_within(grids, across, along)):
        (top, bottom), (left, right) = across[:, year, cell], along[:, year, cell]
        assert least == grids[year, top : bottom + 1, left : right + 1].min()


@pytest.mark.slow(keep=8)
@each_case
@pytest.mark.parametrize("most_years", [1, 3, 99])
def test_pricing_risk_and_letting_years_go_lowers_no_slate_within_the_limit(case, most_years):
    _, model, members, utilities = hard(*case)
    members, utilities = members[::7], utilities[::7]
    relaxed = relax(model, np.flatnonzero(members[0]), (0.0, 1, 16), 0.0, most_years)
    assert len(relaxed.chances) <= most_years
    for inside, utility in zip(members, utilities, strict=True):
        pmfs = np.array([evaluate(Problem(row, row, 0, 0), np.flatnonzero(inside)).size_pmf for row in relaxed.chances])
        bounds = relaxed.constants + inside @ relaxed.gains - [expected(pmfs, cost).sum() for cost in relaxed.costs]
        assert (bounds >= utility - CLOSE).all()
        assert most_years < 99 or bounds[0] == pytest.approx(utility, abs=CLOSE)


def relaxation_at(model, inside, offer_price):
    return GridRelaxation(model, relax(model, np.flatnonzero(inside), (1.0, 3.0), 1e-3, 9), offer_price, bins=24)


@each_case
@pytest.mark.parametrize("width", [0, 0.3])
def test_every_row_of_multipliers_bounds_every_slate_of_a_cell(case, width):
    problem, model, members, utilities = hard(*case)
    p, relaxation = (
        problem.probabilities,
        relaxation_at(model, members[case[0]], 0.5 * (problem.max_offers is not None)),
    )
    means, variances = members[:40] @ p, members[:40] @ (p * (1 - p))
    cells = Cells(means, means + width, np.maximum(variances - width / 3, 0), variances)
    bounds, _ = relaxation.bounds(cells, relaxation.rests(cells))
    assert (bounds >= utilities[:40] - CLOSE).all()


@pytest.mark.parametrize("loss", LOSSES)
def test_on_a_long_roster_the_bound_of_the_best_slates_own_cell_is_close(loss):
    problem = Problem(*random_roster(np.random.default_rng(0), 200, "none"), 40, 2, loss, swing=0.2)
    slate, p = solve(problem), problem.probabilities
    inside = np.isin(np.arange(200), slate.selected)
    cell = Cells(*np.repeat([[inside @ p], [inside @ (p * (1 - p))]], 2, axis=0))
    bound = relaxation_at(Model.of(problem), inside, 0).bound_cells(cell).bound[0]
    assert slate.utility <= bound < slate.utility + 0.02 * (slate.expected_value + slate.expected_penalty)


@each_case
@pytest.mark.parametrize("rank", [1, 6])
def test_the_grid_keeps_the_best_slate_and_the_cells_of_all_that_beat_the_cutoff(case, rank):
    problem, model, members, utilities = hard(*case)
    p, cutoff = problem.probabilities, utilities[rank - 1 : rank + 1].mean()
    found = bound_region(search_at(model, np.flatnonzero(members[rank]), cutoff), 16)
    assert found.bound >= utilities[0] - CLOSE
    assert members[0, found.inside].all()
    assert not members[0, found.outside].any()
    means, variances, region = members[:rank] @ p, members[:rank] @ (p * (1 - p)), found.region
    assert ((region.low_mean <= means) & (means <= region.high_mean)).all()
    assert ((region.low_variance <= variances) & (variances <= region.high_variance)).all()


@each_case
def test_jensens_bound_and_dominance_leave_the_best_slate_in_the_core(case):
    _, model, members, utilities = hard(*case)
    search = search_at(model, np.flatnonzero(members[1]))
    list(run(bound_by_the_mean, search))
    left = search.core
    assert search.bound >= utilities[0] - CLOSE
    assert set(left.fixed) <= set(np.flatnonzero(members[0])) <= {*left.fixed, *left.free}
    assert members[0, left.free] @ left.probabilities <= search.max_mean


@each_case
@pytest.mark.parametrize("starved", [{"NARROW_WIDTH": 1, "NODE_NUMBERS": 1}, {"LEAF_NUMBERS": 0}], ids=str)
def test_what_the_search_leaves_undone_enters_its_bound(case, starved):
    problem, model, _, utilities = hard(*case)
    with tuned({f"bounds.branch_and_bound.{name}": value for name, value in starved.items()}):
        bound = bound_by_search(model, Incumbent(model), problem.probabilities.sum(), np.inf, 1)
    assert utilities[0] - CLOSE <= bound < np.inf


def test_the_incumbent_turns_away_a_slate_beyond_the_limit_or_the_cap():
    problem = Problem([9, 8, 7], [0.5, 0.5, 0.1], 1, 0, max_offers=2)
    for limit, picked, kept in [(0.1, [0, 1], []), (0.1, [0, 2], [0, 2]), (0.9, [0, 1, 2], [])]:
        incumbent = Incumbent(model := Model.of(problem, limit))
        incumbent.consider(model, np.array(picked))
        assert incumbent.selected == kept
