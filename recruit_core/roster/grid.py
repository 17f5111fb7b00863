"""A sheet's cells, whatever format they came in."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from recruit_core.roster import limits
from recruit_core.roster.cells import Cell, cell_of

Merge = tuple[tuple[int, int], tuple[int, int]]
"""The first and the last (row, column) of merged cells, counted from 0."""


class Look(NamedTuple):
    """How a cell is dressed. A colour is such as "FFC7CE"; it is empty for a white fill or for black text."""

    fill: str = ""
    font: str = ""
    indent: int = 0


PLAIN = Look()

Looks = dict[tuple[int, int], Look]
"""By (row number, column), the look of each cell that is not plain."""


@dataclass
class Grid:
    """The rows that hold anything, by their number in Excel. Each ends at its last cell, unless `delimited`."""

    rows: dict[int, list[Cell]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    """The (row number, column) of each cell that is struck through."""
    comments: list[str] = field(default_factory=list)
    """The comments on cells in the first few rows, where the header is."""
    notices: list[str] = field(default_factory=list)
    delimited: bool = False
    looks: Callable[[], Looks] = dict
    """Finding them is slow, so it is done only for a sheet whose cells suggest that they matter."""

    @classmethod
    def of(cls, rows: Iterable[Iterable[Any]], delimited: bool = False) -> "Grid":
        """A grid from raw rows, the first of which is row 1. Stops as soon as a limit is passed."""
        grid, size = cls(delimited=delimited), 0
        for number, values in enumerate(rows, 1):
            # Nearly every cell is a finite number or plain text. A call for each would take a tenth of the time.
            row = [
                v
                if type(v) is float and v - v == 0
                else (v.strip() or None)
                if type(v) is str and v.isascii()
                else cell_of(v)
                for v in values
            ]
            if row.count(None) < len(row):
                while row[-1] is None and not delimited:
                    row.pop()
                grid.rows[number] = row
                size += len(row)
                limits.check_rows(len(grid.rows))
                limits.check_cells(size)
        return grid

    def get(self, number: int, column: int) -> Cell:
        """One cell, blank if the grid does not reach it."""
        row = self.rows.get(number, ())
        return row[column] if column < len(row) else None

    def put(self, number: int, column: int, cell: Cell) -> None:
        """Set one cell."""
        row = self.rows.setdefault(number, [])
        row.extend([None] * (column + 1 - len(row)))
        row[column] = cell

    def without(self, places: Iterable[tuple[int, int]]) -> "Grid":
        """A copy in which these cells, each a (row number, column), are blank."""
        rows = dict(self.rows)
        for number, column in places:
            if column < len(rows.get(number, ())):
                row = [*rows[number][:column], None, *rows[number][column + 1 :]]
                while row and row[-1] is None:
                    row.pop()
                rows[number] = row
        return replace(self, rows={number: row for number, row in rows.items() if row})

    def fill_down(self, merges: Iterable[Merge]) -> None:
        """A cell that is merged down several rows speaks for each of them."""
        work = 0
        for (top, left), (bottom, _) in merges:
            if (cell := self.get(top + 1, left)) is not None:
                limits.check_cells(work := work + (bottom - top) * (left + 1))
                for number in range(top + 2, bottom + 2):
                    if number in self.rows:
                        self.put(number, left, cell)


@dataclass(frozen=True)
class Page:
    """One sheet of a file, read only when it is wanted."""

    name: str
    read: Callable[[], Grid]
    hidden: bool = False
