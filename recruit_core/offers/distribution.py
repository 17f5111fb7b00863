"""The exact distribution of the number of acceptances (the Poisson binomial distribution).

Only sums and products of non-negative numbers are used, so nothing cancels: every entry has a relative
error of a few units in the last place for each candidate.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

_GROUP = 16
# Products of smaller chances leave the range of normal floats, where processors are very slow.
_NEGLIGIBLE = 1e-150


def size_pmf(probabilities: ArrayLike) -> Floats:
    """Entry k is the chance that exactly k accept, of candidates who reply independently."""
    chances = np.asarray(probabilities, dtype=float)
    size = len(chances)
    groups = np.zeros((max(1, -(-size // _GROUP)), min(size, _GROUP)))
    groups.flat[:size] = chances
    pmfs = np.zeros((len(groups), groups.shape[1] + 1))
    pmfs[:, 0] = 1.0
    for column in groups.T[:, :, None]:
        accepted = pmfs[:, :-1] * column
        pmfs *= 1.0 - column
        pmfs[:, 1:] += accepted
    parts = [(0, pmf) for pmf in pmfs]
    while len(parts) > 1:
        odd_one = parts[-1:] if len(parts) % 2 else []
        parts = [_join(*pair) for pair in zip(parts[::2], parts[1::2], strict=False)] + odd_one
    first, core = parts[0]
    pmf = np.zeros(size + 1)
    pmf[first : first + len(core)] = core[: size + 1 - first]
    return pmf


def _join(left: tuple[int, Floats], right: tuple[int, Floats]) -> tuple[int, Floats]:
    """The distribution of a sum; each is given as (its first count, the chances from there on)."""
    pmf = np.convolve(left[1], right[1])
    kept = np.flatnonzero(pmf > _NEGLIGIBLE)
    return left[0] + right[0] + int(kept[0]), pmf[kept[0] : kept[-1] + 1]
