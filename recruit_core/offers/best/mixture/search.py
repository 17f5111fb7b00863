"""Branch and bound over years. Each year has a planner of its own, and all must spend the same total weight."""

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.methods import Progress
from recruit_core.offers.best.branch_and_bound import Leaves, leaves_of
from recruit_core.offers.best.completion_bounds import CompletionBounds, Planners, tables_for
from recruit_core.offers.best.dominance import dominance_order
from recruit_core.offers.best.mixture.incumbent import Incumbent
from recruit_core.offers.best.mixture.multipliers import prices
from recruit_core.offers.best.mixture.relaxed import Relaxed
from recruit_core.offers.best.parameters import Parameters
from recruit_core.offers.best.tolerances import ROUNDING
from recruit_core.offers.mixture import Mixture, expected
from recruit_core.poisson_binomial import row_pmfs


def search(
    mix: Mixture, max_mean: float, incumbent: Incumbent, effort: float, params: Parameters, progress: Progress
) -> float:
    """A bound on every slate of Σp up to `max_mean` that beats the incumbent, which is improved along the way."""
    own, limits, picked = params.mixture, params.search, incumbent.positions(mix)
    found = prices(mix, picked)
    rates = found.risk * np.array(own.search_rates if found.risk else [1.0])
    relaxed = Relaxed.of(mix, picked, rates, own.search_slack * incumbent.scale, own.most_search_years)
    entries = int(min(effort * own.table_work, own.most_in_tables))
    built = tables_for(
        mix.plain, dominance_order(mix.plain), _planners(relaxed, found.offers), max_mean, entries, limits
    )
    if built is None:
        return np.inf

    # Each total weight is searched at the rate that bounds it best.
    by_rate = [built.part(rate, float(constant)) for rate, constant in enumerate(relaxed.constants)]
    roots = np.array([part.roots(mix.plain.max_offers) for part in by_rate])
    bounds, rate_of = roots.min(axis=0), roots.argmin(axis=0)
    node = built.tables[-1][0].size + limits.node_overhead
    widest = int(min(effort * own.search_work / (node * len(mix)), limits.most_at_a_depth / node))
    for width in sorted({min(own.narrow_width, max(widest, 1)), max(widest, 1)}):
        for rate, part in enumerate(by_rate):
            if len(totals := np.flatnonzero((rate_of == rate) & (bounds > incumbent.cutoff))):
                leaves = leaves_of(mix.plain, part, incumbent.cutoff, width, progress, totals, mix.limited)
                left = _best_leaf(mix, part, leaves, incumbent, effort * own.leaf_work)
                bounds[totals] = np.minimum(bounds[totals], max(left, leaves.discarded))
    return max(float(bounds.max()), incumbent.cutoff)


def _planners(relaxed: Relaxed, offer_price: float) -> Planners:
    """Split each reward among the years, so that near the incumbent no year's planner gains by a choice of its own.

    A year gets what the offer costs in it, and of the rest a share that follows how much its costs bend.
    """
    charges = relaxed.charges()
    bends = np.abs(relaxed.slopes[:, 1]) + np.abs(relaxed.slopes[:, 2]) + 1e-100
    rest = relaxed.gains - offer_price - charges.sum(axis=1)
    gains = charges + (bends / bends.sum(axis=1, keepdims=True))[..., None] * rest[:, None]
    gains += ROUNDING * np.abs(charges) * (len(relaxed.chances) > 1)
    return Planners(np.broadcast_to(relaxed.chances, gains.shape), gains, relaxed.costs, offer_price)


def _best_leaf(mix: Mixture, part: CompletionBounds, leaves: Leaves, incumbent: Incumbent, work: float) -> float:
    """Score the leaves exactly, the most promising first. Returns a bound on those that are left over."""
    waiting, batch = np.argsort(-leaves.bounds, kind="stable"), 8
    while len(waiting := waiting[leaves.bounds[waiting] > incumbent.cutoff]):
        if work <= 0:
            return float(leaves.bounds[waiting[0]])
        members = leaves.members(waiting[:batch])
        utilities = _utilities(mix, members, part)
        for leaf in np.argsort(-utilities, kind="stable"):
            if utilities[leaf] <= incumbent.cutoff:
                break
            incumbent.update(mix, part.order[members[leaf]])
        each = len(mix.years) * (len(mix) + members.sum(axis=1).max() ** 2)
        work -= len(members) * each
        waiting, batch = waiting[batch:], int(np.clip(work / each, 1, 4 * batch))
    return -np.inf


def _utilities(mix: Mixture, members: Flags, part: CompletionBounds) -> Floats:
    chances = members[:, None] * mix.chances[:, part.order]
    pmfs = row_pmfs(chances.reshape(-1, len(mix))).reshape(*chances.shape[:2], -1)
    costs, risks = (expected(pmfs, tables) @ mix.years.weights for tables in (mix.costs, mix.risks))
    return np.where(risks <= mix.limit, members @ mix.rewards[part.order] - costs, -np.inf)
