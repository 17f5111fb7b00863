"""Branch and bound over years. Each year has a planner of its own, and all must spend the same total weight."""

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.methods import Progress, no_progress
from recruit_core.offers import memory
from recruit_core.offers.best.branch_and_bound import Leaves, leaves_of, most_table_entries, widest_in_memory
from recruit_core.offers.best.completion_bounds import Extent, Planners, tables_for
from recruit_core.offers.best.dominance import dominance_order
from recruit_core.offers.best.mixture.incumbent import Incumbent
from recruit_core.offers.best.mixture.multipliers import offer_price, prices
from recruit_core.offers.best.mixture.relaxed import Relaxed
from recruit_core.offers.best.parameters import Parameters
from recruit_core.offers.best.tolerances import ROUNDING
from recruit_core.offers.mixture import Mixture, expected
from recruit_core.poisson_binomial import row_pmfs

# Leaves are scored while the tables are still held, so they get a small share of the memory budget at a time.
_SHARE_FOR_LEAVES = 0.1
_BYTES_FOR_A_CHANCE = 64


def search(
    mix: Mixture,
    max_mean: float,
    known: float,
    incumbent: Incumbent,
    effort: float,
    params: Parameters,
    progress: Progress,
) -> float:
    """A bound on every slate of Σp up to `max_mean` that beats the incumbent, which is improved along the way.

    It is at most the one that is `known` already.
    """
    own, limits, picked = params.mixture, params.search, incumbent.positions(mix)
    rate = prices(mix, picked).risk
    rates = rate * np.array(own.search_rates if rate else [1.0])
    relaxed = Relaxed.of(mix, picked, rates, own.search_slack * incumbent.scale, own.most_search_years)
    planners = _planners(relaxed, offer_price(mix, relaxed.net_gains(), picked), own.offer_multiples)
    likely_most = int(np.searchsorted(np.cumsum(mix.years.weights @ mix.pmfs(picked)), 1 - own.rare_count)) + 1
    entries = int(min(max(effort, own.least_table_effort) * own.table_work, most_table_entries()))
    extent = Extent(max_mean, likely_most, entries, (own.coarsest_scale, limits.finest_scale))
    built = tables_for(mix.plain, dominance_order(mix.plain), planners, extent)
    if built is None:
        return known

    node = built.tables[-1].size + limits.node_overhead
    work = effort * (own.small_search_work if len(mix) <= own.small_core else own.search_work)
    widest = max(int(min(work / (node * len(mix)), own.most_at_a_depth / node, widest_in_memory(built))), 1)
    bound = np.inf
    for width in sorted({min(own.narrow_width, widest), widest}):
        report = progress if width == widest else no_progress
        leaves = leaves_of(mix.plain, built, incumbent.cutoff, width, report, equal_chances=mix.limited)
        left = _best_leaf(mix, built.order, leaves, incumbent, effort * own.leaf_work)
        if (bound := min(bound, max(left, leaves.discarded))) <= incumbent.cutoff:
            break
        if len(mix) > own.small_core and bound - incumbent.cutoff > own.hopeless * (known - incumbent.cutoff):
            break
    return max(min(bound, known), incumbent.cutoff)


def _planners(relaxed: Relaxed, price: float, multiples: tuple[float, ...]) -> Planners:
    """A team for each rate at this price of an offer, and for each other multiple of the price at the first rate.

    Each reward is split among the years, so that near the incumbent no year's planner gains by a choice of its own. A
    year gets what the offer costs in it, and of the rest a share that follows how much its costs bend.
    """
    others = np.maximum(multiples, 0.0) * price if price else np.zeros(0)
    offer_prices = np.append(np.full(len(relaxed.constants), price), others)
    rate = np.append(np.arange(len(relaxed.constants)), np.zeros(len(others), dtype=np.intp))
    charges, bends = relaxed.charges()[rate], np.abs(relaxed.slopes[rate, 1:]).sum(axis=1) + 1e-100
    rest = relaxed.gains - offer_prices[:, None] - charges.sum(axis=1)
    gains = charges + (bends / bends.sum(axis=1, keepdims=True))[..., None] * rest[:, None] + ROUNDING * np.abs(charges)
    return Planners(relaxed.chances, gains, relaxed.costs[rate], offer_prices, relaxed.constants[rate])


def _best_leaf(mix: Mixture, order: Indices, leaves: Leaves, incumbent: Incumbent, work: float) -> float:
    """Score the leaves exactly, the most promising first. Returns a bound on those that are left over."""
    waiting, batch = np.argsort(-leaves.bounds, kind="stable"), 8
    while len(waiting := waiting[leaves.bounds[waiting] > incumbent.cutoff]):
        if work <= 0:
            return float(leaves.bounds[waiting[0]])
        members = leaves.members(waiting[:batch])
        blocks = memory.blocks(len(members), mix.chances.size * _BYTES_FOR_A_CHANCE, _SHARE_FOR_LEAVES)
        utilities = np.concatenate([_utilities(mix, members[block], order) for block in blocks])
        for leaf in np.argsort(-utilities, kind="stable"):
            if utilities[leaf] <= incumbent.cutoff:
                break
            incumbent.update(mix, order[members[leaf]])
        each = len(mix.years) * (len(mix) + members.sum(axis=1).max() ** 2)
        work -= len(members) * each
        waiting, batch = waiting[batch:], int(np.clip(work / each, 1, 4 * batch))
    return -np.inf


def _utilities(mix: Mixture, members: Flags, order: Indices) -> Floats:
    chances = members[:, None] * mix.chances[:, order]
    pmfs = row_pmfs(chances.reshape(-1, len(mix))).reshape(*chances.shape[:2], -1)
    costs, risks = (expected(pmfs, tables) @ mix.years.weights for tables in (mix.costs, mix.risks))
    return np.where(risks <= mix.limit, members @ mix.rewards[order] - costs, -np.inf)
