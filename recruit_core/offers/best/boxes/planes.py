"""For each box, a sum over the slate that lies under its expected cost (docs/proof.md, "Boxes").

Each year's cost is a parabola plus waves, and each of those gets a tangent. Where that is the lower in the middle of
the box, the year gets a tangent of its cost table instead.
"""

from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.offers.best.boxes.ranges import Ranges
from recruit_core.offers.best.boxes.sums import DOUBTS, LEAST_VARIANCE, MEAN, VARIANCE, Boxes, Sums
from recruit_core.offers.best.boxes.waves import tangents
from recruit_core.offers.best.jensen_bound import dantzig_bound
from recruit_core.offers.best.lagrangian.tilting import bernstein_bound
from recruit_core.offers.best.mixture.edgeworth import Series
from recruit_core.offers.best.parameters import BoxParameters
from recruit_core.offers.best.tolerances import ROUNDING

# The variances at which the waves that get no tangent are added up.
_VARIANCES = np.append(0.0, np.geomspace(0.05, 2000, 80))


class Planes(NamedTuple):
    """No slate of box b costs less than `heights[b]`, plus `charges[b, i]` for each member of chance i.

    `blame[b, s]` is about how much of the slack is due to the width of sum s.
    """

    heights: Floats
    charges: Floats
    blame: Floats


class Slates(NamedTuple):
    """Those that a plane must hold for: with up to so many `people` of each chance, and within the two limits.

    The planes should be tight at a `variance` like this one.
    """

    people: Floats
    max_mean: float
    max_offers: int
    variance: float


