"""How a rule fared when it was played: its rounds, how the season ends, and the figures that follow."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import BLOCK, Rule, States, sum_by_place


@dataclass(frozen=True)
class Turn:
    """One round: the `states` that it can start in, their `weights` [row, year], and the `offers` [row, person]."""

    states: States
    weights: Floats
    offers: Flags

    def yearly_calls(self) -> Floats:
        """[year, person] The chance that it is that year and they get an offer."""
        if self.weights.shape[1] == 1:
            return np.einsum("s,si->i", self.weights[:, 0], self.offers)[None]
        calls = np.zeros((self.weights.shape[1], self.offers.shape[1]))
        asked = self.offers.any(axis=0)
        step = BLOCK // max(self.offers.shape[1], 1) + 1
        for start in range(0, len(self.offers), step):
            calls[:, asked] += self.weights[start : start + step].T @ self.offers[start : start + step, asked]
        return calls


class Calls(NamedTuple):
    """The chances of an offer, [round, person] and [year, person], and of an acceptance, [year, person]."""

    by_round: Floats
    by_year: Floats
    accepting: Floats


class GivenYear(NamedTuple):
    """What a rule does, given each year.

    Attributes:
        calls, accepting: [year, person] The chance of an offer, and of an acceptance.
        costs: [part, year] The penalty of the total, and then of each area with seats.
    """

    calls: Floats
    accepting: Floats
    costs: Floats


@dataclass(frozen=True)
class Play:
    """A rule's rounds, and how the season ends.

    Attributes:
        finals: For the total and then each area with seats, [year, count] the chance of that year and final count.
        error, chance_over_error: The standard errors of the utility and of the chance of going over. 0 if exact.
    """

    model: SeasonModel
    rule: Rule
    turns: list[Turn]
    finals: list[Floats]
    error: float = 0.0
    chance_over_error: float = 0.0

    @property
    def pmf(self) -> Floats:
        """The distribution of the final count."""
        return self.finals[0].sum(axis=0)

    @property
    def chance_over(self) -> float:
        """The chance of ending with more than the seats."""
        return min(1.0, float(self.pmf[max(self.model.seats + 1, 0) :].sum()))

    @property
    def accepted_by_round(self) -> list[Floats]:
        """For each round, the distribution of how many are known to have accepted when it starts."""
        sure = len(self.model.sure)
        return [sum_by_place(turn.states.accepted + sure, turn.weights.sum(axis=1), 0) for turn in self.turns]

    @cached_property
    def calls(self) -> Calls:
        """Everyone's chances of an offer and of an acceptance."""
        yearly = self.model.yearly
        calls = Calls(np.zeros(yearly.kept.shape), np.zeros(yearly.unfaded.shape), np.zeros(yearly.unfaded.shape))
        for t, turn in enumerate(self.turns):
            in_round = turn.yearly_calls()
            calls.by_round[t] = in_round.sum(axis=0)
            calls.by_year[:] += in_round
            calls.accepting[:] += in_round * yearly.chances_in(t)
        return calls

    @property
    def value(self) -> float:
        """The expected score of all who accept."""
        return self.model.sure_value + float(self.calls.accepting.sum(axis=0) @ self.model.values)

    @property
    def penalty(self) -> float:
        """The expected penalty."""
        return float(self._yearly_costs.sum())

    @property
    def utility(self) -> float:
        """The value less the penalty."""
        return self.value - self.penalty

    @cached_property
    def _yearly_costs(self) -> Floats:
        tables = [self.model.costs, *(self.model.areas.costs[:-1] if self.model.areas else ())]
        return np.array([final @ table[: final.shape[1]] for final, table in zip(self.finals, tables, strict=True)])

    def given_year(self) -> GivenYear:
        """The figures in each year. A year that no simulated season fell in is taken to be like the average."""
        weights = self.finals[0].sum(axis=1, keepdims=True)
        seen = weights > 0

        def condition(figure: Floats) -> Floats:
            return np.where(seen, figure / np.where(seen, weights, 1), figure.sum(axis=0))

        calls = np.minimum(condition(self.calls.by_year), 1)
        return GivenYear(calls, condition(self.calls.accepting), condition(self._yearly_costs.T).T)
