"""Which of several slates of equal utility is taken (docs/solver.md, "Ties").

It is the one least likely to go over; then the one with the fewest offers; then the one that does without the last row
in which they differ. The search prunes ties, so this is a step after it.

Dropping an offer never raises the risk. So each member of the preferred slate adds something, and swapping in a missing
dominator would then gain, unless the two are alike. So that slate holds its members' dominators, and is on the menus.
Likewise it takes from the front of each group of equal chance, which is all that holds under a limit on risk.

Where those slates are too many to score, only drops and swaps for a lower chance are tried. Since T(S∖i) ≤ T(S), such a
move gains no more than if each acceptance cost T(S). In a large slate that rules out nearly everyone at once, and only
the rest are scored. All the moves together may lose one tolerance.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.margins import score_moves
from recruit_core.offers.best.model import Model, expected, steps
from recruit_core.offers.best.presolve import groups_of_equal_chance
from recruit_core.offers.best.tolerances import TOLERANCE
from recruit_core.offers.best.tools.menus import pair_everyone
from recruit_core.offers.best.tools.pairs import Pairs, pair_counts
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate
from recruit_core.poisson_binomial import row_pmfs

# The docs promise an exact choice within these two, so they are not for tuning.
_MOST_SLATES = 2**16
_MOST_PEOPLE = 100
# The error of a quick calculation, as a share of the largest entry of its tables.
_ROUNDING = 1e-14
_ROWS_AT_A_TIME = 4096
# With fewer years times members squared than this, it is quicker to score every move than to rule any out.
_QUICKER_TO_SCORE_ALL = 1 << 17
# Of people who are alike, so many members and so many others take part in one round of moves.
_ALIKE_AT_A_TIME = 32
_WORK_FOR_MOVES = 2e9


def tolerance_of(problem: Problem, slate: Slate) -> float:
    """The margin within which another utility equals this slate's, in score points."""
    chosen = list(slate.selected)
    return TOLERANCE * (float(np.abs(problem.values[chosen]) @ problem.probabilities[chosen]) + slate.expected_penalty)


def take_earliest_of_alike(model: Model, selected: Iterable[int]) -> list[int]:
    """The same slate, with the earliest rows taken wherever free candidates are alike."""
    kinds = _number_kinds(model)
    taken = np.bincount(kinds[model.positions(selected)], minlength=len(model))
    return model.selected(np.flatnonzero(_places_within(kinds) < taken[kinds]))


def take_safest(model: Model, slate: Slate, is_proven: bool) -> Slate:
    """The preferred one among the slate's equals if it is proven best and they are few; otherwise one near it."""
    if not len(model.positions(slate.selected)):
        return slate
    pairs = _list_if_few(model) if is_proven else None
    safer = take_safest_of_listed(model, slate, pairs) if pairs else _move_while_level(model, slate)
    if safer.selected == slate.selected:
        return slate
    return model.evaluate(take_earliest_of_alike(model, safer.selected))


def take_safest_of_listed(model: Model, slate: Slate, pairs: Pairs) -> Slate:
    """The preferred one among a best slate and its equals in these `pairs` of the model's positions."""
    members = pairs.near_the_top(_shortlist_margin(model, slate))
    in_slate = np.isin(model.free, slate.selected)
    if not (members != in_slate).any():
        return slate
    floor = model.score(np.flatnonzero(in_slate))[0] - tolerance_of(model.problem, slate)
    members = np.vstack([members, in_slate])
    risks = _chances_of_going_over(model, members)
    by_risk = np.argsort(risks, kind="stable")
    levels = np.empty(len(risks), dtype=np.intp)
    levels[by_risk] = np.append(0, np.cumsum(np.diff(risks[by_risk]) > TOLERANCE * risks[by_risk][1:]))
    preferred_first = (np.flatnonzero(members[row]) for row in np.lexsort((*members.T, members.sum(axis=1), levels)))
    # The shortlist is rounded more than the tolerance allows, so each is scored again. The slate itself always passes.
    picked = next(picked for picked in preferred_first if model.score(picked)[0] >= floor)
    safest = model.evaluate(model.selected(picked))
    # Of two equal risks, rounding may put one on each side of a limit.
    return safest if safest.chance_over <= model.stated_risk_limit else slate


def _number_kinds(model: Model) -> Indices:
    """A number for each position. Two share one if they are alike in score, chance, area and cost."""
    traits = np.array([model.values, model.probabilities, model.areas, model.offer_costs])
    order = np.lexsort(traits)
    kinds = np.zeros(len(model), dtype=np.intp)
    kinds[order[1:]] = np.cumsum(np.diff(traits[:, order]).any(axis=0))
    return kinds


def _places_within(kinds: Indices) -> Indices:
    """How many earlier entries are of the same kind as each."""
    order = np.argsort(kinds, kind="stable")
    places = np.empty(len(kinds), dtype=np.intp)
    places[order] = np.arange(len(kinds)) - np.searchsorted(kinds[order], kinds[order])
    return places


def _shortlist_margin(model: Model, slate: Slate) -> float:
    """The tolerance, widened by the rounding of a quick calculation whose terms may cancel."""
    sizes = float(np.abs(model.costs).max() + np.abs(model.area_costs).max())
    return tolerance_of(model.problem, slate) + _ROUNDING * sizes


def _list_if_few(model: Model) -> Pairs | None:
    """Every slate that could be the preferred one, if they are few. The lists know nothing of a budget."""
    if len(model) > _MOST_PEOPLE or model.budget:
        return None
    if model.has_areas:
        return pair_everyone(model, prune=True) if 2 ** len(model) <= _MOST_SLATES else None
    groups = groups_of_equal_chance(model)
    return pair_counts(model, groups) if math.prod(len(group) + 1 for group in groups) <= _MOST_SLATES else None


