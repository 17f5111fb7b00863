"""The usual practice: go down the ranking until the expected acceptances fill the seats."""

import numpy as np

from recruit_core.offers.greedy import ranking
from recruit_core.offers.problem import Problem
from recruit_core.offers.slate import Slate, evaluate
from recruit_core.offers.subproblem import Subproblem

# Ten chances of 0.1 fill a seat, though their floating-point sum is just below 1.
_ROUNDING = 1e-9


def fill_seats(problem: Problem) -> Slate:
    """The shortest prefix by falling score whose Σp, with that of the pinned, reaches the target.

    Ties go to the higher chance, then to the earlier row. Those of chance 0 are passed over. The penalty
    plays no part.
    """
    sub = Subproblem.of(problem)
    able = ranking(sub.values, sub.probabilities)
    able = able[sub.probabilities[able] > 0]
    order = sub.fitting(able)
    expected = np.cumsum(np.append(problem.probabilities[sub.fixed].sum(), sub.probabilities[order]))
    needed = int(np.searchsorted(expected, problem.target - _ROUNDING))
    slate = evaluate(problem, sub.selected(order[:needed]))
    if needed <= len(order):
        return slate
    if len(order) == len(able):
        obstacle = "The list runs out"
    elif len(order) == sub.max_offers:
        obstacle = "The limit on offers is reached"
    else:
        obstacle = "The budget is spent"
    return slate.with_notes(f"{obstacle} before the expected acceptances fill the seats.")
