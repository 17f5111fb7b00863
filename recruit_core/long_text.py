"""Text beyond what one Excel cell holds goes on in further columns, and is put together again on reading."""

import re
from collections.abc import Sequence
from typing import Any

MOST_CHARACTERS = 32_767
MORE = "…"
"""Stands on both sides of a cut, which also keeps a reader from trimming spaces there."""

# What XML cannot hold or would alter, and text that already looks like Excel's escape for it.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})|\A\s(?=\s*\Z)")
_CONTINUED = re.compile(r"(.*) \(continued, part \d+\)", re.DOTALL)


def escaped(text: str) -> str:
    """The text as a workbook stores it."""
    return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def fits(text: str) -> bool:
    """Whether one cell holds it. Excel counts in UTF-16, and openpyxl counts the escapes too."""
    return len(text) <= MOST_CHARACTERS // 7 or len(escaped(text).encode("utf-16-le")) <= 2 * MOST_CHARACTERS


def pieces(text: str, end: str = MORE) -> list[str]:
    """The text in pieces that fit, each but the last closed by `end`."""
    found = []
    while not fits(text):
        size = MOST_CHARACTERS - len(end)
        while not fits(text[:size] + end):
            size = size * 3 // 4
        found.append(text[:size] + end)
        text = MORE + text[size:]
    return [*found, text]


def spread(headers: Sequence[str], rows: Sequence[Sequence[Any]]) -> tuple[list[str], Sequence[Sequence[Any]]]:
    """The table, with further columns at the right for whatever does not fit."""
    cut = {
        (number, column): pieces(cell)
        for number, row in enumerate(rows)
        for column, cell in enumerate(row)
        if isinstance(cell, str) and not fits(cell)
    }
    if not cut:
        return list(headers), rows
    added = sorted({(column, part) for (_, column), parts in cut.items() for part in range(1, len(parts))})
    body = [[*row, *[None] * (len(headers) + len(added) - len(row))] for row in rows]
    for (number, column), parts in cut.items():
        for part, piece in enumerate(parts):
            body[number][len(headers) + added.index((column, part)) if part else column] = piece
    return [*headers, *(f"{headers[column]} (continued, part {part + 1})" for column, part in added)], body


def continued(header: str) -> str | None:
    """The header of the column that this one continues, if it does."""
    return found[1] if (found := _CONTINUED.fullmatch(header)) else None


def joined(start: str, rest: str) -> str:
    """Two pieces as one."""
    return start.removesuffix(MORE) + rest.removeprefix(MORE)
