"""Score every slate that fits the budget."""

import math
from dataclasses import replace

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.budget.batch import batch_size
from recruit_core.budget.problem import BudgetProblem
from recruit_core.budget.slate import BudgetSlate, slate_of
from recruit_core.budget.subproblem import BudgetIncumbent, BudgetSubproblem

_ALWAYS_UP_TO = 20
_MOST_SLATES = 250_000


def why_not(problem: BudgetProblem) -> str | None:
    """There may be too many slates."""
    size, most = len(problem.open), problem.open.most_picks
    if size > _ALWAYS_UP_TO and sum(math.comb(size, picks) for picks in range(min(most, 20) + 1)) > _MOST_SLATES:
        return f"With {size:,} candidates to decide on and room for up to {most:,}, there are too many slates to try."
    return None


def exhaustive(problem: BudgetProblem) -> BudgetSlate:
    """Grow every set by each later candidate in turn."""
    sub = problem.open
    incumbent = BudgetIncumbent([], sub.value([]))
    if len(sub):
        nobody = np.zeros((1, len(sub)), dtype=bool)
        _grow(sub, sub.state, nobody, np.array([-1]), np.array([sub.budget]), incumbent)
    slate = slate_of(problem, incumbent.picked, 1.0, incumbent.queries)
    return replace(slate, upper_bound=slate.value, proven_optimal=True)


def _grow(
    sub: BudgetSubproblem, states: Floats, held: np.ndarray, last: Indices, left: np.ndarray, incumbent: BudgetIncumbent
) -> None:
    objective = sub.objective
    fits = (np.arange(len(sub)) > last[:, None]) & (sub.costs <= left[:, None])
    gains = objective.gains(states, sub.items) * fits
    incumbent.queries += int(fits.sum())
    incumbent.update(held, objective.values(states) + gains.max(axis=1), gains.argmax(axis=1))
    cheapest_later = np.append(np.minimum.accumulate(sub.costs[::-1])[-2::-1], sub.budget + 1)
    rows, picks = np.nonzero(fits & (sub.costs + cheapest_later <= left[:, None]))
    step = batch_size(sub)
    for first in range(0, len(rows), step):
        row, pick = rows[first : first + step], picks[first : first + step]
        more = held[row] | (np.arange(len(sub)) == pick[:, None])
        _grow(sub, objective.add(states[row], sub.items[pick]), more, pick, left[row] - sub.costs[pick], incumbent)
