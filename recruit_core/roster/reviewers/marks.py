"""Who gave which mark to whom: from a row for each review, columns under reviewers' names, or pairs of columns."""

import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from recruit_core.roster.cells import Cell, text_of, words
from recruit_core.roster.choosing.neighbours import with_stray_reviewers
from recruit_core.roster.choosing.pick import Source
from recruit_core.roster.choosing.score_columns import value_in
from recruit_core.roster.choosing.scores import pick_score
from recruit_core.roster.columns import field_of, spellings
from recruit_core.roster.fields.catalogue import BORROWING, JUDGE
from recruit_core.roster.fields.people import REVIEWER, name_key
from recruit_core.roster.fields.ratings import is_none_yet
from recruit_core.roster.fields.reader import GivenMarks
from recruit_core.roster.fields.reviews import weighted_mean
from recruit_core.roster.table import Columns, Table, columns_of

_TURN = r"(first|second|third|fourth|fifth|\d ?(st|nd|rd|th)|primary|secondary|lead|assigned|faculty)"
_NAMES_A_REVIEWER = re.compile(
    rf"(name of )?({_TURN} )?({JUDGE}|faculty( member)?|(review|scor|rat)ed by|read by)"
    r"( (number )?\d+| [a-f])?( (s )?(name|initials|id|e ?mail))?( \d+)?"
)
_WHAT_IS_MARKED = re.compile(
    r"\b(overall|total|final|scores?|ratings?|marks?|grades?|ranks?|ranking|points|votes?|recommendation|research|"
    r"teaching|service|fit|letters?|references?|statement|sop|essay|interview|talk|potential|experience|academics?|"
    r"preparation|publications?|diversity|leadership|motivation|communication|writing|quality|impact|merit|"
    r"weight(ed)?|out of \d+|and|of)\b|['’]s\b|\d+ ?(%|[-–] ?\d+)|[/x×] ?\d+\b|\(\W*\d+\W*\)",
    re.IGNORECASE,
)
"""What a header says besides whose column it is."""

Cells = Mapping[int, Sequence[float | None]]
"""For each column of marks, a number or None for each row."""


class Review(NamedTuple):
    """One reviewer's mark for one person, who goes by their place in a list. Several criteria count as their mean."""

    person: int
    reviewer: str
    mark: float


@dataclass(frozen=True)
class Reviews:
    """All the marks whose reviewer is known.

    Attributes:
        mark_columns: The columns that hold the marks.
        name_columns: Those whose cells name the reviewers. There are none if the headers do.
        make_the_score: Whether the score was worked out from them here, and not read from a column of its own.
    """

    found: tuple[Review, ...] = ()
    mark_columns: frozenset[int] = frozenset()
    name_columns: frozenset[int] = frozenset()
    make_the_score: bool = True

    @property
    def columns(self) -> frozenset[int]:
        """All the columns that they are read from."""
        return self.mark_columns | self.name_columns


def find_reviews(table: Table, columns: Columns, rows: Sequence[Sequence[int]], given: GivenMarks) -> Reviews:
    """The reviews that the score is made from or, if it has a column of its own, those that stand beside it.

    Args:
        rows: Each person's rows.
        given: The marks that the score was read from.
    """
    if len(given.cells) > 1 or columns.get(REVIEWER):
        return _gather(table, columns, rows, given.cells, given.weights, make_the_score=True)
    return _gather(table, columns, rows, _marks_beside_the_score(table, columns), {}, make_the_score=False)


def _marks_beside_the_score(table: Table, columns: Columns) -> Cells:
    used = set(columns_of(columns, columns.keys() - set(BORROWING)))
    free = [column for column in range(len(table.header)) if column not in used]
    source = _pick_reviewers(table, free)
    # Other figures for the whole person, such as a plain mean beside the committee's own, come before the reviewers'.
    source = source or _pick_reviewers(table, [column for column in free if field_of(table.header[column]) != "score"])
    if source is None:
        return {}
    read = cache(value_in)
    marked = with_stray_reviewers(table, columns | {"reviewers": source.columns}, used)["reviewers"]
    return {column: list(map(read, table.column(column))) for column in marked}


