"""The margins for rounding that the proof rests on (docs/proof.md, "Tolerance"). They are not for tuning."""

from recruit_core.offers.ties import TIE

TOLERANCE = TIE
"""Utilities count as equal within this share of the sums that they are made of."""

ROUNDING = 1e-13
"""Added to a bound, as a share of the sizes of its terms, wherever these may cancel."""

MEAN_SLACK = 1e-9
"""A limit on Σp is widened by this much, so that the order of summing never excludes a slate."""

SERIES_ROUNDING = 1e-10
"""Taken off a Fourier series whose peak is 1."""

WAVE_ROUNDING = 10 * ROUNDING
"""Taken off a triangle wave, as a share of its period plus the length of the cost table."""

DRIFT_ROUNDING = 1e-12
"""Taken off the drift of a phase, per unit of frequency."""

DRIFT_EDGE = 1e-3
"""Nearer than this to a chance of 0 or 1 the formula for the drift loses its digits, so a safe limit stands in."""

NEGLIGIBLE = 1e-100
"""Chances this small are dropped from the tails of a distribution."""

MINUS_INFINITY = -1e200
"""Stands for minus infinity, which a chance of 0 could not multiply."""

RISK_LEEWAY, RISK_LEEWAY_SHARE = 1e-7, 1e-3
"""Under a swing, bounds widen a limit on risk by the quadrature's error, but by no more than this share of it."""

QUADRATURE = 1e-5
"""Under a swing, the parts of a decomposition average over different years. Their sum gets this share of its terms."""
