"""Rules that need no bound: who pays in any company or in none, and who is at least as good as whom.

docs/solver.md, "Presolve and dominance", argues them. Every use of dominance shares one order, tie-break included, so
that all keep the same best slate.
"""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model, expected, steps
from recruit_core.offers.best.tolerances import MEAN_SLACK, NEGLIGIBLE
from recruit_core.offers.greedy import ranking

# Dominators are summed over so many bands of rank, which takes linear time. Fewer bands only exclude fewer people.
_BANDS = 250


def presolve(model: Model) -> Model:
    """A smaller model that still holds a best slate.

    Costs are convex, so an acceptance is cheapest when nobody else is picked, and dearest when everybody is.
    """
    while len(model):
        cheapest = _charges(model, model.costs[:, 1] - model.costs[:, 0], np.diff(model.area_costs[..., :2])[..., 0])
        never_pays = (model.rewards <= cheapest) | (model.probabilities == 0)
        outside = never_pays | (model.offer_costs > model.money) | (model.max_offers == 0)
        if outside.any():
            model = model.fix(outside=np.flatnonzero(outside))
            continue
        # Under any limit, what an offer uses up may do more good elsewhere.
        if model.limits_offers or model.limits_risk or model.budget or not model.work.left:
            break
        always_pays = model.rewards >= _dearest_charges(model)
        if not always_pays.any():
            break
        model = model.fix(inside=np.flatnonzero(always_pays))
    return model


def _dearest_charges(model: Model) -> Floats:
    """The most that each position's offer can add to the expected costs."""
    everyone = np.arange(len(model))
    area_steps = np.zeros(model.area_costs.shape[:2])
    if model.has_areas:
        area_pmfs = model.area_pmfs(everyone)
        for area, members in enumerate(model.members_by_area()[:-1]):
            if len(members):
                reach = len(members) + 1
                area_steps[area] = expected(area_pmfs[area, :, :reach], steps(model.area_costs[area, :, :reach]))
    return _charges(model, expected(model.pmfs(everyone), steps(model.costs)), area_steps)


def _charges(model: Model, total_steps: Floats, area_steps: Floats) -> Floats:
    """What each position's offer costs, if an acceptance costs `total_steps` [year] plus `area_steps` [area, year]."""
    charges = total_steps @ model.weighted_chances
    if model.has_areas:
        charges += np.einsum("iy,yi->i", area_steps[model.areas], model.weighted_chances)
    return charges


def dominance_order(model: Model) -> Indices:
    """The positions by falling chance, so that whoever dominates a candidate comes earlier."""
    return ranking(model.probabilities, model.values)


def groups_of_equal_chance(model: Model) -> list[Indices]:
    """Each group by falling score. Without areas or a budget, some best slate takes only from their fronts."""
    order = dominance_order(model)
    return np.split(order, np.flatnonzero(np.diff(model.probabilities[order])) + 1)


def dominance_table(model: Model) -> Floats:
    """Entry [j, i] is 1 if position j is i or dominates i, and otherwise 0.

    A limit on risk leaves only dominance among equal chances. The model must have no areas and no budget.
    """
    by_chance, by_score = _ranks(model)
    dominates = (by_chance[:, None] <= by_chance) & (by_score[:, None] <= by_score)
    if model.limits_risk:
        dominates &= model.probabilities[:, None] == model.probabilities
    return dominates.astype(float)


def exclude_by_dominance(model: Model, max_mean: float) -> Indices:
    """The positions that, with all who dominate them, would take Σp above `max_mean` or the offers above their limit.

    The model must have no areas and no budget.
    """
    most = max_mean * (1 + MEAN_SLACK) + MEAN_SLACK
    if model.limits_risk:
        fitting = np.minimum(most / np.maximum(model.probabilities, NEGLIGIBLE), model.max_offers).astype(np.intp)
        return np.concatenate([group[fitting[group[0]] :] for group in groups_of_equal_chance(model)])
    bands = min(_BANDS, len(model))
    band_of = tuple(rank * bands // len(model) for rank in _ranks(model))

    def add_dominators(amounts: Floats) -> Floats:
        # Only dominators from strictly higher bands are counted. To miss some is to exclude fewer, which is safe.
        grid = np.zeros((bands + 1, bands + 1))
        np.add.at(grid[1:, 1:], band_of, amounts)
        return grid.cumsum(axis=0).cumsum(axis=1)[band_of] + amounts

    too_many = add_dominators(np.ones(len(model))) > model.max_offers
    too_full = add_dominators(model.probabilities) > most
    return np.flatnonzero(too_many | too_full)


def _ranks(model: Model) -> tuple[Indices, Indices]:
    """Each position's rank by chance and by score. One dominates another who comes later in both."""
    return np.argsort(dominance_order(model)), np.argsort(ranking(model.values, model.probabilities))
