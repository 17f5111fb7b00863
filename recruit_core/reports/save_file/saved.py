"""The hidden sheet that makes the workbook a save file: a title, the format version, then JSON."""

import json
from dataclasses import dataclass, field, replace
from typing import Any

import msgspec

from recruit_core.reports.people import write_roster
from recruit_core.roster import Roster
from recruit_core.roster.cells import text_of
from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.sheets import ROSTER_SHEET
from recruit_core.roster.memory import Memory
from recruit_core.roster.model import download_of, keys_by_id, record_of
from recruit_core.roster.record.download import Download, columns_in, headers_of
from recruit_core.roster.record.log import Record
from recruit_core.roster.record.migrating import OldNotes
from recruit_core.roster.record.veil import veiled
from recruit_core.roster.rules import Rules
from recruit_core.roster.updating.merging import texts_in
from recruit_core.scenario import codec
from recruit_core.scenario.model import Scenario, ids_named_in, noted
from recruit_core.sheets import Book, Sheet, put

SAVED_SHEET = "Recruit Planner data"

_TITLE = "Recruit Planner reads this sheet to bring the plan back. Please leave it as it is."
_CHARACTERS_A_CELL = 8_000


@dataclass(frozen=True)
class SaveFile:
    """What the hidden sheet holds.

    Attributes:
        choices: The scenario's, with people by the IDs that they had at the export.
        reading: The keywords for reading the Roster sheet.
        source: The original file's name.
        exported: The Roster sheet's headers. Before format 7, each came with some of its cells; see `old_formats`.
        memory: In formats 2 to 6, a `Memory` and the `OldNotes`.
        download, record: From format 7, what the roster is made from, with its names and notes veiled.
        keys: From format 7, the keys of those whom the choices name.
    """

    choices: dict[str, Any]
    reading: dict[str, Any]
    source: str = ""
    exported: dict[str, dict[str, str]] = field(default_factory=dict)
    memory: dict[str, Any] | None = None
    download: Download | None = None
    record: Record = field(default_factory=Record)
    keys: dict[str, tuple[str, ...]] = field(default_factory=dict)


def with_save_file(book: Book, scenario: Scenario) -> bytes:
    """The workbook as an .xlsx file, with the two sheets that bring the scenario back."""
    write_roster(book.sheet(ROSTER_SHEET, landscape=True), scenario.roster)
    _write_saved(book.sheet(SAVED_SHEET), scenario)
    return book.to_bytes()


def _write_saved(sheet: Sheet, scenario: Scenario) -> None:
    """Hide the scenario's choices, its download and its record in this sheet."""
    roster = noted(scenario).roster
    download, record = veiled(_with_numbers(roster), record_of(roster), texts_in(roster))
    named = ids_named_in(scenario)
    saved = SaveFile(
        codec.encode_choices(scenario),
        roster.choices,
        roster.source,
        exported={header: {} for header in roster.table.header},
        download=download,
        record=record,
        keys={person: keys for person, keys in keys_by_id(roster).items() if person in named},
    )
    document = msgspec.to_builtins(saved)
    # Without spaces, no spreadsheet can trim anything where the text is cut into cells.
    text = json.dumps(document, separators=(",", ":")).replace(" ", r"\u0020")
    pieces = ["|" + text[start : start + _CHARACTERS_A_CELL] for start in range(0, len(text), _CHARACTERS_A_CELL)]
    rows = [("About", _TITLE), ("Format version", codec.VERSION), *(("Plan", piece) for piece in pieces)]
    for number, (label, value) in enumerate(rows, 1):
        put(sheet.worksheet[f"A{number}"], label)
        put(sheet.worksheet[f"B{number}"], value)
    sheet.worksheet.sheet_state = "hidden"


def _with_numbers(roster: Roster) -> Download:
    """The download with its numbers as numbers, as they stand in the Roster sheet."""
    download = download_of(roster)
    columns = columns_in(download.table, headers_of(roster.table, roster.columns))
    alone = Roster(download.table, columns, rules=roster.rules, memory=download.memory)
    return replace(download, table=replace(download.table, rows=alone.typed_rows))


def read_saved(grid: Grid) -> SaveFile:
    """Read the hidden sheet, or say that it is damaged or from a later release."""
    codec.check_version(grid.get(2, 1))
    try:
        saved = msgspec.json.decode(
            "".join(text_of(grid.get(row, 1))[1:] for row in grid.rows if row > 2), type=SaveFile
        )
        msgspec.convert(saved.reading["columns"], dict[str, list[str]])
        for part in (Memory, OldNotes):
            msgspec.convert(saved.memory or {}, part)
        Rules.checked(**{name: rule for name, rule in saved.reading.items() if name != "columns"})
    except (msgspec.MsgspecError, LookupError, TypeError, ValueError, AttributeError):
        raise codec.damaged(f"its hidden sheet, {SAVED_SHEET}, was changed") from None
    return saved
