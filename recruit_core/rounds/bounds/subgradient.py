"""Prices that make the Lagrangian bound low, by deflected subgradient steps of Polyak's length."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import memory
from recruit_core.rounds.bounds.lagrangian import RelaxedSeason, bytes_to_follow, most_work, relax
from recruit_core.rounds.bounds.relaxed_round import Weights
from recruit_core.rounds.fluid import solve_fluid
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import BoundParameters
from recruit_core.rounds.work import Job, OutOfWork, WorkBudget

# Whoever the known policy calls with more than this chance takes part in every step.
_LIKELY_CALL = 1e-3
_MOST_WORK_FOR_A_STEP = 8e7
# `relax` skips those who are not worth trying, so it takes at least about this share of its most work.
_LEAST_SHARE_TRIED = 0.3


class Goal(NamedTuple):
    """What a known policy says of where the search should end.

    Attributes:
        utility: No bound can be lower, so it sets the length of a step.
        close_enough: The gap at which the search stops.
        calls: [person] The policy's chances of an offer, which suggest the first prices.
    """

    utility: float
    close_enough: float
    calls: Floats


class _Start(NamedTuple):
    """A way to start: whether the fluid relaxation gives the prices, and the tilt at which it gives the fees."""

    fluid_prices: bool
    tilt: float | None


class PriceSearch:
    """The search for one model with independent replies.

    Args:
        allowed: The work that it aims at, counting every step at its most. The `budget` is the hard limit.

    Attributes:
        best: The relaxation with the least bound, of those that let in everyone; None if the budget allowed none.
    """

    def __init__(self, model: SeasonModel, goal: Goal, allowed: float, job: Job, budget: WorkBudget) -> None:
        self.best: RelaxedSeason | None = None
        self._model = model
        self._goal = goal
        self._allowed = allowed
        self._params = job.params.bound
        self._budget = budget
        self._work = 0.0
        self._least = np.inf
        self._tracked: list[int] = []
        self._start = _Start(False, None)
        self._suggested = np.zeros(len(model))
        self._prices = np.zeros(len(model))
        self._weighings = _choose_weighings(model, np.zeros(model.rounds), self._params)

    def run(self, neighbour: "PriceSearch | None" = None) -> None:
        """Search, perhaps from what a `neighbour` found for the same people in a similar year."""
        model = self._model
        everyone = np.arange(len(model))
        if _LEAST_SHARE_TRIED * self._cost(len(model), 0) > self._budget.left:
            return
        likely = (self._goal.calls > _LIKELY_CALL) | model.must_ask(0)
        with suppress(OutOfWork):
            starts = self._suggest_starts([neighbour._start] if neighbour else self._list_starts())
            self._start = next(iter(starts))
            if len(starts) > 1:
                self._start = min(starts, key=lambda start: self._begin(*starts[start], everyone[likely]).bound)
            prices, fees = starts[self._start]
            self._suggested = prices.copy()
            if neighbour:
                prices = np.maximum(prices + neighbour._prices - neighbour._suggested, 0)
            found = self._begin(prices, fees, everyone)
            self._least = found.bound
            # Steps are taken on those who were of use somewhere, and the prices are then tried on everyone.
            self._improve(everyone[found.useful | likely])
            if self.best and self._least < self.best.bound:
                self._relax(everyone, self._prices, follow=False)

    def _list_starts(self) -> list[_Start]:
        tilts = self._params.fluid_tilts
        if not self._model.is_capped or not tilts:
            return [_Start(False, None)]
        return [_Start(False, tilts[-1]), *(_Start(True, tilt) for tilt in tilts)]

    def _suggest_starts(self, starts: list[_Start]) -> dict[_Start, tuple[Floats, Floats]]:
        """The prices [person] and the fees [round] of each start, as far as the fluid relaxations can be solved."""
        model = self._model
        tilts = dict.fromkeys(start.tilt for start in starts)
        fluids = {tilt: solve_fluid(model, tilt, self._budget) for tilt in tilts if tilt is not None}
        calls = self._goal.calls
        # Someone's surplus is what they bring beyond those who may or may not be called.
        doubt = model.chances[0] * (calls * (1 - calls) + 1e-9 * calls)
        margin = doubt @ model.values / (doubt.sum() or 1)
        surpluses = model.chances[0] * np.maximum(model.values - margin, 0) * calls
        found = {}
        for start in starts:
            fluid = None if start.tilt is None else fluids[start.tilt]
            if fluid:
                found[start] = fluid.gains.max(axis=0).clip(0) if start.fluid_prices else surpluses, fluid.fees
        return found or {_Start(False, None): (surpluses, np.zeros(model.rounds))}

    def _begin(self, prices: Floats, fees: Floats, people: Indices) -> RelaxedSeason:
        """Adopt these prices and fees, and relax the season of these people."""
        self._prices = prices
        self._weighings = _choose_weighings(self._model, fees, self._params)
        return self._relax(people, prices[people], follow=False)

    def _improve(self, core: Indices) -> None:
        """Descend with everyone in the `core` priced, and then again with the dearest of them tracked."""
        params = self._params
        size = len(self._model)
        free = core[core >= self._model.pinned]
        step = min(self._allowed / params.tracked_steps, _MOST_WORK_FOR_A_STEP)
        trackable = sum(
            self._cost(len(core), tracked) <= step and self._fits(len(core), tracked)
            for tracked in range(1, min(len(free), params.most_tracked) + 1)
        )

        def work_for_steps(tracked: int) -> float:
            return self._allowed - (self._cost(size, tracked) if len(core) < size else 0)

        if trackable < 2:
            self._descend(core, work_for_steps(0))
            return
        self._descend(core, work_for_steps(0) * params.share_untracked)
        if not self._is_close_enough():
            # The dearest people are those whom the relaxation would most like to ask twice.
            self._tracked = free[np.argsort(-self._prices[free], kind="stable")][:trackable].tolist()
            self._descend(core, work_for_steps(trackable))

    def _descend(self, core: Indices, until: float) -> None:
        """Take subgradient steps on the `core`'s prices, `until` so much work is done in all."""
        if not self._fits(len(core), len(self._tracked)):
            return
        params = self._params
        chances = np.maximum(self._model.chances[0, core], 1e-3)
        priced = (core >= self._model.pinned) & ~np.isin(core, self._tracked)
        prices = self._prices[core]
        direction = np.zeros(len(core))
        length = 1.0
        cost = self._cost(len(core), len(self._tracked))
        while cost <= min(_MOST_WORK_FOR_A_STEP, (until - self._work) / 2):
            if self._is_close_enough() or length <= params.least_step:
                return
            found = self._relax(core, prices, follow=True)
            if found.bound > self._least:
                length *= params.shrink
            else:
                self._least = found.bound
                self._prices[core] = prices
            excess = np.where(priced & ((prices > 0) | (found.calls > 1)), found.calls - 1, 0)
            if np.abs(excess).max(initial=0) < 1e-9:
                return
            direction = excess * chances + params.deflection * direction
            step = length * (found.bound - self._goal.utility) / max(direction @ (direction / chances), 1e-12)
            prices = np.maximum(prices + step * direction, 0)

    def _relax(self, people: Indices, prices: Floats, follow: bool) -> RelaxedSeason:
        self._work += self._cost(len(people), len(self._tracked)) * (2 if follow else 1)
        weighings = [replace(weights, each=weights.each[people]) for weights in self._weighings]
        tracked = np.searchsorted(people, self._tracked).tolist()
        found = relax(self._model.take(people), prices, weighings, tracked, follow, self._budget)
        if len(people) == len(self._model) and (self.best is None or found.bound < self.best.bound):
            self.best = found
        return found

    def _is_close_enough(self) -> bool:
        return self._least - self._goal.utility <= self._goal.close_enough

    def _cost(self, people: int, tracked: int) -> float:
        return most_work(self._model, self._weighings, people, tracked)

    def _fits(self, people: int, tracked: int) -> bool:
        return bytes_to_follow(self._model, self._weighings, people, tracked) <= memory.BUDGET


