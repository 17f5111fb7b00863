"""How far down each queue it could pay to go, and what each depth brings and uses up."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import NOBODY, Model
from recruit_core.offers.best.tolerances import TOLERANCE
from recruit_core.offers.in_order.scan import scan

SEATS, OFFERS, MONEY, VARIANCE = range(4)
"""The columns of what offers use up. Seats are expected acceptances, and money is in whole units."""


@dataclass(frozen=True, eq=False)
class Queue:
    """One queue, as far down as it could pay to go. A *depth* is a number of offers from its front.

    Attributes:
        people: Their positions in the model.
        worth: [depth] The rewards, less the expected penalty of the queue's own area.
        uses: [depth, what] What is used up, from `SEATS` to `VARIANCE`.
        stops: The depths that beat every smaller one while the other queues make no offer. Other offers only make
            an acceptance dearer and the limits tighter, so some best slate stops at one of these in every queue.
    """

    people: Indices
    worth: Floats
    uses: Floats
    stops: Indices


def measure_uses(model: Model) -> tuple[Floats, Floats]:
    """What each offer uses up as [position, what], and the most that all of them together may use as [what]."""
    p = model.probabilities
    uses = np.column_stack([p, np.ones(len(model)), model.offer_costs, p * (1 - p)])
    return uses, np.array([np.inf, model.max_offers, model.money, np.inf])


def measure_queue(model: Model, people: Indices, uses: Floats, room: Floats) -> Queue:
    """Scan one queue of positions. Whoever does not fit within the limits ends it.

    Args:
        uses: [position, what] What each offer uses up.
        room: [what] The most that all offers together may use.
    """
    used = running_totals(uses[people])
    people = people[: np.count_nonzero((used[1:] <= room).all(axis=1))]
    area = int(model.areas[people[0]]) if len(people) else -1
    costs = scan(model, people, model.rewards[people], area)
    rewards = model.rewards[people[: len(costs.total) - 1]]
    worth = running_totals(rewards) - costs.area
    sizes = running_totals(np.abs(rewards)) + np.abs(costs.total) + costs.area
    stops = find_records(worth - costs.total, TOLERANCE * sizes)
    deepest = stops[-1]
    return Queue(people[:deepest], worth[: deepest + 1], used[: deepest + 1], stops)


def find_records(utilities: Floats, margins: Floats) -> Indices:
    """The first entry, and each that is ahead of the record before it by more than its margin for rounding."""
    records = [0]
    for place in np.flatnonzero(utilities >= np.maximum.accumulate(utilities)).tolist():
        if utilities[place] > utilities[records[-1]] + margins[place]:
            records.append(place)
    return np.array(records, dtype=np.intp)


def running_totals(amounts: Floats) -> Floats:
    """Entry k is the sum of the first k entries along the first axis."""
    return np.concatenate([np.zeros((1, *amounts.shape[1:])), np.cumsum(amounts, axis=0)])


def people_down_to(queues: Sequence[Queue], depths: Indices) -> Indices:
    """The positions of those who get offers when each queue goes to its depth."""
    return np.concatenate([NOBODY, *(queue.people[:depth] for queue, depth in zip(queues, depths, strict=True))])