class ExpectedCost:
    """Of the `costs` [year, count], summed over the years, in which the chances of the `sums` become `chances`."""

    def __init__(self, costs: Floats, chances: Floats, sums: Sums, slates: Slates, params: BoxParameters) -> None:
        costs, variances, yearly = costs[:, : slates.max_offers + 1], sums.terms[VARIANCE], chances * (1 - chances)
        series, lost = zip(
            *(_expanded(*one, sums, slates, params) for one in zip(costs, chances, strict=True)), strict=True
        )
        self._heights, self._slopes, self._squares = np.array([(s.height, s.slope, max(s.square, 0)) for s in series]).T
        self._heights, self._spare = self._heights - lost, slates.max_offers * LEAST_VARIANCE
        self._least_share = params.least_share_of_a_line
        # The line with each step's slope that just stays under the table, which rounding may have bent.
        self._steps, counts = np.diff(costs), np.arange(costs.shape[1])
        bent = np.maximum(-np.diff(self._steps), 0).sum(axis=1, keepdims=True) * len(counts)
        self._lines = costs[:, :-1] - self._steps * counts[:-1] - bent - ROUNDING * np.abs(costs[:, :-1])

        year = np.concatenate([np.full(len(one.omega), place) for place, one in enumerate(series)])
        omega, amplitudes = np.concatenate([s.omega for s in series]), np.concatenate([s.amplitudes for s in series])
        # The modulus is at most exp(−(1 − cos ω)·variance), and a year's variance at least a share of the usual one.
        varying = variances > LEAST_VARIANCE
        decay = (1 - np.cos(omega)) * (yearly[:, varying] / variances[varying]).min(axis=1, initial=1)[year]
        matter = np.abs(amplitudes) * np.exp(-decay * params.variance_share * slates.variance)
        order = np.argsort(-matter, kind="stable")
        needed = np.count_nonzero(np.cumsum(matter[order][::-1]) > params.negligible * matter.sum())
        kept, others = np.split(order, [min(int(needed), params.most_numbers // len(variances), params.most_waves)])
        in_year = (year[:, None] == np.arange(len(series))).astype(float)
        self._others = (np.exp(-np.outer(_VARIANCES, decay[others])) * np.abs(amplitudes[others])) @ in_year[others]
        self._amplitudes, self._in_year = amplitudes[kept], in_year[kept]

        logs = np.log(1 + chances[year[kept]] * np.expm1(1j * omega[kept, None]))
        self._amounts = np.vstack([logs.real, logs.imag, chances, yearly])
        self._totals = np.abs(self._amounts).max(axis=1) * slates.max_offers + 1
        at_one = np.concatenate([0 * omega[kept], omega[kept], np.repeat([1.0, 0.0], len(chances))])
        self._ranges = Ranges(self._amounts, at_one, sums, slates.max_offers, params)
        # Whoever is unsure takes more off the modulus than their variance says, and the more so the further in.
        beyond = logs.real + np.outer(decay[kept], variances)
        each = [beyond[:, ring > 0].max(axis=1) if ring.any() else 0 * decay[kept] for ring in sums.terms[DOUBTS]]
        self._decays = np.minimum(np.vstack([-decay[kept], np.diff(each, axis=0, prepend=0)]), 0)

    def __len__(self) -> int:
        """The further sums that each box takes."""
        return len(self._amounts)

    def planes(self, boxes: Boxes) -> Planes:
        """One for each box."""
        parts, years = np.cumsum([len(self._amplitudes)] * 2 + [len(self._squares)]), np.arange(len(self._squares))
        (decay, turn, means, variances), radii = (np.hsplit(array, parts) for array in self._ranges.within(boxes))
        fewest = np.column_stack([np.maximum(boxes.low[:, VARIANCE] - self._spare, 0), boxes.low[:, DOUBTS]])
        highest = np.minimum(decay + radii[0], fewest @ self._decays)
        waves = tangents(self._amplitudes, np.minimum(decay - radii[0], highest), highest, turn, radii[1])
        others, fewer = (
            self._others[np.searchsorted(_VARIANCES, v, side="right") - 1]
            for v in (fewest[:, 0], boxes.high[:, VARIANCE])
        )
        # E[N²] is the variance plus the square of the mean, and that square lies above its tangent.
        heights, slopes = self._heights - others - self._squares * means**2, self._slopes + 2 * self._squares * means
        expanded = heights + slopes * means + self._squares * variances + waves.at_centre @ self._in_year

        knots = years, np.clip(means, 0, self._steps.shape[1] - 1).astype(np.intp)
        lead = self._lines[knots] + self._steps[knots] * means - expanded
        by_series = lead < 0
        heights = np.where(by_series, heights + waves.heights @ self._in_year, self._lines[knots])
        slopes = np.where(by_series, slopes, self._steps[knots])
        slopes = np.hstack([waves.slopes * np.tile(by_series @ self._in_year.T, 2), slopes, self._squares * by_series])

        # A year that has its line loses only a part of what its series would.
        shares = np.clip(1 - lead / (waves.losses @ self._in_year + 1e-100), self._least_share, 1)
        prices = waves.prices * np.tile(shares @ self._in_year.T, 2), shares * self._squares * radii[2], 0 * shares
        blame = self._ranges.blame(boxes, np.hstack(prices))
        blame[:, VARIANCE] += (shares * (others - fewer)).sum(axis=1)
        return Planes(heights.sum(axis=1) - ROUNDING * np.abs(slopes) @ self._totals, slopes @ self._amounts, blame)


def _expanded(
    table: Floats, chances: Floats, sums: Sums, slates: Slates, params: BoxParameters
) -> tuple[Series, float]:
    """One year's series, and the most by which its expectation can exceed the table's."""
    usual, amounts = sums.terms[MEAN] * slates.people, np.stack([chances, chances * (1 - chances)]) * slates.people
    mean, variance = (dantzig_bound(row, usual, slates.max_mean) for row in amounts)
    period = min(int(mean + params.deviations * np.sqrt(variance)) + params.spare_counts + 1, len(table))
    series = Series(table, 0, period := max(period, 3) | 1)
    beyond = float(bernstein_bound(np.array(max(period - mean, 1e-9)), np.array(variance)))
    # A parabola that opens downwards, by rounding, is left out and paid for in full.
    return series, float(
        series.rounding + series.excess * min(beyond, 1) - np.minimum(series.square, 0) * len(table) ** 2
    )
