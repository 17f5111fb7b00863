"""Enumeration of a few candidates, for the highest worth within each of many limits on risk."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from recruit_core.offers.best.model import Model
from recruit_core.offers.best.tools.menus import pair_all_slates
from recruit_core.offers.problem import Problem
from recruit_core.offers.risk.limit import ROUNDING, with_penalty
from recruit_core.offers.risk.parametric import FrontierPoint, PenaltySweep
from recruit_core.offers.searching import open_candidates

MOST_TO_ENUMERATE = 26
_CELLS = 4096


def can_enumerate(problem: Problem) -> bool:
    """Whether so few are open that every allowed slate can be tried."""
    return len(open_candidates(problem)) <= MOST_TO_ENUMERATE


def core_candidates(sweep: PenaltySweep, centre: FrontierPoint, most: int) -> list[int]:
    """The core: those on whom the slates nearest in risk disagree with `centre`, then the best who are out."""
    everyone, inside = open_candidates(sweep.problem), set(centre.slate.selected)
    nearest = sorted(sweep.searched, key=lambda point: abs(point.slate.chance_over - centre.slate.chance_over))
    groups = [*(inside.symmetric_difference(point.slate.selected) for point in nearest), set(everyone) - inside]
    found: dict[int, None] = {}
    for group in groups:
        found |= dict.fromkeys(index for index in everyone if index in group)
        if len(found) >= most:
            break
    return list(found)[:most]


def best_combinations(
    problem: Problem, limits: ArrayLike, base: Iterable[int], tried: Sequence[int]
) -> list[tuple[int, ...] | None]:
    """For each of the ascending `limits`, the best allowed slate that differs from `base` only in `tried`.

    An entry is None if no such slate is within that limit. Of equal slates, the first one met is kept.
    """
    # Half of the allowance, so that `evaluate`, which rounds differently, also finds the slate within it.
    ceilings = np.asarray(limits, dtype=float) * (1 + ROUNDING) / 2
    inside = {*base, *problem.must} - set(tried)
    outside = set(range(len(problem))) - inside - set(tried)
    model = Model.of(with_penalty(problem, 0.0).replace(must=inside, never=outside), ceilings[-1])
    best = np.append(np.full(len(ceilings), -np.inf), np.inf)
    found: list[tuple[int, ...] | None] = [None] * len(ceilings)
    # The first limit that a chance in each cell could meet: a table is far quicker than a search for each.
    first_limit = np.searchsorted(ceilings, np.arange(_CELLS + 1) / _CELLS)
    for pairs in pair_all_slates(model):
        for first, worth, risk in pairs.blocks():
            rows, columns = np.nonzero(worth > best[first_limit].take((risk * _CELLS).astype(np.intp)))
            hopes = worth[rows, columns]
            places = np.searchsorted(ceilings, risk[rows, columns])
            for place in np.unique(places[hopes > best[places]]).tolist():
                top = int(np.argmax(np.where(places == place, hopes, -np.inf)))
                slate = tuple(sorted(pairs.model.selected(pairs.picked(first + rows[top], columns[top]))))
                for beaten in place + np.flatnonzero(best[place:] < hopes[top]):
                    best[beaten] = hopes[top]
                    found[beaten] = slate
    return found
