"""pGreedy: go down the ranking by chance of accepting."""

from recruit_core.offers.greedy import greedy_slate
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate


def p_greedy(problem: Problem, *, first_drop: bool = False) -> Slate:
    """The best prefix by falling chance. Ties go to the higher score, then to the earlier row."""
    return greedy_slate(problem, problem.probabilities, problem.values, first_drop)
