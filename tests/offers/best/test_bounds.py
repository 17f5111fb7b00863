"""Each bound and pruning rule by itself, against enumeration."""

from functools import partial

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from recruit_core import Problem
from recruit_core.analysis.generator import random_roster
from recruit_core.offers.best.bounds.jensen import jensen_bound
from recruit_core.offers.best.bounds.l2_knapsack import flip_from_the_relaxation
from recruit_core.offers.best.bounds.moments import bound_cells
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.presolve import exclude_by_dominance, presolve
from recruit_core.offers.best.tools.cells import Cells
from recruit_core.offers.best.tools.central import CentralRelaxation
from recruit_core.offers.best.tools.fourier import FourierBound
from recruit_core.offers.best.tools.tail import TailRelaxation
from recruit_core.poisson_binomial import size_pmf
from tests.offers.best.harness import search_at
from tests.offers.best.test_search import best_leaf, one_planner
from tests.offers.enumeration import awkward_problems, optimum, subsets, tolerance, utility

RELAXATIONS = [CentralRelaxation, TailRelaxation, partial(TailRelaxation, share=0.6)]
CHANCE_RANGES = [(0, 1), (0.6, 1), (0, 0.3), (0.45, 0.55), (0.998, 1)]
SHORTFALLS = st.sampled_from([1e-6, 0.01, 1.0])


def scored(problem, model):
    """Every allowed pick, with the utility of its slate."""
    picks = subsets(range(len(model)), model.max_offers)
    return {pick: utility(problem, model.selected(np.array(pick, dtype=np.intp))) for pick in picks}


def open_model(problem):
    model = Model.of(problem)
    model = model.fix(outside=np.flatnonzero(model.probabilities == 0))
    assume(model.max_offers)
    return model, scored(problem, model)


def cutoff_below(top, problem, shortfall):
    return top - shortfall * abs(top) - 2 * tolerance(problem)


@given(awkward_problems())
def test_presolve_keeps_a_best_slate(problem):
    left = scored(problem, presolve(Model.of(problem)))
    assert max(left.values()) == pytest.approx(optimum(problem), abs=tolerance(problem))


@given(awkward_problems(), SHORTFALLS)
def test_jensens_bound_covers_every_slate_and_dominance_keeps_a_best_one(problem, shortfall):
    model, slates = open_model(problem)
    top = max(slates.values())
    cutoff = cutoff_below(top, problem, shortfall)
    bound, max_mean = jensen_bound(model, cutoff)
    assert bound >= top - tolerance(problem)
    for pick, value in slates.items():
        assert value <= cutoff + tolerance(problem) or model.probabilities[list(pick)].sum() <= max_mean + 1e-9
    out = set(exclude_by_dominance(model, max_mean))
    assert max(value for pick, value in slates.items() if not out & set(pick)) >= top - tolerance(problem)


@settings(max_examples=500)
@given(
    st.one_of(st.lists(st.floats(*ends), min_size=1, max_size=9) for ends in CHANCE_RANGES),
    st.floats(0.01, 3.14),
    st.floats(0, 7),
    st.floats(0, 1),
)
def test_the_floor_under_a_wave_holds_between_the_edges_of_a_cell(chances, omega, phase, place):
    chances = np.array(chances)
    mean, variance = chances.sum(), chances @ (1 - chances)
    cell = Cells(*np.array([[mean - place / 5, mean + (1 - place) / 5, variance * 0.99, variance * 1.01]]).T)
    low, high = FourierBound(np.array([omega]), np.exp([1j * phase]), chances).lower_line(cell)[:, 0]
    exact = size_pmf(chances) @ np.cos(omega * np.arange(len(chances) + 1) + phase)
    assert low + place * (high - low) <= exact + 1e-12


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("kind", RELAXATIONS)
@settings(max_examples=40)
@given(problem=awkward_problems(), shortfall=SHORTFALLS)
def test_a_lagrangian_bound_covers_every_slate_and_decides_nobody_wrongly(kind, problem, shortfall):
    model, slates = open_model(problem)
    winner = max(slates, key=slates.get)
    top, most = slates[winner], model.probabilities.sum()
    relaxation = kind(model, np.array(winner, dtype=np.intp), most)
    cells = bound_cells(search_at(model, winner, cutoff_below(top, problem, shortfall)), relaxation)
    assert cells.bound >= top - tolerance(problem)
    assert model.probabilities[list(winner)].sum() <= cells.region.high_mean + 1e-9
    inside, outside = set(cells.inside), set(cells.outside)
    kept = [value for pick, value in slates.items() if inside <= set(pick) and not outside & set(pick)]
    assert max(kept) >= top - tolerance(problem)


@pytest.mark.parametrize("kind", RELAXATIONS)
@pytest.mark.parametrize("loss", ["L1+", "L2+", "L1", "L2"])
def test_a_relaxation_covers_good_slates_of_a_large_roster(kind, loss):
    rng = np.random.default_rng(3)
    problem = Problem(*random_roster(rng, 400, "negative"), 30, 3, loss, max_offers=200)
    model = Model.of(problem)
    order = np.argsort(-(model.values + 0.4 * model.probabilities))
    slates = [order[:size] for size in np.searchsorted(np.cumsum(model.probabilities[order]), range(20, 36))]
    values = np.array([model.utility(slate) for slate in slates])
    relaxation = kind(model, slates[values.argmax()], 50.0)
    moments = np.array([[p.sum(), p @ (1 - p)] for p in (relaxation.knapsacks.chances[s] for s in slates)])
    bounds = relaxation.bounds(Cells(*(moments.repeat(2, axis=1) + np.array([-0.01, 0.02, -0.01, 0.01])).T))[0].min(
        axis=0
    )
    assert (bounds >= values).all()
    assert np.isfinite(bounds).all()


@given(awkward_problems(), SHORTFALLS, st.sampled_from([0.0, 0.3]), st.sampled_from([1, 3, 10_000]))
def test_the_search_bounds_what_it_discards_and_is_exact_when_wide(problem, shortfall, offer_price, width):
    model, slates = open_model(problem)
    top = max(slates.values())
    completions = one_planner(model, model.probabilities.sum(), offer_price, 20_000)
    assert completions.tables[0][..., 0].max() + offer_price * model.max_offers >= top - tolerance(problem)
    picked, bound = best_leaf(model, completions, cutoff_below(top, problem, shortfall), width)
    assert bound >= top - tolerance(problem)
    if width == 10_000:
        assert slates[tuple(picked)] == pytest.approx(top, abs=tolerance(problem))


@given(awkward_problems(losses=("L2",), limits=False), st.sampled_from([0, 25, 10**6]))
def test_the_l2_knapsack_bounds_what_it_discards_and_is_exact_when_wide(problem, states):
    assume(problem.penalty)
    model, slates = open_model(problem)
    top = max(slates.values())
    picked, bound = flip_from_the_relaxation(model, 0, states)
    assert bound >= top - tolerance(problem)
    if states == 10**6:
        assert slates[tuple(picked)] == pytest.approx(top, abs=tolerance(problem))
