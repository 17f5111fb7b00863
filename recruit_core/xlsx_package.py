"""The .xlsx file around the sheets: packing it in memory, and the note in it of which sheets the planner wrote."""

import io
import warnings
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import load_workbook
from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
from openpyxl.packaging.custom import StringProperty
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

_NOTE = "Sheets by Recruit Planner"
_SEPARATOR = "/"  # No sheet's name can hold it.


class SheetNames(NamedTuple):
    """The sheets that a workbook has `now`, and those that the planner has `written`: none if it has no such note."""

    now: list[str]
    written: list[str]


class _WriterInMemory(ExcelWriter):
    """openpyxl's own writer puts each sheet in the temporary folder, which can be full, and where a kill leaves it."""

    _archive: ZipFile

    def write_worksheet(self, ws: Any) -> None:
        ws._drawing = SpreadsheetDrawing()
        ws._drawing.charts = ws._charts
        ws._drawing.images = ws._images
        writer: Any = WorksheetWriter(ws, io.BytesIO())
        writer.write()
        ws._rels = writer._rels
        self._archive.writestr(ws.path.removeprefix("/"), writer.read())
        self.manifest.append(ws)


def packed(workbook: Any) -> bytes:
    """An openpyxl workbook as an .xlsx file, with a note of its sheets among its properties. No disk is used."""
    workbook.custom_doc_props.props = [StringProperty(name=_NOTE, value=_SEPARATOR.join(workbook.sheetnames))]
    file = io.BytesIO()
    _WriterInMemory(workbook, ZipFile(file, "w", ZIP_DEFLATED)).save()
    return file.getvalue()


def sheet_names(path: Path) -> SheetNames | None:
    """The sheets of the workbook at `path`, hidden ones and charts included. None if it is no readable .xlsx file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            workbook: Any = load_workbook(io.BytesIO(path.read_bytes()), read_only=True)
    except Exception:  # openpyxl has no error of its own for a file that it cannot read.
        return None
    notes = [str(note.value) for note in workbook.custom_doc_props if note.name == _NOTE]
    return SheetNames(workbook.sheetnames, notes[0].split(_SEPARATOR) if notes else [])
