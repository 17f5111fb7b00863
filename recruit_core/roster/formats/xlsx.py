"""Surveying .xlsx and .xlsm sheets. Patterns over the raw XML are many times faster than parsing it."""

import html
import posixpath
import re
from collections.abc import Callable
from functools import partial
from string import ascii_letters, digits
from typing import TypeVar
from xml.etree.ElementTree import Element, fromstring

from recruit_core.roster import limits
from recruit_core.roster.cells import UNCALCULATED, column_number
from recruit_core.roster.formats.styles import looks_by_style
from recruit_core.roster.formats.survey import Survey, is_padding
from recruit_core.roster.grid import Looks

T = TypeVar("T")

Parts = Callable[[str], bytes]
Sheets = list[tuple[str, bool, Callable[[], Survey]]]
"""Each sheet's name, whether it is hidden, and how to survey it."""

_PLACE = re.compile(rb"""\sr=["']([A-Za-z]{1,3})(\d{1,9})["']""")
_ADDRESS = re.compile(rb"""r=(?<=\sr=)["']([A-Za-z]{1,3}\d{1,9})["']""")
_FAR = re.compile(rb"""r=["'][A-Za-z](?:[A-Za-z]+\d|\d{6})""")
_ROW = re.compile(rb"<(?:\w+:)?row\b")
_HIDDEN_ROW = re.compile(rb"""<(?:\w+:)?row\b(?=[^<>]*\shidden=["'](?:1|true))[^<>]*\sr=["'](\d+)""")
_CELL = rb"<(?:\w+:)?c\b"
_VALUE = rb"<(?:\w+:)?v>([^<]*)<"
_FORMULA = rb"<(?:\w+:)?f\b[^<>]*?(?:/>|>[^<]*</(?:\w+:)?f>)\s*"
_FORMULA_CELL = re.compile(_CELL + rb"([^<>]*)>\s*" + _FORMULA + rb"(?:" + _VALUE + rb")?")
_STYLED_CELL = re.compile(_CELL + rb"""([^<>]*\ss=["'](\d+)["'][^<>]*)>""")
_SHARED_CELL = re.compile(_CELL + rb"""([^<>]*\st=["']s["'][^<>]*)>\s*""" + _VALUE)
_ERROR_CELL = re.compile(_CELL + rb"""([^<>]*\st=["']e["'][^<>]*)>\s*(?:""" + _FORMULA + rb")?" + _VALUE)


def sheets(part: Parts) -> Sheets:
    """The worksheets, in the order of their tabs."""
    book = part("xl/workbook.xml")
    paths = targets(part("xl/_rels/workbook.xml.rels"))
    # Writers that cannot calculate store 0 for every formula, and ask for a calculation on opening.
    stale = bool(re.search(rb"""fullCalcOnLoad=["'](1|true)""", book))
    found: Sheets = []
    for sheet in fromstring(book).iterfind(".//{*}sheet"):
        path = paths.get(next(value for key, value in sheet.items() if key.endswith("}id")))
        if path:
            hidden = sheet.get("state", "visible") != "visible"
            found.append((sheet.attrib["name"], hidden, partial(_survey, part, path, stale)))
    return found


def targets(relationships: bytes) -> dict[str, str]:
    """The path of each worksheet, by the ID of its relationship."""
    return {
        link.attrib["Id"]: _resolved("xl", link.attrib["Target"])
        for link in fromstring(relationships)
        if link.attrib["Type"].endswith("/worksheet")
    }


def _resolved(folder: str, target: str) -> str:
    return posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")


def _survey(part: Parts, path: str, stale: bool) -> Survey:
    xml, survey = part(path), Survey()
    cells = xml.count(b"</c>") + xml.count(b":c>")
    limits.check_cells(cells)
    # Nothing beyond Z99999 means an area that fits, without listing every address.
    if _FAR.search(xml) or xml.count(b'<c r="') < cells:
        _measure(survey, xml, cells)
    strings, styles = part("xl/sharedStrings.xml"), part("xl/styles.xml")
    longest = max(map(len, strings.split(b"si>")))
    if longest * cells > 10 * limits.MOST_UNPACKED_BYTES:
        # calamine would copy the text into every cell that shares it.
        survey.rows = limits.MOST_CELLS + 1
    if b"hidden=" in xml:
        survey.hidden_rows = set(map(int, _HIDDEN_ROW.findall(xml)))
    if b'"e"' in xml or b"'e'" in xml:
        survey.errors = _by_place({tag: html.unescape(v.decode()) for tag, v in _ERROR_CELL.findall(xml)})
    if b"f>" in xml or b"<f " in xml:
        survey.errors |= _by_place(dict.fromkeys(_uncalculated(xml, stale), UNCALCULATED))
    for style, number_format in _padding_styles(styles).items():
        tags = re.findall(_CELL + rb"""([^<>]*\ss=["']%d["'][^<>]*)>""" % style, xml)
        survey.formats |= _by_place(dict.fromkeys(tags, number_format))
    survey.struck = _struck(xml, styles, strings)
    survey.looks = partial(_looks, part, path)
    survey.comments = _top_comments(part, path) if b"legacyDrawing" in xml[xml.rfind(b"sheetData") :] else []
    return survey


