"""The header and the candidates' rows, with every original column and each cell's place in the file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from recruit_core.roster.cells import Cell, letters


@dataclass(frozen=True)
class Table:
    """A rectangle of cells under distinct headers.

    `row_numbers` count from 1 as Excel does, and `column_numbers` from 0 for column A.
    """

    header: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    row_numbers: tuple[int, ...]
    column_numbers: tuple[int, ...]

    @classmethod
    def of(cls, header: Sequence[str], rows: Sequence[tuple[Cell, ...]]) -> "Table":
        """A table that starts at A1."""
        return cls(distinct(list(header)), tuple(rows), tuple(range(2, len(rows) + 2)), tuple(range(len(header))))

    def column(self, index: int) -> list[Cell]:
        """One column's cells, from the top."""
        return [row[index] for row in self.rows]

    def address(self, row: int, column: int) -> str:
        """Where a cell was in the file, such as C5."""
        return f"{letters(self.column_numbers[column])}{self.row_numbers[row]}"

    def with_column(self, name: str) -> "Table":
        """The table with a blank column at the right, numbered if the name is taken."""
        return replace(
            self,
            header=distinct([*self.header, name]),
            rows=tuple((*row, None) for row in self.rows),
            column_numbers=(*self.column_numbers, max(self.column_numbers, default=-1) + 1),
        )

    def with_rows(self, indices: Sequence[int]) -> "Table":
        """The table with only these rows."""
        rows = tuple(self.rows[index] for index in indices)
        return replace(self, rows=rows, row_numbers=tuple(self.row_numbers[index] for index in indices))

    def with_cells(self, column: int, cells: Mapping[int, Cell]) -> "Table":
        """The table with some of a column's cells replaced, by row index."""
        rows = list(self.rows)
        for index, cell in cells.items():
            rows[index] = (*rows[index][:column], cell, *rows[index][column + 1 :])
        return replace(self, rows=tuple(rows))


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
