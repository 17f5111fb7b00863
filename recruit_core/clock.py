"""The one place that says what day it is. `RECRUIT_TODAY` sets another, to rehearse a season or to test one."""

import os
from datetime import UTC, date, datetime, tzinfo

from recruit_core.errors import InvalidInput

VARIABLE = "RECRUIT_TODAY"


def now() -> datetime:
    """This moment, in UTC. A day that is set keeps the real time of day."""
    real = datetime.now(UTC)
    day = _set_day()
    return real if day is None else datetime.combine(day, real.timetz())


def today(zone: tzinfo | None = None) -> date:
    """The date in this time zone, or else in the computer's own."""
    return _set_day() or datetime.now(UTC).astimezone(zone).date()


def _set_day() -> date | None:
    text = os.environ.get(VARIABLE, "").strip()
    try:
        return date.fromisoformat(text) if text else None
    except ValueError:
        raise InvalidInput(f"{VARIABLE} is {text!r}; it must be a date such as 2027-04-15, or be left unset.") from None
