"""What the count so far says of the next person's chance: the best linear guess (Bühlmann's credibility).

Someone's *moments* are their chance q, its covariance b with the year, and the variance v = q(1 − q) − b² that the year
leaves. If k have accepted of people whose moments add up to Q, B and V, the next accepts with chance
q + b·B·(k − Q)/(B² + V). Counts then have their true mean and variance, and no table needs an axis for the year.
Moments lie along the first axis.
"""

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.rounds.model import SeasonModel

# The most chances that are worked out in one step.
_BLOCK = 50_000


def moments_of(model: SeasonModel) -> Floats:
    """[moment, round, person] The moments of each possible offer."""
    chances = model.chances
    loadings = model.yearly.loadings
    return np.array([chances, loadings, np.maximum(chances * (1 - chances) - loadings**2, 0)])


def presume_moments(moments: Floats, t: int, early: Flags) -> Floats:
    """The moments of offers made up to round t. A state forgets when: the `early` in round 0, the rest in any other."""
    return np.where(early, moments[:, 0], moments[:, min(t, 1) : t + 1].mean(axis=1))


def chances_along_list(moments: Floats, presumed: Floats, before: Floats, counts: Indices) -> Floats:
    """[..., place, count] The chance of the person at each place, given the count among all who came earlier.

    Args:
        moments, presumed: [moment, ..., place] Those of an offer now, and of one that was made at some earlier time.
        before: [moment, ...] The sums for those before the first place.
    """
    return _next_chances(moments, before[..., None] + np.cumsum(presumed, axis=-1) - presumed, counts)


def _next_chances(moments: Floats, before: Floats, counts: Indices) -> Floats:
    """[..., count] The chance of someone with these `moments`, if so many of those `before` accepted."""
    rise = moments[1] * before[1] / (before[1] ** 2 + before[2] + 1e-300)
    chances = np.empty((*rise.shape, counts.shape[-1]), order="F")
    np.multiply(rise[..., None], counts, out=chances)
    chances += (moments[0] - rise * before[0])[..., None]
    return np.clip(chances, 0, 1, out=chances)


def pmfs_to_come(held: Floats, before: Floats, accepted: Indices) -> Floats:
    """[row, count] The chance that so many of a row's open offers are accepted.

    Args:
        held: [moment, row, offer] The open offers, followed by zeros.
        before, accepted: [moment, row] The sums for those who have answered, and [row] how many of them accepted.
    """
    sizes = (held[0] > 0).cumsum(axis=1).argmax(axis=1) + 1 if held.size else np.zeros(len(accepted), dtype=np.intp)
    most = int(sizes.max(initial=0))
    # With the fullest rows first, each step works on a block at the top.
    order = np.argsort(-sizes, kind="stable")
    held = held[:, order]
    before = before[:, order]
    before[0] -= accepted[order]
    counts = np.arange(most + 1)
    pmfs = np.zeros((len(order), most + 1), order="F")
    pmfs[:, 0] = 1
    earlier = np.cumsum(np.concatenate([before[..., None], held[..., :most]], axis=2), axis=2)
    # Few rows take many offers at a time, since each step then costs more than its numbers.
    stride = max(_BLOCK // max(len(order) * most, 1), 1)
    for offer, rows in enumerate((sizes[:, None] > np.arange(most)).sum(axis=0).tolist()):
        if not offer % stride:
            part = np.s_[:, :rows, offer : min(offer + stride, most)]
            chances = _next_chances(held[part], earlier[part], counts[: offer + stride])
        moved = chances[:rows, offer % stride, : offer + 1] * pmfs[:rows, : offer + 1]
        pmfs[:rows, : offer + 1] -= moved
        pmfs[:rows, 1 : offer + 2] += moved
    return pmfs[np.argsort(order)]
