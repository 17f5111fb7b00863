"""Carrying chances into a file that may write them in another way: as percentages, or as the chance of declining."""

from collections.abc import Sequence

from recruit_core.roster.cells import Cell
from recruit_core.roster.model import Roster, download_of, origin_of, record_of, roster_of
from recruit_core.roster.record.entries import Estimated
from recruit_core.roster.record.log import Record


def without_estimates(roster: Roster) -> Roster:
    """The roster with its own chances."""
    record = record_of(roster)
    if not record.estimated:
        return roster
    entries = (entry for entry in record.entries if not isinstance(entry.fact, Estimated))
    return roster_of(download_of(roster), Record(tuple(entries)))


def written_chances(roster: Roster) -> dict[str, float]:
    """By each row's key, the person's chance, if their own cells give it."""
    keys = origin_of(roster).keys
    found: dict[str, float] = {}
    for column in roster.columns.get("probability", ()):
        for person, rows in zip(roster.candidates, roster.candidate_rows, strict=True):
            if person.probability is not None and not is_blank(roster, rows, column):
                found |= {keys[row]: person.probability for row in rows}
    return found


def as_cell(chance: float, of_declining: bool) -> Cell:
    """A percent sign reads the same beside fractions and beside numbers up to 100."""
    return f"{100 * (1 - chance if of_declining else chance):.12g}%"


def is_blank(roster: Roster, rows: Sequence[int], column: int) -> bool:
    """Whether these rows have no cell in this column."""
    return all(roster.table.rows[row][column] is None for row in rows)
