"""Decide candidates one bound after another, until what is left is small or stops shrinking."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from recruit_core.methods import Progress
from recruit_core.offers.best.central import Central
from recruit_core.offers.best.dominance import crowded_out
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.mean_bound import mean_bound
from recruit_core.offers.best.moment_bound import moment_bound
from recruit_core.offers.best.reduction import without_obvious
from recruit_core.offers.best.tail import Tail
from recruit_core.offers.choice import Choice
from recruit_core.offers.distribution import Indices

FEW = 64
"""A choice this small is searched at once; narrowing it further would take longer."""

_RELAXATIONS = (Central, Tail, partial(Tail, share=0.6))
_MOST_ROUNDS = 8


@dataclass(frozen=True)
class Remainder:
    """If any slate beats the incumbent, `choice` holds a best one, with Σp and utility within these limits."""

    choice: Choice
    most_mean: float
    bound: float

    def fix(self, inside: Indices, outside: Indices) -> "Remainder":
        """The remainder with these positions decided, and those that then become obvious."""
        if len(inside) > self.choice.room or np.isin(inside, outside).any():
            return Remainder(self.choice, 0.0, -np.inf)
        smaller = without_obvious(self.choice.fix(inside, outside))
        taken = self.choice.probabilities[np.isin(self.choice.free, smaller.fixed)].sum()
        return Remainder(smaller, max(0.0, self.most_mean - taken + 1e-9), self.bound)

    def within(self, most_mean: float, bound: float) -> "Remainder":
        """The remainder under further limits, without those whom they crowd out."""
        limited = Remainder(self.choice, min(most_mean, self.most_mean), min(bound, self.bound))
        return limited.fix(self.choice.free[:0], crowded_out(self.choice, limited.most_mean))


def narrowed(choice: Choice, incumbent: Incumbent, progress: Progress) -> Remainder:
    """Take turns with the relaxations, and stop when none decides many more."""
    left, idle = Remainder(choice, np.inf, np.inf), 0
    for round_ in range(_MOST_ROUNDS + 1):
        if len(left.choice) and left.bound > incumbent.bar:
            means = mean_bound(left.choice, incumbent.bar)
            left = left.within(means.high, means.bound)
        choice = left.choice
        if not len(choice):
            incumbent.offer(choice, choice.free)
            return Remainder(choice, 0.0, -np.inf)
        if left.bound <= incumbent.bar or len(choice) <= FEW or idle == 3 or round_ == _MOST_ROUNDS:
            break
        # The last kind is slow and seldom needed, so it waits until the others are stuck.
        kind = _RELAXATIONS[2 if idle == 2 else round_ % 2]
        relaxation = kind(choice, incumbent.positions(choice), left.most_mean)
        cells = moment_bound(choice, relaxation, incumbent.bar, left.most_mean)
        left = Remainder(choice, cells.high, min(left.bound, cells.bound)).fix(cells.inside, cells.outside)
        idle = idle + 1 if len(left.choice) > 0.9 * len(choice) else 0
        progress(round_ / _MOST_ROUNDS)
    return left
