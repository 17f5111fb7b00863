"""Each step of docs/solver.md, "Boxes", alone against enumeration."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog
from scipy.stats import binom

from recruit_core import Problem
from recruit_core.offers import LOSSES
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.tools.boxes.planes import ExpectedCost, Slates, wave_tangents
from recruit_core.offers.best.tools.boxes.relaxation import BoxRelaxation
from recruit_core.offers.best.tools.boxes.simplex import Programmes
from recruit_core.offers.best.tools.boxes.sums import LIKELY, Boxes, Ranges, Sums
from scripts.tuning import tuned
from tests.offers.best.instances import Instance, each_instance, instance
from tests.offers.best.test_years_bounds import hard
from tests.offers.enumeration import CHANCES

SIZE = 7
MEMBERS = (np.arange(2**SIZE)[:, None] >> np.arange(SIZE)) & 1
ROSTERS = st.one_of([st.lists(cells.filter(bool), min_size=SIZE, max_size=SIZE).map(np.array) for cells in CHANCES])
SEEDS = st.integers(0, 99).map(np.random.default_rng)


def around(points, rng, widths=(0, 0.03, 0.3, 2)):
    """A box for each slate's sums, with the slate on an edge as often as not."""
    below, above = rng.choice(widths, (len(points), 1)) * rng.integers(0, 2, (2, *points.shape))
    low, high = points - below, points + above
    low[:, LIKELY:], high[:, LIKELY:] = np.ceil(low[:, LIKELY:]).clip(0), np.floor(high[:, LIKELY:])
    return Boxes(low, high)


def holds(boxes, points):
    """Entry [box, slate]."""
    return ((boxes.low[:, None] <= points + 1e-12) & (points - 1e-12 <= boxes.high[:, None])).all(axis=2)


@settings(max_examples=25)
@given(ROSTERS, SEEDS)
def test_tightening_and_splitting_lose_no_slate(chances, rng):
    sums = Sums(chances.astype(float))
    points = MEMBERS @ sums.terms.T
    assert holds(sums.box_of_all(chances.sum(), SIZE), points).all()
    boxes = around(points, rng)
    at = np.arange(len(boxes)), rng.integers(0, points.shape[1], len(boxes))
    parts = sums.tighten(boxes.split(at[1], (boxes.low + boxes.high)[at] / 2))
    assert (holds(parts, points).reshape(2, len(boxes), -1).any(axis=0) >= holds(boxes, points)).all()


@settings(max_examples=25)
@given(ROSTERS, SEEDS)
def test_any_further_sum_stays_within_its_range(chances, rng):
    sums, amounts = Sums(chances.astype(float)), rng.normal(size=(4, SIZE)) * chances
    boxes = around(points := MEMBERS @ sums.terms.T, rng)
    centres, radii = Ranges(amounts, rng.normal(size=4), sums, SIZE).within(boxes)
    outside = np.abs(MEMBERS @ amounts.T - centres[:, None]) - radii[:, None] * (1 + 1e-9)
    assert outside[holds(boxes, points)].max() < 1e-9


def test_a_wave_lies_above_its_tangent():
    rng = np.random.default_rng(0)
    amplitudes, highest, turn = (
        rng.normal(size=300) + 1j * rng.normal(size=300),
        -rng.random(300),
        rng.normal(0, 9, 300),
    )
    depth, sway = rng.choice([0, 0.1, 0.7, 4], (2, 1, 300))
    found = wave_tangents(amplitudes, highest - depth, highest[None], turn[None], sway)
    real, imaginary = rng.choice(np.linspace(0, 1, 5), (2, 200, 300))
    real, imaginary = highest - depth * real, turn + sway * (2 * imaginary - 1)
    floors = found.heights + found.slopes[:, :300] * real + found.slopes[:, 300:] * imaginary
    assert ((amplitudes * np.exp(real + 1j * imaginary)).real - floors).min() > -1e-12
    assert 50 < np.count_nonzero(found.slopes[0, :300]) < 250


def floors_and_costs(case, boxes_of):
    """Entry [box, slate] of the planes, whether the box holds the slate, and each slate's expected cost."""
    p, costs = case.problem.probabilities, case.problem.costs(len(case.problem))
    sums, slates = Sums(p), Slates(np.ones(len(p)), p.sum(), case.model.max_offers, 1.0)
    boxes = boxes_of(points := case.members @ sums.terms.T)
    heights, charges, _ = ExpectedCost(costs[None], p[None], sums, slates).planes(boxes)
    return heights[:, None] + charges @ case.members.T, holds(boxes, points), case.pmfs @ costs


