"""The likeliest reading of each different cell in a table's status columns, by its words and its column's role."""

from collections.abc import Sequence
from dataclasses import dataclass

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import text_of
from recruit_core.roster.status.columns import Role, event_of, in_column, in_ticks, role_of
from recruit_core.roster.status.phrases import ACCEPTED, DECLINED, OPEN, Kind, Sense
from recruit_core.roster.table import Table


@dataclass(frozen=True)
class StatusColumn:
    """One status column.

    Attributes:
        index: Its place in the table.
        event: What a tick stands for, if it is a column of ticks.
        senses: The reading of each different text in it.
    """

    index: int
    header: str
    role: Role
    event: Reply | None
    senses: dict[str, Sense]

    @property
    def holds_answers(self) -> bool:
        """Whether it is there for the candidates' answers."""
        return self.role is Role.RESPONSE or self.event is ACCEPTED


def read_columns(table: Table, columns: Sequence[int]) -> list[StatusColumn]:
    """Read these columns of a table together, without the user's answers."""
    texts = {c: [text_of(cell) for cell in dict.fromkeys(table.column(c)) if cell is not None] for c in columns}
    roles = {column: role_of(table.header[column], texts[column]) for column in columns}
    events = {column: event_of(table.header[column]) or OPEN for column in columns if roles[column] is Role.TICKS}
    answering = {column for column in columns if roles[column] is Role.RESPONSE or events.get(column) is ACCEPTED}
    found = []
    for column in columns:
        if column in events:
            senses = in_ticks(table.header[column], texts[column], _typed_no(table, column, events))
        else:
            senses = in_column(texts[column], roles[column], bool(answering - {column}))
        found.append(StatusColumn(column, table.header[column], roles[column], events.get(column), senses))
    return found


def _typed_no(table: Table, column: int, events: dict[int, Reply]) -> Sense:
    """Under "Accepted?", No may be an answer or the lack of one. Blanks beside it suggest an answer."""
    if events[column] is not ACCEPTED or DECLINED in events.values() or "depos" in table.header[column].lower():
        return Sense(OPEN)
    return Sense(DECLINED, False, Kind.SILENCE) if None in table.column(column) else Sense(OPEN, False)
