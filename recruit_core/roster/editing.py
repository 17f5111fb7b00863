"""Changing a roster without going back to Excel. The result may have faults; `reading.checked` tells."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from recruit_core.roster.cells import cell_of
from recruit_core.roster.mapping import Given, map_columns
from recruit_core.roster.model import Roster
from recruit_core.roster.rows import candidate_rows
from recruit_core.roster.rules import Rules
from recruit_core.roster.table import Table

BLANK_HEADER = ("Name", "Score", "Probability", "Status")


def blank_roster() -> Roster:
    """A roster to type into."""
    table = Table.of(BLANK_HEADER, [])
    return Roster(table, map_columns(table)[0], "Typed roster")


def with_columns(roster: Roster, given: Given) -> Roster:
    """The roster with these fields read from other columns, and without the totals that then show."""
    columns, about_columns = map_columns(roster.table, given)
    table, about_rows = candidate_rows(roster.table, columns, (), set())
    kept = [notice for notice in roster.file_notices if " taken from column " not in notice]
    return replace(roster, table=table, columns=columns, file_notices=(*kept, *about_columns, *about_rows))


def with_rules(roster: Roster, **changes: Any) -> Roster:
    """The roster with some of `read_roster`'s rules changed."""
    return replace(roster, rules=Rules.checked(**asdict(roster.rules) | changes))


def with_edits(
    roster: Roster,
    changed: Mapping[int, Mapping[int, Any]],
    added: Sequence[Mapping[int, Any]] = (),
    removed: Collection[int] = (),
) -> Roster:
    """Apply an editor's changes. Rows and columns are indices into the table; blank rows are dropped."""
    table = roster.table
    blank, last = (None,) * len(table.header), max(table.row_numbers, default=1)
    edits = {**changed, **dict(enumerate(added, len(table.rows)))}
    rows = [
        tuple(cell_of(edits[index].get(column, cell)) for column, cell in enumerate(row)) if index in edits else row
        for index, row in enumerate([*table.rows, *[blank] * len(added)])
    ]
    whole = replace(table, rows=tuple(rows), row_numbers=(*table.row_numbers, *range(last + 1, last + 1 + len(added))))
    return replace(
        roster, table=whole.with_rows([k for k, row in enumerate(rows) if k not in removed and row != blank])
    )


def without_rows(roster: Roster, rows: Collection[int]) -> Roster:
    """Leave out these rows, and say so."""
    table, notices = candidate_rows(
        roster.table, roster.columns, {roster.table.row_numbers[row] for row in rows}, set()
    )
    return replace(roster, table=table, file_notices=(*roster.file_notices, *notices))


def with_estimates(roster: Roster, chances: Sequence[float]) -> Roster:
    """Read the chances from a new column of estimates. The chair's own column stays in the table."""
    cells = {key: min(0.99, max(0.01, round(chance, 2))) for key, chance in zip(roster.ids, chances, strict=True)}
    columns = roster.columns | {"probability": (len(roster.table.header),)}
    return replace(roster, table=roster.table.with_column("Estimated chance"), columns=columns).with_values(
        "probability", cells
    )
