"""First slates with areas, where what an offer costs depends on who else from its area is in."""

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.best.heuristics.local_search import improve
from recruit_core.offers.best.heuristics.rankings import paying_prefix
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.prices import approximate_steps
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import Tuned
from recruit_core.offers.greedy import ranking

TILTS: Tuned[tuple[float, ...]] = (0.1, 0.35, 1.0)
"""Prices of variance, in top scores. Each gives a slate to search near. A quick search takes only the best of them."""


def start_from_rankings(search: Search) -> Findings:
    """Build a slate at each price of variance, and search near those and near the caller's."""
    core = search.core
    top_score = float(np.abs(core.values).max()) + core.problem.shortfall_penalty
    slates = sorted((_merge_rankings(core, top_score * tilt) for tilt in TILTS), key=core.utility, reverse=True)
    for picked in [*map(core.positions, search.starts), *(slates if search.effort else slates[:1])]:
        improve(search, picked)
    yield Finding()


def _merge_rankings(model: Model, tilt: float) -> Indices:
    """Rank each area by x + θp, charge each offer what it adds to those before it there, and merge by what is left.

    An area's acceptances are taken as normal, so the time grows only with the number of people.
    """
    p = model.probabilities
    order = ranking(model.values + tilt * p, p)
    rewards = model.rewards.copy()
    for area, table in enumerate(model.area_costs[:-1]):
        members = order[model.areas[order] == area]
        chances = model.chances[:, members]
        variances = chances * (1 - chances)
        means_before = chances.cumsum(axis=1) - chances
        variances_before = np.maximum(variances.cumsum(axis=1) - variances, 0)
        area_steps = approximate_steps(table, means_before, variances_before)
        rewards[members] -= (area_steps * model.weighted_chances[:, members]).sum(axis=0)
        model.work.spend(100_000 + 200 * chances.size)
    return paying_prefix(model, ranking(rewards / p + tilt * p, p), rewards)
