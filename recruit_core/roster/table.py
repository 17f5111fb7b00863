"""The header and the candidates' rows, with every original column and each cell's place in the file."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import itemgetter

from recruit_core.roster import limits
from recruit_core.roster.cells import Cell, letters, quoted


@dataclass(frozen=True)
class Part:
    """One of several tables that were put together: its sheet, and where each column was in it.

    If it `is_turned`, its rows were the sheet's columns: its row 3 was column C, and its column 0 was row 1.
    """

    sheet: str
    column_numbers: tuple[int, ...]
    is_turned: bool = False


_WHOLE = Part("", ())


@dataclass(frozen=True)
class Table:
    """A rectangle of cells under distinct headers.

    `row_numbers` count from 1 as Excel does, and `column_numbers` from 0 for column A. If the rows come from
    several tables, `row_parts` says which of the `parts` each is from.
    """

    header: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    row_numbers: tuple[int, ...]
    column_numbers: tuple[int, ...]
    parts: tuple[Part, ...] = ()
    row_parts: tuple[int, ...] = ()

    @classmethod
    def of(cls, header: Sequence[str], rows: Sequence[tuple[Cell, ...]]) -> "Table":
        """A table that starts at A1."""
        return cls(distinct(list(header)), tuple(rows), tuple(range(2, len(rows) + 2)), tuple(range(len(header))))

    def column(self, index: int) -> list[Cell]:
        """One column's cells, from the top."""
        return list(map(itemgetter(index), self.rows))

    def filled(self, index: int, most: int = 300) -> list[Cell]:
        """Some of a column's cells that are not blank, evenly spread, by which to judge what it holds."""
        step = max(1, len(self.rows) // most)
        cells: list[Cell] = [cell for row in self.rows[::step] if (cell := row[index]) is not None]
        if step > 1 and 2 * len(cells) < most:
            cells = [cell for row in self.rows if (cell := row[index]) is not None]
        return cells[:: len(cells) // (most + 1) + 1]

    @property
    def is_turned(self) -> bool:
        """Whether its rows were columns in the file."""
        return bool(self.parts) and self.parts[0].is_turned

    def place(self, row: int, column: int) -> tuple[int, int]:
        """The row number and the column, from 0, that a cell had in the file."""
        part = self._part(row)
        numbers = part.column_numbers if column < len(part.column_numbers) else self.column_numbers
        if part.is_turned:
            return numbers[column] + 1, self.row_numbers[row] - 1
        return self.row_numbers[row], numbers[column]

    def address(self, row: int, column: int) -> str:
        """Where a cell was in the file, such as C5, or Theory!C5 among several sheets."""
        number, place = self.place(row, column)
        cell = f"{letters(place)}{number}"
        sheet = self._part(row).sheet
        return f"{sheet}!{cell}" if sheet else cell

    def _part(self, row: int) -> Part:
        return self.parts[self.row_parts[row]] if self.parts else _WHOLE

    def row_label(self, row: int) -> str:
        """What Excel calls the line that holds a row: its number, or a column's letter if the table was turned."""
        return letters(self.row_numbers[row] - 1) if self._part(row).is_turned else str(self.row_numbers[row])

    def column_label(self, column: int) -> str:
        """What Excel calls the line that holds a column: its letter, or a row's number if the table was turned."""
        return str(self.column_numbers[column] + 1) if self.is_turned else letters(self.column_numbers[column])

    def described(self, column: int) -> str:
        """Such as: column C, "Score"."""
        return f"{'row' if self.is_turned else 'column'} {self.column_label(column)}, {quoted(self.header[column])}"

    def with_column(self, name: str, cells: Sequence[Cell] = ()) -> "Table":
        """The table with a column at the right, blank unless `cells` are given, and numbered if the name is taken."""
        return replace(
            self,
            header=distinct([*self.header, name]),
            rows=tuple((*row, cells[k] if cells else None) for k, row in enumerate(self.rows)),
            column_numbers=(*self.column_numbers, max(self.column_numbers, default=-1) + 1),
        )

    def with_rows(self, indices: Sequence[int]) -> "Table":
        """The table with only these rows."""
        return replace(
            self,
            rows=tuple(self.rows[index] for index in indices),
            row_numbers=tuple(self.row_numbers[index] for index in indices),
            row_parts=tuple(self.row_parts[index] for index in indices) if self.parts else (),
        )

    def with_columns(self, indices: Sequence[int]) -> "Table":
        """The table with only these columns, in this order."""

        def numbers_in(part: Part) -> tuple[int, ...]:
            numbers = (*part.column_numbers, *self.column_numbers[len(part.column_numbers) :])
            return tuple(numbers[index] for index in indices)

        if list(indices) == list(range(len(self.header))):
            return self
        return replace(
            self,
            header=tuple(self.header[index] for index in indices),
            rows=tuple(tuple(row[index] for index in indices) for row in self.rows),
            column_numbers=tuple(self.column_numbers[index] for index in indices),
            parts=tuple(replace(part, column_numbers=numbers_in(part)) for part in self.parts),
        )

    def with_more_rows(self, rows: Sequence[tuple[Cell, ...]]) -> "Table":
        """The table with these rows under it."""
        if not rows:
            return self
        last = max(self.row_numbers, default=1)
        return replace(
            self,
            rows=(*self.rows, *rows),
            row_numbers=(*self.row_numbers, *range(last + 1, last + 1 + len(rows))),
            row_parts=(*self.row_parts, *[0] * len(rows)) if self.parts else (),
        )

    def with_cells(self, column: int, cells: Mapping[int, Cell]) -> "Table":
        """The table with some of a column's cells replaced, by row index."""
        if not cells:
            return self
        rows = list(self.rows)
        for index, cell in cells.items():
            rows[index] = (*rows[index][:column], cell, *rows[index][column + 1 :])
        return replace(self, rows=tuple(rows))


def stacked(tables: Sequence[Table], sheets: Sequence[str]) -> Table:
    """The tables one under another, with the columns that have the same header lined up."""
    whole = tables[0]
    for name in dict.fromkeys(name for table in tables for name in table.header if name not in whole.header):
        whole = replace(whole, rows=()).with_column(name)
    limits.check_cells(len(whole.header) * sum(len(table.rows) for table in tables))
    rows, parts = [], list[Part]()
    row_parts: list[int] = []
    for table, sheet in zip(tables, sheets, strict=True):
        places = [table.header.index(name) if name in table.header else None for name in whole.header]
        rows += [tuple(None if k is None else row[k] for k in places) for row in table.rows]
        row_parts += [len(parts) + part for part in table.row_parts or [0] * len(table.rows)]
        for part in table.parts or [_WHOLE]:
            own = (*part.column_numbers, *table.column_numbers[len(part.column_numbers) :])
            numbers = (whole.column_numbers[c] if k is None else own[k] for c, k in enumerate(places))
            parts.append(Part(sheet, tuple(numbers), part.is_turned))
    row_numbers = tuple(number for table in tables for number in table.row_numbers)
    return Table(whole.header, tuple(rows), row_numbers, whole.column_numbers, tuple(parts), tuple(row_parts))


def distinct(names: list[str]) -> tuple[str, ...]:
    """The names with repeats numbered: Score, Score (2)."""
    taken: dict[str, None] = {}
    counts: dict[str, int] = {}
    for name in names:
        label = name
        while label in taken:
            counts[name] = counts.get(name, 1) + 1
            label = f"{name} ({counts[name]})"
        taken[label] = None
    return tuple(taken)


Columns = dict[str, tuple[int, ...]]
"""For each field, the columns of the table that hold it. No columns means that the user wants none."""


def columns_of(columns: Columns, fields: Iterable[str]) -> list[int]:
    """The columns that hold these fields, field by field."""
    return [column for field in fields for column in columns.get(field, ())]


def in_use(columns: Columns) -> set[int]:
    """The columns that hold any field."""
    return set(columns_of(columns, columns))
