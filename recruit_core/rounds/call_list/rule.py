"""Going down one list, as far in each round as the cut-offs say."""

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.rounds.call_list.credibility import along_a_list, moments_of, pmfs_to_come, presumed
from recruit_core.rounds.call_list.cutoffs import at_the_end, batches, best_sizes, with_early_end
from recruit_core.rounds.parameters import ListParameters
from recruit_core.rounds.pool import Pool
from recruit_core.rounds.states import ANSWERED, UNASKED, States

_TIE = 1e-12


class ListRule:
    """The best cut-offs for a pool that stands in the list's order, given about how many the `first` round takes.

    With offers open, each size of batch is judged by the exact distribution of the acceptances that are on their way.
    The tables start a little above the end of the first round, and at a count that it all but surely reaches. A lower
    count is treated as that one. Under a swing, everyone's chance depends on the place and the count.
    """

    def __init__(self, pool: Pool, first: int, carry_on: float, params: ListParameters) -> None:
        self.pool, self._head, self._top = pool, max(first - params.first_leeway, pool.pinned), pool.top_count()
        asked, shared = pool.chances[0, : self._head], pool.yearly.loadings[0, : self._head].sum()
        unlucky = asked.sum() - params.covered_deviations * np.sqrt(asked @ (1 - asked) + shared**2)
        self._lowest = int(np.clip(unlucky, 0, min(self._top, pool.cap)))
        self._slope, self._tie = pool.slope(self._top), _TIE * pool.scale
        self.carry_on, self._first, self._values = carry_on, first, pool.values[self._head :]
        self._lean = pool.yearly.in_a_lean_year(params.lean_year)[:, self._head :]
        self._chances = [self._chances_in(t) for t in range(pool.rounds)]
        costs, room = pool.costs[self._lowest : self._top + 1], pool.cap - self._lowest
        self._after = [at_the_end(costs, self._values.shape)]
        self._sizes: list[Indices] = []
        for t in range(pool.rounds - 1, 0, -1):
            most = int(self._most(t, np.arange(len(self._values) + 1), self._top - self._lowest).max())
            table, sizes = best_sizes(
                self._after[0], self._chances[t], self._values, self._slope, room, most, self._tie
            )
            self._after.insert(0, with_early_end(table, costs, carry_on))
            self._sizes.insert(0, sizes)

    def _chances_in(self, t: int) -> Floats:
        """For each place from the head on and, under a swing, for each count."""
        if not self.pool.swings:
            return self.pool.chances[t, self._head :]
        moments, counts = moments_of(self.pool), np.arange(self._lowest, self._top + 1)
        earlier = presumed(moments, t, np.arange(len(self.pool)) < self._first)
        return along_a_list(moments[:, t], earlier, np.zeros(3), counts)[self._head :]

    def _final_pmfs(self, states: States) -> Floats:
        if not self.pool.swings:
            return states.final_pmfs(self._top)
        moments = moments_of(self.pool)
        earlier = presumed(moments, max(states.round - 1, 0), np.arange(len(self.pool)) < self._first)
        heard = np.einsum("mi,si->ms", earlier, states.marks == ANSWERED)
        return states.counted(pmfs_to_come(states.held_entries(moments), heard, states.accepted), self._top)

    def __call__(self, states: States) -> Flags:
        pool, t, positions = self.pool, states.round, np.arange(len(self.pool))
        asked = (states.marks != UNASKED).sum(axis=1)
        places, sizes = np.maximum(asked - self._head, 0), np.zeros_like(asked)
        if t == 0:
            sizes = self._head + self._judged(states.offering(positions < self._head), places)
        elif pool.chances[t].any():
            sizes = self._sizes[t - 1][places, np.clip(states.accepted, self._lowest, self._top) - self._lowest]
            if len(unsure := np.flatnonzero(states.open.any(axis=1) | (sizes > states.room))):
                sizes[unsure] = self._judged(states[unsure], places[unsure])
        return (positions >= asked[:, None]) & (positions < (asked + sizes)[:, None])

    def _most(self, t: int, places: Indices, empty: Floats | int) -> Indices:
        """The largest batch to consider: not far past the empty seats, but for those who are worth any penalty."""
        means = np.append(0, np.cumsum(self._lean[t]))
        empty = np.clip(empty, 0, self._top - self._lowest)
        ends = np.minimum(np.searchsorted(means, means[places] + empty + 3 + 2 * np.sqrt(self._top)), len(means) - 1)
        ends = np.maximum(ends, np.flatnonzero(self._values >= self._slope).max(initial=-1) + 1)
        if t == 0:
            ends = np.minimum(ends, np.append(self.pool.not_yet[self._head :], True).argmax())
        return np.maximum(ends - places, 0)

    def _judged(self, states: States, places: Indices) -> Indices:
        t, empty = states.round, self._top - states.accepted - states.held().sum(axis=1)
        most = np.minimum(self._most(t, places, empty), states.room)
        starts, group = np.unique(places, return_inverse=True)
        rest = slice(starts[0], starts[-1] + most.max())
        after = self._after[t][rest.start : rest.stop + 1]
        sweep = batches(after, self._chances[t][rest], self._values[rest], self._slope, int(most.max()))
        pmfs = self._final_pmfs(states)
        pmfs[:, self._lowest] += pmfs[:, : self._lowest].sum(axis=1)
        pmfs = pmfs[:, self._lowest :]
        tables = np.array([table[np.minimum(starts - starts[0], len(table) - 1)] for table in sweep])
        worth: Floats = np.empty((len(states), len(tables)))
        for place in range(len(starts)):
            worth[group == place] = pmfs[group == place] @ tables[:, place].T
        sizes = np.arange(len(tables))
        worth[sizes > most[:, None]] = -np.inf
        return np.where(worth >= worth.max(axis=1, keepdims=True) - self._tie, sizes, 0).max(axis=1)
