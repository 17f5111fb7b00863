"""Whether a sheet has its candidates along the top, with fields, criteria or reviewers down the side."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

from recruit_core.roster.cells import Cell, text_of, words
from recruit_core.roster.columns import field_of, meaning, recognised
from recruit_core.roster.fields.catalogue import JUDGE
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.labels import (
    are_most,
    could_be_a_name,
    has_title,
    is_candidate_word,
    is_figure,
    is_full_name,
    is_mark,
    says_candidate,
)
from recruit_core.roster.layout.rows import is_total

_MOST_ROWS = 150
"""A sheet with more rows than this has no row for each field or reviewer."""
_ROWS_SEARCHED = 10
_HEADERS_SOUGHT = 30
_COLUMNS_SEARCHED = 10
_MOST_LABEL_COLUMNS = 3
_USUAL_COMMITTEE = 12
COMMITTEE = re.compile(rf"({JUDGE}|voters?|faculty members?)( s)?( names?)?")
_CODE = re.compile(r"[^\W\d]*[ _-]?\d[\w/-]*")
_ID = re.compile(r"[A-Za-z_-]{0,5}\d{3,}")
_OF_MERIT = ("score", "reviewers", "rank", "probability")
BESIDE_THE_PEOPLE = re.compile(r"(notes?|comments?|remarks?|description|date|e ?mail|scale|max\w*|out of)( \w+)?")


@dataclass(frozen=True)
class Across:
    """Where the people would be, if they are along the top.

    Attributes:
        number: The row of their names.
        labels: The columns at the left that say what each row holds.
        people: Their columns, with any of totals.
        is_likely: Whether this is the likelier reading.
    """

    number: int
    labels: tuple[int, ...]
    people: tuple[int, ...]
    is_likely: bool = True


def find_across(grid: Grid) -> Across | None:
    """Where the candidates are along the top; None if there is no reason to think that they are."""
    if len(grid.rows) > _MOST_ROWS:
        return None
    # Names above a header are the committee's, or those of the reviewers over their columns.
    start = max((number for number, row in islice(grid.rows.items(), _HEADERS_SOUGHT) if _heads_names(row)), default=0)
    for number in islice((number for number in grid.rows if number >= start), _ROWS_SEARCHED):
        across = _names_in(grid, number)
        if across and (is_likely := _judge(grid, across)) is not None:
            return replace(across, is_likely=is_likely)
        if across or _is_a_header(grid.rows[number]):
            break
    return _with_fields_down_the_side(grid)


def are_the_candidates(these: Sequence[Cell], those: Sequence[Cell]) -> bool:
    """Of two lists of people, whether the first is likelier to be the candidates, and the second their reviewers."""
    for is_a_reviewer in (has_title, is_an_address, _is_initials, _is_a_numbered_reviewer):
        first, second = (are_most(map(is_a_reviewer, labels)) for labels in (these, those))
        # Candidates for a post have titles too, and are then named in full or are many.
        marked, others = (these, those) if first else (those, these)
        if first != second and not are_most(map(is_full_name, marked)) and len(marked) <= 2 * len(others):
            return second
    first, second = (are_most(map(is_full_name, labels)) for labels in (these, those))
    if first != second and len(those if first else these) <= _USUAL_COMMITTEE:
        return first
    return len(these) > len(those)


def is_an_address(cell: Cell) -> bool:
    """Whether a label is an e-mail address, by which only reviewers go."""
    return "@" in text_of(cell)


def _is_initials(cell: Cell) -> bool:
    return bool(re.fullmatch(r"([A-Z]\.?){2,3}", text_of(cell)))


def _is_a_numbered_reviewer(cell: Cell) -> bool:
    return bool(re.fullmatch(rf"{JUDGE} \w+", words(text_of(cell))))


def _heads_names(row: list[Cell]) -> bool:
    texts = [cell for cell in row[:_COLUMNS_SEARCHED] if isinstance(cell, str) and not could_be_a_name(cell)]
    fields = set(map(field_of, texts))
    is_said = not fields.isdisjoint(NAMING[1:]) or any(map(is_candidate_word, texts))
    return len(row) - row.count(None) > 1 and (is_said or ("id" in fields and _is_a_header(row)))


def _is_a_header(row: list[Cell]) -> bool:
    return recognised(row) > 1 and not any(map(is_figure, row))


def _names_in(grid: Grid, number: int) -> Across | None:
    """The columns of a row that has names to the right of a few other cells."""
    row = grid.rows[number]
    below = [cells for other, cells in grid.rows.items() if other > number]
    left = min((next(k for k, cell in enumerate(cells) if cell is not None) for cells in below), default=len(row))
    heads_reviewers = left < len(row) and COMMITTEE.fullmatch(words(text_of(row[left])))

    def is_someone(cell: Cell) -> bool:
        return could_be_a_name(cell) or bool(heads_reviewers and _ID.fullmatch(text_of(cell)))

    def has_marks(column: int) -> bool:
        return are_most(
            is_figure(cells[column]) for cells in below if column < len(cells) and cells[column] is not None
        )

    first = next((k for k in range(left + 1, len(row)) if is_someone(row[k])), None)
    # The first person's name may not look like one, but their marks do.
    if (
        first
        and first - 1 > left
        and " " in text_of(row[first - 1])
        and has_marks(first - 1)
        and not _is_aside(row[first - 1])
    ):
        first -= 1
    if first is None or first - left > _MOST_LABEL_COLUMNS or any(map(is_figure, row[:first])):
        return None
    people = _people(row, first)
    names = [row[column] for column in people if not is_total(text_of(row[column]))]
    # Marks without a name above them must be refused, and not passed over.
    people = tuple(
        sorted({*people, *(k for k in range(first, max(people, default=0)) if row[k] is None and has_marks(k))})
    )
    if len(set(names)) < 2 or not are_most(map(is_someone, names)):
        return None
    return Across(number, tuple(range(left, first)), people)


def _is_aside(header: Cell) -> bool:
    return bool(meaning(text_of(header)) or re.search(r"\b(weight\w*|max\w*|points|of|date)\b", words(text_of(header))))


def _people(row: list[Cell], first: int) -> tuple[int, ...]:
    named = (column for column in range(first, len(row)) if row[column] is not None)
    names = ((column, words(text_of(row[column]))) for column in named)
    return tuple(c for c, name in names if not BESIDE_THE_PEOPLE.fullmatch(name) or could_be_a_name(row[c]))


def side_labels(grid: Grid, across: Across) -> list[Cell]:
    """The first label of each row under the names, but for those of totals."""
    rows = (number for number in grid.rows if number > across.number and has_cells(grid, number, across))
    labels = ([cell for column in across.labels if (cell := grid.get(number, column))] for number in rows)
    return [min(own, key=lambda cell: text_of(cell).isdigit()) for own in labels if own]


def has_cells(grid: Grid, number: int, across: Across) -> bool:
    """Whether a row holds anything under the names."""
    return any(grid.get(number, column) is not None for column in across.people)


def _judge(grid: Grid, across: Across) -> bool | None:
    """Whether the names along the top are likely to be the candidates'; None if they plainly are not."""
    corners = [text_of(grid.get(across.number, column)) for column in across.labels]
    top = [grid.get(across.number, column) for column in across.people]
    top = [cell for cell in top if not is_total(text_of(cell))]
    labelled = side_labels(grid, across)
    side = list(dict.fromkeys(label for label in labelled if not is_total(text_of(label))))
    if not labelled or any(map(_names_a_field, top)) or any(map(is_candidate_word, [*corners[1:], *top])):
        return None
    if are_most(map(_names_a_field_of_figures, labelled)) or has_fields(side, least=2):
        return True
    if not has_fields(side) and not _has_marks(grid, across):
        return None
    if any(COMMITTEE.fullmatch(words(corner)) or re.fullmatch("criteri(a|on)", words(corner)) for corner in corners):
        return None if any(field_of(corner) in NAMING[1:] for corner in corners) else True
    is_said = any(field_of(corner) in NAMING or says_candidate(corner) for corner in corners)
    if not side:
        return None
    if is_said and _is_about_the_side(corners, top, side):
        # "Name" may head the reviewers too, which is worth asking if they are far fewer than those along the top.
        is_bare = list(map(words, corners)) == ["name"]
        return False if is_bare and len(top) >= 2 * len(side) and are_most(map(is_full_name, top)) else None
    is_likely = _judge_by_looks(top, side)
    # A word in the corner that is not known probably says what the side lists, and only a question can tell.
    is_unknown = any(corner and could_be_a_name(corner) for corner in corners)
    return is_likely and not (is_unknown and are_most(map(is_full_name, side)))


