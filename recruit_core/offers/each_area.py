"""The usual practice with seats per area: each area plans as if it were the whole search."""

from dataclasses import replace
from typing import Any

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.methods import Progress
from recruit_core.offers.best.solver import allow_work, best
from recruit_core.offers.placing.greedy import place_the_pinned
from recruit_core.offers.placing.model import PlacingModel
from recruit_core.offers.placing.solver import score_placement
from recruit_core.offers.problem import Problem, among, area_numbers, committee_order
from recruit_core.offers.purse import purse_of
from recruit_core.offers.slate import Slate, evaluate

_MOST_FOR_FULL_SEARCH = 30
_EFFORT_FOR_ALL = 0.5
NO_AREAS = "It needs seats for at least one area."


def why_not(problem: Problem) -> str | None:
    """Without areas it would only repeat the best slate."""
    return None if problem.area_seats else NO_AREAS


def each_area(problem: Problem, *, progress: Progress | None = None) -> Slate:
    """Every area's best slate, together. A large area gets the quick search, and so do the last of very many."""
    if problem.eligible is not None:
        return _go_down_own_lists(problem)
    work = allow_work(_EFFORT_FOR_ALL, progress)
    chosen = []
    for members, own in alone(problem):
        is_small = len(own) - len(own.must) - len(own.never) <= _MOST_FOR_FULL_SEARCH
        slate = best(own, float(is_small and work.left > 0), part_of=work)
        chosen += members[list(slate.selected)].tolist()
    return evaluate(problem, _cut_to_budget(problem, chosen))


def _go_down_own_lists(problem: Problem) -> Slate:
    """Each area asks the next on its list for as long as that pays it, and all stop where a limit is reached.

    Someone whom several areas would ask goes to the one that they list first.
    """
    model = PlacingModel.of(problem)
    costs = [own.costs(model.area_costs.shape[1] - 1) for own in empty_areas(problem)]
    growing = place_the_pinned(replace(model, area_costs=np.array(costs)))
    has_stopped = np.zeros(len(costs), dtype=bool)
    for person in np.flatnonzero(~model.is_pinned).tolist():
        listed = model.lists[person]
        pays = growing.area_charges(np.full(len(listed), person), listed) < model.rewards[person]
        willing = listed[pays & ~has_stopped[listed]]
        if len(willing) and growing.weigh(np.array([person]))[1][0]:
            growing.ask(person, int(willing[0]))
        else:
            has_stopped[listed] = True
    return score_placement(model, growing.placement)


def _terms_alone(problem: Problem) -> list[dict[str, Any]]:
    """The target and the penalties that each area has by itself, and last those of the people without seats."""
    seats = list(problem.area_seats.values())
    seats.append(max(problem.target - sum(seats), 0))
    penalty = max(problem.penalty, problem.area_penalty)
    under = None if problem.under_penalty is None else max(problem.under_penalty, problem.area_penalty)
    return [{"target": own, "penalty": penalty, "under_penalty": under} for own in seats]


def empty_areas(problem: Problem) -> list[Problem]:
    """For each area, and last for those without seats, a problem with its own seats and penalties and nobody in it."""
    return [Problem([], [], loss=problem.loss, **terms) for terms in _terms_alone(problem)]


def _cut_to_budget(problem: Problem, chosen: list[int]) -> list[int]:
    """The pinned, and then the other `chosen` in the committee's order, as far as the money goes."""
    purse = purse_of(problem)
    if purse is None:
        return chosen
    order = committee_order(problem)
    listed = order[np.isin(order, chosen) & ~np.isin(order, problem.must)]
    return [*problem.must, *listed[: purse.count_fitting(listed, problem.must)].tolist()]


def alone(problem: Problem) -> list[tuple[Indices, Problem]]:
    """Each area's members, and the problem that it has by itself.

    One too many costs it the penalty, or the area's if that is higher. Those without seats share any that the areas
    leave. A limit on offers is shared out.
    """
    numbers = area_numbers(problem)
    terms = _terms_alone(problem)
    groups = [np.flatnonzero(numbers == number) for number in range(len(terms))]
    caps = _shares_of_the_cap(problem, numbers, [own["target"] for own in terms])
    return [
        (members, among(problem, members, **own, max_offers=cap))
        for members, own, cap in zip(groups, terms, caps, strict=True)
        if len(members)
    ]


def _shares_of_the_cap(problem: Problem, numbers: Indices, seats: list[int]) -> list[int | None]:
    """The pinned keep their places, and each further one goes where there are the fewest for a seat (Sainte-Laguë)."""
    if problem.max_offers is None:
        return [None] * len(seats)
    shares, able = (np.bincount(numbers[list(who)], minlength=len(seats)) for who in (problem.must, problem.never))
    able = np.bincount(numbers, minlength=len(seats)) - able
    for _ in range(min(problem.max_offers, int(able.sum())) - len(problem.must)):
        shares[np.argmax(np.where(shares < able, np.array(seats) / (shares + 0.5), -1))] += 1
    return list(shares.tolist())
