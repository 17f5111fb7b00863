"""Names and notes as digests, so that a hidden sheet holds none that was deleted from the visible one.

A digest turns back into its text wherever that text is at hand: in the visible sheet, or in the next download.
"""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.fields.people import NAMING, REVIEWER
from recruit_core.roster.record.download import Download, digest
from recruit_core.roster.record.entries import Added, Change, Entry, Typed, Updated
from recruit_core.roster.record.log import Record

_MARK = "\u2063#"
"""It starts with an invisible separator, which nobody types."""

_Swap = Callable[[Cell], Cell]


def is_veiled(cell: Cell) -> bool:
    """Whether a cell stands for a text that is not known any more."""
    return isinstance(cell, str) and cell.startswith(_MARK)


def veiled(download: Download, record: Record, visible: Iterable[Cell]) -> tuple[Download, Record]:
    """With a digest for each cell that holds no figure, area or status, and for each `visible` text in a change.

    What the chair typed about someone who has left the download stands nowhere else, so it stays as it is.
    """
    shown = set(map(text_of, visible))
    hidden, entries = _swapped(download, record, _veil, lambda text: _veil(text) if text in shown else text)
    listed = {*download.keys, *download.carried.rows, *record.latest(Added)}
    absent = record.keys - listed - record.removed.keys()
    absent |= {key for key, how in record.removed.items() if not how.for_good}
    pairs = zip(record.entries, entries.entries, strict=True)
    return hidden, Record(tuple(plain if plain.key in absent else veil for plain, veil in pairs))


def unveiled(download: Download, record: Record, cells: Iterable[Cell]) -> tuple[Download, Record]:
    """With each digest that stands for one of these cells turned back."""
    behind = {_veil(cell): cell for cell in set(cells)}

    def unveil(cell: Cell) -> Cell:
        return behind.get(cell, cell)

    download, record = _swapped(download, record, unveil, unveil)
    departed = [
        replace(known, id=text_of(unveil(known.id)), name=text_of(unveil(known.name))) for known in download.departed
    ]
    return replace(download, departed=tuple(departed)), record


def has_veils(download: Download) -> bool:
    """Whether any of its names or notes is not known."""
    carried = (own.values() for own in download.carried.cells.values())
    names = [(known.id, known.name) for known in download.departed]
    return any(is_veiled(cell) for cells in (*download.table.rows, *carried, *names) for cell in cells)


def _veil(cell: Cell) -> Cell:
    return cell if cell is None or is_veiled(cell) else _MARK + digest(text_of(cell))


def _swapped(download: Download, record: Record, in_cells: _Swap, in_changes: _Swap) -> tuple[Download, Record]:
    plain = {h for name, headers in download.columns.items() if name not in (*NAMING, REVIEWER) for h in headers}
    private = [header not in plain for header in download.table.header]
    rows = tuple(
        tuple(in_cells(cell) if is_private else cell for cell, is_private in zip(row, private, strict=True))
        for row in download.table.rows
    )
    carried = {
        header: cells if header in plain else {key: in_cells(cell) for key, cell in cells.items()}
        for header, cells in download.carried.cells.items()
    }
    download = replace(
        download, table=replace(download.table, rows=rows), carried=replace(download.carried, cells=carried)
    )
    return download, Record(tuple(_in_entry(entry, plain, in_cells, in_changes) for entry in record.entries))


def _in_entry(entry: Entry, plain: Collection[str], in_cells: _Swap, in_changes: _Swap) -> Entry:
    match entry.fact:
        case Typed(header, cell) if header not in plain:
            return replace(entry, fact=Typed(header, in_cells(cell)))
        case Updated(replaced, changes) if changes:
            swapped = []
            for change in changes:
                who, old, new = (text_of(in_changes(text or None)) for text in (change.who, change.old, change.new))
                swapped.append(Change(who, change.what, old, new, change.remark))
            return replace(entry, fact=Updated(replaced, tuple(swapped)))
    return entry
