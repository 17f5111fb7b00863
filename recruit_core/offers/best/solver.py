"""The best prefix over a sweep of rankings."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from recruit_core.methods import Progress
from recruit_core.offers.choice import Choice
from recruit_core.offers.greedy import best_prefix
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate, evaluate


def best(
    problem: Problem, effort: float = 1.0, start: Iterable[int] | None = None, progress: Progress | None = None
) -> Slate:
    """Rank by x + θp for several θ and keep the best prefix."""
    choice = Choice.of(problem)
    x, p = choice.values, choice.probabilities
    tilts = problem.penalty * np.array([0, 0.03, 0.1, 0.2, 0.4, 1])
    picked = max((best_prefix(choice, np.lexsort((-p, -x - tilt * p))) for tilt in tilts), key=choice.utility)
    bound = float(np.maximum(x * p, 0).sum() - choice.costs.min())
    return replace(evaluate(problem, choice.selected(picked)), upper_bound=bound)
