"""Refusing a roster for faults in the optional fields that a plan reads, or only for those of some people."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from recruit_core.roster.cells import text_of
from recruit_core.roster.errors import Fault, refusal
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.roster.fields.dates import says_nothing
from recruit_core.roster.fields.details import DETAILS
from recruit_core.roster.fields.timeline import DATES
from recruit_core.roster.model import Roster


def require_dates(roster: Roster) -> None:
    """Raise a `RosterError` if a date cannot be read, or a reply is dated before its offer."""
    _require(roster, DATES)


def require_details(roster: Roster) -> None:
    """Raise a `RosterError` if a reply's detail, a new chance or a chance of not arriving cannot be read."""
    _require(roster, DETAILS)


def require_columns(roster: Roster, *fields: str) -> None:
    """Raise a `RosterError` unless the roster has these fields, and somebody's cells in each can be read."""
    for field in fields:
        rows = {fault.row for fault in roster.faults if fault.field == field}
        attribute = FIELDS[field].attribute
        if not roster.has(field) or (rows and all(getattr(one, attribute) is None for one in roster.candidates)):
            roster.require(field)


def find_faults(roster: Roster, fields: Collection[str], people: Iterable[int]) -> dict[int, list[Fault]]:
    """The cells of these fields that cannot be read, for each of these candidates, by index, who has any."""
    owners = {row: index for index in people for row in roster.candidate_rows[index]}
    found: dict[int, list[Fault]] = {}
    for fault in roster.faults:
        if fault.field in fields and fault.row in owners:
            found.setdefault(owners[fault.row], []).append(fault)
    return found


def is_gap(roster: Roster, fault: Fault) -> bool:
    """Whether the cell was left open, with a blank or a word such as TBD, and is no slip."""
    return says_nothing(text_of(roster.table.rows[fault.row][fault.column]))


def require_of(roster: Roster, fields: Collection[str], people: Iterable[int], needed: dict[int, str]) -> None:
    """Raise a `RosterError` for any slip in these fields among the `people`, and for any gap of those `needed`.

    Args:
        needed: By index, why the plan cannot do without that candidate, such as "is pinned in".
    """
    faults = []
    for index, own in find_faults(roster, fields, {*people, *needed}).items():
        for fault in own:
            if index in needed and is_gap(roster, fault):
                cure = fault.message.replace(", or leave the row out", "")
                faults.append(replace(fault, message=f"{cure} {roster.names[index]} {needed[index]}."))
            elif not is_gap(roster, fault):
                faults.append(fault)
    if faults:
        raise refusal(faults)


def list_addresses(roster: Roster, fields: Collection[str], people: Iterable[int]) -> list[str]:
    """The address of the first cell that each of these candidates lacks in these fields."""
    return [own[0].address for own in find_faults(roster, fields, people).values()]


def _require(roster: Roster, fields: Collection[str]) -> None:
    if faults := [fault for fault in roster.faults if fault.field in fields]:
        raise refusal(faults)
