"""Numbers as people type them: 4,5 and 1 200 and $120,000 and 120k."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from recruit_core.roster.cells import Cell

LARGEST = 1e15

_PLAIN = re.compile(r"-?(0\.\d+|\d+(\.\d{1,2}|\.\d{4,})?)", re.ASCII)
_CURRENCY = re.compile(
    r"(?:\b[A-Z]{1,2})?[$€£¥₹₩₪]|(?<![A-Za-z])(?:USD|EUR|GBP|CHF|CAD|AUD|JPY|INR|SEK|NOK|DKK|kr)\b\.?"
)
_SHAPE = re.compile(r"([-+]?)([\d.,]*\d[.,]?)(e[-+]?\d{1,2})?(k|m|million)?", re.IGNORECASE | re.ASCII)
_GROUP_SPACE = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"\d{1,3}(_\d{2,3})*_\d{3}|\d*")
_FACTORS = {"": 1, "k": 1_000, "m": 1_000_000, "million": 1_000_000}


class Unreadable(ValueError):
    """A cell that cannot be read. The message completes "C5 holds …"."""


def currency(cell: Cell) -> str:
    """The sign or code of the currency in a cell, if any."""
    found = _CURRENCY.search(cell) if isinstance(cell, str) else None
    sign = found[0] if found else ""
    return {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£"}.get(sign, sign)


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The mark that these cells show beyond doubt, if they agree."""
    marks = set()
    for cell in {cell for cell in cells if isinstance(cell, str) and ("," in cell or "." in cell)}:
        if (shape := _SHAPE.fullmatch(_bare(cell.replace("%", "")))) and not _TWO_WAYS.fullmatch(shape[2]):
            marks.add(_evident_mark(shape[2]))
    return marks.pop() if len(marks) == 1 else None


def number(cell: Cell, mark: str | None) -> float:
    """The number in a cell. `mark` is the decimal mark, and matters only for the likes of 1,250 and 1.250."""
    if isinstance(cell, str):
        cell = float(cell) if _PLAIN.fullmatch(cell) else _parsed(cell, mark)
    if cell is None or not abs(cell) <= LARGEST:
        raise Unreadable("which is too large. Type a smaller number")
    return cell


def _bare(text: str) -> str:
    text = _CURRENCY.sub("", unicodedata.normalize("NFKC", text[:100])).replace("−", "-").replace("–", "-")
    return re.sub(r"(?<!\d) | (?!\d)", "", _GROUP_SPACE.sub("", text.strip("' ")))


def _evident_mark(digits: str) -> str:
    last = max(".,", key=digits.rfind)
    return last if digits.count(last) <= 1 else ".,".replace(last, "")


def _parsed(text: str, mark: str | None) -> float:
    if not (shape := _SHAPE.fullmatch(_bare(text))):
        raise Unreadable("which is not a number. Type a number")
    sign, digits, exponent, factor = shape.groups(default="")
    if not (doubt := _TWO_WAYS.fullmatch(digits)) or exponent:
        mark = _evident_mark(digits)
    elif currency(text) and not factor:
        # Money is not written with three decimals.
        mark = ".,".replace(doubt[1], "")
    elif mark is None:
        whole, fraction = digits.split(doubt[1])
        raise Unreadable(
            f"which could mean {whole}{fraction} or {whole} and a fraction. "
            "Type it without the separator, or say which decimal mark the file uses"
        )
    whole, _, fraction = digits.partition(mark)
    whole = re.sub("[.,]", "_", whole)
    if not _GROUPED.fullmatch(whole) or (fraction and not fraction.isdigit()):
        raise Unreadable("which is not a number. Type a number")
    return float(Decimal(f"{sign}{whole or 0}.{fraction}0{exponent}") * _FACTORS[factor.lower()])