def _chances_of_going_over(model: Model, members: Flags) -> Floats:
    """The risk of each slate of `members` [slate, position], whether or not the model limits it."""
    years = model.years
    fixed_pmfs = years.pmfs(years.chances(model.problem.probabilities[model.fixed]))
    at_least = np.column_stack([fixed_pmfs[:, ::-1].cumsum(axis=1)[:, ::-1], np.zeros(len(years))])
    over = at_least[:, np.clip(model.problem.target + 1 - np.arange(len(model) + 1), 0, fixed_pmfs.shape[1])]
    risks = []
    for block in np.array_split(members, 1 + len(members) * len(years) // _ROWS_AT_A_TIME):
        pmfs = row_pmfs((block[:, None] * model.chances).reshape(-1, len(model)))
        risks.append(expected(pmfs.reshape(len(block), len(years), pmfs.shape[1]), over) @ years.weights)
        model.work.spend(pmfs.size * len(model))
    return np.concatenate(risks)


def _move_while_level(model: Model, slate: Slate) -> Slate:
    """Drop offers, and swap them for ones of a lower chance, for as long as that loses nothing."""
    start = picked = model.positions(slate.selected)
    margin = _shortlist_margin(model, slate)
    floor = None
    enough = model.work.spent + _WORK_FOR_MOVES
    while model.work.spent < enough:
        moves = _find_level_moves(model, picked, margin)
        if not len(moves):
            break
        if floor is None:
            floor = model.score(start)[0] - tolerance_of(model.problem, slate)
        moved = _make_moves(model, picked, moves, floor)
        if moved is None:
            break
        picked = moved
    return slate if picked is start else model.evaluate(model.selected(picked))


def _find_level_moves(model: Model, picked: Indices, margin: float) -> Indices:
    """Rows of who leaves and who enters, or −1 for nobody: drops, and swaps for a lower chance, that lose nothing.

    Drops come first, then the moves that take off the most chance, and then those of the later rows.
    """
    inside = np.isin(np.arange(len(model)), picked)
    doubtful = np.ones(len(model), dtype=bool)
    if len(model.years) * len(picked) ** 2 > _QUICKER_TO_SCORE_ALL:
        doubtful = _could_move(model, inside, margin)
        doubtful &= _places_within(2 * _number_kinds(model) + inside) < _ALIKE_AT_A_TIME
    if not (inside & doubtful).any():
        return np.zeros((0, 2), dtype=np.intp)
    near = model.fix(np.flatnonzero(inside & ~doubtful), np.flatnonzero(~inside & ~doubtful))
    gains = score_moves(near, np.flatnonzero(inside[doubtful]), np.flatnonzero(~inside[doubtful])).gains
    rows, columns = np.nonzero(gains[:-1] >= -margin)
    leaves = np.flatnonzero(inside & doubtful)[rows]
    enters = np.append(np.flatnonzero(~inside & doubtful), -1)[columns]
    p = np.append(model.probabilities, 0.0)
    is_safer = (p[enters] < p[leaves]) | (enters < 0)
    order = np.lexsort((-leaves, p[enters] - p[leaves], enters >= 0))
    return np.column_stack([leaves, enters])[order[is_safer[order]]]


def _could_move(model: Model, inside: Flags, margin: float) -> Flags:
    """Who could be part of a level move. It gains no more than if each acceptance cost what a newcomer's does."""
    picked = np.flatnonzero(inside)
    gains = model.rewards - expected(model.pmfs(picked), steps(model.costs)) @ model.weighted_chances
    if model.has_areas:
        area_steps = expected(model.area_pmfs(picked), steps(model.area_costs))
        gains -= np.einsum("iy,yi->i", area_steps[model.areas], model.weighted_chances)
    # By rising chance, with members before their equals, so that whoever may replace a member comes earlier.
    order = np.lexsort((~inside, model.probabilities))
    best_other = np.maximum.accumulate(np.where(inside, 0.0, np.maximum(gains, 0))[order])
    worst_member = np.minimum.accumulate(np.where(inside, gains, np.inf)[order][::-1])[::-1]
    leads = np.where(inside[order], best_other - gains[order], gains[order] - worst_member)
    return (leads >= -margin)[np.argsort(order)]


def _make_moves(model: Model, picked: Indices, moves: Indices, floor: float) -> Indices | None:
    """The slate after the first of the `moves` that keeps the utility at the `floor`, and as many of the next as do.

    It is None if no move does.
    """

    def after(made: Indices) -> Indices:
        return np.union1d(np.setdiff1d(picked, made[:, 0]), made[made[:, 1] >= 0, 1])

    def loses(made: Indices) -> bool:
        return not model.affords(after(made)) or model.score(after(made))[0] < floor

    # Moves between the same two kinds of people fare alike, so one of each is tried.
    kinds = np.append(_number_kinds(model), -1)
    one_of_each = np.sort(np.unique(kinds[moves], axis=0, return_index=True)[1])
    first = next((row for row in one_of_each if not loses(moves[row : row + 1])), None)
    if first is None:
        return None
    disjoint = []
    moved: set[int] = set()
    for leaves, enters in moves[first:].tolist():
        if leaves not in moved and enters not in moved:
            disjoint.append((leaves, enters))
            moved |= {leaves, enters} - {-1}
    made = np.array(disjoint)
    return after(made[: bisect_left(range(len(made)), True, lo=1, key=lambda last: loses(made[: last + 1]))])
