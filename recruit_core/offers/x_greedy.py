"""xGreedy: go down the ranking by score."""

import numpy as np

from recruit_core.offers.choice import Choice
from recruit_core.offers.greedy import best_prefix
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate, evaluate


def x_greedy(problem: Problem) -> Slate:
    """The best prefix by falling score. Ties go to the higher chance, then to the earlier row."""
    choice = Choice.of(problem)
    order = np.lexsort((-choice.probabilities, -choice.values))
    return evaluate(problem, choice.selected(best_prefix(choice, order)))
