"""Completion bounds, branch and bound and the knapsack for L2, on problems where every step counts."""

from functools import cache

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from recruit_core.offers.best.bounds.l2_knapsack import _dual_price, _least_gaps, _undominated, flip_from_the_relaxation
from recruit_core.offers.best.tools.beam import backtrack, search_beam
from recruit_core.offers.best.tools.completions import Planners, tabulate
from scripts.tuning import tuned
from tests.offers.best.instances import each_instance, instance

COARSE = {"tools.completions.FINEST_SCALE": 6, "tools.completions.COARSEST_SCALE": 2}


def one_planner(model, max_mean, offer_price, entries, likely_most=99):
    """The tables of the one team, with its one planner, that independent replies need."""
    gains = (model.rewards - offer_price)[None, None]
    planners = Planners(model.chances, gains, model.costs[None], offer_price, np.zeros(1))
    return tabulate(model, planners, max_mean, likely_most, entries)


def best_leaf(model, completions, cutoff, width):
    """The positions of the leaf of the highest bound, if there is one, and the bound of the search."""
    leaves = search_beam(model, completions, cutoff, width)
    bound = leaves.bounds.max(initial=max(cutoff, leaves.discarded))
    if not len(leaves.bounds):
        return None, bound
    return sorted(completions.order[backtrack(leaves.pointers, leaves.bounds.argmax(keepdims=True))[0]]), bound


@each_instance
@pytest.mark.parametrize("likely_most", [99, 3])
def test_the_tables_hold_the_value_of_a_planner_who_sees_each_reply(seed, likely_most):
    case = instance(seed)
    with tuned(COARSE):
        found = one_planner(case.model, 3.2, 0.3, 10**6, likely_most)
    model, order, tables = case.model, found.order, [table[0, 0] for table in found.tables]
    last = tables[-1].shape[1] - 1

    def cost(accepted):
        return model.costs[0, min(accepted, last)] + found.tail_slope.item() * max(0, accepted - last)

    @cache
    def value(k, weight, accepted):
        if k == len(order) or weight < 0:
            return -np.inf if weight else -cost(accepted)
        x, p, rest = model.values[order[k]], model.probabilities[order[k]], weight - found.weights[k]
        taken = p * (x + value(k + 1, rest, accepted + 1)) + (1 - p) * value(k + 1, rest, accepted) - 0.3
        return max(value(k + 1, weight, accepted), taken)

    assert all(cost(count) <= model.costs[0, count] + 1e-9 for count in range(model.max_offers + 1))
    assert (case.members[:, order] @ found.weights)[case.means <= 3.2].max() < len(tables[0])
    for k, table in enumerate(tables):
        exact = np.reshape([value(k, *cell) for cell in np.ndindex(table.shape)], table.shape)
        assert np.where(table < -1e100, -np.inf, table) == pytest.approx(exact)


def test_the_tables_keep_to_their_room_or_are_not_made():
    model = instance(1).model
    found = one_planner(model, 4.0, 0.0, 3000)
    assert 1000 < sum(table.size for table in found.tables) <= 3000
    assert one_planner(model, 4.0, 0.0, 100) is None


@each_instance
@pytest.mark.parametrize("multiplier", [0.0, 0.4])
def test_at_every_width_the_bound_covers_the_optimum(seed, multiplier):
    case = instance(seed)
    with tuned(COARSE):
        completions = one_planner(case.model, case.means.max(), multiplier, 10**6)
    for width in (1, 2, 3, 5, 8, 20, 5000):
        picked, bound = best_leaf(case.model, completions, case.cutoff_under(40), width)
        assert bound >= case.top - 1e-10
    assert picked == case.winner.tolist()
    assert bound == pytest.approx(case.top)
    assert best_leaf(case.model, completions, case.top + 100, 5000) == (None, case.top + 100)


@pytest.mark.parametrize("seed", range(40))
def test_the_l2_knapsack_is_exact_when_wide_and_covers_the_optimum_when_not(seed):
    case = instance(seed, loss="L2")
    # At this slope everyone's rate is nearly the same, so that the choice turns on hitting the seats.
    case = type(case)(case.problem.replace(penalty=5 + seed / 20))
    for states in (0, 20, 45, 90, 200, 10**6):
        picked, bound = flip_from_the_relaxation(case.model, 1e-12, states)
        assert bound >= case.top - 1e-10
    assert picked.tolist() == case.winner.tolist()
    assert bound == pytest.approx(case.top)


@each_instance
def test_the_dual_price_minimises_the_lagrangian_bound(seed):
    rates, chances = np.random.default_rng(seed).uniform(0.1, 1, (2, 9))
    seats, penalty = seed - 2, 0.3

    def bound(price):
        return chances @ np.maximum(rates - price, 0) + price * seats + price**2 / (4 * penalty)

    assert _dual_price(rates, chances, seats, penalty) == pytest.approx(minimize_scalar(bound).x, abs=1e-6)


@each_instance
def test_a_state_is_dropped_only_if_another_ends_no_worse_whenever_it_would_win(seed):
    rng, penalty, least_gap = np.random.default_rng(seed), 4.0, 2.0
    misses, spent = rng.uniform(-0.3, 0.3, 25).round(2), rng.uniform(0, 0.3, 25).round(1)
    kept = _undominated(misses, spent, penalty, least_gap, 0)
    assert len(kept) < 25
    for shift in np.linspace(-1.2, 1.2, 241):
        gaps = spent + penalty * (misses + shift) ** 2
        assert gaps.min() >= least_gap or gaps[kept].min() == pytest.approx(gaps.min())


@pytest.mark.parametrize(("rise", "kept"), [(0.62, [0]), (0.6, [0, 1]), (-0.6, [0, 1]), (-0.62, [1])])
def test_what_a_difference_in_the_mean_can_repay(rise, kept):
    # A winner misses by at most √(2/4), and 4·((√0.5 + 0.1)² − 0.5) is 0.606.
    assert _undominated(np.array([0, 0.1]), np.array([1, 1 + rise]), 4.0, 2.0, 0).tolist() == kept


@pytest.mark.parametrize("miss", [-4, -0.2, 0, 1, 7])
def test_a_states_floor_is_its_gap_after_the_best_continuous_move(miss):
    least = minimize_scalar(lambda shift: 0.7 + 6 * abs(shift) + 2 * (miss + shift) ** 2).fun
    assert _least_gaps(np.array([miss]), np.array([0.7]), 6.0, 2.0) == pytest.approx([least])
