"""How far any further sum over a slate can vary within a box."""

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.offers.best.boxes.sums import LIKELY, MEAN, OFFERS, TOSS_UPS, UNSURE, VARIANCE, Boxes, Sums
from recruit_core.offers.best.parameters import BoxParameters
from recruit_core.offers.best.tolerances import SERIES_ROUNDING

LEAST_VARIANCE = 1e-9
"""In a ratio to the variance, anyone counts as having this much."""


class Ranges:
    """Further sum f adds `amounts[f, i]` for someone of chance i, and `at_one[f]` for someone who is sure.

    Each is fitted by the box's own sums. What is left over is bounded for each toss-up, for each other who is unsure,
    and for each unit of variance among the rest. Any fit is valid.
    """

    def __init__(self, amounts: Floats, at_one: Floats, sums: Sums, most_people: int, params: BoxParameters) -> None:
        terms, self._spare = sums.terms, most_people * LEAST_VARIANCE
        variances, zone = np.maximum(terms[VARIANCE], LEAST_VARIANCE), terms[UNSURE] + terms[TOSS_UPS]
        # These all vanish at chances of 0 and 1, so the fit is exact there.
        regressors = terms[VARIANCE:OFFERS].copy()
        regressors[LIKELY - VARIANCE] -= terms[MEAN]
        weighted = regressors * (np.where(zone == 2, params.toss_up_weight, 1) / variances) ** 2
        gram = weighted @ regressors.T
        gram += np.diag(np.diag(gram) * (np.array(params.ridges) + SERIES_ROUNDING) + SERIES_ROUNDING)
        self._fit = np.zeros((len(terms), len(amounts)))
        self._fit[VARIANCE:OFFERS] = np.linalg.solve(gram, weighted) @ (amounts - np.outer(at_one, terms[MEAN])).T
        self._fit[MEAN] = at_one - self._fit[LIKELY]
        rest = (amounts - self._fit.T @ terms) / np.where(zone, 1, variances)
        least = np.array([rest.min(axis=1, initial=0, where=zone == one) for one in range(3)])
        most = np.array([rest.max(axis=1, initial=0, where=zone == one) for one in range(3)])
        self._centres = np.vstack([self._fit, (least + most) / 2])
        self._radii = np.vstack([np.abs(self._fit), (most - least) / 2])
        self._least_unsure = float(variances.min(initial=1, where=zone > 0))

    def _sizes(self, boxes: Boxes) -> Floats:
        """The most variance among the rest, the most who are unsure but no toss-up, and the most toss-ups."""
        low, high = boxes.low, boxes.high
        rest = high[:, VARIANCE] - self._least_unsure * low[:, UNSURE] + self._spare
        return np.maximum(np.column_stack([rest, high[:, UNSURE] - low[:, TOSS_UPS], high[:, TOSS_UPS]]), 0)

    def within(self, boxes: Boxes) -> tuple[Floats, Floats]:
        """The centre and the radius [box, further sum] of each range."""
        sizes = self._sizes(boxes)
        centres = np.hstack([(boxes.low + boxes.high) / 2, sizes]) @ self._centres
        return centres, np.hstack([(boxes.high - boxes.low) / 2, sizes]) @ self._radii

    def blame(self, boxes: Boxes, prices: Floats) -> Floats:
        """Entry [box, s] is what the width of sum s costs, at these `prices` [box, further sum] of a radius."""
        widths, costs = (boxes.high - boxes.low) / 2, prices @ self._radii.T
        blame = widths * costs[:, : OFFERS + 1]
        for zone, column in enumerate((VARIANCE, UNSURE, TOSS_UPS)):
            blame[:, column] += widths[:, column] * costs[:, OFFERS + 1 + zone]
        return blame
