"""The relaxation that the bounds over years start from: risk is priced, and only a few years keep their tables."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model, expected, steps
from recruit_core.offers.best.prices import estimate_prices, moment_prices, moments
from recruit_core.offers.best.tolerances import ROUNDING


@dataclass(frozen=True, eq=False)
class Relaxed:
    """At each price r of risk, no allowed slate scores above constants[r] + Σ gains − Σ E[costs[r, y, N in year y]].

    Attributes:
        constants: One for each price of risk.
        gains: What each position's offer brings, less what it costs in the years that were let go.
        chances: The chances in the years that are kept, as [year, position].
        costs: Their tables with the risk priced in, times the chances of the years, as [price, year, count].
        slopes: The `moment_prices` of those tables at the slate, as [price, moment, year].
    """

    constants: Floats
    gains: Floats
    chances: Floats
    costs: Floats
    slopes: Floats

    def charges(self) -> Floats:
        """What the slopes charge each offer, as [price, year, position]."""
        return np.einsum("rmy,myi->ryi", self.slopes, moments(self.chances))

    def net_gains(self) -> Floats:
        """What each offer gains at the first price of risk, once the slopes have charged it."""
        return self.gains - self.charges()[0].sum(axis=0)


def relax(model: Model, picked: Indices, risk_multiples: tuple[float, ...], slack: float, most_years: int) -> Relaxed:
    """Charge for risk and pay back the limit. In a year that matters little, put a line under the table in its place.

    A line's expectation is a sum over the slate, so it goes into the gains.

    Args:
        model: It has no areas.
        picked: The slate near which the relaxation is to be tight.
        risk_multiples: The prices of risk, as multiples of the one at that slate; none below 0.
        slack: The utility that may be lost there by letting years go.
        most_years: The most that keep their tables, whatever is lost.
    """
    risk_price = estimate_prices(model, picked).risk if model.limits_risk else 0.0
    risk_prices = risk_price * np.array(risk_multiples if risk_price else [1.0])
    weights = model.years.weights
    pmfs = model.pmfs(picked)
    tables = weights[:, None] * (model.costs + risk_prices[:, None, None] * model.risks)
    model.work.spend(400_000 + 20 * tables.size)
    slopes = weights * expected(pmfs, steps(model.costs))
    counts = np.arange(model.max_offers + 1)
    heights = (tables[..., : len(counts)] - np.outer(slopes, counts)).min(axis=-1)
    losses = expected(pmfs, tables[0]) - heights[0] - slopes * model.chances[:, picked].sum(axis=1)
    # A slate of sure people loses nothing to a line in any year, but its rivals do. So it is lent some variance.
    lent_variance = 1 - model.probabilities[picked] @ (1 - model.probabilities[picked])
    if lent_variance > 0:
        losses += lent_variance / 2 * expected(pmfs, np.pad(np.abs(np.diff(tables[0], 2)), ((0, 0), (1, 1))))
    order = np.argsort(losses, kind="stable")
    within_slack = int(np.searchsorted(np.cumsum(losses[order]), slack))
    gone, kept = np.split(order, [min(max(within_slack, len(order) - most_years), len(order) - 1)])
    kept = np.sort(kept)
    refunds = risk_prices * model.risk_limit * (1 + ROUNDING) if risk_price else np.zeros(1)
    return Relaxed(
        constants=refunds - heights[:, gone].sum(axis=1) + ROUNDING * np.abs(heights[:, gone]).sum(axis=1),
        gains=model.rewards - slopes[gone] @ model.chances[gone],
        chances=model.chances[kept],
        costs=tables[:, kept],
        slopes=np.array([moment_prices(pmfs[kept], table[kept]) for table in tables]),
    )
