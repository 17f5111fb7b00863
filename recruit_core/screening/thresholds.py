"""The threshold solvers: whom to ask for the best chance of i outcomes at or below a threshold.

Each does at least as well as any adaptive policy within the limit. `chance` is Pr(X ≤ t) for each
candidate. Ties go to the lower mean outcome, then to the earlier candidate.
"""

import math
from collections.abc import Iterator

import numpy as np

from recruit_core.arrays import Flags, Floats
from recruit_core.screening.arrays import Ints
from recruit_core.screening.limits import Independent, Knapsack, per_price
from recruit_core.screening.matroids import greedy_basis
from recruit_core.screening.problem import ScreeningProblem

Turn = tuple[int, Flags]
"""A candidate, and the worlds in which they are asked at this point."""


def threshold_turns(problem: ScreeningProblem, level: Ints, heads: int, threshold: int) -> Iterator[Turn]:
    """Run the problem's threshold solver in each world, seeking `heads` outcomes at or below a level."""
    chance, limit = problem.ladder.chance_at_most(threshold), problem.limit
    likeliest = _falling(chance, problem)
    if problem.conversations is not None:
        return adaptive_matroid_greedy(problem, likeliest, level, threshold, problem.conversations)
    if isinstance(limit, Independent):
        # MGreedy, section 1.2.4: the independent set of greatest weight, with chances as weights.
        people = greedy_basis(limit.matroid, likeliest)
    else:
        assert isinstance(limit, Knapsack)
        reward = -np.log(np.maximum(1 - chance, 1e-300))
        densest = _falling(np.where(chance == 1, np.inf, per_price(reward, limit.price)), problem)
        if problem.keep == 1:
            people = knapsack_greedy(limit, densest)
        else:
            people = binned(limit, likeliest, heads) + extended_greedy(limit, densest, heads)
    return ((person, np.ones(len(level), bool)) for person in people)


def knapsack_greedy(limit: Knapsack, densest: list[int]) -> list[int]:
    """Section 3.2: by falling −log Pr(X > t) ÷ effort, until the budget B is used up. Costs under 2B."""
    return _until(limit, [person for person in densest if limit.price[person] <= limit.ceiling], limit.budget)


def binned(limit: Knapsack, likeliest: list[int], heads: int) -> list[int]:
    """Bin, Algorithm 2: the 2^j likeliest with effort in (max(B/2^j, B/i), B/2^(j−1)], for j ≤ ⌈log i⌉."""
    chosen: list[int] = []
    for j in range(1, math.ceil(math.log2(heads)) + 1):
        low, high = limit.ceiling / min(2**j, heads), limit.ceiling / 2 ** (j - 1)
        chosen += [person for person in likeliest if low < limit.price[person] <= high][: 2**j]
    return chosen


def extended_greedy(limit: Knapsack, densest: list[int], heads: int) -> list[int]:
    """ExtGreedy, Algorithm 3: among efforts up to B/i, by falling density until B + i × the greatest."""
    cheap = [person for person in densest if limit.price[person] <= limit.ceiling / heads]
    return _until(limit, cheap, limit.budget + heads * limit.price[cheap].max(initial=0))


def adaptive_matroid_greedy(
    problem: ScreeningProblem, likeliest: list[int], level: Ints, threshold: int, conversations: int
) -> Iterator[Turn]:
    """AdapMGreedy, section 1.2.5: ask the likeliest candidate whom the successes so far do not span."""
    goal, empty = problem.goal, problem.ladder.empty
    successes, used = goal.nothing(len(level)), np.zeros(len(level), np.intp)
    for person in likeliest:
        if used.min() >= conversations:
            return
        asks = (used < conversations) & (goal.bar(successes, person) == empty)
        used += asks
        successes = goal.offer(successes, person, np.where(asks & (level[:, person] <= threshold), 0, empty))
        yield person, asks


def _falling(scores: Floats, problem: ScreeningProblem) -> list[int]:
    # Single precision hides the last digits, in which equal scores can differ.
    mean = problem.ladder.mean / problem.ladder.worth[-1]
    return list(np.lexsort((mean.astype(np.float32), -scores.astype(np.float32))).tolist())


def _until(limit: Knapsack, order: list[int], total: float) -> list[int]:
    """The start of `order` whose effort first reaches `total`."""
    return order[: int(np.searchsorted(np.cumsum(limit.price[order]), total * (1 - 1e-12))) + 1]
