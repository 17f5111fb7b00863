"""Meet-in-the-middle enumeration over years: every way to take some from the front of each of several groups.

The groups are split into two halves. A combination of one half is a distribution of acceptances in each year, and one
of the other a table of what each such number leads to, so a matrix product scores all pairs exactly.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers import memory
from recruit_core.offers.greedy import ranking
from recruit_core.offers.mixture import Mixture, expected
from recruit_core.poisson_binomial import add_person_capped

_PAIRS_AT_A_TIME = 1 << 17
# Building a half, and scoring it against the other, each hold up to so many copies of it.
_COPIES_OF_A_HALF = 4
WORK_OF_A_PAIR = 40
_STRAIGHT = 1e-14


@dataclass(frozen=True, eq=False)
class Half:
    """For each combination: how many it takes from each group, their rewards, and [year, count] of acceptances."""

    counts: Indices
    rewards: Floats
    pmfs: Floats


def by_chance(mix: Mixture) -> list[Indices]:
    """Those of equal chance, by falling score. Some best slate takes only from the front of such groups."""
    order = ranking(mix.plain.probabilities, mix.plain.values)
    return np.split(order, np.flatnonzero(np.diff(mix.plain.probabilities[order])) + 1)


class Pairs:
    """All allowed combinations, as rows times columns. In the order of trying them, the last group varies slowest."""

    def __init__(
        self,
        mix: Mixture,
        groups: Sequence[Indices],
        columns: Half,
        rows: Half,
        shared: tuple[Floats, Floats] | None = None,
    ) -> None:
        """`shared` is a further cost of each pair: the product of the column's entries and the row's."""
        self._mix, self._groups, self._columns, self._rows, self._shared = mix, groups, columns, rows, shared

    @classmethod
    def of(cls, mix: Mixture, groups: Sequence[Indices], work: float = np.inf) -> "Pairs | None":
        """None if they would take more multiplications than `work`, or outgrow the memory budget.

        Without a limit on the work nothing is refused, so the caller must know that the combinations are few.
        """
        bits = np.append(0.0, np.cumsum([np.log2(len(group) + 1) for group in groups]))
        middle, last = int(np.argmin(np.abs(2 * bits - bits[-1]))), straight_from(mix)
        each = len(mix.years) * (last + 1)
        most_pairs = work / (each + WORK_OF_A_PAIR)
        sides = groups[:middle], groups[middle:]
        room = np.inf if work == np.inf else _room_for_combinations(mix, sides, last)
        most = 8 * np.sqrt(most_pairs)
        columns = _spread(mix, sides[0], last, min(most, room))
        if columns is None:
            return None
        taken = len(columns.counts)
        rows = _spread(mix, sides[1], last, min(most, room - taken, most_pairs / max(taken, 1)))
        return cls(mix, groups, columns, rows) if rows else None

    @classmethod
    def of_everyone(cls, mix: Mixture) -> "Pairs":
        """Every subset of the free candidates."""
        pairs = cls.of(mix, list(np.arange(len(mix))[:, None]))
        assert pairs, "Only a limit on the work can refuse."
        return pairs

    def blocks(self) -> Iterator[tuple[int, Floats, Floats]]:
        """The first row of each block, its utilities, and its risks, which are 0 unless they are limited."""
        mix, rows, columns = self._mix, self._rows, self._columns
        pmfs = columns.pmfs.reshape(len(columns.pmfs), -1).T
        beside = np.vstack([-pmfs, columns.rewards, np.ones(pmfs.shape[1])])
        sizes, rooms = columns.counts.sum(axis=1), mix.plain.max_offers - rows.counts.sum(axis=1)
        costs = np.column_stack([self._tables(_bent(mix)), np.ones(len(rooms)), rows.rewards])
        if self._shared:
            beside, costs = np.vstack([beside, -self._shared[0].T]), np.column_stack([costs, self._shared[1]])
        risks = self._tables(mix.risks) if mix.limited else None
        step = max(1, _PAIRS_AT_A_TIME // len(sizes))
        for first in range(0, len(rooms), step):
            block = slice(first, first + step)
            utilities = costs[block] @ beside
            if rooms[block].min() < sizes.max():
                np.putmask(utilities, sizes > rooms[block, None], -np.inf)
            yield first, utilities, np.zeros((1, 1)) if risks is None else risks[block] @ pmfs

    def _within_the_limit(self) -> Iterator[tuple[int, Floats]]:
        """The first row of each block and its utilities, which are −∞ where the risk is too high."""
        for first, utilities, risks in self.blocks():
            if self._mix.limited:
                np.putmask(utilities, risks > self._mix.limit, -np.inf)
            yield first, utilities

    def _tables(self, tables: Floats) -> Floats:
        """Entry [row, year and count] is the expected entry when so many of a column accept beside the row."""
        own, other = self._rows.pmfs, self._columns.pmfs
        totals = np.add.outer(np.arange(own.shape[2]), np.arange(other.shape[2]))
        weighted = self._mix.years.weights[:, None, None] * tables[:, np.minimum(totals, tables.shape[1] - 1)]
        return (own.swapaxes(0, 1) @ weighted).swapaxes(0, 1).reshape(len(own), -1)

    def picked(self, row: int, column: int) -> Indices:
        """The positions of one pair."""
        counts = [*self._columns.counts[column], *self._rows.counts[row]]
        taken = (group[:count] for group, count in zip(self._groups, counts, strict=True))
        return np.concatenate([np.zeros(0, dtype=np.intp), *taken])

    def best(self) -> Indices:
        """The first of the best slates within the limit, or else nobody."""
        top, found = -np.inf, self.picked(0, 0)
        for first, utilities in self._within_the_limit():
            if (highest := utilities.max()) > top:
                top, (row, column) = highest, divmod(int(utilities.argmax()), utilities.shape[1])
                found = self.picked(first + row, column)
        return found

    def near_the_top(self, margin: float) -> Flags:
        """Entry [slate, position] for every slate within the limit that is at most `margin` short of the best."""
        top, found = -np.inf, [(np.zeros(0), np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp))]
        for first, utilities in self._within_the_limit():
            if (highest := utilities.max()) >= top - margin and highest > -np.inf:
                top = max(top, highest)
                rows, columns = np.nonzero(utilities >= top - margin)
                found.append((utilities[rows, columns], first + rows, columns))
        utilities, rows, columns = map(np.concatenate, zip(*found, strict=True))
        near = utilities >= top - margin
        counts = np.hstack([self._columns.counts[columns[near]], self._rows.counts[rows[near]]])
        members = np.zeros((len(counts), len(self._mix)), dtype=bool)
        for group, count in zip(self._groups, counts.T, strict=True):
            members[:, group] = np.arange(len(group)) < count[:, None]
        return members


def net_rewards(mix: Mixture) -> Floats:
    """What a half counts for each person: their reward, less the costs' last slope."""
    return mix.rewards - (mix.years.weights * _tail_slopes(mix)) @ mix.chances