@settings(max_examples=50)
@given(ROSTERS, SEEDS, st.sampled_from(list(LOSSES)), st.integers(0, 5), st.sampled_from([1500, 1]))
def test_a_plane_lies_under_the_cost_of_every_slate_in_its_box(chances, rng, loss, target, most_waves):
    # The oracle's transform would take the logarithm of 0 at a chance of exactly ½.
    case = Instance(Problem(np.ones(SIZE), chances * (1 - 1e-13), target, 10, loss))
    with tuned({"tools.boxes.planes.MOST_WAVES": most_waves}):
        floors, held, costs = floors_and_costs(case, lambda points: around(points, rng))
    assert (floors - costs)[held].max() < 1e-9


@each_instance
def test_a_plane_is_tight_in_a_small_box(seed):
    floors, _, costs = floors_and_costs(instance(seed, 8), lambda points: Boxes(points, points))
    assert np.median(costs - floors.diagonal()) < 1e-3 * instance(seed, 8).problem.penalty
    assert (costs - floors.diagonal()).min() > -1e-9


@pytest.mark.parametrize("loss", LOSSES)
def test_counts_beyond_a_short_series_are_paid_for(loss):
    p, taken = np.array([0.2]), np.arange(61)[:, None]
    costs, sums = Problem([1] * 60, [0.2] * 60, 9, 10, loss).costs(60), Sums(p)
    with tuned({"tools.boxes.planes.DEVIATIONS": -2.6}):
        cost = ExpectedCost(costs[None], p[None], sums, Slates(np.array([60.0]), 12, 60, 9))
    heights, charges, _ = cost.planes(Boxes(taken @ sums.terms.T, taken @ sums.terms.T))
    assert (heights + (charges * taken)[:, 0] <= binom.pmf(taken.T, taken, 0.2) @ costs + 1e-9).all()


def test_the_programmes_reach_scipys_optimum_and_find_the_empty_boxes():
    rng = np.random.default_rng(0)
    terms, people = Sums(rng.integers(1, 20, 30) / 20).terms, rng.integers(1, 4, 30).astype(float)
    boxes = around(rng.integers(0, 2, (30, 30)) @ terms.T + 0.0, rng, (0.3, 2))
    boxes.low[::3, 1] += 1.5
    boxes.high[::3, 1] += 1.5
    gains, programmes = rng.normal(size=(30, 30)), Programmes(terms, people)
    start, never = programmes.first_basis().repeat(30, axis=0), np.full(30, -np.inf)
    tops, limits = [], np.column_stack([0 * people, people])
    for own, low, high in zip(gains, boxes.low, boxes.high, strict=True):
        result = linprog(-own, np.vstack([terms, -terms]), np.append(high, -low), bounds=limits)
        tops.append(-result.fun if result.success else -np.inf)
    assert 3 <= np.isinf(tops).sum() <= 10
    assert programmes.solve(gains, boxes, start, never, 100).bounds == pytest.approx(tops, abs=1e-5)
    assert (programmes.solve(gains, boxes, start, never, 2).bounds >= np.array(tops) - 1e-9).all()


@pytest.mark.parametrize("seed", [0, 1, 6, 7, 10])
def test_every_slate_that_beats_the_cutoff_stays_in_a_box_that_bounds_it(seed):
    problem, _, members, utilities = hard(seed, 0.5, np.inf)
    model, cutoff = Model.of(problem), utilities[20] + 1e-5
    relaxation = BoxRelaxation(model, np.flatnonzero(members[0]), problem.probabilities.sum(), 0.01)
    points, nodes = members[:20] @ Sums(problem.probabilities).terms.T, relaxation.root(cutoff)
    for _ in range(26):
        bounds = np.where(holds(nodes.boxes, points), nodes.bounds[:, None], -np.inf).max(axis=0)
        assert (bounds >= utilities[:20] - 1e-5).all()
        nodes = relaxation.children(nodes[holds(nodes.boxes, points).any(axis=1)], cutoff)
    assert (bounds - utilities[:20]).min() < 0.05 * problem.penalty
