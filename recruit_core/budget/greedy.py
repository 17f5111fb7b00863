"""The greedy algorithms for a knapsack constraint: Feldman, Nutov and Shoham's Algorithm 1, and CELF."""

import math

from recruit_core import checks
from recruit_core.budget.lazy import Run
from recruit_core.budget.problem import BudgetProblem
from recruit_core.budget.slate import BudgetSlate, slate_of
from recruit_core.budget.subproblem import TIE
from recruit_core.errors import InvalidInput

ALWAYS = 10**9
"""Augment before every step."""


def checked_epsilon(epsilon: float) -> float:
    """The thresholding's ε, from 0 (none) to below 1."""
    if checks.amount(epsilon, "epsilon") >= 1:
        raise InvalidInput(f"epsilon is {epsilon!r}; it must be below 1, such as 0.1.")
    return float(epsilon)


def thresholded(share: float | None, epsilon: float, size: int) -> float | None:
    """What thresholding leaves of a guarantee."""
    return share and max(0.0, share * (1 - epsilon) - epsilon / max(1, size))


def _by_density(problem: BudgetProblem, augment: int, share: float | None, epsilon: float, lazy: bool) -> BudgetSlate:
    run = Run(problem.open, (), checked_epsilon(epsilon), lazy)
    picked, _ = run.finish(1 / problem.open.costs, augment)
    return slate_of(problem, picked, thresholded(share, epsilon, len(problem.open)), run.queries)


def plain_greedy(problem: BudgetProblem, epsilon: float = 0.0, lazy: bool = True) -> BudgetSlate:
    """Keep adding the affordable candidate with the highest gain per unit of cost."""
    return _by_density(problem, 0, None, epsilon, lazy)


def greedy(problem: BudgetProblem, epsilon: float = 0.0, lazy: bool = True) -> BudgetSlate:
    """The better of plain greedy and the best single candidate."""
    return _by_density(problem, 1, 0.427, epsilon, lazy)


def greedy_plus(problem: BudgetProblem, epsilon: float = 0.0, lazy: bool = True) -> BudgetSlate:
    """The best of plain greedy's result and each of its steps with any one candidate added."""
    return _by_density(problem, ALWAYS, 0.5, epsilon, lazy)


def celf(problem: BudgetProblem) -> BudgetSlate:
    """The better of two lazy runs: by gain per unit of cost, and by gain alone (Leskovec and others, 2007)."""
    runs = Run(problem.open), Run(problem.open)
    (thrifty, value), (lavish, other) = runs[0].finish(1 / problem.open.costs), runs[1].finish(1.0)
    picked = lavish if other > value * (1 + TIE) else thrifty
    return slate_of(problem, picked, (1 - 1 / math.e) / 2, sum(run.queries for run in runs))
