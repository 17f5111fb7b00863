"""What the visitor has clicked, typed or uploaded waits here until it has been acted on in full.

A second click stops the run that is under way at its next use of session state, in a callback too, and Streamlit does
not call that callback again. So a callback only puts its action in this queue. The next run to get that far does it.
"""

from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.ui import text

KEY = "inbox"

_REFUSAL = "inbox-refusal"
_CHANGED_BY_ACTIONS = ("scenario", "work", "draft", "last_upload", "work-history")


@dataclass(eq=False)
class _Input:
    """An action, and the state that it started from if it has been begun."""

    action: Callable[[], object]
    before: dict[str, Any] | None = None


def later(action: Callable[..., object], *arguments: Any, **keywords: Any) -> Callable[[], None]:
    """A widget's callback, which has `action` called with these arguments at the start of the run."""
    waiting = _waiting()
    return lambda: waiting.append(_Input(partial(action, *arguments, **keywords)))


def later_in(place: str, action: Callable[..., object], *arguments: Any) -> Callable[[], None]:
    """A callback as from `later`, whose refusal is kept for `show_refusal(place)` and not shown atop the page."""

    def attempt() -> None:
        try:
            action(*arguments)
        except RecruitError as error:
            st.session_state[f"{place}-fault"] = str(error)

    return later(attempt)


def show_refusal(place: str) -> bool:
    """Say, once, why the latest action of this place could not be done. Returns whether there was any."""
    if fault := st.session_state.pop(f"{place}-fault", None):
        text.error(fault)
    return bool(fault)


def has_work() -> bool:
    """Whether any action is waiting."""
    return bool(_waiting())


def handle(done: Callable[[], None]) -> None:
    """Do all that is waiting, in order, and call `done` after each. One that was cut short is begun again."""
    waiting = _waiting()
    while waiting:
        first = waiting[0]
        if first.before is None:
            first.before = {key: st.session_state.get(key) for key in _CHANGED_BY_ACTIONS}
        else:
            st.session_state.update({key: value for key, value in first.before.items() if value is not None})
            for key in (key for key, value in first.before.items() if value is None):
                st.session_state.pop(key, None)
        st.session_state.pop(_REFUSAL, None)
        try:
            first.action()
        except RecruitError as error:
            st.session_state[_REFUSAL] = str(error)
        except Exception:
            _remove(waiting, first)
            raise
        _remove(waiting, first)
        done()


def refusal() -> str:
    """Why the latest action could not be done; empty if it could."""
    return str(st.session_state.get(_REFUSAL, ""))


def _remove(waiting: deque[_Input], finished: _Input) -> None:
    # A newer run may have finished it first.
    with suppress(ValueError):
        waiting.remove(finished)


def _waiting() -> deque[_Input]:
    waiting: deque[_Input] = st.session_state.setdefault(KEY, deque())
    return waiting
