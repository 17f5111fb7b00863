"""Primal heuristics with areas: greedy starts and local search. Nothing here bears on a proof."""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.areas.margins import Margins
from recruit_core.offers.best.mixture.multipliers import critical_rate
from recruit_core.offers.best.tolerances import TOLERANCE
from recruit_core.offers.by_area import ByArea
from recruit_core.offers.mixture import steps
from recruit_core.poisson_binomial import add_person

_ROOM = 16


def greedy_slates(split: ByArea, tilts: Floats, fees: Floats) -> list[Indices]:
    """For each tilt θ and fee f, keep adding whoever pays and has the highest (gain + θp²) / (p + f). Best first.

    The tilt stands for the price of variance, and the fee for that of a place under the cap. All run side by side.
    """
    mix, runs, groups = split.total, np.arange(len(tilts)), split.groups
    p, weights, rewards = mix.plain.probabilities, mix.years.weights, mix.rewards
    weighted, own = weights[:, None] * mix.chances, np.diff(split.costs)
    costs, risks = steps(mix.costs), steps(mix.risks)
    pmfs = np.ones((len(runs), len(weights), 1))
    area_pmfs = np.ones((len(runs), len(own), len(weights), 1))
    area_charges = np.tile(np.einsum("iy,yi->i", own[groups, :, 0], weighted), (len(runs), 1))
    bonus, weigh = np.outer(tilts, p * p), 1 / (p + fees[:, None] + 1e-100)
    inside, earned = np.zeros(area_charges.shape, dtype=bool), np.zeros(len(runs))
    risk = np.full(len(runs), weights @ mix.risks[:, 0])
    for size in range(mix.plain.max_offers):
        gains = rewards - area_charges - np.einsum("ryk,yk->ry", pmfs, costs[:, : pmfs.shape[2]]) @ weighted
        able = (gains > 0) & ~inside
        if mix.limited:
            after = risk[:, None] + np.einsum("ryk,yk->ry", pmfs, risks[:, : pmfs.shape[2]]) @ weighted
            able &= after <= mix.limit
        chosen = np.where(able, (gains + bonus) * weigh, -np.inf).argmax(axis=1)
        if not (going := able[runs, chosen]).any():
            break
        if size + 1 == pmfs.shape[2]:
            pmfs, area_pmfs = _wider(pmfs, costs.shape[1]), _wider(area_pmfs, own.shape[2])
        inside[runs, chosen] |= going
        earned += gains[runs, chosen] * going
        risk = np.where(going, after[runs, chosen], risk) if mix.limited else risk
        chances, areas = mix.chances.T[chosen] * going[:, None], groups[chosen]
        add_person(pmfs, chances)
        add_person(changed := area_pmfs[runs, areas], chances)
        area_pmfs[runs, areas] = changed
        seen = np.einsum("ryk,ryk->ry", changed, own[areas, :, : changed.shape[2]]) @ weighted
        np.copyto(area_charges, seen, where=groups == areas[:, None])
    distinct = {row.tobytes(): row for row in inside[np.argsort(-earned, kind="stable")]}
    return [np.flatnonzero(row) for row in distinct.values()]


def _wider(pmfs: Floats, most: int) -> Floats:
    return np.concatenate([pmfs, np.zeros((*pmfs.shape[:-1], min(_ROOM, most - pmfs.shape[-1])))], axis=-1)


def shared_prices(split: ByArea, picked: Indices) -> tuple[Floats, Floats, float]:
    """What each offer is charged by the total and its limits; what it gains after all charges; the price of risk."""
    mix, margins = split.total, Margins(split, picked)
    shared, own, risks = margins.charges()
    gains, most, rate = mix.rewards - shared - own, mix.plain.max_offers, 0.0
    if mix.limited:
        rate = critical_rate(gains, risks, mix.limit - margins.risk + risks[picked].sum(), most)
    charged = rate * risks
    if len(picked) >= most < len(mix):
        charged = charged + max(float(np.sort(gains - charged)[-most - 1 :][:2].mean()), 0.0)
    return shared + charged, gains - charged, rate


def neighbourhood(split: ByArea, picked: Indices, reach: int) -> tuple[ByArea, Indices]:
    """The subproblem in which only about so many of the weakest members, and of the strongest others, are free."""
    if len(split) <= 2 * reach:
        return split, picked
    gains, inside = shared_prices(split, picked)[1], np.isin(np.arange(len(split)), picked)
    p = split.total.plain.probabilities
    rates = gains / np.maximum(p, 1e-100)
    # An area's price lies between its weakest member and its strongest other, however far apart these are.
    for own in split.members():
        if inside[own].any() and not inside[own].all():
            ins, outs = own[inside[own]], own[~inside[own]]
            rates[ins] -= 0.8 * rates[ins].min()
            rates[outs] -= 0.8 * rates[outs].max()
    order = np.argsort(-rates * np.sqrt(p), kind="stable")
    kept = min(len(picked), reach)
    near = split.fix(order[inside[order]][: len(picked) - kept], order[~inside[order]][2 * reach - kept :])
    return near, np.flatnonzero(np.isin(near.total.plain.free, split.total.plain.free[picked]))


def local_search(split: ByArea, picked: Indices, most_moves: int) -> Indices:
    """Make the best single add, drop or swap that keeps to the limits, until none helps."""
    mix, inside = split.total, np.isin(np.arange(len(split)), picked)
    for _ in range(most_moves):
        members, others = np.flatnonzero(inside), np.flatnonzero(~inside)
        margins = Margins(split, members)
        # The last row drops nobody, and the last column adds nobody.
        gains = np.add.outer(-np.append(mix.rewards[members], 0), np.append(mix.rewards[others], 0))
        alike = np.zeros(len(split), dtype=np.intp)
        gains -= margins.total.changes(margins.weighted, alike, members, others)
        gains -= margins.areas.changes(margins.weighted, split.groups, members, others)
        least = 100 * TOLERANCE * (abs(margins.utility) + np.abs(mix.rewards[members]).sum())
        if len(members) >= mix.plain.max_offers:
            gains[-1, :-1] = -np.inf
        if margins.risks:
            over = margins.risk + margins.risks.changes(margins.weighted, alike, members, others) > mix.limit
            if over[-1, -1] and len(members):
                # A start that breaks the limit gives up its weakest offers first.
                drops = gains[:-1, -1] / np.maximum(mix.plain.probabilities[members], 1e-100)
                over[int(drops.argmax()), -1], least = False, -np.inf
            gains[over] = -np.inf
        leaves, enters = np.unravel_index(gains.argmax(), gains.shape)
        if gains[leaves, enters] <= least:
            break
        inside[members[leaves : leaves + 1]], inside[others[enters : enters + 1]] = False, True
    return np.flatnonzero(inside)
