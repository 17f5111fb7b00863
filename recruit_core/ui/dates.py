"""Dates as the visitor's own calendar and clock show them."""

from datetime import UTC, date, datetime, timedelta, timezone

import streamlit as st


def day(moment: datetime) -> str:
    """`3 March 2027`."""
    local = _local(moment)
    return f"{local.day} {local:%B %Y}"


def day_and_time(moment: datetime) -> str:
    """`3 March 2027 at 14:05`."""
    return f"{day(moment)} at {clock(moment)}"


def clock(moment: datetime) -> str:
    """`14:05`."""
    return f"{_local(moment):%H:%M}"


def today() -> date:
    """The visitor's date."""
    return _local(datetime.now(UTC)).date()


def _local(moment: datetime) -> datetime:
    return moment.astimezone(timezone(timedelta(minutes=-(st.context.timezone_offset or 0))))
