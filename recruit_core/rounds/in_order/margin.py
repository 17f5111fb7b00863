"""The terms between the areas' lists and the total, from where a single batch in order would stop with no limits.

Counts are taken to be normal and the last offer may be a fraction. So the terms move little when one reply comes in,
and no search can land elsewhere.
"""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.rounds.call_list.area_tables import Terms
from recruit_core.rounds.call_list.credibility import moments_of
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.normal_rule import expect_slopes


def find_margin(model: SeasonModel) -> tuple[Terms, Indices]:
    """The terms, and the positions of those in that batch. The model has areas, and someone who is not pinned."""
    assert model.areas
    moments = moments_of(model)[:, 0]
    net_values = np.full(len(model), np.inf)
    for area, members in enumerate(model.areas.members):
        own = model.values[members] - _slopes_along(model.areas.costs[area], moments[:, members])
        net_values[members] = np.minimum.accumulate(np.where(members < model.pinned, np.inf, own))
    order = np.argsort(-net_values, kind="stable")
    slopes = _slopes_along(model.costs, moments[:, order])[model.pinned :]
    net_values = net_values[order[model.pinned :]]

    places = np.arange(len(slopes))
    end = float(np.interp(0, np.maximum.accumulate(slopes - net_values), places))
    price = min(np.interp(end, places, slopes), np.interp(end, places, net_values))
    batch = order[: model.pinned + int(end) + 1]
    chances = model.chances[0, batch]
    usual_chance = float(chances @ chances / (chances.sum() or 1.0))
    return Terms(price=float(price), fee=0.0, usual_chance=usual_chance, carry_on=1.0), batch


def _slopes_along(costs: Floats, moments: Floats) -> Floats:
    """[place] What each acceptance is expected to cost, if all before it on a list with these `moments` are asked."""
    return expect_slopes(costs[None], 0, np.cumsum(moments, axis=1) - moments, 0.0)
