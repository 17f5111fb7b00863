"""Excel 97 to 2003. Read by xlrd, which shows hidden rows and errors and keeps a sparse sheet sparse."""

import io
from functools import cache, partial
from typing import Any

import xlrd

from recruit_core.roster.errors import RosterError, guarded
from recruit_core.roster.formats.styles import look_of
from recruit_core.roster.formats.survey import padded
from recruit_core.roster.grid import PLAIN, Grid, Look, Looks, Page

PROTECTED = "This workbook is protected by a password. Save a copy without the password, and open that."


def pages(data: bytes) -> tuple[Page, ...]:
    """The workbook's sheets."""
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise RosterError(PROTECTED)
    with guarded():
        try:
            book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
        except xlrd.XLRDError as error:
            if "encrypted" in str(error):
                raise RosterError(PROTECTED) from None
            raise
        return tuple(Page(sheet.name, cache(partial(_grid, sheet)), sheet.visibility > 0) for sheet in book.sheets())


def _grid(sheet: Any) -> Grid:
    with guarded():
        grid = Grid.of([_value(cell, sheet.book) for cell in row] for row in sheet.get_rows())
        grid.hidden_rows = {index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden}
        book = sheet.book
        if styles := {k for k, style in enumerate(book.xf_list) if _is_struck(book, style.font_index)}:
            rows = enumerate(sheet.get_rows(), 1)
            grid.struck = {(n, column) for n, row in rows for column, cell in enumerate(row) if cell.xf_index in styles}
        grid.looks = cache(partial(_looks, sheet))
        grid.fill_down(((top, left), (end - 1, left)) for top, end, left, _ in sheet.merged_cells)
        return grid


def _looks(sheet: Any) -> Looks:
    with guarded():
        by_style = [_look(sheet.book, style) for style in sheet.book.xf_list]
        rows = enumerate(sheet.get_rows(), 1)
        looks = {(n, column): by_style[cell.xf_index] for n, row in rows for column, cell in enumerate(row)}
        return {place: look for place, look in looks.items() if look != PLAIN}


def _look(book: Any, style: Any) -> Look:
    def colour(index: int) -> str:
        return bytes(book.colour_map.get(index) or ()).hex()

    fill = colour(style.background.pattern_colour_index) if style.background.fill_pattern else ""
    font = colour(book.font_list[style.font_index].colour_index) if style.font_index < len(book.font_list) else ""
    return look_of(fill, font, style.alignment.indent_level)


def _is_struck(book: Any, font: int) -> bool:
    return font < len(book.font_list) and bool(book.font_list[font].struck_out)


def _value(cell: Any, book: Any) -> Any:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR!")
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 2_958_466:
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    if cell.ctype == xlrd.XL_CELL_NUMBER and (style := book.format_map.get(book.xf_list[cell.xf_index].format_key)):
        return padded(cell.value, style.format_str)
    return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
