"""Recruit Planner: whom to make offers to, when not everyone will accept."""

from recruit_core import rounds
from recruit_core.errors import InvalidInput, NotApplicable, RecruitError
from recruit_core.offers import Problem, Slate, compare, evaluate, solve
from recruit_core.roster import Candidate, Detail, Question, Reply, Roster, RosterError, read_roster

__all__ = [
    "Candidate",
    "Detail",
    "InvalidInput",
    "NotApplicable",
    "Problem",
    "Question",
    "RecruitError",
    "Reply",
    "Roster",
    "RosterError",
    "Slate",
    "compare",
    "evaluate",
    "read_roster",
    "rounds",
    "solve",
]
