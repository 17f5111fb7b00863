"""Guess a few members of the best slate in every way, and finish greedily (Feldman and others, Algorithm 2)."""

import math
from itertools import combinations

import numpy as np

from recruit_core import checks
from recruit_core.budget.batch import Leader, complete
from recruit_core.budget.greedy import ALWAYS, checked_epsilon, thresholded
from recruit_core.budget.lazy import Run
from recruit_core.budget.problem import BudgetProblem
from recruit_core.budget.slate import BudgetSlate, slate_of

_MOST_WORK = 2e7
_ALWAYS_UP_TO = 60


def why_not(problem: BudgetProblem, guesses: int) -> str | None:
    """The counted work of the guesses would hold up the page."""
    choice = problem.open
    runs = math.comb(len(choice), guesses) * (choice.most_picks >= guesses)
    if len(choice) > _ALWAYS_UP_TO and runs * choice.most_picks * (len(choice) + choice.state.size) > _MOST_WORK:
        return f"With {len(choice):,} candidates to decide on, its {runs:,} runs would take too long."
    return None


def guessing(problem: BudgetProblem, guesses: int, plus: bool = False, epsilon: float = 0.0) -> BudgetSlate:
    """k-Guess Plain Greedy or, with `plus`, k-Guess Greedy+, for any number of `guesses` and any size."""
    choice, guesses, epsilon = problem.open, checks.count(guesses, "The number of guesses"), checked_epsilon(epsilon)
    leader = Leader([], choice.value([]))
    for size in range(min(guesses, choice.most_picks) + 1 if len(choice) else 0):
        sets = list(combinations(range(len(choice)), size))
        starts = np.array(sets, dtype=np.intp).reshape(len(sets), size)
        starts = starts[choice.costs[starts].sum(axis=1) <= choice.budget]
        # Finishing the smaller sets too can only improve on the paper's rule, which takes them as they are.
        if not epsilon and choice.objective.block > 1:
            complete(choice, starts, leader, plus)
            continue
        for start in starts.tolist():
            run = Run(choice, start, epsilon)
            picked, value = run.finish(1 / choice.costs, ALWAYS * plus)
            leader.queries += run.queries
            if value > leader.bar:
                leader.picked, leader.value = picked, value
    return slate_of(problem, leader.picked, thresholded(_share(guesses, plus), epsilon, len(choice)), leader.queries)


def _share(guesses: int, plus: bool) -> float | None:
    if guesses >= 2:
        return 1 - 1 / math.e
    return (0.6174 if guesses else 0.5) if plus else None
