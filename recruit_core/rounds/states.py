"""Where a season stands, for many courses of it at once. `sequels` lists where the replies can lead."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.poisson_binomial import row_pmfs
from recruit_core.rounds.pool import Pool

UNASKED, ANSWERED = -2, -1
"""The marks of those without an open offer. An open offer is marked with its round."""

REFUSED = -3
"""If the pool marks refusals, someone who declined a faded offer of round t has this mark less t."""


@dataclass(frozen=True, eq=False)
class States:
    """In each row, a mark for each position of the pool, and the number known to have accepted.

    Who accepted does not matter, since a score is counted, times its chance, when the offer is made. A state does
    not know its year. Where a method takes `years`, one for each row, they replace the average chances. If the
    pool has areas, `in_areas[row, a]` is the number who have accepted in each.
    """

    pool: Pool
    round: int
    marks: NDArray[np.int8]
    accepted: Indices
    in_areas: Indices | None = None

    @classmethod
    def at_start(cls, pool: Pool) -> "States":
        """The one state before any offer."""
        in_areas = np.zeros((1, len(pool.areas)), dtype=np.intp) if pool.areas else None
        return cls(pool, 0, np.full((1, len(pool)), UNASKED, dtype=np.int8), np.zeros(1, dtype=np.intp), in_areas)

    def __len__(self) -> int:
        return len(self.marks)

    def __getitem__(self, rows: Indices | slice) -> "States":
        in_areas = None if self.in_areas is None else self.in_areas[rows]
        return States(self.pool, self.round, self.marks[rows], self.accepted[rows], in_areas)

    def within(self, area: int) -> "States":
        """What one area sees of these states."""
        assert self.pool.areas and self.in_areas is not None
        marks = self.marks[:, self.pool.areas.groups == area]
        return States(self.pool.of_area(area), self.round, marks, self.in_areas[:, area])

    @property
    def open(self) -> Flags:
        """Who has an offer and has not answered."""
        return self.marks >= 0

    @property
    def room(self) -> Indices:
        """How many more offers the cap allows now."""
        return self.pool.cap - self.accepted - self.open.sum(axis=1)

    @property
    def most_accepting(self) -> int:
        """The highest count that any row can reach without more offers."""
        return int((self.accepted + self.open.sum(axis=1)).max())

    @property
    def faded(self) -> Flags:
        """Of those who hold an open offer, whose chance had faded when it was made."""
        faded: Flags = (self.pool.yearly.kept < 1)[np.maximum(self.marks, 0), np.arange(len(self.pool))]
        return faded

    def open_chances(self, years: Indices | None = None) -> Floats:
        """The chance of each open offer, and 0 for everyone else."""
        rows, columns = np.nonzero(self.open)
        chances = np.zeros(self.marks.shape)
        chances[rows, columns] = self._chances(rows, columns, years)
        return chances

    def held(self, years: Indices | None = None) -> Floats:
        """The chances of each row's open offers, pushed to the left to save room."""
        rows, columns = np.nonzero(self.open)
        return packed(rows, self._chances(rows, columns, years), len(self))

    def held_entries(self, tables: Floats) -> Floats:
        """Like `held`, with the open offers' entries in each of some `tables` [table, t, i]."""
        rows, columns = np.nonzero(self.open)
        return np.array([packed(rows, own, len(self)) for own in tables[:, self.marks[rows, columns], columns]])

    def _chances(self, rows: Indices, columns: Indices, years: Indices | None) -> Floats:
        made = self.marks[rows, columns]
        return (
            self.pool.chances[made, columns] if years is None else self.pool.yearly.chances[years[rows], made, columns]
        )

    def final_pmfs(self, top: int, years: Indices | None = None) -> Floats:
        """Each row's distribution of acceptances if no more offers are made. Counts above `top` are put at it."""
        return self.counted(row_pmfs(self.held(years)), top)

    def counted(self, pmfs: Floats, top: int) -> Floats:
        """Each row's distribution of acceptances, from that of those still to come."""
        counts = np.minimum(self.accepted[:, None] + np.arange(pmfs.shape[1]), top)
        cells = (np.arange(len(self))[:, None] * (top + 1) + counts).ravel()
        return sums(cells, pmfs.ravel(), len(self) * (top + 1)).reshape(len(self), top + 1)

    def offering(self, offers: Flags) -> "States":
        """The same round, once these offers are out."""
        return replace(self, marks=np.where(offers, np.int8(self.round), self.marks))

    def hearing(self, answered: Flags, yeses: Flags) -> "States":
        """The next round, once these people have answered, some of them with a yes."""
        marks = np.where(answered, np.int8(ANSWERED), self.marks)
        if self.pool.marks_refusals:
            marks = np.where(answered & ~yeses & self.faded, REFUSED - self.marks, marks)
        in_areas = (
            self.in_areas + self.pool.areas.counts(yeses) if self.pool.areas and self.in_areas is not None else None
        )
        return States(self.pool, self.round + 1, marks, self.accepted + yeses.sum(axis=1), in_areas)

    def distinct(self) -> tuple["States", Indices]:
        """Each different state once, and the place among them of each row."""
        first, place = first_of_each(kinds_of(self.marks), self.accepted, self.in_areas)
        return self[first], place

    def random_sequel(self, rng: np.random.Generator, years: Indices | None) -> tuple["States", Floats]:
        """One state of the next round for each row, and how many more accepted on the way than was to be expected."""
        chances = self.open_chances(years)
        # One draw decides both: below the rate it is an answer, and below that share of the rate a yes.
        draws = rng.random(chances.shape)
        answered = self.open & (draws < self.pool.answer_rate)
        after = self.hearing(answered, draws < self.pool.answer_rate * chances)
        return after, after.accepted - self.accepted - (chances * answered).sum(axis=1)


Rule = Callable[[States], Flags]
"""Who gets an offer now, in each state. A row's answer does not depend on the other rows."""


def packed(rows: Indices, entries: NDArray[Any], size: int) -> NDArray[Any]:
    """Each of the ascending `rows` with its entries on the left, and then zeros."""
    sizes = np.bincount(rows, minlength=size)
    table = np.zeros((size, sizes.max(initial=0)), dtype=entries.dtype)
    table[rows, np.arange(len(rows)) - (np.cumsum(sizes) - sizes)[rows]] = entries
    return table


def sums(places: Indices, amounts: Floats, size: int) -> Floats:
    """For each of `size` places, the total of the amounts that fall there."""
    return np.bincount(places, amounts, size).astype(float, copy=False)


def kinds_of(marks: NDArray[np.int8]) -> Indices:
    """A number for each row, the same for equal rows."""
    seen: dict[bytes, int] = {}
    return np.array([seen.setdefault(row.tobytes(), len(seen)) for row in marks], dtype=np.intp)


def first_of_each(kinds: Indices, accepted: Indices, in_areas: Indices | None) -> tuple[Indices, Indices]:
    """The first row of each different state, and the place among those of every row."""
    for counts in (accepted,) if in_areas is None else in_areas.T:
        _, first, kinds = np.unique(
            kinds * (counts.max(initial=0) + 1) + counts, return_index=True, return_inverse=True
        )
    return first, kinds
