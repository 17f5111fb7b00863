"""Recruit Planner: whom to make offers to, when not everyone will accept."""

from recruit_core.errors import InvalidInput, NotApplicable, RecruitError
from recruit_core.offers import Problem, Slate, compare, evaluate, solve

__all__ = [
    "InvalidInput",
    "NotApplicable",
    "Problem",
    "RecruitError",
    "Slate",
    "compare",
    "evaluate",
    "solve",
]
