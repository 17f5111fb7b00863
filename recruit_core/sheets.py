"""Writing Excel sheets that print well and in which text stays text."""

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from recruit_core import long_text
from recruit_core.xlsx_package import packed

XLSX_MIME = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
WHOLE = "#,##0"
DECIMAL = "#,##0.00"
PERCENT = "0.0%"
INK = "1F3A5F"

# The widths of a column and of a page, in characters.
_NARROWEST = 10
_WIDEST = 46
_NARROWEST_PAGE = 80
_TALLEST_ROW = 409
_CUT = "… [cut here: a cell holds no more]"
_ROW_POINTS = 15
_POINTS_A_CHARACTER = 5.5
_PAGE_POINTS = (523, 690)
"""The width and the height that both A4 and Letter leave inside the margins."""
_SMALLEST_PRINT = 0.6
"""The least scale to which a sheet is shrunk to keep to its most pages."""
_UNNOTICED = 0.8
"""The least scale to which it is shrunk to fit on one page."""


def put(cell: Cell, value: Any, number_format: str | None = None) -> None:
    """Write one value. Text never becomes a formula or an error, whatever it holds."""
    if isinstance(value, str):
        if value:
            cell.value = long_text.escaped(long_text.pieces(value, _CUT)[0])
            cell.data_type = "s"
            # Without the text format, Excel would reinterpret `=1+1` or `007` on the next edit.
            if value[0] in "=+-@" or value.isdigit():
                cell.number_format = "@"
    elif not isinstance(value, float) or math.isfinite(value):
        cell.value = value
        if isinstance(value, float):
            # openpyxl would keep 16 digits, and some numbers need 17 to come back the same.
            cell.value = repr(float(value)).removesuffix(".0")
            cell.data_type = "n"
        if number_format and not cell.is_date:
            cell.number_format = number_format


class Span(NamedTuple):
    """The rows a table took, for charts and validation to refer to."""

    header_row: int
    last_row: int
    first_column: int = 1


class Sheet:
    """A worksheet filled from the top down, which prints one page wide."""

    def __init__(self, worksheet: Worksheet) -> None:
        self.worksheet = worksheet
        self.next_row = 1
        self.widths: dict[int, float] = {}
        self.most_pages = 0
        """If set, only the sheet's own columns print, and on so many pages if that can still be read."""
        self._paragraphs: list[tuple[int, str, float]] = []
        self._long_cells: list[tuple[int, int, str]] = []

    def text(self, text: str, *, size: float = 11, bold: bool = False) -> None:
        """A paragraph across the whole sheet."""
        cell = self._cell(1)
        put(cell, text)
        cell.font = Font(name="Calibri", size=size, bold=bold, color=INK if bold else "333333")
        cell.alignment = Alignment(vertical="top", wrap_text=True)
        self._paragraphs.append((self.next_row, text, size))
        self.next_row += 1

    def title(self, text: str) -> None:
        """The sheet's title."""
        self.text(text, size=16, bold=True)

    def heading(self, text: str) -> None:
        """A heading, after a blank row."""
        self.next_row += 1
        self.text(text, size=12, bold=True)

    def table(
        self,
        headers: Sequence[str],
        rows: Iterable[Sequence[Any]],
        formats: Mapping[int, str] | None = None,
        *,
        main: bool = False,
    ) -> Span:
        """A table. ``formats`` gives number formats by column, counted from 0.

        The header of a sheet's ``main`` table stays in view and is repeated on every printed page.
        """
        headers, body = long_text.spread(headers, list(rows))
        formats = formats or {}
        header_row = self.next_row
        for index, header in enumerate(headers):
            column = [row[index] for row in body if index < len(row)]
            kind = "number" if _mostly_numbers(column) else "text"
            self.next_row = header_row
            self._write(index, header, f"Table {kind} heading", None)
            for row in body:
                value = row[index] if index < len(row) else None
                self._write(index, value, f"Table {kind}", formats.get(index))
            self.widths[index] = max(self.widths.get(index, 0), _width(header, column))
        if main:
            self.worksheet.freeze_panes = f"A{header_row + 1}"
            self.worksheet.print_title_rows = f"{header_row}:{header_row}"
        return Span(header_row, self.next_row - 1)

    def records(
        self, rows: Sequence[Mapping[str, Any]], formats: Mapping[str, str] | None = None, *, main: bool = False
    ) -> Span:
        """A `table` of one or more rows that give their cells by header.

        ``formats`` go by header too, and a number for which they give none has two decimals.
        """
        headers = list(rows[0])
        by_column = {column: (formats or {}).get(header, DECIMAL) for column, header in enumerate(headers)}
        return self.table(headers, [list(row.values()) for row in rows], by_column, main=main)

    def line(self, cells: Sequence[str], *, labelled: bool = False) -> None:
        """One row of text under no header. If it is ``labelled``, its first cell is bold."""
        row = self.next_row
        for index, text in enumerate(cells):
            self.next_row = row
            self._write(index, text, "Table text", None)
            self._long_cells.append((row, index, text))
        self.worksheet.cell(row, 1).font = Font(name="Calibri", size=11, bold=labelled)

    def aside(
        self, row: int, headers: Sequence[str], rows: Sequence[Sequence[Any]], formats: Mapping[int, str]
    ) -> Span:
        """A small table to the right of all that the sheet holds so far."""
        left = len(self.widths) + 2
        for number, cells in enumerate([headers, *rows], row):
            for index, value in enumerate(cells):
                cell = self.worksheet.cell(number, left + index)
                assert isinstance(cell, Cell)
                put(cell, value, formats.get(index))
                cell.alignment = Alignment(horizontal="right")
        self.worksheet.column_dimensions[get_column_letter(left)].width = max(map(len, headers)) + 3
        return Span(row, row + len(rows), left)

    def lay_out(self) -> None:
        """Set the widths, and the heights of rows whose text wraps, which not every spreadsheet fits by itself."""
        widths = [self.widths.get(i, _NARROWEST) for i in range(max(self.widths, default=0) + 1)]
        stretch = max(1, _NARROWEST_PAGE / sum(widths)) if self._paragraphs else 1
        for column, width in enumerate(widths, 1):
            self.worksheet.column_dimensions[get_column_letter(column)].width = width * stretch
        for row, index, text in self._long_cells:
            lines = len(textwrap.wrap(text[:2000], int(widths[index] * stretch * 0.9) - 1))
            place = self.worksheet.row_dimensions[row]
            if lines > 1:
                place.height = min(_TALLEST_ROW, max(place.height or 0, 15 * lines + 2))
        for row, text, size in self._paragraphs:
            self.worksheet.merge_cells(f"A{row}:{get_column_letter(len(widths))}{row}")
            per_line = int(sum(widths) * stretch * 11 / size)
            lines = sum(len(textwrap.wrap(part, per_line)) or 1 for part in text.split("\n"))
            self.worksheet.row_dimensions[row].height = min(_TALLEST_ROW, lines * size * 1.36 + 4)
        if self.most_pages:
            self._fit_pages(len(widths), sum(widths) * stretch * _POINTS_A_CHARACTER)

    def _fit_pages(self, columns: int, width: float) -> None:
        sheet = self.worksheet
        sheet.print_area = f"A1:{get_column_letter(columns)}{self.next_row - 1}"
        height = sum(sheet.row_dimensions[row].height or _ROW_POINTS for row in range(1, self.next_row))
        across, down = _PAGE_POINTS[:: -1 if sheet.page_setup.orientation == "landscape" else 1]
        scale = min(1.0, across / width)
        if down / height >= _UNNOTICED * scale:
            sheet.page_setup.fitToHeight = 1
        elif self.most_pages * down / height >= min(scale, _SMALLEST_PRINT):
            sheet.page_setup.fitToHeight = self.most_pages

    def _cell(self, column: int) -> Cell:
        cell = self.worksheet.cell(self.next_row, column)
        assert isinstance(cell, Cell)
        return cell

    def _write(self, index: int, value: Any, style: str, number_format: str | None) -> None:
        cell = self._cell(index + 1)
        cell.style = style
        put(cell, value, number_format)
        if isinstance(value, str) and (len(value) > _WIDEST - 10 or style.endswith("heading")):
            self._long_cells.append((self.next_row, index, value))
        self.next_row += 1


