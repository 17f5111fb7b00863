"""A bound under a swing: a planner who is told the year does at least as well (docs/rounds.md, "Good and bad years").

Within a year replies are independent, so each year has the bounds that independent replies have. The likely years
get the Lagrangian bound, each starting from its neighbour's prices, and the rest get Jensen's.
"""

from collections.abc import Sequence

import numpy as np

from recruit_core.methods import Progress, stage
from recruit_core.rounds.best.subgradient import Known, LagrangianBound
from recruit_core.rounds.jensen_bound import jensen_bound
from recruit_core.rounds.parameters import BoundParameters
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.pool import Pool


class ForesightBound:
    """No policy earns more than `bound`. What a policy is `known` to do in each year suggests the prices."""

    def __init__(
        self, pool: Pool, known: Sequence[Known], effort: float, params: BoundParameters, progress: Progress
    ) -> None:
        self._weights = weights = pool.yearly.years.weights
        self._pools = [pool.in_year(year) for year in range(len(weights))]
        self._searches: dict[int, LagrangianBound] = {}
        jensen = np.array([jensen_bound(one) for one in self._pools])
        bounds, done = jensen.copy(), 0.0
        # The weights fall away from the middle, so a year's inner neighbour comes before it.
        for year in np.argsort(-weights.round(12), kind="stable").tolist():
            near = min(self._searches, key=lambda other: abs(other - year), default=None)
            gap = weights @ (bounds - [one.utility for one in known])
            if near is not None and weights[year] * (jensen - bounds)[near] * effort <= params.least_narrowing * gap:
                continue
            share = params.work_under_swing * weights[year] + params.work_for_first_year * (near is None)
            search = self._searches[year] = LagrangianBound(
                self._pools[year],
                known[year],
                effort,
                params,
                stage(progress, done, done := done + weights[year]),
                share=share,
                near=None if near is None else self._searches[near],
            )
            bounds[year] = min(bounds[year], search.best.bound)
        self.bound = float(weights @ bounds)

    def starting_with(self, first: Sequence[int]) -> float:
        """A bound on the policies whose first round is these people, given by their indices in the problem."""
        bounds = [jensen_bound(pool.starting_with(first)) for pool in self._pools]
        for year, search in self._searches.items():
            bounds[year] = min(bounds[year], search.best.starting_with(first))
        return float(self._weights @ bounds)


def year_by_year(policy: Policy) -> list[Known]:
    """What the policy does, given each year."""
    figures = policy._by_year
    calls = np.zeros((len(figures.calls), len(policy.call_chances)))
    calls[:, policy._pool.people] = figures.calls
    return [
        Known(float(utility), policy.expected_value, tuple(row))
        for utility, row in zip(figures.utilities, calls.tolist(), strict=True)
    ]
