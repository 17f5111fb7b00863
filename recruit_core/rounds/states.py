"""Where a season stands, for many courses of it at once, and how replies move it on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers import memory
from recruit_core.poisson_binomial import add_person, prefix_pmfs, row_pmfs
from recruit_core.rounds.pool import Pool

UNASKED, ANSWERED = -2, -1
"""The marks of those without an open offer. An open offer is marked with its round."""

REFUSED = -3
"""If the pool marks refusals, someone who declined a faded offer of round t has this mark less t."""

NEGLIGIBLE = 1e-15
"""Courses less likely than this are not followed."""

_SHORT_LIST = 200
"""One sweep holds a distribution for every beginning of a list, so its memory grows with the square of this."""

_SHARE_FOR_A_BLOCK = 1 / 6
"""The share of the memory budget for following the replies in some states. More are taken a block at a time."""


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

    def open_chances(self, years: Indices | None = None) -> Floats:
        """The chance of each open offer, and 0 for everyone else."""
        rows, columns = np.nonzero(self.open)
        chances = np.zeros(self.marks.shape)
        chances[rows, columns] = self._chances(rows, columns, years)
        return chances

    def held(self, years: Indices | None = None) -> Floats:
        """The chances of each row's open offers, pushed to the left to save room."""
        rows, columns = np.nonzero(self.open)
        return _packed(rows, self._chances(rows, columns, years), len(self))

    def held_entries(self, tables: Floats) -> Floats:
        """Like `held`, with the open offers' entries in each of some `tables` [table, t, i]."""
        rows, columns = np.nonzero(self.open)
        return np.array([_packed(rows, own, len(self)) for own in tables[:, self.marks[rows, columns], columns]])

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
        return _sums(cells, pmfs.ravel(), len(self) * (top + 1)).reshape(len(self), top + 1)

    def final_chances(self, weights: Floats, top: int) -> Floats:
        """The chances [year, count] if no more offers are made, when the rows have these chances [row, year]."""
        years = weights.shape[1]
        final = np.zeros(years * (top + 1))
        opened = self.open
        for block in _blocks(self._working_bytes(opened, 1, opened.sum(axis=1) + 1)):
            states = self[block]
            for rows, chances in states._acceptances(opened[block], weights[block]):
                # A row that is shorter than others ends in zeros, which may reach past the top.
                counts = np.minimum(states.accepted[rows, None, None] + np.arange(chances.shape[2]), top)
                cells = np.arange(years)[:, None] * (top + 1) + counts
                final += _sums(cells.ravel(), chances.ravel(), len(final))
        return final.reshape(years, top + 1)

    def _working_bytes(self, among: Flags, copies: Floats | int, outcomes: Floats | Indices) -> Floats:
        """For each row, at least the memory that it takes to follow the replies of those `among` its offers.

        Args:
            among: Entry [row, position] says whose reply is followed.
            copies: How many rows each becomes, where a state records who declined.
            outcomes: How many states each row can lead to, over all its copies.
        """
        areas = len(self.pool.areas) if self.pool.areas else 0
        longest = int(among.sum(axis=1).max())
        # A copy holds a few marks for each person, and a few 8-byte numbers for each offer.
        for_a_copy = 8 * len(self.pool) + 64 * longest + 128
        # An outcome holds a few 8-byte numbers for each year and each area, and some that place it.
        for_an_outcome = 48 * (len(self.pool.yearly) + areas + 2)
        return copies * for_a_copy + outcomes * float(for_an_outcome)

    def _acceptances(self, among: Flags, weights: Floats) -> Iterator[tuple[Indices, Floats]]:
        """For some rows at a time, entry [row, year, k] is their weight times the chance that k of `among` accept.

        Rows whose offers begin alike share that part of the work, as most do when a rule goes down a list. If all are
        beginnings of one short list, they are done in one sweep.
        """
        rows, columns = np.nonzero(among)
        offers = _packed(rows, self.marks[rows, columns].astype(np.intp) * len(self.pool) + columns + 1, len(self))
        chances = self.pool.yearly.chances.reshape(weights.shape[1], -1).T
        sizes = among.sum(axis=1)
        side = max(offers.shape)
        # The sweep holds its distributions, a copy for the rows, and that times the weights.
        if offers.size and side <= _SHORT_LIST and 3 * side**2 * weights[0].nbytes <= _block_bytes():
            longest = offers[sizes.argmax()]
            if ((offers == longest) | (offers == 0)).all():
                yield np.arange(len(self)), weights[..., None] * prefix_pmfs(chances[longest - 1].T)[sizes]
                return
        order = np.lexsort(offers.T[::-1]) if offers.size else np.arange(len(self))
        pmfs, stem = np.ones((1, weights.shape[1], 1)), np.zeros(len(self), dtype=np.intp)
        for size in range(offers.shape[1] + 1):
            if (done := sizes[order] == size).any():
                yield order[done], weights[order[done], :, None] * pmfs[stem[done]]
                order, stem = order[~done], stem[~done]
            if len(order):
                offer = offers[order, size]
                new = np.append(True, (stem[1:] != stem[:-1]) | (offer[1:] != offer[:-1]))
                grown = np.zeros((new.sum(), weights.shape[1], size + 2))
                grown[..., :-1] = pmfs[stem[new]]
                add_person(grown, chances[offer[new] - 1])
                pmfs, stem = grown, np.cumsum(new) - 1

    def offering(self, offers: Flags) -> "States":
        """The same round, once these offers are out."""
        return replace(self, marks=np.where(offers, np.int8(self.round), self.marks))

    def hearing(self, answered: Flags, yeses: Flags) -> "States":
        """The next round, once these people have answered, some of them with a yes."""
        marks = np.where(answered, np.int8(ANSWERED), self.marks)
        if self.pool.marks_refusals:
            marks = np.where(answered & ~yeses & self._faded(), REFUSED - self.marks, marks)
        in_areas = (
            self.in_areas + self.pool.areas.counts(yeses) if self.pool.areas and self.in_areas is not None else None
        )
        return States(self.pool, self.round + 1, marks, self.accepted + yeses.sum(axis=1), in_areas)

    def distinct(self) -> tuple["States", Indices]:
        """Each different state once, and the place among them of each row."""
        first, place = _first_of_each(_kinds(self.marks), self.accepted, self.in_areas)
        return self[first], place

    def every_sequel(self, weights: Floats, most: int) -> tuple["States", Floats] | None:
        """Every state that the next round can start in, with its chance in each year.

        The rows have the chances `weights` [row, year]. The answer is None if there are more than `most` such states,
        or if one row alone leads to more than can be held.
        """
        if 0 < self.pool.answer_rate < 1:
            subsets = np.exp2(np.minimum(self.open.sum(axis=1), 60)).sum()
            if subsets > _SUBSETS_FOR_EACH_STATE * most:
                return None
        found = None
        all_outcomes = 0.0
        for parents, answered, chances in self._who_answers(weights):
            copies, outcomes = parents._count_outcomes(answered)
            sizes = parents._working_bytes(answered, copies, outcomes)
            all_outcomes += outcomes.sum()
            if sizes.max() > _block_bytes() or (self.pool.areas and all_outcomes > _TALLIES_FOR_EACH_STATE * most):
                return None
            for block in _blocks(sizes):
                sequels = parents[block]._sequels(answered[block], chances[block])
                found = _merged(found, sequels) if found else sequels
                if len(found[0]) > most:
                    return None
        return found

    def _who_answers(self, weights: Floats) -> Iterator[tuple["States", Flags, Floats]]:
        """A block at a time, a row for each set of people who may answer: the state, the set, and the new weights."""
        rate = self.pool.answer_rate
        opened = self.open
        if rate in (0, 1):
            yield self, opened & bool(rate), weights
            return
        sizes = opened.sum(axis=1)
        all_rows = np.repeat(np.arange(len(self)), 2**sizes)
        first_subset = np.cumsum(2**sizes) - 2**sizes
        bits = np.maximum(np.cumsum(opened, axis=1, dtype=np.int8) - 1, 0)
        # Finding a set takes two 4-byte numbers and some marks for each person, and its weights are copied twice.
        step = max(int(_block_bytes() / (16 * len(self.pool) + 3 * weights[0].nbytes + 64)), 1)
        for start in range(0, len(all_rows), step):
            rows = all_rows[start : start + step]
            subset = (start + np.arange(len(rows)) - first_subset[rows]).astype(np.int32)
            answered = opened[rows] & (subset[:, None] >> bits[rows] & 1).astype(bool)
            heard = answered.sum(axis=1)
            chances = weights[rows] * (rate**heard)[:, None] * ((1 - rate) ** (sizes[rows] - heard))[:, None]
            yield self[rows], answered, chances

    def _count_outcomes(self, answered: Flags) -> tuple[Floats, Floats]:
        """For each row, the ways that its recorded refusals can go, and all the states that those replies lead to."""
        recorded = answered & self._faded() if self.pool.marks_refusals else np.zeros_like(answered)
        counted = answered & ~recorded
        groups = self.pool.areas.counts(counted) if self.pool.areas else counted.sum(axis=1, keepdims=True)
        copies = np.exp2(recorded.sum(axis=1))
        return copies, copies * np.prod(groups + 1.0, axis=1)

    def _faded(self) -> Flags:
        """Of those who hold an open offer, whose chance had faded when it was made."""
        faded: Flags = (self.pool.yearly.kept < 1)[np.maximum(self.marks, 0), np.arange(len(self.pool))]
        return faded

    def _sequels(self, answered: Flags, weights: Floats) -> tuple["States", Floats]:
        """The different states once these people have `answered`, with their chances [state, year]."""
        parents = self
        if self.pool.marks_refusals:
            parents, answered, weights = self._faded_heard(answered, weights)
        hear = parents._heard_by_area if self.pool.areas else parents._heard
        rows, yeses, chances = hear(answered, weights)
        marks = np.where(answered, np.int8(ANSWERED), parents.marks)
        accepted = parents.accepted[rows] + yeses.sum(axis=1)
        in_areas = None if parents.in_areas is None else parents.in_areas[rows] + yeses
        first, place = _first_of_each(_kinds(marks)[rows], accepted, in_areas)
        in_areas = None if in_areas is None else in_areas[first]
        sequels = States(self.pool, self.round + 1, marks[rows[first]], accepted[first], in_areas)
        return sequels, np.column_stack([_sums(place, year, len(first)) for year in chances.T])

    def _heard(self, answered: Flags, weights: Floats) -> tuple[Indices, Indices, Floats]:
        """For each number of yeses among those who have `answered`: the row, that number, and the new weights."""
        parts = []
        for rows, chances in self._acceptances(answered, weights):
            places, yeses = np.nonzero(chances.sum(axis=1) > NEGLIGIBLE)
            parts.append((rows[places], yeses[:, None], chances[places, :, yeses]))
        rows, yeses, chances = (np.concatenate(part) for part in zip(*parts, strict=True))
        return rows, yeses, chances

    def _heard_by_area(self, answered: Flags, weights: Floats) -> tuple[Indices, Indices, Floats]:
        """The same with a number for each area. Within a year, areas are independent."""
        assert self.pool.areas
        sizes = self.pool.areas.counts(answered)
        rows, yeses, alike = np.arange(len(self)), sizes[:, :0], np.ones_like(weights)
        for area in range(len(self.pool.areas)):
            pmfs = np.zeros((*alike.shape, sizes[:, area].max() + 1))
            for done, chances in self._acceptances(answered & (self.pool.areas.groups == area), alike):
                pmfs[done, :, : chances.shape[2]] = chances
            old, count = np.nonzero(np.arange(pmfs.shape[2]) <= sizes[rows, area, None])
            weights = weights[old] * pmfs[rows[old], :, count]
            likely = weights.sum(axis=1) > NEGLIGIBLE
            rows, yeses, weights = rows[old[likely]], np.column_stack([yeses[old], count])[likely], weights[likely]
        return rows, yeses, weights

    def _faded_heard(self, answered: Flags, weights: Floats) -> tuple["States", Flags, Floats]:
        """A row for each way that the faded offers among `answered` can go, with who is left to hear, and weights."""
        pool, marks, accepted, in_areas = self.pool, self.marks.copy(), self.accepted, self.in_areas
        for i in range(len(pool)):
            rows = np.flatnonzero(answered[:, i] & (pool.yearly.kept[np.maximum(marks[:, i], 0), i] < 1))
            made, size = marks[rows, i], len(marks)
            both, chances = np.append(np.arange(size), rows), pool.yearly.chances[:, made, i].T
            marks, accepted, answered, weights = marks[both], accepted[both], answered[both], weights[both]
            marks[rows, i], marks[size:, i] = REFUSED - made, ANSWERED
            answered[rows, i] = answered[size:, i] = False
            accepted[size:] += 1
            if pool.areas and in_areas is not None:
                in_areas = in_areas[both]
                in_areas[size:, pool.areas.groups[i]] += 1
            weights[rows] *= 1 - chances
            weights[size:] *= chances
        return States(pool, self.round, marks, accepted, in_areas), answered, weights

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

