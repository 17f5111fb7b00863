"""The proximal bundle method (Lemaréchal; Kiwiel), to choose the multipliers. No proof rests on it."""

import numpy as np

from recruit_core.arrays import Floats, Indices

# These keep the dual solvable, and make each part's weights add up to 1.
_RIDGE = 1e-7
_STIFFNESS = 1e3


class Bundle:
    """A model from below of a sum of convex functions, each as the highest of the planes that were met.

    A step d costs ½·dᵀK⁻¹d, where K = diag(freedom) + directionsᵀ·directions.

    Args:
        parts: How many functions there are.
        freedom: How easily each coordinate moves by itself.
        directions: Moves that come cheap, as [direction, coordinate].
    """

    def __init__(self, parts: int, freedom: Floats, directions: Floats) -> None:
        self._freedom = freedom
        self._directions = directions
        self._planes: list[dict[bytes, tuple[Floats, float]]] = [{} for _ in range(parts)]

    def __len__(self) -> int:
        return sum(map(len, self._planes))

    def add(self, part: int, slope: Floats, height: float) -> None:
        """Record that a part is at least `height` + `slope`·u, at every u."""
        self._planes[part][slope.tobytes()] = (slope, height)

    def highest(self, part: int, point: Floats) -> tuple[Floats, float]:
        """The slope and the value of a part's highest plane at a point."""
        planes = ((slope, height + float(slope @ point)) for slope, height in self._planes[part].values())
        return max(planes, key=lambda plane: plane[1])

    def value(self, point: Floats) -> float:
        """The sum of the parts' highest planes at a point."""
        return sum(self.highest(part, point)[1] for part in range(len(self._planes)))

    def step(self, centre: Floats, length: float) -> Floats:
        """The point at which the model, plus the cost of the step from `centre` divided by `length`, is least.

        The dual mixes each part's planes. It is a least-squares problem in weights of 0 or more, with stiff rows that
        make them add up to 1.
        """
        # Importing SciPy takes longer than a small search, which does without it.
        from scipy import linalg, optimize

        parts: Indices = np.repeat(np.arange(len(self._planes)), list(map(len, self._planes)))
        slopes, heights = map(np.array, zip(*(plane for part in self._planes for plane in part.values()), strict=True))
        belongs = (parts == np.arange(len(self._planes))[:, None]).astype(float)
        values = heights + slopes @ centre
        tops = np.where(belongs > 0, values, -np.inf).argmax(axis=1)
        # Measured from each part's highest plane, what all its planes share drops out.
        base = slopes[tops].sum(axis=0)
        spread = slopes - slopes[tops[parts]]
        values = values - values[tops[parts]]
        moves = length * self._ease(spread)
        gram = moves @ spread.T
        scale = float(gram.diagonal().max()) or length
        root = linalg.cholesky(gram / scale + _RIDGE * np.eye(len(parts)) + _STIFFNESS * belongs.T @ belongs)
        wanted = linalg.solve_triangular(root, (values - moves @ base) / scale + _STIFFNESS, trans="T")
        try:
            weights = optimize.nnls(root, wanted, maxiter=50 * len(parts))[0]
        except RuntimeError:
            return centre
        return centre - length * self._ease(base) - weights @ moves

    def _ease(self, slopes: Floats) -> Floats:
        """K times each of the slopes."""
        return slopes * self._freedom + slopes @ self._directions.T @ self._directions
