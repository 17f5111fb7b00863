"""Rectangles in the plane of the mean and the variance of a slate's acceptances."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats
from recruit_core.offers.best.tolerances import MEAN_SLACK


@dataclass(frozen=True, eq=False)
class Cells:
    """Entry c of each array is one edge of cell c."""

    low_mean: Floats
    high_mean: Floats
    low_variance: Floats
    high_variance: Floats

    @classmethod
    def one(cls, low_mean: float, high_mean: float, low_variance: float, high_variance: float) -> "Cells":
        """A single cell with these edges."""
        return cls(*np.array([[low_mean], [high_mean], [low_variance], [high_variance]], dtype=float))

    def __len__(self) -> int:
        return len(self.low_mean)

    def __getitem__(self, which: np.ndarray) -> "Cells":
        return Cells(*(edge[which] for edge in vars(self).values()))

    def __add__(self, other: "Cells") -> "Cells":
        return Cells(*map(np.concatenate, zip(vars(self).values(), vars(other).values(), strict=True)))

    @property
    def ends(self) -> Floats:
        """The lowest and the highest mean, as [end, cell]. A line over a cell is given by its heights there."""
        return np.stack([self.low_mean, self.high_mean])

    @property
    def middle(self) -> Floats:
        """Each cell's mean halfway between its ends."""
        return (self.low_mean + self.high_mean) / 2

    @property
    def area(self) -> float:
        """The area of all the cells together."""
        return float((self.high_mean - self.low_mean) @ (self.high_variance - self.low_variance))

    def hull(self) -> "Cells":
        """The one smallest cell that holds them all."""
        return Cells.one(self.low_mean.min(), self.high_mean.max(), self.low_variance.min(), self.high_variance.max())

    def up_to(self, mean: float, variance: float = np.inf) -> "Cells":
        """The cells with every edge cut off at this mean and this variance."""
        return Cells(*np.minimum(self.ends, mean), *np.minimum([self.low_variance, self.high_variance], variance))

    def without(self, mean: float, variance: float) -> "Cells":
        """Where the rest of a slate lies, once some of its members account for this mean and this variance."""
        outward = np.array([[-MEAN_SLACK], [MEAN_SLACK]])
        variances = np.stack([self.low_variance, self.high_variance])
        return Cells(*np.maximum(self.ends - mean + outward, 0), *np.maximum(variances - variance + outward, 0))

    def split(self, by_mean: int, by_variance: int) -> "Cells":
        """Each cell as a grid of smaller ones. They share their edges exactly, so no slate falls between two."""
        means = np.linspace(self.low_mean, self.high_mean, by_mean + 1)[:, None, :]
        variances = np.linspace(self.low_variance, self.high_variance, by_variance + 1)[None, :, :]
        edges = np.broadcast_arrays(means[:-1], means[1:], variances[:, :-1], variances[:, 1:])
        return Cells(*(edge.ravel() for edge in edges))
