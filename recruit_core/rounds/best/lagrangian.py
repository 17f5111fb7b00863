"""An upper bound on every policy, by Lagrangian relaxation (docs/rounds.md, "The Lagrangian bound").

Every reply is taken as prompt, and "nobody gets two offers" is dropped for all but a few tracked people. Each offer
to i costs a price instead, and every price is refunded once. Any prices of 0 or more give a bound.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.poisson_binomial import add_person_capped, average_over_person, size_pmf
from recruit_core.rounds.best.relaxed_round import Offers, RelaxedRound, Weights
from recruit_core.rounds.pool import Pool

_ROUNDING = 1e-12
_WORKING_TABLES = 6
_BYTES_OF_A_RECORD = 500


@dataclass(frozen=True, eq=False)
class Relaxed:
    """The bound at some prices.

    `calls` are the offers that each person expects there, if they were followed, and `useful` says who is asked in some
    state. `second` is the table before the second round, and `refund` all that is added to a table's entry.
    """

    bound: float
    calls: Floats
    useful: Flags
    pool: Pool
    prices: Floats
    tracked: Sequence[int]
    second: Floats
    refund: float

    def starting_with(self, first: Sequence[int]) -> float:
        """A bound on the policies whose first round is these people, given by their indices in the problem."""
        pool, top = self.pool, self.pool.top_count()
        asked = np.isin(pool.people, first)
        table = self.second[tuple(int(not asked[i]) for i in self.tracked)]
        pmf = size_pmf(pool.chances[0, asked])
        counts = np.arange(len(pmf))
        later = pmf @ (table[np.minimum(counts, top)] - pool.slope(top) * np.maximum(counts - top, 0))
        return float(self.refund + (pool.chances[0] * pool.values - self.prices)[asked].sum() + later)


def bytes_to_follow(pool: Pool, weighings: Sequence[Weights], people: int, tracked: int) -> int:
    """At least the memory that `relax` takes to follow so many of the pool's `people`, with so many `tracked`."""
    states = (pool.top_count() + 1) * 2**tracked
    recorded = 0
    largest = 0
    for weights in weighings:
        lines = states * (pool.cap * weights.with_counts + 1)
        entries = lines * (weights.last + 1)
        # Each offer records a flag for every entry, and an 8-byte total for every line of entries.
        recorded += people * pool.rounds * (entries + 8 * lines + _BYTES_OF_A_RECORD)
        largest = max(largest, entries)
    # Each weighing of each round keeps a worth and a choice for every state, and each round its best weighing.
    kept = pool.rounds * states * (2 * len(weighings) + 1)
    return recorded + 8 * (kept + _WORKING_TABLES * largest)


def relax(pool: Pool, prices: Floats, weighings: Sequence[Weights], tracked: Sequence[int], follow: bool) -> Relaxed:
    """The bound. Each weighing bounds each round, so in each state the least of them is taken."""
    top = pool.top_count()
    slope, axes = pool.slope(top), {i: axis for axis, i in enumerate(tracked)}
    prices = prices.copy()
    prices[[*range(pool.pinned), *tracked]] = 0
    table = np.broadcast_to(-pool.costs[: top + 1], (2,) * len(tracked) + (top + 1,))
    stages, useful = [], np.zeros(len(pool), dtype=bool)
    for t in reversed(range(pool.rounds)):
        second = table
        chances = pool.chances[t] * ~(pool.not_yet & (t == 0))
        chances[: pool.pinned] = 0
        # The pinned reply last, so that nobody is chosen in the light of their replies.
        for i in range(0 if t else pool.pinned):
            table = average_over_person(table, pool.chances[0, i], reward=pool.values[i], beyond=table[..., -1] - slope)
        offers = Offers(t, chances, chances * pool.values - prices, axes, pool.cap - (0 if t else pool.pinned), slope)
        ways = [RelaxedRound(table, offers, weights, follow) for weights in weighings]
        worths = np.array([way.worth for way in ways])
        table = worths.min(axis=0)
        stages.append((ways, worths.argmin(axis=0)))
        useful[[i for way in ways for i in way.useful]] = True

    start, calls = (1,) * len(tracked) + (0,), np.zeros(len(pool))
    if follow:
        pmf = np.zeros(table.shape)
        pmf[start] = 1
        for t, (ways, least) in enumerate(reversed(stages)):
            pmf = np.sum([way.follow(pmf * (least == place), calls) for place, way in enumerate(ways)], axis=0)
            for i in range(0 if t else pool.pinned):
                add_person_capped(pmf, pool.chances[0, i])
    worth, refund = float(table[start]), float(prices.sum())
    margin = _ROUNDING * (abs(worth) + pool.rounds * (refund + pool.scale) + abs(pool.sure_value))
    refund += pool.sure_value + margin
    return Relaxed(worth + refund, calls, useful, pool, prices, tracked, second, refund)
