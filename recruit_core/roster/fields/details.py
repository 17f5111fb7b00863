"""What there is to a reply beyond its kind: a detail, a new chance, and a chance of not arriving."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from recruit_core.roster.candidate import Detail, Reply
from recruit_core.roster.cells import Cell, quoted, text_of
from recruit_core.roster.fields.chances import further_chances
from recruit_core.roster.fields.dates import says_nothing
from recruit_core.roster.fields.reader import Reader, some
from recruit_core.roster.rules import CHANCE_WORDS, not_arriving_key
from recruit_core.roster.status.details import detail_in, has_condition

T = TypeVar("T")

DETAIL = "reply detail"
CHANCE_NOW = "chance now"
NOT_ARRIVING = "not arriving"
DETAILS = (DETAIL, CHANCE_NOW, NOT_ARRIVING)

CONDITION_KEY = "arriving: conditions"
"""The key of the question about acceptances that wait for a visa, funding or conditions."""

CERTAIN = "certain"
_RISKS = {"10%": 0.1, CERTAIN: None, "25%": 0.25, "50%": 0.5}


def details(reader: Reader) -> list[Detail | None]:
    """Each person's detail, if it fits their reply: from its own column, or else from their status.

    A cell such as "none" in its own column sets aside what the status says.
    """
    found: list[Detail | None] = [None] * len(reader.people)
    for person, _, _, detail in _in_statuses(reader, _detail_of_status):
        if detail.reply is reader.replies[person]:
            found[person] = detail
    if DETAIL not in reader.columns:
        return found
    cells = reader.cells(DETAIL)
    for person, rows in enumerate(reader.people):
        row = next((row for row in rows if cells[row] is not None), None)
        if row is None or person in reader.left_out:
            continue
        text = text_of(cells[row])
        if says_nothing(text):
            found[person] = None
        elif (own := detail_in(text)) is None:
            choices = ", ".join(detail.value for detail in Detail)
            cure = f"For {reader.names[person]}, type one of these, or empty it: {choices}"
            reader.fault(DETAIL, row, reader.columns[DETAIL][0], f"which is not a detail of a reply. {cure}")
        elif own.reply is reader.replies[person]:
            found[person] = own
    return found


def chances_now(reader: Reader) -> list[float | None]:
    """The new chance of each offer that is out, where one is given."""
    return _own_chances(reader, CHANCE_NOW, Reply.PENDING, CHANCE_WORDS | reader.rules.chance_words)


def chances_of_not_arriving(reader: Reader) -> list[float | None]:
    """For each person who has accepted: their own cell, or else the highest rule, or else what their status implies."""
    found = _own_chances(reader, NOT_ARRIVING, Reply.ACCEPTED, {})
    if reader.rules.not_arriving:
        _apply_rules(reader, found)
    conditional = _in_statuses(reader, lambda text, reply: (reply is Reply.ACCEPTED and has_condition(text)) or None)
    waiting = [one for one in conditional if found[one[0]] is None and reader.replies[one[0]] is Reply.ACCEPTED]
    if waiting:
        _, row, column, _ = waiting[0]
        names = list(dict.fromkeys(reader.names[person] for person, *_ in waiting))
        text = (
            f"How likely is it that someone with a status such as {quoted(reader.table.rows[row][column])} "
            f"does not arrive? It concerns {some(names, 3)}."
        )
        choices = {
            key: f"A {key} chance of not arriving" if risk else "Certain to come" for key, risk in _RISKS.items()
        }
        risk = _RISKS[reader.decide(CONDITION_KEY, text, (row, column), choices)]
        for person, *_ in waiting:
            found[person] = risk
    return found


def _detail_of_status(text: str, reply: Reply) -> Detail | None:
    detail = detail_in(text)
    return detail if detail and detail.reply is reply else None


def _in_statuses(reader: Reader, find: Callable[[str, Reply], T | None]) -> Sequence[tuple[int, int, int, T]]:
    """The person, row, column and finding, wherever `find` gives something for a status cell and its meaning."""
    places = []
    for column, meanings in reader.status_cells.items():
        findings = {cell: found for cell, reply in meanings.items() if (found := find(text_of(cell), reply))}
        for person, rows in enumerate(reader.people) if findings else ():
            for row in rows if person not in reader.left_out else ():
                if (cell := reader.table.rows[row][column]) in findings:
                    places.append((person, row, column, findings[cell]))
    return places


def _own_chances(reader: Reader, field: str, reply: Reply, meanings: dict[str, float]) -> list[float | None]:
    if field not in reader.columns:
        return [None] * len(reader.people)
    given = further_chances(reader, field, meanings)
    return [chance if own is reply else None for chance, own in zip(given, reader.replies, strict=True)]


def _apply_rules(reader: Reader, found: list[float | None]) -> None:
    """Give the highest matching chance to each person who has accepted and has none in `found`."""
    rules = reader.rules.not_arriving
    keys: dict[int, dict[Cell, str]] = {}
    for column, header in enumerate(reader.table.header):
        if any(key.startswith(not_arriving_key(header, "")) for key in rules):
            own = {cell: not_arriving_key(header, cell) for cell in set(reader.table.column(column))}
            keys[column] = {cell: key for cell, key in own.items() if key in rules}
    for person, rows in enumerate(reader.people):
        if found[person] is None and reader.replies[person] is Reply.ACCEPTED:
            cells = ((column, reader.table.rows[row][column]) for row in rows for column in keys)
            matching = [(keys[column][cell], column) for column, cell in cells if cell in keys[column]]
            if matching:
                key, column = max(matching, key=lambda match: rules[match[0]])
                found[person] = rules[key]
                reader.arrival_rules[key] = column
    if unknown := sorted(rules.keys() - {key for own in keys.values() for key in own.values()}):
        listed = some(list(map(quoted, unknown)))
        reader.notices.append(f"A chance of not arriving was given for what nobody's cells hold: {listed}.")
