"""Guess a few members of the best slate in every way, and finish greedily (Feldman and others, Algorithm 2)."""

import math
from itertools import combinations

import numpy as np

from recruit_core import checks
from recruit_core.budget.batch import complete
from recruit_core.budget.greedy import ALWAYS, checked_epsilon, thresholded
from recruit_core.budget.lazy import Run
from recruit_core.budget.problem import BudgetProblem
from recruit_core.budget.slate import BudgetSlate, slate_of
from recruit_core.budget.subproblem import BudgetIncumbent

_MOST_WORK = 2e7
_ALWAYS_UP_TO = 60


def why_not(problem: BudgetProblem, guesses: int) -> str | None:
    """The counted work of the guesses would hold up the page."""
    sub = problem.open
    runs = math.comb(len(sub), guesses) * (sub.most_picks >= guesses)
    if len(sub) > _ALWAYS_UP_TO and runs * sub.most_picks * (len(sub) + sub.state.size) > _MOST_WORK:
        return f"With {len(sub):,} candidates to decide on, its {runs:,} runs would take too long."
    return None


def guessing(problem: BudgetProblem, guesses: int, plus: bool = False, epsilon: float = 0.0) -> BudgetSlate:
    """k-Guess Plain Greedy or, with `plus`, k-Guess Greedy+, for any number of `guesses` and any size."""
    sub, guesses, epsilon = problem.open, checks.count(guesses, "The number of guesses"), checked_epsilon(epsilon)
    incumbent = BudgetIncumbent([], sub.value([]))
    for size in range(min(guesses, sub.most_picks) + 1 if len(sub) else 0):
        sets = list(combinations(range(len(sub)), size))
        starts = np.array(sets, dtype=np.intp).reshape(len(sets), size)
        starts = starts[sub.costs[starts].sum(axis=1) <= sub.budget]
        # Finishing the smaller sets too can only improve on the paper's rule, which takes them as they are.
        if not epsilon and sub.objective.block > 1:
            complete(sub, starts, incumbent, plus)
            continue
        for start in starts.tolist():
            run = Run(sub, start, epsilon)
            picked, value = run.finish(1 / sub.costs, ALWAYS * plus)
            incumbent.queries += run.queries
            if value > incumbent.cutoff:
                incumbent.picked, incumbent.value = picked, value
    return slate_of(problem, incumbent.picked, thresholded(_share(guesses, plus), epsilon, len(sub)), incumbent.queries)


def _share(guesses: int, plus: bool) -> float | None:
    if guesses >= 2:
        return 1 - 1 / math.e
    return (0.6174 if guesses else 0.5) if plus else None
