"""Each area's list where people are on several: how much of each person it can count on, and how far it reaches."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.rounds.call_list.area_tables import Terms
from recruit_core.rounds.in_order.margin import find_margin
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.parameters import PlacingParameters
from recruit_core.rounds.states import sum_by_place

# An area that has no use for anyone still draws so many seats' worth, so that everyone's shares add up to 1.
_LEAST_DRAW = 0.01


def share_out(model: SeasonModel) -> Floats:
    """[position] Roughly the chance that an offer to this person would be for this area.

    An area draws people by its free seats, over the number who list it.
    """
    assert model.areas
    free_seats = (np.diff(model.areas.costs) <= 0).sum(axis=1)
    free_seats[-1] = max(model.seats, 1)
    listing = np.bincount(model.groups, minlength=len(model.areas))
    draws = (np.minimum(free_seats, listing) + _LEAST_DRAW)[model.groups] / listing[model.groups]
    shares: Floats = draws / sum_by_place(model.owners, draws, 0)[model.owners]
    return shares


def settle_terms(model: SeasonModel, params: PlacingParameters) -> tuple[SeasonModel, Terms]:
    """The model cut to those in reach, and the terms at which a single batch would stop if people could be shared out.

    No search sets them, so they move little from one day to the next.
    """
    if len(model) == model.pinned:
        return model, Terms(price=0.0, fee=0.0, usual_chance=0.5, carry_on=1.0)
    shares = share_out(model)
    yearly = replace(model.yearly, kept=model.yearly.kept * shares)
    terms, batch = find_margin(replace(model, chances=model.chances * shares, yearly=yearly))
    accepting = shares[batch] * model.chances[0, batch]
    usual_chance = float(accepting @ model.chances[0, batch] / (accepting.sum() or 1.0))
    # The share of that batch for which there are offers and money.
    allowed = model.cap / float(shares[batch].sum())
    if model.purse:
        allowed = min(allowed, model.purse.most / max(float(shares[batch] @ model.purse.units[batch]), 1))
    scarcity = max(1 - allowed, 0.0)
    # Over several rounds the areas run less risk than in one batch, so they can pay more of their last score.
    room = max(float(model.values[batch[model.pinned :]].min()) - terms.price, 0.0)
    price = terms.price + params.price_share * (1 + scarcity) * room
    terms = replace(terms, price=price, usual_chance=usual_chance, scarcity=scarcity)
    wanted = sum_by_place(model.groups[batch], accepting, len(model.areas or ()))
    return _cut_to_reach(model, shares, wanted, params), terms


def _cut_to_reach(model: SeasonModel, shares: Floats, wanted: Floats, params: PlacingParameters) -> SeasonModel:
    """The model with each list as far as an unlucky season goes, given the acceptances `wanted` [area] in a batch."""
    assert model.areas
    chances = shares * model.yearly.in_a_lean_year(params.lean_year)[min(1, model.rounds - 1)]
    chances[: model.pinned] = 0
    enough = wanted + params.reach * (np.sqrt(wanted) + 1)
    kept = model.must_ask(0)
    for area, members in enumerate(model.areas.members):
        kept[members] |= np.cumsum(chances[members]) - chances[members] < enough[area]
    return model.take(np.flatnonzero(kept))
