"""A full download takes the place of the last one."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from recruit_core.roster.cells import Cell, folded, text_of
from recruit_core.roster.display import one_row
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.fields.outcomes import THREE_POINTS
from recruit_core.roster.fields.people import NAMING, REVIEWER
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.model import Roster, download_of, origin_of
from recruit_core.roster.record.download import Carried, Download, Headers, Known, fresh_keys, renamed_headers
from recruit_core.roster.record.entries import Entry, Restored, Typed
from recruit_core.roster.record.log import Cells, Record
from recruit_core.roster.updating.chances import as_cell, is_blank, written_chances

Pairs = Mapping[Known, Known]
"""From people in the new file, with the keys that its rows have by themselves, to those whom the roster knows."""


def replaced(filed: Roster, record: Record, new: Roster, pairs: Pairs) -> tuple[Download, Record]:
    """The new file as the download, with its rows under the keys of those that they replace.

    `filed` is the old roster without the chair's edits. Fields that only it has are carried over.
    """
    old = download_of(filed)
    keys = _inherited_keys(filed, record, new, pairs)
    key_of = dict(zip(origin_of(new).keys, keys, strict=True))
    people = {was.keys: tuple(key_of[key] for key in now.keys) for now, was in pairs.items()}
    columns = _columns(old, record, download_of(new))
    renamed = renamed_headers(old.columns, columns, new.table.header)
    record = record.with_headers(renamed)
    heirs = {key: now[0] for was, now in people.items() for key in was if key not in now}
    record = record.with_keys(heirs, whole_rows=False)
    record = record.plus(_for_new_rows(record, people, columns))
    record = record.plus(Entry(Restored(), key, new.source) for key, how in record.removed.items() if not how.for_good)
    download = replace(download_of(new), keys=keys, columns=columns)
    cells = _missing_fields(filed, download, people) | _missing_chances(filed, new, download, people)
    if columns.get("probability") != download_of(new).columns.get("probability"):
        download = replace(download, memory=download.memory.with_chosen(set(old.memory.chosen) & {"probability"}))
    return replace(download, carried=Carried((), cells)), record


def _inherited_keys(filed: Roster, record: Record, new: Roster, pairs: Pairs) -> tuple[str, ...]:
    """A review follows its reviewer, or else keeps its place among the person's rows. New ones come after."""
    old_reviewers = _reviewers(filed)
    new_reviewers = _reviewers(new)
    inherited: dict[str, str] = {}
    for now, was in pairs.items():
        by_reviewer = {old_reviewers[key]: key for key in was.keys if key in old_reviewers}
        own = {key: by_reviewer.pop(new_reviewers[key]) for key in now.keys if new_reviewers.get(key) in by_reviewer}
        inherited |= own or dict(zip(now.keys, was.keys, strict=False))
    own_keys = origin_of(new).keys
    rows = [row for row, key in enumerate(own_keys) if key not in inherited]
    taken = {*origin_of(filed).keys, *record.keys, *inherited.values()}
    fresh = dict(zip(rows, fresh_keys(new.table, new.columns, rows, taken), strict=True))
    return tuple(inherited.get(key) or fresh[row] for row, key in enumerate(own_keys))


def _reviewers(roster: Roster) -> dict[str, str]:
    keys = origin_of(roster).keys
    cells = (zip(keys, roster.table.column(column), strict=True) for column in roster.columns.get(REVIEWER, ()))
    return {key: folded(text_of(cell)) for column in cells for key, cell in column if cell is not None}


def _for_new_rows(
    record: Record, people: Mapping[tuple[str, ...], tuple[str, ...]], columns: Headers
) -> Iterator[Entry]:
    """A removal, a name or a chance that holds for all of a person's rows holds for their new reviews too."""
    personal = [h for field in (*NAMING, "probability") for h in columns.get(field, ()) if h in record.typed]
    for was, now in people.items():
        for key in (key for key in now if key not in was):
            if all(old in record.removed for old in was):
                yield Entry(record.removed[was[0]], key, at=None)
            for header in personal:
                if all(old in record.typed[header] for old in was):
                    yield Entry(Typed(header, record.typed[header][was[0]]), key, at=None)


def _need(field: str) -> tuple[str, ...]:
    """The fields that can stand in for this one."""
    groups = (SCORE_SOURCES, ("outcomes", *THREE_POINTS), NAMING[1:])
    return next((group for group in groups if field in group), (field,))


def _columns(old: Download, record: Record, new: Download) -> Headers:
    """The new file's columns, with the chair's own, and those of the fields that the new file lacks."""
    columns = dict(new.columns)
    for field, headers in old.columns.items():
        own = tuple(h for h in headers if h in record.own_columns and h not in new.table.header)
        theirs = [header for other in _need(field) for header in new.columns.get(other, ())]
        if field in ("status", RECORDED) or (FIELDS[field].several and new.columns.get(field)):
            own = own or tuple(h for h in headers if h not in (*old.table.header, *old.carried.cells, *theirs))
            if own:
                columns[field] = (*new.columns.get(field, ()), *own)
        elif own and set(theirs) <= set(old.table.header) - set(headers):
            # The chair preferred their column to the file's. Low, Likely and High go together, and are no rivals.
            rivals = ("outcomes",) if field in THREE_POINTS else _need(field)
            columns = {other: found for other, found in columns.items() if other not in rivals} | {field: own}
        elif headers and not theirs and field not in ("id", REVIEWER) and set(headers).isdisjoint(new.table.header):
            columns[field] = headers
    return columns


def _missing_fields(filed: Roster, download: Download, people: Mapping[tuple[str, ...], tuple[str, ...]]) -> Cells:
    missing = [h for own in download.columns.values() for h in own if h not in download.table.header]
    cells: Cells = {header: {} for header in missing if header in filed.table.header}
    row_of = {key: row for row, key in enumerate(origin_of(filed).keys)}
    for was, now in people.items() if cells else ():
        if was[0] in row_of:
            row = dict(zip(filed.table.header, one_row(filed, [row_of[k] for k in was if k in row_of]), strict=True))
            for header in (header for header in cells if row[header] is not None):
                cells[header] |= dict.fromkeys(now, row[header])
    return cells


def _missing_chances(
    filed: Roster, new: Roster, download: Download, people: Mapping[tuple[str, ...], tuple[str, ...]]
) -> Cells:
    """A chance that the new file leaves blank stays. Where the chair's column is in use, the file's fills its gaps."""
    cells: dict[str, Cell] = {}
    row_of = {key: row for row, key in enumerate(download.keys)}
    for column in new.columns.get("probability", ()):
        header = download.columns["probability"][0]
        if header != new.table.header[column]:
            key_of = dict(zip(origin_of(new).keys, download.keys, strict=True))
            return {header: {key_of[key]: as_cell(chance, False) for key, chance in written_chances(new).items()}}
        before = written_chances(filed)
        for was, now in people.items():
            if was[0] in before and is_blank(new, [row_of[key] for key in now], column):
                cells |= dict.fromkeys(now, as_cell(before[was[0]], new.chances_are_of_declining))
        if cells:
            return {header: cells}
    return {}
