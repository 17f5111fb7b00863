"""Taking apart a table of formats 2 to 6, in which the chair's replies and edits were written over the file's cells.

Their entries have no dates. Those formats did not note marks and notes that were typed in Excel, so at the first update
a blank erases none of those. Nor did they note who was added or removed before the save.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.interpreting import Person, identify, interpret
from recruit_core.roster.record.asking import reply_key
from recruit_core.roster.record.combining import Combined, combine
from recruit_core.roster.record.download import Download, Known, digest
from recruit_core.roster.record.entries import Added, ColumnAdded, Entry, Fact, Learnt, Replied, Typed
from recruit_core.roster.record.log import Record
from recruit_core.roster.record.standing import filed_replies

_EARLIER_COSTS = "Before screening"
_REPLY_WORDS = {"", *(reply.word for reply in Reply)}


@dataclass(frozen=True)
class OldNotes:
    """What those formats noted beside the table.

    Attributes:
        typed_over: By header and ID, what the file had in each cell that the chair changed.
        departed: The ID and the name of each person who was out, and whom a later file left out.
        added: The IDs of those who are known to have been added by hand.
    """

    typed_over: dict[str, dict[str, str]] = field(default_factory=dict)
    departed: tuple[tuple[str, str], ...] = ()
    added: tuple[str, ...] = ()


def taken_apart(whole: Combined, notes: OldNotes) -> tuple[Download, Record]:
    """The download and the record behind a table that was taken for a download, with the same people and replies."""
    download = replace(whole.download, may_hold_edits=True)
    people = {p.id: p for p in identify(whole.table, whole.columns, whole.record.rules, whole.memory.assumed.get)}
    departed = tuple(
        Known((digest(f"departed {key}"),), key, name) for key, name in notes.departed if key not in people
    )
    facts: list[tuple[Fact, str]] = [(Replied(Reply.DECLINED, Reply.OPEN), known.keys[0]) for known in departed]
    facts += [(Added(), whole.keys[row]) for key in notes.added if key in people for row in people[key].rows]
    download = replace(download, departed=departed)
    as_it_is = (download, _plus(whole.record, facts))

    download = _as_it_came(download, people, notes.typed_over)
    facts += _typed(whole, download, people, notes.typed_over)
    facts += _replies(whole, download, people)
    disputes = {reply_key(key) for key in _disputed(whole, people)}
    others = tuple(question for question in download.memory.questions if question.key not in disputes)
    apart = (replace(download, memory=replace(download.memory, questions=others)), _plus(whole.record, facts))
    return apart if _candidates(combine(*apart)) == _candidates(whole) else as_it_is


def _plus(record: Record, facts: Sequence[tuple[Fact, str]]) -> Record:
    return record.plus(Entry(fact, key, at=None) for fact, key in facts)


def _candidates(combined: Combined) -> object:
    read = interpret(combined.table, combined.columns, combined.record.rules, combined.memory.assumed.get)
    return read.candidates, read.unscored


def _as_it_came(download: Download, people: Mapping[str, Person], typed_over: Mapping[str, dict[str, str]]) -> Download:
    """With the file's own cells back, and without the two columns that only the planner wrote."""
    table = download.table
    for header in typed_over.keys() & set(table.header):
        column = table.header.index(header)
        has_numbers = any(isinstance(cell, float) for cell in table.column(column))
        originals = {key: _cell(text, has_numbers) for key, text in typed_over[header].items() if key in people}
        table = table.with_cells(column, {row: cell for key, cell in originals.items() for row in people[key].rows})
    written = {*download.columns.get(RECORDED, ())}
    if download.columns.get("cost"):
        written.add(_EARLIER_COSTS)
    table = table.with_columns([column for column, header in enumerate(table.header) if header not in written])
    columns = {name: headers for name, headers in download.columns.items() if name != RECORDED}
    return replace(download, table=table, columns=columns)


def _cell(text: str, among_numbers: bool) -> Cell:
    with suppress(ValueError):
        if among_numbers and text_of(float(text)) == text:
            return float(text)
    return text or None


def _typed(
    whole: Combined, download: Download, people: Mapping[str, Person], typed_over: Mapping[str, dict[str, str]]
) -> Iterator[tuple[Fact, str]]:
    table = whole.table
    in_use = {header for headers in download.columns.values() for header in headers}
    for column, header in enumerate(download.table.header):
        if header not in typed_over:
            continue
        cells = table.column(table.header.index(header))
        rows = [row for key in typed_over[header] if key in people for row in people[key].rows]
        if header in download.columns.get("status", ()):
            rows = [row for row in rows if text_of(cells[row]) not in _REPLY_WORDS]
        elif not any(download.table.column(column)):
            yield ColumnAdded(header), ""
        elif not rows and header not in in_use:
            # An update carried a column of the chair's over whole, and then noted only its header.
            yield ColumnAdded(header), ""
            rows = [row for row, cell in enumerate(cells) if cell is not None]
        for row in rows:
            yield from ((fact, whole.keys[row]) for fact in _facts_behind(whole, header, row))


def _facts_behind(whole: Combined, header: str, row: int) -> list[Fact]:
    """A changed cell was typed, unless it is a cost from Screening with the earlier one beside it."""
    cells = dict(zip(whole.table.header, whole.table.rows[row], strict=True))
    cell = cells[header]
    earlier = cells.get(_EARLIER_COSTS)
    if header in whole.download.columns.get("cost", ()) and earlier is not None and isinstance(cell, float):
        return [Typed(header, earlier), Learnt(cell)]
    return [Typed(header, cell)]


def _replies(whole: Combined, download: Download, people: Mapping[str, Person]) -> Iterator[tuple[Fact, str]]:
    filed = filed_replies(download, whole.record.rules)
    disputed = _disputed(whole, people)
    for person in people.values():
        key = whole.keys[person.rows[0]]
        if person.id in disputed:
            yield Replied(person.reply, None), key
        elif person.reply is not filed.get(key, Reply.OPEN):
            yield Replied(person.reply, filed.get(key, Reply.OPEN)), key


def _disputed(whole: Combined, people: Mapping[str, Person]) -> set[str]:
    """The IDs of those with an open question on their reply. A question on a double had the same kind of key."""
    asked = {q.key for q in whole.memory.questions if q.assumed.label.endswith("as recorded")}
    return {key for key in people if reply_key(key) in asked}
