"""A first slate for many long queues: merge them into one by what a seat brings, and scan that.

That is counted after paying for the variance of the acceptances, and for offers and money if they run short.
"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model, expected, extend
from recruit_core.offers.best.tolerances import NEGLIGIBLE, TOLERANCE
from recruit_core.offers.in_order.depths import (
    MONEY,
    OFFERS,
    SEATS,
    VARIANCE,
    Queue,
    find_records,
    people_down_to,
    running_totals,
)
from recruit_core.offers.in_order.scan import scan

_ELLIPSOID_STEPS = 200
_ROUNDS_OF_PRICES = 3
# A price that moves by less than this share of itself needs no further round.
_SETTLED = 0.15


class Start(NamedTuple):
    """A slate within the limits as a depth for each queue, and the `prices` [what] of what offers use up."""

    depths: Indices
    utility: float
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


def find_starts(model: Model, queues: Sequence[Queue], room: Floats) -> list[Start]:
    """Good slates whose offers use up no more than the `room` [what], the best first.

    The first is made with variance for free, and each later one at the price that it has in the one before.
    """
    starts = []
    variance_price = 0.0
    for _ in range(_ROUNDS_OF_PRICES):
        starts.append(_start_at(model, queues, room, variance_price))
        variance_price = _price_variance(model, queues, starts[-1])
        if not model.work.left or math.isclose(variance_price, starts[-1].prices[VARIANCE], rel_tol=_SETTLED):
            break
    return sorted(starts, key=lambda start: -start.utility)


def _start_at(model: Model, queues: Sequence[Queue], room: Floats, variance_price: float) -> Start:
    prices = np.zeros(len(room))
    prices[VARIANCE] = variance_price
    merged = _merge(model, queues, prices)
    depth = merged.best_depth(room)
    if depth == merged.best_depth(np.full(len(room), np.inf)):
        prices[SEATS] = merged.rates[depth]
    else:
        prices[:VARIANCE] = _price_limits(model, queues, merged, room, variance_price)
        merged = _merge(model, queues, prices)
        depth = merged.best_depth(room)
    depths = np.bincount(merged.owners[:depth], minlength=len(queues))
    return Start(depths, float(merged.worth[depth] - merged.costs[depth]), prices)


def _price_variance(model: Model, queues: Sequence[Queue], start: Start) -> float:
    """What a unit of variance costs at this slate: two offers at even chances in the place of a sure one, twice over.

    A limit on risk counts as a penalty, of the size at which one more acceptance costs what a seat brings.
    """
    pmfs = model.years.weights[:, None] * model.pmfs(people_down_to(queues, start.depths))
    even = model.years.chances(np.array([0.5]))[:, 0]

    def price(tables: Floats) -> tuple[float, float]:
        reached = extend(tables, pmfs.shape[1] + 2)
        none, one, two = (expected(pmfs, reached[:, more:]) for more in range(3))
        two_even = (1 - even) ** 2 @ none + 2 * (even * (1 - even)) @ one + even**2 @ two
        return float(one.sum() - none.sum()), 2 * float(two_even - one.sum())

    seat_cost, variance_cost = price(model.costs)
    seat_risk, variance_risk = price(model.risks)
    if seat_risk > NEGLIGIBLE:
        variance_cost += max(start.prices[SEATS] - seat_cost, 0) * variance_risk / seat_risk
    return variance_cost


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


def _price_limits(
    model: Model, queues: Sequence[Queue], merged: _Merged, room: Floats, variance_price: float
) -> Floats:
    """The prices of seats, offers and money that minimise the Lagrangian dual.

    But for its variance, the total's penalty is taken to depend on the seats as it does along the `merged` queue.
    """
    stops = np.arange(max(len(queue.stops) for queue in queues))
    padded = [queue.stops[np.minimum(stops, len(queue.stops) - 1)] for queue in queues]
    uses = np.array([queue.uses[depths] for queue, depths in zip(queues, padded, strict=True)])
    worth = np.array([queue.worth[depths] for queue, depths in zip(queues, padded, strict=True)])
    worth -= variance_price * uses[..., VARIANCE]
    uses = uses[..., :VARIANCE]
    limits = np.minimum(room[:VARIANCE], uses[:, -1].sum(axis=0) + 1)
    seats = merged.uses[:, SEATS]
    costs = merged.costs - variance_price * merged.uses[:, VARIANCE]

    def slope_at(prices: Floats) -> Floats:
        for what in (OFFERS, MONEY):
            if prices[what] < 0:
                return -np.eye(len(prices))[what]
        supply = limits.copy()
        supply[SEATS] = seats[(prices[SEATS] * seats - costs).argmax()]
        return supply - uses[np.arange(len(queues)), (worth - uses @ prices).argmax(axis=1)].sum(axis=0)

    reach = 4 * (np.ptp(worth, axis=1).sum() + costs[0] - costs.min()) / np.maximum(limits, 1)
    reach[SEATS] = reach[OFFERS] * limits[OFFERS]
    model.work.spend(_ELLIPSOID_STEPS * (40_000 + 4 * uses.size))
    return np.maximum(_minimise(slope_at, reach), [-np.inf, 0, 0])


def _minimise(slope_at: Callable[[Floats], Floats], reach: Floats) -> Floats:
    """The ellipsoid method, for a convex function whose lowest point is within `reach` of 0 along each axis."""
    size = len(reach)
    centre = np.zeros(size)
    axes = np.diag(reach)
    growth = size / math.sqrt(size**2 - 1)
    squeeze = 1 - math.sqrt((size - 1) / (size + 1))
    for _ in range(_ELLIPSOID_STEPS):
        direction = slope_at(centre) @ axes
        length = math.hypot(*direction)
        if not length:
            break
        step = axes @ direction / length
        centre = centre - step / (size + 1)
        axes = growth * (axes - squeeze * np.outer(step, direction / length))
    return centre