def _has_marks(grid: Grid, across: Across) -> bool:
    """Whether the cells under the names are marks. Under a list of the committee's members comes another header."""
    rows = [[grid.get(n, column) for column in across.people] for n in grid.rows if n > across.number]
    first, *others = ([cell for cell in row if cell is not None] for row in rows if row.count(None) < len(row))
    is_no_header = (
        any(map(is_mark, first)) or len(set(first)) < len(first) or any(set(first) & set(row) for row in others)
    )
    is_described = grid.get(across.number, across.labels[0]) is None and across.number + 1 in grid.rows
    return is_no_header or is_described


def _is_about_the_side(corners: list[str], top: list[Cell], side: list[Cell]) -> bool:
    """A corner such as "Candidate" heads the first column, unless only the top row could hold candidates."""
    if not are_most(map(is_full_name, top)) or corners[1:] or any(map(is_figure, side)):
        return True
    if not any(map(could_be_a_name, side)):
        return not are_most(isinstance(label, str) and not re.search(r"\d", label) for label in side)
    is_bare = words(corners[0]) == "name" and not are_most(map(is_full_name, side)) and len(top) > len(side)
    return not is_bare and not re.search(rf"\b{JUDGE}\b", words(corners[0]))


def _judge_by_looks(top: list[Cell], side: list[Cell]) -> bool | None:
    if has_fields(side):
        return True
    if are_most(_CODE.fullmatch(text_of(label)) is not None for label in side):
        # IDs, or numbered reviewers or criteria.
        return (len(top) > len(side) and are_most(map(is_full_name, top))) or None
    if not are_most(could_be_a_name(label) or is_an_address(label) for label in side):
        return are_most(map(is_full_name, top)) or len(top) > len(side) or None
    if are_the_candidates(top, side):
        return True
    are_alike = are_most(map(is_full_name, top)) == are_most(map(is_full_name, side))
    return False if are_alike and len(side) < 2 * len(top) and not are_most(map(has_title, top)) else None


