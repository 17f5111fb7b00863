"""Surveying .ods sheets."""

import io
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice, repeat
from xml.etree.ElementTree import Element, fromstring, iterparse

from recruit_core.roster import limits
from recruit_core.roster.cells import UNCALCULATED, is_error
from recruit_core.roster.formats.styles import look_of
from recruit_core.roster.formats.survey import Survey
from recruit_core.roster.formats.xlsx import Parts, Sheets
from recruit_core.roster.grid import PLAIN, Look, Looks

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_FORMAT = "{urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0}"
_MOST_DRESSED_ROWS = limits.MOST_ROWS
_MOST_DRESSED_COLUMNS = 50
"""One element may dress a million blank rows, or every column, so colours are sought no further than this."""
_STRIKE = f"{_STYLE}text-line-through-style"


def sheets(part: Parts) -> Sheets:
    """The sheets, in the order of their tabs. calamine loads them all at once, so all must be small enough."""
    found: Sheets = []
    hidden_styles, survey, row, area = set(), Survey(), 0, 0
    struck_styles: set[str | None] = set()
    for _, element in iterparse(io.BytesIO(part("content.xml"))):
        if element.tag == f"{_STYLE}style" and any(p.get(f"{_TABLE}display") == "false" for p in element):
            hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_STYLE}style" and any(p.get(_STRIKE, "none") != "none" for p in element):
            struck_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table-row":
            row += _survey_row(element, row, survey, struck_styles)
            element.clear()
        elif element.tag == f"{_TABLE}table":
            if (area := area + survey.rows * survey.columns) > limits.MOST_CELLS:
                raise survey.too_large()
            hidden = element.get(f"{_TABLE}style-name") in hidden_styles
            survey.looks = partial(_looks, part, len(found))
            found.append((element.attrib[f"{_TABLE}name"], hidden, lambda done=survey: done))  # type: ignore[misc]
            survey, row = Survey(), 0
    return found


def _looks(part: Parts, sheet: int) -> Looks:
    """The colours on the sheet in this place. A cell that names no style has that of its column."""
    content = fromstring(part("content.xml"))
    by_style = {style.get(f"{_STYLE}name"): _look(style) for style in content.iter(f"{_STYLE}style")}
    table = list(content.iter(f"{_TABLE}table"))[sheet]
    columns = _repeated(table.iter(f"{_TABLE}table-column"), "columns", _MOST_DRESSED_COLUMNS)
    usual = {column: element.get(f"{_TABLE}default-cell-style-name") for column, element in enumerate(columns)}
    looks = {}
    for number, row in enumerate(_repeated(table.iter(f"{_TABLE}table-row"), "rows", _MOST_DRESSED_ROWS), 1):
        for column, cell in enumerate(_repeated(row, "columns", _MOST_DRESSED_COLUMNS)):
            look = by_style.get(cell.get(f"{_TABLE}style-name") or usual.get(column), PLAIN)
            if look != PLAIN:
                looks[number, column] = look
    return looks


def _look(style: Element) -> Look:
    settings = {key: value.lstrip("#") for properties in style for key, value in properties.items()}
    return look_of(settings.get(f"{_FORMAT}background-color", ""), settings.get(f"{_FORMAT}color", ""), 0)


def _repeated(elements: Iterable[Element], kind: str, most: int) -> Iterator[Element]:
    """Each element once for each of the "rows" or "columns" that it stands for."""
    runs = (repeat(element, int(element.get(f"{_TABLE}number-{kind}-repeated", 1))) for element in elements)
    return islice(chain.from_iterable(runs), most)


def _survey_row(element: Element, above: int, survey: Survey, struck_styles: set[str | None]) -> int:
    """Add one row element to the survey, and return how many rows it stands for."""
    repeats, column = int(element.get(f"{_TABLE}number-rows-repeated", 1)), 0
    for cell in element:
        width = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        formula, shown = cell.get(f"{_TABLE}formula"), "".join(cell.itertext())
        if formula or cell.get(_TYPE):
            survey.reach(above + repeats, column + width - 1)
            if cell.get(f"{_TABLE}style-name") in struck_styles:
                survey.struck.add((above + 1, column))
        if formula and (is_error(shown) or not (len(cell) or cell.get(_TYPE))):
            survey.errors[above + 1, column] = shown or UNCALCULATED
        column += width
    if element.get(f"{_TABLE}visibility", "visible") != "visible" and survey.rows > above:
        survey.hidden_rows.update(range(above + 1, above + 1 + min(repeats, limits.MOST_ROWS)))
    return repeats
