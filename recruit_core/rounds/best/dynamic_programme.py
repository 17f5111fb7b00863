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

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.methods import Progress, no_progress
from recruit_core.poisson_binomial import average_over_person
from recruit_core.rounds.best.likelihood import likelihood_ratios, posterior
from recruit_core.rounds.best.sizes import size_of
from recruit_core.rounds.best.standings import Standings, counts_under_swing, final_standings, refused, rounds_of, tail
from recruit_core.rounds.best.tallies import Tallies
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.states import ANSWERED, UNASKED, States

_FORBIDDEN = -1e200
_TIE = 1e-13


class OptimalRule:
    """The best offers in every state, and their `utility`. A tie goes to an offer now, the higher score first.

    It builds its tables whatever their size, so ask `sizes.fits` first.
    """

    def __init__(self, pool: Pool, progress: Progress = no_progress) -> None:
        self.pool, self._rounds = replace(pool, marks_refusals=pool.swings), rounds_of(pool)
        self._choices: list[NDArray[np.int32]] = []
        standings = final_standings(pool, self._rounds[-1])
        table, height = self._at_the_end(standings)
        # Each step is a call of its own, so that it frees its working arrays and the table before it.
        for t in reversed(range(pool.rounds)):
            one = self._rounds[t]
            for i in range(len(pool)):
                table = self._before_reply(table, t, i, standings[i])
            self._forbid_over_cap(table, one.after)
            choices = np.broadcast_to(np.int32(0), table.shape)
            for i in reversed(range(len(pool))):
                table, choices = self._before_offer(table, choices, t, i)
            self._choices.insert(0, choices)
            standings = one.before
            progress(1 - t / pool.rounds)
        self.utility = pool.sure_value + float(table[0, 0]) - height

    def _at_the_end(self, standings: list[Standings]) -> tuple[Floats, float]:
        """The table after the last replies, and the height by which it is too high."""
        pool = self.pool
        if not pool.swings:
            top, self._bend = tail(pool)
            return -pool.costs[: top + 1, None], 0.0
        counts, height, self._slope = counts_under_swing(pool)
        table = likelihood_ratios(pool, counts, standings)
        table *= (height + self._slope * np.arange(counts) - pool.costs[:counts])[:, None]
        return table, height

    def _before_reply(self, table: Floats, t: int, i: int, later: Standings) -> Floats:
        """The table before i may reply in round t, from one in which i has the `later` standings.

        Those before i are done already. The last person's standing varies slowest, so the tables are large only when
        the runs of equal standing are long.
        """
        now = self._rounds[t].after
        rate = 1.0 if t == self.pool.rounds - 1 else self.pool.answer_rate
        run = math.prod(map(len, now[:i]))
        source = table.reshape(len(table), -1, len(later), run)
        result = np.empty((*source.shape[:2], len(now[i]), run))
        for place, standing in enumerate(now[i]):
            if standing < 0:
                result[:, :, place] = source[:, :, later.index(standing)]
                continue
            result[:, :, place] = self._heard(source, later, i, standing)
            if rate < 1:
                result[:, :, place] *= rate
                result[:, :, place] += (1 - rate) * source[:, :, later.index(standing)]
        return result.reshape(len(table), -1)

    def _heard(self, source: Floats, standings: Standings, i: int, chance: float) -> Floats:
        """The average over i's reply to an offer of this chance. The third axis of `source` is their standing."""
        pool, closed = self.pool, source[:, :, standings.index(ANSWERED)]
        if not pool.swings:
            closed = np.moveaxis(closed, 0, -1)
            beyond = 2 * closed[..., -1] - closed[..., -2] - self._bend
            return np.moveaxis(average_over_person(closed, chance, beyond=beyond), -1, 0)
        middling = self._middling(i, chance)
        heard: Floats = source[:, :, standings.index(refused(pool, i, chance))] * (1 - middling)
        heard[:-1] += closed[1:] * middling
        return heard

    def _middling(self, i: int, chance: float) -> float:
        yearly = self.pool.yearly
        return float(yearly.middling[i] * yearly.kept[self.pool.chances[:, i].tolist().index(chance), i])

    def _score(self, i: int) -> float:
        """What i's acceptance earns, less any line that was taken out of the costs."""
        return float(self.pool.values[i] - (self._slope if self.pool.swings else 0.0))

    def _totals(self, rows: int) -> Indices:
        """The number who have accepted, in each row of a table."""
        return np.arange(rows)

    def _chosen(self, choices: NDArray[np.int32], states: States, columns: Indices) -> NDArray[np.int32]:
        chosen: NDArray[np.int32] = choices[np.minimum(states.accepted, len(choices) - 1), columns]
        if self.pool.swings:
            chosen[states.accepted >= len(choices)] = 0
        return chosen

    def _stakes(self, t: int, i: int, counts: int) -> tuple[Floats | float, Floats | float]:
        """What an offer to i earns, and the margin of a tie, once those after i have been chosen for."""
        pool, one = self.pool, self._rounds[t]
        if not pool.swings:
            return pool.chances[t, i] * self._score(i), _TIE * pool.scale
        standings = [*one.after[:i], [float(UNASKED)], *one.before[i + 1 :]]
        earned = pool.yearly.chances[:, t, i] * self._score(i)
        run = math.prod(map(len, one.after[:i]))
        totals = self._totals(counts)
        ratios = (likelihood_ratios(pool, totals.max() + 1, standings, times) for times in (earned, _TIE * pool.scale))
        reward, tie = (ratio[totals] for ratio in ratios) if pool.has_area_costs else ratios
        return reward.reshape(-1, run), tie.reshape(-1, run)

    def _forbid_over_cap(self, table: Floats, standings: list[Standings]) -> None:
        """Rule out, in place, the states with more accepted and open offers than the cap."""
        if self.pool.cap < len(self.pool):
            opened = np.zeros(1, dtype=np.int16)
            for own in standings:
                opened = np.add.outer(np.array(own) >= 0, opened).ravel()
            for count, row in zip(self._totals(len(table)), table, strict=True):
                row[opened > self.pool.cap - count] = _FORBIDDEN

    def _before_offer(
        self, table: Floats, choices: NDArray[np.int32], t: int, i: int
    ) -> tuple[Floats, NDArray[np.int32]]:
        """The table and the `choices` before i may get an offer in round t. Those after i are chosen for already.

        To save memory, the given table is written over.
        """
        pool = self.pool
        one = self._rounds[t]
        before = one.before[i]
        after = one.after[i]
        counts = len(table)
        run = math.prod(map(len, one.after[:i]))
        source = table.reshape(-1, len(after), run)
        chosen = choices.reshape(-1, len(after), run)
        passed = UNASKED if UNASKED in after else ANSWERED
        places = [after.index(passed if s == UNASKED else s) if s != UNASKED or i >= pool.pinned else 0 for s in before]
        table = source.take(places, axis=1)
        choices = chosen.take(places, axis=1)
        if (chance := one.offer[i]) is not None:
            unasked = before.index(UNASKED)
            offered = after.index(chance)
            reward, tie = self._stakes(t, i, counts)
            asking = source[:, offered]
            asking += reward
            if i < pool.pinned:
                table[:, unasked] = asking
            else:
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
        chosen = self._chosen(choices, states, column)
        offers = np.full(states.marks.shape, states.round == 0)
        offers[:, pool.pinned :] = chosen[:, None] >> np.arange(len(pool) - pool.pinned) & 1
        for row in np.flatnonzero(~known):
            offers[row] = _afresh(states[row : row + 1])
        return offers


