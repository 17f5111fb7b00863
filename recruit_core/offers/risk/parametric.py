"""Parametric search over the penalty for an extra person, to find slates of every degree of risk.

Write a slate's utility as worth − λ·overflow. Its *worth* is its expected value, less the expected cost of empty
seats if the loss is two-sided, and less the areas' penalties; its *overflow* is E[max(N − M, 0) ** power]. Neither
depends on λ, so each slate is a line in λ, and the place to look for a slate between two others is where their lines
cross (Eisner and Severance, 1976). The cost of an empty seat is held where the problem has it: were it to rise
with λ, no penalty would make going over rare.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from recruit_core import checks
from recruit_core.offers.losses import LOSSES
from recruit_core.offers.problem import Problem
from recruit_core.offers.risk.limit import ROUNDING, other_costs, with_penalty
from recruit_core.offers.searching import TIE, top_score
from recruit_core.offers.slate import Slate
from recruit_core.offers.table import best_of_all
from recruit_core.offers.work import Work

_LADDER = 4.0


@dataclass(frozen=True)
class FrontierPoint:
    """A slate, scored at `penalty`, with its worth and overflow, which are the same at every penalty."""

    penalty: float
    slate: Slate
    worth: float
    overflow: float

    @classmethod
    def of(cls, problem: Problem, slate: Slate) -> "FrontierPoint":
        """Place a slate that was scored for this problem, such as a method's."""
        pmf, most = np.array(slate.size_pmf), len(slate.selected)
        extra = np.maximum(np.arange(most + 1.0) - problem.target, 0) ** LOSSES[problem.loss].power
        worth = slate.expected_value - other_costs(problem, slate)
        return cls(problem.penalty, slate, worth, float(pmf @ extra))

    def within(self, limit: float) -> bool:
        """Whether the chance of going over is at most `limit`, but for rounding."""
        return self.slate.chance_over <= limit * ROUNDING

    def utility_at(self, penalty: float) -> float:
        """What the slate would score at another penalty."""
        return self.worth - penalty * self.overflow


def worth_tolerance(point: FrontierPoint) -> float:
    """A slate must be worth this much more to count as better. The penalty for going over has no part in it."""
    return TIE * (abs(point.slate.expected_value) + abs(point.slate.expected_value - point.worth))


def crossing(safer: FrontierPoint, riskier: FrontierPoint) -> float:
    """The penalty at which two slates of different overflow score the same."""
    return min(checks.LARGEST, max(0.0, (riskier.worth - safer.worth) / (riskier.overflow - safer.overflow)))


class PenaltySweep:
    """The searches made so far, and where to make the next. They all count on one meter, `work`."""

    def __init__(
        self, problem: Problem, effort: float, searched: Iterable[FrontierPoint] = (), work: Work | None = None
    ) -> None:
        self.work = work or Work()
        self.problem = problem
        self.effort = effort
        self.searched = list(searched)

    def search(self, penalty: float) -> FrontierPoint:
        """Find the best slate at a penalty, starting from the best of those known."""
        there = with_penalty(self.problem, penalty)
        known = max(self.searched, key=lambda point: point.utility_at(penalty), default=None)
        slate = best_of_all(there, self.effort, start=known.slate.selected if known else None, part_of=self.work)
        self.searched.append(FrontierPoint.of(there, slate))
        return self.searched[-1]

    def climb(self, limit: float) -> None:
        """Raise the penalty until some slate is within the limit, or no penalty is left to try."""
        penalty = max([top_score(self.problem) / 2, *(point.penalty for point in self.searched)])
        while penalty < checks.LARGEST and not any(point.within(limit) for point in self.searched):
            penalty = min(checks.LARGEST, penalty * _LADDER)
            self.search(penalty)

    def envelope(self) -> list[FrontierPoint]:
        """Of the known slates, those that lead at some penalty, by rising overflow."""
        kept: list[FrontierPoint] = []
        for point in sorted(self.searched, key=lambda point: (point.overflow, -point.worth)):
            if kept and (point.overflow == kept[-1].overflow or point.worth <= kept[-1].worth + worth_tolerance(point)):
                continue
            while len(kept) > 1 and crossing(kept[-1], point) >= crossing(kept[-2], kept[-1]):
                kept.pop()
            kept.append(point)
        return kept

    def gaps(self) -> list[tuple[FrontierPoint, FrontierPoint]]:
        """The neighbours on the envelope, safer first, whose crossing has not been searched."""
        tried = {point.penalty for point in self.searched}
        return [pair for pair in pairwise(self.envelope()) if crossing(*pair) not in tried]
