"""Lagrange multipliers, estimated at a slate. Any estimate gives a valid bound; a good one gives a tight bound."""

from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.margins import area_charges
from recruit_core.offers.best.model import Model, expected, steps
from recruit_core.offers.best.tolerances import NEGLIGIBLE

_HALVINGS = 20
# The middles of eight equally likely stretches of a normal distribution, in standard deviations.
_OCTILES = np.array([-1.53, -0.89, -0.49, -0.16, 0.16, 0.49, 0.89, 1.53])


class Prices(NamedTuple):
    """The multipliers of the linear programme in which every offer adds what it does at the margin of a slate.

    Attributes:
        risk: The price of a unit of the chance of going over.
        offer: The price of a place under the limit on offers.
        gains: What each position's offer gains, net of every cost and price but that of its place.
        area_charges: The part of those costs that is its area's.
        moments: What a unit of each of the `moments` adds to the total's cost and priced risk, as [moment, year].
    """

    risk: float
    offer: float
    gains: Floats
    area_charges: Floats
    moments: Floats


def estimate_prices(model: Model, picked: Indices, money_price: float = 0.0) -> Prices:
    """The prices at the slate of these positions, when a unit of the budget is worth `money_price`."""
    pmfs = model.pmfs(picked)
    reach = slice(len(picked) + 2)
    by_area = area_charges(model, picked)
    by_total = expected(pmfs, steps(model.costs[:, reach])) @ model.weighted_chances
    gains = model.rewards - by_total - by_area - money_price * model.offer_costs
    tables = model.costs[:, reach]
    risk_price = 0.0
    if model.limits_risk:
        risks = expected(pmfs, steps(model.risks[:, reach])) @ model.weighted_chances
        room = model.risk_limit - model.years.weights @ expected(pmfs, model.risks) + risks[picked].sum()
        risk_price = _least_price_of_risk(gains, risks, room, model.max_offers)
        gains -= risk_price * risks
        tables = tables + risk_price * model.risks[:, reach]
        model.work.spend(_HALVINGS * (15_000 + 60 * len(model)))
    offer_price = 0.0
    if model.limits_offers and len(picked) >= model.max_offers:
        offer_price = max(float(np.sort(gains)[-model.max_offers - 1]), 0.0)
    model.work.spend(200_000 + 2 * model.chances.size + 40 * pmfs.size)
    return Prices(risk_price, offer_price, gains, by_area, model.years.weights * moment_prices(pmfs, tables))


def _least_price_of_risk(gains: Floats, risks: Floats, room: float, max_offers: int) -> float:
    """The least price at which the best offers, as far as they pay, have `risks` that fit in the `room`."""

    def fits(price: float) -> bool:
        net = gains - price * risks
        best = np.argsort(-net, kind="stable")[:max_offers]
        return bool(risks[best] @ (net[best] > 0) <= room)

    risky = (risks > NEGLIGIBLE) & (gains > 0)
    if not risky.any() or fits(0.0):
        return 0.0
    high = float((gains[risky] / risks[risky]).max())
    low = high * 1e-12
    for _ in range(_HALVINGS):
        middle = float(np.sqrt(low * high))
        if fits(middle):
            high = middle
        else:
            low = middle
    return high


def offer_price_at_mean(model: Model, gains: Floats, picked: Indices) -> float:
    """The price of a place under the limit on offers, if Σp is also held where the `picked` slate has it.

    The bounds hold the mean within a cell, so this suits them better than `Prices.offer`.
    """
    if not model.limits_offers:
        return 0.0
    p = model.probabilities
    mean = p[picked].sum() * (1 - 1e-9)
    high = 2 * float(np.abs(gains).max() / p.max()) + float(np.ptp(model.values))
    low = -high
    for _ in range(_HALVINGS):
        seat_price = (low + high) / 2
        net = gains - seat_price * p
        best = np.argsort(-net, kind="stable")[: model.max_offers]
        if p[best] @ (net[best] > 0) >= mean:
            low = seat_price
        else:
            high = seat_price
    return max(float(np.sort(gains - low * p)[-model.max_offers - 1]), 0.0)


def approximate_steps(tables: Floats, means: Floats, variances: Floats) -> Floats:
    """About what one more acceptance adds to `tables` [year, count], at counts of some `means` and `variances`.

    Those two are [year, k], and so is the result. The counts are taken as normal, so no distribution is built.
    """
    counts = np.rint(means + np.multiply.outer(_OCTILES, np.sqrt(variances)))
    counts = counts.clip(0, tables.shape[1] - 2).astype(np.intp)
    years = np.arange(len(tables))[:, None]
    return (tables[years, counts + 1] - tables[years, counts]).mean(axis=0)


def moments(chances: Floats) -> Floats:
    """What a reply of each chance adds to a count's mean, variance and lean, as [moment, ...].

    The *lean* is minus the third cumulant.
    """
    variances = chances * (1 - chances)
    return np.stack([chances, variances, variances * (2 * chances - 1)])


def moment_prices(pmfs: Floats, tables: Floats) -> Floats:
    """What a unit of each of the `moments` adds to the expected entry of `tables` [..., count], near these `pmfs`.

    Returns them as [moment, ...]. They are central differences of the first three orders.
    """
    first = np.diff(tables[..., : pmfs.shape[-1] + 2])
    first = first[..., np.clip(np.arange(-2, pmfs.shape[-1] + 2), 0, first.shape[-1] - 1)]
    second = np.diff(first)
    of_mean = (first[..., 1:-1] + first[..., 2:]) / 2
    of_variance = second[..., 1:] / 2
    of_lean = (second[..., :-2] - second[..., 2:]) / 12
    return np.array([expected(pmfs, table) for table in (of_mean, of_variance, of_lean)])
