"""A quick estimate of what each of many lists earns with its best cut-offs. It guides the search, and is never stated.

On a long list nearly all that differs between lists happens near the end of the first round. So those well above
that point are taken as asked, and only likely counts and places are kept.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.poisson_binomial import add_person, row_pmfs
from recruit_core.rounds.call_list.credibility import chances_along_list, moments_of, pmfs_to_come, presume_moments
from recruit_core.rounds.call_list.cutoffs import allow_early_end, final_table, step_back
from recruit_core.rounds.model import SeasonModel


@dataclass(frozen=True)
class Window:
    """The part of a list and of the counts that is worked out.

    Attributes:
        head: Everyone is asked in the first round until their chances add up to this.
        first: About how many acceptances the whole first round expects.
        length: How many places follow the head.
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
    def around(cls, model: SeasonModel, order: Indices, low: float, high: float, deviations: float) -> "Window":
        """The window for lists like this `order`, whose first round expects from `low` to `high` acceptances.

        Args:
            deviations: How far below the head's mean, in standard deviations, the counts reach.
        """
        chances = model.chances[0, order]
        means = np.cumsum(chances)
        top = model.top_count
        head = max(min(int(np.searchsorted(means, low, side="right")), model.cap), model.pinned)
        first = slice(max(head, min(int(np.searchsorted(means, high)), model.cap)))
        spread = np.sqrt((chances * (1 - chances))[first].sum() + model.yearly.loadings[0, order[first]].sum() ** 2)
        lowest = int(np.clip(chances[:head].sum() - deviations * spread, 0, max(top - 1, 0)))
        # The offers that an unlucky start calls for, and some more for the rounds after the second.
        kept = max(model.chances[min(model.rounds - 1, 1), 0] / max(model.chances[0, 0], 1e-300), 0.3)
        empty_seats = max(top - lowest, 0) / kept
        later_seats = 2 * np.sqrt(empty_seats) if model.rounds > 2 else 0
        rest = np.cumsum(chances[head:])
        most = int(np.searchsorted(rest, empty_seats)) + 4
        length = int(np.searchsorted(rest, empty_seats + later_seats)) + 3 * model.rounds + 2
        return cls(low, high, min(length, len(order) - model.pinned), most, lowest, top)

    @classmethod
    def wide(cls, model: SeasonModel, order: Indices, deviations: float) -> "Window":
        """The window for a list whose first round is not known yet."""
        seats = min(max(model.seats, 0), model.top_count)
        return cls.around(model, order, max(seats - 3 * np.sqrt(seats), 0), seats, deviations)

    def work(self, model: SeasonModel) -> float:
        """The numbers computed for one list."""
        most = min(self.most, self.length, model.cap - self.lowest)
        sweep = (most + 1) * (self.length - most / 2 + 1) * (model.rounds - 1) + 2 * self.length
        return sweep * (self.top - self.lowest + 3) + 2 * self.head**2 + 10 * len(model)


class Openings:
    """The distributions of the acceptances in lists' heads. Once a round is sent, all lists have the same head."""

    def __init__(self) -> None:
        self._head = np.zeros(0)
        self._pmf = np.zeros(0)

    def of(self, asked: Floats) -> Floats:
        """[list, count] For the moments [moment, list, place] of the offers. A shared head is kept for next time."""
        if not (asked == asked[:, :1]).all():
            return self._work_out(asked)
        if not np.array_equal(asked[:, 0], self._head):
            self._head = asked[:, 0]
            self._pmf = self._work_out(asked[:, :1])
        return np.repeat(self._pmf, asked.shape[1], axis=0)

    @staticmethod
    def _work_out(asked: Floats) -> Floats:
        if not asked[1].any():
            return row_pmfs(asked[0])
        return pmfs_to_come(asked, np.zeros(asked.shape[:2]), np.zeros(asked.shape[1], dtype=np.intp))


def score_lists(
    model: SeasonModel, orders: Indices, window: Window, carry_on: float, openings: Openings
) -> tuple[Floats, Indices]:
    """[list] The estimate, and the size of the best first round, for `orders` [list, place] of positions."""
    size = orders.shape[1]
    waiting = model.not_yet[orders]
    limits = np.minimum(np.where(waiting.any(axis=1), waiting.argmax(axis=1), size), model.cap)
    heads = np.clip((np.cumsum(model.chances[0, orders], axis=1) <= window.head).sum(axis=1), model.pinned, limits)
    moments = moments_of(model)
    in_heads = orders[:, : heads.max()]
    asked = moments[:, 0, in_heads] * (np.arange(heads.max()) < heads[:, None])

    # The window's people, [list, place]. Where a list ends within it, the rest have no chance.
    places = heads[:, None] + np.arange(window.length)
    people = np.asfortranarray(np.take_along_axis(orders, np.minimum(places, size - 1), axis=1))
    values = np.asfortranarray(model.values[people])
    chances = [np.asfortranarray(in_round[people] * (places < size)) for in_round in model.chances]
    rewards = chances[0] * values
    if model.swings:
        chances = _chances_by_count(moments[:, :, people] * (places < size), asked.sum(axis=2), window)
    costs = model.costs[window.lowest : window.top + 1]
    slope = model.slope(window.top)
    table = final_table(costs, people.shape)
    for later in reversed(chances[1:]):
        table = step_back(table, later, values, slope, model.cap - window.lowest, window.most)
        table = allow_early_end(table, costs, carry_on)

    pmfs, beyond_top = _clip_to_window(openings.of(asked), window)
    earned = (asked[0] * model.values[in_heads]).sum(axis=1) - slope * beyond_top
    worths = np.full((len(orders), min(window.length, int((limits - heads).max())) + 1), -np.inf)
    for more in range(worths.shape[1]):
        if more:
            pushed = (_add_person_by_count if model.swings else add_person)(pmfs, chances[0][:, more - 1])
            pmfs[:, -1] += pushed
            earned += rewards[:, more - 1] - slope * pushed
        worths[:, more] = np.where(heads + more <= limits, earned + (pmfs * table[:, more]).sum(axis=1), -np.inf)
    return worths.max(axis=1), heads + worths.argmax(axis=1)


def _chances_by_count(moments: Floats, before: Floats, window: Window) -> list[Floats]:
    """For each round, the chances [list, place, count] under a swing.

    Args:
        moments: [moment, round, list, place] Those of the window's people.
        before: [moment, list] The sums for the heads.
    """
    early = before[0, :, None] + np.cumsum(moments[0, 0], axis=1) <= window.first + 1e-9
    counts = np.arange(window.lowest, window.top + 1)
    rounds = range(moments.shape[1])
    return [chances_along_list(moments[:, t], presume_moments(moments, t, early), before, counts) for t in rounds]


def _add_person_by_count(pmfs: Floats, chances: Floats) -> Floats:
    """Add someone who has `chances` [list, count] to the `pmfs`, in place. Returns what is pushed past the end."""
    accepted = pmfs * chances
    pmfs -= accepted
    pmfs[:, 1:] += accepted[:, :-1]
    return accepted[:, -1]


def _clip_to_window(pmfs: Floats, window: Window) -> tuple[Floats, Floats]:
    """The distributions with their tails put at the window's ends, and the expected count beyond its top."""
    counts = np.arange(pmfs.shape[1])
    clipped = np.zeros((len(pmfs), window.top - window.lowest + 1), order="F")
    np.add.at(clipped.T, np.clip(counts, window.lowest, window.top) - window.lowest, pmfs.T)
    return clipped, (pmfs * np.maximum(counts - window.top, 0)).sum(axis=1)
