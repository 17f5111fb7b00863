"""Lagrange multipliers, estimated at a slate. Any estimate gives a valid bound; a good one gives a tight bound."""

from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.mixture import Mixture, expected, steps

_HALVINGS = 20


class Prices(NamedTuple):
    """The multipliers of the limit on `risk` and of that on `offers`, and what each offer `gains` net of its risk."""

    risk: float
    offers: float
    gains: Floats


def prices(mix: Mixture, picked: Indices) -> Prices:
    """Those of the linear programme in which every offer adds what it does at the margin of this slate."""
    pmfs, weights, most = mix.pmfs(picked), mix.years.weights, mix.plain.max_offers
    gains = mix.rewards - (weights * expected(pmfs, steps(mix.costs))) @ mix.chances
    rate = 0.0
    if mix.limited:
        risks = (weights * expected(pmfs, steps(mix.risks))) @ mix.chances
        room = mix.limit - weights @ expected(pmfs, mix.risks) + risks[picked].sum()
        rate = critical_rate(gains, risks, room, most)
        gains = gains - rate * risks
    binds = len(picked) >= most < len(mix)
    return Prices(rate, max(float(np.sort(gains)[-most - 1]), 0.0) if binds else 0.0, gains)


def critical_rate(gains: Floats, risks: Floats, room: float, most: int) -> float:
    """The least price of risk at which the `most` best offers, as far as they pay, fit in the room."""

    def fits(rate: float) -> bool:
        net = gains - rate * risks
        best = np.argsort(-net, kind="stable")[:most]
        return bool(risks[best] @ (net[best] > 0) <= room)

    risky = (risks > 1e-100) & (gains > 0)
    if not risky.any() or fits(0.0):
        return 0.0
    high = float((gains[risky] / risks[risky]).max())
    low = high * 1e-12
    for _ in range(_HALVINGS):
        middle = float(np.sqrt(low * high))
        low, high = (low, middle) if fits(middle) else (middle, high)
    return high


def offer_price(mix: Mixture, gains: Floats, picked: Indices) -> float:
    """The multiplier of the limit on offers, in the linear programme that also holds Σp where this slate has it."""
    p, most = mix.plain.probabilities, mix.plain.max_offers
    if most >= len(mix):
        return 0.0
    high = 2 * float(np.abs(gains).max() / p.max()) + float(np.ptp(mix.plain.values))
    low, mean = -high, p[picked].sum()
    for _ in range(_HALVINGS):
        net = gains - (seat := (low + high) / 2) * p
        best = np.argsort(-net, kind="stable")[:most]
        low, high = (seat, high) if p[best] @ (net[best] > 0) >= mean * (1 - 1e-9) else (low, seat)
    return max(float(np.sort(gains - low * p)[-most - 1]), 0.0)


def moments(chances: Floats) -> Floats:
    """Entry [m, ...] is what a reply of this chance adds to the mean, to the variance, and to the lean of a count.

    The lean is minus the third cumulant.
    """
    variances = chances * (1 - chances)
    return np.stack([chances, variances, variances * (2 * chances - 1)])


def moment_prices(pmfs: Floats, tables: Floats) -> Floats:
    """Entry [m, y] is what a unit of each of the `moments` adds to year y's expected entry, near these `pmfs`."""
    first = np.pad(np.diff(tables[:, : pmfs.shape[1] + 2]), ((0, 0), (2, 2)), mode="edge")
    second = np.diff(first)
    centred = ((first[:, 1:-1] + first[:, 2:]) / 2, second[:, 1:] / 2, (second[:, :-2] - second[:, 2:]) / 12)
    return np.array([expected(pmfs, table) for table in centred])
