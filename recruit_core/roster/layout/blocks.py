"""The tables on one sheet. There are several where the column of names comes again further right."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from recruit_core.roster.cells import Cell, letters, text_of, words
from recruit_core.roster.columns import field_of, recognised
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.finding import Header, find_header

_TALLY = re.compile(r"count|total|number|n|how many|people|seats|meaning|description")
_MOST_BLOCKS = 30


def blocks(grid: Grid, header: Header) -> list[tuple[Grid, Header]]:
    """Each table, on a grid of its own in which the others are blank."""
    for number in dict.fromkeys((header.last_row, header.first_row)):
        cells = grid.rows[number]
        echoes = _echoes(cells)
        if 1 < len(starts := echoes or _starts(cells)) <= _MOST_BLOCKS:
            parts = [_between(grid, start, end) for start, end in zip(starts, [*starts[1:], None], strict=True)]
            if all(number in part.rows and recognised(part.rows[number]) > (not echoes) for part in parts):
                return [(part, find_header(part, number)) for part in parts]
    return [(grid, header)]


def without_tally(grid: Grid, header: Header) -> tuple[Grid, Header, list[str]]:
    """Cut off, with a notice, a small table of counts or meanings at the right, whose rows are not the people's."""
    cells = header.cells
    start = next((k + 1 for k in reversed(range(len(cells) - 1)) if cells[k] is None), 0)
    names = [words(text_of(cell)) for cell in cells[start:]]
    if recognised(cells[:start]) < 2 or not 1 < len(names) < 5 or not any(map(_TALLY.fullmatch, names[1:])):
        return grid, header, []
    body = [number for number in grid.rows if number > header.last_row]
    labels = [cell for number in body if (cell := grid.get(number, start)) is not None]
    on_top = all(grid.get(number, start) is not None for number in body[: len(labels)])
    if not on_top or not 1 < len(labels) == len(set(labels)) < len(body):
        return grid, header, []
    notice = f"The small table at {letters(start)}{header.last_row} was skipped as a tally or a key."
    return _between(grid, 0, start), replace(header, cells=cells[:start]), [notice]


def _echoes(cells: list[Cell]) -> list[int]:
    """Where each run of headers starts, if blank columns part runs that end alike: "MS score" and "PhD score"."""
    runs = [list(run) for filled, run in groupby(range(len(cells)), lambda k: cells[k] is not None) if filled]
    endings = {tuple(words(text_of(cells[k])).rpartition(" ")[2] for k in run) for run in runs}
    alike = len(runs) > 1 and len(endings) == 1 and any(field_of(word) in NAMING for word in endings.pop())
    return [0, *(run[0] for run in runs[1:])] if alike else []


def _starts(cells: list[Cell]) -> list[int]:
    names = [text_of(cell).casefold() for cell in cells]
    first = next((k for k, name in enumerate(names) if field_of(name) in NAMING), None)
    if first is None:
        return []
    field = field_of(names[first])
    lead = first - next(k for k, name in enumerate(names) if name)
    # After a blank column, the names may have another header.
    same = [name == names[first] or (not names[k - 1] and field_of(name) == field) for k, name in enumerate(names)]
    again = [k for k in range(first + 1, len(names)) if same[k]]
    # Whatever stands before the name in the first table, such as a Rank, may do so in the others.
    return [0, *(k - lead if names[k - lead : k] == names[first - lead : first] else k for k in again)]


def _between(grid: Grid, start: int, end: int | None) -> Grid:
    def rows() -> Iterator[tuple[int, list[Cell]]]:
        for number, row in grid.rows.items():
            if any(cell is not None for cell in row[start:end]):
                yield number, [*[None] * start, *row[start:end]]

    return replace(grid, rows=dict(rows()))
