"""What each add, drop and swap does to a slate's utility and risk. These figures only guide the search."""

from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model, expected, steps
from recruit_core.offers.leave_one_out import ExpectedSteps, expect_steps

# In an area with more members than this, to leave one out hardly changes what an acceptance costs.
_CROWD = 100


class Moves(NamedTuple):
    """Entry [j, i] of each table is for the slate in which member j gives way to other i. The last of each is nobody.

    Attributes:
        gains: What the move adds to the utility.
        risks: The chance of going over after it; 0 without a limit on risk.
    """

    gains: Floats
    risks: Floats


def score_moves(model: Model, members: Indices, others: Indices) -> Moves:
    """Every move from the slate of `members`. The time grows with the square of their number."""
    one_group = np.zeros(len(model), dtype=np.intp)

    def changes(groups: Indices, found: ExpectedSteps) -> Floats:
        entering = model.weighted_chances[:, others]
        table = np.zeros((len(members) + 1, len(others) + 1))
        table[:, :-1] = np.einsum("iy,yi->i", found.newcomer[groups[others]], entering)
        np.copyto(table[:-1, :-1], found.without @ entering, where=groups[members, None] == groups[others])
        table[:-1] -= np.einsum("iy,yi->i", found.without, model.weighted_chances[:, members])[:, None]
        return table

    gains = np.add.outer(-np.append(model.rewards[members], 0), np.append(model.rewards[others], 0))
    gains -= changes(
        one_group, expect_steps(model.chances[:, members], one_group[members], model.costs[None], model.work)
    )
    if model.has_areas:
        gains -= changes(model.areas, _area_steps(model, members))
    risks = np.zeros(gains.shape)
    if model.limits_risk:
        found = expect_steps(model.chances[:, members], one_group[members], model.risks[None], model.work)
        risks = found.level[0] @ model.years.weights + changes(one_group, found)
    model.work.spend(gains.size * (20 + len(model.years) / 4))
    return Moves(gains, risks)


def area_charges(model: Model, members: Indices) -> Floats:
    """What each position's offer adds to its area's penalty, beside the offers of the other `members`."""
    if not model.has_areas:
        return np.zeros(len(model))
    if np.bincount(model.areas[members], minlength=1)[: len(model.area_costs) - 1].max() > _CROWD:
        each = expected(model.area_pmfs(members), steps(model.area_costs))[model.areas]
    else:
        found = _area_steps(model, members)
        each = found.newcomer[model.areas]
        each[members] = found.without
    return np.einsum("iy,yi->i", each, model.weighted_chances)


def _area_steps(model: Model, members: Indices) -> ExpectedSteps:
    """The steps of the areas' tables. Members without seats, who may be many, are left out of the transforms."""
    seated = model.areas[members] < len(model.area_costs) - 1
    found = expect_steps(model.chances[:, members[seated]], model.areas[members[seated]], model.area_costs, model.work)
    without = np.zeros((len(members), len(model.years)))
    without[seated] = found.without
    return found._replace(without=without)
