"""A first slate for many long queues: merge them into one by what a seat brings, and scan that.

If offers or money run short, each is given a price first, which is the Lagrange multiplier of its limit.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.tolerances import NEGLIGIBLE, TOLERANCE
from recruit_core.offers.in_order.depths import SEATS, Queue, find_records, running_totals
from recruit_core.offers.in_order.scan import scan

_PRICE_STEPS = 250


class Start(NamedTuple):
    """A slate within the limits as a depth for each queue, and the `prices` [what] of what offers use up."""

    depths: Indices
    prices: Floats


class _Merged(NamedTuple):
    """All queues as one, as far down as it was scanned. All but the `owners` have an entry for each depth.

    Attributes:
        owners: The number of the queue that each person comes from.
        rates: What a seat brings at this depth of the merged queue.
        costs: The expected penalty for the total.
    """

    owners: Indices
    rates: Floats
    worth: Floats
    uses: Floats
    costs: Floats

    def best_depth(self, room: Floats) -> int:
        """The depth of the highest utility within the `room`."""
        margins = TOLERANCE * (np.abs(self.worth) + np.abs(self.costs))
        records = find_records(self.worth - self.costs, margins)
        return int(records[(self.uses[records] <= room).all(axis=1)][-1])


def find_start(model: Model, queues: Sequence[Queue], room: Floats) -> Start:
    """A good slate whose offers use up no more than the `room` [what]."""
    prices = np.zeros(len(room))
    merged = _merge(model, queues, prices)
    depth = merged.best_depth(room)
    if depth == merged.best_depth(np.full(len(room), np.inf)):
        prices[SEATS] = merged.rates[depth]
    else:
        prices = _find_prices(model, queues, merged, room)
        merged = _merge(model, queues, prices)
        depth = merged.best_depth(room)
    return Start(np.bincount(merged.owners[:depth], minlength=len(queues)), prices)


def _merge(model: Model, queues: Sequence[Queue], prices: Floats) -> _Merged:
    """Merge by what a seat brings once everything is paid for at these `prices`. Each queue keeps its own order."""
    rates = np.concatenate([_rates(queue.uses[:, SEATS], queue.worth - queue.uses @ prices) for queue in queues])
    order = np.argsort(-rates, kind="stable")
    people = np.concatenate([queue.people for queue in queues])[order]
    rewards = np.concatenate([np.diff(queue.worth) for queue in queues])[order]
    costs = scan(model, people, rewards).total
    scanned = order[: len(costs) - 1]
    return _Merged(
        owners=np.repeat(np.arange(len(queues)), [len(queue.people) for queue in queues])[scanned],
        rates=np.append(rates[order], rates.min()),
        worth=running_totals(rewards[: len(scanned)]),
        uses=running_totals(np.concatenate([np.diff(queue.uses, axis=0) for queue in queues])[scanned]),
        costs=costs,
    )


def _rates(seats: Floats, worth: Floats) -> Floats:
    """For each person, the slope of the concave hull of `worth` [depth] against `seats` [depth].

    So someone weak who stands before someone strong shares one rate with them, and the rates never rise.
    """
    gains = worth.tolist()
    taken = seats.tolist()
    corners = [0]
    slopes: list[float] = []
    for depth in range(1, len(gains)):
        while True:
            slope = (gains[depth] - gains[corners[-1]]) / max(taken[depth] - taken[corners[-1]], NEGLIGIBLE)
            if not slopes or slope <= slopes[-1]:
                break
            corners.pop()
            slopes.pop()
        corners.append(depth)
        slopes.append(slope)
    return np.repeat(slopes, np.diff(corners))


def _find_prices(model: Model, queues: Sequence[Queue], merged: _Merged, room: Floats) -> Floats:
    """Minimise the Lagrangian dual by the ellipsoid method.

    The total's penalty is taken to depend only on the expected acceptances, as it does along the `merged` queue.
    """
    stops = np.arange(max(len(queue.stops) for queue in queues))
    padded = [queue.stops[np.minimum(stops, len(queue.stops) - 1)] for queue in queues]
    worth = np.array([queue.worth[depths] for queue, depths in zip(queues, padded, strict=True)])
    uses = np.array([queue.uses[depths] for queue, depths in zip(queues, padded, strict=True)])
    most_used = uses[:, -1].sum(axis=0)
    supply = np.minimum(room, most_used + 1)
    seats = merged.uses[:, SEATS]
    at_stake = np.ptp(worth, axis=1).sum() + merged.costs[0] - merged.costs.min()

    prices = np.zeros(len(room))
    axes = np.diag(4 * at_stake / np.maximum(supply, 1))
    axes[SEATS, SEATS] = 4 * at_stake / max(min(seats[-1], 1), NEGLIGIBLE)
    size = len(room)
    for _ in range(_PRICE_STEPS):
        is_negative = (prices < 0) & (np.arange(size) != SEATS)
        if is_negative.any():
            slope = -np.eye(size)[is_negative.argmax()]
        else:
            supply[SEATS] = seats[(prices[SEATS] * seats - merged.costs).argmax()]
            slope = supply - uses[np.arange(len(queues)), (worth - uses @ prices).argmax(axis=1)].sum(axis=0)
        direction = slope @ axes
        if not (length := np.linalg.norm(direction)):
            break
        direction /= length
        step = axes @ direction
        prices -= step / (size + 1)
        axes = size / np.sqrt(size**2 - 1) * (axes - (1 - np.sqrt((size - 1) / (size + 1))) * np.outer(step, direction))
    model.work.spend(_PRICE_STEPS * (40_000 + 4 * uses.size))
    return np.where(np.arange(size) == SEATS, prices, np.maximum(prices, 0))
