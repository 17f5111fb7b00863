"""Enumeration with areas. Each area lists its possible sets of offers, and the lists are joined into two halves."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers import memory
from recruit_core.offers.best.model import NOBODY, Model, expected, extend, steps
from recruit_core.offers.best.tools.pairs import Half, Pairs, net_rewards, pair_counts, straight_from, work_of_a_pair
from recruit_core.offers.greedy import ranking
from recruit_core.poisson_binomial import add_person

# Both halves are held several times over while they are joined and scored.
_MOST_NUMBERS_IN_A_HALF = memory.BUDGET / 50


@dataclass(frozen=True, eq=False)
class Menu:
    """Sets of some people.

    Attributes:
        people: Their positions.
        taken: Who is in each set, as [set, person].
        pmfs: Its acceptances, as [set, year, count].
        costs: Its areas' expected penalties.
        deficits: What a bound loses if the set is chosen. They add up over areas.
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


def list_sets(model: Model, people: Indices, prune: bool, most_numbers: float = np.inf) -> Menu | None:
    """The allowed sets of some people of one area.

    Args:
        prune: Keep only sets that hold each member's dominators, and whose last member pays with nobody else picked.
            Some best slate is made of such sets (docs/solver.md, "Seats per area").
        most_numbers: If their distributions would hold more than this, the result is None.
    """
    x = model.values
    p = model.probabilities
    people = people[ranking(p[people], x[people])]
    area_costs = extend(model.area_costs[model.areas[people[0]] if len(people) else -1], len(people) + 1)
    cost_steps = steps(area_costs + model.costs[:, : len(people) + 1])
    taken = np.zeros((1, len(people)), dtype=bool)
    pmfs = np.ones((1, len(model.years), 1))
    sizes = np.zeros(1, dtype=np.intp)
    for place, person in enumerate(people.tolist()):
        model.work.spend(60_000 + 4 * pmfs.size + 2 * taken.size)
        rows = np.flatnonzero(sizes < model.max_offers)
        if prune:
            dominates = x[people[:place]] >= x[person]
            if model.limits_risk:
                dominates &= p[people[:place]] == p[person]
            rows = rows[taken[np.ix_(rows, np.flatnonzero(dominates))].all(axis=1)]
            rows = rows[expected(pmfs[rows], cost_steps) @ model.weighted_chances[:, person] < model.rewards[person]]
        if not len(rows):
            continue
        if sizes[rows].max() + 1 == pmfs.shape[2]:
            pmfs = np.concatenate([pmfs, np.zeros((*pmfs.shape[:2], 1))], axis=2)
        grown = pmfs[rows]
        add_person(grown, model.chances[:, person])
        if model.limits_risk:
            fits = expected(grown, model.risks) @ model.years.weights <= model.risk_limit
            rows = rows[fits]
            grown = grown[fits]
        if pmfs.size + grown.size > most_numbers:
            return None
        joined = taken[rows]
        joined[:, place] = True
        taken = np.vstack([taken, joined])
        pmfs = np.vstack([pmfs, grown])
        sizes = np.append(sizes, sizes[rows] + 1)
    return Menu(people, taken, pmfs, expected(pmfs, area_costs) @ model.years.weights, np.zeros(len(taken)))


