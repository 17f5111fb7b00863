"""The table of openings as the chair sees it to type in, and what was typed."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple

from recruit_core.roster.advisers.openings import Row, checked_openings
from recruit_core.roster.cells import cell_of
from recruit_core.scenario.offers.advisers import listing, seat_kind
from recruit_core.scenario.offers.inputs import OfferInputs


class TableRow(NamedTuple):
    """An adviser, how many candidates named them, and their openings; None if they are not in the table."""

    name: str
    named_by: int
    openings: int | None


def list_table_rows(scenario: OfferInputs) -> list[TableRow]:
    """The rows of the table, and then every other adviser whom the roster has."""
    found = listing(scenario)
    openings = dict(scenario.settings.area_seats)
    return [TableRow(name, found.sizes.get(name, 0), openings.get(name)) for name in (*found.rows, *found.outsiders)]


def read_typed_rows(
    scenario: OfferInputs, shown: Sequence[TableRow], changes: Mapping[int, Mapping[str, Any]], deleted: Collection[int]
) -> dict[str, int]:
    """The openings after an edit. Someone who was shown without a number, and was not given one, stays outside.

    Args:
        changes: By a row's place, its new "name" or "openings". Rows that were added follow those `shown`.
        deleted: The places of the rows that were deleted.
    """
    rows = []
    for place in sorted({*range(len(shown)), *changes} - set(deleted)):
        was = shown[place] if place < len(shown) else TableRow("", 0, None)
        name = cell_of(changes.get(place, {}).get("name", was.name))
        number = cell_of(changes.get(place, {}).get("openings", was.openings))
        if number is not None or (name is not None and (was.openings is not None or name != was.name)):
            rows.append(Row(name, number, f"Row {place + 1}", f"Row {place + 1}"))
    return checked_openings(rows, seat_kind(scenario).are_people)
