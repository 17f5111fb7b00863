"""Branch and bound for one pool. Each year has a planner of its own, and all must pick the same total weight."""

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers import memory
from recruit_core.offers.best.heuristics.local_search import neighbourhood
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.model import Model, expected
from recruit_core.offers.best.presolve import presolve
from recruit_core.offers.best.prices import offer_price_at_mean
from recruit_core.offers.best.search import SMALL_CORE, Finding, Findings, Search
from recruit_core.offers.best.tolerances import Tuned
from recruit_core.offers.best.tools.beam import Leaves, backtrack, search_beam, widest_in_memory
from recruit_core.offers.best.tools.completions import Completions, form_teams, tabulate
from recruit_core.offers.best.tools.relaxed import relax
from recruit_core.poisson_binomial import row_pmfs

TABLE_ENTRIES: Tuned[float] = 12e6
"""The numbers in all the tables of completion bounds, at an effort of 1. A lone planner needs two fifths."""

NODE_NUMBERS: Tuned[float] = 30e6
"""The numbers in all the nodes of the wide search, at an effort of 1. A small core gets five times as many."""

NARROW_WIDTH: Tuned[int] = 100
"""The nodes kept at each depth by a first search, which looks for a better slate to prune with."""

LEAF_NUMBERS: Tuned[float] = 10e6
"""The numbers that may be computed to score the leaves exactly, at an effort of 1."""

SMALL_EFFORT: Tuned[float] = 0.05
"""The effort of a search with small tables. Those often suffice, and take a tenth of the time to fill."""

MARGIN: Tuned[int] = 40
"""How many people near the margin are searched, for a better slate, before a large core is fixed again."""

RISK_MULTIPLES: Tuned[tuple[float, ...]] = (1.3, 0.5, 4)
"""The prices of risk, as multiples of the incumbent's. Each gets a team of planners."""

MOST_YEARS: Tuned[int] = 16
"""The most years that get a planner."""

_MOST_NUMBERS_AT_A_DEPTH = 3_000_000
_BYTES_FOR_A_CHANCE = 64


def search_the_margin(search: Search) -> Findings:
    """Look for a better slate among the few who are most in doubt. It proves nothing."""
    near = presolve(neighbourhood(search.core, search.picked, MARGIN))
    if len(near):
        roomy_mean = float(near.probabilities[near.positions(search.incumbent.selected)].sum()) + 1
        bound_by_search(near, search.incumbent, roomy_mean, np.inf, SMALL_EFFORT)
    yield Finding()


def search_with_small_tables(search: Search) -> Findings:
    """Search the core at a small effort, unless that is all the effort there is."""
    if search.effort > SMALL_EFFORT:
        yield _search_the_core(search, SMALL_EFFORT)


def search_in_full(search: Search) -> Findings:
    """Search the core at the whole effort."""
    yield _search_the_core(search, search.effort)


def _search_the_core(search: Search, effort: float) -> Finding:
    return Finding(bound_by_search(search.core, search.incumbent, search.max_mean, search.bound_at_last_fixing, effort))


def bound_by_search(model: Model, incumbent: Incumbent, max_mean: float, known_bound: float, effort: float) -> float:
    """A bound on the model's slates that beat the incumbent, which is improved along the way.

    Args:
        model: It has no areas and no budget.
        max_mean: Only slates with Σp up to this are searched.
        known_bound: If a narrow search leaves twice this one's gap, no wide one is made. That goes only for a large
            model with a swing or a limit on risk, whose nodes are costly.
    """
    completions = _fill_tables(model, incumbent, max_mean, effort)
    if completions is None:
        return np.inf
    is_small = len(model) <= SMALL_CORE
    node_size = completions.tables[-1].size + 8
    numbers = min(effort * NODE_NUMBERS * (5 if is_small else 1), model.work.left / 10)
    widest = min(numbers / len(model), _MOST_NUMBERS_AT_A_DEPTH) / node_size
    widest = max(int(min(widest, widest_in_memory(completions))), 1)
    is_costly = not is_small and (len(model.years) > 1 or model.limits_risk)
    bound = np.inf
    for width in sorted({min(NARROW_WIDTH, widest), widest}):
        leaves = search_beam(model, completions, incumbent.cutoff, width)
        unscored = _score_leaves(model, completions.order, leaves, incumbent, effort * LEAF_NUMBERS)
        bound = min(bound, max(unscored, leaves.discarded))
        is_hopeless = is_costly and bound - incumbent.cutoff > 2 * (known_bound - incumbent.cutoff)
        if bound <= incumbent.cutoff or is_hopeless:
            break
    return max(bound, incumbent.cutoff)


def _fill_tables(model: Model, incumbent: Incumbent, max_mean: float, effort: float) -> Completions | None:
    """Completion bounds that are tight near the incumbent, or None if the effort or the memory leaves no room."""
    picked = model.positions(incumbent.selected)[: model.max_offers]
    relaxed = relax(model, picked, RISK_MULTIPLES, 2e-5 * incumbent.scale, MOST_YEARS)
    planners = form_teams(relaxed, offer_price_at_mean(model, relaxed.net_gains(), picked))
    # The tables end at a count that the incumbent passes once in a million times.
    likely_most = int(np.searchsorted(np.cumsum(model.years.weights @ model.pmfs(picked)), 1 - 1e-6)) + 1
    entries = max(effort, 2 * SMALL_EFFORT) * TABLE_ENTRIES / (2.5 if planners.gains[..., 0].size == 1 else 1)
    entries = min(entries, 0.8 * memory.BUDGET / 8)
    return tabulate(model, planners, max_mean, likely_most, int(entries))


def _score_leaves(model: Model, order: Indices, leaves: Leaves, incumbent: Incumbent, numbers: float) -> float:
    """Score the leaves exactly, the most promising first, and return a bound on those that `numbers` do not reach."""
    waiting = np.argsort(-leaves.bounds, kind="stable")
    at_a_time = 8
    while True:
        waiting = waiting[leaves.bounds[waiting] > incumbent.cutoff]
        if not len(waiting):
            return -np.inf
        if numbers <= 0:
            return float(leaves.bounds[waiting[0]])
        members = backtrack(leaves.pointers, waiting[:at_a_time])
        # The tables are still held, so the leaves get a small share of the memory.
        blocks = memory.blocks(len(members), model.chances.size * _BYTES_FOR_A_CHANCE, 0.1)
        utilities = np.concatenate([_utilities(model, members[block], order) for block in blocks])
        for leaf in np.argsort(-utilities, kind="stable"):
            if utilities[leaf] <= incumbent.cutoff:
                break
            incumbent.consider(model, order[members[leaf]])
        for_each_leaf = len(model.years) * (len(model) + members.sum(axis=1).max() ** 2)
        numbers -= len(members) * for_each_leaf
        waiting = waiting[at_a_time:]
        at_a_time = int(np.clip(numbers / for_each_leaf, 1, 4 * at_a_time))


def _utilities(model: Model, members: Flags, order: Indices) -> Floats:
    """The utility of each slate of `members` [slate, depth], or minus infinity if it is too risky."""
    chances = members[:, None] * model.chances[:, order]
    pmfs = row_pmfs(chances.reshape(-1, len(model))).reshape(*chances.shape[:2], -1)
    model.work.spend(20 * chances.size + pmfs.size * pmfs.shape[-1])
    utilities = members @ model.rewards[order] - expected(pmfs, model.costs) @ model.years.weights
    return np.where(expected(pmfs, model.risks) @ model.years.weights <= model.risk_limit, utilities, -np.inf)
