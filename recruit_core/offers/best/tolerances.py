"""The margins for rounding that the proof rests on (docs/solver.md, "Tolerance"), and the mark of what it does not."""

from typing import Annotated, TypeVar

T = TypeVar("T")

Tuned = Annotated[T, "tuned"]
"""The type of a constant that trades time against tightness. A test solves with all of them set to absurd values."""

TOLERANCE = 1e-11
"""Utilities count as equal within this share of the sums that they are made of, and so do chances."""

ROUNDING = 1e-13
"""Added to a bound, as a share of the sizes of its terms, wherever these may cancel."""

MEAN_SLACK = 1e-9
"""A limit on Σp is widened by this much, so that the order of summing never excludes a slate."""

SERIES_ROUNDING = 1e-10
"""Taken off a Fourier series whose peak is 1."""

NEGLIGIBLE = 1e-100
"""Stands for 0 in a divisor."""

MINUS_INFINITY = -1e200
"""Stands for minus infinity, which a chance of 0 could not multiply."""

RISK_LEEWAY = 1e-7
"""Under a swing, bounds widen a limit on risk by this, which is the error of an average over years."""

RISK_LEEWAY_SHARE = 1e-3
"""The most that a limit on risk is widened, as a share of itself."""

QUADRATURE = 1e-5
"""Under a swing, the parts of a decomposition average over different years. Their sum gets this share of its terms."""