def pair_everyone(model: Model, prune: bool, work: float = np.inf) -> Pairs | None:
    """Every allowed slate, with the people cut into two halves of equal size. One area may lie on both sides.

    Args:
        prune: Keep only the sets that `list_sets` does.
        work: If scoring them would take more than this, or outgrow the memory, the result is None. Without a limit
            nothing is refused, so the caller must know that the people are few.
    """
    most_numbers = 2.5 * _MOST_NUMBERS_IN_A_HALF if work < np.inf else np.inf
    sides = np.split(np.argsort(model.areas, kind="stable"), [len(model) // 2])
    straddling = np.intersect1d(model.areas[sides[0]], model.areas[sides[1]]).tolist()
    halves: list[list[Menu]] = [[], []]
    for side, menus in zip(sides, halves, strict=True):
        # The area that lies on both sides comes first, and is paid for by the pair.
        for area in sorted(np.unique(model.areas[side]).tolist(), key=lambda area: area not in straddling):
            menu = list_sets(model, side[model.areas[side] == area], prune, most_numbers)
            if menu is None:
                return None
            menus.append(replace(menu, costs=0 * menu.costs) if area in straddling else menu)
    if math.prod(len(menu) for menus in halves for menu in menus) * _work_of_a_pair(model) > work:
        return None
    columns = _join(model, halves[0], np.inf, most_numbers)
    rows = _join(model, halves[1], np.inf, most_numbers)
    if not columns or not rows:
        return None
    pairs = _pair(model, columns[0], rows[0])
    if not straddling or straddling == [len(model.area_costs) - 1]:
        return pairs
    column_pmfs = halves[0][0].pmfs[columns[1]]
    row_pmfs = halves[1][0].pmfs[rows[1]]
    counts = np.add.outer(np.arange(row_pmfs.shape[2]), np.arange(column_pmfs.shape[2]))
    tables = model.years.weights[:, None, None] * model.area_costs[straddling[0]][:, counts]
    beside_rows = (row_pmfs.swapaxes(0, 1) @ tables).swapaxes(0, 1)
    return replace(pairs, shared=(column_pmfs.reshape(len(column_pmfs), -1), beside_rows.reshape(len(row_pmfs), -1)))


def pair_menus(model: Model, menus: Sequence[Menu], slack: float, work: float) -> Pairs | None:
    """At least every choice of a set from each area's menu whose deficits add up to no more than `slack`.

    It is None if that would take more than the `work` or outgrow the memory, or if no choice keeps to the limits.
    """
    sides: list[list[Menu]] = [[], []]
    for menu in sorted((menu.only(menu.deficits <= slack) for menu in menus), key=len, reverse=True):
        min(sides, key=lambda side: math.prod(map(len, side))).append(menu)
    columns = _join(model, sides[0], slack, _MOST_NUMBERS_IN_A_HALF)
    rows = columns and _join(model, sides[1], slack, _MOST_NUMBERS_IN_A_HALF)
    if not columns or not rows or len(columns[0]) * len(rows[0]) * _work_of_a_pair(model) > work:
        return None
    return _pair(model, columns[0], rows[0])


def _work_of_a_pair(model: Model) -> float:
    return work_of_a_pair(len(model.years) * (min(straight_from(model), len(model) // 2) + 1))


def _join(model: Model, menus: Sequence[Menu], slack: float, most_numbers: float) -> tuple[Menu, Indices] | None:
    """Every choice of one set from each menu within the `slack`, and which set of the first menu each holds.

    Counts from which the costs run straight share an entry. It is None if there are too many, or none.
    """
    last_count = straight_from(model)
    joined = Menu(NOBODY, np.zeros((1, 0), dtype=bool), np.ones((1, len(model.years), 1)), np.zeros(1), np.zeros(1))
    from_the_first = np.zeros(1, dtype=np.intp)
    for place, menu in enumerate(menus):
        if len(joined) * len(menu) > most_numbers:
            return None
        sizes = np.add.outer(joined.taken.sum(axis=1), menu.taken.sum(axis=1))
        deficits = np.add.outer(joined.deficits, menu.deficits)
        old, new = np.nonzero((sizes <= model.max_offers) & (deficits <= slack))
        width = min(joined.pmfs.shape[2] + menu.pmfs.shape[2] - 1, last_count + 1)
        if not 0 < len(old) * len(model.years) * width <= most_numbers:
            return None
        pmfs = np.zeros((len(old), len(model.years), width))
        before = joined.pmfs[old]
        added = menu.pmfs[new]
        for count in range(added.shape[2]):
            moved = before * added[..., count, None]
            within = max(min(width - count, before.shape[2]), 0)
            pmfs[..., count : count + within] += moved[..., :within]
            pmfs[..., -1] += moved[..., within:].sum(axis=2)
            model.work.spend(20_000 + 6 * moved.size)
        joined = Menu(
            people=np.append(joined.people, menu.people),
            taken=np.hstack([joined.taken[old], menu.taken[new]]),
            pmfs=pmfs,
            costs=joined.costs[old] + menu.costs[new],
            deficits=deficits[old, new],
        )
        from_the_first = from_the_first[old] if place else new
    return joined, from_the_first


def _pair(model: Model, columns: Menu, rows: Menu) -> Pairs:
    """The pairs of two joined menus, in which each person is a group of their own."""
    rewards = net_rewards(model)

    def as_half(menu: Menu) -> Half:
        return Half(menu.taken.astype(np.intp), menu.taken @ rewards[menu.people] - menu.costs, menu.pmfs)

    return Pairs(model, list(np.append(columns.people, rows.people)[:, None]), as_half(columns), as_half(rows))


def pair_all_slates(model: Model) -> Iterator[Pairs]:
    """Every allowed slate of a model with few people, with none pruned, in pieces that each fit in the memory."""
    half = (len(model) + 1) // 2
    if 2**half * len(model.years) * (half + 1) > _MOST_NUMBERS_IN_A_HALF:
        yield from pair_all_slates(model.fix(outside=[0]))
        if model.utility(np.arange(1)) > -np.inf:
            yield from pair_all_slates(model.fix(inside=[0]))
        return
    if model.has_areas:
        pairs = pair_everyone(model, prune=False)
    else:
        pairs = pair_counts(model, list(np.arange(len(model))[:, None]))
    assert pairs, "Only a limit on the work can refuse."
    yield pairs
