"""Breadth-first branch and bound with a limit on its width (a beam search that keeps its bound).

One candidate is decided at each depth, and all live nodes are held as one matrix. docs/proof.md, "Branch and
bound", argues each cut.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.methods import Progress
from recruit_core.offers import memory
from recruit_core.offers.best.completion_bounds import CompletionBounds
from recruit_core.offers.subproblem import Subproblem
from recruit_core.poisson_binomial import add_person

_DEPTHS_BETWEEN_REPORTS = 8
_SHARE_FOR_TABLES = 0.8
_NUMBERS_AT_A_TIME = 100_000


@dataclass(frozen=True)
class SearchResult:
    """The most promising whole slate met, if any, and a bound on every slate that beats the cutoff."""

    picked: Indices | None
    bound: float


class BackPointers(NamedTuple):
    """The parent of each node at one depth. The nodes from `first_taker` on took that depth's candidate."""

    parents: np.ndarray
    first_taker: int


@dataclass(frozen=True)
class Leaves:
    """The whole slates that a search kept, with a bound on each, and one on all that it `discarded`."""

    pointers: list[BackPointers]
    bounds: Floats
    discarded: float

    def members(self, nodes: Indices) -> Flags:
        """Entry [leaf, depth] says whether that leaf took the candidate of that depth."""
        taken = np.empty((len(nodes), len(self.pointers)), dtype=bool)
        for depth, (parents, first_taker) in reversed(list(enumerate(self.pointers))):
            taken[:, depth], nodes = nodes >= first_taker, parents[nodes]
        return taken


def branch_and_bound(
    sub: Subproblem, completions: CompletionBounds, cutoff: float, width: int, progress: Progress
) -> SearchResult:
    """The best leaf, by its bound."""
    leaves = leaves_of(sub, completions, cutoff, width, progress)
    picked = backtrack(leaves.pointers, int(leaves.bounds.argmax()), completions.order) if len(leaves.bounds) else None
    return SearchResult(picked, float(leaves.bounds.max(initial=max(cutoff, leaves.discarded))))


