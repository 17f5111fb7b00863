"""Saving a workbook under a name that the user gave. It may replace only an earlier workbook of its own kind."""

import os
import stat
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

from recruit_core.analysis.history import DEFERRED_SHEET, OFFERS_SHEET, YEARS_SHEET
from recruit_core.errors import InvalidInput, RecruitError
from recruit_core.files import write_whole
from recruit_core.phrases import listed
from recruit_core.reports import adviser_sheet
from recruit_core.reports.history import REVIEW_SHEET, REVIEW_TITLE
from recruit_core.reports.save_file.opening import find_saved, is_saved
from recruit_core.reports.save_file.saved import SAVED_SHEET
from recruit_core.roster.cells import text_of
from recruit_core.roster.formats import File, open_file
from recruit_core.wording.workbooks import REPORT_OPENING
from recruit_core.xlsx_package import sheet_names


@dataclass(frozen=True)
class WorkbookKind:
    """A kind of workbook that the planner writes.

    Attributes:
        name: What it is called in a message.
        matches: Whether a file is one, whatever sheets were added to it.
        usual_sheets: The sheets that one may have, if the file itself does not list those that the planner wrote.
    """

    name: str
    matches: Callable[[File], bool]
    usual_sheets: tuple[str, ...]


def _has_line(sheet: str, row: int, start: str) -> Callable[[File], bool]:
    """A test of whether a file has this `sheet`, with text in column A of this `row` that begins with `start`."""
    return lambda file: any(
        page.name == sheet and text_of(page.read().get(row, 0)).startswith(start) for page in file.pages
    )


WORKING_COPY = WorkbookKind(
    "working copy",
    is_saved,
    ("Summary", "Offers", "Areas", "Waitlist", "Comparison", "Distribution", "Roster", SAVED_SHEET),
)
REPORT = WorkbookKind("report", _has_line("Report", 2, REPORT_OPENING), ("Report",))
SCREENING_LOG = WorkbookKind(
    "screening log", _has_line("Screening log", 1, "Screening log"), ("Screening log", "Methods")
)
HISTORY = WorkbookKind(
    "history", _has_line(REVIEW_SHEET, 1, REVIEW_TITLE), (REVIEW_SHEET, OFFERS_SHEET, YEARS_SHEET, DEFERRED_SHEET)
)
ADVISER_SHEET = WorkbookKind(
    "sheet for an adviser", _has_line(adviser_sheet.SHEET, 2, adviser_sheet.OPENING), (adviser_sheet.SHEET,)
)
_KINDS = (WORKING_COPY, REPORT, SCREENING_LOG, HISTORY, ADVISER_SHEET)


def check_destinations(*wanted: tuple[Path | None, WorkbookKind]) -> None:
    """Refuse, before any work is done, unless each kind of workbook can be saved at its path. None asks for no file."""
    asked = [(path, kind) for path, kind in wanted if path is not None]
    for path, kind in asked:
        _check(path, kind)
    for (path, kind), (other_path, other_kind) in combinations(asked, 2):
        # Windows and macOS do not tell capitals apart in a file's name.
        if os.path.realpath(path).casefold() == os.path.realpath(other_path).casefold():
            raise InvalidInput(
                f"The {kind.name} and the {other_kind.name} would both be {path}. Give one of them another name."
            )


def save(path: Path, kind: WorkbookKind, workbook: bytes) -> None:
    """Write a workbook of this kind. The path is checked afresh, since a file may have changed during a search."""
    _check(path, kind)
    try:
        write_whole(path, workbook)
    except OSError as error:
        raise _not_written(path, error.strerror) from None


def _check(path: Path, kind: WorkbookKind) -> None:
    if path.suffix.lower() != ".xlsx":
        raise InvalidInput(f"The {kind.name} is an Excel workbook, so its name must end in .xlsx: not {path.name}.")
    if not os.access(Path(os.path.realpath(path)).parent, os.W_OK):
        raise _not_written(path, "its folder is missing or read-only")
    try:
        found = path.stat()
    except FileNotFoundError:
        return
    except OSError as error:
        raise _not_written(path, error.strerror) from None
    if not stat.S_ISREG(found.st_mode):
        objection = "It is not an ordinary file."
    else:
        # An empty file holds nothing to lose. Scripts make one to reserve a name.
        objection = _why_keep(path, kind) if found.st_size else ""
    if objection:
        raise InvalidInput(f"The {kind.name} would replace {path}. {objection} Give the new file another name.")


def _why_keep(path: Path, kind: WorkbookKind) -> str:
    """Why a workbook of this `kind` must not replace the file at `path`; empty if it may."""
    foreign = f"That is not a {kind.name} from Recruit Planner, and what it holds would be lost."
    try:
        file = open_file(path)
        found = next((known for known in _KINDS if known.matches(file)), None)
    except RecruitError:
        return foreign
    sheets = sheet_names(path) if found else None
    if found is None or sheets is None:
        return foreign
    if found is not kind:
        return f"That is a {found.name}."
    if added := [name for name in sheets.now if name not in (sheets.written or kind.usual_sheets)]:
        return f"Sheets that were added to it would be lost: {listed(added)}."
    if kind is WORKING_COPY:
        try:
            find_saved(file)
        except RecruitError as error:
            return f"It may hold work that cannot be read here. {error}"
    return ""


def _not_written(path: Path, reason: str | None) -> InvalidInput:
    return InvalidInput(
        f"{path} could not be written: {reason}. Check that the folder exists, can be written to and has room, and "
        "that the file is not open in Excel."
    )
