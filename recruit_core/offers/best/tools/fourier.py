"""The least that E[f(N)] can be for a trigonometric polynomial f, given only the mean and the variance of N.

Let φ be the characteristic function of N, with mean μ and variance v = Σ p(1 − p), and let s = sin²(ω/2).

- |φ|² = Π(1 − 4p(1 − p)s), so cos(ω/2)^(4v) ≤ |φ| ≤ exp(−2vs).
- One candidate's phase, less pω, has the derivative p(1 − p)·(1 − cos ω)·t / (1 − s + t²s), with t = 2p − 1. Up to ω =
  π/2 the last factor rises with p, so the lowest and highest chances confine the *drift*, which is that phase per unit
  of variance. Beyond π/2 the derivative per unit of variance has the sign of t, and a size of at most tan(ω/2).

Taking the worst modulus and phase at each frequency gives a floor under E[f(N)] for a whole range of v. In μ, that
floor is a minimum of functions whose second derivative is at most B = Σ size·ω²·|φ|. So over a range of width h it lies
above its chord less B·h²/8, and it covers a whole cell of (μ, v). No quadrature is involved.
"""

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Floats
from recruit_core.offers.best.tools.cells import Cells

# Taken off the drift of a phase for rounding, per unit of frequency.
_DRIFT_ROUNDING = 1e-12
# Nearer than this to a chance of 0 or 1 the formula for the drift loses its digits, so a safe limit stands in.
_DRIFT_EDGE = 1e-3


class FourierBound:
    """A floor under the expectation of f(k) = Σ Re[amplitude · e^(iωk)].

    For a sum of independent replies with mean μ and variance v, the characteristic function has a modulus between
    cos(ω/2)^(4v) and exp(−v(1 − cos ω)), and a phase of μω plus v times a drift.

    Args:
        omega: The frequencies, strictly between 0 and π.
        amplitudes: One for each frequency.
        chances: Those that the replies may have. The lowest and the highest confine the drift.
    """

    def __init__(self, omega: Floats, amplitudes: NDArray[np.complex128], chances: Floats) -> None:
        self._omega = omega
        self._size = np.abs(amplitudes)
        self._phase = np.angle(amplitudes)
        self._slowest_decay, self._fastest_decay = decay_rates(omega)
        self._least_drift = _least_drift(omega, float(chances.min()))
        # To count declines instead turns p into 1 − p and the drift into its negative.
        self._most_drift = -_least_drift(omega, 1 - float(chances.max()))

    def lower_line(self, cells: Cells) -> Floats:
        """A line under E[f(N)] in each cell, as its heights [end, cell]."""
        variances = np.stack([cells.low_variance, cells.high_variance])
        largest = np.exp(-np.outer(cells.low_variance, self._slowest_decay))
        smallest = np.exp(-np.outer(cells.high_variance, self._fastest_decay))
        earliest = np.multiply.outer(variances, self._least_drift).min(axis=0)
        latest = np.multiply.outer(variances, self._most_drift).max(axis=0)
        phase = cells.ends[:, :, None] * self._omega + (self._phase + (earliest + latest) / 2)
        # Each frequency gets its worst phase, the farthest from a crest, and then its worst modulus.
        away = np.abs(phase - 2 * np.pi * np.rint(phase / (2 * np.pi))) + (latest - earliest) / 2
        cosine = np.cos(np.minimum(away, np.pi))
        # A function whose second derivative is at most B lies at most B·h²/8 below its chord of width h.
        sag = largest @ (self._size * self._omega**2) * (cells.high_mean - cells.low_mean) ** 2 / 8
        return (cosine * np.where(cosine < 0, largest, smallest)) @ self._size - sag


def decay_rates(omega: Floats) -> tuple[Floats, Floats]:
    """The least and the most that a unit of variance takes off the logarithm of the characteristic function's size."""
    return 1 - np.cos(omega), -4 * np.log(np.cos(omega / 2))


def bernstein_bound(distance: Floats, variance: Floats) -> Floats:
    """The most chance that the acceptances lie this far from their mean, or farther, on either side."""
    return 2 * np.exp(-(distance**2) / (2 * (variance + distance / 3)))


def _least_drift(omega: Floats, lowest: float) -> Floats:
    """A floor under (arg(1 − p + p·e^(iω)) − pω) / (p(1 − p)), for every p from `lowest` up.

    Up to ω = π/2 the drift rises with p, so `lowest` gives the floor. As ω grows beyond that, the drift can fall
    only if p < ½, and by at most tan(ω/2) per unit of ω.
    """
    near = np.minimum(omega, np.pi / 2)
    p = min(lowest, 1 - _DRIFT_EDGE)
    drift = np.sin(near) - near  # The limit as p falls to 0.
    if p > _DRIFT_EDGE:
        drift = (np.angle(1 - p + p * np.exp(1j * near)) - p * near) / (p * (1 - p)) - _DRIFT_ROUNDING * near
    if lowest < 0.5:
        # The integral of −tan(ω/2) from π/2 on is ln(1 + cos ω).
        drift += np.minimum(0, np.log(1 + np.cos(omega)))
    return drift
