"""OneSidedL1+ (Algorithm 2): solve the low, medium and high values apart, and keep the best of the three."""

from dataclasses import replace

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.exhaustive import best_subset
from recruit_core.offers.greedy import best_prefix, ranking
from recruit_core.offers.losses import LOSSES
from recruit_core.offers.low_value import best_low_values, first_best, low_value_limit, worthwhile
from recruit_core.offers.problem import Problem
from recruit_core.offers.purse import CANNOT_KEEP, binding_purse
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem

_MOST_TO_ENUMERATE = 22


def why_not(problem: Problem) -> str | None:
    """It covers the two linear losses, and knows nothing of costs."""
    if LOSSES[problem.loss].power == 1:
        return CANNOT_KEEP if binding_purse(problem) else None
    return f"It is made for when {LOSSES['L1'].growth} (L1+ or L1)."


def is_low_value(problem: Problem) -> bool:
    """Whether it is LowValue and nothing else, since every score is in the lowest band."""
    if why_not(problem):
        return False
    sub = Subproblem.of(problem)
    top = sub.values[worthwhile(sub)].max(initial=0.0)
    return problem.loss == "L1+" and bool(top <= low_value_limit(sub, problem.penalty))


def one_sided(problem: Problem) -> Slate:
    """The best of three slates: of values up to (1 − p_min / 4)·λ, of those below λ, and of the rest.

    L1 with the penalty u for an empty seat is L1+ with values x + u and penalty λ + u, up to a constant.
    This is Theorem 5, whose printed x − λ should be x + λ.
    """
    shift = problem.shortfall_penalty
    penalty = problem.penalty + shift
    sub = Subproblem.of(problem)
    costs = sub.costs + shift * np.arange(len(sub.costs))
    sub = replace(sub, values=sub.values + shift, costs=costs)

    positions = worthwhile(sub)
    is_high = sub.values[positions] >= penalty
    is_low = ~is_high & (sub.values[positions] <= low_value_limit(sub, penalty))
    low, low_notes = best_low_values(sub, positions[is_low], problem.target)
    medium, medium_notes = _best_medium_values(sub, positions[~is_low & ~is_high])
    high = _high_values(sub, positions[is_high], penalty)

    notes = low_notes + medium_notes
    if sum(bool(part.any()) for part in (is_low, ~is_low & ~is_high, is_high)) > 1:
        notes.append("The scores fall in several bands, and this method makes new offers in only one of them.")
    if shift:
        notes.append("The paper's guarantee does not carry over to when missing either way hurts.")
    return evaluate(problem, sub.selected(first_best(sub, [low, medium, high]))).with_notes(*notes)


def _best_medium_values(sub: Subproblem, positions: Indices) -> tuple[Indices, list[str]]:
    """MediumValueL1+ (Algorithm 6): try all subsets of a small group, and cut a large one to size.

    The paper accepts any subset whose Σp lies in a given range. Some prefix by value is such a subset, so
    the best prefix is at least as good as one that the paper accepts.
    """
    if len(positions) <= _MOST_TO_ENUMERATE:
        return best_subset(sub, positions), []
    chances = sub.probabilities[positions]
    picked = best_prefix(sub, positions[ranking(sub.values[positions], chances)])
    if len(positions) * chances.min() ** 2 > 36:
        return picked, []
    return picked, [
        f"The paper would try every slate of the {len(positions):,} scores just below the penalty. That is "
        "beyond the limit, so they were taken in order of score."
    ]


def _high_values(sub: Subproblem, positions: Indices, penalty: float) -> Indices:
    """Each of these pays however full the class, so all are taken unless a limit on offers forbids it.

    Then a small group is enumerated, and a large one ranked by its gain in an empty and in a full class.
    """
    if len(positions) <= sub.max_offers:
        return positions
    if len(positions) <= _MOST_TO_ENUMERATE:
        return best_subset(sub, positions)
    values, chances = sub.values[positions], sub.probabilities[positions]
    orders = (ranking(chances * (values - cost), chances) for cost in (0.0, penalty))
    return first_best(sub, [positions[order[: sub.max_offers]] for order in orders])
