"""Opening a file that may be a roster or an exported workbook."""

from collections.abc import Collection, Sequence
from dataclasses import fields, replace
from itertools import product
from typing import Any

from recruit_core import long_text
from recruit_core.reports.save_file import old_formats
from recruit_core.reports.save_file.edits import with_excel_edits
from recruit_core.reports.save_file.saved import SAVED_SHEET, SaveFile, read_saved
from recruit_core.roster import Roster, format1
from recruit_core.roster.answering import with_keywords
from recruit_core.roster.cells import text_of
from recruit_core.roster.editing import without_rows
from recruit_core.roster.fields.scores import UNSCORED
from recruit_core.roster.formats import File, Source, open_file
from recruit_core.roster.grid import Page
from recruit_core.roster.layout.finding import cut_table, find_header
from recruit_core.roster.layout.sheets import ROSTER_SHEET
from recruit_core.roster.model import as_before_details, as_formerly_read, roster_of
from recruit_core.roster.reading import checked, draft_roster
from recruit_core.roster.record.download import Download
from recruit_core.roster.record.veil import unveiled
from recruit_core.roster.rules import Rules, laid_over
from recruit_core.roster.table import Table
from recruit_core.roster.updating.merging import texts_in
from recruit_core.scenario import codec
from recruit_core.scenario.model import Scenario, ids_named_in, moved_by_keys


def open_scenario(source: Source, base: Scenario | None = None, needs: Sequence[str] = (), **choices: Any) -> Scenario:
    """The scenario saved in an exported workbook, or a new one for a roster, with `base`'s settings.

    `choices` are `read_roster`'s keywords, and `needs` the fields that must be readable.
    """
    file = open_file(source, choices.pop("encoding", None))
    roster = draft_in(file, **choices)
    if roster.unscored and needs and "score" not in needs and roster.has("outcomes") and not is_saved(file):
        roster = draft_in(file, **laid_over({"answers": {UNSCORED: "stay"}}, choices))
    return scenario_for(file, checked(roster, needs), base)


def is_saved(file: File) -> bool:
    """Whether the planner exported this file."""
    return any(page.name == SAVED_SHEET for page in file.pages)


def draft_in(file: File, **choices: Any) -> Roster:
    """The file's roster, unchecked. An exported workbook's is as it was saved, with what was done to it in Excel."""
    saved = find_saved(file)
    if saved is None:
        return draft_roster(file, **choices)
    page = next((p for p in file.pages if p.name == ROSTER_SHEET), None)
    if not page or not page.read().rows:
        raise codec.damaged(f"its sheet {ROSTER_SHEET} is missing or empty")
    page = _rejoin_long_text(page, saved.exported)
    skipped = choices.pop("skip_rows", ())
    rules = {rule.name: choices.pop(rule.name) for rule in fields(Rules) if rule.name in choices}
    whole = cut_table(page.read(), find_header(page.read(), choices.get("header_row")))
    sheet = _read_sheet(replace(file, pages=(page,)), whole, saved, choices)
    if saved.download is None:
        roster = old_formats.migrate_sheet(replace(sheet, source=saved.source or file.name), saved)
    else:
        roster = with_excel_edits(_rebuild_exported(saved, saved.download, sheet, whole, file.name), sheet, whole)
    if "not_arriving" not in saved.reading:
        roster = as_before_details(roster)
    if "adjust_reviewers" not in saved.reading:
        roster = as_formerly_read(roster)
    if rows := [row for row, number in enumerate(roster.table.row_numbers) if number in skipped]:
        roster = without_rows(roster, rows)
    return with_keywords(roster, rules)


def scenario_for(file: File, roster: Roster, base: Scenario | None = None) -> Scenario:
    """The roster with the choices saved in the file, if there are any, or else with `base`'s."""
    saved = find_saved(file)
    if saved is None:
        return replace(base.with_roster(roster), is_sample=False) if base else Scenario.for_roster(roster)
    scenario = codec.decode_choices(saved.choices, roster)
    named = ids_named_in(scenario)
    if saved.download is None:
        return scenario.with_ids(roster, {key: key for key in named} | old_formats.new_ids(roster, saved, named))
    return moved_by_keys(scenario, roster, saved.keys, {key: key for key in named if key not in saved.keys})


def _read_sheet(file: File, whole: Table, saved: SaveFile, choices: dict[str, Any]) -> Roster:
    """The Roster sheet as it was read before. Only a column that was added or renamed in Excel is looked at afresh."""
    reading = dict(saved.reading)
    headers = whole.header
    ignored = [*saved.exported] or [h for c, h in enumerate(headers) if not format1.knew(h, whole.filled(c))]
    kept = dict(reading.pop("columns"))
    for field, names in kept.items():
        ignored = [name for name in ignored if name not in names]
        kept[field] = [name for name in names if name in headers] or names
    return draft_roster(file, kept=kept, ignored=ignored, plain=True, **laid_over(reading, choices | {"sheet": None}))


def _rebuild_exported(saved: SaveFile, download: Download, sheet: Roster, whole: Table, name: str) -> Roster:
    """The roster as it was exported, but for the names and notes that its sheet has lost since."""
    download = replace(download, source=download.source or name)
    try:
        return roster_of(*unveiled(download, saved.record, texts_in(sheet).union(saved.keys, *whole.rows)))
    except (LookupError, TypeError, ValueError):
        raise codec.damaged(f"its hidden sheet, {SAVED_SHEET}, was changed") from None


def _rejoin_long_text(page: Page, exported: Collection[str]) -> Page:
    """The sheet with text that was too long for one cell put together again."""
    grid = page.read()
    top = min(grid.rows)
    headers = [text_of(cell) for cell in grid.rows[top]]
    starts = {
        column: headers.index(first)
        for column, header in enumerate(headers)
        if header not in exported and (first := long_text.continued(header)) in headers
    }
    if not starts:
        return page
    whole = replace(grid, rows={number: list(row) for number, row in grid.rows.items()})
    for number, (column, start) in product(grid.rows, starts.items()):
        if (rest := grid.get(number, column)) is not None:
            if number != top:
                whole.put(number, start, long_text.joined(text_of(whole.get(number, start)), text_of(rest)))
            whole.put(number, column, None)
    return replace(page, read=lambda: whole)


def find_saved(file: File) -> SaveFile | None:
    """What the file's hidden sheet holds. None if it has no such sheet."""
    return next((read_saved(page.read()) for page in file.pages if page.name == SAVED_SHEET), None)
