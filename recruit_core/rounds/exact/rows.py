"""The rows of the exact programme's tables: how many have accepted in all, and in each area, and what they cost."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Floats, Indices
from recruit_core.offers import memory
from recruit_core.rounds.model import SeasonModel
from recruit_core.rounds.states import States

_STEEPEST_LINE = 100
"""Taking a steeper line out of the costs, in top scores, would cancel digits that a proof needs."""

_TIE = 1e-13
_BYTES_TO_LIST_A_COUNT = 64
# Tallies are listed for every model that is sized, so that must be quick as well as fit.
_SHARE_FOR_LISTING = 0.3
# More sums than this take a dozen people with different costs, whose tables would hardly fit.
_MOST_SPENDINGS = 2048


@dataclass(frozen=True, eq=False)
class Counts:
    """A row for each count of acceptances, up to a last one.

    Attributes:
        totals: [row] The number who have accepted.
        costs: [row] What it costs at the end, less any line that is taken out of the costs.
        slopes, height: [person] That line's slope, which is charged to the scores instead; and its height at 0.
        bend: The second difference with which a table goes on beyond its last row. With None, it is 0 from there on.
    """

    totals: Indices
    costs: Floats
    slopes: Floats
    height: float
    bend: float | None

    @classmethod
    def without_swing(cls, model: SeasonModel) -> "Counts":
        """As few rows as will do with independent replies.

        Under a cap there is nothing beyond it. Otherwise the value is a line or a parabola in the count wherever the
        cost is one and the decisions are the same at every count: because the cost is a line, or nobody is worth it.
        """
        size = model.headcount
        top = max(model.cap, 1)
        bend = 0.0
        if not model.is_capped and size >= 2:
            steps = np.diff(model.costs[: size + 2])
            bends = np.diff(steps)
            regular_from = _start_of_tail(np.abs(bends - bends[-1]) <= _TIE * np.abs(model.costs[2 : size + 2]))
            if bends[-1] > _TIE * model.costs[size + 1]:
                bend = float(bends[-1])
                regular_from = max(regular_from, int(np.searchsorted(steps, model.values.max(), side="right")))
            top = min(regular_from + 1, size)
        return cls(np.arange(top + 1), model.costs[: top + 1], np.zeros(len(model)), 0.0, bend)

    @classmethod
    def under_swing(cls, model: SeasonModel) -> "Counts":
        """As few rows as will do when each count has its own belief, so that no table goes on as a line.

        Where the cost does, and nobody is worth its slope, no more offers are made. With that line charged to the
        scores, the table is 0 from there on.
        """
        steps = np.diff(model.costs[: model.headcount + 2])
        slope = float(steps[-1])
        count = _start_of_tail(np.abs(steps - slope) <= _TIE * abs(slope))
        best = model.values[model.pinned :].max(initial=0.0)
        height = float(model.costs[count]) - slope * count
        if not (0 < count <= model.cap and best <= slope <= _STEEPEST_LINE * best):
            count = model.cap + 1
            slope = height = 0.0
        totals = np.arange(count)
        return cls(totals, model.costs[:count] - (height + slope * totals), np.full(len(model), slope), height, None)

    def spread(self, by_count: Floats) -> Floats:
        """[row, ...] A table that has an entry for each count."""
        return by_count

    def after_acceptance(self, table: Floats, person: int) -> Floats:
        """[row, ...] A new table, of the entries that this person's acceptance leads to."""
        beyond = np.zeros_like(table[-1:]) if self.bend is None else 2 * table[-1:] - table[-2:-1] - self.bend
        return np.concatenate([table[1:], beyond])

    def look_up(self, choices: NDArray[np.int32], states: States, columns: Indices) -> NDArray[np.int32]:
        """[state] The entry of `choices` [row, column] for each state, given its column."""
        chosen: NDArray[np.int32] = choices[np.minimum(states.accepted, len(choices) - 1), columns]
        if self.bend is None:
            chosen[states.accepted >= len(choices)] = 0
        return chosen


class Tallies:
    """A row for each tally of the total and the areas' counts. Its members mean what those of `Counts` do.

    Where an area's cost goes on as a line, that line is charged to the scores, and higher counts share a row.

    Args:
        sizes, tops, slopes: [area] The most who can accept, the count at which its line starts, and the line's slope.
    """

    height = 0.0

    def __init__(self, model: SeasonModel, sizes: Indices, tops: Indices, slopes: Floats) -> None:
        assert model.areas
        self._tops = tops
        self._groups = model.areas.groups
        # A tally's code has a digit for each area, and a last one for the total.
        self._strides = np.cumprod(np.append(model.cap + 1, tops[:0:-1] + 1))[::-1]
        codes = np.arange(self._strides[0] * (tops[0] + 1))
        counts = codes[:, None] // self._strides % (tops + 1)
        totals = codes % (model.cap + 1)
        possible = (counts.sum(axis=1) <= totals) & (totals <= np.where(counts == tops, sizes, counts).sum(axis=1))
        counts = counts[possible]
        self._codes = codes[possible]
        self.totals = totals[possible]
        self.slopes = slopes[self._groups]
        in_areas = model.areas.costs[np.arange(len(tops)), counts] - slopes * counts
        self.costs = model.costs[self.totals] + in_areas.sum(axis=1)
        # Where no acceptance can come, it leads to any row.
        self._after = [self._find_rows(counts + one, self.totals + 1) for one in np.eye(len(tops), dtype=np.intp)]

    def spread(self, by_count: Floats) -> Floats:
        """[row, ...] A table that has an entry for each total count."""
        return by_count[self.totals]

    def after_acceptance(self, table: Floats, person: int) -> Floats:
        """[row, ...] A new table, of the entries that this person's acceptance leads to."""
        return table[self._after[self._groups[person]]]

    def look_up(self, choices: NDArray[np.int32], states: States, columns: Indices) -> NDArray[np.int32]:
        """[state] The entry of `choices` [row, column] for each state, given its column."""
        return choices[self._find_rows(states.in_areas, states.accepted), columns]

    def _find_rows(self, counts: Indices, totals: Indices) -> Indices:
        codes = np.minimum(counts, self._tops) @ self._strides + np.minimum(totals, self.totals.max())
        return np.minimum(np.searchsorted(self._codes, codes), len(self._codes) - 1)


