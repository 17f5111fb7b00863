"""Breadth-first branch and bound with a limit on its width: a beam search that keeps its bound.

One candidate is decided at each depth, and all live nodes are held in arrays. docs/solver.md, "Branch and bound",
argues each cut.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers import memory
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.tools.completions import Completions
from recruit_core.poisson_binomial import add_person

_NUMBERS_AT_A_TIME = 100_000


class BackPointers(NamedTuple):
    """The parent of each node at one depth. The nodes from `first_taker` on took that depth's candidate."""

    parents: np.ndarray
    first_taker: int


class Leaves(NamedTuple):
    """The whole slates that a search kept, with `bounds` on each, and one on all that it `discarded`."""

    pointers: list[BackPointers]
    bounds: Floats
    discarded: float


@dataclass
class _Nodes:
    """Partial slates. The first axis of each array runs over them.

    Attributes:
        rewards: What each team has gained so far, as [node, team].
        pmfs: The distribution of acceptances so far, as [node, year, count].
        weight_to_pick: The total weight that the rest of the slate has.
        offers: How many offers it has.
        passed_over: The highest score of anyone whom it left out.
    """

    rewards: Floats
    pmfs: Floats
    weight_to_pick: Indices
    offers: Indices
    passed_over: Floats

    def __getitem__(self, which: Indices) -> "_Nodes":
        return _Nodes(*(column[which] for column in vars(self).values()))


def backtrack(pointers: list[BackPointers], nodes: Indices) -> Flags:
    """Whether each of these nodes of the last depth took the candidate of each depth, as [node, depth]."""
    taken = np.empty((len(nodes), len(pointers)), dtype=bool)
    for depth, (parents, first_taker) in reversed(list(enumerate(pointers))):
        taken[:, depth] = nodes >= first_taker
        nodes = parents[nodes]
    return taken


def widest_in_memory(completions: Completions) -> int:
    """The most nodes at a depth that fit in the memory budget beside the tables; at least 1."""
    teams, years, _, counts = completions.tables[-1].shape
    # A node has two children, each with a distribution and a few figures. Making them takes one more distribution.
    numbers = 3 * years * counts + 2 * (3 * teams + 6)
    # Every depth keeps a 4-byte pointer to its parent.
    node_bytes = 8 * numbers + 4 * len(completions.order)
    room = memory.BUDGET - 8 * _NUMBERS_AT_A_TIME - sum(table.nbytes for table in completions.tables)
    return max(room // node_bytes, 1)


def search_beam(model: Model, completions: Completions, cutoff: float, width: int) -> Leaves:
    """Keep the `width` most promising nodes at each depth, and remember the best bound among those discarded.

    A node's bound is the least of the teams'. Nodes that cannot beat the `cutoff` are pruned.
    """
    planners = completions.planners
    gains = planners.gains.sum(axis=1)
    nodes = _roots(model, completions)
    discarded = -np.inf
    pointers = []
    last_chance = np.inf
    for position, weight, table in zip(completions.order, completions.weights, completions.tables[1:], strict=True):
        _, _, rows, counts = table.shape
        if nodes.pmfs.shape[2] < counts:
            nodes.pmfs = np.concatenate([nodes.pmfs, np.zeros((*nodes.pmfs.shape[:2], 1))], axis=2)
        # Under a limit on risk, dominance holds only among equal chances.
        if model.limits_risk and model.probabilities[position] != last_chance:
            nodes.passed_over[:] = -np.inf
        last_chance = model.probabilities[position]
        score = model.values[position]
        skippers = np.flatnonzero(nodes.weight_to_pick < rows)
        # Those passed over had at least this chance, so one with at least this score would dominate.
        may_take = (nodes.offers < model.max_offers) & (score > nodes.passed_over)
        takers = np.flatnonzero(may_take & (nodes.weight_to_pick >= weight) & (nodes.weight_to_pick - weight < rows))
        parents = np.concatenate([skippers, takers])

        nodes = nodes[parents]
        first_taker = len(skippers)
        np.maximum(nodes.passed_over[:first_taker], score, out=nodes.passed_over[:first_taker])
        beyond = add_person(nodes.pmfs[first_taker:], planners.chances[:, position]).copy()
        # The last column holds that many or more, so an acceptance beyond it is paid for at once.
        nodes.pmfs[first_taker:, :, -1] += beyond
        nodes.rewards[first_taker:] += gains[:, position] - beyond @ completions.tail_slope.T
        nodes.weight_to_pick[first_taker:] -= weight
        nodes.offers[first_taker:] += 1
        bounds = (nodes.rewards + _best_completions(nodes, table)).min(axis=1)
        model.work.spend(60_000 + 100 * len(parents) + nodes.pmfs.size * (4 + 2 * len(table)))

        live = np.flatnonzero(bounds > cutoff)
        if len(live) > width:
            # What is dropped for lack of width is not ruled out, so its bound enters the result.
            best_dropped = float(np.partition(bounds[live], -width - 1)[-width - 1])
            discarded = max(discarded, best_dropped)
            live = live[bounds[live] > best_dropped]
        if not len(live):
            return Leaves([], bounds[:0], discarded)
        nodes = nodes[live]
        pointers.append(BackPointers(parents[live].astype(np.int32), int(np.searchsorted(live, first_taker))))

    # A leaf knows its number of offers, so the payback for those that it did not use can be taken off.
    return Leaves(pointers, bounds[live] - planners.offer_price * (model.max_offers - nodes.offers), discarded)


def _roots(model: Model, completions: Completions) -> _Nodes:
    """One empty slate for each total weight. Every slate has some total, so together they cover them all."""
    planners = completions.planners
    _, years, totals, _ = completions.tables[0].shape
    return _Nodes(
        rewards=np.tile(planners.constants + planners.offer_price * model.max_offers, (totals, 1)),
        pmfs=np.ones((totals, years, 1)),
        weight_to_pick=np.arange(totals),
        offers=np.zeros(totals, dtype=np.intp),
        passed_over=np.full(totals, -np.inf),
    )


def _best_completions(nodes: _Nodes, table: Floats) -> Floats:
    """The most that the candidates to come can add, as [node, team]. The table's rows are copied a block at a time."""
    by_weight = table.transpose(2, 0, 1, 3)
    added = np.empty(nodes.rewards.shape)
    at_a_time = max(_NUMBERS_AT_A_TIME // by_weight[0].size, 1)
    for first in range(0, len(added), at_a_time):
        block = slice(first, first + at_a_time)
        added[block] = np.einsum("syk,styk->st", nodes.pmfs[block], by_weight[nodes.weight_to_pick[block]])
    return added
