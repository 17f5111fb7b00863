"""What the count so far says of the next person's chance: the best linear guess (Bühlmann's credibility).

Someone's *moments* are their chance q, its covariance b with the year, and the variance v = q(1 − q) − b² that the year
leaves. If k have accepted of people whose moments add up to Q, B and V, the next accepts with chance
q + b·B·(k − Q)/(B² + V). Counts then have their true mean and variance, and no table needs an axis for the year.
Moments lie along the first axis.
"""

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.rounds.pool import Pool

_BLOCK = 50_000


def moments_of(pool: Pool) -> Floats:
    """Entry [:, t, i] is for an offer to i in round t."""
    chances, loadings = pool.chances, pool.yearly.loadings
    return np.array([chances, loadings, np.maximum(chances * (1 - chances) - loadings**2, 0)])


def presumed(moments: Floats, t: int, early: Flags) -> Floats:
    """The moments of offers made up to round t. A state forgets when: the `early` in round 0, the rest in any other."""
    return np.where(early, moments[:, 0], moments[:, min(t, 1) : t + 1].mean(axis=1))


def next_chances(own: Floats, before: Floats, counts: Indices) -> Floats:
    """Entry [..., k] is the chance of someone with these moments, if `counts[..., k]` of those `before` accepted."""
    rise = own[1] * before[1] / (before[1] ** 2 + before[2] + 1e-300)
    chances = np.empty((*rise.shape, counts.shape[-1]), order="F")
    np.multiply(rise[..., None], counts, out=chances)
    chances += (own[0] - rise * before[0])[..., None]
    return np.clip(chances, 0, 1, out=chances)


def along_a_list(own: Floats, presumed: Floats, before: Floats, counts: Indices) -> Floats:
    """`next_chances` for each place along the last axis, when earlier places had the `presumed` moments."""
    return next_chances(own, before[..., None] + np.cumsum(presumed, axis=-1) - presumed, counts)


def pmfs_to_come(held: Floats, before: Floats, accepted: Indices) -> Floats:
    """Entry [row, k] is the chance that k of a row's `held` offers are accepted, after so many of those `before`."""
    sizes = (held[0] > 0).cumsum(axis=1).argmax(axis=1) + 1 if held.size else np.zeros(len(accepted), dtype=np.intp)
    # With the fullest rows first, each step works on a block at the top.
    order, most = np.argsort(-sizes, kind="stable"), int(sizes.max(initial=0))
    held, before, counts = held[:, order], before[:, order], np.arange(most + 1)
    before[0] -= accepted[order]
    pmfs = np.zeros((len(order), most + 1), order="F")
    pmfs[:, 0] = 1
    earlier = np.cumsum(np.concatenate([before[..., None], held[..., :most]], axis=2), axis=2)
    # Few rows take many offers at a time, since each step then costs more than its numbers.
    stride = max(_BLOCK // max(len(order) * most, 1), 1)
    for j, rows in enumerate((sizes[:, None] > np.arange(most)).sum(axis=0).tolist()):
        if not j % stride:
            part = np.s_[:, :rows, j : min(j + stride, most)]
            chances = next_chances(held[part], earlier[part], counts[: j + stride])
        moved = chances[:rows, j % stride, : j + 1] * pmfs[:rows, : j + 1]
        pmfs[:rows, : j + 1] -= moved
        pmfs[:rows, 1 : j + 2] += moved
    return pmfs[np.argsort(order)]
