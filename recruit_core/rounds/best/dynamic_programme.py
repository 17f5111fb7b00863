"""The optimal policy, by backward induction over every state (docs/rounds.md, "The exact programme").

A table has a row for each count of acceptances and a column for each combination of everyone's standing: not asked,
answered, or holding an open offer of a given chance. People are independent, so both the average over replies and
the maximum over sets of offers can be taken one person at a time. All the averages of a round come before any of its
maxima, so no offer is chosen in the light of a reply to the same round.

Under a swing the same steps are taken with the middling year's chances, and each entry is the state's value times its
likelihood ratio (see `likelihood`).
"""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Flags, Floats
from recruit_core.methods import Progress, no_progress
from recruit_core.poisson_binomial import average_over_person
from recruit_core.rounds.best.likelihood import likelihood_ratios, posterior
from recruit_core.rounds.best.standings import Standings, after_replies, counts_under_swing, refused, rounds_of, tail
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.states import ANSWERED, UNASKED, States

_FORBIDDEN = -1e200
_TIE = 1e-13


class OptimalRule:
    """The best offers in every state, and their `utility`. A tie goes to an offer now, the higher score first."""

    def __init__(self, pool: Pool, progress: Progress = no_progress) -> None:
        self.pool, self._rounds = replace(pool, marks_refusals=pool.swings), rounds_of(pool)
        self._choices: list[NDArray[np.int32]] = []
        if pool.swings:
            counts, height, self._slope = counts_under_swing(pool)
            standings = after_replies(pool, self._rounds[-1].after, late=False)
            table = likelihood_ratios(pool, counts, standings)
            table *= (height + self._slope * np.arange(counts) - pool.costs[:counts])[:, None]
        else:
            height, (top, self._bend) = 0.0, tail(pool)
            table, standings = -pool.costs[: top + 1, None], [[float(ANSWERED)]] * len(pool)
        for t in reversed(range(pool.rounds)):
            one = self._rounds[t]
            rate = 1.0 if t == pool.rounds - 1 else pool.answer_rate
            table = self._capped(self._before_replies(table, standings, one.after, rate), one.after)
            table, choices = self._before_offers(table, t)
            self._choices.insert(0, choices)
            standings = one.before
            progress(1 - t / pool.rounds)
        self.utility = pool.sure_value + float(table[0, 0]) - height

    def _before_replies(self, table: Floats, later: list[Standings], now: list[Standings], rate: float) -> Floats:
        # The last person's standing varies slowest. So the tables are large only when the runs are long.
        run = 1
        for i, (old, new) in enumerate(zip(later, now, strict=True)):
            source = table.reshape(len(table), -1, len(old), run)
            table = np.empty((*source.shape[:2], len(new), run))
            for place, standing in enumerate(new):
                if standing < 0:
                    table[:, :, place] = source[:, :, old.index(standing)]
                    continue
                heard = self._heard(source, old, i, standing)
                table[:, :, place] = (
                    heard if rate == 1 else rate * heard + (1 - rate) * source[:, :, old.index(standing)]
                )
            run *= len(new)
        return table.reshape(len(table), -1)

    def _heard(self, source: Floats, standings: Standings, i: int, chance: float) -> Floats:
        """The average over i's reply to an offer of this chance. The third axis of `source` is their standing."""
        pool, closed = self.pool, source[:, :, standings.index(ANSWERED)]
        if not pool.swings:
            closed = np.moveaxis(closed, 0, -1)
            beyond = 2 * closed[..., -1] - closed[..., -2] - self._bend
            return np.moveaxis(average_over_person(closed, chance, beyond=beyond), -1, 0)
        middling = pool.yearly.middling[i] * pool.yearly.kept[pool.chances[:, i].tolist().index(chance), i]
        heard: Floats = source[:, :, standings.index(refused(pool, i, chance))] * (1 - middling)
        heard[:-1] += closed[1:] * middling
        return heard

    def _stakes(self, t: int, i: int, counts: int) -> tuple[Floats | float, Floats | float]:
        """What an offer to i earns, and the margin of a tie, once those after i have been chosen for."""
        pool, one = self.pool, self._rounds[t]
        if not pool.swings:
            return pool.chances[t, i] * pool.values[i], _TIE * pool.scale
        standings = [*one.after[:i], [float(UNASKED)], *one.before[i + 1 :]]
        earned = pool.yearly.chances[:, t, i] * (pool.values[i] - self._slope)
        run = math.prod(map(len, one.after[:i]))
        reward, tie = (likelihood_ratios(pool, counts, standings, times) for times in (earned, _TIE * pool.scale))
        return reward.reshape(-1, run), tie.reshape(-1, run)

    def _capped(self, table: Floats, standings: list[Standings]) -> Floats:
        if self.pool.cap < len(self.pool):
            opened = np.zeros(1, dtype=np.int16)
            for own in standings:
                opened = np.add.outer(np.array(own) >= 0, opened).ravel()
            for count, row in enumerate(table):
                row[opened > self.pool.cap - count] = _FORBIDDEN
        return table

    def _before_offers(self, table: Floats, t: int) -> tuple[Floats, NDArray[np.int32]]:
        pool, one, counts = self.pool, self._rounds[t], len(table)
        choices, run = np.broadcast_to(np.int32(0), table.shape), table.shape[1]
        for i in reversed(range(len(pool))):
            before, after, chance = one.before[i], one.after[i], one.offer[i]
            run //= len(after)
            source, chosen = table.reshape(-1, len(after), run), choices.reshape(-1, len(after), run)
            passed = UNASKED if UNASKED in after else ANSWERED
            places = [
                after.index(passed if s == UNASKED else s) if s != UNASKED or i >= pool.pinned else 0 for s in before
            ]
            table, choices = source.take(places, axis=1), chosen.take(places, axis=1)
            if chance is None:
                continue
            unasked, offered = before.index(UNASKED), after.index(chance)
            reward, tie = self._stakes(t, i, counts)
            asking = source[:, offered] + reward
            if i < pool.pinned:
                table[:, unasked] = asking
                continue
            ask = asking >= table[:, unasked] - tie
            np.maximum(table[:, unasked], asking, out=table[:, unasked])
            np.copyto(choices[:, unasked], chosen[:, offered] | 1 << i - pool.pinned, where=ask)
        return table.reshape(counts, -1), choices.reshape(counts, -1)

    def __call__(self, states: States) -> Flags:
        # The rule may be played in a season with other costs or years than it was made for.
        pool, choices, states = self.pool, self._choices[states.round], replace(states, pool=self.pool)
        standing = np.where(states.open, states.open_chances(), states.marks)
        column, known = np.zeros(len(states), dtype=np.intp), np.ones(len(states), dtype=bool)
        for i in reversed(range(len(pool))):
            matches = standing[:, i, None] == self._rounds[states.round].before[i]
            column, known = column * matches.shape[1] + matches.argmax(axis=1), known & matches.any(axis=1)
        chosen = choices[np.minimum(states.accepted, len(choices) - 1), column]
        if pool.swings:
            chosen[states.accepted >= len(choices)] = 0
        offers = np.full(states.marks.shape, states.round == 0)
        offers[:, pool.pinned :] = chosen[:, None] >> np.arange(len(pool) - pool.pinned) & 1
        for row in np.flatnonzero(~known):
            offers[row] = _afresh(states[row : row + 1])
        return offers


def _afresh(state: States) -> Flags:
    """For an offer that is still open though every reply was to be prompt: solve the rest of the season anew."""
    pool, count = state.pool, int(state.accepted[0])
    held, unasked = np.flatnonzero(state.open[0]), np.flatnonzero(state.marks[0] == UNASKED)
    rest = pool.take(np.concatenate([held, unasked]))
    chances = rest.chances[state.round :].copy()
    chances[:, : len(held)] = state.open_chances()[0, held]
    kept = rest.yearly.kept[state.round :].copy()
    kept[:, : len(held)] = pool.yearly.kept[state.marks[0, held], held]
    rest = replace(
        rest,
        chances=chances,
        yearly=replace(rest.yearly, years=posterior(state), kept=kept),
        pinned=len(held),
        not_yet=np.zeros(len(rest), dtype=bool),
        costs=pool.costs[count:],
        cap=min(len(rest), pool.cap - count),
    )
    offers = np.zeros(len(pool), dtype=bool)
    offers[unasked] = OptimalRule(rest)(States.at_start(rest))[0, len(held) :]
    return offers
