"""The sums over a slate that all but settle its distribution, boxes of them, and how far other sums vary in a box.

The mean and the variance nearly settle it for a large slate. A slate of little variance also depends on whole numbers:
how many are more likely than not to accept, and how many are in real doubt.

A *box* confines nine sums: the mean, the variance v, the lean, Σ p(1 − p)(2t² − 1) with t = 2p − 1, the number with p >
½, the numbers within each of three distances of ½ (the *rings*), and the offers. Splitting a box loses no slate. Nor
does shrinking it, since each sum lies within known multiples of v, counts are whole, and the rings are nested.

Any further sum is a combination of those nine, plus a remainder for each member. In each ring the remainders lie
between the least and the most on the roster, for each person; outside the rings, for each unit of variance. So the sum
has a known range over the box, whatever the combination. Least squares chooses it.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers.best.tolerances import MEAN_SLACK, Tuned

DOUBT_RADII: Tuned[tuple[float, ...]] = (0.355, 0.215, 0.095)
"""People are counted within each of these distances from a chance of ½. Between two of them lies a *ring*."""

RIDGES: Tuned[tuple[float, ...]] = (0, 1e-5, 1e-4, 1e-3)
"""How the fit of a further sum is held back from the variance, the lean, the fourth sum and the counts."""

MEAN, VARIANCE, LEAN, FOURTH, LIKELY, UNSURE = range(6)
"""The columns of a box. From `LIKELY` on they count people."""

DOUBTS = slice(UNSURE, -1)
"""The columns that count the unsure, and then those of them who are ever more so."""

OFFERS = -1
"""The column that counts everyone."""

LEAST_VARIANCE = 1e-9
"""In a ratio to the variance, anyone counts as having this much."""

# Keeps the fit's equations solvable when there are fewer chances than sums.
_LEAST_RIDGE = 1e-10


@dataclass(frozen=True, eq=False)
class Boxes:
    """The slates of a box have each sum from its `low` to its `high`, which are [box, sum]."""

    low: Floats
    high: Floats

    def __len__(self) -> int:
        return len(self.low)

    def __getitem__(self, which: Flags | Indices) -> "Boxes":
        return Boxes(self.low[which], self.high[which])

    def __add__(self, other: "Boxes") -> "Boxes":
        return Boxes(np.vstack([self.low, other.low]), np.vstack([self.high, other.high]))

    def split(self, sums: Indices, cuts: Floats) -> "Boxes":
        """The part of each box up to its cut along one of its sums, and then the parts beyond."""
        at = (np.arange(len(self)), sums)
        is_count = sums >= LIKELY
        low = self.low.copy()
        high = self.high.copy()
        high[at] = np.where(is_count, np.floor(cuts), cuts)
        low[at] = high[at] + is_count
        return Boxes(self.low, high) + Boxes(low, self.high)


class Sums:
    """The sums that a box confines, for people of some distinct `chances`.

    Attributes:
        terms: What someone of each chance adds to each sum, as [sum, chance].
        rings: How many of the `DOUBTS` count each chance.
    """

    def __init__(self, chances: Floats) -> None:
        variances = chances * (1 - chances)
        tilts = 2 * chances - 1
        shapes = np.stack([tilts, 2 * tilts**2 - 1])
        # Each count lies within the one before, and holds nobody of next to no variance.
        unsure = np.abs(chances - 0.5) < np.minimum.accumulate([0.49, *DOUBT_RADII])[1:, None]
        self.rings = unsure.sum(axis=0)
        self.terms = np.vstack([chances, variances, variances * shapes, chances > 0.5, unsure, np.ones(len(chances))])
        # Per unit of variance: the lean, the fourth sum, the likely less the mean, and the unsure.
        likely = np.where(chances > 0.5, 1, -1) / np.maximum(chances, 1 - chances)
        ratios = np.vstack([shapes, likely, unsure / np.maximum(variances, LEAST_VARIANCE)])
        self._least_ratios = ratios.min(axis=1)
        self._most_ratios = ratios.max(axis=1)

    def box_of_all(self, max_mean: float, max_offers: int) -> Boxes:
        """The one box of all slates within these limits."""
        high = np.full((1, len(self.terms)), float(max_offers))
        high[0, :LEAN] = min(max_mean, max_offers) + MEAN_SLACK
        low = np.zeros_like(high)
        low[0, LEAN:LIKELY] = -max_offers
        return self.tighten(Boxes(low, high))

    def tighten(self, boxes: Boxes) -> Boxes:
        """The same slates in smaller boxes, since the variance confines the other sums and counts are whole."""
        ends = np.stack([boxes.low, boxes.high])
        least = (ends[..., VARIANCE, None] * self._least_ratios).min(axis=0)
        most = (ends[..., VARIANCE, None] * self._most_ratios).max(axis=0)
        least[:, LIKELY - LEAN] += boxes.low[:, MEAN]
        most[:, LIKELY - LEAN] += boxes.high[:, MEAN]
        slack = MEAN_SLACK * (1 + boxes.high[:, :LEAN].sum(axis=1, keepdims=True))
        low, high = ends
        low[:, LEAN:OFFERS] = np.maximum(low[:, LEAN:OFFERS], least - slack)
        high[:, LEAN:OFFERS] = np.minimum(high[:, LEAN:OFFERS], most + slack)
        low[:, LIKELY:] = np.ceil(low[:, LIKELY:] - slack)
        high[:, LIKELY:] = np.floor(high[:, LIKELY:] + slack)
        high[:, DOUBTS] = np.minimum.accumulate(high[:, DOUBTS], axis=1)
        low[:, DOUBTS] = np.maximum.accumulate(low[:, DOUBTS][:, ::-1], axis=1)[:, ::-1]
        return Boxes(low, high)


class Ranges:
    """How far some further sums over a slate can vary within a box.

    Each is fitted by the box's own sums. What is left over is bounded for each of the unsure, ring by ring, and for
    each unit of variance among the others. Any fit is valid.

    Args:
        amounts: What someone of each chance adds to each further sum, as [further sum, chance].
        at_one: What someone who is sure adds to each.
        sums: The box's own sums.
        most_people: The most that a slate holds.
    """

    def __init__(self, amounts: Floats, at_one: Floats, sums: Sums, most_people: int) -> None:
        terms = sums.terms
        rings = sums.rings
        innermost = len(terms[DOUBTS])
        variances = np.maximum(terms[VARIANCE], LEAST_VARIANCE)
        # These all vanish at chances of 0 and 1, so the fit is exact there. The innermost ring counts for less in it.
        regressors = terms[VARIANCE:OFFERS].copy()
        regressors[LIKELY - VARIANCE] -= terms[MEAN]
        weighted = regressors * (np.where(rings == innermost, 0.2, 1) / variances) ** 2
        gram = weighted @ regressors.T
        ridges = np.append(RIDGES, np.full(innermost, RIDGES[-1])) + _LEAST_RIDGE
        gram += np.diag(np.diag(gram) * ridges + _LEAST_RIDGE)
        fit = np.zeros((len(terms), len(amounts)))
        fit[VARIANCE:OFFERS] = np.linalg.solve(gram, weighted) @ (amounts - np.outer(at_one, terms[MEAN])).T
        fit[MEAN] = at_one - fit[LIKELY]
        rest = (amounts - fit.T @ terms) / np.where(rings, 1, variances)
        least = np.array([rest.min(axis=1, initial=0, where=rings == ring) for ring in range(innermost + 1)])
        most = np.array([rest.max(axis=1, initial=0, where=rings == ring) for ring in range(innermost + 1)])
        self._centres = np.vstack([fit, (least + most) / 2])
        self._radii = np.vstack([np.abs(fit), (most - least) / 2])
        self._least_unsure_variance = float(variances.min(initial=1, where=rings > 0))
        self._spare_variance = most_people * LEAST_VARIANCE

    def within(self, boxes: Boxes) -> tuple[Floats, Floats]:
        """The centre and the radius of each range, as [box, further sum]."""
        # The most variance among those who are not unsure, and then the most people in each ring.
        sizes = np.column_stack([boxes.high[:, VARIANCE] + self._spare_variance, boxes.high[:, DOUBTS]])
        sizes[:, :-1] -= boxes.low[:, DOUBTS] * np.append(self._least_unsure_variance, np.ones(sizes.shape[1] - 2))
        sizes = np.maximum(sizes, 0)
        centres = np.hstack([(boxes.low + boxes.high) / 2, sizes]) @ self._centres
        return centres, np.hstack([(boxes.high - boxes.low) / 2, sizes]) @ self._radii

    def blame(self, boxes: Boxes, prices: Floats) -> Floats:
        """What the width of each sum costs, as [box, sum], at these `prices` [box, further sum] of a radius."""
        costs, of_rings = np.hsplit(prices @ self._radii.T, [boxes.low.shape[1]])
        costs[:, VARIANCE] += of_rings[:, 0]
        costs[:, UNSURE:OFFERS] += of_rings[:, 1:]
        return costs * (boxes.high - boxes.low) / 2
