"""The least that E[f(N)] can be for a periodic f, given only the mean and variance of N."""

import numpy as np
from numpy.typing import NDArray

from recruit_core.offers.distribution import Floats


class Waves:
    """f(k) = Σ Re[amplitude · e^(iωk)], over frequencies ω strictly between 0 and π.

    For a sum of independent replies with mean μ and variance v, the characteristic function has a modulus
    between cos(ω/2)^(4v) and exp(−v(1 − cos ω)), and a phase within v·drift(ω) of μω.
    """

    def __init__(self, omega: Floats, amplitudes: NDArray[np.complex128]) -> None:
        self._omega, self._size, self._phase = omega, np.abs(amplitudes), np.angle(amplitudes)
        self._slowest, self._fastest = 1 - np.cos(omega), -4 * np.log(np.cos(omega / 2))
        beyond = np.pi / 2 - 1 - np.log(1 + np.cos(omega))
        self._drift = np.where(omega <= np.pi / 2, omega - np.sin(omega), beyond)

    def floor(self, cells: Floats) -> Floats:
        """A line under E[f(N)] in each cell, as its heights [end, cell] at the lowest and highest mean.

        A cell is a row (lowest mean, highest mean, lowest variance, highest variance).
        """
        low, high, least, most = cells.T
        largest = np.exp(-np.outer(least, self._slowest))
        smallest = np.exp(-np.outer(most, self._fastest))
        phase = np.stack([low, high])[:, :, None] * self._omega + self._phase
        away = np.abs(phase - 2 * np.pi * np.rint(phase / (2 * np.pi))) + np.outer(most, self._drift)
        cosine = np.cos(np.minimum(away, np.pi))
        sag = largest @ (self._size * self._omega**2) * (high - low) ** 2 / 8
        return (cosine * np.where(cosine < 0, largest, smallest)) @ self._size - sag
