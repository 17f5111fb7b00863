"""A bound on many partial slates at once: a line under each row of the table, and then fractional knapsacks."""

from typing import NamedTuple

import numpy as np

from recruit_core.analysis.within_budget.subproblem import penalty_and_risk
from recruit_core.arrays import Floats, Indices
from recruit_core.budget.money import Units

_ROUNDING = 1e-13


class Rest(NamedTuple):
    """Those who are still to be decided, as in a `Subproblem`."""

    rewards: Floats
    costs: Units
    chances: Floats


def linear_bound(
    tables: Floats, money: Units, room: Indices, shares: Floats, rest: Rest, limit: float
) -> tuple[Floats, Floats]:
    """For each partial slate, the most that further rewards less all penalties can come to; and who would bring that.

    It holds for any `shares`, and is tightest if they are like the best way to go on.
    """
    size, (people, rows, years) = len(tables), rest.chances.shape
    chances = rest.chances.reshape(people, -1)
    room = np.minimum(room, np.searchsorted(np.cumsum(np.sort(rest.costs)), money, side="right"))
    tables = tables[..., : int(room.max()) + 2]
    counts = np.arange(tables.shape[-1])
    beyond = np.where(counts > room[:, None], np.inf, 0.0)[:, None, None]
    means = np.minimum((shares @ chances).reshape(size, rows, years), room[:, None, None])
    slopes = _slopes(tables, means)
    if limit < np.inf:
        slopes[:, -1] = _chords(tables[:, -1], means[:, -1], beyond[:, 0])
    penalty, risk = penalty_and_risk((tables - slopes[..., None] * counts + beyond).min(axis=-1))
    charged = slopes[:, :-1].reshape(size, -1) @ chances[:, :-years].T
    possible = (rest.costs <= money[:, None]) & (room[:, None] > 0)
    # Each limit as the share of it that each person takes. Any average of such limits is one too.
    limits = [rest.costs / np.maximum(money, 1)[:, None], np.ones(people) / np.maximum(room, 1)[:, None]]
    if limit < np.inf:
        first = (tables[:, -1, :, 1] - tables[:, -1, :, 0]) @ chances[:, -years:].T
        possible &= tables[:, -1, :, 0].sum(axis=1)[:, None] + first <= limit
        risks = slopes[:, -1] @ chances[:, -years:].T / np.maximum(limit - risk, 1e-300)[:, None]
        limits += [risks, (risks + limits[0]) / 2]
    gains = np.maximum(rest.rewards - charged, 0) * possible
    totals, corners = map(np.array, zip(*(_fractional_knapsacks(gains, weights) for weights in limits), strict=True))
    least, each = totals.argmin(axis=0), np.arange(size)
    sizes = np.abs(penalty) + room * (np.abs(slopes[:, :-1]).sum(axis=(1, 2)) + np.abs(rest.rewards).max())
    return totals[least, each] - penalty + _ROUNDING * sizes, corners[least, each]


def _slopes(tables: Floats, means: Floats) -> Floats:
    """Each row's slope at the mean, smoothed over the counts on either side."""
    steps, place = np.diff(tables), np.maximum(means - 0.5, 0)
    low = np.minimum(place.astype(np.intp), steps.shape[-1] - 1)[..., None]
    below, above = (np.take_along_axis(steps, np.minimum(low + k, steps.shape[-1] - 1), -1)[..., 0] for k in (0, 1))
    return below + (above - below) * (place - low[..., 0])


def _chords(risks: Floats, means: Floats, beyond: Floats) -> Floats:
    """The risk levels off, so its line is the lowest chord from the mean to a count that can be reached."""
    start = np.maximum(np.ceil(means).astype(np.intp) - 1, 0)[..., None]
    ahead = np.arange(risks.shape[-1]) - start
    chords = (risks - np.take_along_axis(risks, start, -1)) / np.maximum(ahead, 1) + beyond
    lowest = np.where(ahead > 0, chords, np.inf).min(axis=-1)
    return np.where(lowest < np.inf, np.maximum(lowest, 0), 0.0)


def _fractional_knapsacks(gains: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Each row's best total with weights of at most 1 in all, and its shares."""
    weights = np.clip(weights, 1e-100, 1e100)
    order = np.argsort(-gains / weights, axis=1, kind="stable")
    weights = np.take_along_axis(weights, order, axis=1)
    before = np.zeros(weights.shape)
    np.cumsum(weights[:, :-1], axis=1, out=before[:, 1:])
    shares = np.empty(weights.shape)
    np.put_along_axis(shares, order, np.clip((1 + _ROUNDING - before) / weights, 0, 1), axis=1)
    shares *= gains > 0
    return (shares * gains).sum(axis=1), shares
