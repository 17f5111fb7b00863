"""Everyone's chance in each round of each year (docs/rounds.md, "Good and bad years")."""

from dataclasses import dataclass, replace
from functools import cached_property
from statistics import NormalDist

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.years import YearGrid, years_for

MOST_CHANCES = 750_000
"""The most years times people. Each policy keeps a few tables of this size."""

_LEAST_YEARS = 100


@dataclass(frozen=True, eq=False)
class Yearly:
    """The years over which every figure is averaged. Independent replies are the case of a single year.

    Attributes:
        unfaded: [year, person] The chance of accepting an offer in the first round.
        middling: [person] That chance in the year that shifts nobody's odds.
        kept: [round, person] The share of that chance that is left for an offer in each round.
        is_sample: Whether the years are only a sample, which will do for a simulation but not for a proof.
    """

    years: YearGrid
    unfaded: Floats
    middling: Floats
    kept: Floats
    is_sample: bool = False

    @classmethod
    def of(cls, chances: Floats, kept: Floats, swing: float, most_accepting: float) -> "Yearly":
        """With enough years for counts up to about `most_accepting` or, if those are too many, an even sample.

        Args:
            chances: [person] The chance of accepting in the first round, on average over years.
            kept: [round, person] The share of it that is left in each round.
        """
        uncertain = np.count_nonzero((chances > 0) & (chances < 1))
        years = years_for(swing, min(uncertain / 4, most_accepting))
        most_years = max(MOST_CHANCES // max(len(chances), 1), _LEAST_YEARS)
        is_sample = len(years) > most_years
        if is_sample:
            quantiles = [NormalDist().inv_cdf((year + 0.5) / most_years) for year in range(most_years)]
            years = YearGrid(swing * np.array(quantiles), np.full(most_years, 1 / most_years))
        middling = years.chances(chances, np.zeros(1))[0]
        return cls(years, years.chances(chances), middling, kept, is_sample)

    def __len__(self) -> int:
        return len(self.years)

    def chances_in(self, t: int) -> Floats:
        """[year, person] The chance of accepting an offer that is made in round t."""
        return self.kept[t] * self.unfaded

    def chances_of(self, rounds: Indices | int, people: Indices | int) -> Floats:
        """[year, offer] The chance of each offer, given by its round and its person. For one offer, [year]."""
        return self.kept[rounds, people] * self.unfaded[:, people]

    @cached_property
    def loadings(self) -> Floats:
        """[round, person] The covariance of an offer's chance with the year, in standard units."""
        return self.kept * (self.years.weights * self.years.shifts @ self.unfaded / (self._deviation or 1.0))

    @property
    def _deviation(self) -> float:
        return float(np.sqrt(self.years.weights @ self.years.shifts**2))

    def in_a_lean_year(self, deviations: float) -> Floats:
        """[round, person] The chances in a year that is so many standard deviations worse than the middling one."""
        odds = np.exp(-deviations * self._deviation)
        return self.kept * (self.middling * odds / (1 + self.middling * (odds - 1)))

    def take(self, positions: Indices) -> "Yearly":
        """The chances of these people, in this order."""
        return replace(
            self, unfaded=self.unfaded[:, positions], middling=self.middling[positions], kept=self.kept[:, positions]
        )
