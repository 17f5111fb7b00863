"""The parts of a Lagrangian bound, each alone: valid for every slate, and tight for the one that it was made for."""

from functools import partial

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.stats import binom

from recruit_core import Problem
from recruit_core.offers.best.bounds.moments import bound_cells
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.tools import knapsacks
from recruit_core.offers.best.tools.cells import Cells
from recruit_core.offers.best.tools.central import CentralRelaxation
from recruit_core.offers.best.tools.fourier import FourierBound, bernstein_bound
from recruit_core.offers.best.tools.knapsacks import FractionalKnapsacks
from recruit_core.offers.best.tools.tail import TailRelaxation, TiltedCost
from scripts.tuning import tuned
from tests.offers.best.harness import search_at
from tests.offers.best.instances import each_instance, instance

each_relaxation = pytest.mark.parametrize(
    "kind", [CentralRelaxation, TailRelaxation, partial(TailRelaxation, share=0.6)], ids=["central", "tail", "weak"]
)


def cells_at(members, chances, width=0.0):
    """A cell around each slate, which lies a quarter of the way along both of its sides."""
    means, variances = members @ chances, members @ (chances * (1 - chances))
    return Cells(means - width, means + 3 * width, np.maximum(variances - width, 0), variances + 3 * width)


def test_the_parts_of_a_cell_tile_it():
    parts = Cells(*np.array([[1.0], [4.0], [10.0], [14.0]])).split(3, 2)
    edges = zip(parts.low_mean, parts.high_mean, parts.low_variance, parts.high_variance, strict=True)
    assert sorted(edges) == [(mean, mean + 1, low, low + 2) for mean in (1, 2, 3) for low in (10, 12)]


def test_a_tangent_touches_the_linear_programme_in_the_middle_and_lies_above_it_at_the_ends():
    rng = np.random.default_rng(0)
    multipliers, terms, chances = rng.normal(size=(3, 2)), rng.normal(size=(2, 8)), rng.uniform(0.1, 0.9, 8)
    edges = np.linspace(0, chances.sum(), 13)
    cells = Cells(edges[:-1], edges[1:], edges[:-1], edges[1:])
    heights, slopes = FractionalKnapsacks(multipliers, terms, chances).tangents(cells)
    for row, cell in np.ndindex(3, 12):
        low, high = heights[:, row, cell]
        at_low, at_middle, at_high = (
            -linprog(-multipliers[row] @ terms, A_eq=[chances], b_eq=[mean], bounds=(0, 1)).fun
            for mean in np.linspace(edges[cell], edges[cell + 1], 3)
        )
        assert at_low <= low and at_high <= high
        assert (low + high) / 2 == pytest.approx(at_middle, abs=1e-9)
        assert high - low == pytest.approx(slopes[row, cell] * (edges[cell + 1] - edges[cell]))


@pytest.mark.parametrize("omega", [0.3, 1.5, 3])
def test_the_line_under_a_trough_sags_just_enough(omega):
    # Without variance, E[f(N)] is cos(ωμ), whose trough at π/ω lies in the middle of the cell.
    cell = Cells(*np.array([[np.pi / omega - 0.05], [np.pi / omega + 0.05], [0], [0]]))
    line = FourierBound(np.array([omega]), np.ones(1, complex), np.array([0.5])).lower_line(cell)
    assert -1 - (0.05 * omega) ** 4 / 20 < line.mean() <= -1


@pytest.mark.parametrize(("people", "chance"), [(400, 0.5), (400, 0.01), (30, 0.9)])
def test_bernsteins_bound_covers_the_binomial_tails(people, chance):
    count, distances = binom(people, chance), np.arange(1.0, 60)
    tails = count.sf(round(count.mean()) + distances - 1) + count.cdf(round(count.mean()) - distances)
    assert (tails <= bernstein_bound(distances, count.var())).all()
    assert bernstein_bound(np.array(6.0), np.array(7.0)) == pytest.approx(2 * np.exp(-36 / 18))


