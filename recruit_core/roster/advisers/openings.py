"""The table of openings: each adviser's name and number of seats, from a file, a pasted text or a dictionary."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from recruit_core import checks
from recruit_core.errors import InvalidInput
from recruit_core.roster.advisers.headers import ADVISER, stated_kind
from recruit_core.roster.advisers.names import Index, Name, parse_name
from recruit_core.roster.cells import Cell, cell_of, is_error, letters, quoted, text_of, words
from recruit_core.roster.columns import field_of
from recruit_core.roster.formats import File, Source, open_file

if TYPE_CHECKING:
    import pandas as pd

Openings: TypeAlias = "Mapping[str, float] | Iterable[tuple[str, float]] | Source | pd.Series"

MOST_OPENINGS = 100_000
MOST_ROWS = 1_000

_Rows = Mapping[int, Sequence[Cell]]
"""Cells by the number of their row, from 1."""

_OPENINGS = re.compile(r"\b(openings?|slots?|seats?|places?|positions?|spots?|vacanc(y|ies)|capacity|quota|intake)\b")
_LOOSELY_OPENINGS = re.compile(r"\b(students?|number|count|n|offers?|admits?|available|new|target|max)\b")
_NOT_OPENINGS = re.compile(r"\b(last|previous|prior|current|filled|used|taken|requested|id|phone|room|office)\b")
_TOTAL = re.compile(r"(grand |sub ?)?totals?( \w+){0,2}|sum( of \w+)?|all( advis[eo]rs| faculty)?|\w+ (sub ?)?total")
_WHOLE_NUMBER = re.compile(r"(\d{1,9})(?:[.,]0+)?(?: (?:opening|slot|seat|place|student)s?)?", re.IGNORECASE)
_SCIENTIFIC = re.compile(r"\d(\.\d+)?E\+?\d\d?", re.IGNORECASE)
_NAME_THEN_NUMBER = re.compile(r"(.*?\S)(?:\s*[,;:=|]\s*|\s+[-–]\s+|\s+)([-+]?\d[\d.,]*(?: [a-z]+)?|\?|tb[acd])", re.I)
_NUMBER_THEN_NAME = re.compile(r"(\d{1,3})[\s,;:|]+(\D+)")
_NOTE = re.compile(r"\*|notes?\b|\W+$", re.IGNORECASE)
_TITLED = re.compile(r"prof\w*\b\.? \w", re.IGNORECASE)
_YEAR = re.compile(r"\b20\d\d(\W\d+)?\W*$")
_HALVES = ("first|given|forename", "last|family|surname")
_MOST_HEADER_ROWS = 15
_MOST_FAULTS = 10


class Row(NamedTuple):
    """One adviser's name and openings as they were given, and where each stands, for an error."""

    name: Cell
    number: Cell
    name_at: str
    number_at: str


class _Layout(NamedTuple):
    """The number of the header's row, or 0; the column of names, or those of first and last names; and of openings."""

    header: int
    names: tuple[int, ...]
    numbers: int


def read_openings(given: Openings, are_people: bool = True) -> dict[str, int]:
    """Each adviser's openings, in the order given, or an error that names every bad cell and its cure."""
    is_frame = hasattr(given, "columns")
    if is_frame or isinstance(given, str | bytes | os.PathLike) or callable(getattr(given, "read", None)):
        return checked_openings(_rows_in_file(given), are_people)  # type: ignore[arg-type]
    pairs = list(given.items()) if hasattr(given, "items") else checks.pairs(given, "openings")
    rows = [
        Row(cell_of(name), cell_of(number), f"Entry {place}", f"Entry {place}")
        for place, (name, number) in enumerate(pairs, 1)
    ]
    return checked_openings(rows, are_people)


def is_table_of_openings(file: File) -> bool:
    """Whether a file is one sheet that calls a column the openings, or the like, and has none of a roster's."""
    if len(file.pages) != 1:
        return False
    cells = file.pages[0].read().rows
    layout = _find_header(cells, _OPENINGS)
    if layout is None:
        return False
    fields = {field_of(text_of(header)) for header in cells[layout.header]}
    is_counted = _count_numbers(cells.values(), layout.numbers) > 0
    return is_counted and fields.isdisjoint(("score", "reviewers", "rank", "probability", "status"))


def read_pasted_openings(text: str, are_people: bool = True) -> dict[str, int]:
    """The openings in a text with a line for each adviser: cells copied from Excel, "Kwan, L., 2" or "Kwan 2"."""
    rows = _rows_in_table(_cut_lines(text.splitlines()), is_pasted=True)
    if not rows:
        raise InvalidInput('No openings were found. Give a line to each adviser, such as "Lin Kwan 2".')
    return checked_openings(rows, are_people)


