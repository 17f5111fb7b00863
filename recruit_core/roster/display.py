"""A roster as it was understood, for showing back to its owner."""

from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.columns import words
from recruit_core.roster.fields.statuses import reply_for
from recruit_core.roster.model import Roster
from recruit_core.roster.rules import CHANCE_WORDS


def as_read(roster: Roster) -> dict[str, list[Cell]]:
    """A column for each field that the roster has."""
    people = roster.candidates
    columns: dict[tuple[str, str], list[Cell]] = {
        ("id", "ID"): list(roster.ids),
        ("id", "Name"): list(roster.names),
        ("score", "Score"): [person.value for person in people],
        ("probability", "Chance"): [None if p.probability is None else f"{100 * p.probability:.4g}%" for p in people],
        ("area", "Area"): [person.area for person in people],
        ("cost", "Cost"): [person.cost for person in people],
        ("status", "Status"): [person.reply.word for person in people],
        ("effort", "Effort"): [person.effort for person in people],
        ("outcomes", "Outcomes"): ["; ".join(f"{text_of(v)}: {c:.3g}" for v, c in p.outcomes or ()) for p in people],
    }
    return {header: cells for (field, header), cells in columns.items() if roster.has(field)}


def chance_meanings(roster: Roster) -> dict[str, float | None]:
    """The words in the Probability column that have no meaning yet, then all that have one."""
    cells = (roster.table.rows[f.row][f.column] for f in roster.faults if f.field == "probability")
    unknown = [words(cell) for cell in cells if isinstance(cell, str) and cell[0].isalpha()]
    return {**dict.fromkeys(unknown[:50]), **CHANCE_WORDS, **roster.rules.chance_words}


def status_meanings(roster: Roster) -> dict[str, str]:
    """Each word in the Status column, and how it is read."""
    cells = [cell for column in roster.columns.get("status", ()) for cell in roster.table.column(column)]
    return {word: reply_for(word, roster.rules).value for word in dict.fromkeys(map(text_of, cells)) if word}
