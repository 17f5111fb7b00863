"""How far any further sum over a slate can vary within a box (docs/proof.md, "Boxes")."""

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.offers.best.boxes.sums import (
    DOUBTS,
    LEAST_VARIANCE,
    LIKELY,
    MEAN,
    OFFERS,
    UNSURE,
    VARIANCE,
    Boxes,
    Sums,
)
from recruit_core.offers.best.parameters import BoxParameters

# Keeps the fit's equations solvable when there are fewer chances than sums.
_LEAST_RIDGE = 1e-10


class Ranges:
    """Further sum f adds `amounts[f, i]` for someone of chance i, and `at_one[f]` for someone who is sure.

    Each is fitted by the box's own sums. What is left over is bounded for each of the unsure, ring by ring, and for
    each unit of variance among the others. Any fit is valid.
    """

    def __init__(self, amounts: Floats, at_one: Floats, sums: Sums, most_people: int, params: BoxParameters) -> None:
        terms, rings, self._spare = sums.terms, sums.rings, most_people * LEAST_VARIANCE
        variances, innermost = np.maximum(terms[VARIANCE], LEAST_VARIANCE), len(terms[DOUBTS])
        # These all vanish at chances of 0 and 1, so the fit is exact there.
        regressors = terms[VARIANCE:OFFERS].copy()
        regressors[LIKELY - VARIANCE] -= terms[MEAN]
        weighted = regressors * (np.where(rings == innermost, params.innermost_weight, 1) / variances) ** 2
        gram = weighted @ regressors.T
        ridges = np.append(params.ridges, np.full(innermost, params.ridges[-1])) + _LEAST_RIDGE
        gram += np.diag(np.diag(gram) * ridges + _LEAST_RIDGE)
        fit = np.zeros((len(terms), len(amounts)))
        fit[VARIANCE:OFFERS] = np.linalg.solve(gram, weighted) @ (amounts - np.outer(at_one, terms[MEAN])).T
        fit[MEAN] = at_one - fit[LIKELY]
        rest = (amounts - fit.T @ terms) / np.where(rings, 1, variances)
        least = np.array([rest.min(axis=1, initial=0, where=rings == ring) for ring in range(innermost + 1)])
        most = np.array([rest.max(axis=1, initial=0, where=rings == ring) for ring in range(innermost + 1)])
        self._centres, self._radii = np.vstack([fit, (least + most) / 2]), np.vstack([np.abs(fit), (most - least) / 2])
        self._least_unsure = float(variances.min(initial=1, where=rings > 0))

    def within(self, boxes: Boxes) -> tuple[Floats, Floats]:
        """The centre and the radius [box, further sum] of each range."""
        low, high = boxes.low, boxes.high
        # The most variance among those who are not unsure, and then the most people in each ring.
        sizes = np.column_stack([high[:, VARIANCE] + self._spare, high[:, DOUBTS]])
        sizes[:, :-1] -= low[:, DOUBTS] * np.append(self._least_unsure, np.ones(sizes.shape[1] - 2))
        sizes = np.maximum(sizes, 0)
        return np.hstack([(low + high) / 2, sizes]) @ self._centres, np.hstack([(high - low) / 2, sizes]) @ self._radii

    def blame(self, boxes: Boxes, prices: Floats) -> Floats:
        """Entry [box, s] is what the width of sum s costs, at these `prices` [box, further sum] of a radius."""
        costs, of_rings = np.hsplit(prices @ self._radii.T, [boxes.low.shape[1]])
        costs[:, VARIANCE] += of_rings[:, 0]
        costs[:, UNSURE:OFFERS] += of_rings[:, 1:]
        return costs * (boxes.high - boxes.low) / 2