def widest_in_memory(completions: CompletionBounds) -> int:
    """The most nodes at a depth that fit in the memory budget beside the tables; at least 1."""
    planners = completions.planners
    teams = len(planners.constants)
    years = planners.chances.size // len(completions.order)
    distribution = years * completions.tables[-1].shape[-1]
    # A node has two children, each with a distribution and a few figures. Making them takes one more distribution.
    numbers = 3 * distribution + 2 * (3 * teams + 6)
    # Every depth keeps a 4-byte pointer to its parent.
    node = 8 * numbers + 4 * len(completions.order)
    room = memory.BUDGET - 8 * _NUMBERS_AT_A_TIME - sum(table.nbytes for table in completions.tables)
    return max(room // node, 1)


def most_table_entries() -> int:
    """How many entries the completion bounds may have, so that the search has room beside them."""
    return int(_SHARE_FOR_TABLES * memory.BUDGET / 8)


def leaves_of(
    sub: Subproblem,
    completions: CompletionBounds,
    cutoff: float,
    width: int,
    progress: Progress,
    equal_chances: bool = False,
) -> Leaves:
    """Keep the `width` most promising nodes at each depth, and remember the best bound among those discarded.

    A node is a partial slate: each team's reward, each year's distribution of acceptances, its number of offers, the
    highest score that it passed over, and the total weight that it has yet to pick. Its bound is the least of the
    teams'. Dominance may be confined to those of `equal_chances`.
    """
    planners, order = completions.planners, completions.order
    chances = planners.chances.reshape(-1, len(order))
    shape = len(planners.constants), len(chances)
    gains, slopes = planners.gains.reshape(*shape, -1).sum(axis=1), completions.tail_slope.reshape(shape).T
    # One root for each total weight. Every slate has some total, so together they cover them all.
    to_pick = np.arange(completions.tables[0].shape[-2])
    reward = np.tile(planners.constants + planners.offer_multipliers * sub.max_offers, (len(to_pick), 1))
    pmf, by_team, discarded = np.ones((len(to_pick), len(chances), 1)), reward, -np.inf
    passed_over, offers = np.full(len(to_pick), -np.inf), np.zeros(len(to_pick), dtype=np.intp)
    pointers: list[BackPointers] = []
    for k, position in enumerate(order):
        x, weight, table = sub.values[position], completions.weights[k], completions.tables[k + 1]
        table = table.reshape(*shape, *table.shape[-2:]).transpose(2, 0, 1, 3)
        if pmf.shape[2] < table.shape[3]:
            pmf = np.concatenate([pmf, np.zeros((*pmf.shape[:2], 1))], axis=2)
        if equal_chances and sub.probabilities[position] != sub.probabilities[order[k - 1]]:
            passed_over[:] = -np.inf
        skip = np.flatnonzero(to_pick < len(table))
        # Those passed over had at least this chance, so one with at least this score would dominate.
        allowed = (offers < sub.max_offers) & (x > passed_over)
        take = np.flatnonzero(allowed & (to_pick >= weight) & (to_pick - weight < len(table)))
        parents, first_taker = np.concatenate([skip, take]), len(skip)

        reward, pmf, to_pick = reward[parents], pmf[parents], to_pick[parents]
        beyond = add_person(pmf[first_taker:], chances[:, position]).copy()
        # The last column holds that many or more, so an acceptance beyond it is paid for at once.
        pmf[first_taker:, :, -1] += beyond
        reward[first_taker:] += gains[:, position] - beyond @ slopes
        to_pick[first_taker:] -= weight
        by_team = reward + _completed(pmf, table, to_pick)
        bounds = by_team.min(axis=1)

        live = np.flatnonzero(bounds > cutoff)
        if len(live) > width:
            # What is dropped for lack of width is not ruled out, so its bound enters the result.
            best_dropped = float(np.partition(bounds[live], -width - 1)[-width - 1])
            discarded, live = max(discarded, best_dropped), live[bounds[live] > best_dropped]
        if not len(live):
            return Leaves([], bounds[:0], discarded)
        parents, first_taker = parents[live], int(np.searchsorted(live, first_taker))
        reward, pmf, to_pick, by_team = reward[live], pmf[live], to_pick[live], by_team[live]
        passed_over, offers = passed_over[parents], offers[parents]
        np.maximum(passed_over[:first_taker], x, out=passed_over[:first_taker])
        offers[first_taker:] += 1
        pointers.append(BackPointers(parents.astype(np.int32), first_taker))
        if k % _DEPTHS_BETWEEN_REPORTS == 0:
            progress(k / len(order))

    # A leaf knows its number of offers, so the payback for those that it did not use can be taken off.
    unused = np.outer(sub.max_offers - offers, planners.offer_multipliers)
    return Leaves(pointers, (by_team - unused).min(axis=1), discarded)


def _completed(pmf: Floats, table: Floats, to_pick: Indices) -> Floats:
    """Entry [node, team] bounds what the candidates to come can add. Rows of the table are copied a block at a time.

    Args:
        pmf: Each node's distribution of acceptances, as [node, year, count].
        table: The completion bounds, as [weight, team, year, count].
        to_pick: The weight that each node has yet to pick.
    """
    added = np.empty((len(pmf), table.shape[1]))
    step = max(_NUMBERS_AT_A_TIME // table[0].size, 1)
    for first in range(0, len(pmf), step):
        block = slice(first, first + step)
        added[block] = np.einsum("syk,styk->st", pmf[block], table[to_pick[block]])
    return added


def backtrack(pointers: list[BackPointers], node: int, order: Indices) -> Indices:
    """Those of `order` that a node of the last depth took."""
    picked = []
    for depth, (parents, first_taker) in reversed(list(enumerate(pointers))):
        if node >= first_taker:
            picked.append(order[depth])
        node = parents[node]
    return np.array(picked, dtype=np.intp)
