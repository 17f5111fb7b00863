"""What the three greedy rules share: go down a ranking and choose where to stop."""

import numpy as np

from recruit_core.offers.choice import Choice
from recruit_core.offers.distribution import Floats, Indices

# Utilities this close, relative to their size, count as tied, so that rounding never picks the winner.
_TIE = 1e-12


def prefix_utilities(choice: Choice, order: Indices) -> Floats:
    """Entry k is the utility of picking the first k positions of `order`, as far as there is room."""
    order = order[: choice.room]
    chances = choice.probabilities[order]
    pmf = np.zeros(len(order) + 1)
    pmf[0] = 1.0
    costs = [choice.costs[0]]
    for size, chance in enumerate(chances.tolist(), start=1):
        accepted = pmf[:size] * chance
        pmf[:size] *= 1.0 - chance
        pmf[1 : size + 1] += accepted
        costs.append(pmf[: size + 1] @ choice.costs[: size + 1])
    return np.concatenate([[0.0], np.cumsum(chances * choice.values[order])]) - costs


def best_prefix(choice: Choice, order: Indices) -> Indices:
    """The prefix of `order` with the highest utility; the shortest of them if several tie."""
    utilities = prefix_utilities(choice, order)
    top = utilities.max()
    return order[: int(np.argmax(utilities >= top - _TIE * abs(top)))]
