"""The distribution of the number who accept, of people who reply independently (the Poisson binomial).

The step "one more person, who accepts with chance p" lives here, in its two directions: `add_person` takes a
distribution forwards, and `average_over_person` takes a table of values backwards. They are adjoint, so
`pmf after add_person` · `table` = `pmf` · `average_over_person(table)`.

In both, the last axis counts acceptances and `chance` is broadcast against the axes before it. So with a
distribution for each year and each slate, `[year, slate, count]`, a chance for each year is `[year, 1]`.

Distributions are made of sums and products of non-negative numbers, so nothing cancels: every entry has a
relative error of a few units in the last place for each person. Nobody is ever divided out of one.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from recruit_core.arrays import Floats, find_cells

_GROUP = 32
# Products of smaller chances leave the range of normal floats, where processors are very slow.
_NEGLIGIBLE = 1e-150


def add_person(pmf: Floats, chance: Floats | float) -> Floats:
    """Add one person to the distributions, in place. Returns the chance that is pushed past the last entry."""
    p = _beside_counts(chance)
    accepted = pmf * p
    pmf *= 1.0 - p
    pmf[..., 1:] += accepted[..., :-1]
    return accepted[..., -1]


def add_person_capped(pmf: Floats, chance: Floats | float) -> Floats:
    """`add_person`, where the last entry stands for itself and all higher counts. Returns `pmf`."""
    pushed = add_person(pmf, chance)
    pmf[..., -1] += pushed
    return pmf


def average_over_person(
    table: Floats, chance: Floats | float, *, reward: Floats | float | None = None, beyond: Floats | None = None
) -> Floats:
    """Entry k is the expected entry of `table` when k have accepted and one more person is yet to reply.

    An acceptance also earns `reward`. The result is one entry shorter than the table, unless `beyond` gives
    the entry that would follow its last.
    """
    p = _beside_counts(chance)
    accepted = table[..., 1:] if reward is None else table[..., 1:] + _beside_counts(reward)
    if beyond is None:
        averaged = table[..., :-1] * (1.0 - p)
        averaged += accepted * p
        return averaged
    averaged = table * (1.0 - p)
    averaged[..., :-1] += accepted * p
    averaged[..., -1] += (beyond if reward is None else beyond + reward) * chance
    return averaged


def _beside_counts(amount: Floats | float) -> Floats | float:
    return amount[..., None] if isinstance(amount, np.ndarray) else amount


def prefix_pmfs(chances: Floats) -> Floats:
    """Entry [j, ..., k] is the chance that k accept, of the first j people along the last axis of `chances`."""
    people = chances.shape[-1]
    pmfs = np.zeros((people + 1, *chances.shape[:-1], people + 1))
    pmfs[0, ..., 0] = 1.0
    for j in range(people):
        pmfs[j + 1] = pmfs[j]
        add_person(pmfs[j + 1], chances[..., j])
    return pmfs


class Trimmed(NamedTuple):
    """A distribution without its negligible tails: `pmf[k]` is the chance that `lowest` + k accept."""

    lowest: int
    pmf: Floats

    def plus(self, other: "Trimmed", negligible: float = _NEGLIGIBLE) -> "Trimmed":
        """The distribution of the sum of two independent counts."""
        pmf = np.convolve(self.pmf, other.pmf)
        if min(pmf[0], pmf[-1]) > negligible:
            return Trimmed(self.lowest + other.lowest, pmf)
        kept = np.flatnonzero(pmf > negligible)
        return Trimmed(self.lowest + other.lowest + int(kept[0]), pmf[kept[0] : kept[-1] + 1])


def size_pmf(probabilities: ArrayLike) -> Floats:
    """Entry k is the chance that exactly k accept. Groups are convolved in pairs, all at once while they are small."""
    chances = np.asarray(probabilities, dtype=float)
    size = len(chances)
    pmfs = np.zeros((max(1, -(-size // _GROUP)) * _GROUP, 2))
    pmfs[:size, 1] = chances
    pmfs[:, 0] = 1.0 - pmfs[:, 1]
    while pmfs.shape[1] <= _GROUP:
        products = pmfs[::2, :, None] * pmfs[1::2, None, :]
        pmfs = products.reshape(len(products), -1) @ _by_sum(pmfs.shape[1])
    parts = [Trimmed(0, pmf) for pmf in pmfs]
    while len(parts) > 1:
        odd_one = parts[-1:] if len(parts) % 2 else []
        parts = [left.plus(right) for left, right in zip(parts[::2], parts[1::2], strict=False)] + odd_one
    first, core = parts[0]
    pmf = np.zeros(size + 1)
    pmf[first : first + len(core)] = core[: size + 1 - first]
    return pmf


@cache
def _by_sum(width: int) -> Floats:
    """Entry [i·width + j, k] is 1 if i + j = k, so that a product with it convolves."""
    sums = np.add.outer(np.arange(width), np.arange(width)).ravel()
    return (sums[:, None] == np.arange(2 * width - 1)).astype(float)


def row_pmfs(chances: Floats) -> Floats:
    """Entry [row, k] is the chance that k accept, of the people in that row. Chances of 0 take no time."""
    rows, columns = find_cells(chances != 0)
    sizes = np.bincount(rows, minlength=len(chances))
    most = int(sizes.max(initial=0))
    # With the fullest rows first, each step works on a block at the top.
    place = np.argsort(np.argsort(-sizes, kind="stable"))
    packed = np.zeros((most, len(chances)))
    packed[np.arange(len(rows)) - (np.cumsum(sizes) - sizes)[rows], place[rows]] = chances[rows, columns]
    pmfs = np.zeros((len(chances), most + 1), order="F")
    pmfs[:, 0] = 1.0
    for j, done in enumerate(np.cumsum(np.bincount(sizes, minlength=1))[:most].tolist()):
        add_person(pmfs[: len(chances) - done, : j + 2], packed[j, : len(chances) - done])
    return pmfs[place]
