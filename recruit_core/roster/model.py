"""A roster: the table as it came, which column holds what, and the candidates that follow from the two."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import msgspec

from recruit_core.roster.candidate import Candidate
from recruit_core.roster.cells import Cell
from recruit_core.roster.errors import RosterError
from recruit_core.roster.table import Table


@dataclass(frozen=True)
class Roster:
    table: Table
    columns: dict[str, tuple[int, ...]]
    source: str = ""

    @cached_property
    def candidates(self) -> tuple[Candidate, ...]:
        from recruit_core.roster.reading import interpret

        return interpret(self.table, self.columns)

    def __hash__(self) -> int:
        return hash(self.table)

    def __len__(self) -> int:
        return len(self.table.rows)

    @property
    def notices(self) -> tuple[str, ...]:
        return ()

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(person.id for person in self.candidates)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(person.name for person in self.candidates)

    @property
    def values(self) -> tuple[float, ...]:
        return tuple(person.value or 0.0 for person in self.candidates)

    @property
    def probabilities(self) -> tuple[float, ...]:
        return tuple(person.probability or 0.0 for person in self.candidates)

    @property
    def choices(self) -> dict[str, Any]:
        return {"columns": {f: [self.table.header[c] for c in found] for f, found in self.columns.items()}}

    def has(self, field: str) -> bool:
        return field in self.columns or (field == "outcomes" and "likely" in self.columns)

    def require(self, *fields: str) -> None:
        if missing := [field.title() for field in fields if not self.has(field)]:
            raise RosterError(f"The roster has no {' or '.join(missing)} column.")

    def with_values(self, field: str, cells: Mapping[str, Cell]) -> "Roster":
        table, columns = self.table, self.columns
        if field not in columns:
            table, columns = table.with_column(field.title()), {**columns, field: (len(table.header),)}
        rows = {key: index for index, key in enumerate(self.ids)}
        changes = {rows[key]: None if cell == "" else cell for key, cell in cells.items()}
        return replace(self, table=table.with_cells(columns[field][0], changes), columns=columns)

    def anonymised(self) -> "Roster":
        kept = [field for field in self.columns if field not in ("id", "name")]
        rows = tuple(
            (f"Candidate {k}", *(row[self.columns[field][0]] for field in kept))
            for k, row in enumerate(self.table.rows, 1)
        )
        fields = ["name", *kept]
        header = tuple(field.title() for field in fields)
        table = Table(header, rows, tuple(range(2, len(rows) + 2)), tuple(range(len(header))))
        return Roster(table, {field: (k,) for k, field in enumerate(fields)})

    def to_dict(self) -> dict[str, Any]:
        return dict(
            msgspec.json.decode(msgspec.json.encode([self.table, self.columns, self.source]).join([b'{"r":', b"}"]))
        )

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> "Roster":
        return cls(*msgspec.convert(document["r"], tuple[Table, dict[str, tuple[int, ...]], str]))
