"""What a sheet says by its looks: group headings, struck-through names, and cells left blank under a name."""

import re
from itertools import accumulate

from recruit_core.roster.cells import Cell, quoted
from recruit_core.roster.columns import looseness, recognised
from recruit_core.roster.fields.catalogue import FIGURES
from recruit_core.roster.fields.people import NAMING, REVIEWER
from recruit_core.roster.fields.reader import some
from recruit_core.roster.fields.seasons import LISTED, year_in
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.finding import Header
from recruit_core.roster.status.columns import is_news
from recruit_core.roster.status.phrases import OPEN, Kind, understood
from recruit_core.roster.table import Columns, Table, columns_of

MARKED = "Marked as"
"""The header of the column that markings are written into, so that they are saved and can be edited."""

_STRUCK = "Struck through"
_SEASON = re.compile(r"((fall|spring|autumn|class of) )?[\d/–-]+( (applicants|candidates|cycle))?:?", re.IGNORECASE)
_REMARK = re.compile(r"(.{3,80}?)\s*(?:[(\[]|\s[-–—]\s)\s*([^()\[\]]{2,40})[)\]]?")


def is_status(label: str) -> bool:
    """Whether a heading or a sheet's name says where its people stand. "Committee" and "Applicants" do not."""
    sense = understood(label)
    return len(label) < 50 and (sense.reply is not OPEN or sense.kind is Kind.WAITLIST) and sense.kind is not Kind.NO


def title(grid: Grid, header: Header) -> str:
    """The one cell in the row above the header, if that is all there is."""
    above = [grid.rows[number] for number in (header.first_row - 2, header.first_row - 1) if number in grid.rows]
    return _lone(above[-1]) if above else ""


def with_markings(table: Table, columns: Columns, grid: Grid, header: Header) -> tuple[Table, list[str]]:
    """The table without its headings of status and year, and with what its looks say written into cells."""
    naming = columns_of(columns, NAMING)
    figures = columns_of(columns, FIGURES)
    table, about_names = _with_names_repeated(table, naming, figures)
    table, about_years = _with_years(table, lone := _headings(table, figures), title(grid, header))
    table, about_statuses = _with_statuses(
        table, naming, _headings(table, figures) if about_years else lone, grid, header
    )
    return table, [*about_names, *about_years, *about_statuses]


def with_marks(table: Table, marks: dict[int, str]) -> Table:
    """The table with these statuses, by row index, for those whom nothing else has marked."""
    if MARKED not in table.header:
        table = table.with_column(MARKED)
    column = table.header.index(MARKED)
    return table.with_cells(column, {row: mark for row, mark in marks.items() if table.rows[row][column] is None})


def _headings(table: Table, figures: list[int]) -> dict[int, str]:
    lone = {k: text for k, row in enumerate(table.rows) if None in row[:2] or not row[1:] if (text := _lone(row))}
    return {k: text for k, text in lone.items() if all(table.rows[k][c] is None for c in figures if c)}


def _with_names_repeated(table: Table, naming: list[int], figures: list[int]) -> tuple[Table, list[str]]:
    """A report of reviews may name each person only beside their first."""
    judges = [
        c for c, header in enumerate(table.header) if c not in figures and looseness(REVIEWER, header) is not None
    ]
    if not judges or not naming:
        return table, []
    above, sources = None, {}
    for index, row in enumerate(table.rows):
        if any(row[column] is not None for column in naming):
            above = index
        elif above is not None and isinstance(row[judges[0]], str):
            sources[index] = above
    if 3 * len(sources) < len(table.rows) or not sources:
        return table, []
    for column in naming:
        table = table.with_cells(column, {index: table.rows[above][column] for index, above in sources.items()})
    return table, [f"Reviews without a name ({len(sources):,} in all) were given to the person named above them."]


def _with_years(table: Table, lone: dict[int, str], first: str) -> tuple[Table, list[str]]:
    """Tables of several years, one under another: each has a heading, and repeats the header or says no more."""
    dated = {k: text for k, text in lone.items() if year_in(text) and k + 1 < len(table.rows) and not is_status(text)}
    headings = {k: text for k, text in dated.items() if recognised(table.rows[k + 1]) > 1 or _SEASON.fullmatch(text)}
    if len({year_in(text) for text in (first, *headings.values())} - {None}) < 2:
        return table, []
    labels = list(accumulate((headings.get(k) for k in range(len(table.rows))), lambda a, b: b or a, initial=first))
    table = table.with_column(LISTED, [label or None for label in labels[1:]])
    notice = f"Headings were read as the year of the rows under them: {some(list(map(quoted, headings.values())))}."
    return table.with_rows([k for k in range(len(table.rows)) if k not in headings]), [notice]


def _without_remarks(table: Table, naming: list[int]) -> tuple[Table, dict[int, str]]:
    """Names without an ending such as "(withdrew)", and those endings by row."""
    remarks: dict[int, str] = {}
    for column in naming:
        cells = enumerate(table.column(column))
        texts = ((k, cell) for k, cell in cells if isinstance(cell, str) and (cell[-1] in ")]" or " - " in cell))
        found = {k: parts for k, cell in texts if (parts := _REMARK.fullmatch(cell)) and is_news(parts[2])}
        table = table.with_cells(column, {k: parts[1] for k, parts in found.items()})
        remarks |= {k: parts[2] for k, parts in found.items()}
    return table, remarks


def _with_statuses(
    table: Table, naming: list[int], lone: dict[int, str], grid: Grid, header: Header
) -> tuple[Table, list[str]]:
    table, remarks = _without_remarks(table, naming)
    headings = {k: text for k, text in lone.items() if is_status(text) and k + 1 < len(table.rows)}
    places = {table.column_numbers[column] for column in naming or [0]}
    struck = {number for number, column in grid.struck if column in places}.intersection(table.row_numbers)
    if not (headings or struck or remarks):
        return table, []
    marks: list[Cell] = []
    mark = first if headings and is_status(first := title(grid, header) or "-") else None
    for index, number in enumerate(table.row_numbers):
        apart = index > 0 and number - table.row_numbers[index - 1] > 1
        if index in lone and (index in headings or apart or _is_heading(lone[index])):
            mark, headings[index] = headings.get(index), lone[index]
        marks.append(remarks.get(index) or (_STRUCK if number in struck else mark and mark.rstrip(": ")))
    notices = []
    if remarks:
        notices.append(f"Words after a name were read as its status: {some(list(map(quoted, remarks.values())))}.")
    if headings:
        notices.append(
            f"Headings were read as the status of the rows under them: {some(list(map(quoted, headings.values())))}."
        )
    if struck:
        notices.append(f"Names are struck through in rows {some([str(number) for number in sorted(struck)], 8)}.")
    marked = table.with_column(MARKED, marks)
    return marked.with_rows([index for index in range(len(marks)) if index not in headings]), notices


def _lone(row: tuple[Cell, ...] | list[Cell]) -> str:
    cells = [cell for cell in row if cell is not None]
    return cells[0] if len(cells) == 1 and isinstance(cells[0], str) else ""


def _is_heading(text: str) -> bool:
    """A heading of another kind ends the group. A bare name in the midst of it is someone without a score."""
    return text.endswith(":") or (understood(text).kind is not Kind.UNKNOWN and understood(text).sure)
