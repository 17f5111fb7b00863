"""A quick estimate of what each of many lists earns with its best cut-offs. It guides the search, and is never stated.

On a long list nearly all that differs between lists happens near the end of the first round. So those well above
that point are taken as asked, and only likely counts and places are kept.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import add_person, row_pmfs
from recruit_core.rounds.call_list.credibility import along_a_list, moments_of, pmfs_to_come, presumed
from recruit_core.rounds.call_list.cutoffs import at_the_end, round_earlier, with_early_end
from recruit_core.rounds.pool import Pool


@dataclass(frozen=True)
class Window:
    """The part of a list and of the counts that is worked out.

    Attributes:
        head: Everyone is asked in the first round until their chances add up to this.
        first: About how many acceptances the whole first round expects.
        length: How many places follow them.
        most: The most offers in a later round.
        lowest, top: The range of counts.
    """

    head: float
    first: float
    length: int
    most: int
    lowest: int
    top: int

    @classmethod
    def around(cls, pool: Pool, order: Indices, low: float, high: float, deviations: float) -> "Window":
        """For lists like this one, whose first round expects from `low` to `high` acceptances."""
        chances = pool.chances[0, order]
        means, top = np.cumsum(chances), pool.top_count()
        head = max(min(int(np.searchsorted(means, low, side="right")), pool.cap), pool.pinned)
        first = slice(max(head, min(int(np.searchsorted(means, high)), pool.cap)))
        spread = np.sqrt((chances * (1 - chances))[first].sum() + pool.yearly.loadings[0, order[first]].sum() ** 2)
        lowest = int(np.clip(chances[:head].sum() - deviations * spread, 0, max(top - 1, 0)))
        # The offers that an unlucky start calls for, and as many again for the rounds after it.
        fading = max(pool.chances[min(pool.rounds - 1, 1), 0] / max(pool.chances[0, 0], 1e-300), 0.3)
        seats = max(top - lowest, 0) / fading
        rest = np.cumsum(chances[head:])
        most = int(np.searchsorted(rest, seats)) + 4
        length = int(np.searchsorted(rest, seats + 2 * np.sqrt(seats) * (pool.rounds > 2))) + 3 * pool.rounds + 2
        return cls(low, high, min(length, len(order) - pool.pinned), most, lowest, top)

    def work(self, pool: Pool) -> float:
        """The numbers computed for one list."""
        most = min(self.most, self.length, pool.cap - self.lowest)
        sweep = (most + 1) * (self.length - most / 2 + 1) * (pool.rounds - 1) + 2 * self.length
        return sweep * (self.top - self.lowest + 3) + 2 * self.head**2 + 10 * len(pool)


class Openings:
    """The distributions of the heads' acceptances under a swing. Once a round is sent, all lists have the same head."""

    def __init__(self) -> None:
        self._head, self._pmf = np.zeros(0), np.zeros(0)

    def of(self, asked: Floats) -> Floats:
        """For the moments [:, list, place] of the offers. A head that all lists share is kept for the next time."""
        if not (asked == asked[:, :1]).all():
            return self._worked_out(asked)
        if not np.array_equal(asked[:, 0], self._head):
            self._head, self._pmf = asked[:, 0], self._worked_out(asked[:, :1])
        return np.repeat(self._pmf, asked.shape[1], axis=0)

    @staticmethod
    def _worked_out(asked: Floats) -> Floats:
        return pmfs_to_come(asked, np.zeros(asked.shape[:2]), np.zeros(asked.shape[1], dtype=np.intp))


def score_lists(
    pool: Pool, orders: Indices, window: Window, carry_on: float, openings: Openings
) -> tuple[Floats, Indices]:
    """For each row of `orders`, the estimate and the size of the best first round."""
    lists, places = np.arange(len(orders))[:, None], np.arange(orders.shape[1])
    waiting = pool.not_yet[orders]
    limits = np.minimum(np.where(waiting.any(axis=1), waiting.argmax(axis=1), len(places)), pool.cap)
    chances = pool.chances[0, orders]
    heads = np.clip((np.cumsum(chances, axis=1) <= window.head).sum(axis=1), pool.pinned, limits)
    asked = np.where(places < heads[:, None], chances, 0.0)

    ahead = heads[:, None] + np.arange(window.length)
    people = np.asfortranarray(orders[lists, np.minimum(ahead, len(places) - 1)])
    odds = [np.asfortranarray(row[people] * (ahead < len(places))) for row in pool.chances]
    values = np.asfortranarray(pool.values[people])
    if pool.swings:
        moments, by_count = _under_swing(pool, orders, heads, people, ahead < len(places), window)
        opening = openings.of(moments)
    else:
        opening, by_count = row_pmfs(asked), odds
    costs, slope = pool.costs[window.lowest : window.top + 1], pool.slope(window.top)
    table = at_the_end(costs, people.shape)
    for later in reversed(by_count[1:]):
        table = round_earlier(table, later, values, slope, pool.cap - window.lowest, window.most)
        table = with_early_end(table, costs, carry_on)

    pmfs, excess = _within(opening, window)
    earned = (asked * pool.values[orders]).sum(axis=1) - slope * excess
    worth = np.full((len(orders), min(window.length, int((limits - heads).max())) + 1), -np.inf)
    for size in range(worth.shape[1]):
        if size:
            pushed = (_add_by_count if pool.swings else add_person)(pmfs, by_count[0][:, size - 1])
            pmfs[:, -1] += pushed
            earned += odds[0][:, size - 1] * values[:, size - 1] - slope * pushed
        worth[:, size] = np.where(heads + size <= limits, earned + (pmfs * table[:, size]).sum(axis=1), -np.inf)
    return worth.max(axis=1), heads + worth.argmax(axis=1)


def _under_swing(
    pool: Pool, orders: Indices, heads: Indices, people: Indices, real: Flags, window: Window
) -> tuple[Floats, list[Floats]]:
    """The moments of each head's offers, and in each round the chances [list, place, count] that follow."""
    moments, longest = moments_of(pool), int(heads.max())
    asked = moments[:, 0, orders[:, :longest]] * (np.arange(longest) < heads[:, None])
    before, ahead = asked.sum(axis=2), moments[:, :, people] * real
    early = before[0, :, None] + np.cumsum(ahead[0, 0], axis=1) <= window.first + 1e-9
    counts = np.arange(window.lowest, window.top + 1)
    chances = [along_a_list(ahead[:, t], presumed(ahead, t, early), before, counts) for t in range(pool.rounds)]
    return asked, chances


def _add_by_count(pmfs: Floats, chances: Floats) -> Floats:
    """`add_person`, for someone who has a chance at each count."""
    accepted = pmfs * chances
    pmfs -= accepted
    pmfs[:, 1:] += accepted[:, :-1]
    return accepted[:, -1]


def _within(pmfs: Floats, window: Window) -> tuple[Floats, Floats]:
    """The distributions with their tails put at the window's ends, and the expected count beyond its top."""
    counts = np.arange(pmfs.shape[1])
    kept = np.zeros((len(pmfs), window.top - window.lowest + 1), order="F")
    np.add.at(kept.T, np.clip(counts, window.lowest, window.top) - window.lowest, pmfs.T)
    return kept, (pmfs * np.maximum(counts - window.top, 0)).sum(axis=1)
