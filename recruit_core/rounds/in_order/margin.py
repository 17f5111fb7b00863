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
    before = np.empty_like(moments)
    for members in model.areas.members:
        before[:, members] = _sum_before(moments[:, members])
    net_values = model.values - expect_slopes(model.areas.costs, model.areas.groups, before, 0.0)
    net_values[: model.pinned] = np.inf
    for members in model.areas.members:
        net_values[members] = np.minimum.accumulate(net_values[members])
    order = np.argsort(-net_values, kind="stable")
    slopes = expect_slopes(model.costs[None], 0, _sum_before(moments[:, order]), 0.0)[model.pinned :]
    net_values = net_values[order[model.pinned :]]

    places = np.arange(len(slopes))
    end = float(np.interp(0, np.maximum.accumulate(slopes - net_values), places))
    price = min(np.interp(end, places, slopes), np.interp(end, places, net_values))
    batch = order[: model.pinned + int(end) + 1]
    chances = model.chances[0, batch]
    usual_chance = float(chances @ chances / (chances.sum() or 1.0))
    return Terms(price=float(price), fee=0.0, usual_chance=usual_chance, carry_on=1.0), batch


def _sum_before(moments: Floats) -> Floats:
    """[moment, place] The sums over all who come earlier on a list with these `moments`."""
    return np.cumsum(moments, axis=1) - moments
