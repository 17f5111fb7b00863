"""Prices that make the Lagrangian bound low, by deflected subgradient steps of Polyak's length."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.methods import Progress
from recruit_core.offers import memory
from recruit_core.rounds.best.lagrangian import Relaxed, bytes_to_follow, relax
from recruit_core.rounds.best.relaxed_round import Weights
from recruit_core.rounds.fluid import fluid
from recruit_core.rounds.parameters import BoundParameters
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.pool import Pool

_Way = tuple[bool, float | None]
"""A way to start: whether the prices come from the fluid relaxation, and the tilt of the one that gives the fees."""


class Known(NamedTuple):
    """As much of a policy as the search needs."""

    utility: float
    expected_value: float
    call_chances: tuple[float, ...]


class LagrangianBound:
    """A search for good prices. The `known` policy suggests the first prices, and the length of a step.

    Replies must be independent. The search does a `share` of the usual work, and may start from what was found for
    the same people in a `near` year.
    """

    def __init__(
        self,
        pool: Pool,
        known: Policy | Known,
        effort: float,
        params: BoundParameters,
        progress: Progress,
        share: float = 1.0,
        near: "LagrangianBound | None" = None,
    ) -> None:
        self._pool, self._params, self._progress = pool, params, progress
        self._target, self._enough = known.utility, params.close_enough * abs(known.expected_value) / effort
        self._allowed = effort * (params.work + params.work_for_each_candidate * min(len(pool), params.most_candidates))
        self._allowed *= share
        self._work, self._least = 0.0, np.inf
        self._tracked: list[int] = []
        self._whole: list[Relaxed] = []

        calls, everyone = np.array(known.call_chances)[pool.people], np.arange(len(pool))
        likely = (calls > params.likely_call) | (everyone < pool.pinned)
        starts = _starts(pool, calls, params) if near is None else {near._way: _start(pool, calls, near._way)}
        self._way: _Way = next(iter(starts))
        if len(starts) > 1:
            self._way = min(starts, key=lambda way: self._start_at(starts[way], np.flatnonzero(likely)).bound)
        prices, fees = starts[self._way]
        self._suggested: Floats = prices.copy()
        if near is not None:
            prices = np.maximum(prices + near._prices - near._suggested, 0)
        found = self._start_at((prices, fees), everyone)
        self._least = found.bound
        # Steps are taken on those who were of use somewhere, and the prices are then tried on everyone.
        core = np.flatnonzero(found.useful | likely)
        self._improve(core if len(core) < params.most_in_core * len(pool) else everyone)
        if self._least < self.best.bound:
            self._relax(everyone, self._prices, follow=False)

    @property
    def best(self) -> Relaxed:
        """The relaxation with the least bound, of those that let in everyone. No policy earns more than its bound."""
        return min(self._whole, key=lambda found: found.bound)

    def _start_at(self, start: tuple[Floats, Floats], people: Indices) -> Relaxed:
        prices, fees = start
        self._prices, self._weighings = prices, _weighings(self._pool, fees, self._params)
        return self._relax(people, prices[people], follow=False)

    def _improve(self, core: Indices) -> None:
        params, size = self._params, len(self._pool)
        partial = len(core) < size
        free = core[core >= self._pool.pinned]
        most = min(len(free), params.most_tracked)
        step = min(self._allowed / params.tracked_steps, params.most_recorded)
        trackable = sum(
            self._cost(len(core), tracked) <= step and self._fits(len(core), tracked) for tracked in range(1, most + 1)
        )
        share = params.share_untracked if trackable >= params.least_tracked else 1
        self._descend(core, (self._allowed - partial * self._cost(size, 0)) * share)
        if share < 1 and self._least - self._target > self._enough:
            # The dearest people are those whom the relaxation would most like to ask twice.
            self._tracked = free[np.argsort(-self._prices[free], kind="stable")][:trackable].tolist()
            self._descend(core, self._allowed - partial * self._cost(size, trackable))

    def _cost(self, people: int, tracked: int) -> float:
        totals = sum((w.last + 1) * (self._pool.cap * w.with_counts + 1) for w in self._weighings)
        cells = totals * (self._pool.top_count() + 1) * 2**tracked
        return people * self._pool.rounds * (cells + self._params.step_overhead * len(self._weighings))

    def _fits(self, people: int, tracked: int) -> bool:
        """Whether a step on so many `people`, of whom so many are `tracked`, stays within the memory budget."""
        return bytes_to_follow(self._pool, self._weighings, people, tracked) <= memory.BUDGET

    def _relax(self, people: Indices, prices: Floats, follow: bool) -> Relaxed:
        self._work += self._cost(len(people), len(self._tracked)) * (2 if follow else 1)
        weighings = [replace(weights, each=weights.each[people]) for weights in self._weighings]
        tracked = np.searchsorted(people, self._tracked).tolist()
        found = relax(self._pool.take(people), prices, weighings, tracked, follow)
        if len(people) == len(self._pool):
            self._whole.append(found)
        self._progress(min(self._work / self._allowed, 1))
        return found

    def _descend(self, core: Indices, until: float) -> None:
        if not self._fits(len(core), len(self._tracked)):
            return
        params, p = self._params, np.maximum(self._pool.chances[0, core], 1e-3)
        priced = (core >= self._pool.pinned) & ~np.isin(core, self._tracked)
        prices, direction, length = self._prices[core], np.zeros(len(core)), 1.0
        cost = self._cost(len(core), len(self._tracked))
        while (
            cost <= min(params.most_recorded, (until - self._work) / 2)
            and self._least - self._target > self._enough
            and length > params.least_step
        ):
            found = self._relax(core, prices, follow=True)
            if found.bound > self._least:
                length *= params.shrink
            else:
                self._least, self._prices[core] = found.bound, prices
            excess = np.where(priced & ((prices > 0) | (found.calls > 1)), found.calls - 1, 0)
            if np.abs(excess).max(initial=0) < 1e-9:
                return
            direction = excess * p + params.deflection * direction
            step = length * (found.bound - self._target) / max(direction @ (direction / p), 1e-12)
            prices = np.maximum(prices + step * direction, 0)


def _starts(pool: Pool, calls: Floats, params: BoundParameters) -> dict[_Way, tuple[Floats, Floats]]:
    """Prices and fees to start from: the known policy's and, under a cap, those of the fluid relaxation."""
    if pool.cap >= len(pool):
        return {(False, None): _start(pool, calls, (False, None))}
    fluids: dict[_Way, tuple[Floats, Floats]] = {
        (True, tilt): _start(pool, calls, (True, tilt)) for tilt in params.fluid_tilts
    }
    last = params.fluid_tilts[-1]
    return {(False, last): (_surpluses(pool, calls), fluids[True, last][1]), **fluids}