class Spendings:
    """A row for each way that acceptances within a budget can add up: their number, their cost and their areas.

    Its members mean what those of `Counts` do.

    Args:
        sums: [row, figure] The number, the cost and each area's count, in rising order.
        steps: [person, figure] What their acceptance adds to those.
    """

    height = 0.0

    def __init__(self, model: SeasonModel, sums: Indices, steps: Indices) -> None:
        self.totals = sums[:, 0]
        self.spent = sums[:, 1]
        self.slopes = np.zeros(len(model))
        self.costs = model.costs[self.totals]
        if model.areas and model.has_area_costs:
            self.costs = self.costs + model.areas.costs[np.arange(len(model.areas)), sums[:, 2:]].sum(axis=1)
        self._sums = sums
        self._steps = steps

    @classmethod
    def of(cls, model: SeasonModel) -> "Spendings | None":
        """The rows of a model with a purse; None if they are too many."""
        assert model.purse
        steps = np.column_stack([np.ones(len(model), dtype=np.intp), model.purse.units])
        if model.areas and model.has_area_costs:
            steps = np.hstack([steps, np.eye(len(model.areas), dtype=np.intp)[model.areas.groups]])
        sums = np.zeros((1, steps.shape[1]), dtype=np.intp)
        for step in steps:
            grown = sums + step
            grown = grown[(grown[:, 0] <= model.cap) & (grown[:, 1] <= model.purse.most)]
            sums = np.unique(np.vstack([sums, grown]), axis=0)
            if len(sums) > _MOST_SPENDINGS:
                return None
        return cls(model, sums, steps)

    def spread(self, by_count: Floats) -> Floats:
        """[row, ...] A table that has an entry for each total count."""
        return by_count[self.totals]

    def after_acceptance(self, table: Floats, person: int) -> Floats:
        """[row, ...] A new table, of the entries that this person's acceptance leads to."""
        return table[self._after[person]]

    def look_up(self, choices: NDArray[np.int32], states: States, columns: Indices) -> NDArray[np.int32]:
        """[state] The entry of `choices` [row, column] for each state, given its column."""
        assert states.spent is not None
        sums = np.column_stack([states.accepted, states.spent, states.in_areas])
        return choices[self._find_rows(sums[:, : self._sums.shape[1]]), columns]

    @cached_property
    def _after(self) -> list[Indices]:
        return [self._find_rows(self._sums + step) for step in self._steps]

    @cached_property
    def _row_of(self) -> dict[bytes, int]:
        return {sums.tobytes(): row for row, sums in enumerate(self._sums)}

    def _find_rows(self, sums: Indices) -> Indices:
        """Sums that no allowed course reaches get any row."""
        return np.array([self._row_of.get(one.tobytes(), 0) for one in sums], dtype=np.intp)


def list_rows(model: SeasonModel) -> Counts | Tallies | Spendings | None:
    """The rows that suit the model; None if even listing them would take too much of the memory budget."""
    if model.purse:
        return Spendings.of(model)
    if not (model.areas and model.has_area_costs):
        return Counts.under_swing(model) if model.swings else Counts.without_swing(model)
    sizes = np.minimum(np.bincount(model.areas.groups, minlength=len(model.areas)), model.cap)
    tops = sizes.copy()
    slopes = np.zeros(len(sizes))
    for area in np.flatnonzero(sizes).tolist():
        steps = np.diff(model.areas.costs[area, : sizes[area] + 1])
        if abs(steps[-1]) <= _STEEPEST_LINE * np.abs(model.values).max():
            tops[area] = _start_of_tail(np.abs(steps - steps[-1]) <= _TIE * abs(steps[-1]))
            slopes[area] = steps[-1]
    counts = max(math.prod((tops + 1).tolist()) * (model.cap + 1), len(tops)) * len(tops)
    if counts * _BYTES_TO_LIST_A_COUNT > _SHARE_FOR_LISTING * memory.BUDGET:
        return None
    return Tallies(model, sizes, tops, slopes)


def _start_of_tail(flags: NDArray[np.bool_]) -> int:
    """The first place from which every flag is set."""
    return int(np.flatnonzero(~flags).max(initial=-1)) + 1
