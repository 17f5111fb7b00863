"""A bound under a swing: a planner who is told the year does at least as well (docs/rounds.md, "Good and bad years").

Within a year replies are independent, so each year has the bounds that independent replies have. The likely years
get the Lagrangian bound, each starting from its neighbour's prices, and the rest get Jensen's.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.rounds.bounds.jensen import jensen_bound
from recruit_core.rounds.bounds.subgradient import Goal, PriceSearch
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.states import sum_by_place
from recruit_core.rounds.work import Job, WorkBudget


class YearlyResults(NamedTuple):
    """What a policy does in each year: its `utilities` [year], and its chances of an offer, `calls` [year, person]."""

    utilities: Floats
    calls: Floats
    expected_value: float


def known_from(policy: Policy, model: SeasonModel, part: int | None = None) -> YearlyResults:
    """What the policy does among the model's people, at the model's scores.

    Args:
        part: Whose penalty is counted: 0 for the total's, and 1 more than its number for an area's. None counts all.
    """
    figures = policy._given_year
    own = policy._model
    position = np.full(len(policy.call_chances), -1)
    position[model.people] = np.arange(len(model))
    columns = position[own.people]
    if part:
        columns[own.groups != part - 1] = -1
    # Someone with a choice of areas has several of the policy's positions, which add up.
    calls, accepting = (
        np.array([sum_by_place(columns[columns >= 0], year[columns >= 0], len(model)) for year in figure])
        for figure in (figures.calls, figures.accepting)
    )
    inside = np.unique(columns[columns >= 0])
    values = model.sure_value + accepting[:, inside] @ model.values[inside]
    costs = figures.costs.sum(axis=0) if part is None else figures.costs[part]
    return YearlyResults(values - costs, calls, policy.expected_value)


class ForesightBound:
    """No policy earns more than `bound`. With independent replies there is one year, and it is the Lagrangian bound.

    Raises `OutOfWork` if the budget does not cover even Jensen's bound for each year.

    Args:
        known: A good policy, which suggests the prices.
        usual_work: The work that one year's search aims at, if not that for a whole season of this size.
    """

    def __init__(
        self, model: SeasonModel, known: YearlyResults, job: Job, budget: WorkBudget, usual_work: float | None = None
    ) -> None:
        params = job.params.bound
        weights = model.yearly.years.weights
        self._model = model
        self._searches: dict[int, PriceSearch] = {}
        if usual_work is None:
            usual_work = params.work + params.work_for_each_candidate * min(len(model), job.params.most_candidates)
        close_enough = params.close_enough * abs(known.expected_value) / job.effort
        jensen = self._bound_each_year(model, budget)
        bounds = jensen.copy()
        # The weights fall away from the middle, so a year's inner neighbour comes before it.
        for year in np.argsort(-weights.round(12), kind="stable").tolist():
            near = min(self._searches, key=lambda other: abs(other - year), default=None)
            gap = weights @ (bounds - known.utilities)
            share = params.work_under_swing * weights[year]
            if gap <= close_enough and len(model) > job.params.most_candidates:
                break
            if near is None:
                share += params.work_for_first_year
            elif weights[year] * (jensen - bounds)[near] * job.effort <= params.least_narrowing * gap:
                continue
            goal = Goal(float(known.utilities[year]), close_enough, known.calls[year])
            allowed = job.effort * usual_work * (share if model.swings else 1)
            search = PriceSearch(model.without_swing(year), goal, allowed, job, budget)
            search.run(None if near is None else self._searches[near])
            if search.best is None:
                break
            self._searches[year] = search
            bounds[year] = min(bounds[year], search.best.bound)
            budget.report(weights[list(self._searches)].sum())
        self.bound = float(weights @ bounds)

    def starting_with(self, first: Sequence[int], budget: WorkBudget) -> float:
        """A bound on the policies whose first round is these people, given by their indices in the problem."""
        bounds = self._bound_each_year(self._model.starting_with(first), budget)
        for year, search in self._searches.items():
            assert search.best
            bounds[year] = min(bounds[year], search.best.starting_with(first))
        return float(self._model.yearly.years.weights @ bounds)

    @staticmethod
    def _bound_each_year(model: SeasonModel, budget: WorkBudget) -> Floats:
        """[year] Jensen's bound."""
        bounds = np.empty(len(model.yearly))
        for year in range(len(bounds)):
            budget.charge(40_000 + 20_000 * len(model.areas or ()) + 100 * len(model))
            bounds[year] = jensen_bound(model.without_swing(year))
        return bounds
