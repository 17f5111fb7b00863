"""Slates that go down a ranking for as long as offers pay, for a model without areas.

An offer brings p·x − θ·p(1 − p) for a mean of p, where θ is the price of variance. So the ranking that suits a slate
depends on the prices at that slate, and the two are found in turn.
"""

from bisect import bisect_left

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.heuristics.local_search import improve
from recruit_core.offers.best.model import Model, expected, steps
from recruit_core.offers.best.prices import estimate_prices
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import NEGLIGIBLE, Tuned
from recruit_core.offers.greedy import ranking

RERANKINGS: Tuned[int] = 4
"""How often the first slate is ranked again at its own prices."""

TILTS: Tuned[tuple[float, ...]] = (0.5, 0.75, 1.3, 1.8)
"""Multiples of the price of variance, each of which gives a further start."""

_ROUNDS_OF_PRICES = 6


def start_from_rankings(search: Search) -> Findings:
    """Rank by score, then at the best slate's own prices for as long as that helps, and search near the result."""
    core = search.core
    by_score = paying_prefix(core, ranking(core.values, core.probabilities), core.rewards)
    picked = max([by_score, *(core.positions(start)[: core.max_offers] for start in search.starts)], key=core.utility)
    utility = core.utility(picked)
    for _ in range(RERANKINGS if core.work.left else 0):
        (reranked,) = _rerank(core, picked, (1.0,))
        reached = core.utility(reranked)
        if reached <= utility:
            break
        picked = reranked
        utility = reached
    improve(search, picked)
    yield Finding()


def restart_from_rankings(search: Search) -> Findings:
    """Search again from the rankings at prices of variance above and below the incumbent's."""
    starts = _rerank(search.core, search.picked, TILTS)
    for start in {np.sort(start).tobytes(): start for start in starts}.values():
        improve(search, start)
        yield Finding()


def paying_prefix(model: Model, order: Indices, rewards: Floats, likely_mean: float = 0.0) -> Indices:
    """The positions down the `order`, for as long as the next offer pays and keeps to the limits on offers and risk.

    Args:
        rewards: What each position's offer brings, before the total's costs.
        likely_mean: The Σp near which the end is looked for first. The search gallops from there, and then bisects.
    """
    cost_steps = steps(model.costs)
    risk_steps = steps(model.risks) if model.limits_risk else model.risks

    def stops_at(size: int) -> bool:
        pmfs = model.pmfs(order[:size])
        joining = model.weighted_chances[:, order[size]]
        if model.limits_risk:
            risk = model.years.weights @ expected(pmfs, model.risks) + joining @ expected(pmfs, risk_steps)
            if risk > model.risk_limit:
                return True
        return bool(rewards[order[size]] <= joining @ expected(pmfs, cost_steps))

    most = min(len(order), model.max_offers)
    low = high = min(int(np.searchsorted(np.cumsum(model.probabilities[order]), likely_mean)), most)
    stride = 1 if likely_mean else 16
    if high == most or stops_at(high):
        low = max(high - stride + 1, 0)
        while low and stops_at(low - 1):
            high = low - 1
            stride *= 4
            low = max(high - stride + 1, 0)
    else:
        high = min(low + stride, most)
        while high < most and not stops_at(high):
            low = high
            stride *= 4
            high = min(low + stride, most)
        low += 1
    return order[: bisect_left(range(high), True, lo=low, key=stops_at)]


def _rerank(model: Model, picked: Indices, tilts: tuple[float, ...]) -> list[Indices]:
    """For each tilt, the slate in order of the gain from a seat, at that multiple of this slate's price of variance."""
    p = model.probabilities
    prices = estimate_prices(model, picked)
    variance_charges = prices.moments[1] @ (model.chances * (1 - model.chances))
    # An offer at the margin is charged for its variance as if it were all mean, so that is paid back.
    gains_before_variance = prices.gains + prices.moments[1] @ model.chances
    slates = []
    for tilt in tilts:
        gains = gains_before_variance - tilt * variance_charges
        order = ranking(gains / np.maximum(p, NEGLIGIBLE), p)
        slate = paying_prefix(model, order, model.rewards, float(p[picked].sum()))
        if model.limits_offers and len(slate) == model.max_offers:
            slate = _rank_by_gain_per_offer(model, gains, slate)
        slates.append(slate)
    return slates


def _rank_by_gain_per_offer(model: Model, gains: Floats, slate: Indices) -> Indices:
    """When offers are scarce, rank by an offer's `gains` less a price for the seats that it takes, and find the price.

    The result is at least as good as the `slate`, which ranks by the gain from a seat and uses every offer.
    """
    p = model.probabilities
    high = float((gains / np.maximum(p, NEGLIGIBLE))[slate].min())
    low = high - float(np.ptp(model.values) + np.abs(model.values).max() + np.abs(np.diff(model.costs[:, :2])).max())
    tried: dict[float, tuple[float, Indices]] = {}
    for _ in range(_ROUNDS_OF_PRICES):
        # From the highest price down, so that a tie goes to the safer slate.
        seat_prices = np.linspace(high, low, 5).tolist()
        for price in seat_prices:
            if price not in tried:
                taken = ranking(gains - price * p, p)[: model.max_offers]
                tried[price] = (model.utility(taken), taken)
        best = int(np.argmax([tried[price][0] for price in seat_prices]))
        high = seat_prices[max(best - 1, 0)]
        low = seat_prices[min(best + 1, 4)]
    return max([(model.utility(slate), slate), *tried.values()], key=lambda entry: entry[0])[1]
