"""Branch and bound under a budget. A line goes under each table, and fractional knapsacks bound what is left.

At a node, the penalty of the total, that of each area and the chance of going over are each, in each year, a table t of
how many more accept. For any slope s, t(k) ≥ min(t(j) − s·j) + s·k, over the counts j that money and the limit on
offers leave possible. The expectation of that line is linear in who is added. So each person has a fixed gain, and a
fixed weight in the money, the offers and the risk. A fractional knapsack on any one of these limits, or on an average
of them, bounds the node. The risk only rises as people are added, so a node over that limit is dropped.

This needs neither convexity nor dominance, so it holds with every limit at once.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.model import Model, extend
from recruit_core.offers.best.prices import estimate_prices
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import ROUNDING, Tuned
from recruit_core.poisson_binomial import average_over_person

NODE_NUMBERS: Tuned[float] = 8e6
"""The numbers in all the nodes of a search, at an effort of 1."""

FEW_PEOPLE: Tuned[int] = 32
"""With no more people than this a proof is within reach, and the search gets five times as many."""

_MOST_NUMBERS_AT_A_DEPTH = 4_000_000


class People(NamedTuple):
    """Those who are still to be decided, in order.

    Attributes:
        rewards: Each one's score times chance.
        costs: What each one's offer takes out of the budget.
        chances: The chance of counting toward each row of the tables, as [person, row, year].
    """

    rewards: Floats
    costs: Indices
    chances: Floats


@dataclass
class Nodes:
    """Partial slates. The first axis of each array runs over them.

    Attributes:
        tables: Each year's part of an expectation if so many more accept, as [node, row, year, count]. The rows are
            the total's penalty, each area's, and last the chance of going over.
        rewards: What its members bring.
        money: What is left of the budget.
        offers: How many more it may make.
        bounds: The most that it can come to.
        taken: Who is in it, as [node, depth].
        shares: A guess at the best way to go on, as [node, person still to be decided].
    """

    tables: Floats
    rewards: Floats
    money: Indices
    offers: Indices
    bounds: Floats
    taken: Flags
    shares: Floats

    def __len__(self) -> int:
        return len(self.rewards)

    def __getitem__(self, which: Indices) -> "Nodes":
        return Nodes(*(column[which] for column in vars(self).values()))


def search_the_core(search: Search) -> Findings:
    """Search the core, if the effort allows some thirty nodes at each depth."""
    core = search.core
    numbers = min(search.effort * NODE_NUMBERS * (5 if len(core) <= FEW_PEOPLE else 1), core.work.left / 40)
    if numbers >= 30 * _node_size(core) * len(core):
        yield Finding(bound_by_search(core, search.incumbent, search.money_price, numbers))


def bound_by_search(model: Model, incumbent: Incumbent, money_price: float, numbers: float) -> float:
    """Decide the people one by one, and return the highest bound that was dropped for lack of work.

    Args:
        money_price: What a unit of the budget is worth, by which the most deserving are decided first.
        numbers: About how many all the nodes may hold.
    """
    picked = model.positions(incumbent.selected)
    order = np.argsort(-estimate_prices(model, picked, money_price).gains, kind="stable")
    nodes, people = lay_out(model, order, picked)
    node_size = _node_size(model)
    dropped = -np.inf
    _offer_the_best(model, incumbent, nodes, order)
    for depth in range(len(order)):
        takers = _take(nodes, people, depth, model.risk_limit)
        _offer_the_best(model, incumbent, takers, order)
        rest = People(people.rewards[depth + 1 :], people.costs[depth + 1 :], people.chances[depth + 1 :])
        if not len(rest.costs):
            break
        nodes = Nodes(*map(np.concatenate, zip(vars(nodes).values(), vars(takers).values(), strict=True)))
        nodes.shares = nodes.shares[:, 1:]
        model.work.spend(500_000 + 20 * len(nodes) * node_size)
        nodes = _prune(nodes, rest, model.risk_limit, incumbent.cutoff)
        # Most slates are met early, so a depth may take more than an even part of the work that is left.
        width = max(1, int(min(numbers * min(1, 3 / len(rest.costs)), _MOST_NUMBERS_AT_A_DEPTH) / node_size))
        if len(nodes) > width:
            best_first = np.argsort(-nodes.bounds, kind="stable")
            dropped = max(dropped, float(nodes.bounds[best_first[width]]))
            nodes = nodes[best_first[:width]]
        if not len(nodes):
            break
        numbers -= len(nodes) * node_size
    return dropped


def lay_out(model: Model, order: Indices, picked: Indices) -> tuple[Nodes, People]:
    """The one empty slate, which guesses that it will take the `picked` positions, and the people in this `order`."""
    offers = _most_offers(model)
    model = model.only_areas(model.areas)
    tables = np.stack([extend(table, offers + 2) for table in (model.costs, *model.area_costs[:-1], model.risks)])
    tables *= model.years.weights[:, None]
    counts_toward = np.ones((len(order), len(tables)))
    counts_toward[:, 1:-1] = model.areas[order, None] == np.arange(len(tables) - 2)
    chances = counts_toward[..., None] * model.chances[:, order].T[:, None, :]
    root = Nodes(
        tables=tables[None],
        rewards=np.zeros(1),
        money=np.array([int(model.money)]),
        offers=np.array([offers]),
        bounds=np.array([np.inf]),
        taken=np.zeros((1, len(order)), dtype=bool),
        shares=np.isin(order, picked)[None].astype(float),
    )
    return root, People(model.rewards[order], model.offer_costs[order], chances)


def _most_offers(model: Model) -> int:
    """How many offers the limit allows and the money could pay for."""
    return min(model.max_offers, int(np.searchsorted(np.cumsum(np.sort(model.offer_costs)), model.money, side="right")))


def _node_size(model: Model) -> int:
    """The numbers that one partial slate takes at one depth."""
    return (len(np.unique(model.areas)) + 2) * len(model.years) * (_most_offers(model) + 2) + 3 * len(model)


def _take(nodes: Nodes, people: People, depth: int, risk_limit: float) -> Nodes:
    """The nodes that can take the person of this depth within every limit, once they have."""
    takers = nodes[np.flatnonzero((nodes.money >= people.costs[depth]) & (nodes.offers > 0))]
    takers.tables = average_over_person(takers.tables, people.chances[depth], beyond=takers.tables[..., -1])
    takers.rewards += people.rewards[depth]
    takers.money -= people.costs[depth]
    takers.offers -= 1
    takers.taken[:, depth] = True
    return takers[np.flatnonzero(_penalty_and_risk(takers.tables[..., 0])[1] <= risk_limit)]


def _offer_the_best(model: Model, incumbent: Incumbent, nodes: Nodes, order: Indices) -> None:
    """Each node is a whole slate too. The best may be turned away by rounding, and then the next is tried."""
    utilities = nodes.rewards - _penalty_and_risk(nodes.tables[..., 0])[0]
    better = np.flatnonzero(utilities > incumbent.cutoff)
    for node in better[np.argsort(-utilities[better], kind="stable")]:
        if utilities[node] <= incumbent.cutoff:
            break
        incumbent.consider(model, order[nodes.taken[node]])


def _prune(nodes: Nodes, rest: People, risk_limit: float, cutoff: float) -> Nodes:
    """The nodes that can take someone else and might then beat the cutoff. Two tries move the guess toward the best."""
    nodes = nodes[np.flatnonzero((nodes.money >= rest.costs.min()) & (nodes.offers > 0))]
    for step in (0.4, 0.25):
        if len(nodes):
            more, corners = linear_bound(nodes, rest, risk_limit)
            nodes.bounds = np.minimum(nodes.bounds, nodes.rewards + more)
            nodes.shares += (corners - nodes.shares) * step
            nodes = nodes[np.flatnonzero(nodes.bounds > cutoff)]
    return nodes


def linear_bound(nodes: Nodes, rest: People, risk_limit: float) -> tuple[Floats, Floats]:
    """For each node, the most that the rewards of the `rest` less all penalties can come to, and the shares that do.

    It holds whatever the nodes' shares are, and is tightest if they are like the best way to go on.
    """
    people, rows, years = rest.chances.shape
    chances = rest.chances.reshape(people, -1)
    risk_chances = rest.chances[:, -1].T
    offers = np.minimum(nodes.offers, np.searchsorted(np.cumsum(np.sort(rest.costs)), nodes.money, side="right"))
    tables = nodes.tables[..., : int(offers.max()) + 2]
    counts = np.arange(tables.shape[-1])
    out_of_reach = np.where(counts > offers[:, None], np.inf, 0.0)[:, None, None]
    means = np.minimum((nodes.shares @ chances).reshape(len(nodes), rows, years), offers[:, None, None])
    slopes = _smoothed_slopes(tables, means)
    if risk_limit < np.inf:
        slopes[:, -1] = _lowest_chords(tables[:, -1], means[:, -1], out_of_reach[:, 0])
    penalty, risk = _penalty_and_risk((tables - slopes[..., None] * counts + out_of_reach).min(axis=-1))
    charges = slopes[:, :-1].reshape(len(nodes), -1) @ chances[:, :-years].T
    possible = (rest.costs <= nodes.money[:, None]) & (offers[:, None] > 0)
    # Each limit as the share of it that each person takes. Any average of such limits is one too.
    limits = [rest.costs / np.maximum(nodes.money, 1)[:, None], np.ones(people) / np.maximum(offers, 1)[:, None]]
    if risk_limit < np.inf:
        risk_now = tables[:, -1, :, 0]
        possible &= risk_now.sum(axis=1)[:, None] + (tables[:, -1, :, 1] - risk_now) @ risk_chances <= risk_limit
        risks = slopes[:, -1] @ risk_chances / np.maximum(risk_limit - risk, 1e-300)[:, None]
        limits += [risks, (risks + limits[0]) / 2]
    gains = np.maximum(rest.rewards - charges, 0) * possible
    totals, corners = map(np.array, zip(*(_fill_knapsacks(gains, weights) for weights in limits), strict=True))
    tightest = (totals.argmin(axis=0), np.arange(len(nodes)))
    sizes = np.abs(penalty) + offers * (np.abs(slopes[:, :-1]).sum(axis=(1, 2)) + np.abs(rest.rewards).max())
    return totals[tightest] - penalty + ROUNDING * sizes, corners[tightest]


def _penalty_and_risk(entries: Floats) -> tuple[Floats, Floats]:
    """Add up entries [node, row, year] of the tables."""
    return entries[:, :-1].sum(axis=(1, 2)), entries[:, -1].sum(axis=1)


def _smoothed_slopes(tables: Floats, means: Floats) -> Floats:
    """The slope of each of the `tables` [..., count] at its mean, smoothed over the counts on either side."""
    steps = np.diff(tables)
    place = np.maximum(means - 0.5, 0)
    low = np.minimum(place.astype(np.intp), steps.shape[-1] - 1)[..., None]
    below = np.take_along_axis(steps, low, -1)[..., 0]
    above = np.take_along_axis(steps, np.minimum(low + 1, steps.shape[-1] - 1), -1)[..., 0]
    return below + (above - below) * (place - low[..., 0])


def _lowest_chords(risks: Floats, means: Floats, out_of_reach: Floats) -> Floats:
    """The risk levels off, so its slope is that of the lowest chord from the mean to a count that can be reached."""
    start = np.maximum(np.ceil(means).astype(np.intp) - 1, 0)[..., None]
    ahead = np.arange(risks.shape[-1]) - start
    chords = (risks - np.take_along_axis(risks, start, -1)) / np.maximum(ahead, 1) + out_of_reach
    lowest = np.where(ahead > 0, chords, np.inf).min(axis=-1)
    return np.where(lowest < np.inf, np.maximum(lowest, 0), 0.0)


def _fill_knapsacks(gains: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """For each row of `gains` and `weights` [node, person], the best total that weighs at most 1, and its shares."""
    weights = np.clip(weights, 1e-100, 1e100)
    order = np.argsort(-gains / weights, axis=1, kind="stable")
    weights = np.take_along_axis(weights, order, axis=1)
    before = np.zeros(weights.shape)
    np.cumsum(weights[:, :-1], axis=1, out=before[:, 1:])
    shares = np.empty(weights.shape)
    np.put_along_axis(shares, order, np.clip((1 + ROUNDING - before) / weights, 0, 1), axis=1)
    shares *= gains > 0
    return (shares * gains).sum(axis=1), shares