def checked_openings(rows: Sequence[Row], are_people: bool = True) -> dict[str, int]:
    """The openings in these rows, unless a name or a number is missing or bad, or an adviser comes twice."""
    if len(rows) > MOST_ROWS:
        raise InvalidInput(f"The table of openings has {len(rows):,} rows: the limit is {MOST_ROWS:,}.")
    openings: dict[str, int] = {}
    faults = []
    seen: dict[Name, Row] = {}
    index = Index()
    for row in rows:
        text = " ".join(text_of(row.name).split())
        if not text or is_error(row.name):
            faults.append(f"{row.name_at} has no name. Type whose openings these are, or delete the row.")
            continue
        name = parse_name(text, are_people)
        if earlier := [seen[other] for other in index.find(name) if _may_repeat(name, other)]:
            faults.append(_say_twice(row, earlier[0]))
        index.add(name)
        seen.setdefault(name, row)
        if (number := _number_in(row.number)) is None:
            holds = "has no number" if row.number is None else f"holds {quoted(row.number)}"
            faults.append(f"{row.number_at} {holds} for {text}. Type a whole number of openings, or 0 for none.")
        openings[text] = number or 0
    if faults:
        more = [f"And {len(faults) - _MOST_FAULTS:,} more."] if len(faults) > _MOST_FAULTS else []
        raise InvalidInput("\n".join(["The openings cannot be read.", *faults[:_MOST_FAULTS], *more]))
    return openings


def _may_repeat(name: Name, other: Name) -> bool:
    """A "Jr." on one of two rows tells them apart, though a cell may leave it out."""
    return name.suffix == other.suffix


def _say_twice(row: Row, earlier: Row) -> str:
    return (
        f"{row.name_at} holds {quoted(row.name)}, and {earlier.name_at[0].lower() + earlier.name_at[1:]} holds "
        f"{quoted(earlier.name)}. Give each one row. If these are two, write both names in full."
    )


def _number_in(cell: Cell) -> int | None:
    text = text_of(cell)
    found = _WHOLE_NUMBER.fullmatch(text_of(float(text)) if _SCIENTIFIC.fullmatch(text) else text)
    return int(found[1]) if found and int(found[1]) <= MOST_OPENINGS else None


def _rows_in_file(source: Source) -> list[Row]:
    """From the first sheet that has a header for its openings, or else from the first that has names and numbers."""
    file = open_file(source)
    sheets = [page.read().rows for page in file.pages if not page.hidden]
    if file.text_bytes and len(sheets) == 1 and _is_ragged(sheets[0]):
        # "Kwan 2", or "Kwan, L., 2" beside "Mora, 1", is no table to the reader of delimited text.
        lines = [", ".join(map(text_of, filter(None, map(text_of, sheets[0].get(n, ()))))) for n in _span(sheets[0])]
        sheets = [_cut_lines(lines)]
    for sheet in sorted(sheets, key=lambda sheet: _find_header(sheet, _OPENINGS) is None):
        if rows := _rows_in_table(sheet):
            return rows
    raise InvalidInput(
        f"No openings were found in {file.name or 'this table'}. It needs a column of names and a column of numbers, "
        'under headers such as "Adviser" and "Openings".'
    )


def _span(rows: _Rows) -> range:
    return range(1, max(rows, default=0) + 1)


def _is_ragged(rows: _Rows) -> bool:
    """Whether it has only names and numbers, and the numbers do not stand in one column of their own."""
    if (layout := _find_header(rows)) and (len(list(filter(None, rows[layout.header]))) > 2 or not layout.numbers):
        return False
    places = {next((c for c, cell in enumerate(row) if _number_in(cell) is not None), None) for row in rows.values()}
    return len(places - {None}) != 1


def _cut_lines(lines: Sequence[str]) -> dict[int, list[Cell]]:
    """Each line's cells: between its tabs, or else a name and the number that follows or precedes it."""
    filled = {number: line for number, line in enumerate(lines, 1) if line.strip()}
    for mark in ";,":
        cut = {number: [cell_of(cell.strip(' "')) for cell in line.split(mark)] for number, line in filled.items()}
        if len({len(row) for row in cut.values()}) == 1 and _find_header(cut) and "\t" not in "".join(lines):
            return cut
    rows: dict[int, list[Cell]] = {}
    for number, line in filled.items():
        cells: Sequence[str] = line.split("\t")
        if len(cells) == 1 and _OPENINGS.search(words(line)) and _YEAR.search(line):
            continue
        if len(cells) == 1 and (found := _NAME_THEN_NUMBER.fullmatch(line.strip())):
            cells = found.groups()
        elif len(cells) == 1 and (found := _NUMBER_THEN_NAME.fullmatch(line.strip())):
            cells = found.groups()[::-1]
        rows[number] = [cell_of(cell.strip(' ,;:"')) for cell in cells]
    return rows