def _choose_weighings(model: SeasonModel, fees: Floats, params: BoundParameters) -> list[Weights]:
    """By chance or, if the cap is no more than the seats, by head. A higher cap binds together with the seats."""
    totals = max(params.most_cells // (model.top_count + 1), 10)
    by_chance = _weigh_by_chance(model, totals, params)
    if not model.is_capped:
        return [by_chance]
    by_head = Weights(np.ones(len(model), dtype=np.intp), min(model.cap + 1, totals), are_counts=True)
    if model.cap <= model.seats:
        return [by_head]
    joint_totals = totals // (model.cap + 1)
    if joint_totals >= params.least_joint * (max(model.seats, 0) + 1):
        return [replace(_weigh_by_chance(model, joint_totals, params), with_counts=True)]
    return [by_head, replace(by_chance, fees=tuple(fees))]


def _weigh_by_chance(model: SeasonModel, totals: int, params: BoundParameters) -> Weights:
    """Weights in proportion to the chances, as fine as a table with so many `totals` allows."""
    chances = model.chances[0]
    least_committed, most_committed = params.committed
    committed = min(most_committed, max(model.seats, 0) + 1)
    # Chances that are all multiples of one step lose nothing to rounding.
    exact = (
        parts for parts in (1, 2, 4, 5, 10, 20) if np.allclose(chances * parts, np.rint(chances * parts), atol=1e-6)
    )
    parts = min(next(exact, params.finest), max(totals // min(committed, least_committed), 5))
    return Weights(np.maximum(np.rint(chances * parts), 1).astype(np.intp), max(min(committed * parts, totals), parts))
