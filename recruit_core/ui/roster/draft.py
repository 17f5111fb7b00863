"""The roster being worked on. One that cannot be used yet waits here, and the open one stays in force."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.roster import Roster
from recruit_core.roster.formats import File
from recruit_core.roster.reading import checked
from recruit_core.scenario.workbook.opening import draft_in, scenario_for
from recruit_core.ui import state


@dataclass(frozen=True)
class Draft:
    """Why something could not be opened, with as much of it as could be read. `file` is set if it is an upload."""

    name: str
    error: RecruitError
    roster: Roster | None = None
    file: File | None = None


def waiting() -> Draft | None:
    """The draft, if there is one."""
    draft: Draft | None = st.session_state.get("draft")
    return draft


def discard() -> None:
    """Drop the draft. Widgets that were editing it start afresh."""
    st.session_state.pop("draft", None)
    st.session_state["edition"] = edition() + 1


def edition() -> int:
    """A number that changes whenever the roster is replaced, for the keys of editors."""
    return int(st.session_state.get("edition", 0))


def last_file() -> File | None:
    """The latest upload, for reading again with another sheet or header row."""
    file: File | None = st.session_state.get("last_file")
    return file


def hold(draft: Draft) -> None:
    """Keep a draft, without the traceback, whose frames would keep much else alive."""
    discard()
    st.session_state["draft"] = replace(draft, error=draft.error.with_traceback(None))


def read(file: File, **choices: Any) -> None:
    """Read an upload, and use it if it can be used."""
    st.session_state["last_file"] = file
    try:
        propose(draft_in(file, **choices), file)
    except RecruitError as error:
        hold(Draft(file.name, error, file=file))


def propose(roster: Roster, file: File | None = None) -> None:
    """Make this the open roster, or hold it as a draft with the reason why not."""
    now = state.current()
    try:
        state.update(scenario_for(file, checked(roster), now) if file else now.with_roster(checked(roster)))
    except RecruitError as error:
        hold(Draft(roster.source, error, roster, file))
    else:
        discard()


def change(edit: Callable[[Roster], Roster]) -> None:
    """Apply an edit to the draft, or else to the open roster."""
    draft = waiting()
    roster = state.current().roster if draft is None or draft.roster is None else draft.roster
    try:
        propose(edit(roster), draft.file if draft else None)
    except RecruitError as error:
        hold(Draft(roster.source, error, roster, draft.file if draft else None))
