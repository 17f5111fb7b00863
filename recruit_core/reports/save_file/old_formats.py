"""Opening a working copy of formats 1 to 6, whose Roster sheet was the only record of the people.

From format 2 the hidden sheet has a snapshot: every header and, under the score, the chance, the status, the area
and the cost, each person's cell by a digest of their ID.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace

import msgspec

from recruit_core.reports.save_file.saved import SaveFile
from recruit_core.roster import Roster
from recruit_core.roster.cells import text_of
from recruit_core.roster.memory import Memory
from recruit_core.roster.model import migrated
from recruit_core.roster.record.download import digest
from recruit_core.roster.record.migrating import OldNotes

Snapshot = Mapping[str, Mapping[str, str]]


def migrate_sheet(sheet: Roster, saved: SaveFile) -> Roster:
    """The roster, with what the chair did before the export, and what can be told of their work in Excel, on record."""
    if saved.memory is None:
        return migrated(sheet.as_format_1(), OldNotes())
    memory = msgspec.convert(saved.memory, Memory).with_chosen(sheet.memory.chosen)
    notes = msgspec.convert(saved.memory, OldNotes)
    sheet = replace(sheet, memory=memory)
    digests = exported_as(sheet, saved.exported)
    named = {digest(person): person for cells in notes.typed_over.values() for person in cells}
    renamed = {named[key]: person for person, key in digests.items() if key in named}
    typed = {h: {renamed.get(p, p): text for p, text in cells.items()} for h, cells in notes.typed_over.items()}
    for column, header in enumerate(sheet.table.header):
        before = saved.exported.get(header)
        for person, rows in sheet.rows_of.items():
            now = text_of(sheet.typed_rows[rows[0]][column])
            if before is None and now:
                typed.setdefault(header, {})[person] = ""
            elif before and person in digests and before.get(digests[person], "") != now:
                typed.setdefault(header, {}).setdefault(person, before.get(digests[person], ""))
    added = tuple(person for person in sheet.rows_of if person not in digests)
    return migrated(sheet, OldNotes(typed, notes.departed, added))


def new_ids(sheet: Roster, saved: SaveFile, ids: Collection[str]) -> dict[str, str]:
    """For those of these IDs that were changed in Excel, what they are now."""
    now = {key: person for person, key in exported_as(sheet, saved.exported).items()}
    return {person: now[digest(person)] for person in ids if person not in sheet.rows_of and digest(person) in now}


def exported_as(sheet: Roster, snapshot: Snapshot) -> dict[str, str]:
    """By ID, each person's digest in the snapshot. Someone with a new ID is known by figures that nobody else has."""
    watched = [header for header, cells in snapshot.items() if cells and header in sheet.table.header]
    exported = {key for header in watched for key in snapshot[header]}
    found = {person: digest(person) for person in sheet.rows_of if digest(person) in exported or not watched}
    columns = [sheet.table.header.index(header) for header in watched]
    gone = {key: tuple(snapshot[header].get(key) for header in watched) for key in exported - set(found.values())}
    come = {
        person: tuple(text_of(sheet.typed_rows[rows[0]][column]) for column in columns)
        for person, rows in sheet.rows_of.items()
        if person not in found
    }
    uses = Counter[tuple[str | None, ...]]([*gone.values(), *come.values()])
    by_figures = {figures: key for key, figures in gone.items() if uses[figures] == 2}
    return found | {person: by_figures[figures] for person, figures in come.items() if figures in by_figures}
