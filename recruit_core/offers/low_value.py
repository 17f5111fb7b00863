"""LowValueL1+ (Algorithm 5): try every small slate, and every slate made of the tops of chance buckets."""

import math

import numpy as np

from recruit_core import checks
from recruit_core.arrays import Indices
from recruit_core.errors import InvalidInput
from recruit_core.offers.buckets import search_buckets
from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import Problem
from recruit_core.offers.purse import CANNOT_KEEP, binding_purse
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem
from recruit_core.poisson_binomial import average_over_person

_SMALL_SLATES = 25_000
_MOST_SMALL_SLATES = 500_000
_TIE = 1e-12


def why_not(problem: Problem) -> str | None:
    """The paper designs it for L1+ alone, and without costs."""
    if problem.loss == "L1+":
        return CANNOT_KEEP if binding_purse(problem) else None
    return f"It is made for one way of counting a miss: {LOSSES['L1+'].label.lower()} (L1+)."


def low_value(problem: Problem, *, small_slates: int | None = None) -> Slate:
    """The best of all slates of up to `small_slates` free offers (the paper's τ) and all bucket slates.

    By default τ is the largest that gives at most 25,000 slates; the paper's experiments use 0.
    """
    sub = Subproblem.of(problem)
    positions = worthwhile(sub)
    picked, notes = best_low_values(sub, positions, problem.target, small_slates)
    if above := int(np.sum(sub.values[positions] > low_value_limit(sub, problem.penalty))):
        notes.append(f"The method is meant for scores below the penalty; {above:,} are near it or above.")
    return evaluate(problem, sub.selected(picked)).with_notes(*notes)


def worthwhile(sub: Subproblem) -> Indices:
    """The positions that can add anything when only going over hurts."""
    return np.flatnonzero((sub.values > 0) & (sub.probabilities > 0))


def low_value_limit(sub: Subproblem, penalty: float) -> float:
    """The highest value that counts as low: (1 − p_min / 4)·λ."""
    return (1 - float(sub.probabilities[worthwhile(sub)].min(initial=1.0)) / 4) * penalty


def best_low_values(
    sub: Subproblem, positions: Indices, target: int, small_slates: int | None = None
) -> tuple[Indices, list[str]]:
    """LowValue's pick among these positions, and notes on what it left untried.

    It searches both the printed buckets (ratio 2, highest x first) and those of the authors' code (ratio
    1.5, highest p·x first), always on the true utility. Ties go to the earliest of the three searches.
    """
    largest = min(len(positions), sub.max_offers)
    tau = _affordable_size(len(positions), largest, small_slates)
    small = _best_small_slate(sub, positions, tau)
    if tau == largest:
        return small, []
    printed, printed_whole = search_buckets(sub, positions, target, 2.0, sub.values)
    coded, coded_whole = search_buckets(sub, positions, target, 1.5, sub.values * sub.probabilities)
    notes = [
        f"Small slates were all tried only up to size {tau}. The paper's guarantee needs a size that no "
        "computer can reach, so it does not hold here."
    ]
    if not (printed_whole and coded_whole):
        notes.append(
            "There were too many mixes of long shots and safe bets to try them all, so the search was "
            "coarsened and stopped at its limit."
        )
    return first_best(sub, [small, printed, coded]), notes


def first_best(sub: Subproblem, picks: list[Indices]) -> Indices:
    """The pick with the highest utility; the first of them if several tie."""
    utilities = np.array([sub.utility(pick) for pick in picks])
    return picks[int(np.argmax(utilities >= utilities.max() - _TIE * abs(utilities.max())))]


def _affordable_size(candidates: int, largest: int, asked: int | None) -> int:
    wanted = largest if asked is None else min(largest, checks.count(asked, "small_slates"))
    limit = _SMALL_SLATES if asked is None else _MOST_SMALL_SLATES
    size, slates = 0, 1
    while size < wanted and (slates := slates + math.comb(candidates, size + 1)) <= limit:
        size += 1
    if asked is not None and size < wanted:
        raise InvalidInput(f"small_slates is {asked}, which gives too many slates here; use {size} or less.")
    return size


def _best_small_slate(sub: Subproblem, positions: Indices, most: int) -> Indices:
    """Grow all slates one offer at a time; row y of `gains` is each one's utility if y more accept."""
    chances, values = sub.probabilities[positions], sub.values[positions]
    slates = np.full((1, 1), -1)
    gains = -sub.costs[: most + 1, None]
    winners = [positions[:0]]
    for _ in range(most):
        parents, added = np.nonzero(np.arange(len(positions)) > slates[:, -1:])
        slates = np.column_stack([slates[parents], added])
        gains = average_over_person(gains[:, parents].T, chances[added], reward=values[added]).T
        winners.append(positions[slates[np.argmax(gains[0]), 1:]])
    return first_best(sub, winners)
