"""A season as the arrays that the methods work on. They speak of people by position, and count rounds from 0."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.greedy import ranking
from recruit_core.rounds.areas import Areas
from recruit_core.rounds.problem import RoundsProblem
from recruit_core.rounds.yearly import Yearly
from recruit_core.years import INDEPENDENT


@dataclass(frozen=True, eq=False)
class Pool:
    """Those who can get an offer and whose reply is uncertain or up to us: the pinned first, then by falling score.

    People who must get an offer and are sure to accept it stand outside, in `sure`. Counts of acceptances leave them
    out, and `costs`, `seats` and `cap` allow for them.

    Attributes:
        people: The index in the problem of each position.
        chances: Entry [t, i] is the chance that i accepts an offer made in round t, on average over years.
        yearly: The same in each year.
        pinned: The number of positions, from the first, that must get an offer in round 0.
        not_yet: Who may not get one in round 0.
        costs: Entry k is the penalty when k accept. It is convex, and has an entry for every possible count.
        cap: The most accepted plus open offers.
        marks_refusals: Whether a state records who declined a faded offer, for a rule that learns from that.
        areas: None unless some area has seats.
    """

    people: Indices
    values: Floats
    chances: Floats
    yearly: Yearly
    pinned: int
    not_yet: Flags
    costs: Floats
    seats: int
    cap: int
    answer_rate: float
    sure: Indices
    sure_value: float
    marks_refusals: bool = False
    areas: Areas | None = None

    @classmethod
    def of(cls, season: RoundsProblem) -> "Pool":
        """Everyone but those who are pinned out or will never accept."""
        problem = season.problem
        x, p = problem.values, problem.probabilities
        must = np.array(problem.must, dtype=np.intp)
        sure, pinned = must[p[must] == 1], must[p[must] < 1]
        ranked = ranking(x, p)
        free = ranked[(p[ranked] > 0) & ~np.isin(ranked, problem.must + problem.never)]
        people = np.concatenate([pinned, free])
        limit = len(problem) if problem.max_offers is None else problem.max_offers
        kept, costs = (1 - season.fade) ** np.arange(season.rounds), problem.costs(len(problem) + 1)[len(sure) :]
        # No method aims beyond the seats, the pinned, or the count at which nobody is worth the penalty.
        aim = max(problem.target - len(sure), p[pinned].sum(), np.searchsorted(np.diff(costs), x.max(initial=0.0)))
        aim = max(aim, sum(problem.area_seats.values()))
        aim *= math.exp(problem.swing * _boldness(np.diff(costs), x.max(initial=0.0)))
        return cls(
            people=people,
            values=x[people],
            chances=np.outer(kept, p[people]),
            yearly=Yearly.of(p[people], kept.astype(float), problem.swing, min(aim, limit) + 1),
            pinned=len(pinned),
            not_yet=np.isin(people, season.not_yet),
            costs=costs,
            seats=problem.target - len(sure),
            cap=min(len(people), limit - len(sure)),
            answer_rate=season.answer_rate,
            sure=sure,
            sure_value=float(x[sure].sum()),
            areas=Areas.of(problem, people, sure) if problem.area_seats else None,
        )

    def __len__(self) -> int:
        return len(self.people)

    @property
    def rounds(self) -> int:
        """How many there are."""
        return len(self.chances)

    @property
    def swings(self) -> bool:
        """Whether there are good and bad years."""
        return len(self.yearly) > 1

    @property
    def has_area_costs(self) -> bool:
        """Whether areas bear on the utility."""
        return bool(self.areas and self.areas.costs.any())

    @property
    def scale(self) -> float:
        """The size of the scores at stake, against which a difference counts as rounding."""
        return float(np.abs(self.values) @ self.chances[0]) or 1.0

    @property
    def variance_price(self) -> float:
        """Roughly what a unit of variance in the final count costs. Heuristics try multiples of it, called tilts."""
        steps = np.diff(self.costs[: self.top_count() + 2])
        return float(min(np.abs(self.values).max(initial=0.0), np.ptp(steps) or np.inf)) / 3

    def take(self, positions: Indices) -> "Pool":
        """The pool of these people, in this order. The pinned must stay in front."""
        return replace(
            self,
            people=self.people[positions],
            values=self.values[positions],
            chances=self.chances[:, positions],
            yearly=self.yearly.take(positions),
            not_yet=self.not_yet[positions],
            cap=min(self.cap, len(positions)),
            areas=self.areas and self.areas.take(positions),
        )

    def of_area(self, area: int) -> "Pool":
        """The pool of one area's people, with its costs in place of the total's, and with no cap."""
        assert self.areas
        members, costs = np.flatnonzero(self.areas.groups == area), self.areas.costs[area]
        return replace(
            self.take(members),
            pinned=int((members < self.pinned).sum()),
            costs=costs,
            seats=int((np.diff(costs) <= 0).sum()) if costs.any() else 0,
            cap=len(members),
            sure=members[:0],
            sure_value=0.0,
            areas=None,
        )

    def starting_with(self, first: Sequence[int]) -> "Pool":
        """The pool whose first round is exactly these people, given by their indices in the problem."""
        asked = np.isin(self.people, first)
        pinned = int(asked.sum())
        ordered = self.take(np.argsort(~asked, kind="stable"))
        return replace(ordered, pinned=pinned, not_yet=np.arange(len(self)) >= pinned)

    def in_year(self, year: int) -> "Pool":
        """The pool of a planner who is told the year. Replies are then independent."""
        return self._independent(self.yearly.unfaded[year])

    def without_swing(self) -> "Pool":
        """The pool of a planner who takes every year to be the average one."""
        return self._independent(self.chances[0])

    def _independent(self, chances: Floats) -> "Pool":
        yearly = Yearly(INDEPENDENT, chances[None], chances, self.yearly.kept)
        return replace(self, chances=yearly.chances[0], yearly=yearly)

    def worth_asking(self) -> "Pool":
        """Without those whose score is below the least that one more acceptance can cost.

        That loses nothing if replies are independent. Under a swing, their replies might be worth having as news.
        """
        useful = self.values > self.slope(0) + (self.areas.slopes(0) if self.areas else 0)
        useful[: self.pinned] = True
        return self.take(np.flatnonzero(useful))

    def top_count(self) -> int:
        """Where tables over the count may stop, and go on as a straight line: good policies hardly get further."""
        steps, seats = np.diff(self.costs), max(self.seats, 0)
        top = min(seats, len(steps) - 1)
        if not np.allclose(steps[top:], steps[top], rtol=1e-9, atol=0):
            top = max(top, int(np.searchsorted(steps, self.values.max(initial=0.0)))) + 3 + int(np.sqrt(seats))
        return min(top, len(self))

    def slope(self, count: int) -> float:
        """What the acceptance after so many costs. No later one costs less."""
        return float(self.costs[count + 1] - self.costs[count])


def _boldness(steps: Floats, score: float) -> float:
    """How many standard deviations bad a year it can pay to fill the seats in, when going over costs little.

    Offers go on until the chance that the seats are full is the score's share of the way between the costs' slopes.
    """
    if not steps[0] < score < steps[-1]:
        return 0.0
    return NormalDist().inv_cdf(float(np.clip((score - steps[0]) / (steps[-1] - steps[0]), 0.5, 1 - 1e-9)))
