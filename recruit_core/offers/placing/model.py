"""A problem in which people have a choice of areas, as arrays.

People go by *position*, which is their place in the committee's order among those who can get an offer. A *pair* is a
position with one area that the person lists. A *placement* has an entry for each position: the number of the area for
which they get an offer, or `OUT`.
"""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.tolerances import RISK_LEEWAY, RISK_LEEWAY_SHARE
from recruit_core.offers.problem import (
    Problem,
    area_costs,
    committee_order,
    listed_numbers,
    name_placement,
    years_of,
)
from recruit_core.offers.purse import binding_purse
from recruit_core.offers.work import Work
from recruit_core.years import RoughYears, YearGrid, overall_pmf, rough_years

OUT = -1
"""In a placement, someone who gets no offer."""

# With more years times people than this, the search is guided by so many evenly spaced years.
_MOST_YEARS_TIMES_PEOPLE = 60_000
_ROUGH_YEARS = 21


@dataclass(frozen=True, eq=False)
class PlacingModel:
    """Choose a placement of the highest utility within all the limits.

    Attributes:
        people: [position] Their index in the problem.
        is_pinned: [position] Who must get an offer.
        pair_people, pair_areas: [pair] By position, and then in the order in which the person lists their areas.
        chances: [year, position] The chance of accepting.
        costs: [count] The total's penalty.
        area_costs: [area, count] Each area's penalty. The last area stands for all that have no seats.
        offer_costs, money: [position] What each offer takes out of the budget, and the budget; infinite without one.
        risk_limit: The most that the chance of going over may be when `evaluate` states it.
        keeps_order: Whether a placement may pass nobody over.
    """

    problem: Problem
    work: Work
    people: Indices
    is_pinned: Flags
    pair_people: Indices
    pair_areas: Indices
    years: YearGrid
    chances: Floats
    costs: Floats
    area_costs: Floats
    max_offers: int
    offer_costs: Indices
    money: float
    risk_limit: float
    keeps_order: bool

    @classmethod
    def of(
        cls, problem: Problem, work: Work | None = None, risk_limit: float = math.inf, keeps_order: bool = False
    ) -> "PlacingModel":
        """The model of those who are pinned in, and those who are waiting."""
        order = committee_order(problem)
        is_pinned = np.isin(order, problem.must)
        is_kept = is_pinned | ((problem.probabilities[order] > 0) & ~np.isin(order, problem.never))
        people = order[is_kept]
        numbers = listed_numbers(problem)
        lists = [numbers[index] for index in people.tolist()]
        pair_areas = np.array([area for listed in lists for area in listed], dtype=np.intp)
        years = years_of(problem)
        if len(years) > _ROUGH_YEARS and len(years) * len(people) > _MOST_YEARS_TIMES_PEOPLE:
            years = rough_years(problem.swing, _ROUGH_YEARS)
        purse = binding_purse(problem)
        work = work or Work()
        work.spend(300_000 + (2_000 + 100 * len(years)) * len(problem))
        return cls(
            problem=problem,
            work=work,
            people=people,
            is_pinned=is_pinned[is_kept],
            pair_people=np.repeat(np.arange(len(people)), list(map(len, lists))),
            pair_areas=pair_areas,
            years=years,
            chances=years.chances(problem.probabilities[people]),
            costs=problem.costs(len(people) + 2),
            area_costs=area_costs(problem, int(np.bincount(pair_areas, minlength=1).max()) + 2),
            max_offers=len(people) if problem.max_offers is None else problem.max_offers,
            offer_costs=purse.units[people] if purse else np.zeros(len(people), dtype=np.intp),
            money=purse.most if purse else math.inf,
            risk_limit=risk_limit,
            keeps_order=keeps_order,
        )

    def __len__(self) -> int:
        return len(self.people)

    @property
    def is_rough(self) -> bool:
        """Whether its years can only guide a search."""
        return isinstance(self.years, RoughYears)

    @cached_property
    def probabilities(self) -> Floats:
        """[position] The chance of accepting, on average over the years."""
        return self.problem.probabilities[self.people]

    @cached_property
    def rewards(self) -> Floats:
        """[position] The score times the chance."""
        return self.probabilities * self.problem.values[self.people]

    @cached_property
    def weighted_chances(self) -> Floats:
        """[position, year] The chance that the year comes and the person then accepts."""
        return np.ascontiguousarray((self.years.weights[:, None] * self.chances).T)

    @cached_property
    def risks(self) -> Floats:
        """[count] 1 if so many are more than the seats, and otherwise 0."""
        return (np.arange(len(self.costs)) > self.problem.target).astype(float)

    @cached_property
    def wide_risk_limit(self) -> float:
        """The limit on risk, widened by the error of an average over years. No slate within the limit is above it."""
        return self.risk_limit + (min(RISK_LEEWAY, RISK_LEEWAY_SHARE * self.risk_limit) if self.problem.swing else 0)

    @cached_property
    def lists(self) -> list[Indices]:
        """[position] The areas that each person lists, their first choice first."""
        return np.split(self.pair_areas, np.flatnonzero(np.diff(self.pair_people)) + 1)[: len(self)]

    @cached_property
    def has_choice(self) -> Flags:
        """[position] Who lists more than one area."""
        return np.bincount(self.pair_people, minlength=len(self)) > 1

    @cached_property
    def queues(self) -> list[Indices]:
        """[area] The positions of those who list it, in the committee's order."""
        return [self.pair_people[self.pair_areas == area] for area in range(len(self.area_costs))]

    def nobody(self) -> Indices:
        """The placement in which nobody has an offer."""
        return np.full(len(self), OUT)

    def first_waiting(self, placement: Indices) -> Indices:
        """[area] The position of the first person who lists it and has no offer; past the last, if there is none."""
        is_waiting = placement[self.pair_people] == OUT
        first = np.full(len(self.area_costs), len(self))
        np.minimum.at(first, self.pair_areas[is_waiting], self.pair_people[is_waiting])
        return first

    def is_in_order(self, placement: Indices) -> bool:
        """Whether nobody is waiting while an area that they list makes an offer to someone after them."""
        asked = np.flatnonzero((placement != OUT) & ~self.is_pinned)
        return bool((asked < self.first_waiting(placement)[placement[asked]]).all())

    def affords(self, placement: Indices) -> bool:
        """Whether there are offers and money enough."""
        is_asked = placement != OUT
        return bool(is_asked.sum() <= self.max_offers and self.offer_costs[is_asked].sum() <= self.money)

    def is_within_stated_risk(self, placement: Indices) -> bool:
        """Whether the chance of going over, as `evaluate` will state it, is within the limit or is the pins' own."""
        if self.risk_limit == math.inf or self.is_pinned[placement != OUT].all():
            return True
        chances = self.problem.probabilities[np.sort(self.people[placement != OUT])]
        self.work.spend(300_000 + 3 * self.years.work_of_pmfs(len(chances)))
        risk = overall_pmf(chances, self.problem.swing)[self.problem.target + 1 :].sum()
        return bool(min(risk, 1.0) <= self.risk_limit)

    def name(self, placement: Indices) -> dict[int, Hashable]:
        """The offers of a placement, as the area for each index in the problem."""
        asked = np.flatnonzero(placement != OUT)
        numbers = dict(zip(self.people[asked].tolist(), placement[asked].tolist(), strict=True))
        return name_placement(self.problem, numbers)

    def number(self, placed: Mapping[int, Hashable]) -> Indices:
        """The placement that makes these offers, which give the area for each index in the problem."""
        numbers = {area: place for place, area in enumerate(self.problem.area_seats)}
        people = self.people.tolist()
        return np.array([numbers.get(placed[one], len(numbers)) if one in placed else OUT for one in people], np.intp)
