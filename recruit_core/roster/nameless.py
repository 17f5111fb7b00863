"""A table that holds what the plan needs of each candidate, and nothing that could name one."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from recruit_core.roster.advisers.spellings import label_spellings
from recruit_core.roster.candidate import Candidate
from recruit_core.roster.choosing.following import FOLLOWING
from recruit_core.roster.fields.advisers import ADVISERS, OFFER_FOR
from recruit_core.roster.fields.catalogue import VALUED
from recruit_core.roster.fields.tie_breaks import LINE_ORDER, TIE_BREAK
from recruit_core.roster.table import Columns, Table


def nameless_table(people: Sequence[Candidate], has: Callable[[str], bool]) -> tuple[Table, Columns]:
    """Written afresh from the values that were read. Each adviser must have one spelling among these people."""
    people = _with_advisers_called(people, nameless_advisers(_list_advisers(people)))
    areas = nameless_areas([person.area for person in people])
    people = [replace(p, name=f"Candidate {k}", area=areas.get(p.area)) for k, p in enumerate(people, 1)]
    # A new field of text stays out until someone decides that it is safe.
    safe = (field for field in VALUED if field.figures or field.key in ("name", "area", "status", ADVISERS))
    kept = [field for field in safe if field.key == "name" or has(field.key)]
    if_given = (*FOLLOWING, TIE_BREAK, LINE_ORDER, *([OFFER_FOR] if has(ADVISERS) else []))
    kept += [f for f in VALUED if f.key in if_given and any(getattr(p, f.attribute) is not None for p in people)]
    rows = [tuple(field.written(getattr(person, field.attribute)) for field in kept) for person in people]
    return Table.of([field.label for field in kept], rows), {field.key: (k,) for k, field in enumerate(kept)}


def nameless_advisers(advisers: Iterable[str]) -> dict[str, str]:
    """A number for each adviser. In the order in which the candidates name them, the numbers tell nothing new."""
    return {adviser: f"Adviser {number}" for number, adviser in enumerate(dict.fromkeys(advisers), 1)}


def with_one_spelling(people: Sequence[Candidate], are_people: bool, answers: Mapping[str, str]) -> list[Candidate]:
    """The people with one spelling for each of their advisers, as far as the roster alone can tell."""
    return _with_advisers_called(people, label_spellings(_list_advisers(people), are_people, answers))


def _list_advisers(people: Sequence[Candidate]) -> list[str]:
    """Every mention: first in the lists, and then as the adviser for whom an offer is."""
    named = [adviser for person in people for adviser in person.advisers]
    return named + [person.offer_for for person in people if person.offer_for]


def _with_advisers_called(people: Sequence[Candidate], names: Mapping[str, str]) -> list[Candidate]:
    return [
        replace(
            person,
            advisers=tuple(dict.fromkeys(names[adviser] for adviser in person.advisers)),
            offer_for=person.offer_for and names[person.offer_for],
        )
        for person in people
    ]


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
