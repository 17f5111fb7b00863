"""What calamine does not tell, or must be known before it runs: it lays a sheet out as a full rectangle."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

from recruit_core.roster import limits
from recruit_core.roster.cells import Cell, letters
from recruit_core.roster.errors import RosterError, guarded
from recruit_core.roster.grid import Grid, Looks


@dataclass
class Survey:
    """Facts about one sheet. Cells are keyed by (row number, column from 0)."""

    rows: int = 0
    columns: int = 0
    hidden_rows: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    comments: list[str] = field(default_factory=list)
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    looks: Callable[[], Looks] = dict

    @property
    def fits(self) -> bool:
        """Whether the rectangle is small enough to lay out."""
        return self.rows * self.columns <= limits.MOST_CELLS

    def too_large(self) -> RosterError:
        """The refusal, which names the far corner."""
        corner = f"{letters(self.columns - 1)}{self.rows}"
        return limits.too_large(f"The cells in use reach as far as {corner}, which is too large an area")

    def reach(self, row: int, column: int) -> None:
        """Note a cell that is in use."""
        self.rows, self.columns = max(self.rows, row), max(self.columns, column + 1)

    def apply(self, grid: Grid) -> Grid:
        """Add the facts to the grid."""
        limits.check_cells(sum(dict(sorted(self.errors)).values()))
        for place, error in self.errors.items():
            grid.put(*place, error)
        for place, number_format in self.formats.items():
            if isinstance(number := grid.get(*place), float):
                grid.put(*place, padded(number, number_format))
        grid.rows = dict(sorted(grid.rows.items()))
        grid.hidden_rows, grid.struck, grid.comments = self.hidden_rows, self.struck, self.comments
        grid.looks = cache(self._guarded_looks)
        return grid

    def _guarded_looks(self) -> Looks:
        with guarded():
            return self.looks()


def is_padding(number_format: str) -> bool:
    """Whether the format shows 7 as 007."""
    return len(number_format) > 1 and not number_format.strip("0")


def padded(number: float, number_format: str) -> Cell:
    """The text that a format such as 000 shows, for an ID that is stored as a number."""
    whole = number >= 0 and number.is_integer()
    return f"{number:0{len(number_format)}.0f}" if whole and is_padding(number_format) else number
