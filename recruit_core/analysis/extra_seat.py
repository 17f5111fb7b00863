"""Where one more seat would do the most good."""

import math
from collections.abc import Hashable, Iterable
from dataclasses import replace

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Indices
from recruit_core.methods import Progress, stage
from recruit_core.offers import Problem
from recruit_core.offers.best.bounds.enumeration import FEW_PEOPLE
from recruit_core.offers.best.heuristics.local_search import descend, rank_by_merit
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.solver import affordable_years, allow_work, best, run_stages
from recruit_core.offers.placing.extra_seat import gain_by_placing
from recruit_core.offers.problem import as_placed, has_area_costs, has_choice, with_extra_seats
from recruit_core.offers.risk.limit import ROUNDING, check_limit, with_penalty
from recruit_core.offers.searching import TIE, open_candidates
from recruit_core.offers.work import Work

# The work for all the areas together, as an effort. Few need a tenth of it.
_EFFORT_FOR_ALL = 3
# On a long roster, so many members and twice as many others may move: of the area, and of the roster as a whole.
_MEMBERS_TO_MOVE = 8
# With very many areas, each gets fewer, so that they come to about this many members.
_MEMBERS_IN_ALL = 500


def extra_seat(
    problem: Problem,
    *,
    max_risk: float | None = None,
    progress: Progress | None = None,
    known: Iterable[int] | None = None,
) -> dict[Hashable, float]:
    """For each area with seats, what the best slate gains if that area and the total each get one more.

    With `max_risk`, slates keep to that chance of going over. The gains are exact up to 30 undecided candidates, at the
    usual swings. Beyond that they come from moving a few people near the margin of one good slate, which is the `known`
    one if that is better than a quick search finds. Under a two-sided loss a seat that is hard to fill can lose.
    With `eligible`, offers may move between areas too, and the gains are exact up to about 10 candidates.

    >>> from recruit_core import Problem, analysis
    >>> problem = Problem([10, 9, 6, 5], [1] * 4, 2, 20, areas=["A", "A", "B", "B"], area_seats={"A": 1, "B": 1})
    >>> analysis.extra_seat(problem)
    {'A': 9.0, 'B': 5.0}
    """
    limit = math.inf
    if max_risk is not None:
        check_limit(problem, max_risk)
        problem = with_penalty(problem, 0.0)
        limit = max_risk * ROUNDING
    starts = [] if known is None else [checks.indices(known, "known", len(problem))]
    if has_choice(problem) and has_area_costs(problem):
        slate = best(problem, 0.0, starts[0] if starts else None, risk_limit=limit)
        return gain_by_placing(problem, slate, limit, keeps_order=False, progress=progress)
    problem = as_placed(problem)
    is_exact = len(open_candidates(problem)) <= FEW_PEOPLE
    work = allow_work(_EFFORT_FOR_ALL, progress)
    years = affordable_years(problem)
    model = Model.of(problem, limit, work=allow_work(float(is_exact), part_of=work), years=years)
    now = run_stages(model, float(is_exact), starts).incumbent
    if is_exact:
        gains = np.zeros(len(problem.area_seats))
        for done, area in enumerate(problem.area_seats):
            # Each area gets its share of what is left, so that the last is treated like the first.
            share = Work(work.left / (len(gains) - done), part_of=work)
            roomier = Model.of(with_extra_seats(problem, [area]), limit, work=share)
            gains[done] = run_stages(roomier, 1.0, [now.selected]).incumbent.utility - now.utility
    else:
        roomier = Model.of(with_extra_seats(problem, problem.area_seats), limit, work=work, years=years)
        gains = _gain_at_the_margin(replace(model, work=work), roomier, model.positions(now.selected))
    stage(progress)(1.0)
    gains[np.abs(gains) <= TIE * now.scale] = 0.0
    return dict(zip(problem.area_seats, gains.tolist(), strict=True))


def _gain_at_the_margin(model: Model, roomier: Model, picked: Indices) -> np.ndarray:
    """What each area's extra seat gains, by local search from the `picked` slate.

    Args:
        model: The problem as it is.
        roomier: The same with one more seat in the total and in every area.
    """
    members, others = rank_by_merit(model, picked)
    weakest_first = members[::-1]

    def margin_of(people: Indices, size: int) -> Indices:
        weakest = weakest_first[np.isin(weakest_first, people)][:size]
        return np.append(weakest, others[np.isin(others, people)][: 2 * size])

    shared = margin_of(np.arange(len(model)), _MEMBERS_TO_MOVE)
    size = int(np.clip(_MEMBERS_IN_ALL // len(model.area_costs), 1, _MEMBERS_TO_MOVE))
    margins = [np.union1d(shared, margin_of(people, size)) for people in model.members_by_area()]
    # Whoever is in no margin is folded into the tables once, for all the areas.
    moving = np.unique(np.concatenate(margins))
    near = _free_only(model, moving, picked)
    near_roomier = _free_only(roomier, moving, picked)
    start = near.positions(model.free[picked])
    gains = []
    for area, margin in enumerate(margins[:-1] if model.has_areas else margins):
        free = near.positions(model.free[margin])
        # An area in which nobody moves costs the same before and after, so it is left out of both.
        areas = np.union1d(near.areas[free], area)
        before = near.only_areas(areas)
        # After the extra seat, the tables of the total and of this one area are those of the roomier model.
        area_costs = before.area_costs.copy()
        area_costs[np.searchsorted(areas, area)] = near_roomier.area_costs[area]
        after = replace(
            before,
            costs=before.costs + near_roomier.costs - near.costs,
            risks=near_roomier.risks,
            area_costs=area_costs,
        )
        gains.append(_best_nearby(after, free, start) - _best_nearby(before, free, start))
    return np.resize(gains, len(model.problem.area_seats))


def _free_only(model: Model, free: Indices, picked: Indices) -> Model:
    """The model in which everyone but these `free` positions stays in or out, as the `picked` slate has them."""
    return model.fix(np.setdiff1d(picked, free), np.setdiff1d(model.others(picked), free))


def _best_nearby(model: Model, free: Indices, picked: Indices) -> float:
    """The utility that local search reaches from the `picked` slate, if only the `free` positions may move."""
    near = _free_only(model, free, picked)
    return near.score(descend(near, near.positions(model.free[picked])))[0]
