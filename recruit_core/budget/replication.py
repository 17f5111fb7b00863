"""Choosing by replication test scores: Lee, Vojnović and Yun's Algorithms 1 and 2.

An item's score is the value of a team made of as many independent copies of it as the budget buys.
"""

import heapq
import math
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.budget import money
from recruit_core.budget.problem import BudgetProblem
from recruit_core.budget.slate import BudgetSlate, slate_of
from recruit_core.budget.subproblem import TIE, BudgetSubproblem

T = TypeVar("T")
_P = 1 - 1 / math.e


def why_not(problem: BudgetProblem) -> str | None:
    """A plain set function has no copies of an item."""
    return None if problem.team else "Test scores need each item's distribution or samples, not only a set function."


def replication_scores(problem: BudgetProblem) -> dict[int, float]:
    """The score of each candidate who is still to be decided on, by index."""
    return dict(zip(problem.open.items.tolist(), _scores(problem.open).tolist(), strict=True))


def _scores(sub: BudgetSubproblem) -> Floats:
    return sub.objective.replicated(sub.items, (sub.budget // sub.costs).astype(float))


def by_score(problem: BudgetProblem) -> BudgetSlate:
    """Algorithm 1: fill the budget by falling score, and again starting from the first who did not fit."""
    sub = problem.open
    order = np.argsort(-_scores(sub), kind="stable").tolist()
    refused = int(np.searchsorted(np.cumsum(sub.costs[order]), sub.budget, side="right"))
    second = order[refused : refused + 1] + order[:refused] + order[refused + 1 :]
    return _slate(problem, _better(_filled(sub, order), _filled(sub, second), sub.value))


def _filled(sub: BudgetSubproblem, order: list[int]) -> list[int]:
    picked, left = [], sub.budget
    for position, cost in zip(order, sub.costs[order].tolist(), strict=True):
        if cost <= left:
            picked.append(position)
            left -= cost
    return picked


class _Held(NamedTuple, Generic[T]):
    """An item in the buffer. The lowest score sorts first, and of equal ones the latest to arrive."""

    score: float
    earliness: int
    cost: Fraction | int
    item: T


def stream(items: Iterable[tuple[T, float, float]], budget: float, value: Callable[[Sequence[T]], float]) -> list[T]:
    """Algorithm 2: one pass over (item, score, cost), and two calls of `value` at the end.

    Only the shortest run of highest scores that costs more than the budget is kept in memory.

    >>> from recruit_core import budget
    >>> budget.stream([("a", 3.0, 2), ("b", 1.0, 1), ("c", 2.0, 1)], 3, value=len)
    ['a', 'c']
    """
    most = money.ceiling(min(float(budget), sys.float_info.max))
    # Exact fractions, since a running total of floats drifts as items come and go.
    exact = ((item, score, Fraction(float(cost))) for item, score, cost in items if cost < math.inf)
    return _one_pass(exact, most, value)


def _one_pass(
    items: Iterable[tuple[T, float, Fraction | int]], budget: Fraction | int, value: Callable[[Sequence[T]], float]
) -> list[T]:
    buffer: list[_Held[T]] = []
    total: Fraction | int = 0
    for arrival, (item, score, cost) in enumerate(items):
        if cost <= budget:
            heapq.heappush(buffer, _Held(score, -arrival, cost, item))
            total += cost
            while total - buffer[0].cost > budget:
                total -= heapq.heappop(buffer).cost
    kept = [held.item for held in sorted(buffer, reverse=True)]
    return kept if total <= budget else _better(kept[:-1], kept[-1:], value)


def by_score_streaming(problem: BudgetProblem) -> BudgetSlate:
    """`stream`, over the roster in its own order."""
    sub = problem.open
    arrivals = zip(range(len(sub)), _scores(sub).tolist(), sub.costs.tolist(), strict=True)
    return _slate(problem, _one_pass(arrivals, sub.budget, sub.value))


def _better(first: list[T], second: list[T], value: Callable[[Sequence[T]], float]) -> list[T]:
    return second if value(second) > value(first) * (1 + TIE) else first


def _slate(problem: BudgetProblem, picked: list[int]) -> BudgetSlate:
    if problem.estimated:
        note = "The scores are estimated from samples, so the guarantee depends on their accuracy."
        return replace(slate_of(problem, picked, None, len(problem.open) + 2), notes=(note,))
    return slate_of(problem, picked, _guarantee(problem), len(problem.open) + 2)


def theorem_shares(problem: BudgetProblem, epsilon: float = 0.0) -> dict[str, float]:
    """The share of the optimum that each of Theorems 3.1 to 3.4 promises, of those that apply.

    The scores are accurate to `epsilon`.
    β is the least for which the costs are β-small or β-regular. The curvature is 0 for a sum, and is taken
    as 1 otherwise, at which Theorems 3.3 and 3.4 promise nothing.
    """
    sub, kept = problem.open, 1 - epsilon
    shares = {"3.1": kept * _P / (kept * _P + 2 * 5.307)}
    if not len(sub):
        return shares
    copies = sub.budget // sub.costs
    beta = float(min(sub.costs.max() / sub.budget, 1 - copies.min() / copies.max()))
    if beta < 0.5:
        shares["3.2"] = kept * _P / (kept * _P + (4 + 3 * beta / (1 - beta)) * (1 + beta / (1 - 2 * beta)))
    if sub.objective.additive:
        shares |= {"3.3": kept * 5 / 17, "3.4": kept * max(0.0, 1 - 2 * beta)}
    return shares


def _guarantee(problem: BudgetProblem) -> float:
    """The best of the theorems' shares, less what areas and pins take from it.

    Scores see only the best member of a team, who is worth at least one area's share of it. Scores also ignore
    the pinned; but a slate is worth at least the pinned, and at least the share s of the best other choice.
    """
    share = max(theorem_shares(problem).values())
    if problem.team and problem.team.kind == "areas":
        share /= max(1, len(np.unique(problem.groups[problem.open.items])))
    return share / (1 + share) if problem.open.base and not problem.objective.additive else share
