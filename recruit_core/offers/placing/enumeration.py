"""The best placement of a few people, found by weighing every one.

The utility is a figure for the slate, less one for each area's part of it. So the cheapest way to place each of the
2ⁿ slates can be built up one area at a time. The placements in order are few enough to be listed outright.
"""

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.tolerances import TOLERANCE
from recruit_core.offers.placing.model import OUT, PlacingModel
from recruit_core.offers.placing.subsets import expect_over_subsets, sum_over_subsets

MOST_PEOPLE = 16
"""The most people for whom there is something to decide."""

# The most numbers in one array, and the work of each.
_MOST_NUMBERS = 2_000_000
_WORK_FOR_A_NUMBER = 30


def enumerate_placements(model: PlacingModel, most_work: float) -> Indices | None:
    """The best allowed placement, in order if the model asks for that. None if it would take more than this work.

    Of equal ones it takes the least likely to go over; then the one with the fewest offers; then the one that does
    without the last person in whom they differ; and then the one that follows people's own choices of area furthest.
    """
    if not can_enumerate(model, most_work):
        return None
    few = _find_undecided(model)
    if not model.keeps_order:
        return _SlateTables(model, few).pick_from_all()
    choices = _list_in_order(model, few, most_work / _WORK_FOR_A_NUMBER)
    return None if choices is None else _SlateTables(model, few).pick_from_list(choices)


def can_enumerate(model: PlacingModel, most_work: float) -> bool:
    """Whether the tables fit in the memory and in this work. The placements in order may still prove too many."""
    few = _find_undecided(model)
    if len(few) > MOST_PEOPLE or model.is_rough or 2 ** len(few) * len(model.years) > _MOST_NUMBERS:
        return False
    listing = np.bincount(model.pair_areas[np.isin(model.pair_people, few)])
    sizes = 2 ** len(few) * (1.0 if model.keeps_order else 1.5) ** listing[listing > 0]
    return bool(sizes.sum() * _WORK_FOR_A_NUMBER <= most_work and sizes.max(initial=0) <= _MOST_NUMBERS)


def _find_undecided(model: PlacingModel) -> Indices:
    """The positions of those for whom there is something to decide."""
    is_open = ~model.is_pinned
    if not model.keeps_order:
        is_open &= _could_pay(model)
    return np.flatnonzero(is_open | (model.is_pinned & model.has_choice))


def _could_pay(model: PlacingModel) -> Flags:
    """[position] Whether their score is above the least that an acceptance can cost. Nobody else adds anything."""
    cheapest = np.array([np.diff(model.area_costs[listed, :2]).min() for listed in model.lists])
    return model.problem.values[model.people] > cheapest + model.costs[1] - model.costs[0]


def _list_in_order(model: PlacingModel, few: Indices, most_numbers: float) -> Indices | None:
    """[placement, one of the few] Every way to place them in order, or None if those are too many.

    Going down the order, each person is placed in an area that is still open, or waits and closes all that they list.
    """
    areas = np.unique(model.pair_areas[np.isin(model.pair_people, few)])
    choices = np.zeros((1, 0), dtype=np.int16)
    is_closed = np.zeros((1, len(areas)), dtype=bool)
    for person in few.tolist():
        listed = model.lists[person]
        columns = np.searchsorted(areas, listed)
        allowed = ~is_closed[:, columns] | model.is_pinned[person]
        rows, ways = np.nonzero(np.column_stack([allowed, np.full(len(allowed), not model.is_pinned[person])]))
        if len(rows) * (len(few) + len(areas)) > 4 * min(most_numbers, _MOST_NUMBERS):
            return None
        choices = np.column_stack([choices[rows], np.append(listed, OUT).astype(np.int16)[ways]])
        is_closed = is_closed[rows]
        is_closed[np.ix_(ways == len(listed), columns)] = True
    model.work.spend(10 * choices.size + 10 * is_closed.size)
    return choices.astype(np.intp)


