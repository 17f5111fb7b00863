"""A table that holds what the plan needs of each candidate, and nothing that could name one."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

from recruit_core.roster.candidate import Candidate
from recruit_core.roster.choosing.following import FOLLOWING
from recruit_core.roster.fields.catalogue import VALUED
from recruit_core.roster.fields.tie_breaks import LINE_ORDER, TIE_BREAK
from recruit_core.roster.table import Columns, Table


def nameless_table(people: Sequence[Candidate], has: Callable[[str], bool]) -> tuple[Table, Columns]:
    """Written afresh from the values that were read."""
    areas = nameless_areas([person.area for person in people])
    people = [replace(p, name=f"Candidate {k}", area=areas.get(p.area)) for k, p in enumerate(people, 1)]
    # A new field of text stays out until someone decides that it is safe.
    safe = (field for field in VALUED if field.figures or field.key in ("name", "area", "status"))
    kept = [field for field in safe if field.key == "name" or has(field.key)]
    if_given = (*FOLLOWING, TIE_BREAK, LINE_ORDER)
    kept += [f for f in VALUED if f.key in if_given and any(getattr(p, f.attribute) is not None for p in people)]
    rows = [tuple(field.written(getattr(person, field.attribute)) for field in kept) for person in people]
    return Table.of([field.label for field in kept], rows), {field.key: (k,) for k, field in enumerate(kept)}


def nameless_areas(areas: Sequence[str | None]) -> dict[str | None, str]:
    """A number for each area, since a rare name points to a person. So does an area of one, whatever its name.

    Its member is left without an area. If nobody else is, that would single them out too, so they join the largest.
    """
    sizes = Counter(filter(None, areas))
    shared = [area for area, size in sizes.items() if size > 1]
    numbered: dict[str | None, str] = {area: f"Area {k}" for k, area in enumerate(shared, 1)}
    rest = [area for area in areas if area not in numbered]
    if shared and len(rest) == 1 and rest[0]:
        numbered[rest[0]] = numbered[max(shared, key=sizes.__getitem__)]
    return numbered
