"""A table as it was cut out of its sheet, before its columns are chosen."""

from dataclasses import dataclass

from recruit_core.roster.grid import Grid
from recruit_core.roster.layout.finding import Header
from recruit_core.roster.questions import Question
from recruit_core.roster.table import Table

ACROSS = "across"
"""The key of the question whether the candidates are across the columns."""
NO_HEADER = "header"
"""The key of the question whether a list has no header."""


@dataclass(frozen=True)
class Cut:
    """`grid` and `header` are those that the table's rows are numbered by, so the grid is turned if the table is.

    `notices` and `questions` say how the table differs from the sheet.
    """

    table: Table
    grid: Grid
    header: Header
    notices: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()
    is_pivot: bool = False
    is_headless: bool = False
