"""The shared swing, written from its definition with SciPy, as the oracle for every test of it."""

from functools import cache

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit

Z = np.linspace(-8, 8, 161)
WEIGHTS = np.exp(-(Z**2) / 2) / np.exp(-(Z**2) / 2).sum()


@cache
def _in_each_year(chance, swing):
    if chance in (0, 1) or not swing:
        return np.full(len(Z), chance)
    odds = brentq(lambda a: WEIGHTS @ expit(a + swing * Z) - chance, -800, 80, xtol=1e-14)
    return expit(odds + swing * Z)


def yearly_chances(probabilities, swing):
    """Entry [year, i]. The years are `Z`, with the chances `WEIGHTS`; they are enough up to swing·√variance = 8."""
    return np.array([_in_each_year(float(p), swing) for p in probabilities]).reshape(-1, len(Z)).T


def yearly_pmfs(probabilities, swing):
    pmfs = np.ones((len(Z), 1))
    for chance in yearly_chances(probabilities, swing).T[:, :, None]:
        pmfs = np.pad(pmfs * (1 - chance), ((0, 0), (0, 1))) + np.pad(pmfs * chance, ((0, 0), (1, 0)))
    return pmfs


def overall_pmf(probabilities, swing):
    return WEIGHTS @ yearly_pmfs(probabilities, swing)
