"""Names and notes as digests, so that a hidden sheet holds none that was deleted from the visible one.

A digest turns back into its text wherever that text is at hand: in the visible sheet, or in the next download. That of
a name has a second part, by which the name is known in any case and order.
"""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.fields.people import NAMING, REVIEWER, name_key
from recruit_core.roster.record.download import Download, columns_in, digest
from recruit_core.roster.record.entries import Added, Change, Entry, Typed, Updated
from recruit_core.roster.record.log import Record
from recruit_core.roster.table import columns_of

_MARK = "\u2063#"
"""It starts with an invisible separator, which nobody types."""

_SECOND_PART = "~"

_DIGEST = re.compile(f"{_MARK}[0-9a-f]{{12}}")
_GONE = "(removed)"
_SHORTEST_NAME = 3

_InCells = Callable[[str, Cell], Cell]
"""Gives what takes the place of a cell under this header."""


def is_veiled(cell: Cell) -> bool:
    """Whether a cell, or a name that is put together from two, stands for a text that is not known any more."""
    return isinstance(cell, str) and _MARK in cell


def veiled(download: Download, record: Record, visible: Iterable[Cell]) -> tuple[Download, Record]:
    """With a digest for each cell that holds no figure, area or status, and for each `visible` text in a change.

    What the chair typed about someone who has left the download stands nowhere else, so it stays as it is.
    """
    shown = set(map(text_of, visible))
    names = {header for field in NAMING[1:] for header in download.columns.get(field, ())}

    def in_cells(header: str, cell: Cell) -> Cell:
        if cell is None or is_veiled(cell):
            return cell
        return f"{_exact(cell)}{_SECOND_PART}{_loose(cell)}" if header in names else _exact(cell)

    hidden, entries = _swapped(download, record, in_cells, lambda text: _exact(text) if text in shown else text)
    hidden = _in_sentences(hidden, partial(_without_names, _list_names(download)))
    listed = {*download.keys, *download.carried.rows, *record.latest(Added)}
    absent = record.keys - listed - record.removed.keys()
    absent |= {key for key, how in record.removed.items() if not how.for_good}
    pairs = zip(record.entries, entries.entries, strict=True)
    return hidden, Record(tuple(plain if plain.key in absent else veil for plain, veil in pairs))


def unveiled(
    download: Download, record: Record, cells: Iterable[Cell], names: Iterable[str] = ()
) -> tuple[Download, Record]:
    """With each digest that stands for one of these cells, or for another spelling of these names, turned back."""
    exact = {_exact(cell): cell for cell in set(cells) - {None}}
    loose = {_loose(part): part for name in names for part in (name, *name.replace(",", " ").split())}

    def unveil(cell: Cell) -> Cell:
        if not is_veiled(cell):
            return cell
        if " " in text_of(cell):
            return " ".join(text_of(unveil(word)) for word in text_of(cell).split())
        first, _, second = text_of(cell).partition(_SECOND_PART)
        return exact.get(first, loose.get(second, cell))

    def in_text(text: str) -> str:
        return text_of(unveil(text))

    download, record = _swapped(download, record, lambda header, cell: unveil(cell), in_text)
    download = _in_sentences(download, partial(_DIGEST.sub, lambda found: text_of(exact.get(found[0], _GONE))))
    departed = (replace(known, id=in_text(known.id), name=in_text(known.name)) for known in download.departed)
    return replace(download, departed=tuple(departed)), record


def has_veils(download: Download) -> bool:
    """Whether any of its names or notes is not known."""
    carried = (own.values() for own in download.carried.cells.values())
    names = [(known.id, known.name) for known in download.departed]
    return any(is_veiled(cell) for cells in (*download.table.rows, *carried, *names) for cell in cells)


def _list_names(download: Download) -> list[str]:
    """The cells that name people, the longest first."""
    table = download.table
    columns = columns_of(columns_in(table, download.columns), NAMING[1:])
    names = {cell for column in columns for cell in table.column(column) if isinstance(cell, str)}
    return sorted((name for name in names if len(name) >= _SHORTEST_NAME), key=lambda name: (-len(name), name))


def _without_names(names: list[str], sentence: str) -> str:
    if not (found := [re.escape(name) for name in names if name in sentence]):
        return sentence
    return re.sub(rf"(?<!\w)({'|'.join(found)})(?!\w)", lambda name: _exact(name[0]), sentence)


def _in_sentences(download: Download, change: Callable[[str], str]) -> Download:
    """The download with this change to its notices and its open questions, which may quote names."""
    questions = tuple(
        replace(question, text=change(question.text), samples=tuple(map(change, question.samples)))
        for question in download.memory.questions
    )
    memory = replace(download.memory, questions=questions)
    return replace(download, notices=tuple(map(change, download.notices)), memory=memory)


def _exact(cell: Cell) -> str:
    return _MARK + digest(text_of(cell))


def _loose(name: Cell) -> str:
    return digest(name_key(text_of(name)))


def _swapped(
    download: Download, record: Record, in_cells: _InCells, in_changes: Callable[[str], str]
) -> tuple[Download, Record]:
    plain = {h for name, headers in download.columns.items() if name not in (*NAMING, REVIEWER) for h in headers}

    def swapped(header: str, cell: Cell) -> Cell:
        return cell if header in plain else in_cells(header, cell)

    table = download.table
    table = replace(table, rows=tuple(tuple(map(swapped, table.header, row)) for row in table.rows))
    carried = {
        header: {key: swapped(header, cell) for key, cell in cells.items()}
        for header, cells in download.carried.cells.items()
    }
    download = replace(download, table=table, carried=replace(download.carried, cells=carried))
    return download, Record(tuple(_in_entry(entry, swapped, in_changes) for entry in record.entries))


def _in_entry(entry: Entry, in_cells: _InCells, in_changes: Callable[[str], str]) -> Entry:
    match entry.fact:
        case Typed(header, cell):
            return replace(entry, fact=Typed(header, in_cells(header, cell)))
        case Updated(replaced, changes) if changes:
            swapped = []
            for change in changes:
                who, old, new = (text and in_changes(text) for text in (change.who, change.old, change.new))
                swapped.append(Change(who, change.what, old, new, change.remark))
            return replace(entry, fact=Updated(replaced, tuple(swapped)))
    return entry
