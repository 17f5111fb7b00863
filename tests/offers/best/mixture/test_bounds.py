"""Each rule of docs/proof.md, "Under a swing" and after, alone against enumeration."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import Problem, evaluate, solve
from recruit_core.analysis.generator import random_roster
from recruit_core.methods import no_progress
from recruit_core.offers import LOSSES
from recruit_core.offers.best.dominance import dominates
from recruit_core.offers.best.lagrangian.cells import Cells
from recruit_core.offers.best.mixture.core import Core, most_mean
from recruit_core.offers.best.mixture.grid_bound import GridRelaxation, grid_bound, in_each_year, least_within
from recruit_core.offers.best.mixture.incumbent import Incumbent
from recruit_core.offers.best.mixture.multipliers import prices
from recruit_core.offers.best.mixture.presolve import presolve
from recruit_core.offers.best.mixture.relaxed import Relaxed
from recruit_core.offers.best.mixture.search import search
from recruit_core.offers.best.parameters import DEFAULTS, MixtureParameters, Parameters
from recruit_core.offers.mixture import Mixture, expected
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.subproblem import Subproblem
from recruit_core.years import years_for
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
    """The problem, its mixture, and its slates within the limit, the best first."""
    problem = instance(seed, 10).problem.replace(swing=swing)
    problem = problem if limit == np.inf else with_penalty(problem, 0.0)
    every = EverySlate(problem)
    order = np.argsort(-every.utilities)
    order = order[every.risks[order] <= limit]
    return problem, Mixture.of(problem, limit), every.members[order], every.utilities[order]


def top_of(every, mix, limit):
    """The best of the slates that the subproblem leaves open."""
    decided = np.setdiff1d(np.arange(every.members.shape[1]), mix.plain.free)
    left = (every.members[:, decided] == np.isin(decided, mix.plain.fixed)).all(axis=1)
    return every.utilities[left & (every.risks <= limit)].max(initial=-np.inf)


@settings(max_examples=50)
@given(swinging_problems())
def test_a_swing_raises_no_slates_utility(problem):
    assert (EverySlate(problem).utilities <= EverySlate(problem.replace(swing=0)).utilities + slack(problem)).all()


@given(swinging_problems(), LIMITS)
def test_presolve_keeps_a_best_slate(problem, limit):
    every = EverySlate(problem)
    assert top_of(every, presolve(Mixture.of(problem, limit)), limit) >= every.top(limit) - slack(problem)


def test_presolve_does_not_take_a_long_shot_who_pays_only_if_replies_are_independent():
    problem = Problem([10.5, 100], [0.05, 0.5], 1, 20, must=[1])
    assert presolve(Mixture.of(problem)).plain.selected([]) == [1, 0]
    assert presolve(Mixture.of(problem.replace(swing=1))).plain.selected([]) == [1]


@given(swinging_problems(), LIMITS)
def test_some_best_slate_holds_the_dominators_of_its_members(problem, limit):
    every, sub = EverySlate(problem), Subproblem.of(problem)
    members = every.members[:, sub.free]
    closed = ~(members @ dominates(sub, limit < np.inf).T > 0) | members
    best = every.utilities[closed.all(axis=1) & (every.risks <= limit)].max(initial=-np.inf)
    assert best >= every.top(limit) - slack(problem)


@given(swinging_problems(SWINGS | st.just(0)), st.sampled_from([1e-4, 0.1, 0.5, 0.95]))
def test_no_slate_within_the_limit_expects_more_than_cantelli_allows(problem, limit):
    every = EverySlate(problem)
    means = every.members[every.risks <= limit] @ problem.probabilities
    assert means.max(initial=0) <= most_mean(problem, Mixture.of(problem, limit))


def test_cantelli_is_met_by_a_long_roster_within_a_few_deviations():
    problem = Problem([1] * 400, [0.5] * 400, 50, 0)
    assert evaluate(problem, range(101)).chance_over == pytest.approx(0.5)
    assert 50.5 < most_mean(problem, Mixture.of(problem, 0.5)) < 58


@given(st.sampled_from(CHANCES).flatmap(lambda p: st.lists(p, min_size=1, max_size=8)), SWINGS, st.integers(0, 255))
def test_a_cell_confines_the_mean_and_the_variance_in_every_year(stated, swing, bits):
    p = np.array(stated)
    inside = bits >> np.arange(len(p)) & 1
    cell = Cells(*np.repeat([[inside @ p], [inside @ (p * (1 - p))]], 2, axis=0))
    yearly = years_for(swing, 1).chances(p)[::3]
    boxes = in_each_year(cell, p, yearly)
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


@each_case
@pytest.mark.parametrize("most_years", [1, 3, 99])
def test_pricing_risk_and_letting_years_go_lowers_no_slate_within_the_limit(case, most_years):
    _, mix, members, utilities = hard(*case)
    members, utilities = members[::7], utilities[::7]
    rates = np.array([0.0, 5, 80] if mix.limited else [0.0])
    relaxed = Relaxed.of(mix, np.flatnonzero(members[0]), rates, 0.0, most_years)
    assert len(relaxed.chances) <= most_years
    for inside, utility in zip(members, utilities, strict=True):
        pmfs = np.array([evaluate(Problem(row, row, 0, 0), np.flatnonzero(inside)).size_pmf for row in relaxed.chances])
        bounds = relaxed.constants + inside @ relaxed.gains - [expected(pmfs, cost).sum() for cost in relaxed.costs]
        assert (bounds >= utility - CLOSE).all()
        assert most_years < 99 or bounds[0] == pytest.approx(utility, abs=CLOSE)


def relaxation_at(mix, inside, offer_price):
    picked = np.flatnonzero(inside)
    rates = prices(mix, picked).risk * np.array([1.0, 3.0])
    return GridRelaxation(mix, Relaxed.of(mix, picked, rates, 1e-3, 9), offer_price, DEFAULTS)


@each_case
@pytest.mark.parametrize("width", [0, 0.3])
def test_every_row_of_multipliers_bounds_every_slate_of_a_cell(case, width):
    problem, mix, members, utilities = hard(*case)
    p, relaxation = problem.probabilities, relaxation_at(mix, members[case[0]], 0.5 * (problem.max_offers is not None))
    means, variances = members[:40] @ p, members[:40] @ (p * (1 - p))
    bounds, _ = relaxation.bounds(Cells(means, means + width, np.maximum(variances - width / 3, 0), variances))
    assert (bounds >= utilities[:40] - CLOSE).all()


@pytest.mark.parametrize("loss", LOSSES)
def test_on_a_long_roster_the_bound_of_the_best_slates_own_cell_is_close(loss):
    problem = Problem(*random_roster(np.random.default_rng(0), 200, "none"), 40, 2, loss, swing=0.2)
    slate, p = solve(problem), problem.probabilities
    inside = np.isin(np.arange(200), slate.selected)
    cell = Cells(*np.repeat([[inside @ p], [inside @ (p * (1 - p))]], 2, axis=0))
    bound = relaxation_at(Mixture.of(problem), inside, 0).bounds(cell)[0].min()
    assert slate.utility <= bound < slate.utility + 0.02 * (slate.expected_value + slate.expected_penalty)


@each_case
@pytest.mark.parametrize("rank", [1, 6])
def test_the_grid_keeps_the_best_slate_and_the_cells_of_all_that_beat_the_cutoff(case, rank):
    problem, mix, members, utilities = hard(*case)
    p, cutoff = problem.probabilities, utilities[rank - 1 : rank + 1].mean()
    found = grid_bound(mix, relaxation_at(mix, members[rank], 0), Core.of(problem, mix).region, cutoff, DEFAULTS)
    assert found.bound >= utilities[0] - CLOSE
    assert members[0, found.inside].all()
    assert not members[0, found.outside].any()
    means, variances, region = members[:rank] @ p, members[:rank] @ (p * (1 - p)), found.region
    assert ((region.low_mean <= means) & (means <= region.high_mean)).all()
    assert ((region.low_variance <= variances) & (variances <= region.high_variance)).all()


@each_case
def test_jensens_bound_and_dominance_leave_the_best_slate_in_the_core(case):
    problem, mix, members, utilities = hard(*case)
    incumbent = Incumbent(problem, mix, mix.limit)
    incumbent.update(mix, np.flatnonzero(members[1]))
    core = Core.of(problem, mix).tightened(incumbent, 3)
    left = core.mix.plain
    assert core.bound >= utilities[0] - CLOSE
    assert set(left.fixed) <= set(np.flatnonzero(members[0])) <= {*left.fixed, *left.free}
    assert members[0, left.free] @ left.probabilities <= core.max_mean


@each_case
@pytest.mark.parametrize("starved", [{"narrow_width": 1, "small_search_work": 1}, {"leaf_work": 0}], ids=str)
def test_what_the_search_leaves_undone_enters_its_bound(case, starved):
    problem, mix, _, utilities = hard(*case)
    params, most = Parameters(mixture=MixtureParameters(**starved)), problem.probabilities.sum()
    assert (
        utilities[0] - CLOSE
        <= search(mix, most, np.inf, Incumbent(problem, mix, mix.limit), 1, params, no_progress)
        < np.inf
    )


def test_the_incumbent_turns_away_a_slate_beyond_the_limit_or_the_cap():
    problem = Problem([9, 8, 7], [0.5, 0.5, 0.1], 1, 0, max_offers=2)
    for limit, picked, kept in [(0.1, [0, 1], []), (0.1, [0, 2], [0, 2]), (0.9, [0, 1, 2], [])]:
        incumbent = Incumbent(problem, mix := Mixture.of(problem, limit), limit)
        incumbent.update(mix, np.array(picked))
        assert incumbent.selected == kept
