"""Excel 2003's XML spreadsheets. Only a cell's own Data is its value: a comment has a Data element too."""

import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, ParseError, fromstring

from recruit_core.roster import limits
from recruit_core.roster.errors import RosterError, damaged, guarded
from recruit_core.roster.grid import Grid, Merge, Page

_START = re.compile(r"<(\w+:)?Workbook\b")
_BARE_AMPERSAND = re.compile(r"&(?!#?\w+;)")


def is_workbook(text: str) -> bool:
    """Whether the text is XML with a Workbook at its root. A web page from Excel has one too, further in."""
    start = text[:4000]
    found = _START.search(start)
    return bool(found and start.lstrip().startswith("<") and "<html" not in start[: found.start()].lower())


def pages(text: str, notices: list[str]) -> tuple[Page, ...]:
    """The workbook's sheets."""
    if "<!ENTITY" in text:
        raise RosterError("This XML file defines entities, which no spreadsheet does. Save it from Excel as .xlsx.")
    limits.check_cells(text.count("<") // 4)
    with guarded():
        try:
            book = fromstring(text.lstrip())
        except ParseError:
            # Programs that write this format by hand often forget to escape the & of "R&D".
            book = fromstring(_BARE_AMPERSAND.sub("&amp;", text.lstrip()))
        fonts = ((style, style.find("{*}Font")) for style in book.iterfind("{*}Styles/*"))
        struck = {_get(style, "ID") for style, font in fonts if font is not None and _get(font, "StrikeThrough") == "1"}
        found = []
        for number, sheet in enumerate(book.findall("{*}Worksheet") or [book], 1):
            grid = _grid(sheet, struck)
            grid.notices += notices
            hidden = "Hidden" in sheet.findtext("{*}WorksheetOptions/{*}Visible", "")
            found.append(Page(_get(sheet, "Name") or f"Table {number}", lambda grid=grid: grid, hidden))  # type: ignore[misc]
    return tuple(found)


def _get(element: Element, name: str) -> str:
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), "")


def _grid(sheet: Element, struck_styles: set[str]) -> Grid:
    hidden, struck, merges = set(), set(), list[Merge]()

    def rows() -> Iterator[list[Any]]:
        number = 0
        for row in sheet.iterfind("{*}Table/{*}Row"):
            skipped = _place(row, number + 1, 1_048_576) - number - 1
            yield from ([] for _ in range(skipped))
            number += skipped + 1
            if _get(row, "Hidden") == "1":
                hidden.add(number)
            cells: list[Any] = []
            for cell in row.iterfind("{*}Cell"):
                column = _place(cell, len(cells) + 1, 16_384) - 1
                if (_get(cell, "StyleID") or _get(row, "StyleID")) in struck_styles:
                    struck.add((number, column))
                if down := int(_get(cell, "MergeDown") or 0):
                    merges.append(((number - 1, column), (number - 1 + down, column)))
                across = min(int(_get(cell, "MergeAcross") or 0), 500)
                cells += [*[None] * (column - len(cells)), _value(cell), *[None] * across]
            yield cells

    grid = Grid.of(rows())
    grid.fill_down(merges)
    grid.hidden_rows, grid.struck = hidden, struck
    return grid


def _place(element: Element, following: int, last: int) -> int:
    """The row or column, from 1: the one that the element names, or else the following one."""
    place = int(_get(element, "Index") or following)
    if not following <= place <= last:
        raise damaged()
    return place


def _value(cell: Element) -> Any:
    if (data := cell.find("{*}Data")) is None:
        return None
    kind, text = _get(data, "Type"), "".join(data.itertext())
    if kind == "Number" and re.fullmatch(r"-?\d{1,15}(\.\d+)?([eE][-+]?\d+)?", text.strip()):
        return float(text)
    if kind == "DateTime":
        return text.replace("T", " ").removesuffix(".000").removesuffix(" 00:00:00")
    return text.strip() == "1" if kind == "Boolean" else text
