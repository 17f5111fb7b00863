"""What each small change does to a placement. These figures only guide the search.

A *step* sends one person somewhere else: into an area, from one area to another, or out. A *move* is one step, or two
of which the first makes room for the second.
"""

from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.tolerances import NEGLIGIBLE
from recruit_core.offers.leave_one_out import ExpectedSteps, expect_steps
from recruit_core.offers.placing.model import OUT, PlacingModel

STEPS_TO_PAIR = 20
"""In each area and in the total, the so many best steps that make room are paired with as many that take it."""


class Steps(NamedTuple):
    """[step] Each sends the person at a position `who` from a `source` to a `target`. Either may be `OUT`."""

    who: Indices
    source: Indices
    target: Indices


class ScoredPlacement:
    """A placement's `utility` and `risk`, and what an acceptance adds to each beside the others.

    Attributes:
        noise: How far rounding may have moved the utility.
    """

    def __init__(self, model: PlacingModel, placement: Indices) -> None:
        self.model = model
        self.placement = placement
        members = np.flatnonzero(placement != OUT)
        one_group = np.zeros(len(members), dtype=np.intp)
        self._in_area = self._expect(members, placement[members], model.area_costs)
        self._in_total = self._expect(members, one_group, model.costs[None])
        costs = self._in_total.level[0] + self._in_area.level.sum(axis=0)
        self.utility = float(model.rewards[members].sum() - model.years.weights @ costs)
        dearest = model.costs[: len(members) + 3].max() + model.area_costs[:, : len(members) + 3].max()
        self.noise = 1e-10 * float(np.abs(model.rewards).sum()) + 1e-13 * float(dearest)
        self._in_risk = None
        self.risk = 0.0
        if model.risk_limit < np.inf:
            self._in_risk = self._expect(members, one_group, model.risks[None])
            self.risk = float(model.years.weights @ self._in_risk.level[0])

    def _expect(self, members: Indices, groups: Indices, tables: Floats) -> ExpectedSteps:
        """The steps of `tables` [group, count], with `without` as [position, year]."""
        model = self.model
        reach = tables[:, None, : np.bincount(groups, minlength=1).max() + 3]
        yearly = np.repeat(reach, len(model.years), axis=1)
        found = expect_steps(model.chances[:, members], groups, yearly, model.work)
        without = np.zeros((len(model), len(model.years)))
        without[members] = found.without
        return found._replace(without=without)

    def area_charges(self) -> Floats:
        """[pair] What the offer adds to that area's penalty, beside the area's other offers."""
        model = self.model
        is_placed_so = self.placement[model.pair_people] == model.pair_areas
        found = self._in_area
        prices = np.where(is_placed_so[:, None], found.without[model.pair_people], found.newcomer[model.pair_areas])
        return self._charge(model.pair_people, prices)

    def place_the_rest(self) -> Indices:
        """The placement, with everyone who has no offer where one would cost least; of equal areas, the first."""
        model = self.model
        charges = np.rint(self.area_charges() / (self.noise or 1.0))
        cheapest = np.lexsort((charges, model.pair_people))[np.diff(model.pair_people, prepend=-1) > 0]
        return np.where(self.placement == OUT, model.pair_areas[cheapest], self.placement)

    def list_steps(self) -> Steps:
        """Every step that breaks no pin and, if the model keeps the order, by itself passes nobody over.

        Of steps that gain alike the first is taken, so those that leave come from the bottom of the order up.
        """
        model = self.model
        people = model.pair_people
        areas = model.pair_areas
        may_enter = self.placement[people] != areas
        may_leave = (self.placement != OUT) & ~model.is_pinned
        if model.keeps_order:
            may_enter &= model.is_pinned[people] | (people <= model.first_waiting(self.placement)[areas])
            last_asked = np.full(len(model.area_costs), -1)
            np.maximum.at(last_asked, self.placement[may_leave], np.flatnonzero(may_leave))
            may_leave[people[people < last_asked[areas]]] = False
        leaving = np.flatnonzero(may_leave)[::-1]
        who = np.append(people[may_enter], leaving)
        return Steps(who, self.placement[who], np.append(areas[may_enter], np.full(len(leaving), OUT)))

    def weigh_moves(self, steps: Steps) -> tuple[Indices, Floats]:
        """The moves that keep the limits as [move, its two steps], and what each gains. One step alone stands twice."""
        model = self.model
        who, source, target = steps
        joins = (source == OUT).astype(int) - (target == OUT)
        gains = joins * model.rewards[who] - self._change_total(self._in_total, steps)
        gains += np.where(source != OUT, self._charge(who, self._in_area.without[who]), 0)
        gains -= np.where(target != OUT, self._charge(who, self._in_area.newcomer[target]), 0)
        first, second = _pair_steps(steps, gains / np.maximum(model.probabilities[who], NEGLIGIBLE))
        is_swap = (target[first] == OUT) & (source[second] == OUT)

        def for_moves(of_steps: Floats, together: Floats | float = 0.0) -> Floats:
            return np.append(of_steps, of_steps[first] + of_steps[second] + together)

        def make_room(found: ExpectedSteps, leaver: Indices, comer: Indices, group: Indices | int) -> Floats:
            """By how much less the comer's offer adds to a group's table, once the leaver has left that group."""
            return self._charge(who[comer], found.newcomer[group] - found.without[who[leaver]])

        saved = is_swap * make_room(self._in_total, first, second, 0)
        for leaver, comer in ((first, second), (second, first)):
            is_same_area = (source[leaver] == target[comer]) & (source[leaver] != OUT)
            saved += is_same_area * make_room(self._in_area, leaver, comer, source[leaver])
        is_asked = self.placement != OUT
        fits: Flags = for_moves(joins) <= model.max_offers - is_asked.sum()
        fits &= for_moves(joins * model.offer_costs[who]) <= model.money - model.offer_costs[is_asked].sum()
        if self._in_risk:
            together = -1.0 * is_swap * make_room(self._in_risk, first, second, 0)
            fits &= self.risk + for_moves(self._change_total(self._in_risk, steps), together) <= model.risk_limit
        model.work.spend(500_000 + (len(who) + len(first)) * (100 + 20 * len(model.years)))
        alone = np.arange(len(who))
        moves = np.column_stack([np.append(alone, first), np.append(alone, second)])
        return moves[fits], for_moves(gains, saved)[fits]

    def _change_total(self, found: ExpectedSteps, steps: Steps) -> Floats:
        """[step] What it adds to a table of the total."""
        joining = np.where(steps.source == OUT, self.model.weighted_chances[steps.who] @ found.newcomer[0], 0)
        return joining - np.where(steps.target == OUT, self._charge(steps.who, found.without[steps.who]), 0)

    def _charge(self, people: Indices, prices: Floats) -> Floats:
        """What offers to these `people` cost, at the `prices` [person, year] of their acceptances."""
        return np.einsum("py,py->p", self.model.weighted_chances[people], prices)


