"""A problem's budget in whole numbers, so that every method agrees on what fits."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.budget import money
from recruit_core.offers.problem import Problem

CANNOT_KEEP = "It cannot keep to a budget."
"""Why a method does not apply while the budget binds."""


@dataclass(frozen=True, eq=False)
class Purse:
    """What each offer costs and what all may cost together, in one unit. People are indices into the problem.

    Attributes:
        units: [person] The cost of their offer.
        most: The highest total that fits.
    """

    units: money.Units
    most: int

    def left_after(self, selected: Iterable[int]) -> int:
        """The units that are left once these people are paid for; negative if they cost too much."""
        return self.most - int(self.units[list(selected)].sum())

    def fits(self, selected: Iterable[int]) -> bool:
        """Whether the budget pays for all of these people."""
        return self.left_after(selected) >= 0

    def count_fitting(self, listed: Indices, beside: Iterable[int] = ()) -> int:
        """How far down a list the money goes, once those `beside` it are paid for."""
        return int(np.searchsorted(np.cumsum(self.units[listed]), self.left_after(beside), side="right"))


def purse_of(problem: Problem) -> Purse | None:
    """The problem's costs and budget in whole units, or None if it has no budget."""
    if problem.offer_costs is None or problem.budget is None:
        return None
    return Purse(*money.in_units(problem.offer_costs, problem.budget))


def binding_purse(problem: Problem) -> Purse | None:
    """The problem's purse, or None if there is no budget or it would pay for everyone who is not pinned out."""
    purse = purse_of(problem)
    if purse is None or purse.fits(set(range(len(problem))) - set(problem.never)):
        return None
    return purse


def without_budget(problem: Problem) -> Problem:
    """The same problem at any cost."""
    return problem if problem.budget is None else problem.replace(offer_costs=None, budget=None)


def budget_covering(problem: Problem, selected: Iterable[int]) -> float | None:
    """The problem's budget or, if these people cost more than that, their cost. None if it has no budget."""
    chosen = list(selected)
    purse = purse_of(problem)
    if problem.offer_costs is None or purse is None or purse.fits(chosen):
        return problem.budget
    return money.total(problem.offer_costs[chosen])