class _OptimalByArea(OptimalRule):
    """The same steps, with a row for each tally."""

    def __init__(self, pool: Pool, progress: Progress) -> None:
        assert pool.areas
        self._tallies, self._groups = Tallies.of(pool), pool.areas.groups
        super().__init__(pool, progress)

    def _at_the_end(self, standings: list[Standings]) -> tuple[Floats, float]:
        pool, tallies = self.pool, self._tallies
        if not pool.swings:
            return -tallies.costs[:, None], 0.0
        table = likelihood_ratios(pool, pool.cap + 1, standings)[tallies.totals]
        table *= -tallies.costs[:, None]
        return table, 0.0

    def _heard(self, source: Floats, standings: Standings, i: int, chance: float) -> Floats:
        accepts = self._middling(i, chance) if self.pool.swings else chance
        heard: Floats = source[:, :, standings.index(refused(self.pool, i, chance))] * (1 - accepts)
        accepted = source[self._tallies.after[self._groups[i]], :, standings.index(ANSWERED)]
        accepted *= accepts
        heard += accepted
        return heard

    def _score(self, i: int) -> float:
        return float(self.pool.values[i] - self._tallies.slopes[self._groups[i]])

    def _totals(self, rows: int) -> Indices:
        return self._tallies.totals

    def _chosen(self, choices: NDArray[np.int32], states: States, columns: Indices) -> NDArray[np.int32]:
        assert states.in_areas is not None
        return choices[self._tallies.rows(states.in_areas, states.accepted), columns]


def optimal_rule(pool: Pool, progress: Progress = no_progress) -> OptimalRule:
    """The one that suits the pool."""
    return _OptimalByArea(pool, progress) if pool.has_area_costs else OptimalRule(pool, progress)


def _afresh(state: States) -> Flags:
    """For an offer that is still open though every reply was to be prompt: solve the rest of the season anew.

    Its tables can have more rows than the whole season's. If they do not fit, the last of the unasked are left out.
    """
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
        areas=rest.areas.after(state.in_areas[0], len(rest) + 1) if rest.areas and state.in_areas is not None else None,
    )
    offers = np.zeros(len(pool), dtype=bool)
    for size in range(len(unasked), 0, -1):
        core = rest.take(np.arange(len(held) + size))
        if size_of(core).fits_in_memory:
            offers[unasked[:size]] = optimal_rule(core)(States.at_start(core))[0, len(held) :]
            break
    return offers
