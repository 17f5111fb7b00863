"""Many greedy runs in step, each from its own start."""

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.budget.subproblem import TIE, BudgetIncumbent, BudgetSubproblem

_NUMBERS_AT_ONCE = 150_000


def batch_size(sub: BudgetSubproblem) -> int:
    """How many sets to work on at once."""
    return max(1, _NUMBERS_AT_ONCE // (len(sub) + sub.state.size))


def complete(
    sub: BudgetSubproblem, starts: Indices, incumbent: BudgetIncumbent, augment: bool, barred: Indices | None = None
) -> None:
    """Run plain greedy, or Greedy+, from each row of positions; if given, never adding that row's `barred`."""
    objective, step = sub.objective, batch_size(sub)
    for first in range(0, len(starts), step):
        part = starts[first : first + step]
        states = sub.state.repeat(len(part), axis=0)
        for column in part.T:
            states = objective.add(states, sub.items[column])
        held = np.zeros((len(part), len(sub)), dtype=bool)
        np.put_along_axis(held, part, True, axis=1)
        allowed = ~held
        if barred is not None:
            np.put_along_axis(allowed, barred[first : first + step], False, axis=1)
        left, values = sub.budget - sub.costs[part].sum(axis=1), objective.values(states)
        while len(states):
            incumbent.update(held, values)
            allowed &= sub.costs <= left[:, None]
            gains = objective.gains(states, sub.items) * allowed
            incumbent.queries += int(allowed.sum())
            if augment:
                incumbent.update(held, values + gains.max(axis=1), gains.argmax(axis=1))
            picks = (gains / sub.costs).argmax(axis=1)
            gain = gains[np.arange(len(picks)), picks]
            going = gain > TIE * values / 100
            picks, held, allowed = picks[going], held[going], allowed[going]
            states, values = objective.add(states[going], sub.items[picks]), (values + gain)[going]
            left = left[going] - sub.costs[picks]
            held[np.arange(len(picks)), picks], allowed[np.arange(len(picks)), picks] = True, False