_SUBSETS_FOR_EACH_STATE = 4
_TALLIES_FOR_EACH_STATE = 6


def _block_bytes() -> float:
    return _SHARE_FOR_A_BLOCK * memory.BUDGET


def _blocks(sizes: Floats) -> Iterator[slice]:
    """Runs of rows whose `sizes`, in bytes, fit in a block together. A row that is larger stands alone."""
    ends = np.cumsum(sizes)
    start = 0
    while start < len(sizes):
        limit = ends[start] - sizes[start] + _block_bytes()
        stop = max(int(np.searchsorted(ends, limit, side="right")), start + 1)
        yield slice(start, stop)
        start = stop


def _merged(first: tuple[States, Floats], second: tuple[States, Floats]) -> tuple[States, Floats]:
    """Two sets of states of one round, each with its chances [state, year], as one set in which no state repeats."""
    one, its_chances = first
    other, other_chances = second
    marks = np.concatenate([one.marks, other.marks])
    accepted = np.concatenate([one.accepted, other.accepted])
    in_areas = None
    if one.in_areas is not None and other.in_areas is not None:
        in_areas = np.concatenate([one.in_areas, other.in_areas])
    states, place = States(one.pool, one.round, marks, accepted, in_areas).distinct()
    # No state repeats within either set, so each can be added in one step.
    chances = np.zeros((len(states), its_chances.shape[1]))
    chances[place[: len(one)]] = its_chances
    chances[place[len(one) :]] += other_chances
    return states, chances


def _packed(rows: Indices, entries: NDArray[Any], size: int) -> NDArray[Any]:
    """Each of the ascending `rows` with its entries on the left, and then zeros."""
    sizes = np.bincount(rows, minlength=size)
    packed = np.zeros((size, sizes.max(initial=0)), dtype=entries.dtype)
    packed[rows, np.arange(len(rows)) - (np.cumsum(sizes) - sizes)[rows]] = entries
    return packed


def _sums(places: Indices, amounts: Floats, size: int) -> Floats:
    return np.bincount(places, amounts, size).astype(float, copy=False)


def _kinds(marks: NDArray[np.int8]) -> Indices:
    """A number for each row, the same for equal rows."""
    seen: dict[bytes, int] = {}
    return np.array([seen.setdefault(row.tobytes(), len(seen)) for row in marks], dtype=np.intp)


def _first_of_each(kinds: Indices, accepted: Indices, in_areas: Indices | None) -> tuple[Indices, Indices]:
    """The first row of each different state, and the place among those of every row."""
    for counts in (accepted,) if in_areas is None else in_areas.T:
        _, first, kinds = np.unique(
            kinds * (counts.max(initial=0) + 1) + counts, return_index=True, return_inverse=True
        )
    return first, kinds
