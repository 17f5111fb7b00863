"""First slates with areas, where what an offer costs depends on who else from its area is in."""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.heuristics.local_search import improve
from recruit_core.offers.best.heuristics.rankings import paying_prefix
from recruit_core.offers.best.model import Model, expected, steps
from recruit_core.offers.best.prices import approximate_steps
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import NEGLIGIBLE, Tuned
from recruit_core.offers.greedy import ranking
from recruit_core.poisson_binomial import add_person

TILTS: Tuned[tuple[float, ...]] = (0.1, 0.35, 1.0, 0.0, 0.2, 0.6, 2.0)
"""Prices of variance, in top scores. Each gives a slate. A quick search uses the first three."""

FEES: Tuned[tuple[float, ...]] = (0.1, 0.4, 1.5, 100.0)
"""Prices of a place under the limit on offers, as chances. Each gives two more slates if that limit binds."""

STARTS: Tuned[int] = 3
"""How many of the best of those slates start a local search."""

GREEDY_SHARE: Tuned[float] = 0.1
"""The most of the search's work that adding people one at a time may take. Beyond it, whole rankings are used."""

# The distributions are widened by so many counts at a time.
_SPARE_COUNTS = 16


def start_greedily(search: Search) -> Findings:
    """Build slates at several prices of variance, and search near the best of them and near the caller's."""
    core = search.core
    top_score = float(np.abs(core.values).max()) + core.problem.shortfall_penalty
    tilts = top_score * np.array(TILTS if search.effort else TILTS[:3])
    likely_offers = min(core.max_offers, (core.problem.target + 1) / core.probabilities.mean())
    if likely_offers * _work_of_adding_one(core, len(tilts), likely_offers) > GREEDY_SHARE * core.work.allowed:
        slates = sorted((_merge_rankings(core, tilt) for tilt in tilts[:3]), key=core.utility, reverse=True)
    else:
        slates = _add_one_at_a_time(core, tilts, np.zeros(len(tilts)))
        if core.limits_offers and max(map(len, slates)) == core.max_offers:
            fees = np.repeat(FEES, 2)
            with_fees = _add_one_at_a_time(core, np.resize(tilts[:2], len(fees)), fees)
            slates = sorted([*slates[:2], *with_fees], key=core.utility, reverse=True)
    for picked in [*map(core.positions, search.starts), *slates[: STARTS if search.effort else 1]]:
        improve(search, picked)
    yield Finding()


def _add_one_at_a_time(model: Model, tilts: Floats, fees: Floats) -> list[Indices]:
    """For each tilt θ and fee f, keep adding whoever pays and has the highest (gain + θp²) / (p + f). Best first.

    All runs go side by side, along the first axis of every array.
    """
    runs = np.arange(len(tilts))
    p = model.probabilities
    cost_steps = steps(model.costs)
    risk_steps = steps(model.risks)
    area_steps = np.diff(model.area_costs)
    pmfs = np.ones((len(runs), len(model.years), 1))
    area_pmfs = np.ones((len(runs), *area_steps.shape[:2], 1))
    area_charges = np.tile(np.einsum("iy,yi->i", area_steps[model.areas, :, 0], model.weighted_chances), (len(runs), 1))
    bonuses = np.outer(tilts, p * p)
    sizes = p + fees[:, None] + NEGLIGIBLE
    inside = np.zeros((len(runs), len(model)), dtype=bool)
    earned = np.zeros(len(runs))
    risk = np.full(len(runs), model.years.weights @ model.risks[:, 0])
    for count in range(model.max_offers):
        gains = model.rewards - area_charges - expected(pmfs, cost_steps) @ model.weighted_chances
        eligible = (gains > 0) & ~inside
        if model.limits_risk:
            added_risks = expected(pmfs, risk_steps) @ model.weighted_chances
            eligible &= risk[:, None] + added_risks <= model.risk_limit
        chosen = np.where(eligible, (gains + bonuses) / sizes, -np.inf).argmax(axis=1)
        is_going = eligible[runs, chosen]
        if not is_going.any() or not model.work.left:
            break
        model.work.spend(_work_of_adding_one(model, len(runs), count))
        if count + 1 == pmfs.shape[2]:
            pmfs = _widen(pmfs, cost_steps.shape[-1])
            area_pmfs = _widen(area_pmfs, area_steps.shape[-1])
        inside[runs, chosen] |= is_going
        earned += gains[runs, chosen] * is_going
        if model.limits_risk:
            risk += added_risks[runs, chosen] * is_going
        chances = model.chances.T[chosen] * is_going[:, None]
        areas = model.areas[chosen]
        add_person(pmfs, chances)
        grown = area_pmfs[runs, areas]
        add_person(grown, chances)
        area_pmfs[runs, areas] = grown
        new_charges = expected(grown, area_steps[areas]) @ model.weighted_chances
        np.copyto(area_charges, new_charges, where=model.areas == areas[:, None])
    distinct = {row.tobytes(): row for row in inside[np.argsort(-earned, kind="stable")]}
    return [np.flatnonzero(row) for row in distinct.values()]


def _work_of_adding_one(model: Model, runs: int, offers_so_far: float) -> float:
    return 80_000 + runs * (8 * len(model) + len(model.years) * (len(model) / 2 + 4 * offers_so_far))


def _widen(pmfs: Floats, most: int) -> Floats:
    """The distributions with room for more acceptances, up to `most` counts in all."""
    return np.concatenate([pmfs, np.zeros((*pmfs.shape[:-1], min(_SPARE_COUNTS, most - pmfs.shape[-1])))], axis=-1)


def _merge_rankings(model: Model, tilt: float) -> Indices:
    """Rank each area by x + θp, charge each offer what it adds to those before it there, and merge by what is left.

    An area's acceptances are taken as normal, so the time grows only with the number of people.
    """
    p = model.probabilities
    order = ranking(model.values + tilt * p, p)
    rewards = model.rewards.copy()
    for area, table in enumerate(model.area_costs[:-1]):
        members = order[model.areas[order] == area]
        chances = model.chances[:, members]
        variances = chances * (1 - chances)
        means = chances.cumsum(axis=1) - chances
        area_steps = approximate_steps(table, means, np.maximum(variances.cumsum(axis=1) - variances, 0))
        rewards[members] -= (area_steps * model.weighted_chances[:, members]).sum(axis=0)
        model.work.spend(100_000 + 200 * means.size)
    return paying_prefix(model, ranking(rewards / p + tilt * p, p), rewards)
