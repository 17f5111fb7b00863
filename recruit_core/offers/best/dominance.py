"""Dominance: some best slate that holds a candidate also holds everyone at least as good in score and chance.

Swapping in a missing dominator never loses, and keeps the number of offers (docs/proof.md, "Presolve and
dominance"). Every use of the rule shares one order, tie-break included, so they all keep the same best slate.
"""

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.best.tolerances import MEAN_SLACK
from recruit_core.offers.greedy import ranking
from recruit_core.offers.subproblem import Subproblem


def dominance_order(sub: Subproblem) -> Indices:
    """By falling chance, so that whoever dominates a candidate comes earlier."""
    return ranking(sub.probabilities, sub.values)


def _ranks(sub: Subproblem) -> tuple[Indices, Indices]:
    """One candidate dominates another who comes later in both of these. Of two alike, the earlier row does."""
    return np.argsort(dominance_order(sub)), np.argsort(ranking(sub.values, sub.probabilities))


def dominates(sub: Subproblem, equal_chances: bool = False) -> Floats:
    """Entry [j, i] is 1 if j is i or dominates i, and otherwise 0. A limit on risk leaves only `equal_chances`."""
    by_chance, by_score = _ranks(sub)
    above = (by_chance[:, None] <= by_chance) & (by_score[:, None] <= by_score)
    return (above & (sub.probabilities[:, None] == sub.probabilities) if equal_chances else above).astype(float)


def excluded_by_dominance(sub: Subproblem, max_mean: float, most_bands: int) -> Indices:
    """Those who, with all who dominate them, would take Σp above `max_mean` or the offers above their limit."""
    bands = min(most_bands, len(sub))
    at = tuple(rank * bands // len(sub) for rank in _ranks(sub))

    def with_dominators(amounts: Floats) -> Floats:
        # Only dominators from strictly higher bands are counted. To miss some is to exclude fewer, which is safe.
        grid = np.zeros((bands + 1, bands + 1))
        np.add.at(grid[1:, 1:], at, amounts)
        return grid.cumsum(axis=0).cumsum(axis=1)[at] + amounts

    too_many = with_dominators(np.ones(len(sub))) > sub.max_offers
    too_full = with_dominators(sub.probabilities) > max_mean * (1 + MEAN_SLACK) + MEAN_SLACK
    return np.flatnonzero(too_many | too_full)
