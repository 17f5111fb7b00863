"""Meet-in-the-middle enumeration over years.

The people are split into two halves. A choice from one half is a distribution of acceptances in each year, and one from
the other a table of what each such number leads to, so a matrix product scores all pairs exactly.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from recruit_core.arrays import Flags, Floats, Indices
from recruit_core.offers import memory
from recruit_core.offers.best.model import NOBODY, Model, expected
from recruit_core.poisson_binomial import add_person_capped

_PAIRS_AT_A_TIME = 1 << 17
# Building a half, and scoring it against the other, each hold up to so many copies of it.
_COPIES_OF_A_HALF = 4
# A table runs straight where it bends by less than this share of its size.
_STRAIGHT = 1e-14


@dataclass(frozen=True, eq=False)
class Half:
    """The choices from one half of the groups.

    Attributes:
        counts: How many it takes from the front of each group, as [choice, group].
        rewards: The `net_rewards` of those people, less their areas' costs.
        pmfs: Their acceptances, as [choice, year, count]. The last count may stand for that many or more.
    """

    counts: Indices
    rewards: Floats
    pmfs: Floats

    def only(self, choices: Indices) -> "Half":
        """The half with just these choices."""
        return Half(self.counts[choices], self.rewards[choices], self.pmfs[choices])


@dataclass(frozen=True, eq=False)
class Pairs:
    """Slates as rows times columns. In the order of trying them, the last group varies slowest.

    Attributes:
        groups: The positions in each group of the columns, and then in each group of the rows.
        shared: A further cost of each pair: the product of the column's entries [column, k] and the row's [row, k].
    """

    model: Model
    groups: Sequence[Indices]
    columns: Half
    rows: Half
    shared: tuple[Floats, Floats] | None = None

    def only(self, rows: Indices, columns: Indices) -> "Pairs":
        """The pairs of just these rows and columns."""
        shared = self.shared and (self.shared[0][columns], self.shared[1][rows])
        return Pairs(self.model, self.groups, self.columns.only(columns), self.rows.only(rows), shared)

    def factors(self) -> tuple[Floats, Floats]:
        """[row, term] and [term, column], whose product is the utility of every pair, within the limits or not."""
        column_pmfs = self.columns.pmfs.reshape(len(self.columns.pmfs), -1).T
        of_columns = np.vstack([-column_pmfs, self.columns.rewards, np.ones(len(self.columns.rewards))])
        row_costs = self._beside_rows(_bent_costs(self.model))
        of_rows = np.column_stack([row_costs, np.ones(len(row_costs)), self.rows.rewards])
        if self.shared:
            of_columns = np.vstack([of_columns, -self.shared[0].T])
            of_rows = np.column_stack([of_rows, self.shared[1]])
        return of_rows, of_columns

    def blocks(self) -> Iterator[tuple[int, Floats, Floats]]:
        """The first row of each block, its utilities [row, column], and its risks, which are 0 unless limited."""
        model = self.model
        column_pmfs = self.columns.pmfs.reshape(len(self.columns.pmfs), -1).T
        column_sizes = self.columns.counts.sum(axis=1)
        offers_left = model.max_offers - self.rows.counts.sum(axis=1)
        of_rows, of_columns = self.factors()
        row_risks = self._beside_rows(model.risks) if model.limits_risk else None
        column_costs, row_costs = self._price_halves() if model.budget else (NOBODY, NOBODY)
        at_a_time = max(1, _PAIRS_AT_A_TIME // len(column_sizes))
        for first in range(0, len(offers_left), at_a_time):
            block = slice(first, first + at_a_time)
            utilities = of_rows[block] @ of_columns
            if offers_left[block].min() < column_sizes.max():
                np.putmask(utilities, column_sizes > offers_left[block, None], -np.inf)
            if model.budget:
                np.putmask(utilities, row_costs[block, None] + column_costs > int(model.money), -np.inf)
            model.work.spend(utilities.size * work_of_a_pair(len(column_pmfs)))
            yield first, utilities, np.zeros((1, 1)) if row_risks is None else row_risks[block] @ column_pmfs

    def _price_halves(self) -> tuple[Indices, Indices]:
        """What each column and each row takes out of the budget."""
        totals = [np.append(0, np.cumsum(self.model.offer_costs[group])) for group in self.groups]

        def price(half: Half, first_group: int) -> Indices:
            costs = np.zeros(len(half.counts), dtype=np.intp)
            for place, counts in enumerate(half.counts.T):
                costs += totals[first_group + place][counts]
            return costs

        return price(self.columns, 0), price(self.rows, self.columns.counts.shape[1])

    def blocks_within_the_limit(self) -> Iterator[tuple[int, Floats]]:
        """The first row of each block and its utilities, which are −∞ where the risk is too high."""
        for first, utilities, risks in self.blocks():
            if self.model.limits_risk:
                np.putmask(utilities, risks > self.model.risk_limit, -np.inf)
            yield first, utilities

    def _beside_rows(self, tables: Floats) -> Floats:
        """The expected entry of `tables` when so many of a column accept beside a row, as [row, year and count]."""
        totals = np.add.outer(np.arange(self.rows.pmfs.shape[2]), np.arange(self.columns.pmfs.shape[2]))
        weighted = self.model.years.weights[:, None, None] * tables[:, np.minimum(totals, tables.shape[1] - 1)]
        beside = np.empty((len(self.rows.pmfs), *self.columns.pmfs.shape[1:]))
        np.matmul(self.rows.pmfs.swapaxes(0, 1), weighted, out=beside.swapaxes(0, 1))
        return beside.reshape(len(beside), -1)

    def picked(self, row: int, column: int) -> Indices:
        """The positions of one pair."""
        counts = [*self.columns.counts[column], *self.rows.counts[row]]
        return np.concatenate([NOBODY, *(group[:count] for group, count in zip(self.groups, counts, strict=True))])

    def best(self) -> Indices:
        """The positions of the first of the best slates within the limits, or else of the first pair."""
        top = -np.inf
        found = self.picked(0, 0)
        for first, utilities in self.blocks_within_the_limit():
            row, column = divmod(int(utilities.argmax()), utilities.shape[1])
            if utilities[row, column] > top:
                top = utilities[row, column]
                found = self.picked(first + row, column)
        return found

    def near_the_top(self, margin: float) -> Flags:
        """Every slate within the limits that is at most `margin` short of the best, as [slate, position]."""
        top = -np.inf
        found = [(np.zeros(0), NOBODY, NOBODY)]
        for first, utilities in self.blocks_within_the_limit():
            highest = utilities.max()
            if highest >= top - margin and highest > -np.inf:
                top = max(top, highest)
                rows, columns = np.nonzero(utilities >= top - margin)
                found.append((utilities[rows, columns], first + rows, columns))
        utilities, rows, columns = map(np.concatenate, zip(*found, strict=True))
        is_near = utilities >= top - margin
        counts = np.hstack([self.columns.counts[columns[is_near]], self.rows.counts[rows[is_near]]])
        members = np.zeros((len(counts), len(self.model)), dtype=bool)
        for group, count in zip(self.groups, counts.T, strict=True):
            members[:, group] = np.arange(len(group)) < count[:, None]
        return members


def pair_counts(model: Model, groups: Sequence[Indices], work: float = np.inf) -> Pairs | None:
    """Every way to take some from the front of each of these groups of positions, in a model without areas.

    It is None if scoring them would take more than the `work`, or outgrow the memory budget. Without a limit on the
    work nothing is refused, so the caller must know that the ways are few.
    """
    bits = np.append(0.0, np.cumsum([np.log2(len(group) + 1) for group in groups]))
    middle = int(np.argmin(np.abs(2 * bits - bits[-1])))
    last_count = straight_from(model)
    most_pairs = work / work_of_a_pair(len(model.years) * (last_count + 1))
    room = np.inf
    if work < np.inf:
        people = max(sum(map(len, groups[:middle])), sum(map(len, groups[middle:])))
        numbers = len(model.years) * (min(last_count, people) + 1) + max(middle, len(groups) - middle) + 2
        room = memory.BUDGET / (_COPIES_OF_A_HALF * 8 * numbers)
    most_in_a_half = 8 * np.sqrt(most_pairs)
    columns = _list_choices(model, groups[:middle], last_count, min(most_in_a_half, room))
    if columns is None:
        return None
    most_rows = min(most_in_a_half, room - len(columns.counts), most_pairs / len(columns.counts))
    rows = _list_choices(model, groups[middle:], last_count, most_rows)
    return Pairs(model, groups, columns, rows) if rows else None


def work_of_a_pair(numbers: int) -> float:
    """What scoring one pair takes, when a choice's distributions hold so many numbers."""
    return 1.5 + numbers / 25


