"""A roster: the table as it came, which column holds what, and the candidates that follow from the two."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import msgspec

from recruit_core.roster.candidate import Candidate
from recruit_core.roster.cells import Cell, cell_of, text_of
from recruit_core.roster.errors import Fault, RosterError, refusal
from recruit_core.roster.fields.outcomes import THREE_POINTS
from recruit_core.roster.interpreting import Interpretation, interpret
from recruit_core.roster.mapping import Columns, listed_headers
from recruit_core.roster.nameless import nameless_table
from recruit_core.roster.rules import Rules
from recruit_core.roster.table import Table

_WANTED = {
    "score": "Score column (or Rating, Rank, Reviewer 1)",
    "probability": "Probability column (or Chance, Likelihood, Yield)",
    "outcomes": "Outcomes column (or Low, Likely and High)",
}
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,13})(\.\d{0,8}[1-9])?", re.ASCII)


@dataclass(frozen=True)
class Roster:
    """The candidates in a file. It keeps every original cell, so that edits and exports lose nothing.

    `source` is the file's name, and `file_notices` say how the table was found in it.
    """

    table: Table
    columns: Columns
    source: str = ""
    rules: Rules = field(default_factory=Rules)
    file_notices: tuple[str, ...] = ()

    @cached_property
    def _read(self) -> Interpretation:
        return interpret(self.table, self.columns, self.rules)

    def __hash__(self) -> int:
        return hash(self.table)

    def __len__(self) -> int:
        return len(self.table.rows)

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        """Everyone, in the file's order."""
        return self._read.candidates

    @property
    def faults(self) -> tuple[Fault, ...]:
        """The cells that cannot be read. One matters only to a question that needs its field."""
        return self._read.faults

    @property
    def notices(self) -> tuple[str, ...]:
        """What was assumed or skipped."""
        unread: dict[str, list[str]] = {}
        for fault in self.faults:
            unread.setdefault(fault.field, []).append(fault.address)
        waiting = (
            f"The {name} cannot be read in {', '.join(cells[:6])}{' and more' if len(cells) > 6 else ''}. "
            "That matters only where it is used."
            for name, cells in unread.items()
        )
        return (*self.file_notices, *self._read.notices, *waiting)

    @cached_property
    def ids(self) -> tuple[str, ...]:
        """Everyone's ID."""
        return tuple(person.id for person in self.candidates)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Everyone's name."""
        return tuple(person.name for person in self.candidates)

    @property
    def values(self) -> tuple[float, ...]:
        """Everyone's score; 0 where there is none."""
        return tuple(person.value or 0.0 for person in self.candidates)

    @property
    def probabilities(self) -> tuple[float, ...]:
        """Everyone's chance of accepting, whatever their status; 0 where there is none."""
        return tuple(person.probability or 0.0 for person in self.candidates)

    @property
    def choices(self) -> dict[str, Any]:
        """The keywords with which `read_roster` reads an export of this table in the same way."""
        columns = {name: [self.table.header[column] for column in found] for name, found in self.columns.items()}
        return {"columns": columns, **asdict(self.rules)}

    @cached_property
    def typed_rows(self) -> tuple[tuple[Cell, ...], ...]:
        """The table's rows for a workbook, with numbers that came as text turned into numbers."""
        mapped = {column for found in self.columns.values() for column in found}
        columns = []
        for index in range(len(self.table.header)):
            cells = self.table.column(index)
            if index in self._read.numbers:
                cells = [c if n is None else n for c, n in zip(cells, self._read.numbers[index], strict=True)]
            elif index not in mapped and all(c is None or _PLAIN_NUMBER.fullmatch(text_of(c)) for c in cells):
                cells = [None if cell is None else float(cell) for cell in cells]
            columns.append(cells)
        return tuple(zip(*columns, strict=True))

    def has(self, name: str) -> bool:
        """Whether some column, or some rule, supplies a field."""
        present = {name for name, found in self.columns.items() if found}
        implied = {
            "id": True,
            "score": bool(present & {"reviewers", "rank"}),
            "probability": self.rules.default_chance is not None,
            "outcomes": present >= set(THREE_POINTS),
        }
        return name in present or implied.get(name, False)

    def require(self, *names: str) -> None:
        """Raise a `RosterError` unless these fields, and the IDs, can be read for everyone."""
        if missing := [_WANTED.get(name, f"{name.title()} column") for name in names if not self.has(name)]:
            raise RosterError(
                f"The roster has no {' and no '.join(missing)}. Its columns are: {listed_headers(self.table)}. "
                "Add or rename a column, or say which one to use."
            )
        if faults := [fault for fault in self.faults if fault.field in ("id", *names)]:
            raise refusal(faults)

    def with_values(self, name: str, cells: Mapping[str, Cell]) -> "Roster":
        """The roster with some of a field's cells replaced, by ID. The column is added if it is missing."""
        table, columns = self.table, self.columns
        if not columns.get(name):
            table, columns = table.with_column(name.title()), {**columns, name: (len(table.header),)}
        rows = {key: index for index, key in enumerate(self.ids)}
        changes = {rows[key]: cell_of(cell) for key, cell in cells.items()}
        return replace(self, table=table.with_cells(columns[name][0], changes), columns=columns)

    def anonymised(self) -> "Roster":
        """The figures alone: no name, ID, other column, file name or typed word survives."""
        return Roster(*nameless_table(self.candidates, self.has))

    def to_dict(self) -> dict[str, Any]:
        """The roster as JSON data."""
        return dict(msgspec.json.decode(msgspec.json.encode({f.name: getattr(self, f.name) for f in fields(self)})))

    @classmethod
    def from_dict(cls, document: Mapping[str, Any]) -> "Roster":
        """The roster that `to_dict` was called on."""
        roster = msgspec.convert(document, cls)
        _ = roster.candidates
        return roster
