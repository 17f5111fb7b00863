"""The state of one search, and what a stage may tell it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from recruit_core.arrays import Indices
from recruit_core.offers.best.incumbent import Incumbent
from recruit_core.offers.best.model import NOBODY, Model
from recruit_core.offers.best.presolve import presolve
from recruit_core.offers.best.tolerances import MEAN_SLACK, Tuned
from recruit_core.offers.best.tools.cells import Cells

SMALL_CORE: Tuned[int] = 60
"""With no more people than this left to decide on, branch and bound is quicker than any attempt to fix more."""


@dataclass(frozen=True, eq=False)
class Finding:
    """What a stage has proved about the slates of the core that beat the incumbent. By default, nothing.

    Attributes:
        bound: None of them scores more.
        region: The mean and the variance of their free members' acceptances lie in this one cell.
        inside: If there is such a slate, some best one holds these positions.
        outside: That best one holds none of these.
    """

    bound: float = np.inf
    region: Cells | None = None
    inside: Indices = field(default_factory=NOBODY.copy)
    outside: Indices = field(default_factory=NOBODY.copy)


Findings = Iterator[Finding]
"""What a stage yields. The driver applies each before it asks for the next, and may stop asking at any time."""

Driver = Callable[[Model, float, Sequence[Sequence[int]]], "Search"]
"""Searches a model, at an effort, from some slates given as indices into its problem."""


class Search:
    """The incumbent, and the *core*: if any slate beats the incumbent, the core holds a best one.

    Attributes:
        whole: The model before anything was fixed but the pins.
        effort: Multiplies the work that each stage allows itself.
        starts: Slates that the caller knows, as indices into the problem.
        solve_part: The driver, for a stage that bounds this model by solving simpler ones.
        incumbent: The best allowed slate so far.
        core: What is left to decide.
        region: One cell, which holds the mean and the variance of the free members of any better slate.
        bound: No slate that beats the incumbent scores more.
        utility_at_last_fixing: What the incumbent scored when a bound last drew the region.
        bound_at_last_fixing: What the bound was then.
        money_price: What a unit of the budget is estimated to be worth, in score points.
    """

    def __init__(self, whole: Model, effort: float, starts: Sequence[Sequence[int]], solve_part: Driver) -> None:
        self.whole = whole
        self.effort = effort
        self.starts = starts
        self.solve_part = solve_part
        self.incumbent = Incumbent(whole)
        self.core = whole
        most = float(whole.probabilities.sum()) * (1 + MEAN_SLACK)
        self.region = Cells.one(0.0, most, 0.0, most)
        self.bound = np.inf
        self.utility_at_last_fixing = -np.inf
        self.bound_at_last_fixing = np.inf
        self.money_price = 0.0
        self._shrink_core(whole)
        self.incumbent.consider(self.core, NOBODY)

    @property
    def gap(self) -> float:
        """How much better than the incumbent a slate could be, in score points; 0 once it is proven best."""
        # One tolerance is in the cutoff, and a second allows for the rounding in the bound.
        if self.bound <= self.incumbent.cutoff + self.incumbent.tolerance:
            return 0.0
        return float(self.bound - self.incumbent.utility)

    @property
    def upper_bound(self) -> float:
        """No allowed slate scores more. It is what a larger search may build on."""
        return max(self.bound, self.incumbent.cutoff)

    @property
    def has_large_core(self) -> bool:
        """Whether it is worth trying to fix more people before branch and bound."""
        return len(self.core) > SMALL_CORE

    @property
    def max_mean(self) -> float:
        """The highest Σp that the free members of a better slate can have."""
        return float(self.region.high_mean[0])

    @property
    def picked(self) -> Indices:
        """The positions in the core of the incumbent's members, as many as the core has offers for."""
        return self.core.positions(self.incumbent.selected)[: self.core.max_offers]

    def apply(self, finding: Finding) -> None:
        """Take in what a stage has proved. The incumbent only ever improves, so all that was found before holds."""
        self.bound = min(self.bound, finding.bound)
        if finding.region is not None:
            self.region = finding.region
            self.utility_at_last_fixing = self.incumbent.utility
            self.bound_at_last_fixing = self.bound
        if not self.gap or not len(finding.inside) + len(finding.outside):
            return
        # Each fixing holds if a better slate exists. So if they cannot all hold, none exists.
        if len(finding.inside) > self.core.max_offers or np.isin(finding.inside, finding.outside).any():
            self.bound = -np.inf
        else:
            self._shrink_core(self.core.fix(finding.inside, finding.outside))

    def _shrink_core(self, smaller: Model) -> None:
        """Presolve a part of the core and make it the core. Those who are now fixed in use up some of the region."""
        smaller = presolve(smaller)
        chances = self.core.probabilities[self.core.positions(smaller.fixed)]
        self.region = self.region.without(float(chances.sum()), float(chances @ (1 - chances)))
        self.core = smaller
        if not len(smaller):
            # One slate remains. Once it has been tried, nothing can beat the incumbent.
            self.incumbent.consider(smaller, NOBODY)
            self.bound = -np.inf
