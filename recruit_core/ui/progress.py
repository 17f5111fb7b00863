"""Long work: a bar that shows its progress, and the turns that visitors take at it.

Reporting progress is also what lets a newer run cancel this one. Python runs one thread at a time, so searches side
by side would waste time and memory.
"""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

import streamlit as st

from recruit_core.methods import Progress

T = TypeVar("T")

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


class WhenSlow(Generic[T]):
    """Holds a first result back from `show` until the work has proved slow, so that quick work does not flicker."""

    def __init__(self, show: Callable[[T], None] | None, progress: Progress) -> None:
        self._show = show
        self._progress = progress
        self._due = time.monotonic() + QUIET_SECONDS
        self._held: T | None = None

    def hold(self, result: T) -> None:
        """Take a first result, in place of any that is still held."""
        self._held = result
        self._show_if_due()

    def report(self, done: float) -> None:
        """The work's `Progress`."""
        self._show_if_due()
        self._progress(done)

    def _show_if_due(self) -> None:
        if self._show and self._held is not None and time.monotonic() >= self._due:
            self._show(self._held)
            self._held = None


class Turns:
    """First come, first served. A search that outlasts `longest` seconds goes on, but holds nobody up any more."""

    def __init__(self, longest: float) -> None:
        self._longest = longest
        self._since = 0.0
        self._queue = deque[int]()
        self._moved = threading.Condition()
        self._own = threading.local()

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Wait for one. Work within a turn needs no other."""
        if getattr(self._own, "has_one", False):
            yield
            return
        self._wait(me := threading.get_ident())
        self._own.has_one = True
        try:
            yield
        finally:
            self._own.has_one = False
            with self._moved:
                if self._queue and self._queue[0] == me:
                    self._next()

    def _wait(self, me: int) -> None:
        with self._moved:
            if not self._queue:
                self._since = time.monotonic()
            self._queue.append(me)
            while me in self._queue and self._queue[0] != me:
                if (left := self._since + self._longest - time.monotonic()) > 0:
                    self._moved.wait(left)
                else:
                    self._next()

    def _next(self) -> None:
        self._queue.popleft()
        self._since = time.monotonic()
        self._moved.notify_all()
