"""Everyone's chance in each round of each year (docs/rounds.md, "Good and bad years")."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.years import Years, years_for


@dataclass(frozen=True, eq=False)
class Yearly:
    """Independent replies are the case of a single year.

    Attributes:
        years: Those over which every figure is averaged.
        unfaded: Entry [y, i] is the chance that i accepts a first-round offer in year y.
        middling: The same in the year that shifts nobody's odds.
        kept: Entry [t, i] is the share of those chances that is left for an offer in round t.
    """

    years: Years
    unfaded: Floats
    middling: Floats
    kept: Floats

    @classmethod
    def of(cls, chances: Floats, kept: Floats, swing: float, most: float) -> "Yearly":
        """With enough years for counts up to about `most`. In a year that expects so many, the variance is less."""
        years = years_for(swing, min(np.count_nonzero((chances > 0) & (chances < 1)) / 4, most))
        middling = years.chances(chances, np.zeros(1))[0]
        return cls(years, years.chances(chances), middling, np.outer(kept, np.ones(len(chances))))

    def __len__(self) -> int:
        return len(self.years)

    @cached_property
    def chances(self) -> Floats:
        """Entry [y, t, i] is the chance that i accepts an offer made in round t of year y."""
        return self.kept * self.unfaded[:, None]

    @cached_property
    def loadings(self) -> Floats:
        """Entry [t, i] is the covariance of that chance with the year, in standard units."""
        shifts, weights = self.years.shifts, self.years.weights
        return self.kept * (weights * shifts @ self.unfaded / (np.sqrt(weights @ shifts**2) or 1.0))

    def in_a_lean_year(self, deviations: float) -> Floats:
        """Entry [t, i] is the chance in a year that is so many standard deviations worse than the middling one."""
        odds = np.exp(-deviations * np.sqrt(self.years.weights @ self.years.shifts**2))
        return self.kept * (self.middling * odds / (1 + self.middling * (odds - 1)))

    def take(self, positions: Indices) -> "Yearly":
        """For these people, in this order."""
        return replace(
            self, unfaded=self.unfaded[:, positions], middling=self.middling[positions], kept=self.kept[:, positions]
        )
