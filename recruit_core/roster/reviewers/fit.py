"""Each mark as the person's quality, plus the reviewer's lean, plus noise: a model with crossed random effects.

The three variances are estimated by restricted maximum likelihood (Patterson and Thompson, 1971). The people are
summed out in closed form, so the work grows with the cube of the number of reviewers and hardly with the people.

SciPy is imported where it is used, since loading it takes longer than reading most rosters.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices

UNEVEN_BEYOND_CHANCE = 2.706
"""Twice the gain in log-likelihood that reviewers who are all alike would pass one time in twenty."""

_LOG_RATIOS = (-14.0, 14.0)
"""The range that is searched for the logarithm of a variance, as a multiple of that of the noise."""
_FIRST_TRIALS = 8
_TOLERANCE = 1e-5


@dataclass(frozen=True)
class MarkFit:
    """What the marks show. The three spreads are standard deviations, in the marks' own unit.

    Attributes:
        leans: [reviewer] How far above the others of their group each marks the same person, on average.
        groups: [reviewer] Reviewers have the same number if shared people link them, directly or through others.
        is_uneven: Whether the reviewers differ by more than noise would make them seem to.
    """

    leans: Floats
    groups: Indices
    quality_spread: float
    lean_spread: float
    noise_spread: float
    is_uneven: bool


def fit_marks(people: Indices, reviewers: Indices, marks: Floats) -> MarkFit:
    """Fit the model. Each array has an entry for each mark, and people and reviewers are numbered from 0 without gaps.

    Each group of reviewers has a mean of its own. Nothing shows whether a group that shares nobody with the rest was
    harsh or drew weaker people, so its leans add up to 0.
    """
    sums = _Sums(people, reviewers, marks)
    has_second_marks = len(marks) > people.max() + 1
    if not has_second_marks or sums.freedom < 2 or np.ptp(marks) == 0:
        return MarkFit(np.zeros(len(sums.groups)), sums.groups, float(marks.std()), 0.0, 0.0, is_uneven=False)
    quality_ratio = _minimise(lambda ratio: _Profile(sums, ratio).least_deviance())
    profile = _Profile(sums, quality_ratio)
    lean_ratio = _minimise(profile.deviance)
    ratio_if_alike = _minimise(lambda ratio: _Profile(sums, ratio).deviance(0.0))
    gain = _Profile(sums, ratio_if_alike).deviance(0.0) - profile.deviance(lean_ratio)
    noise = profile.residual(lean_ratio) / sums.freedom
    return MarkFit(
        leans=profile.leans(lean_ratio),
        groups=sums.groups,
        quality_spread=float(np.sqrt(quality_ratio * noise)),
        lean_spread=float(np.sqrt(lean_ratio * noise)),
        noise_spread=float(np.sqrt(noise)),
        is_uneven=gain > UNEVEN_BEYOND_CHANCE,
    )


class _Sums:
    """All that the likelihood needs of the marks. People with the same number of marks are summed together.

    Attributes:
        sizes, people_of_size: [size] Each number of marks that someone has, and how many people have it.
        shared: [size, reviewer, reviewer] How many of those people the two reviewers share.
        totals_seen: [size, reviewer] The sum of all marks of those people, over the reviewer's own reviews of them.
        squared_totals: [size] The sum of the squares of those people's totals.
        membership: [reviewer, group] 1 where the reviewer is in the group.
        freedom: The number of marks, less that of the groups' means.
    """

    def __init__(self, people: Indices, reviewers: Indices, marks: Floats) -> None:
        from scipy import sparse
        from scipy.sparse.csgraph import connected_components

        centred = marks - marks.mean()
        reviews = sparse.csr_array((np.ones(len(marks)), (people, reviewers)))
        totals = np.bincount(people, centred)
        marks_each = np.bincount(people)
        self.sizes, self.people_of_size = np.unique(marks_each, return_counts=True)
        of_size = [np.flatnonzero(marks_each == size) for size in self.sizes]
        self.shared = np.array([(reviews[rows].T @ reviews[rows]).toarray() for rows in of_size])
        self.totals_seen = np.array([reviews[rows].T @ totals[rows] for rows in of_size])
        self.squared_totals = np.array([totals[rows] @ totals[rows] for rows in of_size])
        self.marks_given = np.bincount(reviewers)
        self.totals_given = np.bincount(reviewers, centred)
        self.squares = float(centred @ centred)
        group_count, groups = connected_components(self.shared.sum(axis=0), directed=False)
        self.groups: Indices = groups.astype(np.intp)
        self.membership = np.eye(group_count)[self.groups]
        self.freedom = len(marks) - group_count


class _Profile:
    """The likelihood as a function of the leans' variance, at one variance of the qualities.

    Both variances are given as multiples of that of the noise, which is then estimated in closed form.
    """

    def __init__(self, sums: _Sums, quality_ratio: float) -> None:
        # Summing out a person's quality takes this share of their total from each of their marks.
        shares = quality_ratio / (1 + sums.sizes * quality_ratio)
        information = np.diag(sums.marks_given) - np.tensordot(shares, sums.shared, axes=1)
        evidence = sums.totals_given - shares @ sums.totals_seen
        squares = sums.squares - shares @ sums.squared_totals
        # Then each group's mean is summed out. Groups share nobody, so each can be done alone.
        with_means = information @ sums.membership
        on_means = (sums.membership * with_means).sum(axis=0)
        for_means = evidence @ sums.membership
        information -= (with_means / on_means) @ with_means.T
        evidence -= with_means @ (for_means / on_means)
        strengths, self._axes = np.linalg.eigh(information)
        self._strengths = strengths.clip(min=0)
        self._evidence = evidence @ self._axes
        self._squares = squares - for_means @ (for_means / on_means)
        self._constant = sums.people_of_size @ np.log1p(sums.sizes * quality_ratio) + np.log(on_means).sum()
        self._freedom = sums.freedom
        # Marks that the model fits exactly would leave only rounding errors, which may be negative.
        self._least_residual = 1e-12 * sums.squares

    def leans(self, lean_ratio: float) -> Floats:
        """The best linear unbiased prediction of each reviewer's lean."""
        return np.asarray(self._axes @ self._along_axes(lean_ratio))

    def residual(self, lean_ratio: float) -> float:
        """The weighted sum of squares that neither qualities nor leans account for."""
        return max(float(self._squares - self._evidence @ self._along_axes(lean_ratio)), self._least_residual)

    def deviance(self, lean_ratio: float) -> float:
        """Minus twice the restricted log-likelihood, but for a constant."""
        volume = self._constant + np.log1p(lean_ratio * self._strengths).sum()
        return float(volume + self._freedom * np.log(self.residual(lean_ratio)))

    def least_deviance(self) -> float:
        """The deviance at the likeliest variance of the leans."""
        return self.deviance(_minimise(self.deviance))

    def _along_axes(self, lean_ratio: float) -> Floats:
        return np.asarray(lean_ratio * self._evidence / (1 + lean_ratio * self._strengths))


def _minimise(deviance: Callable[[float], float]) -> float:
    """The ratio of variances with the least deviance. A coarse scan comes first, since the ends are nearly flat."""
    from scipy.optimize import minimize_scalar

    trials, step = np.linspace(*_LOG_RATIOS, _FIRST_TRIALS, retstep=True)
    best = min(trials, key=lambda trial: deviance(np.exp(trial)))
    bounds = (max(best - step, _LOG_RATIOS[0]), min(best + step, _LOG_RATIOS[1]))
    found = minimize_scalar(lambda trial: deviance(np.exp(trial)), bounds=bounds, options={"xatol": _TOLERANCE})
    return float(np.exp(found.x))
