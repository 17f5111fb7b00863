"""Going through a table's columns, and collecting every fault instead of stopping at the first."""

from collections.abc import Callable, Collection
from functools import cached_property
from typing import TypeVar

from recruit_core.roster.cells import UNCALCULATED, Cell, is_error, quoted
from recruit_core.roster.errors import Fault
from recruit_core.roster.fields.numbers import Unreadable, decimal_mark, number
from recruit_core.roster.mapping import Columns
from recruit_core.roster.rules import Rules
from recruit_core.roster.table import Table

T = TypeVar("T")

NUMERIC = ("score", "reviewers", "rank", "probability", "cost", "effort", "low", "likely", "high")


class Reader:
    """One pass over a table. `faults` and `notices` grow as its fields are read."""

    def __init__(self, table: Table, columns: Columns, rules: Rules) -> None:
        self.table, self.rules = table, rules
        self.columns = {field: found for field, found in columns.items() if found}
        self.faults: list[Fault] = []
        self.notices: list[str] = []
        self.numbers: dict[int, list[float | None]] = {}
        """The columns that were read as plain numbers."""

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

    def read(
        self, field: str, column: int, parse: Callable[[Cell], T], cure: str | None, excused: Collection[int] = ()
    ) -> list[T | None]:
        """Parse a column. A blank is a fault, with this `cure`, unless there is none or the row is `excused`."""
        values: list[T | None] = []
        known: dict[Cell, T] = {}
        for row, cell in enumerate(self.table.column(column)):
            if cell is None:
                if cure and row not in excused:
                    self.fault(field, row, column, f"{cure}, or leave the row out")
            elif cell not in known:
                try:
                    known[cell] = parse(cell)
                except Unreadable as complaint:
                    self.fault(field, row, column, str(complaint))
            values.append(known.get(cell))
        return values

    def read_numbers(
        self, field: str, column: int, cure: str | None, excused: Collection[int] = (), *, money: bool = False
    ) -> list[float | None]:
        """`read`, for a column of numbers."""
        mark = self.mark(column, money)
        self.numbers[column] = self.read(field, column, lambda cell: number(cell, mark), cure, excused)
        return self.numbers[column]

    def mark(self, column: int, money: bool = False) -> str | None:
        """The decimal mark for a column: the user's, its own, or else the table's unless that would mislead."""
        cells = self.table.column(column)
        if own := self.rules.decimal or decimal_mark(cells):
            return own
        points = any(isinstance(cell, str) and "." in cell for cell in cells)
        if money:
            # 120.000 is hardly meant as 120, even in a table whose scores have decimal points.
            commas = any(isinstance(cell, str) and "," in cell for cell in cells)
            return None if {".": points, ",": commas}.get(self._table_mark or "") else self._table_mark
        return (None if self._table_mark == "," else ".") if points else self._table_mark

    @cached_property
    def _table_mark(self) -> str | None:
        columns = [column for field in NUMERIC for column in self.columns.get(field, ())]
        rows = self.table.rows[:2000]
        stored = any(isinstance(row[column], float) for row in rows[:50] for column in columns)
        return decimal_mark(row[column] for row in rows for column in columns) or ("." if stored else None)
