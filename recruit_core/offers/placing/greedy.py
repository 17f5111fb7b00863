"""First placements: make one offer at a time, where it gains most for what it uses up."""

import math
from collections.abc import Iterator

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.placing.model import OUT, PlacingModel
from recruit_core.poisson_binomial import add_person

TILTS = (0.0, 0.15, 0.5, 1.5)
"""Prices of variance, in top scores. The higher, the more a placement favours those who are likely to accept."""

# Gains that agree to this share of the top score are tied, and the earlier pair is taken.
_TIE = 1e-10


class GrowingPlacement:
    """A `placement` that starts empty, with the distributions of acceptances that say what a further offer gains."""

    def __init__(self, model: PlacingModel) -> None:
        self.placement = model.nobody()
        self._model = model
        self._offers = 0
        self._money = model.money
        self._total = np.zeros((len(model.years), len(model.costs) - 1))
        self._total[:, 0] = 1
        self._in_areas = [np.ones((len(model.years), 1)) for _ in model.area_costs]
        self._steps = np.diff([model.costs, model.risks]).T
        self._area_steps = np.diff(model.area_costs)
        # [area, year] What one more acceptance costs there.
        self._area_prices = np.repeat(self._area_steps[:, :1], len(model.years), axis=1)

    def ask(self, person: int, area: int) -> None:
        """Make an offer to the person at this position, for this area."""
        model = self._model
        self.placement[person] = area
        self._offers += 1
        self._money -= int(model.offer_costs[person])
        add_person(self._total[:, : self._offers + 1], model.chances[:, person])
        pmfs = self._in_areas[area] = np.column_stack([self._in_areas[area], np.zeros(len(model.years))])
        add_person(pmfs, model.chances[:, person])
        self._area_prices[area] = pmfs @ self._area_steps[area, : pmfs.shape[1]]
        model.work.spend(30_000 + 8 * len(model.years) * self._offers)

    def ask_where_cheapest(self, person: int) -> None:
        """Make an offer to the person, for the area of theirs that it costs least; the first listed, if several do."""
        listed = self._model.lists[person]
        costs = self._area_prices[listed] @ self._model.weighted_chances[person]
        self.ask(person, int(listed[np.argmax(costs <= costs.min() + _TIE * abs(costs.min()))]))

    def area_charges(self, people: Indices, areas: Indices) -> Floats:
        """What an offer to each of these `people` would add to the penalty of the area that is given for them."""
        return np.einsum("py,py->p", self._model.weighted_chances[people], self._area_prices[areas])

    def weigh(self, people: Indices) -> tuple[Floats, Flags]:
        """What an offer to each of these `people` would gain before its area's cost, and whether it is allowed."""
        model = self._model
        pmfs = self._total[:, : self._offers + 1]
        cost, risk = (model.weighted_chances[people] @ (pmfs @ self._steps[: pmfs.shape[1]])).T
        risk += model.years.weights @ pmfs @ model.risks[: pmfs.shape[1]]
        fits = (risk <= model.risk_limit) & (model.offer_costs[people] <= self._money)
        model.work.spend(50_000 + len(people) * (20 + 4 * len(pmfs)))
        return model.rewards[people] - cost, fits & (self._offers < model.max_offers)


def place_the_pinned(model: PlacingModel) -> GrowingPlacement:
    """Offers to those who must have one: first those without a choice, and then the likeliest to accept."""
    growing = GrowingPlacement(model)
    pinned = np.flatnonzero(model.is_pinned).tolist()
    for person in sorted(pinned, key=lambda one: (model.has_choice[one], -model.probabilities[one])):
        growing.ask_where_cheapest(person)
    return growing


def place_slate(model: PlacingModel, is_wanted: Flags) -> Indices:
    """A placement of the pinned and of those who are wanted [position], in turn, as far as the limits allow."""
    growing = place_the_pinned(model)
    for person in np.flatnonzero(is_wanted & ~model.is_pinned).tolist():
        if growing.weigh(np.array([person]))[1][0]:
            growing.ask_where_cheapest(person)
    return growing.placement


def list_starts(model: PlacingModel) -> Iterator[Indices]:
    """Greedy placements: at each price of variance, and then by each limit that may be what runs out first."""
    p = np.maximum(model.probabilities, 1e-100)
    top_score = float(np.abs(model.problem.values).max()) + model.problem.shortfall_penalty
    yield _grow(model, p, np.zeros(len(model)))
    scarce: list[Floats] = []
    if model.max_offers < len(model):
        scarce.append(np.ones(len(model)))
    if model.money < math.inf:
        scarce.append(model.offer_costs.astype(float) + 0.01)
    for uses in scarce:
        yield _grow(model, uses, np.zeros(len(model)))
        yield _grow(model, uses / uses.mean() + p / p.mean(), np.zeros(len(model)))
    for tilt in TILTS[1:]:
        yield _grow(model, p, tilt * top_score * p)


def _grow(model: PlacingModel, uses: Floats, favour: Floats) -> Indices:
    """Take the pair with the highest gain for its person's `uses`, plus their `favour`, until none gains."""
    growing = place_the_pinned(model)
    least_gain = _TIE * float(np.abs(model.rewards).max(initial=0.0))
    pairs = np.flatnonzero(~model.is_pinned[model.pair_people])
    while len(pairs):
        people = model.pair_people[pairs]
        areas = model.pair_areas[pairs]
        gains, fits = growing.weigh(people)
        gains -= growing.area_charges(people, areas)
        # Costs are convex and limits only tighten, so a pair that does not pay now never will.
        pays = fits & (gains > least_gain)
        is_next = pays
        if model.keeps_order:
            is_next = pays & (people == model.first_waiting(growing.placement)[areas])
        if not is_next.any():
            break
        merits = np.where(is_next, gains / uses[people] + favour[people], -np.inf)
        taken = int(np.argmax(merits >= merits.max() - _TIE * abs(merits.max())))
        growing.ask(int(people[taken]), int(areas[taken]))
        pairs = pairs[pays & (growing.placement[people] == OUT)]
    return growing.placement