def net_rewards(model: Model) -> Floats:
    """What a half counts for each position: its reward, less the costs' last slope."""
    return model.rewards - _last_slopes(model) @ model.weighted_chances


def straight_from(model: Model) -> int:
    """The count from which all higher ones can share an entry, since the costs and the risks run straight."""
    costs = _bent_costs(model)
    bends = np.abs(costs - costs[:, -1:]) > _STRAIGHT * np.abs(model.costs).max()
    bends |= np.abs(model.risks - model.risks[:, -1:]) > _STRAIGHT * model.risks[:, -1:]
    return int(np.flatnonzero(bends.any(axis=0)).max(initial=-1)) + 1


def _last_slopes(model: Model) -> Floats:
    return model.costs[:, -1] - model.costs[:, -2] if len(model) else np.zeros(len(model.years))


def _bent_costs(model: Model) -> Floats:
    """The costs less their last slope, which is charged with the rewards. Where they run straight, this is level."""
    return model.costs - np.outer(_last_slopes(model), np.arange(len(model) + 1))


def _list_choices(model: Model, groups: Sequence[Indices], last_count: int, most: float) -> Half | None:
    """Every choice from these groups that keeps to the limits by itself; None if there are more than `most`."""
    rewards = net_rewards(model)
    width = min(last_count, sum(map(len, groups))) + 1
    nobody_accepts = np.tile(np.eye(1, width), (1, len(model.years), 1))
    half = Half(np.zeros((1, len(groups)), dtype=np.intp), np.zeros(1), nobody_accepts)
    for place, group in enumerate(groups):
        parts = [half]
        for member in group.tolist():
            counts = parts[-1].counts.copy()
            counts[:, place] += 1
            pmfs = add_person_capped(parts[-1].pmfs.copy(), model.chances[:, member])
            model.work.spend(40_000 + 10 * (pmfs.size + counts.size))
            fits = counts.sum(axis=1) <= model.max_offers
            if model.limits_risk:
                # More offers only add to the risk.
                fits &= expected(pmfs, model.risks) @ model.years.weights <= model.risk_limit
            if not fits.any():
                break
            grown = Half(counts, parts[-1].rewards + rewards[member], pmfs)
            parts.append(grown if fits.all() else grown.only(np.flatnonzero(fits)))
            if sum(len(part.counts) for part in parts) > most:
                return None
        half = Half(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))
    return half
