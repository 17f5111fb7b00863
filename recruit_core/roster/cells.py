"""Raw cells, and how to speak of them."""

from typing import TypeAlias

Cell: TypeAlias = str | float | None
"""Text, a number that was stored as one, or a blank."""


class Uncalculated(str):
    """A formula that was saved without its result."""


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


def quoted(cell: Cell) -> str:
    """The cell for a message: on one line, and not too long."""
    text = " ".join(text_of(cell).split())
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'
