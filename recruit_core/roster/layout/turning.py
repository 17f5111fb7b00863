"""Turning a table that has its candidates along the top, so that it has a row for each."""

import re
from dataclasses import replace

from recruit_core.roster import limits
from recruit_core.roster.cells import Cell, letters, samples, text_of, words
from recruit_core.roster.columns import field_of
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.across import (
    BESIDE_THE_PEOPLE,
    COMMITTEE,
    Across,
    has_cells,
    is_an_address,
    side_labels,
)
from recruit_core.roster.layout.cutting import ACROSS, Cut
from recruit_core.roster.layout.finding import Header, cut_table
from recruit_core.roster.layout.labels import (
    are_most,
    could_be_a_name,
    has_title,
)
from recruit_core.roster.layout.rows import is_total
from recruit_core.roster.questions import Question
from recruit_core.roster.table import Part, Table

TURNED = "columns"
"""The answer that the candidates are across the columns."""
UNTURNED = "rows"
CHOICES = {TURNED: "Yes: the candidates are across the columns", UNTURNED: "No: each row is a candidate"}

_NUMBERING = re.compile(r"no|number|")
_WEIGHT = re.compile(r"weight(s|ing)?")


def ask_about(grid: Grid, across: Across) -> Question:
    """The question that offers both readings."""
    names = [grid.get(across.number, column) for column in across.people]
    where = f"{letters(across.people[0])}{across.number} to {letters(across.people[-1])}{across.number}"
    side = ", ".join(samples(side_labels(grid, across), 3))
    text = (
        f"The candidates {'seem to' if across.is_likely else 'may'} be across the columns, in {where}, with {side} "
        "down the side. Should the table be turned, to have a row for each of them?"
    )
    return Question.of(ACROSS, text, where, samples(names), CHOICES, TURNED if across.is_likely else UNTURNED)


def turn(grid: Grid, across: Across) -> Cut:
    """The table with a row for each of the sheet's columns of people."""
    numbers = [number for number in grid.rows if has_cells(grid, number, across)]
    numbers = [number for number in numbers if number >= across.number or _is_of_the_table(grid, number, across)]
    limits.check_cells(numbers[-1] * len(across.people))
    top = across.people[0]
    turned = Grid(struck={(column + 1, number - 1) for number, column in grid.struck})
    for number, name in _headers(grid, across, numbers).items():
        turned.put(top, number - 1, name)
    for column in across.people:
        for number in (number for number in numbers if grid.get(number, column) is not None):
            turned.put(column + 1, number - 1, grid.get(number, column))
    header = Header(turned.rows[top], top, top)
    table = cut_table(turned, header)
    table = replace(table, parts=(Part("", (), is_turned=True),), row_parts=(0,) * len(table.rows))
    notice = f"The candidates are across the columns, so the table was turned: row {across.number} names them."
    return Cut(_without_blank_headers(table), turned, header, (notice,))


def _is_of_the_table(grid: Grid, number: int, across: Across) -> bool:
    """Whether a row above the names is one of the table's, as that of the IDs may be."""
    cells = [grid.get(number, column) for column in across.people]
    return cells.count(None) < len(cells) / 2 and grid.get(number, across.labels[0]) is not None


def _headers(grid: Grid, across: Across, numbers: list[int]) -> dict[int, str]:
    """The header that each row of the sheet gives to its column in the turned table."""
    corners = {column: words(text_of(grid.get(across.number, column))) for column in across.labels}
    weights = [column for column, corner in corners.items() if _WEIGHT.fullmatch(corner)]
    texts = [c for c, corner in corners.items() if c not in weights and not BESIDE_THE_PEOPLE.fullmatch(corner)]
    texts = [c for c in texts if not _NUMBERING.fullmatch(corners[c])] or texts or [across.labels[0]]
    are_reviewers = bool(COMMITTEE.fullmatch(corners[texts[0]])) or are_most(map(has_title, side_labels(grid, across)))
    headers = {}
    for number in numbers:
        label = " ".join(text_of(grid.get(number, column)) for column in texts).strip()
        if number == across.number:
            label = label if field_of(label) in NAMING and not are_reviewers else "Name"
        elif are_reviewers and _is_a_reviewer(label):
            label = f"Reviewer {label}"
        elif weights and (weight := grid.get(number, weights[0])) is not None and not is_total(label):
            label = f"{label} ({_say_weight(weight)})"
        headers[number] = label
    return headers


def _is_a_reviewer(label: str) -> bool:
    is_someone = could_be_a_name(label) or is_an_address(label) or label.isdigit()
    return is_someone and field_of(f"Reviewer {label}") == "reviewers"


def _say_weight(weight: Cell) -> str:
    if isinstance(weight, str) and "%" in weight:
        return weight
    return f"{100 * weight:g}%" if isinstance(weight, float) and weight < 1 else f"weight {text_of(weight)}"


def _without_blank_headers(table: Table) -> Table:
    """A row of the sheet that has no label goes by its number, and not by a column's letter."""
    places = zip(table.header, table.column_numbers, strict=True)
    return replace(
        table, header=tuple(f"Row {c + 1}" if name == f"Column {letters(c)}" else name for name, c in places)
    )
