"""The one function that gives a roster's cells from the download and the record."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.fields.statuses import RECORDED
from recruit_core.roster.interpreting import identify, interpret
from recruit_core.roster.memory import Memory
from recruit_core.roster.record import asking
from recruit_core.roster.record.download import Download, Layout, columns_in, headers_of
from recruit_core.roster.record.entries import Added, Estimated, Restored
from recruit_core.roster.record.estimates import traits_of
from recruit_core.roster.record.log import Cells, Record
from recruit_core.roster.record.standing import Standing, standings
from recruit_core.roster.record.veil import is_veiled
from recruit_core.roster.status.columns import Role, role_of
from recruit_core.roster.table import Columns, Table

_TAKE_REPLIES: tuple[list[Role], ...] = ([], [Role.STATUS], [Role.RESPONSE], [Role.DECISION])


@dataclass(frozen=True)
class Combined:
    """A download and a record, and the cells that they give. `keys` has one for each row of the `table`."""

    download: Download
    record: Record
    table: Table
    columns: Columns
    memory: Memory
    keys: tuple[str, ...]


def combine(download: Download, record: Record) -> Combined:
    """Lay the typed cells over the download, then the replies that hold, and then any estimates."""
    table, columns, keys = with_typed_cells(download, record)
    memory = download.memory
    if record.keys:
        people = standings(table, columns, keys, record, memory.assumed)
        questions = [
            *asking.disputes(table, columns, people),
            *asking.doubles(table, columns, people, download, record),
        ]
        memory = replace(memory, questions=(*memory.questions, *questions))
        table, columns = _with_replies(table, columns, people, record, memory)
    if estimated := record.estimated:
        table, columns = _with_estimates(table, columns, estimated, record, memory)
        memory = memory.with_chosen(["probability"])
    arranged = _with_columns_placed(table, download.layout)
    return Combined(download, record, arranged, columns_in(arranged, headers_of(table, columns)), memory, keys)


def find_recorded_words(combined: Combined) -> frozenset[str]:
    """The words that replies are recorded in, without any that the download's own status columns use."""
    table = combined.download.table
    columns = columns_in(table, combined.download.columns).get("status", ())
    filed = {cell for column in columns for cell in table.column(column)}
    return frozenset(reply.word for reply in Reply if reply.word not in filed)


def standings_in(download: Download, record: Record) -> list[Standing]:
    """Where everyone stands, and what the cells say of them before the recorded replies are written in."""
    return standings(*with_typed_cells(download, record), record, download.memory.assumed)


def standings_by_key(download: Download, record: Record) -> dict[str, Standing]:
    """The standing of the person in each row."""
    return {key: standing for standing in standings_in(download, record) for key in standing.keys}


def with_typed_cells(download: Download, record: Record) -> tuple[Table, Columns, tuple[str, ...]]:
    """The download with the rows and cells that other files and the chair add; its columns; and each row's key."""
    keys = tuple(dict.fromkeys([*download.keys, *download.carried.rows, *record.latest(Added)]))
    blank = (None,) * len(download.table.header)
    table = download.table.with_more_rows([blank] * (len(keys) - len(download.keys)))
    table = table.with_columns([c for c, header in enumerate(table.header) if header not in download.layout.deleted])
    table = _overlaid(table, keys, download.carried.cells)
    table = _overlaid(table, keys, record.typed)
    for header in download.columns.get("cost", ()):
        if costs := record.learnt_costs(header):
            table = _overlaid(table, keys, {header: costs})
    if restored := {*record.latest(Restored), *record.latest(Added)} - record.removed.keys():
        table = _without_veils(table, [row for row, key in enumerate(keys) if key in restored])
    if record.removed or download.layout.rows:
        table, keys = _with_rows_placed(table, keys, record, download.layout)
    table = _with_columns_placed(table, download.layout)
    return table, columns_in(table, download.columns), keys


def _overlaid(table: Table, keys: Sequence[str], cells: Cells) -> Table:
    row_of = {key: row for row, key in enumerate(keys)} if cells else {}
    for header, own in cells.items():
        if header not in table.header:
            table = table.with_column(header)
        by_row = {row_of[key]: cell for key, cell in own.items() if key in row_of}
        table = table.with_cells(table.header.index(header), by_row)
    return table


