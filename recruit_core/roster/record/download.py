"""All that files have said: the latest download as it came, and what other files add to it."""

import hashlib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from recruit_core.roster.cells import text_of
from recruit_core.roster.fields.people import NAMING
from recruit_core.roster.memory import Memory
from recruit_core.roster.record.log import Cells
from recruit_core.roster.table import Columns, Table, columns_of

Headers = dict[str, tuple[str, ...]]
"""For each field, the headers of the columns that hold it. No headers means that the user wants none."""


@dataclass(frozen=True)
class Known:
    """What a file calls a person, and the keys of their rows."""

    keys: tuple[str, ...]
    id: str
    name: str
    email: str = ""


@dataclass(frozen=True)
class Carried:
    """What the download lacks and another file had: an earlier download, or a list of replies that came later.

    `rows` are the keys of further rows, such as those of people who hold an offer.
    """

    rows: tuple[str, ...] = ()
    cells: Cells = field(default_factory=dict)

    def plus(self, cells: Cells, rows: Collection[str] = ()) -> "Carried":
        """The same with these cells and rows too."""
        headers = dict.fromkeys([*self.cells, *cells])
        joined = {header: self.cells.get(header, {}) | cells.get(header, {}) for header in headers}
        return Carried((*self.rows, *rows), joined)


@dataclass(frozen=True)
class Layout:
    """Where the rows, by key, and the columns stand in a working copy, and the columns that were deleted there."""

    rows: dict[str, int] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)
    deleted: tuple[str, ...] = ()


@dataclass(frozen=True)
class Download:
    """Nothing that the chair does is written into its table.

    Attributes:
        keys: One for each row. A row of the next download takes the key of the row that it replaces.
        columns: They may include columns that other files or the chair added.
        stamp: A digest of the table as it was read, by which a working copy is known to come from it.
        departed: Those whom the record speaks of and the table does not list, by the names that files gave them.
        doubles: The key of a newcomer, and that of a missing person whom they may be.
        may_hold_edits: It was saved in a format that did not note everything that was typed into it.
    """

    table: Table
    keys: tuple[str, ...]
    columns: Headers
    stamp: str
    source: str = ""
    notices: tuple[str, ...] = ()
    memory: Memory = field(default_factory=Memory)
    carried: Carried = field(default_factory=Carried)
    departed: tuple[Known, ...] = ()
    doubles: tuple[tuple[str, str], ...] = ()
    layout: Layout = field(default_factory=Layout)
    may_hold_edits: bool = False

    def with_headers(self, new_header: Mapping[str, str]) -> "Download":
        """The download with some of its columns called otherwise."""

        def renamed(headers: Collection[str]) -> tuple[str, ...]:
            return tuple(new_header.get(header, header) for header in headers)

        cells = dict(zip(renamed(self.carried.cells), self.carried.cells.values(), strict=True))
        return replace(
            self,
            table=replace(self.table, header=renamed(self.table.header)),
            columns={name: renamed(headers) for name, headers in self.columns.items()},
            carried=replace(self.carried, cells=cells),
        )


def headers_of(table: Table, columns: Columns) -> Headers:
    """The columns by their headers, which stay the same when other columns come and go."""
    return {name: tuple(table.header[column] for column in found) for name, found in columns.items()}


def columns_in(table: Table, headers: Headers) -> Columns:
    """The places of these columns in a table. A field is left out if the table has none of its columns."""
    place = {header: column for column, header in enumerate(table.header)}
    columns = {name: tuple(place[header] for header in own if header in place) for name, own in headers.items()}
    return {name: found for name, found in columns.items() if found or not headers[name]}


def renamed_headers(old: Headers, new: Headers, present: Collection[str]) -> dict[str, str]:
    """The new header of each old one that is not `present`, where a field has as many columns as it had.

    A status column is never taken for another, since the meaning of its words depends on its header.
    """
    renamed: dict[str, str] = {}
    for name in (name for name in old if name != "status" and len(old[name]) == len(new.get(name, ()))):
        gone = [header for header in old[name] if header not in (*present, *new[name])]
        renamed |= dict(zip(gone, (header for header in new[name] if header not in old[name]), strict=False))
    return renamed


def fresh_keys(table: Table, columns: Columns, rows: Collection[int], taken: Collection[str] = ()) -> list[str]:
    """A key for each of these rows, made from its ID and name, so that reading a file twice gives the same keys."""
    naming = columns_of(columns, NAMING)
    used = set(taken)
    keys = []
    for row in rows:
        key = digest("\n".join(text_of(table.rows[row][column]) for column in naming) or str(table.row_numbers[row]))
        while key in used:
            key = digest(key)
        used.add(key)
        keys.append(key)
    return keys


def digest(text: str) -> str:
    """Twelve characters that stand for a text without showing it."""
    return hashlib.blake2s(text.encode(errors="replace"), digest_size=6).hexdigest()
