"""Decide the candidates who are worth an offer in any company, or in none."""

import numpy as np

from recruit_core.offers.best.margins import prices
from recruit_core.offers.choice import Choice


def without_obvious(choice: Choice) -> Choice:
    """A smaller choice that still holds a best slate.

    Costs are convex, so an acceptance is cheapest when nobody else is picked and dearest when everybody is.
    """
    while len(choice):
        x, p = choice.values, choice.probabilities
        outside = (p == 0) | (x <= choice.costs[1] - choice.costs[0]) | (choice.room == 0)
        if outside.any():
            choice = choice.fix(outside=np.flatnonzero(outside))
        elif choice.room == len(choice) and (inside := x >= prices(p, choice.costs)[1]).any():
            choice = choice.fix(inside=np.flatnonzero(inside))
        else:
            break
    return choice
