"""The chance of accepting, and the swing, from last years' counts of offers and acceptances (docs/swing.md)."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean, variance
from typing import NamedTuple

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.phrases import count

USUAL_SWING = 0.25
"""For a programme that gives no counts."""

YEARLY_SWING = 0.16
"""What is left of the swing when the usual yield is known exactly, for counts that were added up.

`benchmarks/past_yield.py` fits it.
"""

TYPICAL_SWING = 0.15
"""How far a typical programme's years lie apart, in log-odds. A programme's own years are weighed against it."""

TYPICAL_WEIGHT = 0.5
"""What the typical programme counts for, where each of a programme's own years after the first counts for 1."""

LEAST_SWING = 0.13
"""A few years can agree by luck, so the next is never taken to lie closer to them than this, in log-odds."""

Counts = int | Iterable[int]
"""One number for several years together, or a number for each year."""


@dataclass(frozen=True)
class PastYield:
    """The `chance` that an offer is accepted, which is never 0 or 1, and the `swing` to plan with."""

    chance: float
    swing: float


class PastYear(NamedTuple):
    """The `offers` of one year or of several together, and how many of them were `accepted`."""

    offers: int
    accepted: int

    @property
    def chance(self) -> float:
        """The share who accepted, with half a person added to each side, so that it is never 0 or 1."""
        return (self.accepted + 0.5) / (self.offers + 1)

    @property
    def doubt(self) -> float:
        """The variance that the luck of single replies gives the log-odds of that chance."""
        return (self.offers + 1) / ((self.accepted + 0.5) * (self.offers - self.accepted + 0.5))


def past_yield(offers: Counts, accepted: Counts) -> PastYield:
    """Estimate from the offers of the last few years, and how many of them were accepted.

    Give a list for each, with an entry a year: the swing is then wider for a programme whose own years disagree.
    Single numbers are taken as two or three years added up, of a programme whose years differ as much as is usual.

    For k of m in all, the chance is p = (k + ½)/(m + 1). An error in p moves everyone's odds together, just as a good
    year does, so its variance in log-odds, 1/((m + 1)·p·(1 − p)), is added to the years' own.

    >>> from recruit_core import analysis
    >>> estimate = analysis.past_yield(offers=120, accepted=42)
    >>> round(estimate.chance, 3), round(estimate.swing, 3)
    (0.351, 0.249)
    >>> estimate = analysis.past_yield(offers=[40, 40, 40], accepted=[8, 14, 20])
    >>> round(estimate.chance, 3), round(estimate.swing, 3)
    (0.351, 0.631)
    """
    years = past_years(offers, accepted)
    total = added_up(years)
    between_years = _variance_of_next_year(years) if is_by_year(offers) else YEARLY_SWING**2
    return PastYield(total.chance, math.sqrt(between_years + total.doubt))


def past_years(offers: Counts, accepted: Counts) -> list[PastYear]:
    """The checked counts of each year that had any offers. Single numbers give one entry."""
    made = checks.listing(offers) or (0,)
    taken = checks.listing(accepted) or (0,)
    if not is_by_year(offers) and not is_by_year(accepted):
        years = [_checked_year(offers, accepted, "")]
    elif is_by_year(offers) != is_by_year(accepted):
        raise InvalidInput("Give the past offers and the acceptances alike: a list for each, or a number for each.")
    elif len(made) != len(taken):
        raise InvalidInput(
            f"There are offers for {count(len(made), 'year')}, but acceptances for {len(taken):,}. "
            "Give both numbers for each year."
        )
    else:
        years = [_checked_year(made[row], taken[row], f" in year {row + 1}") for row in range(len(made))]
    if not any(year.offers for year in years):
        raise InvalidInput(f"There are no past offers to learn from. Give 1 or more, or use a swing of {USUAL_SWING}.")
    return [year for year in years if year.offers]


def added_up(years: Sequence[PastYear]) -> PastYear:
    """The counts of all these years together."""
    return PastYear(sum(year.offers for year in years), sum(year.accepted for year in years))


def is_by_year(counts: object) -> bool:
    """Whether counts are a list with an entry a year, and not one number."""
    return isinstance(counts, Iterable) and not isinstance(counts, str)


def _checked_year(offers: object, accepted: object, when: str) -> PastYear:
    year = PastYear(
        checks.count(offers, f"The number of past offers{when}"),
        checks.count(accepted, f"The number who accepted{when}"),
    )
    if year.accepted > year.offers:
        raise InvalidInput(
            f"More accepted ({year.accepted:,}) than had an offer ({year.offers:,}){when}. "
            "Count both over the same years, and check that the two are not swapped."
        )
    return year


def _variance_of_next_year(years: Sequence[PastYear]) -> float:
    """How far the log-odds of the next year lie from the mean of these, apart from the luck of single replies."""
    beyond_luck = 0.0
    if len(years) > 1:
        log_odds = [math.log(year.chance / (1 - year.chance)) for year in years]
        beyond_luck = max(0.0, variance(log_odds) - fmean(year.doubt for year in years))
    own_weight = len(years) - 1
    yearly = (TYPICAL_WEIGHT * TYPICAL_SWING**2 + own_weight * beyond_luck) / (TYPICAL_WEIGHT + own_weight)
    # The mean of a few years is itself off by their swing.
    return max(LEAST_SWING**2, yearly * (1 + 1 / len(years)))
