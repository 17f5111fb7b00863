"""A season as the arrays that the methods work on. They speak of people by position, and count rounds from 0."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from statistics import NormalDist

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.greedy import ranking
from recruit_core.offers.problem import Problem, listed_numbers
from recruit_core.offers.purse import Purse, purse_of
from recruit_core.rounds.areas import Areas
from recruit_core.rounds.problem import RoundsProblem, answer_rates, kept_shares
from recruit_core.rounds.yearly import Yearly
from recruit_core.years import INDEPENDENT


@dataclass(frozen=True, eq=False)
class SeasonModel:
    """Those who can get an offer and whose reply is uncertain or up to us: the pinned first, then by falling score.

    People who must get an offer and are sure to accept it stand outside, in `sure`. Counts of acceptances leave them
    out, and `costs`, `seats` and `cap` allow for them.

    Someone with a choice of areas has a position for each, side by side, of which at most one is ever asked. If they
    are pinned, exactly one is. Only the exact programme and the rules in `placing` can play such a model.

    Attributes:
        people: [person] Their index in the problem.
        chances: [round, person] The chance of accepting an offer made in that round, on average over years. It
            never rises, and is 0 after their last round.
        yearly: The chances in each year.
        pinned: How many people, from the first, must get an offer in round 0.
        not_yet: [person] Who may not get an offer in round 0.
        costs: [count] The penalty when so many accept. It is convex, and has an entry for every possible count.
        cap: The most accepted plus open offers. It is no more than a budget could pay for.
        answer_rates: [round, person] The chance that their open offer is answered after that round. Those of a round
            that are neither 0 nor 1 are all the same.
        marks_refusals: Whether a state records who declined a faded offer, for a rule that learns from that.
        areas: None unless some area has seats.
        purse: The costs by position, and the budget less the cost of the `sure`. None if the cap alone keeps to it.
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
    answer_rates: Floats
    sure: Indices
    sure_value: float
    marks_refusals: bool = False
    areas: Areas | None = None
    purse: Purse | None = None

    @classmethod
    def of(cls, season: RoundsProblem) -> "SeasonModel":
        """The model of everyone but those who are pinned out or will never accept."""
        problem = season.problem
        chances = problem.probabilities
        must = np.array(problem.must, dtype=np.intp)
        listed = listed_numbers(problem)
        choices = np.array(list(map(len, listed)), dtype=np.intp)
        is_sure = (chances[must] == 1) & (choices[must] == 1)
        sure = must[is_sure]
        pinned = must[~is_sure]
        ranked = ranking(problem.values, chances)
        free = ranked[(chances[ranked] > 0) & ~np.isin(ranked, problem.must + problem.never)]
        people = np.concatenate([pinned, free])
        limit = len(problem) if problem.max_offers is None else problem.max_offers
        cap, purse = _limit_by_budget(problem, people, sure, min(len(people), limit - len(sure)))
        areas = Areas.of(problem, listed, people, sure) if problem.area_seats else None
        if purse:
            purse = replace(purse, units=np.repeat(purse.units, choices[people]))
        people = np.repeat(people, choices[people])
        kept = kept_shares(season)[:, people]
        costs = problem.costs(len(problem) + 1)[len(sure) :]
        wanted = max(problem.target - len(sure), chances[pinned].sum(), sum(problem.area_seats.values()))
        most_accepting = min(_highest_aim(problem, np.diff(costs), wanted), limit) + 1
        return cls(
            people=people,
            values=problem.values[people],
            chances=kept * chances[people],
            yearly=Yearly.of(chances[people], kept, problem.swing, most_accepting),
            pinned=int(choices[pinned].sum()),
            not_yet=np.isin(people, season.not_yet),
            costs=costs,
            seats=problem.target - len(sure),
            cap=cap,
            answer_rates=answer_rates(season)[:, people],
            sure=sure,
            sure_value=float(problem.values[sure].sum()),
            areas=areas,
            purse=purse,
        )

    def __len__(self) -> int:
        return len(self.people)

    @property
    def rounds(self) -> int:
        """The number of rounds."""
        return len(self.chances)

    @cached_property
    def starts(self) -> Indices:
        """Each person's first position."""
        return np.flatnonzero(np.diff(self.people, prepend=-1))

    @property
    def headcount(self) -> int:
        """The number of different people."""
        return len(self.starts)

    @property
    def has_choice(self) -> bool:
        """Whether anyone has several positions."""
        return self.headcount < len(self)

    @cached_property
    def owners(self) -> Indices:
        """[position] The number of its person, from 0 to the headcount."""
        return np.repeat(np.arange(self.headcount), np.diff(self.starts, append=len(self)))

    @cached_property
    def may_choose(self) -> Flags:
        """[position] Whether its person has another."""
        return np.bincount(self.owners)[self.owners] > 1

    @property
    def is_settled(self) -> Flags:
        """[position] Whether the plan has no say in it, since its person is pinned and has no other."""
        return self.must_ask(0) & ~self.may_choose

    @cached_property
    def options(self) -> list[range]:
        """Each person's positions."""
        return [range(*ends) for ends in pairwise([*self.starts.tolist(), len(self)])]

    @cached_property
    def each_once(self) -> "SeasonModel":
        """The model with everyone at their first position only."""
        return self.take(self.starts)

    @cached_property
    def answer_rate(self) -> float:
        """The usual chance of an answer between two rounds, for heuristics. It is 1 only if all are prompt."""
        rates = self.answer_rates[:-1]
        if self.is_steady:
            return float(rates.max(initial=0.0)) if rates.size else 1.0
        return float(rates.mean())

    @cached_property
    def is_steady(self) -> bool:
        """Whether every open offer has the same chance of an answer in every gap."""
        rates = self.answer_rates[:-1]
        return not rates.size or bool(rates.min() == rates.max())

    @property
    def swings(self) -> bool:
        """Whether there are good and bad years."""
        return len(self.yearly) > 1

    @property
    def is_capped(self) -> bool:
        """Whether the limit on offers can bind."""
        return self.cap < self.headcount

    @cached_property
    def has_area_costs(self) -> bool:
        """Whether areas bear on the utility."""
        return bool(self.areas and self.areas.costs.any())

    @cached_property
    def scale(self) -> float:
        """The size of the scores at stake, against which a difference counts as rounding."""
        return float(np.abs(self.values[self.starts]) @ self.chances[0, self.starts]) or 1.0

    @cached_property
    def top_count(self) -> int:
        """Where tables over the count may stop, and go on as a straight line: good policies hardly get further."""
        steps = np.diff(self.costs)
        seats = max(self.seats, 0)
        top = min(seats, len(steps) - 1)
        if not np.allclose(steps[top:], steps[top], rtol=1e-9, atol=0):
            top = max(top, int(np.searchsorted(steps, self.values.max(initial=0.0)))) + 3 + int(np.sqrt(seats))
        return min(top, self.headcount)

    @cached_property
    def usual_offers(self) -> int:
        """Roughly how many offers a season takes, for estimates of work."""
        if self.has_choice:
            return self.each_once.usual_offers
        to_fill = int(np.searchsorted(np.cumsum(self.chances[0]), self.top_count)) + 1
        worth_any_penalty = int((self.values > self.slope(self.top_count)).sum())
        return min(max(to_fill, worth_any_penalty, self.pinned), self.cap)

    @property
    def variance_price(self) -> float:
        """Roughly what a unit of variance in the final count costs. Heuristics try multiples of it, called tilts."""
        steps = np.diff(self.costs[: self.top_count + 2])
        return float(min(np.abs(self.values).max(initial=0.0), np.ptp(steps) or np.inf)) / 3

    def slope(self, count: int) -> float:
        """What the acceptance after so many costs. No later one costs less."""
        return float(self.costs[count + 1] - self.costs[count])

    def must_ask(self, t: int) -> Flags:
        """[person] Who must get an offer in round t."""
        return (np.arange(len(self)) < self.pinned) & (t == 0)

    def may_ask(self, t: int) -> Flags:
        """[person] Who is allowed an offer in round t, and might accept it."""
        return (self.chances[t] > 0) & ~(self.not_yet & (t == 0))

    def is_available(self, t: int) -> Flags:
        """[person] Who could still accept an offer in round t. A list goes past the others, who never come back."""
        return self.chances[t] > 0 if t else np.ones(len(self), dtype=bool)

    @property
    def groups(self) -> Indices:
        """[position] The number of its area. Where no area has seats, all are in the one group."""
        return self.areas.groups if self.areas else np.zeros(len(self), dtype=np.intp)

    @property
    def sure_groups(self) -> Indices:
        """The number of the area of each of the `sure`."""
        return self.areas.of_sure if self.areas else np.zeros_like(self.sure)

    def find_positions(self, other: "SeasonModel") -> Indices:
        """For each position of an `other` model, the one here that has the same person and area, or else -1."""
        here, there = (zip(model.people.tolist(), model.groups.tolist(), strict=True) for model in (self, other))
        positions = {pair: position for position, pair in enumerate(here)}
        return np.array([positions.get(pair, -1) for pair in there], dtype=np.intp)

    def take(self, positions: Indices) -> "SeasonModel":
        """The model of these people, in this order. The pinned must stay in front."""
        return replace(
            self,
            people=self.people[positions],
            values=self.values[positions],
            chances=self.chances[:, positions],
            yearly=self.yearly.take(positions),
            not_yet=self.not_yet[positions],
            answer_rates=self.answer_rates[:, positions],
            pinned=int((positions < self.pinned).sum()),
            cap=min(self.cap, len(np.unique(self.people[positions]))),
            areas=self.areas and replace(self.areas, groups=self.areas.groups[positions]),
            purse=self.purse and replace(self.purse, units=self.purse.units[positions]),
        )

    @cached_property
    def area_models(self) -> list["SeasonModel"]:
        """For each area, the model of its people alone, with its costs in place of the total's, and no limits."""
        if not self.areas:
            return []
        total = replace(self, sure=self.sure[:0], sure_value=0.0, cap=len(self), areas=None, purse=None)
        models = []
        for members, costs in zip(self.areas.members, self.areas.costs, strict=True):
            seats = int((np.diff(costs) <= 0).sum()) if costs.any() else 0
            models.append(replace(total.take(members), costs=costs, seats=seats))
        return models

    def starting_with(self, first: Sequence[int]) -> "SeasonModel":
        """The model whose first round is exactly these people, given by their indices in the problem."""
        asked = np.isin(self.people, first)
        pinned = int(asked.sum())
        ordered = self.take(np.argsort(~asked, kind="stable"))
        return replace(ordered, pinned=pinned, not_yet=np.arange(len(self)) >= pinned)

    def without_swing(self, year: int | None = None) -> "SeasonModel":
        """The model with independent replies, at the chances of one `year`, or else at the average ones."""
        chances = self.chances[0] if year is None else self.yearly.unfaded[year]
        yearly = Yearly(INDEPENDENT, chances[None], chances, self.yearly.kept)
        return replace(self, chances=yearly.kept * chances, yearly=yearly)

    def without_low_scores(self) -> "SeasonModel":
        """The model without those whose score is below the least that one more acceptance can cost.

        That loses nothing if replies are independent. Under a swing, their replies might be worth having as news.
        Anyone whom the budget could never pay for is left out too, since a list would stop at them.
        """
        cheapest = self.slope(0) + (self.areas.slopes(0) if self.areas else 0)
        is_kept = (self.values > cheapest) | self.must_ask(0)
        if self.purse:
            is_kept &= self.purse.units <= self.purse.most
        return self.take(np.flatnonzero(is_kept)).without_needless_choices()

    def without_needless_choices(self) -> "SeasonModel":
        """The model without the areas in which someone's acceptance never costs less than in another of theirs."""
        if not (self.areas and self.has_choice):
            return self
        dearest = self.areas.slopes(np.bincount(self.areas.groups, minlength=len(self.areas)))
        cheapest = self.areas.slopes(0)
        safest = np.lexsort((cheapest, dearest, self.owners))[self.starts][self.owners]
        return self.take(np.flatnonzero((cheapest < dearest[safest]) | (safest == np.arange(len(self)))))


