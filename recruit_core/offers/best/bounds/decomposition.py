"""With areas: bound the total and each area apart, and enumerate the slates that come close to that bound.

`tools/split.py` has the bound at one split of the rewards. This stage looks for a good split.
"""

import numpy as np

from recruit_core.offers import memory
from recruit_core.offers.best.bounds import enumeration
from recruit_core.offers.best.heuristics.local_search import improve
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import Tuned
from recruit_core.offers.best.tools.menus import Menu, list_sets, pair_menus
from recruit_core.offers.best.tools.split import Parts, Split

LARGEST_MENU: Tuned[int] = 36
"""The most people for whom an area's sets are listed. A larger area is solved at each split."""

NUMBERS_IN_A_MENU: Tuned[float] = 4e5
"""The most numbers in one menu's distributions, at an effort of 1."""

QUICK_WORK: Tuned[float] = 1.6e7
"""If every choice from the menus can be scored for this much work, no split is needed."""

STEPS: Tuned[int] = 18
"""The steps of the bundle method at an effort of 1. They stop growing at an effort of 5."""

CLOSE_ENOUGH: Tuned[float] = 0.003
"""The steps end once they promise a gap of this share of the incumbent's scale."""

PART_EFFORT: Tuned[float] = 0.04
"""The share of the effort with which each part is bounded at the best split."""

WIDE_GAP: Tuned[float] = 0.008
"""A gap above this share of the incumbent's value earns further tries. It is three times that but for plain L1+."""

POOLED_SHARES: Tuned[tuple[float, ...]] = (0.2, 1.0, 0.5, 0.0)
"""In those tries, how much of the way the split moves toward giving the total everything."""

GAP_SHARES: Tuned[tuple[float, ...]] = (1.0, 0.7, 0.45, 0.25)
"""The shares of the gap that the last enumeration tries to close, until one is affordable."""


def bound_by_parts(search: Search) -> Findings:
    """Enumerate the areas' menus if that is quick. Otherwise split the rewards, and enumerate what that leaves."""
    menus = _list_menus(search)
    listed = [menu for menu in menus if menu]
    is_all_listed = len(listed) == len(menus)
    pairs = pair_menus(search.core, listed, np.inf, QUICK_WORK) if is_all_listed else None
    yield enumeration.take_the_best(search, pairs)
    split = Split(search.core, menus, search.picked, search.solve_part)
    parts = _find_a_good_split(search, split)
    yield Finding(parts.bound)
    if is_all_listed:
        yield close_in_by_deficits(search, split.with_deficits(listed, parts), parts.bound)


def close_in_by_deficits(search: Search, menus: list[Menu], bound: float) -> Finding:
    """Try every slate whose deficits on these `menus` are small. Any other lies that far below the parts' `bound`."""
    gap = bound - search.incumbent.utility
    work = min(enumeration.WORK * search.effort, search.core.work.left)
    for share in GAP_SHARES:
        pairs = pair_menus(search.core, menus, share * gap, work)
        if pairs:
            return Finding(max(enumeration.take_the_best(search, pairs).bound, bound - share * gap))
    return Finding()


def _list_menus(search: Search) -> list[Menu | None]:
    """Each area's menu, or None where it is too long for the effort or for what is left of the memory."""
    menus: list[Menu | None] = []
    # A menu is held up to five times while it grows, and all stay in memory while the parts are searched.
    room = 0.2 * memory.BUDGET
    for people in search.core.members_by_area():
        most_numbers = min(NUMBERS_IN_A_MENU * max(search.effort, 1), room / 8)
        menu = list_sets(search.core, people, True, most_numbers) if len(people) <= LARGEST_MENU else None
        if menu:
            room -= menu.pmfs.nbytes + menu.taken.nbytes
        menus.append(menu)
    return menus


def _find_a_good_split(search: Search, split: Split) -> Parts:
    """Move the split with quick searches until the gap promises to be small, and then bound the parts there."""
    core = search.core
    incumbent = search.incumbent
    is_plain = core.problem.loss == "L1+" and not core.limits_risk
    wide_gap = (1 if is_plain else 3) * WIDE_GAP * incumbent.value / max(search.effort, 1)
    before = core.work.spent
    best = _follow(search, split, split.solve_parts(split.centre, 0.0))
    # Bounding the parts takes about three times as long as this quick look at them, and must not be crowded out.
    reserve = 4 * (core.work.spent - before)
    _descend(search, split, CLOSE_ENOUGH * incumbent.scale / max(search.effort, 1), reserve)
    if core.work.left:
        best = _follow(search, split, split.solve_parts(split.centre, PART_EFFORT * search.effort), best)
    if split.estimate(split.centre) - incumbent.utility > wide_gap / 2 and best.bound - incumbent.utility > wide_gap:
        _descend(search, split, wide_gap / 4, reserve)
    # A total that is indifferent between many slates is hard to bound, and one with more of the rewards is less so.
    for share in POOLED_SHARES:
        gap = best.bound - incumbent.utility
        shares = split.centre + share * (core.rewards - split.centre)
        if core.work.left and gap > wide_gap and split.estimate(shares) - incumbent.utility < 0.7 * gap:
            best = _follow(search, split, split.solve_parts(shares, search.effort), best)
    return best


def _descend(search: Search, split: Split, enough: float, reserve: float) -> None:
    """Take steps until the estimated gap is `enough`, a step promises little, or only the `reserve` of work is left."""
    for step in range(1, int(STEPS * min(search.effort, 5)) + 1):
        if split.estimate(split.centre) - search.incumbent.utility <= enough or search.core.work.left <= reserve:
            return
        parts, hoped = split.step()
        if step % 3 == 0:
            _follow(search, split, parts)
        if hoped < enough / 20:
            return


def _follow(search: Search, split: Split, parts: Parts, rival: Parts | None = None) -> Parts:
    """Start a local search from the areas' choices. Returns whichever of the `parts` and the `rival` bounds better."""
    before = search.incumbent.utility
    improve(search, parts.picked)
    if search.incumbent.utility > before:
        split.learn(search.picked, search.picked)
    return rival if rival and rival.bound <= parts.bound else parts
