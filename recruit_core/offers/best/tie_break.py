"""After the search: move to an equally good slate that is less likely to go over (docs/proof.md, "Ties")."""

import math
from bisect import bisect_left

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.areas.margins import Steps
from recruit_core.offers.best.mixture.incumbent import widened
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.menus import every_pair
from recruit_core.offers.mixture import expected, steps
from recruit_core.offers.pairs import Pairs, by_chance
from recruit_core.offers.problem import Problem, has_area_costs
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.ties import positions, safest_of_equals, shortlist_margin, tolerance_of

# `best` promises these, so they are not for tuning.
_MOST_SLATES, _MOST_PEOPLE = 2**16, 100
_NUMBERS_AT_A_TIME, _QUICKER_TO_SCORE_ALL = 1 << 19, 1 << 17


def safest(problem: Problem, slate: Slate, limit: float, proven: bool) -> Slate:
    """Among all the slate's equals if it is proven best and the choices are few; otherwise by drops and swaps."""
    split = (ByArea.of if problem.must or problem.never else ByArea.unpinned)(problem, widened(problem, limit))
    picked = positions(split, slate.selected)
    if not len(picked):
        return slate
    if proven and (pairs := _few_enough(problem, split)):
        return safest_of_equals(problem, slate, split, pairs, limit)
    margin, floor, start = shortlist_margin(problem, split, slate), None, picked
    while len(moves := _level_moves(problem, split, picked, margin)):
        floor = split.score(picked)[0] - tolerance_of(problem, slate) if floor is None else floor
        if (moved := _made(split, picked, moves, floor)) is None:
            break
        picked = moved
    return slate if picked is start else evaluate(problem, split.plain.selected(picked))


def _few_enough(problem: Problem, split: ByArea) -> Pairs | None:
    if len(split) > _MOST_PEOPLE:
        return None
    if has_area_costs(problem):
        return every_pair(split, prune=True) if 2 ** len(split) <= _MOST_SLATES else None
    groups = by_chance(split.total)
    return Pairs.of(split.total, groups) if math.prod(len(group) + 1 for group in groups) <= _MOST_SLATES else None


def _level_moves(problem: Problem, split: ByArea, picked: Indices, margin: float) -> Indices:
    """Rows of who leaves and who enters, or −1 for nobody: drops, and swaps for a lower chance, that lose nothing.

    Drops come first, then the moves that take off the most chance, and then those of the later rows.
    """
    near, inside, doubtful = split, np.isin(np.arange(len(split)), picked), np.ones(len(split), dtype=bool)
    if len(split.total.years) * len(picked) ** 2 > _QUICKER_TO_SCORE_ALL:
        doubtful = _doubtful(problem, split, picked, margin)
        near = split.fix(np.flatnonzero(inside & ~doubtful), np.flatnonzero(~inside & ~doubtful))
    if not (inside & doubtful).any():
        return np.zeros((0, 2), dtype=np.intp)
    mix, members, others = near.total, np.flatnonzero(inside[doubtful]), np.flatnonzero(~inside[doubtful])
    weighted, people = mix.years.weights[:, None] * mix.chances, np.append(np.flatnonzero(doubtful), -1)
    gains = np.add.outer(-mix.rewards[members], np.append(mix.rewards[others], 0))
    for groups, costs in _tables(problem, near):
        gains -= _steps(mix.chances[:, members], groups[members], costs).changes(weighted, groups, members, others)[:-1]
    rows, columns = np.nonzero(gains >= -margin)
    leaves, enters = people[members[rows]], people[np.append(others, -1)[columns]]
    p = np.append(split.plain.probabilities, 0.0)
    order = np.lexsort((-leaves, p[enters] - p[leaves], enters >= 0))
    return np.column_stack([leaves, enters])[order[((p[enters] < p[leaves]) | (enters < 0))[order]]]


def _doubtful(problem: Problem, split: ByArea, picked: Indices, margin: float) -> Flags:
    """Who could be part of such a move. It gains no more than if each acceptance cost what a newcomer's does."""
    mix, gains = split.total, split.total.rewards
    for groups, costs in _tables(problem, split):
        pmfs = (mix.pmfs(picked[groups[picked] == group]) for group in range(len(costs)))
        dearest = np.array([expected(pmf, steps(table)) for pmf, table in zip(pmfs, costs, strict=True)])
        gains = gains - np.einsum("iy,yi->i", (mix.years.weights * dearest)[groups], mix.chances)
    inside = np.isin(np.arange(len(split)), picked)
    # By rising chance, with members before their equals, so that whoever may replace a member comes earlier.
    order = np.lexsort((~inside, mix.plain.probabilities))
    best_other = np.maximum.accumulate(np.where(inside, 0.0, np.maximum(gains, 0))[order])
    worst_member = np.minimum.accumulate(np.where(inside, gains, np.inf)[order][::-1])[::-1]
    lead = np.where(inside[order], best_other - gains[order], gains[order] - worst_member)
    return (lead >= -margin)[np.argsort(order)]


def _tables(problem: Problem, split: ByArea) -> list[tuple[Indices, Floats]]:
    """Everyone's group and the groups' costs: for the total, and for the areas."""
    total = np.zeros(len(split), dtype=np.intp), split.total.costs[None]
    return [total, (split.groups, split.costs)] if has_area_costs(problem) else [total]


def _steps(chances: Floats, groups: Indices, costs: Floats) -> Steps:
    """A few years at a time, since each takes the square of the slate's size in memory."""
    step = max(1, _NUMBERS_AT_A_TIME // (1 + len(groups)) ** 2)
    parts = [Steps.of(chances[y : y + step], groups, costs[:, y : y + step]) for y in range(0, len(chances), step)]
    return Steps(*(np.hstack(arrays) for arrays in zip(*(vars(part).values() for part in parts), strict=True)))


def _made(split: ByArea, picked: Indices, moves: Indices, floor: float) -> Indices | None:
    """The slate after the first move that keeps to the floor, and as many of the next as do; None if none does."""

    def after(made: Indices) -> Indices:
        return np.union1d(np.setdiff1d(picked, made[:, 0]), made[made[:, 1] >= 0, 1])

    def loses(made: Indices) -> bool:
        return split.score(after(made))[0] < floor

    # Moves between the same two kinds of people fare alike, so one of each is tried.
    traits = np.column_stack([split.plain.values, split.plain.probabilities, split.groups])
    kinds = np.append(np.unique(traits, axis=0, return_inverse=True)[1], -1)
    firsts = np.sort(np.unique(kinds[moves], axis=0, return_index=True)[1])
    if (first := next((row for row in firsts if not loses(moves[row : row + 1])), None)) is None:
        return None
    apart, used = [], set[int]()
    for leaves, enters in moves[first:].tolist():
        if leaves not in used and enters not in used:
            apart.append((leaves, enters))
            used |= {leaves, enters} - {-1}
    made = np.array(apart)
    return after(made[: bisect_left(range(len(made)), True, lo=1, key=lambda last: loses(made[: last + 1]))])