def _limit_by_budget(problem: Problem, people: Indices, sure: Indices, cap: int) -> tuple[int, Purse | None]:
    """The cap, lowered to the most of these `people` that the budget could pay for, and their purse if still needed."""
    whole = purse_of(problem)
    if whole is None:
        return cap, None
    purse = Purse(whole.units[people], whole.left_after(sure))
    cheapest_first = np.argsort(purse.units, kind="stable")
    cap = min(cap, purse.count_fitting(cheapest_first))
    return cap, None if purse.fits(cheapest_first[::-1][:cap]) else purse


def _highest_aim(problem: Problem, steps: Floats, wanted: float) -> float:
    """The most acceptances that any method expects in a middling year.

    None aims beyond the count that is `wanted`, or that at which nobody is worth the cost's `steps`. But where going
    over costs little, it can pay to reach that count even in a bad year: offers go on until the chance that the
    seats are full is the score's share of the way between the cost's slopes.
    """
    score = problem.values.max(initial=0.0)
    aim = max(wanted, float(np.searchsorted(steps, score)))
    if not steps[0] < score < steps[-1]:
        return aim
    chance_full = float(np.clip((score - steps[0]) / (steps[-1] - steps[0]), 0.5, 1 - 1e-9))
    return aim * math.exp(problem.swing * NormalDist().inv_cdf(chance_full))