@each_instance
@pytest.mark.parametrize("window", [1, 2, 4, 9])
def test_the_tilted_cost_lies_under_every_slates_cost(seed, window):
    case = instance(seed)
    costs = case.model.costs[0]
    rests = case.pmfs @ (costs - costs[0] - (costs[1] - costs[0]) * np.arange(len(costs)))
    with tuned({"tools.tail.WINDOW": window}):
        cost = TiltedCost(case.model, case.winner)
    logs = cost.log_lower_line(cells_at(case.members, cost.chances)).max(axis=0)
    assert (np.exp(case.members @ cost.log_mgf + logs) <= rests + 1e-10).all()
    assert cost.expected_rest == pytest.approx(rests[case.utilities.argmax()], abs=1e-9)


@pytest.mark.parametrize("loss", ["L1+", "L2+"])
@pytest.mark.parametrize("target", [32, 40, 50])
def test_the_tilted_cost_is_tight_however_far_into_the_tail_it_lies(loss, target):
    model = Model.of(Problem(np.ones(100), np.linspace(0.3, 0.5, 100), target, 1, loss))
    picked = np.arange(10, 90)
    cost = TiltedCost(model, picked)
    logs = cost.log_lower_line(cells_at(np.isin(np.arange(100), picked)[None], cost.chances))
    exact = model.probabilities[picked].sum() - model.utility(picked)
    assert 0.9 * exact < np.exp(cost.log_mgf[picked].sum() + logs[0, 0]) <= exact


@each_instance
@pytest.mark.parametrize("clearance", [0.5, 4])
def test_the_triangle_waves_lie_under_the_cost_and_touch_it_near_the_mean(seed, clearance):
    # Without variance the Fourier bound is the series itself.
    model = Model.of(instance(seed).problem.replace(values=np.ones(60), probabilities=np.full(60, 0.5), target=20))
    with tuned({"tools.central.CLEARANCE": clearance}):
        relaxation = CentralRelaxation(model, np.arange(40), 30.0)
    counts = np.arange(61.0)
    series = relaxation._series_mean + relaxation._series.lower_line(Cells(counts, counts, 0 * counts, 0 * counts))[0]
    assert (relaxation._rest + series < model.costs[0] + 1e-9).all()
    assert (relaxation._rest + series)[16:25] == pytest.approx(model.costs[0, 16:25], abs=1e-5)
    assert np.diff(relaxation._rest, 2).min() > -1e-8


@each_instance
@each_relaxation
@pytest.mark.parametrize("width", [0, 0.03])
def test_every_row_of_multipliers_covers_every_slate(kind, seed, width):
    case = instance(seed)
    max_mean = case.model.probabilities[case.winner].sum() + 0.5
    # Constants that would be invalid as they stand are among those tried.
    with tuned({"tools.knapsacks.OFFER_MULTIPLES": (1, 0, -1)}):
        relaxation, near = kind(case.model, case.winner, max_mean), case.means <= max_mean
    bounds, _ = relaxation.bounds(cells_at(case.members[near], relaxation.knapsacks.chances, width))
    assert (bounds >= case.utilities[near] - 1e-10).all()


@pytest.mark.slow(keep=8)
@each_instance
@each_relaxation
@pytest.mark.parametrize("rank", [1, 8])
def test_without_dominance_every_better_slate_obeys_the_fixing(kind, seed, rank, monkeypatch):
    case = instance(seed)
    cutoff = case.cutoff_under(rank)
    monkeypatch.setattr(knapsacks, "_CELLS_AT_A_TIME", 5)
    with tuned({"tools.knapsacks.MOST_FOR_DOMINANCE": 0}):
        found = bound_cells(
            search_at(case.model, case.winner, cutoff), kind(case.model, case.winner, case.model.probabilities.sum())
        )
    better = case.utilities > cutoff
    assert found.bound >= case.top - 1e-10
    assert case.means[better].max() <= found.region.high_mean
    assert case.members[better][:, found.inside].all()
    assert not case.members[better][:, found.outside].any()


def test_a_cutoff_above_every_cell_leaves_nothing():
    case = instance(0)
    found = bound_cells(search_at(case.model, case.winner, 1e3), CentralRelaxation(case.model, case.winner, 9.0))
    assert (found.bound, len(found.inside), len(found.outside)) == (1e3, 0, 0)
