"""Where a season stands, for many courses of it at once, and what a rule is."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Flags, Floats, Indices, find_cells
from recruit_core.poisson_binomial import row_pmfs, size_pmf
from recruit_core.rounds.model import SeasonModel

# The marks of those without an open offer. An open offer is marked with its round.
ANSWERED = -1
UNASKED = -2
REFUSED = -3
"""If the model marks refusals, someone who declined a faded offer of round t has this mark less t."""

BLOCK = 1_500_000
"""The most states times people that are worked on at once."""

# Beyond so many open offers, convolving each row's is quicker than adding one person at a time to all rows.
_MANY_OFFERS = 400
# Up to so many areas, sorting by each in turn is quicker than looking rows up in a dictionary.
_FEW_AREAS = 8


@dataclass(frozen=True, eq=False)
class States:
    """Some states of one round, a row each.

    Who accepted matters only for area and cost, since a score is counted, times its chance, when the offer is made. A
    state does not know its year. Where a method takes `years` [row], their chances replace the average ones.

    Attributes:
        marks: [row, person] Where each person stands.
        accepted: [row] How many are known to have accepted.
        in_areas: [row, area] How many of those are in each area. Without areas it has no columns.
        spent: [row] What those cost, in the units of the model's purse. None without one.
    """

    model: SeasonModel
    round: int
    marks: NDArray[np.int8]
    accepted: Indices
    in_areas: Indices
    spent: Indices | None = None

    @classmethod
    def at_start(cls, model: SeasonModel) -> "States":
        """The one state before any offer."""
        marks = np.full((1, len(model)), UNASKED, dtype=np.int8)
        in_areas = np.zeros((1, len(model.areas or ())), dtype=np.intp)
        spent = np.zeros(1, dtype=np.intp) if model.purse else None
        return cls(model, 0, marks, np.zeros(1, dtype=np.intp), in_areas, spent)

    def __len__(self) -> int:
        return len(self.marks)

    def __getitem__(self, rows: Indices | slice) -> "States":
        spent = None if self.spent is None else self.spent[rows]
        return States(self.model, self.round, self.marks[rows], self.accepted[rows], self.in_areas[rows], spent)

    def key(self, row: int) -> tuple[int, int, bytes, bytes]:
        """What tells one row's state from every other, for a dictionary."""
        tallies = self.in_areas[row].tobytes()
        if self.spent is not None:
            tallies += self.spent[row].tobytes()
        return self.round, int(self.accepted[row]), tallies, self.marks[row].tobytes()

    def seen_by(self, area: int, model: SeasonModel, positions: Indices) -> "States":
        """What one area sees of these states, in its own `model`, whose people stand at these `positions` here."""
        marks = self.marks.take(positions, axis=1)
        return States(model, self.round, marks, self.in_areas[:, area], self.in_areas[:, :0])

    def split_by_area(self) -> list["States"]:
        """What each area sees of these states. The last is for those without seats."""
        members = self.model.areas.members if self.model.areas else []
        return [self.seen_by(area, model, members[area]) for area, model in enumerate(self.model.area_models)]

    @property
    def open(self) -> Flags:
        """[row, person] Who has an offer and has not answered."""
        return self.marks >= 0

    @property
    def waiting(self) -> Flags:
        """[row, person] Who has had no offer, and is still available."""
        marks = self.marks_by_person.take(self.model.owners, axis=1) if self.model.has_choice else self.marks
        return (marks == UNASKED) & self.model.is_available(self.round)

    @property
    def marks_by_person(self) -> NDArray[np.int8]:
        """[row, person] The marks with one column for each person, at whichever of their positions they were asked."""
        rows, positions = find_cells(self.marks != UNASKED)
        marks = np.full((len(self), self.model.headcount), UNASKED, dtype=np.int8)
        marks[rows, self.model.owners[positions]] = self.marks[rows, positions]
        return marks

    @property
    def in_doubt(self) -> Flags:
        """[row, person] Who has an open offer, and may or may not answer it before the next round."""
        rates = self.model.answer_rates[self.round]
        return self.open & (rates > 0) & (rates < 1)

    @property
    def room(self) -> Indices:
        """[row] How many more offers the cap allows now."""
        return self.model.cap - self.accepted - count_flags(self.open)

    @property
    def money_left(self) -> Indices:
        """[row] The units of the model's purse that are not held by accepted or open offers."""
        assert self.model.purse
        assert self.spent is not None
        return self.model.purse.most - self.spent - self.open @ self.model.purse.units

    @property
    def most_accepting(self) -> int:
        """The highest count that any row can reach without more offers."""
        return int((self.accepted + count_flags(self.open)).max())

    @property
    def faded(self) -> Flags:
        """[row, person] Of those who hold an open offer, whose chance had faded when it was made."""
        faded: Flags = (self.model.yearly.kept < 1)[np.maximum(self.marks, 0), np.arange(len(self.model))]
        return faded

    def open_chances(self, years: Indices | None = None) -> Floats:
        """[row, person] The chance of each open offer, and 0 for everyone else."""
        rows, people = find_cells(self.open)
        chances = np.zeros(self.marks.shape)
        chances[rows, people] = self._look_up_chances(rows, people, years)
        return chances

    def held_chances(self, years: Indices | None = None) -> Floats:
        """[row, offer] The chances of each row's open offers, followed by zeros."""
        rows, people = find_cells(self.open)
        return pack_left(rows, self._look_up_chances(rows, people, years), len(self))

    def held_entries(self, tables: Floats) -> Floats:
        """[table, row, offer] The open offers' entries in some `tables` [table, round, person], followed by zeros."""
        rows, people = find_cells(self.open)
        return np.array(
            [pack_left(rows, entries, len(self)) for entries in tables[:, self.marks[rows, people], people]]
        )

    def _look_up_chances(self, rows: Indices, people: Indices, years: Indices | None) -> Floats:
        made_in = self.marks[rows, people]
        if years is None:
            return self.model.chances[made_in, people]
        return self.model.yearly.kept[made_in, people] * self.model.yearly.unfaded[years[rows], people]

    def final_pmfs(self, top: int, years: Indices | None = None) -> Floats:
        """[row, count] The distribution of acceptances if no more offers are made. Counts above `top` are put at it."""
        held = self.held_chances(years)
        pmfs = np.array([size_pmf(row) for row in held]) if held.shape[1] > _MANY_OFFERS else row_pmfs(held)
        return self.add_accepted(pmfs, top)

    def add_accepted(self, pmfs: Floats, top: int) -> Floats:
        """[row, count] The distribution of all acceptances up to `top`, from the `pmfs` of those still to come."""
        counts = np.minimum(self.accepted[:, None] + np.arange(pmfs.shape[1]), top)
        cells = np.arange(len(self))[:, None] * (top + 1) + counts
        return sum_by_place(cells.ravel(), pmfs.ravel(), len(self) * (top + 1)).reshape(len(self), top + 1)

    def make_offers(self, offers: Flags) -> "States":
        """The states of the same round, once these `offers` [row, person] are out."""
        marks = self.marks.copy()
        np.copyto(marks, self.round, where=offers)
        return replace(self, marks=marks)

    def hear_replies(self, answered: Flags, accepting: Flags) -> "States":
        """The states of the next round, given who `answered` and who of them is `accepting`, both [row, person]."""
        marks = self.marks.copy()
        np.copyto(marks, ANSWERED, where=answered)
        if self.model.marks_refusals:
            marks = np.where(answered & ~accepting & self.faded, REFUSED - self.marks, marks)
        in_areas = self.in_areas + self.model.areas.count(accepting) if self.model.areas else self.in_areas
        spent = None
        if self.model.purse and self.spent is not None:
            spent = self.spent + accepting @ self.model.purse.units
        return States(self.model, self.round + 1, marks, self.accepted + count_flags(accepting), in_areas, spent)

    def draw_replies(self, rng: np.random.Generator, years: Indices | None) -> tuple["States", Floats]:
        """A random state of the next round for each row, and [row] how many more accepted than was to be expected."""
        rows, people = find_cells(self.open)
        chances = self._look_up_chances(rows, people, years)
        # One draw decides both: below the rate it is an answer, and below that share of the rate a yes. Everyone has a
        # draw, with or without an offer, so that two rules meet the same luck.
        draws = rng.random((len(self), self.model.headcount))[rows, self.model.owners[people]]
        rates = self.model.answer_rates[self.round, people]
        answers = draws < rates
        answered, accepting = np.zeros((2, *self.marks.shape), dtype=bool)
        answered[rows, people] = answers
        accepting[rows, people] = draws < rates * chances
        after = self.hear_replies(answered, accepting)
        expected = np.zeros(self.marks.shape)
        expected[rows, people] = chances * answers
        return after, after.accepted - self.accepted - expected.sum(axis=1)

    def distinct(self) -> tuple["States", Indices]:
        """Each different state once, and [row] the place of each row among them."""
        first, place = find_distinct(number_rows(self.marks), self.accepted, self.in_areas, self.spent)
        return self[first], place