def _pair_steps(steps: Steps, merits: Floats) -> tuple[Indices, Indices]:
    """Pairs of a step from an area with a step into it, and of a step out of the slate with a step into that."""
    by_merit = np.argsort(-merits, kind="stable")
    who, source, target = steps
    first = []
    second = []
    for makes_room, takes_room in (
        (source, target),
        (np.where(target == OUT, 0, OUT), np.where(source == OUT, 0, OUT)),
    ):
        leavers, comers = (
            _best_of_each(by_merit, groups, makes_room.max(initial=0)) for groups in (makes_room, takes_room)
        )
        groups, rows, columns = np.nonzero((leavers >= 0)[:, :, None] & (comers >= 0)[:, None, :])
        first.append(leavers[groups, rows])
        second.append(comers[groups, columns])
    one, other = np.concatenate(first), np.concatenate(second)
    is_apart = (who[one] != who[other]) & (source[one] != source[other]) & (target[one] != target[other])
    return one[is_apart], other[is_apart]


def _best_of_each(by_merit: Indices, groups: Indices, last_group: int) -> Indices:
    """[group, place] The best steps of each of the `groups` [step] up to the last, followed by -1."""
    ranked = by_merit[(groups[by_merit] != OUT) & (groups[by_merit] <= last_group)]
    ranked = ranked[np.argsort(groups[ranked], kind="stable")]
    places = np.arange(len(ranked)) - np.searchsorted(groups[ranked], groups[ranked])
    table = np.full((last_group + 1, STEPS_TO_PAIR), -1)
    is_kept = places < STEPS_TO_PAIR
    table[groups[ranked[is_kept]], places[is_kept]] = ranked[is_kept]
    return table
