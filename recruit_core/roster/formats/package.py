"""Workbooks that are zip files: .xlsx, .xlsm, .xlsb and .ods."""

import io
from collections.abc import Callable
from functools import cache, partial
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from recruit_core.roster import limits
from recruit_core.roster.errors import RosterError, guarded
from recruit_core.roster.formats import ods, xlsb, xlsx
from recruit_core.roster.formats.survey import Survey
from recruit_core.roster.formats.xls import PROTECTED
from recruit_core.roster.grid import Grid, Page


def pages(data: bytes) -> tuple[Page, ...]:
    """The workbook's sheets."""
    with guarded():
        package = ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in package.infolist()) > limits.MOST_UNPACKED_BYTES:
            most = limits.MOST_UNPACKED_BYTES // 10**6
            raise limits.too_large(f"This workbook is too large when unpacked: the limit is {most} MB")
        # Some writers use backslashes, or another case, in the names of parts.
        names = {name.replace("\\", "/").lower(): name for name in package.namelist()}

        def part(name: str) -> bytes:
            return package.read(names[name.lower()]) if name.lower() in names else b""

        if b"encryption-data" in part("META-INF/manifest.xml"):
            raise RosterError(PROTECTED)
        if "xl/workbook.xml" in names:
            return tuple(Page(name, cache(partial(_xlsx, data, name, s)), h) for name, h, s in xlsx.sheets(part))
        if "xl/workbook.bin" in names or b"spreadsheet" in part("mimetype"):
            sheets = (xlsb if "xl/workbook.bin" in names else ods).sheets(part)
            return tuple(Page(name, cache(partial(_other, data, name, s)), h) for name, h, s in sheets)
    raise RosterError("This file is a zip archive or a document, not a workbook. Save the roster as .xlsx or CSV.")


def _xlsx(data: bytes, name: str, surveyed: Callable[[], Survey]) -> Grid:
    with guarded():
        survey = surveyed()
        try:
            grid = _calamine(data, name, with_merges=True) if survey.fits else None
        except RosterError:
            grid = None
        return survey.apply(grid or _openpyxl(data, name))


def _other(data: bytes, name: str, surveyed: Callable[[], Survey]) -> Grid:
    with guarded():
        survey = surveyed()
        if not survey.fits:
            raise survey.too_large()
        return survey.apply(_calamine(data, name, with_merges=False))


def _calamine(data: bytes, name: str, with_merges: bool) -> Grid:
    """Asked for merged cells, calamine refuses every .ods, and an .xlsb whose sheet lacks its closing record."""
    with guarded():
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheet = book.get_sheet_by_name(name, load_merged_cells=with_merges)
        grid = Grid.of(sheet.to_python(skip_empty_area=False))
        if with_merges:
            grid.fill_down(sheet.merged_cell_ranges)
        return grid


def _openpyxl(data: bytes, name: str) -> Grid:
    """Slower, but it streams a sparse sheet, and forgives some faults in the zip file."""
    from openpyxl import load_workbook

    sheet = load_workbook(io.BytesIO(data), read_only=True, data_only=True)[name]
    sheet.reset_dimensions()
    return Grid.of(row if row.count(None) < len(row) else () for row in sheet.iter_rows(values_only=True))
