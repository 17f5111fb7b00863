"""The simplest bound: pretend that exactly the expected number accept (docs/solver.md, "Jensen's bound")."""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import NOBODY, Model
from recruit_core.offers.best.presolve import exclude_by_dominance
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import MEAN_SLACK, ROUNDING
from recruit_core.offers.best.tools.knapsacks import dantzig_bound


def bound_by_the_mean(search: Search) -> Findings:
    """Bound any model, and limit Σp. In one pool, leave out whoever would pass that limit with their dominators."""
    core = search.core
    p = core.probabilities
    bound, max_mean = jensen_bound(core, search.incumbent.cutoff, search.max_mean)
    max_mean = min(max_mean * (1 + MEAN_SLACK) + MEAN_SLACK, search.max_mean)
    region = search.region.up_to(max_mean, dantzig_bound(p * (1 - p), p, max_mean))
    outside = NOBODY if core.has_areas or core.budget else exclude_by_dominance(core, max_mean)
    yield Finding(bound, region, outside=outside)


def jensen_bound(model: Model, cutoff: float = -np.inf, max_mean: float = np.inf) -> tuple[float, float]:
    """A bound on every slate with Σp up to `max_mean`, and the highest Σp of any that beats the `cutoff`."""
    p = model.probabilities
    model.work.spend(200_000 * (1 + len(model.area_costs)) + 1_000 * len(model))
    means, bounds = jensen_curve(
        model.values,
        p,
        model.areas,
        held=np.zeros(len(model.area_costs)),
        area_costs=model.years.weights @ model.area_costs,
        costs=model.years.weights @ model.costs,
        max_mean=min(float(np.sort(p)[len(p) - model.max_offers :].sum()), max_mean),
    )
    above = np.flatnonzero(bounds > cutoff)
    # The bound is linear between these means, so it falls to the cutoff before the next one.
    return float(bounds.max()), float(means[min(above[-1] + 1, len(means) - 1)]) if len(above) else 0.0


def jensen_curve(
    values: Floats, chances: Floats, areas: Indices, held: Floats, area_costs: Floats, costs: Floats, max_mean: float
) -> tuple[Floats, Floats]:
    """The most that Σ p·x less all costs can be at each total mean, if any share of each chance may be taken.

    Within an area people go by falling score, and each stretch of its mean earns their score less the cost's slope
    there. Those rates fall, so the best use of any total mean is to take the stretches of all areas by falling rate.

    Args:
        values: Each person's score.
        chances: Each person's chance of accepting.
        areas: Each person's area.
        held: The acceptances that each area expects already.
        area_costs: Convex costs, as [area, count].
        costs: The total's convex cost, by count.
        max_mean: The highest total mean, with those held.

    Returns:
        The rising means at which the curve bends, and its height at each.
    """
    scores = []
    slopes = []
    widths = []
    cost_of_held = 0.0
    by_score = np.argsort(-values, kind="stable")
    for area, table in enumerate(area_costs):
        members = by_score[areas[by_score] == area]
        sums = np.cumsum(np.append(held[area], chances[members]))
        # A stretch ends where one person's chance does, or at a whole number.
        ends = np.union1d(sums, np.arange(np.ceil(sums[0]), sums[-1]))
        scores.append(values[members[np.searchsorted(sums, ends[:-1], side="right") - 1]])
        slopes.append(np.diff(table)[np.minimum(ends[:-1].astype(np.intp), len(table) - 2)])
        widths.append(np.diff(ends))
        cost_of_held += float(np.interp(sums[0], np.arange(len(table)), table))
    score, slope, width = map(np.concatenate, (scores, slopes, widths))
    order = np.argsort(slope - score, kind="stable")
    sums = np.cumsum(np.append(held.sum(), width[order]))
    highest = max(min(sums[-1], max_mean), sums[0])
    means = np.unique(np.clip(np.append(sums, np.arange(np.ceil(highest) + 1)), sums[0], highest))

    def add_up(rates: Floats) -> Floats:
        return np.interp(means, sums, np.append(0.0, np.cumsum((rates * width)[order])))

    total_costs = np.interp(means, np.arange(len(costs)), costs)
    sizes = add_up(np.abs(score) + np.abs(slope)) + np.abs(total_costs) + cost_of_held
    sizes += held.sum() * np.abs(values).max(initial=0)
    return means, add_up(score - slope) - total_costs - cost_of_held + 5 * ROUNDING * sizes
