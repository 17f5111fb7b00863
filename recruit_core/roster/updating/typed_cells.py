"""What becomes of typed cells when a file brings news of its own."""

from collections.abc import Iterator

from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.fields.people import NAMING, REVIEWER
from recruit_core.roster.model import Roster, download_of, keys_by_id, names_by_key, origin_of
from recruit_core.roster.record.download import renamed_headers
from recruit_core.roster.record.entries import Added, Cleared, Entry, Fact, Learnt, Typed
from recruit_core.roster.record.log import Cells, Record
from recruit_core.roster.updating.chances import as_cell, without_estimates, written_chances
from recruit_core.roster.updating.stayers import name_cells

_THE_CHAIRS = (*NAMING, REVIEWER, "probability")
"""The fields in which a typed cell always stays, as it does in a column that is no field."""


def given_way(old: Roster, old_filed: Roster, new_filed: Roster, record: Record, source: str) -> Iterator[Entry]:
    """An entry for each typed figure or status that the file has changed since, or has no column for any more.

    Args:
        old: The roster before the update.
        old_filed, new_filed: The roster without the chair's edits, before and after.
        record: The record, under the new headers.
        source: The new file's name.
    """
    columns = download_of(new_filed).columns
    field_of = {header: field for field, headers in columns.items() for header in headers}
    was_a_field = {header for headers in download_of(old_filed).columns.values() for header in headers}
    before = _file_cells(old_filed, new_filed, record)
    after = _file_cells(new_filed, new_filed, record)
    new_rows = set(origin_of(new_filed).keys)
    by_hand = record.latest(Added).keys() - set(origin_of(old_filed).keys)
    # Their rows stand for what the chair typed, and say nothing new.
    only_carried = by_hand.intersection(download_of(new_filed).carried.rows)
    for header in columns.get("status", ()):
        before.setdefault(header, dict.fromkeys(after.get(header, ())))
    for cells in before.values():
        cells |= {key: cells.get(key) for key in by_hand - only_carried}
    facts: list[tuple[Fact, str]] = []
    for header, typed in record.typed.items():
        field = field_of.get(header, "")
        has_no_place = header in was_a_field and not field and header not in after and header not in record.own_columns
        for key in typed:
            is_news = field and field not in _THE_CHAIRS and _has_changed(before, after, header, key)
            # The name of someone who was added by hand goes over to their row, where a file can take it up.
            is_handed_over = field in NAMING and key in by_hand and key in new_rows
            if has_no_place or is_handed_over or is_news:
                facts.append((Cleared(header), key))
    facts += _ids_that_are_taken(new_filed, record)
    facts += _names_under_new_columns(old, new_filed, record)
    for header in columns.get("cost", ()):
        facts += [
            (Learnt(None), key) for key in record.learnt_costs(header) if _has_changed(before, after, header, key)
        ]
    facts += _chances_in_full(old, new_filed, record)
    return (Entry(fact, key, source) for fact, key in facts)


def unnoted_edits(old_filed: Roster, new_filed: Roster, record: Record) -> Iterator[Entry]:
    """An older format did not note marks and notes that were typed in Excel. So none gives way to a blank."""
    if not download_of(old_filed).may_hold_edits:
        return
    noted = {h for field, headers in download_of(old_filed).columns.items() if field != "reviewers" for h in headers}
    row_of = {key: row for row, key in enumerate(download_of(new_filed).keys)}
    for column, header in enumerate(old_filed.table.header):
        if header in noted or header not in new_filed.table.header:
            continue
        now = new_filed.table.column(new_filed.table.header.index(header))
        for key, cell in zip(origin_of(old_filed).keys, old_filed.table.column(column), strict=True):
            is_blank_now = key in row_of and now[row_of[key]] is None
            if cell is not None and is_blank_now and key not in record.typed.get(header, ()):
                yield Entry(Typed(header, cell), key, at=None)


def _file_cells(filed: Roster, new_filed: Roster, record: Record) -> Cells:
    """A file's cells in the columns that the chair has typed in, with numbers as numbers, under the new headers."""
    download = download_of(filed)
    renamed = renamed_headers(download.columns, download_of(new_filed).columns, new_filed.table.header)
    wanted = {*record.typed, *download_of(new_filed).columns.get("cost", ())}
    cells: Cells = {}
    for column, header in enumerate(filed.table.header):
        if renamed.get(header, header) in wanted:
            own = {key: row[column] for key, row in zip(origin_of(filed).keys, filed.typed_rows, strict=True)}
            # A list of replies may speak of someone who was added by hand, and has no row here.
            cells[renamed.get(header, header)] = download.carried.cells.get(header, {}) | own
    return cells


def _has_changed(before: Cells, after: Cells, header: str, key: str) -> bool:
    """A blank is no news. A column that is new, or someone who has come back, has no earlier cell to compare."""
    now: Cell = after.get(header, {}).get(key)
    return now is not None and key in before.get(header, ()) and text_of(now) != text_of(before[header][key])


def _ids_that_are_taken(new_filed: Roster, record: Record) -> Iterator[tuple[Fact, str]]:
    """A typed ID gives way if the file has it for someone else, as it will if it numbers its rows."""
    owners = keys_by_id(new_filed)
    for header in download_of(new_filed).columns.get("id", ()):
        for key, cell in record.typed.get(header, {}).items():
            if key in origin_of(new_filed).keys and key not in owners.get(text_of(cell), (key,)):
                yield Cleared(header), key


def _names_under_new_columns(old: Roster, new_filed: Roster, record: Record) -> Iterator[tuple[Fact, str]]:
    """A corrected name is written anew if Name has become First name and Last name, or the other way round."""
    gone = [h for f in NAMING[1:] for h in download_of(old).columns.get(f, ()) if h not in new_filed.table.header]
    corrected = {key for header in gone for key in record.typed.get(header, ())} - record.latest(Added).keys()
    for key, name in names_by_key(old).items() if corrected else ():
        if key in corrected:
            yield from ((Typed(header, cell), key) for header, cell in name_cells(new_filed, name).items())


def _chances_in_full(old: Roster, new_filed: Roster, record: Record) -> Iterator[tuple[Fact, str]]:
    """A typed chance is written anew if it could read otherwise in the new file's column."""
    own = without_estimates(old)
    is_turned = own.chances_are_of_declining != new_filed.chances_are_of_declining
    for header in download_of(new_filed).columns.get("probability", ()):
        typed = {key: cell for key, cell in record.typed.get(header, {}).items() if cell is not None}
        chances = written_chances(own) if typed else {}
        for key, cell in typed.items():
            if key in chances and (is_turned or text_of(cell)[-1].isdigit()):
                yield Typed(header, as_cell(chances[key], new_filed.chances_are_of_declining)), key
