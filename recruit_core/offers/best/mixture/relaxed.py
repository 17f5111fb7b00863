"""The relaxation that both bounds start from: the limit on risk is priced, and few years keep their tables."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.mixture.multipliers import moment_prices, moments
from recruit_core.offers.best.tolerances import ROUNDING
from recruit_core.offers.mixture import Mixture, expected, steps


@dataclass(frozen=True, eq=False)
class Relaxed:
    """For each rate r, no slate within the limit scores above constants[r] + Σ gains − Σ E[costs[r, y, N in year y]].

    The `costs` are weighted by the chances of their years. `slopes[r, m, y]` are their `moment_prices`.
    """

    constants: Floats
    gains: Floats
    chances: Floats
    costs: Floats
    slopes: Floats

    @classmethod
    def of(cls, mix: Mixture, picked: Indices, rates: Floats, slack: float, most_years: int) -> "Relaxed":
        """Tight near `picked`, to within about `slack` if that takes no more than `most_years`.

        Each of the `rates`, 0 or more, is charged for risk and paid back for the limit. In the years that are let go, a
        line under the table stands for it, and a line's expectation is a sum over the slate.
        """
        pmfs, weights, counts = mix.pmfs(picked), mix.years.weights, np.arange(mix.plain.max_offers + 1)
        tables = weights[:, None] * (mix.costs + rates[:, None, None] * mix.risks)
        slopes = weights * expected(pmfs, steps(mix.costs))
        lines = np.outer(slopes, counts)
        heights = (tables[..., : len(counts)] - lines).min(axis=-1)
        losses = expected(pmfs, tables[0]) - heights[0] - slopes * mix.chances[:, picked].sum(axis=1)
        # A slate of sure people loses nothing to a line in any year, but its rivals do. So it is lent some variance.
        p = mix.plain.probabilities[picked]
        if (lacking := 1 - p @ (1 - p)) > 0:
            losses += lacking / 2 * expected(pmfs, np.pad(np.abs(np.diff(tables[0], 2)), ((0, 0), (1, 1))))
        order = np.argsort(losses, kind="stable")
        let_go = int(np.clip(np.searchsorted(np.cumsum(losses[order]), slack), len(order) - most_years, len(order) - 1))
        gone, kept = order[: max(let_go, 0)], np.sort(order[max(let_go, 0) :])
        refunds = rates * mix.limit * (1 + ROUNDING) if mix.limited else 0 * rates
        return cls(
            constants=refunds - heights[:, gone].sum(axis=1) + ROUNDING * np.abs(heights[:, gone]).sum(axis=1),
            gains=mix.rewards - slopes[gone] @ mix.chances[gone],
            chances=mix.chances[kept],
            costs=tables[:, kept],
            slopes=np.array([moment_prices(pmfs[kept], table[kept]) for table in tables]),
        )

    def net_gains(self) -> Floats:
        """What each offer gains at the first rate, once the slopes have charged it."""
        return self.gains - self.charges()[0].sum(axis=0)

    def charges(self) -> Floats:
        """Entry [r, y, i] is what the slopes charge candidate i in year y."""
        return np.einsum("rmy,myi->ryi", self.slopes, moments(self.chances))