def _tail_slopes(mix: Mixture) -> Floats:
    return mix.costs[:, -1] - mix.costs[:, -2] if len(mix) else np.zeros(len(mix.years))


def _bent(mix: Mixture) -> Floats:
    """The costs less their last slope, which is charged with the rewards. Where they run straight, this is level."""
    return mix.costs - np.outer(_tail_slopes(mix), np.arange(len(mix) + 1))


def straight_from(mix: Mixture) -> int:
    """The count from which all higher ones can share an entry."""
    costs, risks = _bent(mix), mix.risks
    bends = np.abs(costs - costs[:, -1:]) > _STRAIGHT * np.abs(mix.costs).max()
    bends |= np.abs(risks - risks[:, -1:]) > _STRAIGHT * risks[:, -1:]
    return int(np.flatnonzero(bends.any(axis=0)).max(initial=-1)) + 1


def _room_for_combinations(mix: Mixture, sides: Sequence[Sequence[Indices]], last: int) -> float:
    """How many combinations of the two `sides` fit in the memory budget together, with counts up to `last`."""
    people = max(sum(map(len, groups)) for groups in sides)
    numbers = len(mix.years) * (min(last, people) + 1) + max(map(len, sides)) + 2
    return memory.BUDGET / (_COPIES_OF_A_HALF * 8 * numbers)


def _spread(mix: Mixture, groups: Sequence[Indices], last: int, most: float) -> Half | None:
    """Every combination that keeps to the limits by itself; None if there are more than `most`."""
    weights, rewards = mix.years.weights, net_rewards(mix)
    width = min(last, sum(map(len, groups))) + 1
    half = Half(np.zeros((1, len(groups)), dtype=np.intp), np.zeros(1), np.tile(np.eye(1, width), (1, len(weights), 1)))
    for place, group in enumerate(groups):
        parts = [half]
        for member in group.tolist():
            counts, pmfs = parts[-1].counts.copy(), parts[-1].pmfs.copy()
            counts[:, place] += 1
            add_person_capped(pmfs, mix.chances[:, member])
            # More offers only add to the risk.
            fits = (counts.sum(axis=1) <= mix.plain.max_offers) & (expected(pmfs, mix.risks) @ weights <= mix.limit)
            if not fits.any():
                break
            parts.append(Half(counts[fits], parts[-1].rewards[fits] + rewards[member], pmfs[fits]))
            if sum(len(part.counts) for part in parts) > most:
                return None
        half = Half(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))
    return half
