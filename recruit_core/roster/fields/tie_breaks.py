"""What decides between people whom their scores do not tell apart: a column, or the committee's own order."""

import re
from contextlib import suppress
from functools import cache

from recruit_core.errors import RecruitError
from recruit_core.roster.cells import Cell, quoted, text_of, words
from recruit_core.roster.fields.dates import is_date, parse_date
from recruit_core.roster.fields.numbers import Unreadable
from recruit_core.roster.fields.ranks import rank_of
from recruit_core.roster.fields.ratings import is_none_yet, rating
from recruit_core.roster.fields.reader import Reader, some
from recruit_core.roster.fields.scales import stated_lower_is_better
from recruit_core.roster.fields.verdicts import merit_of

TIE_BREAK = "tie break"
LINE_ORDER = "line order"

DIRECTIONS = {"higher": "Highest first", "lower": "Lowest first"}

_LOW_COMES_FIRST = re.compile(r"\b(rank\w*|order|priority|place|position|tier|choice|preference|date|submitted)\b")
_TICKS = {"true": 1.0, "x": 1.0, "false": -1.0}


def direction_key(header: str) -> str:
    """The key of the answer that says which end of this column goes first."""
    return f"{TIE_BREAK}: {words(header)}"


def figure_in(cell: Cell, mark: str | None = ".") -> float | None:
    """A number to sort a cell by: a figure, a date, or the merit of a tier or a verdict. None if it has none."""
    text = text_of(cell)
    if not text or is_none_yet(text):
        return None
    if (merit := _merit_in(cell)) is not None:
        return merit
    with suppress(Unreadable):
        return found.value if (found := rating(cell, mark)) else None
    with suppress(RecruitError):
        return float(parse_date(text).toordinal()) if is_date(text) else None
    return None


def _merit_in(cell: Cell) -> float | None:
    """Of a word, such as A, Tier 2 or yes. The best has the highest, whatever the header is."""
    if not isinstance(cell, str) or cell[0] in "#+-.0123456789" or is_date(cell):
        return None
    return _TICKS.get(cell.casefold(), merit_of(cell))


def tie_breaks(reader: Reader) -> list[int | None]:
    """Each person's place by the column that breaks ties, from 1. Equal cells share one, and a blank has none."""
    if TIE_BREAK not in reader.columns:
        return [None] * len(reader.people)
    column = reader.columns[TIE_BREAK][0]
    header = reader.table.header[column]
    cells = reader.cells(TIE_BREAK)
    mark = reader.mark(column)
    read = cache(figure_in)
    figures = [read(cell, mark) for cell in cells]
    is_lower = stated_lower_is_better(header) or _LOW_COMES_FIRST.search(words(header))
    has_words = any(_merit_in(cell) is not None for cell in set(cells))
    likeliest = "lower" if is_lower and not has_words else "higher"
    text = f"Who goes first by {reader.table.described(column)}?"
    direction = reader.decide(direction_key(header), text, column, DIRECTIONS, likeliest=likeliest, sure=True)
    notice = f"Ties are broken by {quoted(header)}, {DIRECTIONS[direction].lower()}."
    unread = [row for row, cell in enumerate(cells) if cell is not None and figures[row] is None]
    if unread:
        addresses = some([reader.table.address(row, column) for row in unread])
        notice += f" These cells hold no figure, and so go last, as blanks do: {addresses}."
    reader.notices.append(notice)
    means = reader.mean(figures)
    ordered = sorted({mean for mean in means if mean is not None}, reverse=direction == "higher")
    places = {mean: place for place, mean in enumerate(ordered, 1)}
    return [None if mean is None else places[mean] for mean in means]


def line_orders(reader: Reader) -> list[float | None]:
    """The number that the committee gave each person whom it has put in order."""
    if LINE_ORDER not in reader.columns:
        return [None] * len(reader.people)
    column = reader.columns[LINE_ORDER][0]
    reader.numbers[column] = reader.read(LINE_ORDER, column, rank_of, None)
    return reader.first(reader.numbers[column])
