"""What must be remembered of the reading of a file, because its cells do not show it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from recruit_core.roster.questions import Question


@dataclass(frozen=True)
class Memory:
    """It is stored with the roster, and in the hidden sheet of a workbook.

    Attributes:
        questions: Open questions that the table cannot raise by itself.
        chosen: The fields whose columns the user chose.
        sheets: The sheets that the user chose.
        encoding: The encoding that the user chose.
        assumed: By a question's key, a reading that holds in place of the likeliest until the user answers.
    """

    questions: tuple[Question, ...] = ()
    chosen: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()
    encoding: str = ""
    assumed: dict[str, str] = field(default_factory=dict)

    def with_chosen(self, fields: Iterable[str]) -> "Memory":
        """The same, with these fields' columns chosen too."""
        return replace(self, chosen=tuple(dict.fromkeys([*self.chosen, *fields])))
