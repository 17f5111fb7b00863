"""Writing the open scenario to the store after every change, without overwriting another tab's."""

import threading
import time
from dataclasses import dataclass, replace

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.store.kept import KeptWork, Overtaken, Version
from recruit_core.ui import state
from recruit_core.ui.roster import draft
from recruit_core.ui.work import history, tab

RETRY_SECONDS = 30
"""A store that does not answer would otherwise hold up every click."""

_TROUBLE = "work-trouble"
_LAST = "work-last"


@dataclass(frozen=True)
class Failure:
    """The store refused, or could not be reached."""

    reason: str
    at: float


@dataclass(frozen=True)
class Conflict:
    """The store has `theirs` in place of what this tab last saw; None if it has nothing."""

    theirs: Version | None


def keep() -> None:
    """Bring the store and this tab into step."""
    before = trouble()
    if tab.can_keep() and not (isinstance(before, Failure) and time.monotonic() < before.at + RETRY_SECONDS):
        try_again()
        try:
            # A quick second click starts a run while the last still writes, and must not take that for another tab.
            with st.session_state.setdefault("work-lock", threading.Lock()):
                _keep_on(tab.shelf())
        except RecruitError as error:
            st.session_state[_TROUBLE] = Failure(str(error), time.monotonic())


def note_what_is_open() -> None:
    """Have the browser note it, for a reload. A run may do that only once."""
    work = state.work()
    tab.note(work.id if work.stored else "", work.link, is_unkept() or draft.is_pending())


def trouble() -> Failure | Conflict | None:
    """Why the store and this tab are not in step."""
    found: Failure | Conflict | None = st.session_state.get(_TROUBLE)
    return found


def try_again() -> None:
    """Let the next run ask the store at once."""
    st.session_state.pop(_TROUBLE, None)


def is_unkept() -> bool:
    """Whether a reload would lose something of the open scenario."""
    work = state.work()
    return state.current() != (work.stored.scenario if work.stored else work.to_be_had_again)


def take(version: Version, work: state.OpenWork) -> None:
    """Open what the store holds."""
    state.start(version.scenario, work)
    draft.forget()
    work.stored = replace(version, scenario=state.current())


def _keep_on(shelf: KeptWork) -> None:
    work = state.work()
    _switch(shelf, st.session_state.get(_LAST), work)
    st.session_state[_LAST] = work
    try:
        if is_unkept():
            work.stored = shelf.keep(work.id, state.current(), work.stored)
        elif work.stored:
            _catch_up(shelf, work, work.stored)
    except Overtaken:
        st.session_state[_TROUBLE] = Conflict(shelf.load(work.id))


def _switch(shelf: KeptWork, last: state.OpenWork | None, work: state.OpenWork) -> None:
    """Work that was left stays kept, unless it is a sample that was only looked at."""
    if last is None or last is work:
        return
    if last.stored and last.stored.scenario == last.sample and _revision(shelf, last) == last.stored.revision:
        shelf.erase(last.id)
        last.stored = None
    elif last.stored:
        shelf.close(last.id)
    if work.stored:
        shelf.reopen(work.id)


def _catch_up(shelf: KeptWork, work: state.OpenWork, seen: Version) -> None:
    """A tab with no change of its own follows the other. A roster that waits is such a change."""
    if _revision(shelf, work) == seen.revision:
        return
    if draft.is_pending() or (newer := shelf.load(work.id)) is None:
        raise Overtaken
    take(newer, work)
    history.forget()
    state.announce("This plan was changed in another tab, and now shows those changes.", warn=True)


def _revision(shelf: KeptWork, work: state.OpenWork) -> str | None:
    return next((entry.revision for entry in shelf.all() if entry.id == work.id), None)
