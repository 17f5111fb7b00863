"""Going through a table's columns, and collecting every fault and doubt instead of stopping at the first."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from datetime import date
from functools import cached_property
from typing import NamedTuple, TypeVar

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import UNCALCULATED, Cell, is_error, quoted, samples
from recruit_core.roster.errors import Fault
from recruit_core.roster.fields.numbers import Unreadable, decimal_mark, number
from recruit_core.roster.questions import Question
from recruit_core.roster.rules import Rules, ScoreWords
from recruit_core.roster.table import Columns, Table

T = TypeVar("T")

Assume = Callable[[str], str | None]
"""Gives the reading that holds for a question's key until it is answered, if that is not simply the likeliest."""


class GivenMarks(NamedTuple):
    """The marks that the scores were read from, on the committee's own scale.

    Attributes:
        cells: For each column, a number or None for each row.
        weights: The weight of each column that has one.
        means: Each person's mean.
        are_ranks: Whether they are places in the members' rankings.
    """

    cells: Mapping[int, Sequence[float | None]]
    weights: Mapping[int, float]
    means: Sequence[float | None]
    are_ranks: bool = False


class Reader:
    """One pass over a table. Each field is read in turn, and may use what the earlier ones left here.

    Attributes:
        named: The field that each header names, whether or not its column is in use.
        figures: The columns in use that hold numbers.
        reads_as_formerly: Whether to assume what `decide` is told that earlier releases did.
        recorded_words: The status words that stand only for replies which the chair recorded, and are in no file.
        people: Each person's rows. There are several where a file has a row for each review.
        left_out: The people, by their place in `people`, who are no candidates. Their cells are not read.
        doubted: The people whose status rests on a question that is open.
        numbers: The columns that were read as plain numbers.
        status_words: How each word in the status columns was read, after its header if there are several.
        score_words: If the scores are tiers or verdicts, the points of each, from the best.
        of_declining: Whether the column of chances was read as the chance of not accepting.
        overruled: By key, what was assumed in place of the likeliest reading.
        decided: By key, every reading that `decide` gave, whether it was answered or assumed.
        explained: The keys of the rules' words, for statuses and for chances, that some cell was read by.
        status_cells: By status column, the reply that each different cell stands for.
        dates: By field, each person's date, once the dates have been read.
        arrival_rules: The column of each rule that gave someone their chance of not arriving, by the rule's key.
    """

    def __init__(
        self, table: Table, columns: Columns, rules: Rules, assume: Assume, named: Sequence[str], figures: Sequence[int]
    ) -> None:
        self.table, self.rules, self.assume, self.named, self.figures = table, rules, assume, named, figures
        self.reads_as_formerly = False
        self.recorded_words: frozenset[str] = frozenset()
        self.columns = {field: found for field, found in columns.items() if found}
        self.people: list[tuple[int, ...]] = []
        self.names: list[str] = []
        self.replies: list[Reply] = []
        self.areas: list[str | None] = []
        self.left_out: set[int] = set()
        self.doubted: set[int] = set()
        self.unscored: list[int] = []
        self.faults: list[Fault] = []
        self.notices: list[str] = []
        self.questions: list[Question] = []
        self.numbers: dict[int, list[float | None]] = {}
        self.status_words: dict[str, str] = {}
        self.score_words: ScoreWords = {}
        self.of_declining = False
        self.overruled: dict[str, str] = {}
        self.decided: dict[str, str] = {}
        self.explained: set[str] = set()
        self.status_cells: dict[int, dict[Cell, Reply]] = {}
        self.dates: dict[str, list[date | None]] = {}
        self.marks = GivenMarks({}, {}, ())
        self.arrival_rules: dict[str, int] = {}

    def cells(self, field: str) -> list[Cell]:
        """A field's cells; all blank if it has no column."""
        return self.table.column(self.columns[field][0]) if field in self.columns else [None] * len(self.table.rows)

    def fault(self, field: str, row: int, column: int, complaint: str) -> None:
        """Record what is wrong with a cell, and its cure."""
        cell, address = self.table.rows[row][column], self.table.address(row, column)
        if cell == UNCALCULATED:
            what = "holds a formula that was never calculated. Open the file in Excel and save it, or type the value"
        elif is_error(cell):
            what = f"holds the error {cell}. Mend the formula, or type the value"
        else:
            what = f"is blank. {complaint}" if cell is None else f"holds {quoted(cell)}, {complaint}"
        header = quoted(self.table.header[column])[1:-1]
        self.faults.append(Fault(field, row, column, address, f"{address} ({header}) {what}."))

    def decide(
        self,
        key: str,
        text: str,
        place: int | tuple[int, int],
        choices: Mapping[str, str],
        *,
        likeliest: str | None = None,
        sure: bool = False,
        shown: Sequence[Cell] = (),
        formerly: str | None = None,
    ) -> str:
        """The user's answer; or else an assumption, with a question unless it is `sure`.

        `place` is a column or a (row, column). The `likeliest` of the `choices`, by default the first, is offered
        first. `formerly` is the choice that releases up to format 9 made for these cells, which stays the assumption
        for what they stored.
        """
        if (answer := self.rules.answers.get(key)) in choices:
            self.decided[key] = str(answer)
            return str(answer)
        likeliest = choice = likeliest or next(iter(choices))
        choices = {likeliest: choices[likeliest], **choices}
        assumed = self.assume(key) or (formerly if self.reads_as_formerly else None)
        if assumed in choices and assumed != likeliest:
            choice = self.overruled[key] = str(assumed)
        if not sure or choice != likeliest:
            where = self.table.described(place) if isinstance(place, int) else self.table.address(*place)
            cells = shown or (
                self.table.column(place) if isinstance(place, int) else [self.table.rows[place[0]][place[1]]]
            )
            self.questions.append(Question.of(key, text, where, samples(cells), choices, choice))
        self.decided[key] = choice
        return choice

    def read(
        self, field: str, column: int, parse: Callable[[Cell], T], cure: str | None, excused: Collection[Reply] = ()
    ) -> list[T | None]:
        """Parse a column, row by row.

        A person with no cell in it is a fault, with this `cure`, unless there is none or their reply is `excused`.
        """
        cells = self.table.column(column)
        values: list[T | None] = [None] * len(cells)
        if not self.left_out and (None not in cells or not cure):
            # Few cells differ and all are nearly always sound, so try each once before going person by person.
            with suppress(Unreadable):
                parsed = {cell: parse(cell) for cell in dict.fromkeys(cells) if cell is not None}
                return [None if cell is None else parsed[cell] for cell in cells]
        known: dict[Cell, T] = {}
        for person, rows in enumerate(self.people):
            if person in self.left_out:
                continue
            blank = True
            for row in rows:
                if (cell := cells[row]) is not None:
                    blank = False
                    try:
                        values[row] = known[cell] if cell in known else known.setdefault(cell, parse(cell))
                    except Unreadable as complaint:
                        self.fault(field, row, column, str(complaint))
            if blank and cure and self.replies[person] not in excused:
                self.fault(field, rows[0], column, f"{cure}, or leave the row out")
        return values

    def read_numbers(
        self, field: str, column: int, cure: str | None, excused: Collection[Reply] = (), *, money: bool = False
    ) -> list[float | None]:
        """`read`, for a column of numbers."""
        mark = self.mark(column, money)
        self.numbers[column] = self.read(field, column, lambda cell: number(cell, mark), cure, excused)
        return self.numbers[column]

    def first(self, values: Sequence[T | None]) -> list[T | None]:
        """From a value for each row, the first that each person has."""
        if len(self.people) == len(values):
            return list(values)
        return [next((values[row] for row in rows if values[row] is not None), None) for rows in self.people]

    def mean(self, *columns: Sequence[float | None]) -> list[float | None]:
        """From values for each row, the mean of all that each person has."""
        if len(columns) == 1 and len(self.people) == len(columns[0]):
            return list(columns[0])
        if len(self.people) == len(columns[0]):
            return list(map(_mean, *columns))
        return [_mean(*(values[row] for values in columns for row in rows)) for rows in self.people]

    def mark(self, column: int, money: bool = False) -> str | None:
        """The decimal mark for a column: the user's, its own, or else the table's unless that would mislead."""
        if not (cells := [cell for cell in set(self.table.column(column)) if isinstance(cell, str)]):
            return "."
        if own := self.rules.decimal or decimal_mark(cells):
            return own
        points = any("." in cell for cell in cells)
        if money:
            # 120.000 is hardly meant as 120, even in a table whose scores have decimal points.
            commas = any("," in cell for cell in cells)
            return None if {".": points, ",": commas}.get(self._table_mark or "") else self._table_mark
        return (None if self._table_mark == "," else ".") if points else self._table_mark

    @cached_property
    def _table_mark(self) -> str | None:
        rows = self.table.rows[:2000]
        stored = any(isinstance(row[column], float) for row in rows[:50] for column in self.figures)
        return decimal_mark(row[column] for row in rows for column in self.figures) or ("." if stored else None)


def _mean(*values: float | None) -> float | None:
    given = [value for value in values if value is not None]
    # Rounded so that 4.6 and 5.0 tie with a typed 4.8.
    return float(f"{math.fsum(given) / len(given):.14g}") if given else None


def some(names: Sequence[str], most: int = 5) -> str:
    """The first few of a list, for a message."""
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")