def _start(pool: Pool, calls: Floats, way: _Way) -> tuple[Floats, Floats]:
    fluid_prices, tilt = way
    if tilt is None:
        return _surpluses(pool, calls), np.zeros(pool.rounds)
    flow = fluid(pool, tilt)
    return flow.gains.max(axis=0).clip(0) if fluid_prices else _surpluses(pool, calls), flow.fees


def _surpluses(pool: Pool, calls: Floats) -> Floats:
    """What each person brings beyond those who may or may not be called."""
    x, p = pool.values, pool.chances[0]
    doubt = p * (calls * (1 - calls) + 1e-9 * calls)
    return p * np.maximum(x - doubt @ x / (doubt.sum() or 1), 0) * calls


def _weighings(pool: Pool, fees: Floats, params: BoundParameters) -> list[Weights]:
    """By chance or, if the cap is no more than the seats, by head. A higher cap binds together with the seats."""
    totals = max(params.most_cells // (pool.top_count() + 1), 10)
    by_chance = _by_chance(pool, totals, params)
    if pool.cap >= len(pool):
        return [by_chance]
    by_head = Weights(np.ones(len(pool), dtype=np.intp), min(pool.cap + 1, totals), are_counts=True)
    if pool.cap <= pool.seats:
        return [by_head]
    if (joint := totals // (pool.cap + 1)) >= params.least_joint * (max(pool.seats, 0) + 1):
        return [replace(_by_chance(pool, joint, params), with_counts=True)]
    return [by_head, replace(by_chance, fees=tuple(fees))]


def _by_chance(pool: Pool, totals: int, params: BoundParameters) -> Weights:
    p, span = pool.chances[0], min(params.committed, max(pool.seats, 0) + 1)
    # Chances that are all multiples of one step lose nothing to rounding.
    exact = (parts for parts in (1, 2, 4, 5, 10, 20) if np.allclose(p * parts, np.rint(p * parts), atol=1e-6))
    parts = min(next(exact, params.finest), max(totals // min(span, params.least_committed), 5))
    return Weights(np.maximum(np.rint(p * parts), 1).astype(np.intp), max(min(span * parts, totals), parts))
