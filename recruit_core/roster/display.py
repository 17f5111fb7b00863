"""A roster as it was understood, for showing back to its owner."""

from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell, text_of
from recruit_core.roster.model import Roster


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
        ("status", "Status"): ["" if person.reply is Reply.OPEN else person.reply.name.title() for person in people],
        ("effort", "Effort"): [person.effort for person in people],
        ("outcomes", "Outcomes"): ["; ".join(f"{text_of(v)}: {c:.3g}" for v, c in p.outcomes or ()) for p in people],
    }
    return {header: cells for (field, header), cells in columns.items() if roster.has(field)}
