"""A table that holds what the plan needs of each candidate, and nothing that could name one."""

from collections.abc import Callable, Sequence

from recruit_core.roster.candidate import Candidate
from recruit_core.roster.cells import Cell
from recruit_core.roster.mapping import Columns
from recruit_core.roster.table import Table


def nameless_table(people: Sequence[Candidate], has: Callable[[str], bool]) -> tuple[Table, Columns]:
    """Written afresh from the values that were read. Areas are numbered, since a rare one points to a person."""
    areas = {area: f"Area {k}" for k, area in enumerate(dict.fromkeys(p.area for p in people if p.area), 1)}
    cells: dict[str, list[Cell]] = {
        "name": [f"Candidate {k}" for k in range(1, len(people) + 1)],
        "score": [person.value for person in people],
        "probability": [person.probability for person in people],
        "area": [areas.get(person.area or "") for person in people],
        "cost": [person.cost for person in people],
        "status": [person.reply.word or None for person in people],
        "effort": [person.effort for person in people],
        "outcomes": ["; ".join(f"{v!r}: {c!r}" for v, c in person.outcomes or ()) or None for person in people],
    }
    kept = [field for field in cells if field == "name" or has(field)]
    rows = tuple(zip(*(cells[field] for field in kept), strict=True))
    return Table.of([field.title() for field in kept], rows), {field: (k,) for k, field in enumerate(kept)}
