"""Completion bounds: the most that the candidates still to come can add, by dynamic programming.

The relaxation is adaptive: it lets a planner see each reply before the next offer. A fixed slate is one such
plan, so the planner's value is a bound. To keep it tight, the planner must commit in advance to the total of
the rounded chances that it will pick (docs/proof.md, "Branch and bound").
"""

from dataclasses import dataclass, replace

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.jensen_bound import dantzig_bound
from recruit_core.offers.best.parameters import SearchParameters
from recruit_core.offers.best.tolerances import MINUS_INFINITY, ROUNDING
from recruit_core.offers.subproblem import Subproblem
from recruit_core.poisson_binomial import average_over_person


@dataclass(frozen=True)
class Planners:
    """Leading axes run over planners, such as one for each year, whose values add up to the bound.

    For each, an offer to i is accepted with `chances[..., i]` and brings `gains[..., i]`, and the count costs `costs`.
    The gains are net of `offer_multiplier`, which the search pays back for every offer allowed.
    """

    chances: Floats
    gains: Floats
    costs: Floats
    offer_multiplier: float


@dataclass(frozen=True)
class CompletionBounds:
    """Entry [..., w, y] of `tables[k]` bounds what candidates `order[k:]` add for a planner, less the final cost.

    It holds when y have accepted so far, and the `weights` of those still to be picked sum to exactly w. The
    last column stands for that many or more, each one more costing `tail_slope`. Every bound has `constant` added.
    """

    order: Indices
    weights: Indices
    tables: list[Floats]
    tail_slope: Floats
    planners: Planners
    constant: float = 0.0

    def part(self, place: int, constant: float) -> "CompletionBounds":
        """Just the planners at one place of the first axis."""
        every = self.planners
        planners = replace(every, chances=every.chances[place], gains=every.gains[place], costs=every.costs[place])
        tables = [table[place] for table in self.tables]
        return CompletionBounds(self.order, self.weights, tables, self.tail_slope[place], planners, constant)

    def refund(self, max_offers: int) -> float:
        """What every slate's bound starts with."""
        return self.constant + self.planners.offer_multiplier * max_offers

    def roots(self, max_offers: int) -> Floats:
        """Entry w bounds the slates of that total weight."""
        first = self.tables[0][..., 0]
        return self.refund(max_offers) + first.reshape(-1, first.shape[-1]).sum(axis=0)


def completion_bounds(
    sub: Subproblem, order: Indices, max_mean: float, offer_multiplier: float, entries: int, params: SearchParameters
) -> CompletionBounds | None:
    """The tables of the one planner that independent replies need."""
    gains = sub.probabilities * sub.values - offer_multiplier
    planner = Planners(sub.probabilities, gains, sub.costs, offer_multiplier)
    return tables_for(sub, order, planner, max_mean, entries, params)


def tables_for(
    sub: Subproblem, order: Indices, planners: Planners, max_mean: float, entries: int, params: SearchParameters
) -> CompletionBounds | None:
    """The tables for slates with Σp up to `max_mean`, or None if they cannot fit in about `entries` numbers."""
    p, costs = sub.probabilities[order], planners.costs[..., : sub.max_offers + 1]
    last, tail_slope = _last_column(costs, max_mean, params)
    widths = np.minimum(np.arange(len(p) + 1), last) + 1
    to_come = np.minimum(np.append(np.cumsum(p[::-1])[::-1], 0.0), max_mean)
    scale = min(params.finest_scale, entries / float(tail_slope.size * widths @ (to_come + 1)))
    if scale < params.coarsest_scale:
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


def _last_column(costs: Floats, max_mean: float, params: SearchParameters) -> tuple[int, Floats]:
    """Where the tables stop, and the slope of a line that goes on from there under the costs. So any stop is valid."""
    steps = np.diff(costs).reshape(-1, costs.shape[-1] - 1)
    bends = np.abs(steps - steps[:, -1:]) > ROUNDING * np.abs(steps).max(axis=1, keepdims=True)
    straight_from = int(np.flatnonzero(bends.any(axis=0)).max(initial=-1)) + 1
    likely_most = int(max_mean + params.column_deviations * np.sqrt(max_mean) + params.spare_columns)
    last = max(1, min(straight_from, likely_most))
    start = min(last, steps.shape[1] - 1)
    chords = (costs[..., start + 1 :] - costs[..., start, None]) / np.arange(1, steps.shape[1] - start + 1)
    return last, np.asarray(chords.min(axis=-1))