def _rows_in_table(cells: _Rows, is_pasted: bool = False) -> list[Row]:
    """The advisers' rows, without a title, the header, a total or a note under them."""
    layout = _find_header(cells) or _guess_layout(cells)
    if layout is None:
        return []
    rows: list[Row] = []
    last = max((n for n, row in cells.items() if _cell(row, layout.numbers) is not None), default=0)
    for number, row in sorted(cells.items()):
        parts = [_cell(row, column) for column in layout.names]
        name = " ".join(text_of(part) for part in parts if part is not None) or None
        count = _cell(row, layout.numbers)
        is_total = any(_TOTAL.fullmatch(words(text_of(cell))) for cell in (name, row[0] if name is None else None))
        is_note = count is None and (name is None or _is_remark(name, is_apart=number > last + 1, is_first=not rows))
        is_bare_sum = name is None and number == last and _number_in(count) == _add_up(rows)
        if number > layout.header and not (is_total or is_note or is_bare_sum):
            columns = (layout.names[-1], layout.numbers)
            places = [f"Line {number}" if is_pasted else f"Cell {letters(column)}{number}" for column in columns]
            rows.append(Row(name, count, *places))
    return rows


def _add_up(rows: Sequence[Row]) -> int:
    return sum(_number_in(row.number) or 0 for row in rows)


def _is_remark(text: str, is_apart: bool, is_first: bool) -> bool:
    """Whether a text with no number beside it is a title or a note, and not someone whose number is missing."""
    is_title = is_first and bool(_OPENINGS.search(words(text)) or stated_kind(text) is ADVISER)
    is_title = is_title and not _TITLED.match(text)
    return is_title or bool(_NOTE.match(text)) or len(text.split()) > (3 if is_apart else 6)


def _cell(row: Sequence[Cell], column: int) -> Cell:
    return row[column] if column < len(row) else None


def _find_header(cells: _Rows, *signs: re.Pattern[str]) -> _Layout | None:
    """The first row that calls one column the openings, by the first of the `signs` that any row does."""
    for sign in signs or (_OPENINGS, _LOOSELY_OPENINGS):
        for number in sorted(cells)[:_MOST_HEADER_ROWS]:
            headers = [text_of(cell) for cell in cells[number]]
            if any(_WHOLE_NUMBER.fullmatch(header) and len(header) < 4 for header in headers):
                break
            below = [row for other, row in cells.items() if other > number]
            found = [column for column, header in enumerate(headers) if sign.search(words(header))]
            found.sort(key=lambda c: (not _count_numbers(below, c), bool(_NOT_OPENINGS.search(words(headers[c])))))
            if found and (names := _find_names(headers, below, found[0])):
                return _Layout(number, names, found[0])
    return None


def _find_names(headers: Sequence[str], below: Sequence[Sequence[Cell]], numbers: int) -> tuple[int, ...]:
    """The columns of first and last names; or else the column of text whose header is likeliest to mean advisers."""
    wordy = [c for c, header in enumerate(headers) if c != numbers and _count_texts(below, c) and (header or not c)]
    halves = [[c for c in wordy if re.search(rf"\b({half})\b", words(headers[c]))] for half in _HALVES]
    if all(halves) and halves[0][0] != halves[1][0]:
        return halves[0][0], halves[1][0]

    def rank(column: int) -> tuple[bool, bool, bool, int]:
        header = headers[column]
        is_other = bool(re.search(r"\b(e ?mail|id|rank|title|notes?|comments?)\b", words(header)))
        is_named = stated_kind(header) is ADVISER or field_of(header) in ("name", "last name")
        return is_other, not is_named, stated_kind(header) is None, column

    return (min(wordy, key=rank),) if wordy else ()


def _guess_layout(cells: _Rows) -> _Layout | None:
    """Without a header that we know: the column with the most different texts, and the last with small numbers."""
    rows = list(cells.values())
    columns = range(max(map(len, rows), default=0))
    counting = [str(number) for number in range(1, len(rows) + 1)]
    numeric = [column for column in columns if _count_numbers(rows, column)]
    numeric = [c for c in numeric if [text_of(_cell(row, c)) for row in rows] != counting] or numeric[-1:]
    if not numeric:
        return None
    numbers = max(numeric, key=lambda column: (_count_numbers(rows, column), -column))
    data = [row for row in rows if _number_in(_cell(row, numbers)) is not None]
    wordy = [column for column in columns if column != numbers and _count_texts(data, column)]
    if not wordy:
        return None
    names = max(wordy, key=lambda column: (_count_texts(data, column), -column))
    first = min(number for number, row in cells.items() if _number_in(_cell(row, numbers)) is not None)
    above = [number for number, row in cells.items() if number < first and _is_heading(row, names)]
    return _Layout(max(above, default=0), (names,), numbers)


def _is_heading(row: Sequence[Cell], names: int) -> bool:
    text = text_of(_cell(row, names))
    is_label = stated_kind(text) is not None and not _TITLED.match(text)
    return not text or is_label or field_of(text) == "name" or bool(_OPENINGS.search(words(text)))


def _count_numbers(rows: Iterable[Sequence[Cell]], column: int) -> int:
    return sum(_number_in(_cell(row, column)) is not None for row in rows)


def _count_texts(rows: Iterable[Sequence[Cell]], column: int) -> int:
    """How many different cells in a column hold letters, and are no e-mail addresses."""
    texts = {text_of(_cell(row, column)) for row in rows}
    return sum(any(map(str.isalpha, text)) and "@" not in text for text in texts)
