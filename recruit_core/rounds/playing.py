"""What a rule earns. Every method is scored here, by following its decisions through the replies that can come."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers import memory
from recruit_core.rounds.parameters import PlayParameters
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.sequels import every_sequel, final_chances
from recruit_core.rounds.states import Rule, States
from recruit_core.years import Years

_BLOCK = 1_500_000
_SHARE_FOR_STATES = 2 / 3
"""The share of the memory budget for the listed states of all rounds. The rest is for working on a block of them."""


@dataclass(frozen=True)
class Turn:
    """One round: the states that it can start in, their chances [state, year], and the offers made in each."""

    states: States
    yearly: Floats
    offers: Flags

    @cached_property
    def weights(self) -> Floats:
        """The chance of each state."""
        return self.yearly.sum(axis=1)

    def calls(self) -> Floats:
        """Entry [y, i] is the chance that it is year y and i gets an offer."""
        if self.yearly.shape[1] == 1:
            return np.einsum("s,si->i", self.weights, self.offers)[None]
        calls, asked = np.zeros((self.yearly.shape[1], self.offers.shape[1])), self.offers.any(axis=0)
        rows = _BLOCK // max(self.offers.shape[1], 1) + 1
        for start in range(0, len(self.offers), rows):
            calls[:, asked] += self.yearly[start : start + rows].T @ self.offers[start : start + rows, asked]
        return calls


@dataclass(frozen=True)
class ByYear:
    """Given each year: a rule's utility, and the chances [year, position] of an offer and of an acceptance.

    `costs[part, year]` are the penalties of the total, and then of each area with seats.
    """

    utilities: Floats
    calls: Floats
    accepting: Floats
    costs: Floats


@dataclass(frozen=True)
class Play:
    """A rule's rounds, and the chances [year, count] of how the season ends.

    `error` is the standard error of the utility, and `chance_over_error` that of the chance of going over.
    `in_areas` are the same chances as `final`, for each area with seats.
    """

    pool: Pool
    rule: Rule
    turns: list[Turn]
    final: Floats
    error: float = 0.0
    chance_over_error: float = 0.0
    in_areas: tuple[Floats, ...] = ()

    @property
    def pmf(self) -> Floats:
        """The distribution of the final count."""
        return self.final.sum(axis=0)

    @property
    def chance_over(self) -> float:
        """The chance of ending with more than the seats."""
        return min(1.0, float(self.pmf[max(self.pool.seats + 1, 0) :].sum()))

    @cached_property
    def yearly_calls(self) -> Floats:
        """Entry [y, t, i] is the chance that it is year y and i gets an offer in round t."""
        return np.stack([turn.calls() for turn in self.turns], axis=1)

    @property
    def calls(self) -> Floats:
        """Entry [t, i] is the chance that i gets an offer in round t."""
        return self.yearly_calls.sum(axis=0)

    @property
    def value(self) -> float:
        """The expected score of all who accept."""
        accepting = (self.yearly_calls * self.pool.yearly.chances).sum(axis=0)
        return self.pool.sure_value + float((accepting @ self.pool.values).sum())

    @property
    def penalty(self) -> float:
        """The expected penalty."""
        return float(self.pmf @ self.pool.costs[: len(self.pmf)] + self._yearly_costs()[1:].sum())

    def _yearly_costs(self) -> Floats:
        tables = [self.pool.costs, *(self.pool.areas.costs[:-1] if self.pool.areas else ())]
        finals = (self.final, *self.in_areas)
        return np.array([final @ table[: final.shape[1]] for final, table in zip(finals, tables, strict=True)])

    @property
    def utility(self) -> float:
        """The value less the penalty."""
        return self.value - self.penalty

    def by_year(self) -> ByYear:
        """A year that no sampled season fell in is taken to be like the average."""
        pool, weights = self.pool, self.final.sum(axis=1)
        accepting, costs = (self.yearly_calls * pool.yearly.chances).sum(axis=1), self._yearly_costs().T
        calls, unseen = self.yearly_calls.sum(axis=1), weights <= 0
        for figure in (calls, accepting, costs):
            figure[unseen] = figure.sum(axis=0)
        weights[unseen] = 1
        utilities = pool.sure_value + (accepting @ pool.values - costs.sum(axis=1)) / weights
        return ByYear(
            utilities, np.minimum(calls / weights[:, None], 1), accepting / weights[:, None], costs.T / weights
        )


def play(pool: Pool, rule: Rule, params: PlayParameters) -> Play:
    """Exactly if the states are few enough and fit in memory, and otherwise from a seeded sample of seasons."""
    size = max(len(pool), 1)
    found = _enumerated(pool, rule, min(params.most_states, params.most_marks // (size * max(pool.rounds - 1, 3))))
    return found or _sampled(pool, rule, max(min(params.samples, params.most_draws // size), 3), params.seed)


def _decided(rule: Rule, states: States) -> Flags:
    """A block of states at a time, so that a rule's working arrays stay small."""
    rows = max(_BLOCK // max(len(states.pool), 1), 1)
    return np.concatenate([rule(states[start : start + rows]) for start in range(0, len(states), rows)])


def _by_area(states: States) -> list[States]:
    return [states.within(area) for area in range(len(states.pool.areas) - 1)] if states.pool.areas else []


def _enumerated(pool: Pool, rule: Rule, most_states: int) -> Play | None:
    states, weights, turns = States.at_start(pool), pool.yearly.years.weights[None], []
    while True:
        turns.append(Turn(states, weights, _decided(rule, states)))
        states = states.offering(turns[-1].offers)
        if len(turns) == pool.rounds:
            final, *in_areas = (final_chances(own, weights, own.most_accepting) for own in (states, *_by_area(states)))
            return Play(pool, rule, turns, final, in_areas=tuple(in_areas))
        if not (sequels := every_sequel(states, weights, min(most_states, _room_for_states(turns)))):
            return None
        states, weights = sequels


def _room_for_states(turns: list[Turn]) -> int:
    """How many states of the next round can be listed within the memory budget, beside the `turns` so far."""
    pool = turns[0].states.pool
    numbers = len(pool.yearly) + (len(pool.areas) if pool.areas else 0) + 1
    # A state has a byte for each person's mark, and a turn another for their offer.
    state = len(pool) + 8 * numbers
    held = sum(len(turn.states) for turn in turns) * (state + len(pool))
    # While the next round's states are sorted, each is held three times, and has a key in a dictionary.
    return int((_SHARE_FOR_STATES * memory.BUDGET - held) / (3 * state + len(pool) + 128))


def _sampled(pool: Pool, rule: Rule, samples: int, seed: int) -> Play:
    """The year is drawn, and replies up to the last round. Those that come after it are averaged exactly."""
    rng = np.random.default_rng(seed)
    years = _stratified(pool.yearly.years, samples, rng) if pool.swings else None
    states = States.at_start(pool)[np.zeros(samples, dtype=np.intp)]
    decided, earned, luck, most = [], np.zeros(samples), np.zeros(samples), 0
    for t in range(pool.rounds):
        if t:
            states, surprise = states.random_sequel(rng, years)
            luck += surprise
        different, place = states.distinct()
        decided.append((states, offers := _decided(rule, different)[place]))
        if years is None:
            earned += np.einsum("si,i->s", offers, pool.chances[t] * pool.values)
        else:
            earned += np.einsum("si,si->s", offers, (pool.yearly.chances[:, t] * pool.values)[years])
        states = states.offering(offers)
        most = max(most, states.most_accepting)
    if years is None:
        different, place = states.distinct()
        pmfs, controls = different.final_pmfs(states.most_accepting)[place], [luck]
    else:
        pmfs = states.final_pmfs(states.most_accepting, years)
        shifts = pool.yearly.years.shifts
        controls = [luck, shifts[years], shifts[years] ** 2 - pool.yearly.years.weights @ shifts**2]
    areas = [(own.final_pmfs(own.most_accepting, years), own.pool) for own in _by_area(states)]
    for own, theirs in areas:
        earned -= own @ theirs.costs[: own.shape[1]]
    figures = [earned - pmfs @ pool.costs[: pmfs.shape[1]], pmfs[:, max(pool.seats + 1, 0) :].sum(axis=1)]
    weights, (error, over_error) = _controlled(figures, controls)
    yearly = np.zeros((samples, len(pool.yearly)))
    yearly[np.arange(samples), 0 if years is None else years] = weights
    final = yearly.T @ pmfs
    in_areas = tuple(yearly.T @ own for own, _ in areas)
    unseen = max([0.0, *(_one_reply(theirs, own.mean(axis=0), own.shape[1] - 1) for own, theirs in areas)])
    error = float(np.hypot(error, (_one_reply(pool, final.sum(axis=0), most) + unseen) / samples))
    # The seats cannot be passed under a cap within them. Otherwise one unseen course might pass them.
    over_error = float(np.hypot(over_error, (pool.cap > pool.seats) / samples))
    turns = [Turn(states, yearly, offers) for states, offers in decided]
    return Play(pool, rule, turns, final, error, over_error, in_areas)


def _stratified(years: Years, samples: int, rng: np.random.Generator) -> Indices:
    """One year from each of so many equally likely stretches."""
    return np.searchsorted(np.cumsum(years.weights)[:-1], (np.arange(samples) + rng.random(samples)) / samples)


def _one_reply(pool: Pool, pmf: Floats, most: int) -> float:
    """What one reply can change, near the counts that were seen or at the seats.

    A sample cannot rule out a course about as rare as one of its seasons, so this keeps its error from being 0.
    """
    seen = np.flatnonzero(pmf > 1e-6)
    steps = np.diff(pool.costs[max(seen[0] - 1, 0) : min(max(seen[-1], pool.seats) + 1, most) + 1])
    return float(np.abs(steps).max(initial=0.0) + np.abs(pool.values).max(initial=0.0))


def _controlled(figures: list[Floats], controls: list[Floats]) -> tuple[Floats, list[float]]:
    """Weights under which each control variate averages 0, as it does in truth, and the figures' standard errors."""
    size = len(figures[0])
    weights, residuals = np.full(size, 1 / size), [figure - figure.mean() for figure in figures]
    spreads: list[Floats] = []
    for control in controls:
        spread = control - control.mean()
        for earlier in spreads:
            spread = spread - earlier * (earlier @ spread) / (earlier @ earlier)
        mean = weights @ control if spreads else control.mean()
        if (variation := spread @ spread) > 1e-9 and (tilted := weights - mean * spread / variation).min() > 0:
            weights, residuals = tilted, [own - spread * (spread @ own) / variation for own in residuals]
            spreads.append(spread)
    freedom = max(size - 1 - len(controls), 1)
    return weights, [float(np.sqrt((weights**2) @ own**2 * size / freedom)) for own in residuals]
