"""Finding the header in a sheet, and cutting out the table under it."""

import re
from dataclasses import dataclass, replace
from functools import reduce
from itertools import islice, zip_longest

from recruit_core.roster import limits
from recruit_core.roster.cells import Cell, letters, text_of, words
from recruit_core.roster.columns import field_of, meaning, recognised
from recruit_core.roster.errors import RosterError
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.fields.rubrics import is_overall
from recruit_core.roster.grid import Grid
from recruit_core.roster.table import Table, distinct

_ROWS_SEARCHED = 100
_MOST_HEADER_ROWS = 3
_FREE_TEXT = "Open-Ended Response"
"""SurveyMonkey writes this under a question, in a second header row."""
_ADDRESS = re.compile(r"[^\s@]+@[^\s@]+")
_FIGURE = re.compile(r"-?[\d.,]+ ?%?")
_WEIGHT = re.compile(r"(weight(s|ings?)?|gewicht(ung)?):?", re.IGNORECASE)


@dataclass(frozen=True)
class Header:
    """The column names, and the first and the last row that they take.

    `veiled` counts the fields that only the lowest row names, as "Overall" does and "Abbot Overall" does not.
    """

    cells: list[Cell]
    first_row: int
    last_row: int
    veiled: int = 0


def find_header(grid: Grid, row: int | None = None) -> Header:
    """The row, or the two or three rows, that names the most fields; the first of them, if several do."""
    if row is not None and row not in grid.rows:
        raise RosterError(f"Row {row} is empty, so it cannot be the header. Choose the row of column names.")
    numbers = list(islice(grid.rows, _ROWS_SEARCHED)) if row is None else [row]
    for number in numbers[:3] if row is None else ():
        if is_import_row(grid, number + 1):
            return Header(grid.rows[number], number, number + 1)
    headers = [_from_row(grid, number) for number in numbers]
    return max(headers, key=lambda header: (_count_fields(header), not recognised(header.cells) and _width(header)))


def _count_fields(header: Header) -> int:
    return recognised(header.cells) + header.veiled


def is_import_row(grid: Grid, number: int) -> bool:
    """Qualtrics writes three rows: codes, the questions' texts, and its own names for them."""
    return text_of(grid.get(number, 0)).startswith('{"ImportId"')


def _from_row(grid: Grid, number: int) -> Header:
    best = Header(grid.rows[number], number, number)
    cells = best.cells
    for last in range(number + 1, number + _MOST_HEADER_ROWS):
        if not (below := grid.rows.get(last)) or not _continues(cells, below):
            break
        # From the bottom up, so that a top cell can span a group that has gaps in the middle row.
        cells = reduce(lambda lower, row: _joined(grid.rows[row], lower), range(last - 1, number - 1, -1), below)
        # Names that the lowest row repeats, such as Score under each reviewer, need the rows above to tell apart.
        repeats = any(below.count(cell) > 1 and field_of(text_of(cell)) == "score" for cell in below[:300])
        needed = recognised(cells) + repeats > recognised(below) or _FREE_TEXT in below
        if _find_criteria(grid.rows[last - 1], below) and recognised(cells) >= recognised(best.cells):
            best = Header(cells, number, last, recognised([*cells, *below]) - recognised(cells))
        elif needed and recognised(cells) >= recognised(best.cells):
            best = Header(cells, number, last)
    return _with_weights(grid, best)


def _with_weights(grid: Grid, header: Header) -> Header:
    """The header with the figures of a row called "Weight", just above or below it, in the criteria's names."""
    for number in (header.last_row + 1, header.first_row - 1):
        row = grid.rows.get(number, [])[: len(header.cells)]
        texts = {column: text_of(cell) for column, cell in enumerate(row) if cell is not None}
        weights = {column: text for column, text in texts.items() if _FIGURE.fullmatch(text) and header.cells[column]}
        if len(weights) == len(texts) - 1 > 1 and _WEIGHT.fullmatch(texts[min(texts)]):
            cells = list(header.cells)
            for column, weight in weights.items():
                if not is_overall(words(text_of(cells[column]))):
                    cells[column] = f"{text_of(cells[column])} (weight {weight})"
            return replace(header, cells=cells, last_row=max(number, header.last_row))
    return header


def _width(header: Header) -> int:
    """How many of its cells are text. The corner above the names may be blank, and counts too."""
    texts = sum(isinstance(cell, str) for cell in header.cells)
    return texts + (texts > 1 and header.cells[0] is None)


def _continues(upper: list[Cell], lower: list[Cell]) -> bool:
    """Whether the lower row is more of the header: it names nobody, and holds no figures."""
    if len(upper) - upper.count(None) < 2:
        return False
    # "Reviewer" may span columns that are numbered 1, 2, 3 below it.
    spanning, number = False, 0
    for place, (above, below) in enumerate(zip(upper, lower, strict=False)):
        field = field_of(text_of(above))
        if above is not None:
            wide = upper[place + 1 : place + 2] in ([], [None]) and lower[place + 1 : place + 2] not in ([], [None])
            spanning, number = wide and field in ("reviewers", "score"), 0
        number += 1
        if below is None or below == above or meaning(text_of(below)) or text_of(below).startswith("("):
            continue
        if field in NAMING or _ADDRESS.fullmatch(text_of(below)):
            return False
        if _FIGURE.fullmatch(text_of(below)) and not (spanning and text_of(below) == str(number)):
            return False
    return True


