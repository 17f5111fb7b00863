"""The proximal bundle method (Lemaréchal; Kiwiel), to choose the multipliers. No proof rests on it."""

import numpy as np

from recruit_core.arrays import Floats

_RIDGE = 1e-7
_STIFFNESS = 1e3


class Bundle:
    """A model from below of a sum of convex functions, each as the highest of the planes that were met.

    A step d costs ½·dᵀK⁻¹d, where K = diag(`freedom`) + `directions`ᵀ·`directions`. So moves along those come cheap.
    """

    def __init__(self, parts: int, freedom: Floats, directions: Floats) -> None:
        self._parts, self._freedom, self._directions = parts, freedom, directions
        self._planes: dict[tuple[int, bytes], tuple[int, Floats, float]] = {}

    def add(self, part: int, slope: Floats, height: float) -> None:
        """That part is at least `height` + `slope`·u, at every u."""
        self._planes[part, slope.tobytes()] = part, slope, height

    def highest(self, part: int, point: Floats) -> tuple[Floats, float]:
        """The slope and the value of the part's highest plane there."""
        own = [
            (slope, height + float(slope @ point)) for whose, slope, height in self._planes.values() if whose == part
        ]
        return max(own, key=lambda plane: plane[1])

    def value(self, point: Floats) -> float:
        """The model's."""
        parts, slopes, heights = map(np.array, zip(*self._planes.values(), strict=True))
        tops = np.full(self._parts, -np.inf)
        np.maximum.at(tops, parts, heights + slopes @ point)
        return float(tops.sum())

    def step(self, centre: Floats, length: float) -> Floats:
        """Where the model plus the cost of the step, over `length`, is least.

        The dual mixes each part's planes. It is a least-squares problem in weights of 0 or more, with stiff rows that
        make them add up to 1.
        """
        # Importing SciPy takes longer than a small search, which does without it.
        from scipy import linalg, optimize

        parts, slopes, heights = map(np.array, zip(*self._planes.values(), strict=True))
        owns, values = (parts == np.arange(self._parts)[:, None]) * 1.0, heights + slopes @ centre
        tops = np.where(owns > 0, values, -np.inf).argmax(axis=1)
        # Measured from each part's highest plane, what all its planes share drops out.
        base, spread, values = slopes[tops].sum(axis=0), slopes - slopes[tops[parts]], values - values[tops[parts]]
        moves = length * self._eased(spread)
        gram = moves @ spread.T
        scale = float(gram.diagonal().max()) or length
        stiff = gram / scale + _RIDGE * np.eye(len(parts)) + _STIFFNESS * owns.T @ owns
        root = linalg.cholesky(stiff)
        wanted = linalg.solve_triangular(root, (values - moves @ base) / scale + _STIFFNESS, trans="T")
        try:
            weights = optimize.nnls(root, wanted, maxiter=50 * len(parts))[0]
        except RuntimeError:
            return centre
        return centre - length * self._eased(base) - weights @ moves

    def _eased(self, slopes: Floats) -> Floats:
        return slopes * self._freedom + slopes @ self._directions.T @ self._directions
