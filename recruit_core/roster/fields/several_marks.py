"""Several reviewers' marks in one cell, such as "4; 5; 3", and whether "3,5" is two marks or three and a half."""

import re
from collections.abc import Sequence
from statistics import fmean

from recruit_core.roster.cells import Cell, quoted, text_of, words
from recruit_core.roster.fields import scales
from recruit_core.roster.fields.numbers import Unreadable, decimal_mark
from recruit_core.roster.fields.ranks import rank_or_none
from recruit_core.roster.fields.ratings import Rating
from recruit_core.roster.fields.reader import Reader

SEVERAL = "marks"
"""The answer that a comma parts two marks."""

_MARK = r"\d{1,3}(?:\.\d{1,2})?"
_EITHER_MARK = r"\d{1,3}(?:[.,]\d{1,2})?"
_BY_COMMAS = re.compile(rf"{_MARK}(?: ?, ?(?!\d{{3}}\b(?<!100)){_MARK})+")
_BY_OTHER_SIGNS = re.compile(rf"{_EITHER_MARK}(?:(?:\s*(?:[;|&+\n]|\band\b)\s*|,? +(?!\d{{3}})){_EITHER_MARK})+;?")
_BY_SLASHES = re.compile(r"\d(?:\.\d)?(?: ?/ ?\d(?:\.\d)?){2,}")
"""With only two, 4/5 is a score out of 5."""
_TWO_WAYS = re.compile(r"\d{1,3}, ?\d{1,2}")
_PLURAL = re.compile(r"\b(scores|ratings|marks|grades|votes|reviews|evaluations)\b")
_WORKED_OUT = re.compile(r"\b(average|avg|mean|total|weighted)\b")
_TELLING = 6
"""With this many cells such as 4,2, it is hardly chance if no decimal is 0 or above 5."""
_ROWS_COMPARED = 200


def commas_key(header: str) -> str:
    """The key of the question whether a column's commas are decimal ones."""
    return f"commas: {words(header)}"


def split_marks(cell: Cell) -> list[float]:
    """The marks in a cell that can be read as a list of them; else none."""
    if not isinstance(cell, str) or len(cell) > 100:
        return []
    if _BY_COMMAS.fullmatch(cell) or _BY_SLASHES.fullmatch(cell):
        return [float(mark) for mark in re.findall(_MARK, cell)]
    if _BY_OTHER_SIGNS.fullmatch(cell):
        return [float(mark.replace(",", ".")) for mark in re.findall(_EITHER_MARK, cell)]
    return []


def find_lists(reader: Reader, column: int) -> dict[Cell, list[float]]:
    """The marks in each of a column's cells that holds several. It asks if a comma might be a decimal one."""
    table = reader.table
    lists = {cell: marks for cell in set(table.column(column)) if (marks := split_marks(cell))}
    doubtful = {cell for cell in lists if _TWO_WAYS.fullmatch(text_of(cell))}
    if doubtful:
        row, first = next((row, cell) for row, cell in enumerate(table.column(column)) if cell in doubtful)
        one, other = re.split(", ?", text_of(first))
        choices = {"decimal": f"One score: {one}.{other}", SEVERAL: f"Two marks, {one} and {other}, which are averaged"}
        likely = _are_lists(reader, column, lists, doubtful)
        choice = reader.decide(
            commas_key(table.header[column]),
            f"{table.address(row, column)} holds {quoted(first)}. Is the comma in {table.described(column)}, "
            "a decimal comma, or does it part the reviewers' marks?",
            column,
            choices,
            likeliest=SEVERAL if likely else "decimal",
            sure=likely is False,
            formerly="decimal",
        )
        if choice == "decimal":
            lists = {cell: marks for cell, marks in lists.items() if cell not in doubtful}
    if lists:
        reader.notices.append(f"Where a cell of {table.described(column)}, holds several marks, their mean is taken.")
    return lists


def average_marks(marks: Sequence[float], header: str) -> Rating:
    """A cell's marks as one rating. Their mean would hide a mark that is off the scale, so that is refused."""
    low, high = scales.stated_range(header) or (min(marks), max(marks))
    if not low <= min(marks) <= max(marks) <= high:
        raise Unreadable(f"but the scale runs from {low:g} to {high:g}. Mend or delete the mark that is off it")
    return Rating(round(fmean(marks), 12), "text")


def _are_lists(reader: Reader, column: int, lists: dict[Cell, list[float]], doubtful: set[Cell]) -> bool | None:
    """Whether the `doubtful` cells are likely to hold two marks each. None means unlikely, but worth asking."""
    header = reader.table.header[column]
    texts = list(map(text_of, doubtful))
    seconds = {lists[cell][1] for cell in doubtful}
    highest = max(lists[cell][0] for cell in doubtful)
    stated = scales.stated_range(header)
    low, high = stated or (1, next(top for top in (5, 10, 100, 1000) if highest <= top))
    if any(_BY_COMMAS.fullmatch(text_of(cell)) for cell in lists.keys() - doubtful):
        return True
    if 2 * sum(" " in text for text in texts) > len(texts):
        return True
    if reader.rules.decimal == "," or len(lists) > len(doubtful) or _WORKED_OUT.search(words(header)):
        return False
    if not all(low <= second <= high for second in seconds) or any(re.search(r",0\d", text) for text in texts):
        return False
    if _is_borne_out(reader, column, lists) or (stated and highest == high):
        return True
    others = (cell for other in reader.figures if other != column for cell in reader.table.filled(other))
    mark = decimal_mark(others)
    is_plural = bool(_PLURAL.search(words(header)))
    if seconds == {5} or (high == 100 and max(seconds) < 10):
        return False
    is_telling = high == 5 and sum(cell in doubtful for cell in reader.table.filled(column)) >= _TELLING
    if (is_telling and (is_plural or highest == high)) or (is_plural and mark == "."):
        return True
    return None if (is_telling or is_plural) and mark != "," else False


def _is_borne_out(reader: Reader, column: int, lists: dict[Cell, list[float]]) -> bool:
    """Whether another column holds the number of marks in each cell, or their mean."""
    rows = [row for row in reader.table.rows[:_ROWS_COMPARED] if row[column] is not None]
    for other, header in enumerate(reader.table.header):
        if other == column:
            continue
        figures = [(rank_or_none(row[other]), lists.get(row[column], ())) for row in rows]
        is_count = _PLURAL.search(words(header)) or re.search(r"\b(reviewers|readers|count|n)\b", words(header))
        if is_count and all(figure == (len(marks) or 1) for figure, marks in figures):
            # A decimal such as 3,5 also has two parts, so the count says little if all are halves.
            return any(marks and marks[1] != 5 for _, marks in figures)
        if _WORKED_OUT.search(words(header)) and all(figure == fmean(marks) for figure, marks in figures if marks):
            return True
    return False
