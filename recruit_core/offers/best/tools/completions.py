"""Completion bounds: the most that the candidates still to come can add, by dynamic programming.

The relaxation is adaptive: it lets a planner see each reply before the next offer. A fixed slate is one such plan, so
the planner's value is a bound. To keep it tight, the planner must commit in advance to the total of the rounded chances
that it will pick (docs/solver.md, "Branch and bound").
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.presolve import dominance_order
from recruit_core.offers.best.tolerances import MINUS_INFINITY, NEGLIGIBLE, ROUNDING, Tuned
from recruit_core.offers.best.tools.knapsacks import dantzig_bound
from recruit_core.offers.best.tools.relaxed import Relaxed
from recruit_core.poisson_binomial import average_over_person

COARSEST_SCALE: Tuned[int] = 8
"""Weights are chances times a whole number. If the tables have no room for one this high, they are not made."""

FINEST_SCALE: Tuned[int] = 100
"""The highest such number. At 100, whole percentages are not rounded at all."""


@dataclass(frozen=True)
class Planners:
    """Teams with a planner for each year. A team's values and its constant add up to a bound.

    Attributes:
        chances: The chance that an offer is accepted, as [year, position].
        gains: What an offer brings each planner, net of its place, as [team, year, position].
        costs: What the final count costs each planner, as [team, year, count].
        offer_price: What every team is charged for a place, and paid back for each that is allowed.
        constants: One for each team.
    """

    chances: Floats
    gains: Floats
    costs: Floats
    offer_price: float
    constants: Floats


@dataclass(frozen=True)
class Completions:
    """What the candidates from each depth on can add for each planner, less the final cost.

    Attributes:
        planners: Whom the tables are for.
        order: The position that is decided at each depth.
        weights: Its rounded chance.
        tables: For each depth, the bound as [team, year, weight still to be picked, count so far]. The last count
            stands for that many or more.
        tail_slope: What each acceptance beyond it costs, as [team, year].
    """

    planners: Planners
    order: Indices
    weights: Indices
    tables: list[Floats]
    tail_slope: Floats


def form_teams(relaxed: Relaxed, offer_price: float) -> Planners:
    """A team for each price of risk, at this price of a place under the limit on offers.

    Each reward is split among the years, so that near the incumbent no year's planner gains by a choice of its own. A
    year gets what the offer costs in it, and of the rest a share that follows how much its costs bend.
    """
    charges = relaxed.charges()
    bends = np.abs(relaxed.slopes[:, 1:]).sum(axis=1) + NEGLIGIBLE
    rest = relaxed.gains - offer_price - charges.sum(axis=1)
    gains = charges + (bends / bends.sum(axis=1, keepdims=True))[..., None] * rest[:, None] + ROUNDING * np.abs(charges)
    return Planners(relaxed.chances, gains, relaxed.costs, offer_price, relaxed.constants)


def tabulate(model: Model, planners: Planners, max_mean: float, likely_most: int, entries: int) -> Completions | None:
    """The planners' tables, or None if they cannot fit.

    Args:
        max_mean: They cover slates with Σp up to this.
        likely_most: They tell counts of acceptances apart up to this.
        entries: About how many numbers they may hold in all.
    """
    order = dominance_order(model)
    p = model.probabilities[order]
    costs = planners.costs[..., : model.max_offers + 1]
    last, tail_slope = _last_column(costs, likely_most)
    widths = np.minimum(np.arange(len(p) + 1), last) + 1
    mean_to_come = np.minimum(np.append(np.cumsum(p[::-1])[::-1], 0.0), max_mean)
    scale = min(FINEST_SCALE, entries / float(tail_slope.size * widths @ (mean_to_come + 1)))
    if scale < COARSEST_SCALE:
        return None
    # Weights only sort the slates into rows. Rewards and costs use the true chances, so rounding is harmless.
    weights = np.rint(int(scale) * p).astype(np.intp)
    most_weight = int(dantzig_bound(weights.astype(float), p, max_mean))

    tables = [-costs[..., None, : last + 1]]
    for position, weight, width in zip(order[::-1], weights[::-1], widths[-2::-1], strict=True):
        later = tables[-1]
        rows = later.shape[-2]
        table = np.empty((*tail_slope.shape, min(rows + weight, most_weight + 1), width))
        table[..., :rows, :] = later[..., :width]
        table[..., rows:, :] = MINUS_INFINITY
        later = later[..., : max(0, table.shape[-2] - weight), :]
        beyond = later[..., -1] - tail_slope[..., None] if width == later.shape[-1] else None
        taken = average_over_person(later, planners.chances[:, position, None], beyond=beyond)
        taken += planners.gains[..., position, None, None]
        np.maximum(table[..., weight:, :], taken, out=table[..., weight:, :])
        tables.append(table)
        model.work.spend(25_000 + 8 * table.size)
    return Completions(planners, order, weights, tables[::-1], tail_slope)


def _last_column(costs: Floats, likely_most: int) -> tuple[int, Floats]:
    """Where the tables stop, and the slope of a line that goes on from there under the costs. So any stop is valid."""
    steps = np.diff(costs).reshape(-1, costs.shape[-1] - 1)
    bends = np.abs(steps - steps[:, -1:]) > ROUNDING * np.abs(steps).max(axis=1, keepdims=True)
    straight_from = int(np.flatnonzero(bends.any(axis=0)).max(initial=-1)) + 1
    last = max(1, min(straight_from, likely_most))
    start = min(last, steps.shape[1] - 1)
    chords = (costs[..., start + 1 :] - costs[..., start, None]) / np.arange(1, steps.shape[1] - start + 1)
    return last, chords.min(axis=-1)
