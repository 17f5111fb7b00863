"""xpGreedy: go down the ranking by score times chance of accepting."""

from recruit_core.offers.greedy import greedy_slate
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate


def xp_greedy(problem: Problem, *, first_drop: bool = False) -> Slate:
    """The best prefix by falling p·x. Ties go to the higher chance, then to the earlier row."""
    return greedy_slate(problem, problem.values * problem.probabilities, problem.probabilities, first_drop)
