"""Rectangles in the plane of the mean and the variance of a slate's acceptances."""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats


@dataclass(frozen=True, eq=False)
class Cells:
    """Entry c of each array is one edge of cell c."""

    low_mean: Floats
    high_mean: Floats
    low_variance: Floats
    high_variance: Floats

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
        """The mean halfway between the ends."""
        return (self.low_mean + self.high_mean) / 2

    @property
    def area(self) -> float:
        """Of them all together."""
        return float((self.high_mean - self.low_mean) @ (self.high_variance - self.low_variance))

    def hull(self) -> "Cells":
        """The one smallest cell that holds them all."""
        edges = self.low_mean.min(), self.high_mean.max(), self.low_variance.min(), self.high_variance.max()
        return Cells(*np.array(edges)[:, None])

    def split(self, by_mean: int, by_variance: int) -> "Cells":
        """Each cell as a grid of smaller ones. They share their edges exactly, so no slate falls between two."""
        means = np.linspace(self.low_mean, self.high_mean, by_mean + 1)[:, None, :]
        variances = np.linspace(self.low_variance, self.high_variance, by_variance + 1)[None, :, :]
        edges = np.broadcast_arrays(means[:-1], means[1:], variances[:, :-1], variances[:, 1:])
        return Cells(*(edge.ravel() for edge in edges))
