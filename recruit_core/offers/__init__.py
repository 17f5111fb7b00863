"""Whom to make offers to. Works on arrays, and knows nothing of files, names or pages."""

from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import AreaOutcome, Slate, evaluate
from recruit_core.offers.table import METHODS, compare, solve

__all__ = ["LOSSES", "METHODS", "AreaOutcome", "Problem", "Slate", "compare", "evaluate", "solve"]
