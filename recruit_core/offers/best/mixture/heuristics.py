"""Primal heuristics over years: rankings by Lagrangian rates, and local search. Nothing here bears on a proof."""

from bisect import bisect_left

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.mixture.multipliers import moment_prices, prices
from recruit_core.offers.best.parameters import MixtureParameters
from recruit_core.offers.best.tolerances import TOLERANCE
from recruit_core.offers.greedy import ranking
from recruit_core.offers.mixture import Mixture, expected, steps
from recruit_core.poisson_binomial import average_over_person, prefix_pmfs


def paying_prefix(mix: Mixture, order: Indices, mean: float = 0.0) -> Indices:
    """Down the order for as long as the next offer pays and keeps to the limits, found by bisection.

    The search starts where the chances add up to `mean`.
    """
    weights, costs, risks = mix.years.weights, steps(mix.costs), steps(mix.risks)

    def stops(size: int) -> bool:
        pmfs, joining = mix.pmfs(order[:size]), weights * mix.chances[:, order[size]]
        if mix.limited and weights @ expected(pmfs, mix.risks) + joining @ expected(pmfs, risks) > mix.limit:
            return True
        return bool(mix.rewards[order[size]] <= joining @ expected(pmfs, costs))

    most = min(len(order), mix.plain.max_offers)
    start = min(int(np.searchsorted(np.cumsum(mix.plain.probabilities[order]), mean)), most)
    low, high, stride = start, start, 1 if mean else 16
    if start == most or stops(start):
        while (low := max(high - stride + 1, 0)) and stops(low - 1):
            high, stride = low - 1, 4 * stride
    else:
        while (high := min(low + stride, most)) < most and not stops(high):
            low, stride = high, 4 * stride
        low += 1
    return order[: bisect_left(range(high), True, lo=low, key=stops)]


def reranked(mix: Mixture, picked: Indices, tilts: tuple[float, ...], params: MixtureParameters) -> list[Indices]:
    """Slates in order of the gain from a seat, at the prices of this one. A tilt scales the price of variance."""
    p, found = mix.plain.probabilities, prices(mix, picked)
    tables = mix.years.weights[:, None] * (mix.costs + found.risk * mix.risks)
    variance_prices = moment_prices(mix.pmfs(picked), tables)[1]
    theta = variance_prices @ (mix.chances * (1 - mix.chances))
    # An offer at the margin is charged for its variance as if it were all mean.
    variance_free = found.gains + variance_prices @ mix.chances
    slates = []
    for tilt in tilts:
        gains = variance_free - tilt * theta
        slate = paying_prefix(mix, ranking(gains / np.maximum(p, 1e-100), p), float(p[picked].sum()))
        slates.append(
            _at_the_cap(mix, gains, slate, params) if len(slate) == mix.plain.max_offers < len(mix) else slate
        )
    return slates


def _at_the_cap(mix: Mixture, gains: Floats, slate: Indices, params: MixtureParameters) -> Indices:
    """When offers are scarce, rank by the gain from an offer, less the best price for the seats that it takes."""
    p, most = mix.plain.probabilities, mix.plain.max_offers
    rates = gains / np.maximum(p, 1e-100)
    high = float(rates[slate].min())
    low = high - float(
        np.ptp(mix.plain.values) + np.abs(mix.plain.values).max() + np.abs(np.diff(mix.costs[:, :2])).max()
    )
    tried = {}

    def utility(price: float) -> float:
        taken = ranking(gains - price * p, p)[:most]
        tried[price] = (mix.utility(taken), taken)
        return tried[price][0]

    for _ in range(params.price_rounds):
        # From the highest price down, so that a tie goes to the safer slate.
        grid = np.linspace(high, low, 5)
        best = int(np.argmax([tried[price][0] if price in tried else utility(price) for price in grid]))
        high, low = grid[max(best - 1, 0)], grid[min(best + 1, 4)]
    return max([(mix.utility(slate), slate), *tried.values()], key=lambda entry: entry[0])[1]


def neighbourhood(mix: Mixture, picked: Indices, reach: int) -> tuple[Mixture, Indices]:
    """The subproblem in which only so many of the weakest members, and of the strongest others, are free."""
    found, inside = prices(mix, picked), np.isin(np.arange(len(mix)), picked)
    p = mix.plain.probabilities
    order = ranking((found.gains - found.offers) / np.sqrt(np.maximum(p, 1e-100)), p)
    near = mix.fix(order[inside[order]][:-reach], order[~inside[order]][reach:])
    return near, np.flatnonzero(np.isin(near.plain.free, mix.plain.free[picked]))


def local_search(mix: Mixture, picked: Indices, most_moves: int) -> Indices:
    """Make the best single add, drop or swap that keeps to the limits, until none helps. It suits small subproblems."""
    inside = np.isin(np.arange(len(mix)), picked)
    for _ in range(most_moves):
        members, others = np.flatnonzero(inside), np.flatnonzero(~inside)
        # The last row drops nobody, and the last column adds nobody.
        chances = np.column_stack([mix.chances[:, others], np.zeros(len(mix.years))]) * mix.years.weights[:, None]
        pmfs = prefix_pmfs(mix.chances[:, members])
        utilities = np.add.outer(-np.append(mix.rewards[members], 0), np.append(mix.rewards[others], 0))
        utilities -= _after_swaps(mix, members, pmfs, chances, mix.costs)
        staying = utilities[-1, -1] + TOLERANCE * (abs(utilities[-1, -1]) + np.abs(mix.rewards[members]).sum())
        if mix.limited:
            utilities[_after_swaps(mix, members, pmfs, chances, mix.risks) > mix.limit] = -np.inf
        if len(members) >= mix.plain.max_offers:
            utilities[-1] = -np.inf
        leaves, enters = np.unravel_index(utilities.argmax(), utilities.shape)
        if utilities[leaves, enters] <= staying:
            break
        inside[members[leaves : leaves + 1]], inside[others[enters : enters + 1]] = False, True
    return np.flatnonzero(inside)


def _after_swaps(mix: Mixture, members: Indices, pmfs: Floats, entering: Floats, tables: Floats) -> Floats:
    """The expected entry when each member gives way to each newcomer, by the forward-backward algorithm."""
    size = len(members)
    backward = np.stack([tables, steps(tables)])[..., : size + 1]
    without = np.empty((size + 1, *backward.shape[:-1]))
    without[size] = np.einsum("yk,tyk->ty", pmfs[size], backward)
    for place in reversed(range(size)):
        without[place] = np.einsum("yk,tyk->ty", pmfs[place, :, : place + 1], backward[..., :-1])
        backward = average_over_person(backward, mix.chances[:, members[place]])
    return (without[:, 0] @ mix.years.weights)[:, None] + without[:, 1] @ entering
