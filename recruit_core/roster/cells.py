"""Raw cells, and how to speak of them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any, TypeAlias

Cell: TypeAlias = str | float | None
"""Text, a number that was stored as one, or a blank."""


UNCALCULATED = "#NOT-CALCULATED"
"""Stands in for a formula that was saved without its result."""

_ERROR = re.compile(
    r"#(N/A|NOT-CALCULATED|GETTING_DATA|(DIV/0|NAME|NULL|NUM|REF|VALUE|SPILL|CALC|ERROR)[!?])|Err:5\d\d"
)
_INVISIBLE = {0xA0: " ", **dict.fromkeys([0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF, *range(0x202A, 0x202F)])}


def cell_of(value: Any) -> Cell:
    """Whatever a reader gives, as a cell. Text loses the blanks around it; a date becomes text."""
    if type(value) is str:
        return (value if value.isascii() else value.translate(_INVISIBLE)).strip() or None
    if type(value) is float:
        return value if math.isfinite(value) else "#NUM!"
    if value is None:
        return None
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int) and abs(value) < 2**53:
        return float(value)
    return str(value).removesuffix(" 00:00:00")


def is_error(cell: Cell) -> bool:
    """Whether this is one of a spreadsheet's error values, or a formula without a result."""
    return isinstance(cell, str) and cell[:1] in "#E" and bool(_ERROR.fullmatch(cell))


def text_of(cell: Cell) -> str:
    """The cell as Excel shows it: 1234, not 1234.0."""
    if cell is None:
        return ""
    if isinstance(cell, str):
        return cell
    return str(int(cell)) if abs(cell) < 1e18 and cell == int(cell) else f"{cell:.15g}"


def letters(column: int) -> str:
    """A, B, ... AA for the columns 0, 1, ... 26."""
    high, low = divmod(column, 26)
    return (letters(high - 1) if high else "") + chr(ord("A") + low)


def column_number(label: str) -> int:
    """0, 1, ... 26 for the columns A, B, ... AA."""
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(label.upper()))) - 1


def quoted(cell: Cell) -> str:
    """The cell for a message: on one line, and not too long."""
    text = " ".join(text_of(cell).split())
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def words(text: str) -> str:
    """Lower-case words without accents or punctuation: `applicantID` and `Applicant_Id` are the same."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)", " ", text)
    return " ".join(re.findall(r"[^\W_]+", without_accents(text).casefold()))


def without_accents(text: str) -> str:
    """`José` becomes `Jose`."""
    if text.isascii():
        return text
    return "".join(sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign))


def folded(text: str) -> str:
    """The text as it is compared when case and spacing do not count."""
    return " ".join(text.casefold().split())


def samples(cells: Iterable[Cell], most: int = 4) -> tuple[str, ...]:
    """The first few different cells, for showing what a column holds."""
    found: dict[str, None] = {}
    for cell in cells:
        if cell is not None:
            found[quoted(cell)[1:-1]] = None
            if len(found) == most:
                break
    return tuple(found)
