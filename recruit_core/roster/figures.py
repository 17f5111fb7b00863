"""Figures that the chair types for a roster that lacks them: the costs, and what sounding people out may reveal."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from recruit_core.errors import InvalidInput
from recruit_core.phrases import listed
from recruit_core.roster.candidate import Reply
from recruit_core.roster.cells import Cell, quoted, text_of
from recruit_core.roster.display import typed_amount
from recruit_core.roster.editing import with_fields
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.fields.dates import says_nothing
from recruit_core.roster.fields.outcomes import THREE_POINTS
from recruit_core.roster.model import Roster, everyone


def cells_of(roster: Roster, field: str) -> dict[str, Cell]:
    """By ID, what everyone has in a field's column. It is None for a blank, a word such as TBD, or no column."""
    columns = roster.columns.get(field, ())[:1]
    found: dict[str, Cell] = {}
    for person, rows in roster.rows_of.items():
        cells = (roster.typed_rows[row][column] for row in rows for column in columns)
        found[person] = next((cell for cell in cells if not says_nothing(text_of(cell))), None)
    return found


def is_lacking(roster: Roster, field: str) -> bool:
    """Whether nobody has anything in this field, because it has no column or an empty one."""
    return all(cell is None for cell in cells_of(roster, field).values())


def find_gaps(roster: Roster, field: str) -> list[str]:
    """The IDs of the candidates who have nothing in this field, apart from those who have declined."""
    cells = cells_of(roster, field)
    return [one.id for one in roster.candidates if one.reply is not Reply.DECLINED and cells[one.id] is None]


def with_figures(roster: Roster, usual: Mapping[str, str], own: Mapping[str, Mapping[str, str]]) -> Roster:
    """The roster with these figures typed into its cells. A field without a column gets one.

    Args:
        usual: By field, one figure as it was typed, or nothing. It fills the field's empty cells or, if `find_gaps`
            finds none, replaces them all.
        own: By field and then by ID, what was typed for one person. It comes before the usual figure. An empty text
            empties the cell.

    Raises:
        InvalidInput: A figure cannot be read or is out of range, or nothing was typed. Nothing has changed then.
    """
    names = {person.id: person.name for person in everyone(roster)}
    written: dict[str, dict[str, Cell]] = {}
    for field in dict.fromkeys([*usual, *own]):
        typed = own.get(field, {})
        cells: dict[str, Cell] = {who: _read(roster, field, text, names[who]) for who, text in typed.items()}
        if (figure := _read(roster, field, usual.get(field, ""), "everyone")) is not None:
            replaces_all = not find_gaps(roster, field)
            for who, cell in (cells_of(roster, field) | cells).items():
                if cell is None or (replaces_all and who not in cells):
                    cells[who] = figure
        written[field] = cells
    if not any(written.values()):
        raise InvalidInput("Type a figure for everyone, or some in the table.")
    if not written.keys().isdisjoint(THREE_POINTS):
        _check_three_points(
            [cells_of(roster, field) | written.get(field, {}) for field in THREE_POINTS], names, written
        )
    return with_fields(roster, written)


def _read(roster: Roster, field: str, text: str, whose: str) -> float | None:
    if not text.strip():
        return None
    where = f"{FIELDS[field].label} for {whose}"
    try:
        figure = typed_amount(roster, text)
    except InvalidInput as complaint:
        raise InvalidInput(f"{where}: {complaint}") from None
    if figure < 0 and field not in THREE_POINTS:
        raise InvalidInput(f"{where}: You typed {quoted(text)}, which is negative. Type 0 or more.")
    return figure


def _check_three_points(
    columns: Sequence[Mapping[str, Cell]], names: Mapping[str, str], written: Mapping[str, Mapping[str, Cell]]
) -> None:
    """Refuse a Low, Likely and High that are incomplete or out of order, for anyone for whom one is `written`.

    Args:
        columns: Everyone's Low, Likely and High by ID, as they would be.
    """
    incomplete = []
    disordered = []
    for who, name in names.items():
        if not any(who in written.get(field, ()) for field in THREE_POINTS):
            continue
        cells = [column[who] for column in columns]
        numbers = [cell for cell in cells if isinstance(cell, float)]
        if 0 < cells.count(None) < len(cells):
            incomplete.append(name)
        elif any(first > second for first, second in pairwise(numbers)):
            disordered.append(name)
    if incomplete:
        raise InvalidInput(f"Give all three of Low, Likely and High for {_say_whom(incomplete, len(names))}.")
    if disordered:
        raise InvalidInput(f"Put Low, Likely and High in rising order for {_say_whom(disordered, len(names))}.")
    if all(cell is None for cell in columns[0].values()):
        raise InvalidInput("Type a Low, a Likely and a High figure, for everyone or in the table.")


def _say_whom(names: Sequence[str], roster_size: int) -> str:
    return "everyone" if len(names) == roster_size > 1 else listed(names)
