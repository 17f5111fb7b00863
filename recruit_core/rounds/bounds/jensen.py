"""A quick bound on every policy, which ignores the rounds and the risk (docs/rounds.md, "Jensen's bound")."""

import numpy as np

from recruit_core.offers.best.bounds.jensen import jensen_curve
from recruit_core.offers.placing.transport import transport_bound
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.problem import RoundsProblem, kept_shares

ROUNDING = 1e-12
"""Added to every bound, as a share of the sizes of its terms."""


def jensen_bound(model: SeasonModel) -> float:
    """The best fractional plan. Someone accepts with at most their best chance, and the pinned with exactly that."""
    # Chances only fall with time, so the best is that of the first round in which an offer may be made.
    chances = np.where(model.not_yet, model.chances[1] if model.rounds > 1 else 0.0, model.chances[0])
    groups = np.zeros(len(model), dtype=np.intp)
    area_costs = np.zeros((1, 2))
    if model.areas and model.has_area_costs:
        groups = model.areas.groups
        area_costs = model.areas.costs
    pinned = slice(model.pinned)
    free = slice(model.pinned, None)
    held = np.bincount(groups[pinned], chances[pinned], len(area_costs)).astype(float)
    _, bounds = jensen_curve(model.values[free], chances[free], groups[free], held, area_costs, model.costs, model.cap)
    certain = model.sure_value + float(chances[pinned] @ model.values[pinned])
    return certain + float(bounds.max()) + ROUNDING * (model.scale + abs(model.sure_value))


def jensen_bound_with_choice(season: RoundsProblem) -> float:
    """The same bound where people have a choice of areas, among which their chance may then be shared out."""
    kept = kept_shares(season)
    kept[0, list(season.not_yet)] = 0
    return transport_bound(season.problem, season.problem.probabilities * kept.max(axis=0))
