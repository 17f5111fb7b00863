"""The loss L2 with independent replies, exactly: U = Σ p·(x − λ(1 − p)) − λ(Σp − M)² is a knapsack in Σp.

It is solved by dynamic programming over an expanding core. From the solution of the continuous relaxation, candidates
are flipped by rising |rate − π|, where the rate is x − λ(1 − p) and π is the price of a seat. So moving Σp further by d
costs at least d times the present distance, and minimising over d bounds each state. A winning slate misses by at most
√(least gap/λ). That bounds what a difference in Σp can repay, and lets a state drop its dearer neighbour.

The search ignores the limit on offers. If its slate breaks that limit, its bound still holds and the general search
goes on.
"""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.model import Model
from recruit_core.offers.best.search import Finding, Findings, Search
from recruit_core.offers.best.tolerances import Tuned
from recruit_core.offers.best.tools.beam import BackPointers, backtrack
from recruit_core.offers.problem import is_plain_square

STATES: Tuned[float] = 3e6
"""The states that the programme may look at, at an effort of 1. One step may use a twentieth of those that are left."""

# Each state has two children, and each child a pointer that is kept to the end.
_MOST_STATES = 6e6


def is_square(search: Search) -> bool:
    """Whether the cost is λ(N − M)² and nothing else, with λ above 0."""
    return bool(search.core.problem.penalty) and is_plain_square(search.core.problem)


def solve_knapsack(search: Search) -> Findings:
    """The knapsack overlooks the limit on offers, so its bound holds even when its slate is not allowed."""
    states = int(min(search.effort * STATES, _MOST_STATES))
    picked, bound = flip_from_the_relaxation(search.core, search.incumbent.tolerance / 2, states)
    search.incumbent.consider(search.core, picked)
    yield Finding(bound)


def flip_from_the_relaxation(model: Model, tolerance: float, states: int) -> tuple[Indices, float]:
    """The best slate found with no limit on offers, and a bound on all such slates.

    At any price π of a seat, U is a constant less a gap: Σ p·|rate − π| over those who are on the wrong side of π, plus
    λ·miss², with miss = Σp − M − π/2λ. A state is its miss, and the reduced costs that its flips have spent.

    Args:
        tolerance: The utility by which the bound may be too low.
        states: The most that are looked at in all.
    """
    p = model.probabilities
    penalty = model.problem.penalty
    seats = model.problem.target - float(model.problem.probabilities[model.fixed].sum())
    rates = model.values - penalty * (1 - p)
    price = _dual_price(rates, p, seats, penalty)
    inside = rates > price
    distances = np.abs(rates - price)
    misses = np.array([p[inside].sum() - seats - price / (2 * penalty)])
    spent = np.zeros(1)
    least_gap = penalty * misses[0] ** 2
    least_discarded = np.inf
    best_depth = best_state = 0
    pointers: list[BackPointers] = []
    flipped = []

    for position in np.argsort(distances, kind="stable"):
        distance = distances[position]
        # Reduced-cost fixing: this flip alone would cost the whole gap.
        if distance * p[position] >= least_gap - tolerance:
            continue
        model.work.spend(40_000 + 100 * len(misses))
        floors = _least_gaps(misses, spent, distance, penalty)
        live = np.flatnonzero(floors < least_gap - tolerance)
        # A state may lose a little to dominance at each flip, so the tolerance is shared out among them.
        live = live[_undominated(misses[live], spent[live], penalty, least_gap, tolerance / len(p))]
        width = states // 20
        if len(live) > width:
            live = live[np.argsort(floors[live], kind="stable")]
            least_discarded = min(least_discarded, floors[live[width]])
            live = live[:width]
        if not len(live):
            break
        states -= len(live)
        change = -p[position] if inside[position] else p[position]
        misses = np.concatenate([misses[live], misses[live] + change])
        spent = np.concatenate([spent[live], spent[live] + distance * p[position]])
        pointers.append(BackPointers(np.tile(live, 2).astype(np.int32), len(live)))
        flipped.append(position)
        gaps = spent + penalty * misses**2
        if gaps.min() < least_gap - tolerance:
            least_gap = float(gaps.min())
            best_depth = len(pointers)
            best_state = int(gaps.argmin())

    is_flipped = backtrack(pointers[:best_depth], np.array([best_state]))[0]
    inside[np.array(flipped[:best_depth], dtype=np.intp)[is_flipped]] ^= True
    picked = np.flatnonzero(inside)
    # A discarded state could have ended with a gap as low as its floor.
    return picked, model.score(picked)[0] + max(0.0, least_gap - least_discarded)


def _dual_price(rates: Floats, chances: Floats, seats: float, penalty: float) -> float:
    """The price of a seat at the optimum of the continuous relaxation. Any other would be valid, but slower."""
    order = np.argsort(-rates, kind="stable")
    slopes = 2 * penalty * (np.append(0.0, np.cumsum(chances[order])) - seats)
    return float(max(slopes[0], np.minimum(rates[order], slopes[1:]).max()))


def _least_gaps(misses: Floats, spent: Floats, distance: float, penalty: float) -> Floats:
    """The least gap that each state can end with, when to move Σp costs at least `distance` a unit."""
    # To move pays only while the square is steeper than that.
    shift = np.maximum(np.abs(misses) - distance / (2 * penalty), 0)
    return spent + distance * shift + penalty * (np.abs(misses) - shift) ** 2


def _undominated(misses: Floats, spent: Floats, penalty: float, least_gap: float, tolerance: float) -> Indices:
    """Of states next to each other in Σp, drop one that has spent more than the difference can repay."""
    order = np.argsort(misses, kind="stable")
    apart = np.diff(misses[order])
    rise = np.diff(spent[order])
    # A winner ends with a miss of at most √(gap/λ), so moving that by d changes its square by at most this.
    repaid = apart * (2 * np.sqrt(penalty * least_gap) + penalty * apart)
    drop = np.zeros(len(order), dtype=bool)
    drop[1:] = rise >= repaid - tolerance
    # Two states must not each be dropped for the other.
    drop[:-1] |= ~drop[1:] & (-rise >= repaid - tolerance)
    return order[~drop]
