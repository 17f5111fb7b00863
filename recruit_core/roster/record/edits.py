"""Turning an edited table into entries: typed cells, new columns, and rows that were added or removed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import text_of
from recruit_core.roster.fields.people import NAMING, name_key
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.record.combining import Combined, standings_by_key, standings_in
from recruit_core.roster.record.download import Download, Headers, fresh_keys, headers_of
from recruit_core.roster.record.entries import Added, ColumnAdded, Entry, Estimated, Fact, Removed, Replied, Typed
from recruit_core.roster.record.log import Record
from recruit_core.roster.table import Columns, Table, columns_of

_REPLIES = {reply.value: reply for reply in Reply}


def with_edited_table(
    before: Combined, table: Table, columns: Columns, keys: Sequence[str], source: str = ""
) -> tuple[Download, Record]:
    """The download and the record that give this table.

    Args:
        before: What was shown to be edited. Its columns are found in `table` by their headers.
        columns: The table's columns.
        keys: One for each row of the table. A key that was not shown is that of a row that was added.
        source: Where the edits were made, if not in the planner.
    """
    headers = headers_of(table, columns)
    facts: list[tuple[Fact, str]] = [(ColumnAdded(h), "") for h in table.header if h not in before.table.header]
    shown = dict(zip(before.keys, before.table.rows, strict=True))
    under_recorded = []
    for key, row in zip(keys, table.rows, strict=True):
        if key not in shown:
            facts.append((Added(), key))
        elif row == shown[key] and table.header == before.table.header:
            continue
        old = dict(zip(before.table.header, shown.get(key, ()), strict=False))
        for header, cell in zip(table.header, row, strict=True):
            if text_of(cell) == text_of(old.get(header)):
                continue
            if header in headers.get(RECORDED, ()):
                under_recorded.append((Typed(header, cell), key))
            else:
                facts.append((Typed(header, cell), key))
    facts += _as_replies(before, under_recorded)
    record = before.record.plus(Entry(fact, key, source) for fact, key in facts)
    record = without_keys(before, record, shown.keys() - set(keys), Removed(), source)
    return with_choice_of_columns(before.download, record, headers)


def with_replies_kept(before: Combined, download: Download, record: Record) -> Record:
    """The record with whatever entries keep everyone's reply as it was, after dates were typed in a status column."""
    earlier = standings_by_key(before.download, before.record)
    entries = []
    for now in standings_in(download, record):
        was = earlier.get(now.keys[0], now)
        if now.reply is not was.reply or (now.is_disputed and not was.is_disputed):
            entries.append(Entry(Replied(was.reply, now.person.reply), now.keys[0]))
    return record.plus(entries)


def without_keys(before: Combined, record: Record, gone: set[str], how: Removed, source: str = "") -> Record:
    """The record with these rows removed. What holds for a person moves to a row of theirs that is left."""
    if not gone:
        return record
    heirs: dict[str, str] = {}
    for standing in standings_in(before.download, before.record):
        if left := [key for key in standing.keys if key not in gone]:
            heirs |= {key: left[0] for key in standing.keys if key in gone}
    record = record.with_keys(heirs, whole_rows=False)
    return record.plus(Entry(how, key, source) for key in before.keys if key in gone)


def keys_by_place(before: Combined, table: Table, columns: Columns) -> list[str]:
    """The key of each row of an edited table: that of the shown row of its number or, failing that, a new one."""
    if len(table.rows) == len(before.keys) and table.row_numbers == before.table.row_numbers:
        return list(before.keys)
    key_at = dict(zip(_places(before.table), before.keys, strict=True))
    keys = [key_at.pop(place, "") for place in _places(table)]
    added = [row for row, key in enumerate(keys) if not key]
    for row, key in zip(added, keys_for_new_rows(before, table, columns, added), strict=True):
        keys[row] = key
    return keys


def _places(table: Table) -> list[tuple[int, int]]:
    return list(zip(table.row_parts or [0] * len(table.rows), table.row_numbers, strict=True))


def keys_for_new_rows(before: Combined, table: Table, columns: Columns, rows: Sequence[int]) -> list[str]:
    """Someone who was removed or has left, and is typed in again, gets their key back, and so their record."""
    if not rows:
        return []
    download = before.download
    record = before.record
    hidden = {known.keys[0]: (known.id, known.name) for known in download.departed}
    if record.removed:
        people = standings_in(download, record.with_everyone_shown())
        hidden |= {
            one.keys[0]: (one.person.id, one.person.name) for one in people if set(one.keys) <= record.removed.keys()
        }
    hidden = {key: labels for key, labels in hidden.items() if key not in before.keys}
    keys = fresh_keys(table, columns, rows, {*download.keys, *download.carried.rows, *record.keys, *hidden})
    for place, row in enumerate(rows):
        typed_id = "".join(text_of(table.rows[row][column]) for column in columns.get("id", ()))
        name = " ".join(text_of(table.rows[row][column]) for column in columns_of(columns, NAMING[1:]))
        for key, (known_id, known_name) in hidden.items():
            if name_key(name.strip() or typed_id) == name_key(known_name) and typed_id in ("", known_id):
                keys[place] = key
                del hidden[key]
                break
    return keys


def with_choice_of_columns(download: Download, record: Record, headers: Headers) -> tuple[Download, Record]:
    """Read these of the shown columns. Those that only the replies or the estimates fill are not the file's."""
    real = {*download.table.header, *download.carried.cells, *record.typed}
    chosen = {name: tuple(header for header in own if header in real) for name, own in headers.items()}
    chosen = {name: own for name, own in chosen.items() if own or not headers[name]}
    if record.estimated and headers.get("probability") == (record.estimated.header,):
        chosen.pop("probability", None)
        if "probability" in download.columns:
            chosen["probability"] = download.columns["probability"]
    elif record.estimated:
        record = record.plus([Entry(Estimated(None))])
    return replace(download, columns=chosen), record


def _as_replies(before: Combined, typed: Sequence[tuple[Typed, str]]) -> Iterator[tuple[Fact, str]]:
    """What is typed under "Recorded reply" is a reply like one that is clicked, so that later news can follow it.

    An emptied cell leaves the word to the file, and any other word stays a cell, to be refused.
    """
    standings = standings_by_key(before.download, before.record) if typed else {}
    for fact, key in typed:
        over = standings[key].person.reply if key in standings else Reply.OPEN
        reply = _REPLIES.get(text_of(fact.cell).casefold())
        is_a_real_cell = fact.header in before.download.table.header or key in before.record.typed.get(fact.header, ())
        if is_a_real_cell or (reply is None and fact.cell is not None):
            yield (fact if reply is None else Typed(fact.header, None)), key
        elif reply is None:
            yield Replied(over, over), key
        if reply is not None:
            yield Replied(reply, over), key
