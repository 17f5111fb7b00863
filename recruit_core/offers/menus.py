"""Enumeration with areas. Each area lists its possible offers, and the lists are joined into the halves of `Pairs`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.greedy import ranking
from recruit_core.offers.mixture import Mixture, expected, steps
from recruit_core.offers.pairs import WORK_OF_A_PAIR, Half, Pairs, net_rewards, straight_from
from recruit_core.offers.problem import Problem, has_area_costs
from recruit_core.poisson_binomial import add_person


@dataclass(frozen=True, eq=False)
class Menu:
    """Sets of some `people`. Each has flags for who is `taken`, its `pmfs` [set, year, count] and its areas' `costs`.

    `deficits` are what a bound loses if the set is chosen. They add up over areas.
    """

    people: Indices
    taken: Flags
    pmfs: Floats
    costs: Floats
    deficits: Floats

    def __len__(self) -> int:
        return len(self.taken)

    def only(self, rows: Flags) -> "Menu":
        """The menu of these sets."""
        return Menu(self.people, self.taken[rows], self.pmfs[rows], self.costs[rows], self.deficits[rows])


def menu_of(split: ByArea, people: Indices, prune: bool, most: float = np.inf) -> Menu | None:
    """The allowed sets of some people of one area; None if their distributions would hold more than `most` numbers.

    With `prune`, a set must also hold each member's dominators, and the last to join must pay with nobody else picked.
    Some best slate is made of such sets (docs/proof.md, "Seats per area").
    """
    total, weights = split.total, split.total.years.weights
    x, p = total.plain.values, total.plain.probabilities
    people = people[ranking(p[people], x[people])]
    own = split.costs[split.groups[people[0]] if len(people) else -1, :, : len(people) + 1]
    marginal = steps(own + total.costs[:, : len(people) + 1])
    taken, pmfs = np.zeros((1, len(people)), dtype=bool), np.ones((1, len(weights), 1))
    sizes = np.zeros(1, dtype=np.intp)
    for place, person in enumerate(people.tolist()):
        rows = np.flatnonzero(sizes < total.plain.max_offers)
        if prune:
            before = people[:place]
            above = (x[before] >= x[person]) & ((p[before] == p[person]) | (not total.limited))
            rows = rows[taken[np.ix_(rows, np.flatnonzero(above))].all(axis=1)]
            rows = rows[expected(pmfs[rows], marginal) @ (weights * total.chances[:, person]) < total.rewards[person]]
        if not len(rows):
            continue
        if sizes[rows].max() + 1 == pmfs.shape[2]:
            pmfs = np.concatenate([pmfs, np.zeros((*pmfs.shape[:2], 1))], axis=2)
        grown = pmfs[rows]
        add_person(grown, total.chances[:, person])
        if total.limited:
            fits = expected(grown, total.risks) @ weights <= total.limit
            rows, grown = rows[fits], grown[fits]
        more = taken[rows]
        more[:, place] = True
        taken, pmfs, sizes = np.vstack([taken, more]), np.vstack([pmfs, grown]), np.append(sizes, sizes[rows] + 1)
        if pmfs.size > most:
            return None
    return Menu(people, taken, pmfs, expected(pmfs, own) @ weights, np.zeros(len(taken)))


def every_pair(split: ByArea, prune: bool, work: float = np.inf) -> Pairs | None:
    """Every allowed slate, with the people cut into two halves of equal size. One area may lie on both sides."""
    order = np.argsort(split.groups, kind="stable")
    sides = order[: len(order) // 2], order[len(order) // 2 :]
    both = np.intersect1d(split.groups[sides[0]], split.groups[sides[1]]).tolist()
    halves = []
    for side in sides:
        menus = []
        for area in sorted(np.unique(split.groups[side]).tolist(), key=lambda area: area not in both):
            menu = menu_of(split, side[split.groups[side] == area], prune)
            assert menu, "Only a limit on its size can refuse."
            menus.append(replace(menu, costs=0 * menu.costs) if area in both else menu)
        halves.append(menus)
    if np.prod([float(len(menu)) for menus in halves for menu in menus]) * _work_of_a_pair(split) > work:
        return None
    joined = [_joined(split, menus, np.inf, np.inf) for menus in halves]
    assert joined[0] and joined[1]
    if not both:
        return _pairs(split, joined[0][0], joined[1][0])
    parts = [halves[0][0].pmfs[joined[0][1]], halves[1][0].pmfs[joined[1][1]]]
    counts = np.add.outer(np.arange(parts[1].shape[2]), np.arange(parts[0].shape[2]))
    tables = split.total.years.weights[:, None, None] * split.costs[both[0]][:, counts]
    beside = (parts[1].swapaxes(0, 1) @ tables).swapaxes(0, 1)
    shared = parts[0].reshape(len(parts[0]), -1), beside.reshape(len(beside), -1)
    return _pairs(split, joined[0][0], joined[1][0], shared)


def pairs_within(split: ByArea, menus: Sequence[Menu], slack: float, work: float, most: float) -> Pairs | None:
    """At least every choice from the areas' menus whose deficits add up to no more than `slack`.

    None if that would take more than the `work`, or hold more than `most` numbers, or if the cap leaves no choice.
    """
    sides: tuple[list[Menu], list[Menu]] = [], []
    for menu in sorted((menu.only(menu.deficits <= slack) for menu in menus), key=len, reverse=True):
        min(sides, key=lambda side: np.prod([float(len(one)) for one in side])).append(menu)
    if not (columns := _joined(split, sides[0], slack, most)) or not (rows := _joined(split, sides[1], slack, most)):
        return None
    if len(columns[0]) * len(rows[0]) * _work_of_a_pair(split) > work:
        return None
    return _pairs(split, columns[0], rows[0])


def _work_of_a_pair(split: ByArea) -> float:
    return len(split.total.years) * (min(straight_from(split.total), len(split) // 2) + 1) + WORK_OF_A_PAIR


def _joined(split: ByArea, menus: Sequence[Menu], slack: float, most: float) -> tuple[Menu, Indices] | None:
    """One set from each menu, and which that is from the first. Counts where the costs run straight share an entry."""
    total, last, none = split.total, straight_from(split.total), np.zeros(1)
    whole = Menu(split.groups[:0], np.zeros((1, 0), dtype=bool), np.ones((1, len(total.years), 1)), none, none)
    first = np.zeros(1, dtype=np.intp)
    for place, menu in enumerate(menus):
        if len(whole) * len(menu) > most:
            return None
        sizes = np.add.outer(whole.taken.sum(axis=1), menu.taken.sum(axis=1))
        deficits = np.add.outer(whole.deficits, menu.deficits)
        old, new = np.nonzero((sizes <= total.plain.max_offers) & (deficits <= slack))
        width = min(whole.pmfs.shape[2] + menu.pmfs.shape[2] - 1, last + 1)
        if not 0 < len(old) * len(total.years) * width <= most:
            return None
        pmfs, before, added = np.zeros((len(old), len(total.years), width)), whole.pmfs[old], menu.pmfs[new]
        for count in range(added.shape[2]):
            moved, within = before * added[..., count, None], max(min(width - count, before.shape[2]), 0)
            pmfs[..., count : count + within] += moved[..., :within]
            pmfs[..., -1] += moved[..., within:].sum(axis=2)
        people, taken = np.append(whole.people, menu.people), np.hstack([whole.taken[old], menu.taken[new]])
        whole = Menu(people, taken, pmfs, whole.costs[old] + menu.costs[new], deficits[old, new])
        first = first[old] if place else new
    return whole, first


def _pairs(split: ByArea, columns: Menu, rows: Menu, shared: tuple[Floats, Floats] | None = None) -> Pairs:
    rewards = net_rewards(split.total)
    halves = (Half(m.taken.astype(np.intp), m.taken @ rewards[m.people] - m.costs, m.pmfs) for m in (columns, rows))
    return Pairs(split.total, list(np.append(columns.people, rows.people)[:, None]), next(halves), next(halves), shared)


def all_slates(problem: Problem, inside: ArrayLike, outside: ArrayLike, limit: float = np.inf) -> tuple[Mixture, Pairs]:
    """Every allowed slate, with or without areas, when these people are decided in place of the pinned."""
    if not has_area_costs(problem):
        mix = Mixture.unpinned(problem, limit).fix(inside, outside)
        return mix, Pairs.of_everyone(mix)
    split = ByArea.unpinned(problem, limit).fix(inside, outside)
    pairs = every_pair(split, prune=False)
    assert pairs, "Only a limit on the work can refuse."
    return split.total, pairs
