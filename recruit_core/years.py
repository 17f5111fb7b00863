"""Good and bad years: one shared swing in everyone's odds (docs/swing.md).

The year is a standard normal number z. In it, someone accepts with chance logistic(a + swing·z), where a is set so
that their average over years is their stated chance. Within a year, replies are independent. An average over years
is a weighted sum over a few of them, and independent replies are the case of a single year.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial.hermite_e import hermegauss

from recruit_core.arrays import Floats
from recruit_core.checks import is_within, read_only
from recruit_core.errors import InvalidInput
from recruit_core.poisson_binomial import size_pmf

MOST_SWING = 5.0
"""At this swing nearly everyone accepts or nearly nobody does. A larger number is most likely a percentage."""

_HERMITE_ERROR = 1e-7
_REACH = 7.0
_NEWTON_STEPS = 60
_WIDEST_TILT = 15.0
_MANY_YEARS = 300
# The acceptances of more people than this are near enough to normal to guide a search.
_CROWD = 200


def checked_swing(given: object) -> float:
    """A swing that a caller passed."""
    if not is_within(given, 0, MOST_SWING):
        raise InvalidInput(
            f"The swing is {given!r}; it must be a number from 0 to {MOST_SWING:g}, such as 0.25. "
            "It is not a percentage: 0 means that replies are independent."
        )
    return float(given)


@dataclass(frozen=True, eq=False)
class YearGrid:
    """Year y adds `shifts[y]` to everyone's log-odds, and has the chance `weights[y]`. The shifts rise."""

    shifts: Floats
    weights: Floats

    def __len__(self) -> int:
        return len(self.weights)

    def chances(self, probabilities: Floats, shifts: Floats | None = None) -> Floats:
        """Entry [y, i] is the chance that i accepts in year y, or in the year of each of some other `shifts`."""
        shifts = self.shifts if shifts is None else shifts
        chances = np.repeat(probabilities[None], len(shifts), axis=0)
        if shifts.any() or len(self) > 1:
            open_ = (probabilities > 0) & (probabilities < 1)
            distinct, place = np.unique(probabilities[open_], return_inverse=True)
            chances[:, open_] = _logistic(self._log_odds(distinct) + shifts[:, None])[:, place]
        return chances

    def _log_odds(self, probabilities: Floats) -> Floats:
        """Those of the middling year. The years are symmetric, so a chance above ½ is the mirror of one below."""
        small = np.minimum(probabilities, 1 - probabilities)
        wanted = np.log(np.maximum(small, 1e-280))
        # The logarithm of the average is concave and at most a + ln E[e^shift], so Newton's method rises from there.
        odds = wanted - np.log(self.weights @ np.exp(self.shifts))
        if len(self) > _MANY_YEARS:
            # A few of the years give nearly the same average, so the many need only a step or two from there.
            some = slice(None, None, 2 * len(self) // _MANY_YEARS)
            odds = YearGrid(self.shifts[some], self.weights[some] / self.weights[some].sum())._log_odds(small)
        for _ in range(_NEWTON_STEPS):
            yearly = _logistic(odds + self.shifts[:, None])
            mean = self.weights @ yearly
            step = (wanted - np.log(mean)) * mean / (self.weights @ (yearly * (1 - yearly)))
            # Whoever has arrived stays put, so that nobody's last digits depend on who else is there.
            if not (moving := np.abs(step) > 1e-15 * (4 - wanted)).any():
                break
            odds += step * moving
        return np.where(probabilities > 0.5, -odds, odds)

    def pmfs(self, chances: Floats) -> Floats:
        """Entry [y, k] is the chance that k accept in year y, of people who have these `chances` [y, i].

        One year's distribution is an exponential tilt of any other's, so a convolution serves all years near it.
        With n people and a tilt t, what its trimmed tails held grows to at most exp(t²n/8) times its square root.
        """
        if len(self) == 1:
            return size_pmf(chances[0])[None]
        size = chances.shape[1]
        pmfs, counts = np.empty((len(self), size + 1)), np.arange(size + 1.0)
        reach, first = _WIDEST_TILT / math.sqrt(size / 4 + 1), 0
        while first < len(self):
            aim = min(self.shifts[first] + reach, (self.shifts[first] + self.shifts[-1]) / 2)
            anchor = int(np.searchsorted(self.shifts, aim, side="right")) - 1
            end = int(np.searchsorted(self.shifts, self.shifts[anchor] + reach, side="right"))
            pmf = size_pmf(chances[anchor])
            with np.errstate(divide="ignore"):
                logs = np.log(pmf) + np.outer(self.shifts[first:end] - self.shifts[anchor], counts - pmf.argmax())
            tilted = np.exp(np.maximum(logs - logs.max(axis=1, keepdims=True), -340)) * (pmf > 0)
            pmfs[first:end], first = tilted / tilted.sum(axis=1, keepdims=True), end
        return pmfs

    def work_of_pmfs(self, people: int) -> float:
        """What `pmfs` takes for so many people, in simple operations."""
        convolutions = min(1 + np.ptp(self.shifts) * math.sqrt(people / 4 + 1) / (2 * _WIDEST_TILT), len(self))
        return convolutions * (100_000 + 500 * people) + 15 * len(self) * people


INDEPENDENT = YearGrid(read_only(np.zeros(1)), read_only(np.ones(1)))


@lru_cache(maxsize=64)
def years_for(swing: float, variance: float) -> YearGrid:
    """Enough years to average the chance of any count at which one year's acceptances have at most this variance.

    As a function of z, that chance is a bump of width 1/(swing·√variance). Gauss–Hermite quadrature needs few points
    for a wide one. For a narrow one, evenly spaced points do better: about one to each width.
    """
    if not swing:
        return INDEPENDENT
    sharpness = swing**2 * (variance + 1)
    spacing = 1.1 / math.sqrt(1 + sharpness + 2 * swing**2)
    each_way = math.ceil(_REACH / spacing)
    points = 1 + math.ceil(math.log(_HERMITE_ERROR) / math.log(max(sharpness / (2 + sharpness), 1e-300)))
    if points <= 2 * each_way and swing <= 0.7:
        z, weights = hermegauss(points)
    else:
        z = np.linspace(-spacing * each_way, spacing * each_way, 2 * each_way + 1)
        weights = np.exp(-(z**2) / 2)
    return YearGrid(read_only(swing * z), read_only(weights / weights.sum()))


class RoughYears(YearGrid):
    """Years that can guide a search, but are too few and too inexact for any figure."""

    def pmfs(self, chances: Floats) -> Floats:
        """The distributions as [year, count], which are taken as normal for a crowd."""
        if chances.shape[1] <= _CROWD:
            return super().pmfs(chances)
        misses = np.arange(chances.shape[1] + 1) - chances.sum(axis=1, keepdims=True)
        variances = np.maximum((chances * (1 - chances)).sum(axis=1, keepdims=True), 0.1)
        pmfs = np.exp(np.maximum(-(misses**2) / (2 * variances), -200))
        return pmfs / pmfs.sum(axis=1, keepdims=True)

    def work_of_pmfs(self, people: int) -> float:
        """What `pmfs` takes for so many people, in simple operations."""
        return super().work_of_pmfs(people) if people <= _CROWD else 20 * len(self) * people


def rough_years(swing: float, count: int) -> RoughYears:
    """So many evenly spaced years, and at least three."""
    reach = min(math.sqrt(max(count, 3) - 1), 4.5)
    z = np.linspace(-reach, reach, max(count, 3))
    weights = np.exp(-(z**2) / 2)
    return RoughYears(swing * z, weights / weights.sum())


def overall_pmf(probabilities: Floats, swing: float) -> Floats:
    """Entry k is the chance that exactly k of these people accept, over all years."""
    if not swing:
        return size_pmf(probabilities)
    years = years_for(swing, np.count_nonzero((probabilities > 0) & (probabilities < 1)) / 4)
    return years.weights @ years.pmfs(years.chances(probabilities))


def _logistic(log_odds: Floats) -> Floats:
    return 1 / (1 + np.exp(-np.maximum(log_odds, -700)))
