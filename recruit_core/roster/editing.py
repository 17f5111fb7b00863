"""Changing a roster without going back to Excel. The result may have faults; `reading.checked` tells."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from recruit_core.roster.candidate import HOLDING, Reply
from recruit_core.roster.cells import cell_of, folded, quoted
from recruit_core.roster.columns import field_of
from recruit_core.roster.errors import RosterError
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.fields.reader import some
from recruit_core.roster.fields.scores import SCORE_SOURCES
from recruit_core.roster.layout.rows import about_rows_left_out, candidate_rows
from recruit_core.roster.mapping import Given, field_named, map_columns
from recruit_core.roster.model import (
    Roster,
    download_of,
    everyone,
    keys_by_id,
    new_ids,
    origin_of,
    record_of,
    roster_of,
    with_cells_written,
    with_download,
    with_entries,
)
from recruit_core.roster.record.asking import reply_key
from recruit_core.roster.record.combining import standings_by_key, standings_in
from recruit_core.roster.record.download import columns_in, headers_of
from recruit_core.roster.record.edits import with_choice_of_columns, without_keys
from recruit_core.roster.record.entries import Cleared, Entry, Estimated, Removed, Replied, Restored
from recruit_core.roster.record.estimates import ESTIMATED, Estimator
from recruit_core.roster.record.veil import is_veiled
from recruit_core.roster.rules import Rules
from recruit_core.roster.rules import not_arriving_key as not_arriving_key
from recruit_core.roster.status.our_offer import find_signs
from recruit_core.roster.table import Table, distinct

BLANK_HEADER = ("Name", "Score", "Probability", "Status")


def blank_roster() -> Roster:
    """A roster to type into."""
    table = Table.of(BLANK_HEADER, [])
    return Roster(table, map_columns(table)[0], "Typed roster")


def with_columns(roster: Roster, given: Given) -> Roster:
    """The roster with these fields read from other columns, and without the totals that then show."""
    before = origin_of(roster)
    columns, about_columns = map_columns(roster.table, given, roster.choices["columns"])
    download, record = with_choice_of_columns(before.download, before.record, headers_of(roster.table, columns))
    people, about_rows = candidate_rows(roster.table, columns, (), set())
    kept = set(map(id, people.rows))
    totals = {key for key, row in zip(before.keys, roster.table.rows, strict=True) if id(row) not in kept}
    notices = [notice for notice in roster.file_notices if " taken from column " not in notice]
    memory = download.memory.with_chosen(map(field_named, given))
    if columns.get("status") != roster.columns.get("status"):
        filed = columns_in(download.table, download.columns).get("status", ())
        memory = replace(memory, assumed=find_signs(download.table, filed) | memory.assumed)
    download = replace(download, notices=(*notices, *about_columns, *about_rows), memory=memory)
    return roster_of(download, without_keys(before, record, totals, Removed(for_good=False)))


def with_new_column(roster: Roster, header: str) -> Roster:
    """The roster with an empty column to type in. One whose header names a field that has no column is read."""
    header = " ".join(header.split())
    if not header:
        raise RosterError("Type a name for the column, such as Cost or Notes.")
    if folded(header) in map(folded, roster.table.header):
        raise RosterError(f"The roster has a column {quoted(header)} already. Type in that one, or use another name.")
    columns = dict(roster.columns)
    field = field_of(header)
    in_use = columns.get(field, ())
    has_scores = field in SCORE_SOURCES and not in_use and roster.has("score")
    if field and not has_scores and (FIELDS[field].several or not in_use):
        columns[field] = (*in_use, len(roster.table.header))
    return roster.edited(roster.table.with_column(header), columns, ())


def with_fields(roster: Roster, cells: Mapping[str, Mapping[str, Any]]) -> Roster:
    """The roster with cells of several fields replaced at once; the very same one if none of them changes.

    Args:
        cells: By field, and then by ID or name. A cell may be a `date` or a `Detail`, and None empties it.
            A field without a column gets one, unless all its cells are None.
    """
    filled = {name for name, own in cells.items() if any(cell is not None for cell in own.values())}
    return with_cells_written(roster, {n: own for n, own in cells.items() if n in filled or roster.columns.get(n)})


def with_rules(roster: Roster, **changes: Any) -> Roster:
    """The roster with some of `read_roster`'s rules changed."""
    rules = Rules.checked(**asdict(roster.rules) | changes)
    return roster if rules == roster.rules else roster_of(download_of(roster), record_of(roster).with_rules(rules))


