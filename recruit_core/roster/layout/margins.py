"""What lies around a sheet's table, and the cells that a key is made of."""

import re
from itertools import islice, takewhile

from recruit_core.roster.cells import Cell, text_of, words
from recruit_core.roster.columns import field_of
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.finding import Header, find_header
from recruit_core.roster.layout.labels import is_figure
from recruit_core.roster.layout.markings import is_status
from recruit_core.roster.layout.rows import is_total

Place = tuple[int, int]
"""A cell's row number, and its column from 0."""

HUE_NAMES = "red|green|yellow|orange|amber|blue|gr[ae]y|pink|purple"
_TITLE = re.compile(r"((status|colou?r|row) )?(key|legend|colou?rs?|codes?|coding)( (to|for|of) .*)?|meaning|means")
_SWATCH = re.compile(rf"\W{{1,3}}|x+|(light |dark )?({HUE_NAMES}|white|none|no (fill|colou?r))", re.IGNORECASE)
MOST_CELLS = 12
"""In a column of the key's own."""
_ROWS_SEARCHED = 30


def label_in(cell: Cell) -> str:
    """A line of a key, without the sign that ties it to its swatch."""
    return text_of(cell).strip("=:-–—■□▪●• ")


def is_a_reply(cell: Cell) -> bool:
    """Whether a cell is a label such as "Declined" or "Offer out"."""
    return isinstance(cell, str) and len(cell) < 50 and not is_figure(cell) and is_status(label_in(cell) or "-")


def is_a_title(cell: Cell) -> bool:
    """Whether a cell is a title such as "Key" or "Colour legend"."""
    return isinstance(cell, str) and bool(_TITLE.fullmatch(words(cell)))


def is_a_swatch(cell: Cell) -> bool:
    """Whether a cell could only be there for its colour: it is blank, or holds a sign or a colour's name."""
    return cell is None or bool(_SWATCH.fullmatch(text_of(cell)))


def _rough_header(grid: Grid) -> Header:
    """The first row that heads the people's names, which is much quicker to find than the best header."""
    for number, row in islice(grid.rows.items(), _ROWS_SEARCHED):
        if not any(map(is_figure, row[:2])) and any(field_of(text_of(cell)) in NAMING for cell in row[:20]):
            return Header(row, number, number)
    return find_header(grid)


class Margins:
    """What lies around a sheet's table: the rows above and below it, and short columns beside it."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.header = _rough_header(grid)
        self.has_table = any(field_of(text_of(cell)) in NAMING for cell in self.header.cells) or any(
            any(map(is_figure, row)) and not self._is_of_a_key(row) for row in grid.rows.values()
        )
        rows = ((n, row) for n, row in reversed(grid.rows.items()) if not is_total(text_of(row[0])))
        self.foot = {number for number, _ in takewhile(lambda entry: self._is_of_a_key(entry[1]), rows)}
        self._sides: dict[int, bool] = {}

    @staticmethod
    def _is_of_a_key(row: list[Cell]) -> bool:
        """A row with one label and perhaps a count, or with several labels and no figure."""
        cells = [cell for cell in row if not is_a_swatch(cell) and not is_a_title(cell)]
        if len(cells) < 2:
            return not any(map(is_figure, cells))
        if any(map(is_figure, cells)):
            return len(cells) == 2 and is_a_reply(cells[0])
        return is_a_reply(cells[0]) or sum(map(is_a_reply, cells)) > 1 or any(map(is_a_title, row))

    def hold(self, place: Place) -> bool:
        """Whether a cell is outside the table."""
        number, column = place
        return self.is_own_row(number) or self._is_beside(column)

    def is_own_row(self, number: int) -> bool:
        """Whether a row holds nothing of the table."""
        if not self.has_table or number < self.header.first_row:
            return True
        return number > self.header.last_row and number in self.foot

    def _is_beside(self, column: int) -> bool:
        if column not in self._sides:
            names = [self.grid.get(self.header.last_row, c) for c in range(column + 1)]
            is_apart = None in names[next((c for c, name in enumerate(names) if name), 0) :]
            is_free = is_apart or names[column] is None or any(map(is_a_title, names[-2:]))
            cells = (row[column] for row in self.grid.rows.values() if column < len(row))
            self._sides[column] = is_free and sum(cell is not None for cell in cells) <= MOST_CELLS
        return self._sides[column]
