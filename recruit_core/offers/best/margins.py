"""What each add, drop and swap does to a slate's utility and risk.

A member is left out by dividing them out of a Fourier transform. That is quick, but not accurate enough for a proof, so
these figures only guide the search.
"""

from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model, expected, extend, steps

_NUMBERS_AT_A_TIME = 1 << 19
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


class _Steps(NamedTuple):
    """What to expect of some tables, one for each group of people, when a slate's members reply.

    Attributes:
        level: The expected entry, as [group, year].
        newcomer: What one more acceptance adds to it, as [group, year].
        without: What a member's acceptance adds beside the other members', as [member, year].
    """

    level: Floats
    newcomer: Floats
    without: Floats


def score_moves(model: Model, members: Indices, others: Indices) -> Moves:
    """Every move from the slate of `members`. The time grows with the square of their number."""
    one_group = np.zeros(len(model), dtype=np.intp)

    def changes(groups: Indices, found: _Steps) -> Floats:
        entering = model.weighted_chances[:, others]
        table = np.zeros((len(members) + 1, len(others) + 1))
        table[:, :-1] = np.einsum("iy,yi->i", found.newcomer[groups[others]], entering)
        np.copyto(table[:-1, :-1], found.without @ entering, where=groups[members, None] == groups[others])
        table[:-1] -= np.einsum("iy,yi->i", found.without, model.weighted_chances[:, members])[:, None]
        return table

    gains = np.add.outer(-np.append(model.rewards[members], 0), np.append(model.rewards[others], 0))
    gains -= changes(one_group, _expected_steps(model, members, one_group[members], model.costs[None]))
    if model.has_areas:
        gains -= changes(model.areas, _area_steps(model, members))
    risks = np.zeros(gains.shape)
    if model.limits_risk:
        found = _expected_steps(model, members, one_group[members], model.risks[None])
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


def _area_steps(model: Model, members: Indices) -> _Steps:
    """The steps of the areas' tables. Members without seats, who may be many, are left out of the transforms."""
    seated = model.areas[members] < len(model.area_costs) - 1
    found = _expected_steps(model, members[seated], model.areas[members[seated]], model.area_costs)
    without = np.zeros((len(members), len(model.years)))
    without[seated] = found.without
    return found._replace(without=without)


def _expected_steps(model: Model, members: Indices, groups: Indices, tables: Floats) -> _Steps:
    """The steps of `tables` [group, year, count], when each of the `members` counts toward one of the `groups`."""
    # With an odd length no factor is 0, not even that of a chance of ½.
    length = (int(np.bincount(groups, minlength=1).max()) + 1) | 1
    tables = extend(tables, length + 1)
    spectra = np.fft.rfft(np.stack([tables[..., :-1], np.diff(tables)])) * (2 / length)
    spectra[..., 0] /= 2
    roots = np.exp(2j * np.pi * np.arange(spectra.shape[-1]) / length)
    order = np.argsort(groups, kind="stable")
    present, firsts = np.unique(groups[order], return_index=True)
    without = np.empty((len(members), len(model.years)))
    at_a_time = max(1, _NUMBERS_AT_A_TIME // ((len(members) + 1) * len(roots)))
    for first in range(0, len(model.years) if len(members) else 0, at_a_time):
        years = slice(first, first + at_a_time)
        factors = 1 + model.chances[years, members].T[:, :, None] * (roots - 1)
        spectra[:, present, years] *= np.multiply.reduceat(factors[order], firsts)
        without[:, years] = (spectra[1, groups, years] / factors).real.sum(axis=2)
        model.work.spend(25 * factors.size)
    model.work.spend(200_000 + 40 * spectra.size)
    level, newcomer = spectra.real.sum(axis=3)
    return _Steps(level, newcomer, without)
