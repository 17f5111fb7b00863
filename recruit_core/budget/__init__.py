"""Offers under a fixed budget. Works on arrays, and knows nothing of files, names or pages."""

from recruit_core.budget import sample_sizes
from recruit_core.budget.best import value_curve
from recruit_core.budget.guessing import guessing as k_guess
from recruit_core.budget.problem import BudgetProblem
from recruit_core.budget.replication import replication_scores, stream
from recruit_core.budget.slate import BudgetSlate, evaluate
from recruit_core.budget.table import METHODS, compare, solve

__all__ = [
    "METHODS",
    "BudgetProblem",
    "BudgetSlate",
    "compare",
    "evaluate",
    "k_guess",
    "replication_scores",
    "sample_sizes",
    "solve",
    "stream",
    "value_curve",
]