def _looks(part: Parts, path: str) -> Looks:
    by_style = looks_by_style(part("xl/styles.xml"), part("xl/theme/theme1.xml"))
    if not by_style:
        return {}
    cells = _STYLED_CELL.findall(part(path))
    return _by_place({tag: by_style[int(style)] for tag, style in cells if int(style) in by_style})


def _measure(survey: Survey, xml: bytes, cells: int) -> None:
    # Whole addresses, split afterwards: a (column, row) pair for each cell, as `_PLACE` gives, is much slower.
    places = _ADDRESS.findall(xml)
    joined = b" ".join(places)
    rows_used, columns_used = (set(joined.translate(None, signs.encode()).split()) for signs in (ascii_letters, digits))
    survey.rows = max(map(int, rows_used), default=0)
    survey.columns = 1 + max((column_number(column.decode()) for column in columns_used), default=0)
    if len(places) < cells:
        rows = _ROW.split(xml)
        survey.reach(survey.rows + len(rows), survey.columns + max(row.count(b"<") for row in rows))


def _top_comments(part: Parts, path: str) -> list[str]:
    folder, name = posixpath.split(path)
    links = fromstring(part(f"{folder}/_rels/{name}.rels") or b"<none/>")
    paths = (_resolved(folder, link.get("Target", "")) for link in links if link.get("Type", "").endswith("/comments"))
    comments = (comment for xml in map(part, paths) if xml for comment in fromstring(xml).iterfind(".//{*}comment"))
    top = (comment for comment in comments if re.fullmatch("[A-Z]+[1-5]", comment.get("ref", "")))
    return ["".join(comment.itertext())[:300] for comment in top]


def _uncalculated(xml: bytes, stale: bool) -> list[bytes]:
    formulas = _FORMULA_CELL.findall(xml)
    stale = stale and all(value in (b"", b"0") for _, value in formulas)
    return [tag for tag, value in formulas if stale or not (value or b'"str"' in tag)]


def _by_place(cells: dict[bytes, T]) -> dict[tuple[int, int], T]:
    places = ((_PLACE.search(tag), value) for tag, value in cells.items())
    return {(int(place[2]), column_number(place[1].decode())): value for place, value in places if place}


def _padding_styles(xml: bytes) -> dict[int, str]:
    if b'formatCode="00' not in xml:
        return {}
    styles = fromstring(xml)
    codes = {entry.get("numFmtId"): entry.get("formatCode", "") for entry in styles.iterfind("{*}numFmts/*")}
    formats = (codes.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/*"))
    return dict([(index, code) for index, code in enumerate(formats) if is_padding(code)][:50])


def _struck(xml: bytes, styles_xml: bytes, strings_xml: bytes) -> set[tuple[int, int]]:
    """Cells whose font is struck through, or all of whose formatted text is."""
    tags = []
    if b"strike" in styles_xml:
        styles = fromstring(styles_xml)
        fonts = {str(k) for k, font in enumerate(styles.iterfind("{*}fonts/*")) if _strikes(font)}
        wanted = {b"%d" % k for k, style in enumerate(styles.iterfind("{*}cellXfs/*")) if style.get("fontId") in fonts}
        tags += [tag for tag, style in _STYLED_CELL.findall(xml) if style in wanted] if wanted else []
    if b"strike" in strings_xml:
        runs = (text.findall("{*}r") for text in fromstring(strings_xml))
        wanted = {b"%d" % k for k, found in enumerate(runs) if found and all(map(_strikes, found))}
        tags += [tag for tag, index in _SHARED_CELL.findall(xml) if index in wanted]
    if b"<strike" in xml:
        inline = ((cell, cell.findall("{*}is/{*}r")) for cell in fromstring(xml).iterfind(".//{*}c"))
        tags += [f' r="{cell.get("r")}"'.encode() for cell, found in inline if found and all(map(_strikes, found))]
    return set(_by_place(dict.fromkeys(tags, "")))


def _strikes(element: Element) -> bool:
    return any(strike.get("val") not in ("0", "false") for strike in element.iterfind(".//{*}strike"))
