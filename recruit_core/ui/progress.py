"""A progress bar for any wait. Reporting progress is also what lets a newer run cancel this one."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from recruit_core.methods import Progress

QUIET_SECONDS = 0.4
REDRAW_SECONDS = 0.1


@contextmanager
def progress_bar(label: str, delay: float = QUIET_SECONDS) -> Iterator[Progress]:
    """Yield a `Progress` callback. The bar waits `delay` seconds, so that quick work does not flicker."""
    place = st.empty()
    due = time.monotonic() + delay

    def report(done: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            place.progress(min(1.0, max(0.0, done)), text=label)
            due = time.monotonic() + REDRAW_SECONDS

    report(0.0)
    try:
        yield report
    finally:
        place.empty()
