"""CSV and its relatives."""

import csv
import io
import re
from collections.abc import Iterator
from functools import cache

from recruit_core.roster.columns import recognised
from recruit_core.roster.errors import RosterError
from recruit_core.roster.grid import Grid, Page

_DELIMITERS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[^\w\r\n]*(\r\n|\r|\n)', re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"')
_SNIFFED = 30_000


def pages(text: str, notices: list[str]) -> tuple[Page, ...]:
    """The file as one sheet. A `sep=` line is not counted, since Excel does not show it."""
    text = text.replace("\r\r\n", "\r\n")
    if line := _SEPARATOR_LINE.match(text):
        delimiter, text = line[1], text[line.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda delimiter: _fit(text[:_SNIFFED], delimiter))

    @cache
    def read() -> Grid:
        grid = Grid.of(_rows(text, delimiter), delimited=True)
        grid.notices += notices
        return grid

    return (Page("", read),)


def _reader(text: str, delimiter: str, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _fit(text: str, delimiter: str) -> tuple[int, int, bool]:
    """The most column names that this delimiter reveals in a row, then the rows that it splits.

    A comma loses a tie, since names and decimals have commas of their own.
    """
    rows = [row for row in _reader(text, delimiter) if len(row) > 1][:60]
    return max(map(recognised, rows), default=0), len(rows), bool(rows) and delimiter != ","


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    tidy = '"' not in text or _well_quoted(text, delimiter)
    number = 0
    try:
        for number, row in enumerate(_reader(text, delimiter), 1):
            # A stray quotation mark would swallow the following candidates into one cell.
            if not tidy and any(delimiter in cell and ("\n" in cell or "\r" in cell) for cell in row):
                raise _unclosed(number)
            yield [_KEPT_AS_TEXT.sub(r"\1", cell) if _is_wrapped(cell) else cell for cell in row]
    except (csv.Error, ValueError) as error:
        raise error if isinstance(error, RosterError) else _unclosed(number + 1) from None


def _is_wrapped(cell: str) -> bool:
    return cell[:1] == "=" and bool(_KEPT_AS_TEXT.fullmatch(cell))


def _well_quoted(text: str, delimiter: str) -> bool:
    try:
        for _ in _reader(text, delimiter, strict=True):
            pass
    except (csv.Error, ValueError):
        return False
    return True


def _unclosed(number: int) -> RosterError:
    return RosterError(
        f'Row {number} has a quotation mark (") that is never closed, or a cell that is far too long. '
        "Mend that row, or save the file again from Excel."
    )