class Book:
    """A workbook in the product's style: add sheets, then take its bytes."""

    def __init__(self) -> None:
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        self.workbook.properties.creator = "Recruit Planner"
        for style in _table_styles():
            self.workbook.add_named_style(style)
        self._sheets: list[Sheet] = []

    def sheet(self, name: str, *, landscape: bool = False, one_page: bool = False) -> Sheet:
        """Add a sheet. With ``one_page`` it is shrunk to print on a single page."""
        worksheet = self.workbook.create_sheet(name)
        worksheet.sheet_view.showGridLines = False
        worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        worksheet.page_setup.orientation = "landscape" if landscape else "portrait"
        worksheet.page_setup.fitToHeight = int(one_page)
        worksheet.page_margins.left = worksheet.page_margins.right = 0.5
        worksheet.page_margins.top = 0.6
        worksheet.page_margins.bottom = 0.8
        worksheet.oddFooter.left.text = "Confidential"
        worksheet.oddFooter.right.text = "&A, page &P of &N"
        self._sheets.append(Sheet(worksheet))
        return self._sheets[-1]

    def to_bytes(self) -> bytes:
        """The workbook as an .xlsx file."""
        for sheet in self._sheets:
            sheet.lay_out()
        return packed(self.workbook)


def _table_styles() -> Iterable[NamedStyle]:
    for kind, side in (("text", "left"), ("number", "right")):
        yield NamedStyle(
            f"Table {kind}",
            font=Font(name="Calibri", size=11),
            border=Border(bottom=Side(style="thin", color="D0D5DD")),
            alignment=Alignment(horizontal=side, vertical="top", wrap_text=True, indent=1),
        )
        yield NamedStyle(
            f"Table {kind} heading",
            font=Font(name="Calibri", size=11, bold=True, color="FFFFFF"),
            fill=PatternFill("solid", fgColor=INK),
            alignment=Alignment(horizontal=side, vertical="bottom", wrap_text=True, indent=1),
        )


def _mostly_numbers(column: Sequence[Any]) -> bool:
    numbers = sum(isinstance(value, int | float) for value in column)
    return numbers > sum(isinstance(value, str) and value != "" for value in column)


def _width(header: str, column: Sequence[Any]) -> float:
    """Wide enough for every value, and for the header on two lines."""
    shown = (f"{v:,.2f}" if isinstance(v, int | float) else str(v) for v in column if v is not None)
    longest = max(map(len, [*header.split(), *shown]), default=0)
    return min(_WIDEST, max(_NARROWEST, longest + 4, len(header) / 2 + 5))
