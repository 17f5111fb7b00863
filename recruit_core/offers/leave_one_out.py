"""What one more acceptance adds to a table of costs, and what each member's adds beside all the others'.

A member is left out by dividing them out of a Fourier transform. That is quick, but not accurate enough for a proof, so
these figures only guide a search.
"""

from typing import NamedTuple

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.work import Work

_NUMBERS_AT_A_TIME = 1 << 19


class ExpectedSteps(NamedTuple):
    """What to expect of some tables, one for each group of people, when a slate's members reply.

    Attributes:
        level: The expected entry, as [group, year].
        newcomer: What one more acceptance adds to it, as [group, year].
        without: What a member's acceptance adds beside the other members', as [member, year].
    """

    level: Floats
    newcomer: Floats
    without: Floats


def expect_steps(chances: Floats, groups: Indices, tables: Floats, work: Work) -> ExpectedSteps:
    """The steps of `tables` [group, year, count], when some members reply.

    Args:
        chances: [year, member] Their chances of accepting.
        groups: [member] The group toward which each one counts.
    """
    # With an odd length no factor is 0, not even that of a chance of ½.
    length = (int(np.bincount(groups, minlength=1).max()) + 1) | 1
    tables = tables[..., np.minimum(np.arange(length + 1), tables.shape[-1] - 1)]
    spectra = np.fft.rfft(np.stack([tables[..., :-1], np.diff(tables)])) * (2 / length)
    spectra[..., 0] /= 2
    roots = np.exp(2j * np.pi * np.arange(spectra.shape[-1]) / length)
    order = np.argsort(groups, kind="stable")
    present, firsts = np.unique(groups[order], return_index=True)
    without = np.empty((len(groups), len(chances)))
    at_a_time = max(1, _NUMBERS_AT_A_TIME // ((len(groups) + 1) * len(roots)))
    for first in range(0, len(chances) if len(groups) else 0, at_a_time):
        years = slice(first, first + at_a_time)
        factors = 1 + chances[years].T[:, :, None] * (roots - 1)
        spectra[:, present, years] *= np.multiply.reduceat(factors[order], firsts)
        without[:, years] = (spectra[1, groups, years] / factors).real.sum(axis=2)
        work.spend(25 * factors.size)
    work.spend(200_000 + 40 * spectra.size)
    level, newcomer = spectra.real.sum(axis=3)
    return ExpectedSteps(level, newcomer, without)