def _spread(upper: list[Cell], lower: list[Cell]) -> list[str]:
    """For each column, the upper cell that it is under. An upper cell spans the blanks to its right."""
    groups: list[str] = []
    for above, below in zip_longest(upper, lower):
        groups.append(text_of(above) or (groups[-1] if groups and below is not None else ""))
    return groups


def _find_criteria(upper: list[Cell], lower: list[Cell]) -> set[int]:
    """The columns of a rubric that is repeated under each reviewer's name."""
    groups = _spread(upper[:300], lower[:300])
    cells = {c: cell for c, cell in enumerate(lower[:300]) if isinstance(cell, str) and groups[c] not in ("", cell)}
    groups_of: dict[str, set[str]] = {}
    for column, cell in cells.items():
        groups_of.setdefault(cell, set()).add(groups[column])
    repeated = {cell for cell, own in groups_of.items() if len(own) > 1 and cell != _FREE_TEXT}
    # Tables that stand side by side repeat their columns too, but each has its own people.
    if any(field_of(cell) in NAMING for cell in repeated) or not repeated:
        return set()
    reviewers = {group for cell in repeated for group in groups_of[cell]}
    if any(groups.count(group) < 2 for group in reviewers):
        return set()
    # What follows the last reviewer's columns may merely have nothing above it.
    end = max(c for c, cell in cells.items() if cell in repeated)
    return {c for c in cells if groups[c] in reviewers and c <= end}


def _joined(upper: list[Cell], lower: list[Cell]) -> list[Cell]:
    """One name for each column."""
    groups = _spread(upper, lower)
    criteria = _find_criteria(upper, lower)
    names: list[Cell] = []
    for column, (group, cell) in enumerate(zip_longest(groups, lower)):
        below = "" if cell == _FREE_TEXT else text_of(cell)
        both = group if below in ("", group) else f"{group} {below}".strip()
        field = field_of(group)
        if column in criteria:
            names.append(both)
        elif below and below != group and meaning(below):
            shared = field_of(below) == "score" and (field == "reviewers" or lower.count(cell) > 1)
            names.append(both if shared else below + (_scale_in(group) if field_of(below) == "reviewers" else ""))
        elif below and field in ("score", "reviewers") and lower.count(cell) == 1 and groups.count(group) > 1:
            names.append(f"Reviewer {below}{_scale_in(group)}")
        else:
            names.append((both if meaning(both) or not field else f"{group} ({below})") or None)
    return names


def _scale_in(group: str) -> str:
    """Such as " (1-5)" from "Scores (1-5)", for the names of the columns under it."""
    found = re.search(r"[(\[].*\d.*[)\]]", group)
    return f" {found[0]}" if found else ""


def cut_table(grid: Grid, header: Header) -> Table:
    """Every row under the header, without the columns that are wholly blank."""
    rows = {number: row for number, row in grid.rows.items() if number > header.last_row}
    if grid.delimited:
        _check_lengths(rows, header)
    used = {column for column, cell in enumerate(header.cells) if cell is not None}
    # A cell that has a row to itself, beyond the header, is a stray and not a column.
    named = len(header.cells) if len(used) == len(header.cells) else 0
    for row in (row for row in rows.values() if len(row) > named):
        if len(row) <= len(header.cells) or row.count(None) < len(row) - 1:
            used.update(column for column, cell in enumerate(row) if cell is not None)
    columns = sorted(used)
    limits.check_cells(len(columns) * len(rows))
    names = [" ".join(text_of(header.cells[c]).split()) if c < len(header.cells) else "" for c in columns]
    blank = [None] * (columns[-1] + 1)
    if columns[-1] < len(columns):
        width = len(blank)
        cells = [tuple(row if len(row) == width else row[:width] + blank[len(row) :]) for row in rows.values()]
    else:
        cells = [tuple(row[c] if c < len(row) else None for c in columns) for row in rows.values()]
    names = [name or f"Column {letters(column)}" for name, column in zip(names, columns, strict=True)]
    return Table(distinct(names), tuple(cells), tuple(rows), tuple(columns))


def _check_lengths(rows: dict[int, list[Cell]], header: Header) -> None:
    """In a text file, a separator within a cell shifts the rest of its row into the wrong columns."""
    width = len(header.cells)
    long = [(number, row) for number, row in rows.items() if any(cell is not None for cell in row[width:])]
    long = [(number, row) for number, row in long if any(text_of(cell)[:1].isdigit() for cell in row[width:])]
    if long and recognised(header.cells) > 1:
        places = ", ".join(f"{letters(len(row) - 1)}{number}" for number, row in long[:20])
        raise RosterError(
            f"{places}: the row has more cells than the header, so its values may be in the wrong columns. "
            "Put quotation marks around any cell that holds a comma, or give the extra column a name."
        )
