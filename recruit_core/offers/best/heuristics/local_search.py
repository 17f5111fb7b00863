"""Local search: make the best single add, drop or swap, until none helps."""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.margins import score_moves
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.prices import estimate_prices
from recruit_core.offers.best.search import Search
from recruit_core.offers.best.tolerances import NEGLIGIBLE, TOLERANCE, Tuned
from recruit_core.offers.greedy import ranking

PEOPLE_TO_MOVE: Tuned[int] = 80
"""How many people near the margin one descent may move. A move takes time with the square of this."""

NEIGHBOURHOODS: Tuned[int] = 3
"""How often those people are chosen afresh, around the slate that the last descent ended at."""

MOST_MOVES: Tuned[int] = 60
"""The most moves in one descent."""


def improve(search: Search, picked: Indices) -> None:
    """Search near these positions of the core, which may break its limits, and offer the result to the incumbent."""
    core = search.core
    if len(picked) > core.max_offers:
        picked = picked[np.argsort(-core.rewards[picked], kind="stable")[: core.max_offers]]
    for _ in range(NEIGHBOURHOODS):
        if not core.work.left:
            break
        near = neighbourhood(core, picked, PEOPLE_TO_MOVE, search.money_price)
        start = near.positions(core.free[picked])
        found = descend(near, start)
        picked = core.positions(near.selected(found))
        if near is core or np.array_equal(found, start):
            break
    search.incumbent.consider(core, picked)


def neighbourhood(model: Model, picked: Indices, size: int, money_price: float = 0.0) -> Model:
    """The part of the model in which only the weakest of the `picked`, and the strongest others, are still free.

    Args:
        size: How many stay free. Up to half of them are picked.
        money_price: What a unit of the budget is worth, in score points.
    """
    if len(model) <= size:
        return model
    members, others = rank_by_merit(model, picked, money_price)
    free_members = min(len(members), size // 2)
    near = model.fix(members[: len(members) - free_members], others[size - free_members :])
    return near.only_areas(near.areas) if near.has_areas else near


def rank_by_merit(model: Model, picked: Indices, money_price: float = 0.0) -> tuple[Indices, Indices]:
    """The `picked` positions and the others, each from the most deserving of an offer to the least."""
    prices = estimate_prices(model, picked, money_price)
    p = np.maximum(model.probabilities, NEGLIGIBLE)
    rates = (prices.gains - prices.offer) / p
    if not model.limits_risk:
        # An offer at the margin is charged for its variance as if it were all mean, so that is paid back.
        rates += prices.moments[1] @ model.chances**2 / p
    is_picked = np.zeros(len(model), dtype=bool)
    is_picked[picked] = True
    if model.has_areas:
        # An area's price lies between its weakest member and its strongest other, however far apart these are.
        weakest = np.full(len(model.area_costs), np.inf)
        strongest = np.full(len(model.area_costs), -np.inf)
        np.minimum.at(weakest, model.areas[is_picked], rates[is_picked])
        np.maximum.at(strongest, model.areas[~is_picked], rates[~is_picked])
        has_margin = (np.isfinite(weakest) & np.isfinite(strongest))[model.areas]
        rates -= 0.8 * np.where(has_margin, np.where(is_picked, weakest[model.areas], strongest[model.areas]), 0)
    # A limit on risk favours the sure more than its price shows, so there they are ranked further from the margin.
    order = ranking(rates * np.sqrt(p) if model.limits_risk else rates, p)
    return order[is_picked[order]], order[~is_picked[order]]


def descend(model: Model, picked: Indices) -> Indices:
    """Make the best move that keeps to the limits, again and again. A slate that breaks one first gets within it."""
    members = np.sort(picked)
    least_gain = 100 * TOLERANCE * float(np.abs(model.rewards).sum())
    for _ in range(MOST_MOVES):
        others = model.others(members)
        merits = _merits_of_moves(model, members, others, least_gain)
        leaves, enters = np.unravel_index(merits.argmax(), merits.shape)
        if merits[leaves, enters] == -np.inf or not model.work.left:
            break
        members = np.sort(np.concatenate([members[:leaves], members[leaves + 1 :], others[enters : enters + 1]]))
    return members


def _merits_of_moves(model: Model, members: Indices, others: Indices, least_gain: float) -> Floats:
    """How good each move is, laid out as in `Moves`. It is minus infinity for a move that is not to be made."""
    gains, risks = score_moves(model, members, others)
    allowed = risks <= model.risk_limit
    if len(members) >= model.max_offers:
        allowed[-1, :-1] = False
    if risks[-1, -1] > model.risk_limit and len(members) and not allowed.any():
        # No one move gets within the limit, so the offer that brings least for its chance is dropped.
        merits = np.full(gains.shape, -np.inf)
        merits[:-1, -1] = gains[:-1, -1] / np.maximum(model.probabilities[members], NEGLIGIBLE)
        return merits
    if model.budget:
        saved = np.subtract.outer(np.append(model.offer_costs[members], 0), np.append(model.offer_costs[others], 0))
        overspent = int(model.offer_costs[members].sum()) - model.money
        if overspent > 0:
            # The move that loses least for what it saves.
            return np.where(allowed & (saved > 0), gains / np.clip(saved, 1, overspent), -np.inf)
        allowed &= saved >= overspent
    if risks[-1, -1] <= model.risk_limit:
        allowed &= gains > least_gain
    return np.where(allowed, gains, -np.inf)
