"""For each box, a sum over the slate that lies above its utility (docs/proof.md, "Boxes").

Each year's cost is a parabola plus waves. A wave's expectation is the exponential of a sum over the slate, so its
tangent is a sum too, and the error of that is of second order in the width of the box.
"""

from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.offers.best.boxes.ranges import LEAST_VARIANCE, Ranges
from recruit_core.offers.best.boxes.sums import MEAN, TOSS_UPS, UNSURE, VARIANCE, Boxes, Sums
from recruit_core.offers.best.jensen_bound import dantzig_bound
from recruit_core.offers.best.lagrangian.tilting import bernstein_bound
from recruit_core.offers.best.mixture.edgeworth import Series
from recruit_core.offers.best.parameters import BoxParameters
from recruit_core.offers.best.tolerances import ROUNDING

# The variances at which the waves that get no tangent are added up.
_VARIANCES = np.append(0.0, np.geomspace(0.05, 2000, 80))


class Plane(NamedTuple):
    """No slate of box b costs less than `heights[b]` plus `charges[b, i]` for each member of chance i.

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


class CostPlanes:
    """For the expected `costs` [year, count], summed over the years in which the sums' chances become `chances`."""

    def __init__(self, costs: Floats, chances: Floats, sums: Sums, slates: Slates, params: BoxParameters) -> None:
        series, lost = zip(*(_expanded(*year, sums, slates, params) for year in zip(costs, chances)), strict=True)
        self._squares = np.array([max(one.square, 0.0) for one in series])
        self._height = sum(one.height for one in series) - sum(lost)
        yearly_variances, variances = chances * (1 - chances), sums.terms[VARIANCE]
        self._charges = np.array([one.slope for one in series]) @ chances + self._squares @ yearly_variances
        year = np.concatenate([np.full(len(one.omega), place) for place, one in enumerate(series)])
        omega, amplitudes = np.concatenate([o.omega for o in series]), np.concatenate([o.amplitudes for o in series])

        # The modulus is at most exp(−(1 − cos ω)·variance), and a year's variance at least a share of the usual one.
        varying, self._spare = variances > LEAST_VARIANCE, slates.max_offers * LEAST_VARIANCE
        shares = (yearly_variances[:, varying] / variances[varying]).min(axis=1, initial=1)
        decay = (1 - np.cos(omega)) * shares[year]
        matter = np.abs(amplitudes) * np.exp(-decay * params.variance_share * slates.variance)
        order = np.argsort(-matter, kind="stable")
        needed = np.count_nonzero(np.cumsum(matter[order][::-1]) > params.negligible * matter.sum())
        kept, others = np.split(order, [min(needed, params.most_numbers // len(variances), params.most_waves)])
        self._others = np.exp(-np.outer(_VARIANCES, decay[others])) @ np.abs(amplitudes[others])
        self._sizes, self._phases = np.abs(amplitudes[kept]), np.angle(amplitudes[kept])

        logs = np.log(1 + chances[year[kept]] * np.expm1(1j * omega[kept, None]))
        self._amounts = np.vstack([logs.real, logs.imag, chances])
        self._totals = np.abs(self._amounts).max(axis=1) * slates.max_offers + 1
        at_one = np.concatenate([0 * omega[kept], omega[kept], np.ones(len(chances))])
        self._ranges = Ranges(self._amounts, at_one, sums, slates.max_offers, params)
        # Whoever is unsure takes more off the modulus than their variance says, and a toss-up more still.
        beyond = logs.real + np.outer(decay[kept], variances)
        unsure, toss_up = (
            beyond[:, zone].max(axis=1) if zone.any() else 0 * decay[kept]
            for zone in sums.terms[UNSURE : TOSS_UPS + 1] > 0
        )
        self._decays = np.minimum([-decay[kept], unsure, toss_up - unsure], 0)

    def __len__(self) -> int:
        return len(self._amounts)

    def under(self, boxes: Boxes) -> Plane:
        """Each wave gets its tangent at the middle of its range, or its least value there if that is higher."""
        waves, (centres, radii) = len(self._sizes), self._ranges.within(boxes)
        (decay, turn, means), (by_decay, by_turn, by_mean) = (
            np.hsplit(a, [waves, 2 * waves]) for a in (centres, radii)
        )
        fewest = np.maximum(boxes.low[:, [VARIANCE, UNSURE, TOSS_UPS]] - [self._spare, 0, 0], 0)
        top = np.minimum(decay + by_decay, fewest @ self._decays)
        bottom = np.minimum(decay - by_decay, top)
        middle, reach, phase = (top + bottom) / 2, (top - bottom) / 2, turn + self._phases
        largest, size = self._sizes * np.exp(top), self._sizes * np.exp(middle)
        away = phase - 2 * np.pi * np.rint(phase / (2 * np.pi))
        real, imaginary = size * np.cos(away), size * np.sin(away)
        cosine = np.cos(np.minimum(np.abs(away) + by_turn, np.pi))
        least = cosine * np.where(cosine < 0, largest, self._sizes * np.exp(bottom))
        # |e^δ − 1 − δ| ≤ |δ|²·(1 + 2·e^reach ... )
        squared = reach**2 + by_turn**2
        errors = squared * (2 * size + largest) / 6
        tangent = real - errors > least

        slopes = np.hstack([real * tangent, -imaginary * tangent, 2 * self._squares * means])
        heights = np.where(tangent, real * (1 - middle) + imaginary * turn - errors, least).sum(axis=1)
        others = self._others[np.searchsorted(_VARIANCES, fewest[:, 0], side="right") - 1]
        heights += self._height - others - means**2 @ self._squares - ROUNDING * np.abs(slopes) @ self._totals

        prices = np.minimum(errors, largest * np.minimum(np.sqrt(squared), 1)) / (squared + 1e-300)
        blame = self._ranges.blame(boxes, np.hstack([prices * reach, prices * by_turn, self._squares * by_mean]))
        blame[:, VARIANCE] += others - self._others[np.searchsorted(_VARIANCES, boxes.high[:, VARIANCE]).clip(max=80)]
        return Plane(heights, self._charges + slopes @ self._amounts, blame)


def _expanded(
    table: Floats, chances: Floats, sums: Sums, slates: Slates, params: BoxParameters
) -> tuple[Series, float]:
    """One year's series, and the most by which its expectation can exceed the table's."""
    table, usual = table[: slates.max_offers + 1], sums.terms[MEAN] * slates.people
    mean, variance = (
        dantzig_bound(amounts * slates.people, usual, slates.max_mean) for amounts in (chances, chances * (1 - chances))
    )
    period = min(int(mean + params.deviations * np.sqrt(variance)) + params.spare_counts + 1, len(table))
    series = Series(table, 0, period := max(period, 3) | 1)
    beyond = float(bernstein_bound(np.array(max(period - mean, 1e-9)), np.array(variance)))
    return series, series.rounding + series.excess * min(beyond, 1) + max(-series.square, 0) * len(table) ** 2
