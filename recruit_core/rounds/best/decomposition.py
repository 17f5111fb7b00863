"""A bound with areas: each score is split between the total and the area, and each plans alone (docs/rounds.md)."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.methods import Progress, stage
from recruit_core.rounds.best.foresight import ForesightBound, year_by_year
from recruit_core.rounds.best.subgradient import Known
from recruit_core.rounds.call_list.by_area.tables import Terms
from recruit_core.rounds.parameters import AreaParameters, Parameters
from recruit_core.rounds.policy import Policy
from recruit_core.rounds.pool import Pool

_ROUNDING = 1e-12


def split_bound(
    pool: Pool, known: Policy, terms: Terms, effort: float, params: Parameters, progress: Progress
) -> float:
    """No policy earns more. The `known` policy and its `terms` suggest the split, and the prices in each part."""
    assert pool.areas
    figures, whole = known._by_year, year_by_year(known)
    accepting = np.zeros((len(whole), len(known.call_chances)))
    accepting[:, known._pool.people] = figures.accepting
    shares = _shares(pool, np.array(known.call_chances)[pool.people], terms, params.areas)
    parts = [replace(pool, values=shares, areas=None)]
    parts += [replace(pool, values=pool.values - shares).of_area(area) for area in range(len(pool.areas) - 1)]
    bound, done = _ROUNDING * (pool.scale + float(np.abs(shares) @ pool.chances[0])), 0.0
    for part, costs in zip(parts, figures.costs, strict=False):
        utilities = part.sure_value + accepting[:, part.people] @ part.values - costs
        stake = known.expected_value * (share := max(len(part), 1) / (2 * len(pool)))
        years = [Known(utility, stake, year.call_chances) for utility, year in zip(utilities, whole, strict=True)]
        own = replace(params.bound, work=params.bound.work * share * params.areas.bound_work)
        own = replace(own, work_for_each_candidate=own.work_for_each_candidate * params.areas.bound_work / 2)
        report = stage(progress, min(done, 1), min(done := done + share, 1))
        bound += ForesightBound(part.worth_asking(), years, effort, own, report).bound
    return bound


def _shares(pool: Pool, calls: Floats, terms: Terms, params: AreaParameters) -> Floats:
    """The total's part of each score: its price and fee, and some of the distance from the area's margin."""
    assert pool.areas
    p, shares = pool.chances[0], pool.values.copy()
    net = pool.values - terms.fee / np.maximum(p, 0.01)
    doubt = p * (calls * (1 - calls) + 1e-9 * calls + 1e-12)
    for own in filter(len, pool.areas.members()[:-1]):
        margin = max(doubt[own] @ net[own] / (doubt[own].sum() or 1.0), terms.price)
        shares[own] += params.price_share * terms.price + params.lean * (net[own] - margin) - net[own]
    return shares