def _without_veils(table: Table, restored: Sequence[int]) -> Table:
    """A working copy keeps no notes on someone who was removed, so some of their cells come back blank."""
    rows = list(table.rows)
    for row in restored:
        rows[row] = tuple(None if is_veiled(cell) else cell for cell in rows[row])
    return replace(table, rows=tuple(rows))


def _with_rows_placed(
    table: Table, keys: Sequence[str], record: Record, layout: Layout
) -> tuple[Table, tuple[str, ...]]:
    """Without the removed rows. After a working copy, the rest have the order and the numbers that they had there."""
    shown = [row for row, key in enumerate(keys) if key not in record.removed]
    if layout.rows:
        end = max(layout.rows.values()) + 1
        later = [row for row in shown if keys[row] not in layout.rows]
        numbers = {row: layout.rows[keys[row]] for row in shown if keys[row] in layout.rows}
        numbers |= {row: number for number, row in enumerate(later, end)}
        shown.sort(key=numbers.__getitem__)
        table = replace(table.with_rows(shown), row_numbers=tuple(numbers[r] for r in shown), parts=(), row_parts=())
    else:
        table = table.with_rows(shown)
    return table, tuple(keys[row] for row in shown)


def _with_columns_placed(table: Table, layout: Layout) -> Table:
    """After a working copy, the columns have the order and the letters that they had there."""
    if not layout.columns:
        return table
    later = [header for header in table.header if header not in layout.columns]
    numbers = layout.columns | {header: number for number, header in enumerate(later, max(layout.columns.values()) + 1)}
    table = table.with_columns(sorted(range(len(table.header)), key=lambda column: numbers[table.header[column]]))
    return replace(table, column_numbers=tuple(numbers[header] for header in table.header))


def _with_replies(
    table: Table, columns: Columns, people: Sequence[Standing], record: Record, memory: Memory
) -> tuple[Table, Columns]:
    """Show each reply that differs from the cells'.

    They go into the Status column if there is just one and it reads them back. Otherwise they get a column that
    overrules the others, since "Accepted" beside "Deny" would settle nothing, and a word that is in doubt must stay
    where it can be asked about.
    """
    overruling = [standing for standing in people if standing.reply is not standing.person.reply]
    if not overruling:
        return table, columns
    replies = {row: standing.reply for standing in overruling for row in standing.person.rows}
    roles = [role_of(table.header[column], ()) for column in columns.get("status", ())]
    in_doubt = any(standing.is_unexplained or standing.is_disputed for standing in overruling)
    if roles in _TAKE_REPLIES and not in_doubt and not columns.get(RECORDED):
        direct = _written(table, columns, "status", {row: reply.word or None for row, reply in replies.items()})
        read_back = identify(*direct, record.rules, memory.assumed.get)
        wanted = [(standing.reply, standing.is_unexplained) for standing in people]
        if [(person.reply, person.is_in_doubt) for person in read_back] == wanted:
            return direct
    return _written(table, columns, RECORDED, {row: _in_full(reply) for row, reply in replies.items()})


def _in_full(reply: Reply) -> str:
    return reply.name.title()


def _written(table: Table, columns: Columns, field: str, cells: Mapping[int, Cell]) -> tuple[Table, Columns]:
    """With some of a field's cells replaced, by row. The column is added if it is missing."""
    if not columns.get(field):
        columns = {**columns, field: (len(table.header),)}
        table = table.with_column(FIELDS[field].label)
    return table.with_cells(columns[field][0], cells), columns


def _with_estimates(
    table: Table, columns: Columns, estimated: Estimated, record: Record, memory: Memory
) -> tuple[Table, Columns]:
    """The chances are read from the column of estimates, in which a typed cell stays."""
    assert estimated.estimator
    read = interpret(table, columns, record.rules, memory.assumed.get)
    rows = read.rows[: len(read.candidates)]
    chances = estimated.estimator.chances(*traits_of(table, columns, read.candidates, rows))
    if estimated.header not in table.header:
        table = table.with_column(estimated.header)
    column = table.header.index(estimated.header)
    cells: dict[int, Cell] = {}
    for own, chance in zip(rows, chances, strict=True):
        if all(table.rows[row][column] is None for row in own):
            # No history shows that a reply is certain.
            cells |= dict.fromkeys(own, min(0.99, max(0.01, round(chance, 2))))
    return table.with_cells(column, cells), {**columns, "probability": (column,)}