class _SlateTables:
    """The figures of every slate of the `few`, beside those who are settled. A slate is a subset's number."""

    def __init__(self, model: PlacingModel, few: Indices) -> None:
        is_settled = model.is_pinned & ~model.has_choice
        self._model = model
        self._few = few
        self._settled = np.where(is_settled, [listed[0] for listed in model.lists], OUT).astype(np.intp)
        beside = np.flatnonzero(is_settled)
        total_costs = expect_over_subsets(model, model.costs, few, beside)
        self._risks = expect_over_subsets(model, model.risks, few, beside)
        self._offers = sum_over_subsets(np.ones(len(few)))
        self._sizes = sum_over_subsets(np.abs(model.rewards[few])) + total_costs
        pinned = int(2 ** np.arange(len(few)) @ model.is_pinned[few])
        slates = np.arange(2 ** len(few))
        is_allowed = (slates & pinned == pinned) & (self._offers + len(beside) <= model.max_offers)
        is_allowed &= sum_over_subsets(model.offer_costs[few]) + model.offer_costs[beside].sum() <= model.money
        is_allowed &= (self._risks <= model.wide_risk_limit) | (slates == pinned)
        self._worths = np.where(is_allowed, sum_over_subsets(model.rewards[few]) - total_costs, -np.inf)
        # For each area that any of the few list: their places among the few, and the cost of each subset of them.
        self._areas: dict[int, tuple[Indices, Floats]] = {}
        for area, queue in enumerate(model.queues):
            if len(places := np.flatnonzero(np.isin(few, queue))):
                held = np.flatnonzero(self._settled == area)
                self._areas[area] = places, expect_over_subsets(model, model.area_costs[area], few[places], held)

    def pick_from_list(self, choices: Indices) -> Indices:
        """The best of some `choices` [placement, one of the few]. Of those that are alike in all, the first."""
        slates = (choices != OUT) @ 2 ** np.arange(len(self._few))
        costs = np.zeros(len(choices))
        for area, (places, table) in self._areas.items():
            costs += table[(choices[:, places] == area) @ 2 ** np.arange(len(places))]
        cheapest = np.full(len(self._worths), np.inf)
        np.minimum.at(cheapest, slates, costs)
        slate = self._pick_slate(cheapest)
        is_best = (slates == slate) & (costs <= cheapest[slate] * (1 + TOLERANCE))
        return self._with_settled(choices[is_best.argmax()])

    def pick_from_all(self) -> Indices:
        """The best placement of all."""
        # After each area, [slate] the least that the areas so far can cost if they take just these people.
        cheapest = [np.where(np.arange(len(self._worths)) == 0, 0.0, np.inf)]
        for places, table in self._areas.values():
            cheapest.append(self._add_area(cheapest[-1], places, table))
        slate = self._pick_slate(cheapest[-1])
        choice = np.full(len(self._few), OUT)
        for before, (area, (places, table)) in zip(cheapest[-2::-1], reversed(self._areas.items()), strict=True):
            parts = sum_over_subsets(2**places).astype(np.intp)
            costs = np.where(parts & slate == parts, before[slate & ~parts] + table, np.inf)
            is_first_choice = np.array([self._model.lists[person][0] == area for person in self._few[places]])
            liking = sum_over_subsets(np.where(is_first_choice, 1, -1))
            part = int(parts[np.where(costs <= costs.min() * (1 + TOLERANCE), liking, -np.inf).argmax()])
            choice[part >> np.arange(len(choice)) & 1 == 1] = area
            slate &= ~part
        return self._with_settled(choice)

    def _add_area(self, cheapest: Floats, places: Indices, table: Floats) -> Floats:
        """`cheapest` with one more area, which costs `table` [subset of those at these `places`]."""
        before = sum_over_subsets(2 ** np.setdiff1d(np.arange(len(self._few)), places)).astype(np.int32)
        after = before
        own = np.zeros_like(before)
        # Each who lists the area gets no offer, has one for an earlier area, or has one for this.
        for bit, place in enumerate(places.tolist()):
            before = np.concatenate([before, before + 2**place, before])
            after = np.concatenate([after, after + 2**place, after + 2**place])
            own = np.concatenate([own, own, own + 2**bit])
        result = np.full(len(cheapest), np.inf)
        np.minimum.at(result, after, cheapest[before] + table[own])
        self._model.work.spend(_WORK_FOR_A_NUMBER * len(after))
        return result

    def _pick_slate(self, area_costs: Floats) -> int:
        """The best slate whose stated risk is within the limit, given [slate] the least that its areas can cost."""
        utilities = self._worths - area_costs
        while True:
            leader = utilities.argmax()
            tied = np.flatnonzero(utilities >= utilities[leader] - TOLERANCE * (self._sizes + area_costs)[leader])
            tied = tied[self._risks[tied] <= self._risks[tied].min() * (1 + TOLERANCE)]
            slate = int(tied[self._offers[tied].argmin()])
            in_any_area = np.where(slate >> np.arange(len(self._few)) & 1, 0, OUT)
            if self._model.is_within_stated_risk(self._with_settled(in_any_area)):
                return slate
            utilities[slate] = -np.inf

    def _with_settled(self, choice: Indices) -> Indices:
        placement = self._settled.copy()
        placement[self._few] = choice
        return placement
