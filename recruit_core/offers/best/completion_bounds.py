"""Completion bounds: the most that the candidates still to come can add, by dynamic programming.

The relaxation is adaptive: it lets a planner see each reply before the next offer. A fixed slate is one such
plan, so the planner's value is a bound. To keep it tight, the planner must commit in advance to the total of
the rounded chances that it will pick (docs/proof.md, "Branch and bound").
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.jensen_bound import dantzig_bound
from recruit_core.offers.best.parameters import SearchParameters
from recruit_core.offers.best.tolerances import MINUS_INFINITY, ROUNDING
from recruit_core.offers.subproblem import Subproblem
from recruit_core.poisson_binomial import average_over_person


@dataclass(frozen=True)
class Planners:
    """One planner or, along leading axes [team, year], several. A team's values and its constant add up to a bound.

    An offer to i is accepted with `chances[..., i]`, the same in every team, and brings `gains[..., i]`. The final
    count costs `costs`. A team's gains are net of its `offer_multipliers`, which is paid back for every offer allowed.
    """

    chances: Floats
    gains: Floats
    costs: Floats
    offer_multipliers: Floats
    constants: Floats


class Extent(NamedTuple):
    """The tables cover slates with Σp up to `max_mean`, and tell counts apart up to `likely_most`.

    They hold about so many `entries`, with weights that are chances times a whole number within `scales`.
    """

    max_mean: float
    likely_most: int
    entries: int
    scales: tuple[int, int]


@dataclass(frozen=True)
class CompletionBounds:
    """Entry [..., w, y] of `tables[k]` bounds what candidates `order[k:]` add for a planner, less the final cost.

    It holds when y have accepted so far, and the `weights` of those still to be picked sum to exactly w. The
    last column stands for that many or more, each one more costing `tail_slope`.
    """

    order: Indices
    weights: Indices
    tables: list[Floats]
    tail_slope: Floats
    planners: Planners


def completion_bounds(
    sub: Subproblem, order: Indices, max_mean: float, offer_multiplier: float, entries: int, params: SearchParameters
) -> CompletionBounds | None:
    """The tables of the one planner that independent replies need."""
    gains = sub.probabilities * sub.values - offer_multiplier
    planner = Planners(sub.probabilities, gains, sub.costs, np.array([offer_multiplier]), np.zeros(1))
    likely_most = int(max_mean + params.column_deviations * np.sqrt(max_mean) + params.spare_columns)
    scales = params.coarsest_scale, params.finest_scale
    return tables_for(sub, order, planner, Extent(max_mean, likely_most, entries, scales))


def tables_for(sub: Subproblem, order: Indices, planners: Planners, extent: Extent) -> CompletionBounds | None:
    """The tables, or None if they cannot fit."""
    max_mean, likely_most, entries, (coarsest, finest) = extent
    p, costs = sub.probabilities[order], planners.costs[..., : sub.max_offers + 1]
    last, tail_slope = _last_column(costs, likely_most)
    widths = np.minimum(np.arange(len(p) + 1), last) + 1
    to_come = np.minimum(np.append(np.cumsum(p[::-1])[::-1], 0.0), max_mean)
    scale = min(finest, entries / float(tail_slope.size * widths @ (to_come + 1)))
    if scale < coarsest:
        return None
    # Weights only sort the slates into rows. Rewards and costs use the true chances, so rounding is harmless.
    weights = np.rint(int(scale) * p).astype(np.intp)
    most_weight = int(dantzig_bound(weights.astype(float), p, max_mean))

    tables = [-costs[..., None, : last + 1]]
    for k in reversed(range(len(p))):
        later, weight, width, rows = tables[-1], weights[k], widths[k], tables[-1].shape[-2]
        table = np.empty((*tail_slope.shape, min(rows + weight, most_weight + 1), width))
        table[..., :rows, :] = later[..., :width]
        table[..., rows:, :] = MINUS_INFINITY
        later = later[..., : max(0, table.shape[-2] - weight), :]
        beyond = later[..., -1] - tail_slope[..., None] if width == later.shape[-1] else None
        taken = average_over_person(later, planners.chances[..., order[k], None], beyond=beyond)
        taken += planners.gains[..., order[k], None, None]
        np.maximum(table[..., weight:, :], taken, out=table[..., weight:, :])
        tables.append(table)
    return CompletionBounds(order, weights, tables[::-1], tail_slope, planners)


def _last_column(costs: Floats, likely_most: int) -> tuple[int, Floats]:
    """Where the tables stop, and the slope of a line that goes on from there under the costs. So any stop is valid."""
    steps = np.diff(costs).reshape(-1, costs.shape[-1] - 1)
    bends = np.abs(steps - steps[:, -1:]) > ROUNDING * np.abs(steps).max(axis=1, keepdims=True)
    straight_from = int(np.flatnonzero(bends.any(axis=0)).max(initial=-1)) + 1
    last = max(1, min(straight_from, likely_most))
    start = min(last, steps.shape[1] - 1)
    chords = (costs[..., start + 1 :] - costs[..., start, None]) / np.arange(1, steps.shape[1] - start + 1)
    return last, np.asarray(chords.min(axis=-1))