class Rule(ABC):
    """Who gets an offer now, in each state. A row's answer does not depend on the other rows.

    A rule knows roughly what it costs before it builds any table, so that it can be played within a budget.

    Attributes:
        model: The season that it was made for. It may be played in one with other costs or years.
        setup_work: The work of its tables, which it builds when it is first called.
        work_per_call, work_per_state: The work of deciding for some states.
        paying_order: The positions in the order in which a budget pays for its offers; None for their own order.
    """

    model: SeasonModel
    setup_work = 0.0
    work_per_call = 0.0
    work_per_state = 0.0
    paying_order: Indices | None = None

    @abstractmethod
    def __call__(self, states: States) -> Flags:
        """[row, person] The offers to make. Under a budget, `affordable_offers` cuts them to what fits."""

    @property
    def most_rows(self) -> int:
        """How many states it should be given at once, so that its working arrays stay small."""
        return max(BLOCK // max(len(self.model), 1), 1)


class Opened(Rule):
    """A rule with another `first` round [position]. The rule's tables are built already."""

    def __init__(self, rule: Rule, first: Flags) -> None:
        self.model = rule.model
        self.work_per_call = rule.work_per_call
        self.work_per_state = rule.work_per_state
        self.first = first
        self._rule = rule

    def __call__(self, states: States) -> Flags:
        """[row, person] The offers to make."""
        return self._rule(states) if states.round else np.tile(self.first, (len(states), 1))

    @property
    def most_rows(self) -> int:
        """That of the rule."""
        return self._rule.most_rows


def count_flags(flags: Flags) -> Indices:
    """[row] How many flags are set in each row of a table."""
    counts: Indices = np.bitwise_count(np.packbits(flags, axis=1)).sum(axis=1, dtype=np.intp)
    return counts


def pack_left(rows: Indices, entries: NDArray[Any], size: int) -> NDArray[Any]:
    """A table of `size` rows, with each of the `entries` in its one of the ascending `rows`, followed by zeros."""
    lengths = np.bincount(rows, minlength=size)
    table = np.zeros((size, lengths.max(initial=0)), dtype=entries.dtype)
    table[rows, np.arange(len(rows)) - (np.cumsum(lengths) - lengths)[rows]] = entries
    return table


def sum_by_place(places: Indices, amounts: Floats, size: int) -> Floats:
    """For each of `size` places, the total of the amounts that fall there."""
    return np.bincount(places, amounts, size).astype(float, copy=False)


def number_rows(table: NDArray[Any]) -> Indices:
    """A number for each row, the same for equal rows."""
    seen: dict[bytes, int] = {}
    if not table.size:
        return np.zeros(len(table), dtype=np.intp)
    as_bytes = np.ascontiguousarray(table).view(f"V{table[0].nbytes}").ravel().tolist()
    return np.array([seen.setdefault(row, len(seen)) for row in as_bytes], dtype=np.intp)


def find_distinct(
    numbers: Indices, accepted: Indices, in_areas: Indices, spent: Indices | None = None
) -> tuple[Indices, Indices]:
    """The first row of each different state, and every row's place among those. `numbers` stand for the marks."""
    columns = list(in_areas.T) if in_areas.shape[1] else [accepted]
    if len(columns) > _FEW_AREAS:
        columns = [number_rows(in_areas)]
    if spent is not None:
        columns.append(np.unique(spent, return_inverse=True)[1])
    for counts in columns:
        keys = numbers * (counts.max(initial=0) + 1) + counts
        _, first, numbers = np.unique(keys, return_index=True, return_inverse=True)
    return first, numbers
