"""Refusing a roster for faults in the optional fields that a plan by dates reads."""

from collections.abc import Collection

from recruit_core.roster.errors import refusal
from recruit_core.roster.fields.details import DETAILS
from recruit_core.roster.fields.timeline import DATES
from recruit_core.roster.model import Roster


def require_dates(roster: Roster) -> None:
    """Raise a `RosterError` if a date cannot be read, or a reply is dated before its offer."""
    _require(roster, DATES)


def require_details(roster: Roster) -> None:
    """Raise a `RosterError` if a reply's detail, a new chance or a chance of not arriving cannot be read."""
    _require(roster, DETAILS)


def _require(roster: Roster, fields: Collection[str]) -> None:
    if faults := [fault for fault in roster.faults if fault.field in fields]:
        raise refusal(faults)
