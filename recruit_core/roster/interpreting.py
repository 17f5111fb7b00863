"""From a table and its columns to candidates, faults and notices."""

from dataclasses import dataclass

from recruit_core.roster.candidate import Candidate, Reply
from recruit_core.roster.cells import text_of
from recruit_core.roster.errors import Fault
from recruit_core.roster.fields.amounts import amounts
from recruit_core.roster.fields.chances import chances
from recruit_core.roster.fields.outcomes import outcomes
from recruit_core.roster.fields.people import ids_and_names
from recruit_core.roster.fields.reader import Reader
from recruit_core.roster.fields.scores import scores
from recruit_core.roster.fields.statuses import replies
from recruit_core.roster.mapping import Columns
from recruit_core.roster.rules import Rules
from recruit_core.roster.table import Table


@dataclass(frozen=True)
class Interpretation:
    """`numbers` holds, by column, what each cell that is a plain number was read as."""

    candidates: tuple[Candidate, ...]
    faults: tuple[Fault, ...]
    notices: tuple[str, ...]
    numbers: dict[int, list[float | None]]


def interpret(table: Table, columns: Columns, rules: Rules) -> Interpretation:
    """Read every field. Someone who is out needs no figures, and someone who has accepted needs no chance."""
    reader = Reader(table, columns, rules)
    said = replies(reader)
    out = {row for row, reply in enumerate(said) if reply is Reply.DECLINED}
    settled = out | {row for row, reply in enumerate(said) if reply is Reply.ACCEPTED}
    people = map(
        Candidate,
        *ids_and_names(reader),
        scores(reader, out),
        chances(reader, settled),
        [area or None for area in _one_spelling(reader)],
        amounts(reader, "cost", out),
        amounts(reader, "effort", out),
        outcomes(reader, out),
        said,
    )
    return Interpretation(tuple(people), tuple(reader.faults), tuple(reader.notices), reader.numbers)


def _one_spelling(reader: Reader) -> list[str]:
    """Areas that differ only in case or spacing are one area, spelt as it first appears."""
    spellings: dict[str, str] = {}
    areas = [text_of(cell) for cell in reader.cells("area")]
    same = {area: spellings.setdefault(" ".join(area.casefold().split()), area) for area in dict.fromkeys(areas)}
    return [same[area] for area in areas]