def with_edits(
    roster: Roster,
    changed: Mapping[int, Mapping[int, Any]],
    added: Sequence[Mapping[int, Any]] = (),
    removed: Collection[int] = (),
) -> Roster:
    """Apply an editor's changes. Rows and columns are indices into the table; a row that is emptied is removed."""
    blank = (None,) * len(roster.table.header)
    table = roster.table.with_more_rows([blank] * len(added))
    edits = {**changed, **dict(enumerate(added, len(roster.table.rows)))}
    rows = [
        tuple(cell_of(edits[index].get(column, cell)) for column, cell in enumerate(row)) if index in edits else row
        for index, row in enumerate(table.rows)
    ]
    left = [index for index, row in enumerate(rows) if index not in removed and row != blank]
    return roster.edited(replace(table, rows=tuple(rows)).with_rows(left), roster.columns, changed)


def without_rows(roster: Roster, rows: Collection[int]) -> Roster:
    """Leave out these rows, and say so. The next download brings them back, since it may have mended them."""
    before = origin_of(roster)
    record = without_keys(before, before.record, {before.keys[row] for row in rows}, Removed(for_good=False))
    left = roster_of(before.download, record)
    notices = [about_rows_left_out(roster.table, sorted(rows)), about_lost_replies(roster, left)]
    return with_download(left, notices=(*roster.file_notices, *filter(None, notices)))


def about_lost_replies(before: Roster, after: Roster) -> str:
    """Who had an offer or a reply, and is not in the later version of a roster. Empty if nobody is."""
    staying = new_ids(before, after)
    gone = [person for person in before.candidates if person.reply is not Reply.OPEN and person.id not in staying]
    if not gone:
        return ""
    names = [f"{'someone' if is_veiled(person.name) else person.name} ({person.reply.value})" for person in gone]
    seats = " Their offers now count toward no seat." if any(person.reply in HOLDING for person in gone) else ""
    return f"Taken off the roster, though they have a status: {some(names)}.{seats}"


def removed_people(roster: Roster) -> dict[tuple[str, ...], str]:
    """The name of each person whom the chair removed and can bring back, by the keys of their rows."""
    record = record_of(roster)
    removed = {key for key, how in record.removed.items() if how.for_good}
    if not removed:
        return {}
    everybody = standings_in(download_of(roster), record.with_everyone_shown())
    people = (one for one in everybody if removed.issuperset(one.keys))
    return {one.keys: one.person.name for one in people if not is_veiled(one.person.name)}


def with_rows_restored(roster: Roster, keys: Iterable[str]) -> Roster:
    """The roster with these removed rows back, and all that was recorded about them."""
    return with_entries(roster, (Entry(Restored(), key) for key in keys))


def with_estimates(roster: Roster, estimator: Estimator) -> Roster:
    """Read the chances from a column of estimates, which covers newcomers too. The chair's own column stays."""
    record = record_of(roster)
    if record.estimated:
        header = record.estimated.header
    elif ESTIMATED in record.own_columns:
        header = ESTIMATED
    else:
        header = distinct([*roster.table.header, ESTIMATED])[-1]
    typed = [Entry(Cleared(header), key) for key in record.typed.get(header, ())]
    return with_entries(roster, [*typed, Entry(Estimated(estimator, header))])


def with_replies(roster: Roster, replies: Mapping[str, Reply]) -> Roster:
    """The roster with these replies, by ID, which also answers any question about where those people stand."""
    if not replies:
        return roster
    download = download_of(roster)
    record = record_of(roster)
    keys = keys_by_id(roster)
    standings = standings_by_key(download, record)
    entries = []
    for person, reply in replies.items():
        standing = standings[keys[person][0]]
        if reply is not standing.reply or standing.is_disputed:
            entries.append(Entry(Replied(reply, standing.person.reply), standing.keys[0]))
    settled = set(map(reply_key, replies))
    questions = tuple(question for question in download.memory.questions if question.key not in settled)
    if questions != download.memory.questions:
        download = replace(download, memory=replace(download.memory, questions=questions))
    return roster_of(download, record.plus(entries))


def replies_by_id(roster: Roster) -> dict[str, Reply]:
    """Each person's reply, whether or not they have a score."""
    return {person.id: person.reply for person in everyone(roster)}