def _names_a_field(label: Cell) -> bool:
    found = meaning(text_of(label))
    return (
        found is not None and found[1] < 2 and found[0] in (*_OF_MERIT, "area", "status") and not could_be_a_name(label)
    )


def _names_a_field_of_figures(label: Cell) -> bool:
    return field_of(text_of(label)) in _OF_MERIT and not could_be_a_name(label)


def has_fields(labels: list[Cell], least: int = 1) -> bool:
    """Whether so many of the labels name a field for certain, and one is of scores, ranks or chances.

    A total does not count, and people are called Mark, Field and Price.
    """
    found = (meaning(text_of(label)) for label in labels if not could_be_a_name(label))
    fields = {field for field, looseness in filter(None, found) if looseness < 2}
    return len(fields & {*_OF_MERIT, *NAMING, "area", "cost", "status"}) >= least and not fields.isdisjoint(_OF_MERIT)


def _with_fields_down_the_side(grid: Grid) -> Across | None:
    """Whatever the people are called, a first column that names more fields than any row is the header."""
    left = min(next(k for k, cell in enumerate(row) if cell is not None) for row in grid.rows.values())
    wide = [number for number, row in grid.rows.items() if len(row) - row.count(None) > 2]
    side = [grid.get(number, left) for number in wide]
    is_of_people = are_most(map(could_be_a_name, side))
    if (
        is_of_people
        or not has_fields(side, least=2)
        or any(recognised(row) >= recognised(side) for row in grid.rows.values())
    ):
        return None
    by_field = {field_of(text_of(label)): number for number, label in reversed(list(zip(wide, side, strict=True)))}
    number = next((by_field[field] for field in (*NAMING[1:], "id") if field in by_field), wide[0])
    if number == wide[0] and _names_a_field_of_figures(side[0]):
        return None
    people = _people(grid.rows[number], left + 1)
    return Across(number, (left,), people) if people else None
