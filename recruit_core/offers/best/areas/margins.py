"""What one more acceptance costs the total and each area, with each member of a slate left out in turn.

Someone is divided out of a Fourier transform, which is quick but not accurate enough for a proof. So these figures
only guide the search.
"""

from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.by_area import ByArea


@dataclass(frozen=True, eq=False)
class Steps:
    """A table's expected `level` [group, year], and its expected step for a `newcomer` and `without` each member."""

    level: Floats
    newcomer: Floats
    without: Floats

    @classmethod
    def of(cls, chances: Floats, groups: Indices, tables: Floats) -> "Steps":
        """For members with these `chances` [year, member], and `tables` [group, year, count]."""
        # With an odd length no factor is 0, not even that of a chance of ½.
        length = (int(np.bincount(groups, minlength=1).max()) + 1) | 1
        tables = tables[..., np.minimum(np.arange(length + 1), tables.shape[2] - 1)]
        spectra = np.fft.rfft(np.stack([tables[..., :-1], np.diff(tables)])) * (2 / length)
        spectra[..., 0] /= 2
        factors = 1 + chances.T[:, :, None] * (np.exp(2j * np.pi * np.arange(spectra.shape[3]) / length) - 1)
        if len(groups):
            order = np.argsort(groups, kind="stable")
            present, starts = np.unique(groups[order], return_index=True)
            spectra[:, present] *= np.multiply.reduceat(factors[order], starts)
        level, newcomer = spectra.real.sum(axis=3)
        return cls(level, newcomer, (spectra[1, groups] / factors).real.sum(axis=2))

    def charges(self, weighted: Floats, groups: Indices, members: Indices) -> Floats:
        """What each person's offer adds to the table, given their chances times those of the years."""
        seen = self.newcomer[groups]
        seen[members] = self.without
        return np.einsum("iy,yi->i", seen, weighted)

    def changes(self, weighted: Floats, groups: Indices, members: Indices, others: Indices) -> Floats:
        """What the table gains when each member, or at last nobody, gives way to each newcomer, or to nobody."""
        changes = np.zeros((len(members) + 1, len(others) + 1))
        changes[:, :-1] = np.einsum("iy,yi->i", self.newcomer[groups[others]], weighted[:, others])
        np.copyto(changes[:-1, :-1], self.without @ weighted[:, others], where=groups[members, None] == groups[others])
        changes[:-1] -= np.einsum("iy,yi->i", self.without, weighted[:, members])[:, None]
        return changes


class Margins:
    """The `total`, `areas` and `risks` at one slate. The last is None without a limit."""

    def __init__(self, split: ByArea, members: Indices) -> None:
        mix, self._split, self._members = split.total, split, members
        chances, alike = mix.chances[:, members], np.zeros(len(members), dtype=np.intp)
        self.weighted = mix.years.weights[:, None] * mix.chances
        self.total = Steps.of(chances, alike, mix.costs[None])
        self.areas = Steps.of(chances, split.groups[members], split.costs)
        self.risks = Steps.of(chances, alike, mix.risks[None]) if mix.limited else None
        self.risk = float(self.risks.level[0] @ mix.years.weights) if self.risks else 0.0
        cost = (self.total.level[0] + self.areas.level.sum(axis=0)) @ mix.years.weights
        self.utility = float(mix.rewards[members].sum() - cost)

    def charges(self) -> tuple[Floats, Floats, Floats]:
        """What each offer adds to the total's penalty, to its area's, and to the risk."""
        alike, members = np.zeros(len(self._split), dtype=np.intp), self._members
        return (
            self.total.charges(self.weighted, alike, members),
            self.areas.charges(self.weighted, self._split.groups, members),
            self.risks.charges(self.weighted, alike, members) if self.risks else np.zeros(len(alike)),
        )
