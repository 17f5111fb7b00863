"""Each mark as the person's quality, plus the reviewer's lean, plus noise: a model with crossed random effects.

The three variances are estimated by restricted maximum likelihood (Patterson and Thompson, 1971). The people are
summed out in closed form, so the work grows with the cube of the number of reviewers and hardly with the people.

That model takes the piles as dealt at random. If the strong applicants went to certain reviewers, it would call those
lenient. So two checks use only the differences between marks for the same person, which no pile can affect: whether
there are leans at all, and whether the model's leans fit those differences (after Hausman, 1978).

SciPy is imported where it is used, since loading it takes longer than reading most rosters.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices

UNEVEN_BEYOND_CHANCE = 5.412
"""Twice the gain in log-likelihood that reviewers who are all alike would pass one time in a hundred."""

PILES_DOUBTED = 0.05
"""Piles that were dealt at random are taken for uneven ones at most this often."""

_LOG_RATIOS = (-14.0, 14.0)
"""The range that is searched for the logarithm of a variance, as a multiple of that of the noise."""
_FIRST_TRIALS = 8
_TOLERANCE = 1e-5
_UNSEEN = 1e-8
"""Information below this is a rounding error: the marks say nothing of that combination of leans."""


@dataclass(frozen=True)
class MarkFit:
    """What the marks show. The three spreads are standard deviations, in the marks' own unit.

    Attributes:
        leans: [reviewer] How far above the others of their group each marks the same person, on average.
        groups: [reviewer] Reviewers have the same number if shared people link them, directly or through others.
        is_uneven: Whether the reviewers differ by more than noise would make them seem to.
        has_uneven_piles: Whether some reviewers drew stronger people, so that the leans rest on shared people alone.
    """

    leans: Floats
    groups: Indices
    quality_spread: float
    lean_spread: float
    noise_spread: float
    is_uneven: bool
    has_uneven_piles: bool = False


def fit_marks(people: Indices, reviewers: Indices, marks: Floats) -> MarkFit:
    """Fit the model. Each array has an entry for each mark, and people and reviewers are numbered from 0 without gaps.

    Each group of reviewers has a mean of its own. Nothing shows whether a group that shares nobody with the rest was
    harsh or drew weaker people, so its leans add up to 0.
    """
    sums = _MarkSums(people, reviewers, marks)
    if len(marks) - sums.people_of_size.sum() < 2 or np.ptp(marks) == 0:
        return MarkFit(np.zeros(len(sums.groups)), sums.groups, float(marks.std()), 0.0, 0.0, is_uneven=False)
    quality_ratio = _minimise(lambda ratio: _Profile(sums, ratio).least_deviance())
    profile = _Profile(sums, quality_ratio)
    lean_ratio = _minimise(profile.deviance)
    quality_spread = math.sqrt(quality_ratio * profile.noise(lean_ratio))
    within = _Profile(sums, math.inf)
    ratio_within = _minimise(within.deviance)
    has_uneven_piles = within.contradicts(profile.leans(lean_ratio), within.noise(ratio_within))
    if has_uneven_piles:
        profile = within
        lean_ratio = ratio_within
    return MarkFit(
        leans=profile.leans(lean_ratio),
        groups=sums.groups,
        quality_spread=quality_spread,
        lean_spread=math.sqrt(lean_ratio * profile.noise(lean_ratio)),
        noise_spread=math.sqrt(profile.noise(lean_ratio)),
        is_uneven=within.deviance(0.0) - within.deviance(ratio_within) > UNEVEN_BEYOND_CHANCE,
        has_uneven_piles=has_uneven_piles,
    )


class _MarkSums:
    """All that the likelihood needs of the marks. People with the same number of marks are summed together.

    Attributes:
        sizes, people_of_size: [size] Each number of marks that someone has, and how many people have it.
        shared: [size, reviewer, reviewer] How many of those people the two reviewers share.
        totals_seen: [size, reviewer] The sum of all marks of those people, over the reviewer's own reviews of them.
        squared_totals: [size] The sum of the squares of those people's totals.
        membership: [reviewer, group] 1 where the reviewer is in the group.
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


class _Profile:
    """The likelihood as a function of the leans' variance, at one variance of the qualities.

    Both variances are given as multiples of that of the noise, which is then estimated in closed form. An infinite
    variance of the qualities assumes nothing about anyone, and leaves only the differences between a person's marks.
    """

    def __init__(self, sums: _MarkSums, quality_ratio: float) -> None:
        # Summing out a person's quality takes this share of their total from each of their marks.
        shares = 1 / (sums.sizes + 1 / quality_ratio)
        information = np.diag(sums.marks_given) - np.tensordot(shares, sums.shared, axes=1)
        evidence = sums.totals_given - shares @ sums.totals_seen
        self._squares = sums.squares - shares @ sums.squared_totals
        self._constant = 0.0
        self._freedom = int(sums.marks_given.sum() - sums.people_of_size.sum())
        if math.isfinite(quality_ratio):
            # Each group's mean is summed out too. Groups share nobody, so each can be done alone.
            with_means = information @ sums.membership
            on_means = (sums.membership * with_means).sum(axis=0)
            for_means = evidence @ sums.membership
            information -= (with_means / on_means) @ with_means.T
            evidence -= with_means @ (for_means / on_means)
            self._squares -= for_means @ (for_means / on_means)
            self._constant = sums.people_of_size @ np.log1p(sums.sizes * quality_ratio) + np.log(on_means).sum()
            self._freedom = int(sums.marks_given.sum()) - len(on_means)
        strengths, self._axes = np.linalg.eigh(information)
        self._strengths = strengths.clip(min=0)
        self._evidence = evidence @ self._axes
        # Marks that the model fits exactly would leave only rounding errors, which may be negative.
        self._least_residual = 1e-12 * sums.squares

    def leans(self, lean_ratio: float) -> Floats:
        """The best linear unbiased prediction of each reviewer's lean."""
        return np.asarray(self._axes @ self._along_axes(lean_ratio))

    def noise(self, lean_ratio: float) -> float:
        """The variance of what neither qualities nor leans account for."""
        residual = float(self._squares - self._evidence @ self._along_axes(lean_ratio))
        return max(residual, self._least_residual) / self._freedom

    def contradicts(self, leans: Floats, noise: float) -> bool:
        """Whether these leans lie further from those that fit the marks best than noise of this variance explains."""
        from scipy.special import chdtri

        seen = self._strengths > _UNSEEN
        gaps = (self._evidence - self._strengths * (leans @ self._axes))[seen]
        return bool((gaps**2 / self._strengths[seen]).sum() > noise * chdtri(seen.sum(), PILES_DOUBTED))

    def deviance(self, lean_ratio: float) -> float:
        """Minus twice the restricted log-likelihood, but for a constant."""
        volume = self._constant + np.log1p(lean_ratio * self._strengths).sum()
        return float(volume + self._freedom * np.log(self.noise(lean_ratio)))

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
