"""A relaxation for independent replies that is tight when the acceptances are centred near the target.

A convex cost is a line plus kinks |N − j|/2 with weights of 0 or more. A triangle wave of any period lies under |N − j|
and has a finite Fourier series, so `fourier.py` gives a floor under its expectation. Any part of the kinks can be
treated so. Those far from the mean are a convex rest, and get Jensen's inequality.
"""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.prices import estimate_prices
from recruit_core.offers.best.tolerances import ROUNDING, Tuned
from recruit_core.offers.best.tools.cells import Cells
from recruit_core.offers.best.tools.fourier import FourierBound
from recruit_core.offers.best.tools.knapsacks import (
    VARIANCE_MULTIPLES,
    FractionalKnapsacks,
    offer_prices_to_try,
    variance_refund,
)

CLEARANCE: Tuned[float] = 4
"""How many standard deviations beyond the means of interest the triangle waves turn back down."""


class CentralRelaxation:
    """Bounds reward and cost apart, each by the mean and the variance of the acceptances.

    Args:
        model: It has one year and no areas.
        picked: The slate near which the bound is to be tight. It is valid everywhere.
        max_mean: The highest Σp that matters.
    """

    def __init__(self, model: Model, picked: Indices, max_mean: float) -> None:
        p = model.probabilities
        self.deviation = float(np.sqrt(p[picked] @ (1 - p[picked]) + 1))
        prices = estimate_prices(model, picked)
        # Where variance seems free, a small price still gives the multiples something to scale.
        variance_price = max(float(prices.moments[1, 0]), 0.0) or float(np.ptp(model.values)) / 100
        offer_prices = offer_prices_to_try(prices.offer, len(VARIANCE_MULTIPLES) * len(model))
        self._variance_prices = variance_price * np.tile(VARIANCE_MULTIPLES, len(offer_prices))
        offer_prices = offer_prices.repeat(len(VARIANCE_MULTIPLES))
        self._offer_refunds = offer_prices * model.max_offers
        multipliers = np.column_stack([np.ones(len(offer_prices)), -self._variance_prices, -offer_prices])
        self.knapsacks = FractionalKnapsacks(multipliers, np.stack([model.rewards, p * (1 - p), np.ones(len(p))]), p)
        self._costs = model.costs[0]
        mean = float(p[picked].sum())
        self._expand_kinks(mean - 2 * self.deviation, min(max_mean, mean + 5 * self.deviation))

    def _expand_kinks(self, low: float, high: float) -> None:
        """Split the costs into the kinks near the means from `low` to `high`, as a Fourier series, and a rest."""
        counts = np.arange(len(self._costs))
        beyond = np.maximum(np.maximum(low - counts, counts - high), 0) / self.deviation
        # A sudden end to the kinks would ring at every frequency, so they fade out from 2 to 7 deviations beyond.
        taper = np.cos(np.clip((beyond - 2) / 5, 0, 1) * np.pi / 2) ** 2 * (beyond < 7)
        # The series takes a share from 0 to 1 of each kink, so what is left of the cost stays convex.
        kinks = np.concatenate([[0.0], np.maximum(np.diff(self._costs, 2), 0), [0.0]]) * taper
        places = np.flatnonzero(kinks > 1e-9 * kinks.max())
        weights = kinks[places]
        self._rest = self._costs - _add_up_kinks(places, weights, len(counts))

        reach = max(high - places[0], places[-1] - low, 0) if len(places) else 0.0
        period = 4 * int(np.ceil((reach + CLEARANCE * self.deviation) / 2))
        # On whole numbers, a triangle wave is exactly its mean plus these odd harmonics.
        omega = 2 * np.pi * np.arange(1, period // 2, 2) / period
        kernel = np.exp(-1j * np.outer(omega, places)) @ weights
        self._series = FourierBound(omega, -kernel / (period * np.sin(omega / 2) ** 2), self.knapsacks.chances)
        self._series_mean = weights.sum() * (period / 8 - 10 * ROUNDING * (period + len(counts)))

    def bounds(self, cells: Cells) -> tuple[Floats, Floats]:
        """A bound on the utility, and the multiplier of the mean, each as [row, cell]."""
        rewards, mean_prices = self.knapsacks.tangents(cells)
        by_series = _tangents(self._rest, cells) + self._series_mean + self._series.lower_line(cells)
        by_jensen = _tangents(self._costs, cells)
        # A line less a line is highest at an end of the cell. Either floor under the cost is valid.
        bounds = np.minimum(*((rewards - floor[:, None, :]).max(axis=0) for floor in (by_series, by_jensen)))
        return bounds + variance_refund(self._variance_prices, cells) + self._offer_refunds[:, None], mean_prices


def _tangents(table: Floats, cells: Cells) -> Floats:
    """For each cell, a line that lies nowhere above this convex table, as its heights [end, cell]."""
    knot = np.clip(cells.middle.astype(np.intp), 0, len(table) - 2)
    line = table[knot] + (table[knot + 1] - table[knot]) * (cells.ends - knot)
    return line - ROUNDING * np.abs(line)


def _add_up_kinks(places: Indices, weights: Floats, size: int) -> Floats:
    """Entry k is Σ weight·|k − place| / 2."""
    bends = np.zeros(size)
    bends[places + 1] = weights
    return bends.cumsum().cumsum() - (weights.sum() * np.arange(size) - weights @ places) / 2
