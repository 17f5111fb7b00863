"""Putting on record what was done to a working copy in Excel."""

from dataclasses import replace

from recruit_core.reports.save_file.rows import Labels, Row, pair_rows
from recruit_core.roster import Roster
from recruit_core.roster.cells import text_of
from recruit_core.roster.choosing.people import email_column
from recruit_core.roster.columns import field_of
from recruit_core.roster.editing import about_lost_replies
from recruit_core.roster.fields.catalogue import BORROWING
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.model import download_of, origin_of, record_of, roster_of, with_download
from recruit_core.roster.record.download import Layout, headers_of
from recruit_core.roster.record.edits import keys_for_new_rows, with_edited_table
from recruit_core.roster.record.entries import WORKING_COPY, Cleared, Entry
from recruit_core.roster.table import Columns, Table, columns_of, in_use
from recruit_core.roster.updating.settling import with_news_on_record


def with_excel_edits(exported: Roster, sheet: Roster, whole: Table) -> Roster:
    """The exported roster, with an entry for each way in which its sheet differs now.

    Args:
        exported: The roster as the hidden sheet has it.
        sheet: The Roster sheet, read as a file of its own.
        whole: The same table, with the rows that were taken for notes or totals still in it.
    """
    exported = _with_renamed_columns(exported, sheet)
    deleted = [header for header in exported.table.header if header not in whole.header]
    shared = [header for header in exported.table.header if header in whole.header]
    before = _texts(replace(exported.table, rows=exported.typed_rows), shared)
    after = _texts(whole, shared)
    pairs, doubts = pair_rows(before, after, _labels(exported, shared))
    columns = _columns(exported, sheet)
    people = set(sheet.table.row_numbers)
    rows = [row for row in range(len(whole.rows)) if row in pairs or whole.row_numbers[row] in people]
    added = [row for row in rows if row not in pairs]

    origin = origin_of(exported)
    origin = replace(origin, table=replace(exported.table, rows=exported.typed_rows))
    if deleted:
        # Replies that stood only in a column which is gone would go with it.
        cleared = [Entry(Cleared(header), source=WORKING_COPY) for header in deleted if header in origin.record.typed]
        origin = replace(origin, record=with_news_on_record(exported).plus(cleared))
    key_of = {now: origin.keys[was] for now, was in pairs.items()}
    key_of |= dict(zip(added, keys_for_new_rows(origin, whole, columns, added), strict=True))
    keys = [key_of[row] for row in rows]
    download, record = with_edited_table(origin, whole.with_rows(rows), columns, keys, WORKING_COPY)

    layout = Layout(
        {key_of[row]: whole.row_numbers[row] for row in rows},
        dict(zip(whole.header, whole.column_numbers, strict=True)),
        tuple(dict.fromkeys([*download.layout.deleted, *deleted])),
    )
    doubles = [(key_of[now], origin.keys[was]) for now, was in doubts.items() if now in key_of]
    doubles = [(new, old) for new, old in doubles if new != old and old in origin.record.keys]
    carried = {header: cells for header, cells in download.carried.cells.items() if header not in deleted}
    download = replace(
        download,
        layout=layout,
        carried=replace(download.carried, cells=carried),
        doubles=(*download.doubles, *doubles),
        memory=download.memory.with_chosen(sheet.memory.chosen),
    )
    roster = roster_of(download, record)
    if len(pairs) < len(before) and not doubles and (lost := about_lost_replies(exported, roster)):
        return with_download(roster, notices=(*roster.file_notices, lost))
    return roster


def _texts(table: Table, headers: list[str]) -> list[Row]:
    columns = [table.header.index(header) for header in headers]
    return [tuple(text_of(row[column]) for column in columns) for row in table.rows]


def _labels(roster: Roster, shared: list[str]) -> Labels:
    def places(columns: list[int]) -> list[int]:
        return [shared.index(header) for column in columns if (header := roster.table.header[column]) in shared]

    email = email_column(roster.table)
    return Labels(
        id=places(columns_of(roster.columns, NAMING[:1])),
        name=places(columns_of(roster.columns, NAMING[1:])),
        email=places([] if email is None else [email]),
    )


def _columns(exported: Roster, sheet: Roster) -> Columns:
    """The sheet's columns. A renamed one keeps its field, a new reviewer joins the others, and own chances return."""
    columns = dict(sheet.columns)
    free = {header: column for column, header in enumerate(sheet.table.header) if column not in in_use(columns)}
    for headers in (headers_of(exported.table, exported.columns), download_of(exported).columns):
        for field, wanted in headers.items():
            if field not in columns and wanted and all(header in free for header in wanted):
                columns[field] = tuple(free.pop(header) for header in wanted)
    for field, wanted in headers_of(exported.table, exported.columns).items():
        if field in BORROWING and (found := [header for header in wanted if header in sheet.table.header]):
            columns[field] = tuple(dict.fromkeys([*map(sheet.table.header.index, found), *columns.get(field, ())]))
    if columns.get("reviewers"):
        fresh = (column for header, column in free.items() if header not in exported.table.header)
        columns["reviewers"] += tuple(column for column in fresh if field_of(sheet.table.header[column]) == "reviewers")
    return columns


def _fields_by_header(roster: Roster) -> dict[str, str]:
    return {header: field for field, headers in roster.choices["columns"].items() for header in headers}


def _with_renamed_columns(exported: Roster, sheet: Roster) -> Roster:
    """A new header takes the place of a missing one if it holds the same field, or mostly the same cells."""
    missing = [header for header in exported.table.header if header not in sheet.table.header]
    fresh = [header for header in sheet.table.header if header not in exported.table.header]
    old_fields = _fields_by_header(exported)
    new_fields = _fields_by_header(sheet)
    renamed = {}
    for old in missing:
        cells = {text_of(row[exported.table.header.index(old)]) for row in exported.typed_rows}
        for new in fresh:
            theirs = set(map(text_of, sheet.table.column(sheet.table.header.index(new))))
            same_field = old in old_fields and old_fields[old] == new_fields.get(new)
            if same_field or 2 * len(cells & theirs - {""}) > len(cells - {""}):
                renamed[old] = new
                fresh.remove(new)
                break
    if not renamed:
        return exported
    return roster_of(download_of(exported).with_headers(renamed), record_of(exported).with_headers(renamed))
