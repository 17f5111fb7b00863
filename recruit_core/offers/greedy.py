"""The paper's three greedy rules: go down a ranking, and choose where to stop."""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem
from recruit_core.poisson_binomial import Trimmed, prefix_pmfs

# Utilities this close, relative to their size, count as tied, so that rounding never picks the winner.
_TIE = 1e-12
_BLOCK = 32
# Far below rounding error. Dropping such tails keeps the distribution narrow and clear of subnormal floats.
_NEGLIGIBLE = 1e-100


def ranking(first: Floats, second: Floats) -> Indices:
    """Positions by falling `first`. Ties go to the higher `second`, then to the earlier row."""
    return np.lexsort((-second, -first))


def x_greedy(problem: Problem, *, first_drop: bool = False) -> Slate:
    """xGreedy: the best prefix by falling score. Ties go to the higher chance, then to the earlier row."""
    return _greedy_slate(problem, problem.values, problem.probabilities, first_drop)


def xp_greedy(problem: Problem, *, first_drop: bool = False) -> Slate:
    """xpGreedy: the best prefix by falling p·x. Ties go to the higher chance, then to the earlier row."""
    return _greedy_slate(problem, problem.values * problem.probabilities, problem.probabilities, first_drop)


def p_greedy(problem: Problem, *, first_drop: bool = False) -> Slate:
    """pGreedy: the best prefix by falling chance. Ties go to the higher score, then to the earlier row."""
    return _greedy_slate(problem, problem.probabilities, problem.values, first_drop)


def _greedy_slate(problem: Problem, first: Floats, second: Floats, first_drop: bool) -> Slate:
    """The pinned candidates and the best prefix of the others' `ranking`, without those of chance 0.

    With `first_drop` the prefix ends before the first offer that lowers the utility, as the paper prints
    the rule. The best prefix is never worse.
    """
    sub = Subproblem.of(problem)
    order = ranking(first[sub.free], second[sub.free])
    order = order[sub.probabilities[order] > 0]
    picked = _until_first_drop(sub, order) if first_drop else best_prefix(sub, order)
    return evaluate(problem, sub.selected(picked))


def best_prefix(sub: Subproblem, order: Indices) -> Indices:
    """The prefix of `order` with the highest utility; the shortest of them if several tie."""
    utilities = prefix_utilities(sub, order)
    top = utilities.max()
    return order[: int(np.argmax(utilities >= top - _TIE * abs(top)))]


def _until_first_drop(sub: Subproblem, order: Indices) -> Indices:
    utilities = prefix_utilities(sub, order)
    drops = np.diff(utilities) < -_TIE * np.abs(utilities[1:])
    return order[: int(np.argmax(np.append(drops, True)))]


def prefix_utilities(sub: Subproblem, order: Indices) -> Floats:
    """Entry k is the utility of picking the first k positions of `order`, as far as there is room."""
    order = sub.fitting(order)
    chances = sub.probabilities[order]
    blocks = _block_pmfs(chances)
    width = blocks.shape[2]
    costs = np.append(sub.costs, np.zeros(width))
    expected_costs = [costs[:1]]
    earlier = Trimmed(0, np.ones(1))
    for block in blocks:
        lowest, pmf = earlier
        expected_costs.append(block @ np.correlate(costs[lowest : lowest + len(pmf) + width - 1], pmf))
        earlier = earlier.plus(Trimmed(0, block[-1]), _NEGLIGIBLE)
    rewards = np.append(0.0, np.cumsum(chances * sub.values[order]))
    return rewards - np.concatenate(expected_costs)[: len(rewards)]


def _block_pmfs(chances: Floats) -> Floats:
    """Entry [b, j, k] is the chance that k accept, of the first j + 1 candidates of block b."""
    length = max(1, min(len(chances), _BLOCK))
    padded = np.append(chances, np.zeros(-len(chances) % length)).reshape(-1, length)
    return np.ascontiguousarray(prefix_pmfs(padded)[1:].swapaxes(0, 1))