def _pick_reviewers(table: Table, free: Sequence[int]) -> Source | None:
    pick = pick_score(table, free)
    return next((source for source in (pick.best, *pick.rivals) if source and source.field == "reviewers"), None)


def _gather(
    table: Table,
    columns: Columns,
    rows: Sequence[Sequence[int]],
    cells: Cells,
    weights: Mapping[int, float],
    make_the_score: bool,
) -> Reviews:
    named_in = _find_columns_of_names(table, columns, sorted(cells))
    person_in = {row: person for person, own in enumerate(rows) for row in own}
    first_spelling: dict[str, str] = {}

    @cache
    def spelt_as_first(name: Cell) -> str:
        text = " ".join(text_of(name).split())
        return "" if is_none_yet(name) or not text else first_spelling.setdefault(name_key(text), text)

    in_headers = {column: _name_in_header(table.header[column]) for column in cells}
    # Among names, "Mark" is one too.
    if 2 * sum(map(bool, in_headers.values())) > len(cells):
        in_headers = {column: name or table.header[column] for column, name in in_headers.items()}
    parts: dict[tuple[int, str], list[tuple[float, float]]] = defaultdict(list)
    for column, marks in cells.items():
        for row, mark in enumerate(marks):
            if mark is not None and row in person_in:
                name = table.rows[row][named_in[column]] if column in named_in else in_headers[column]
                parts[person_in[row], spelt_as_first(name)].append((mark, weights.get(column, 1.0)))
    means = ((person, name, weighted_mean(own)) for (person, name), own in parts.items())
    found = (Review(person, name, mean) for person, name, mean in means if name and mean is not None)
    return Reviews(tuple(sorted(found)), frozenset(cells), frozenset(named_in.values()), make_the_score)


def _find_columns_of_names(table: Table, columns: Columns, marked: Sequence[int]) -> dict[int, int]:
    """For each column of marks, the one that says who gave them, if the reviewers are named in cells."""
    if by_row := columns.get(REVIEWER):
        return dict.fromkeys(marked, by_row[0])
    naming = [
        column
        for column, header in enumerate(table.header)
        if column not in marked and _NAMES_A_REVIEWER.fullmatch(words(header)) and _holds_names(table, column)
    ]
    by_number = {_number_in(table.header[column]): column for column in reversed(naming)}
    if None not in by_number and all(_number_in(table.header[column]) in by_number for column in marked):
        return {column: by_number[_number_in(table.header[column])] for column in marked}
    if len(naming) == len(marked):
        return dict(zip(marked, naming, strict=True))
    # Each name heads a block of criteria. One name among several marks may only say who leads the case.
    if len(naming) < 2 or not marked or naming[0] > marked[0]:
        return {}
    return {column: max(name for name in naming if name < column) for column in marked}


def _number_in(header: str) -> str | None:
    """2 in "Reviewer 2 fit (1-5)"."""
    return next(iter(re.findall(r"\d+", next(spellings(header), ""))), None)


def _holds_names(table: Table, column: int) -> bool:
    cells = table.filled(column)
    if words(table.header[column]).endswith(" id"):
        return bool(cells)
    return 2 * sum(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in cells) > len(cells)


def _name_in_header(header: str) -> str:
    """`Ito` for "Ito", "Ito: Research (1-5)" or "Score (Ito)"; empty for "Research (60%)", which is nobody's."""
    left = " ".join(re.sub(r"[()\[\]:_]| [-–—] ", " ", _WHAT_IS_MARKED.sub(" ", header)).split()).strip("-–—,/& ")
    # "Score 1" and "Score 2" are two people's marks, whoever they are.
    return header if left.isdigit() else left


def with_reviewers_numbered(table: Table, columns: Collection[int]) -> Table:
    """The table with "Reviewer 1", "Reviewer 2" and so on in place of the names in these columns."""
    numbers: dict[str, int] = {}
    for column in sorted(columns):
        cells: dict[int, Cell] = {}
        for row, name in enumerate(table.column(column)):
            if name is not None and not is_none_yet(name):
                key = name_key(" ".join(text_of(name).split()))
                cells[row] = f"Reviewer {numbers.setdefault(key, len(numbers) + 1)}"
        table = table.with_cells(column, cells)
    return table
