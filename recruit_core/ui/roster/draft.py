"""The roster being worked on. One that cannot be used yet waits here, and the open one stays in force."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.roster import Question, Roster
from recruit_core.roster.answering import lacks_only_chances
from recruit_core.roster.formats import File
from recruit_core.roster.reading import checked
from recruit_core.roster.rules import laid_over
from recruit_core.scenario import Scenario
from recruit_core.scenario.meanwhile import caught_up, with_choices_since
from recruit_core.scenario.model import same_people
from recruit_core.scenario.offers.swing import as_new_plan
from recruit_core.scenario.workbook.opening import draft_in, is_saved, scenario_for
from recruit_core.scenario.workbook.updating import Update, draft_update
from recruit_core.ui import state
from recruit_core.ui.work import notice


@dataclass(frozen=True)
class Draft:
    """Why something could not be opened, with as much of it as could be read.

    `file` is set if it is an upload, and `onto` if it is an update of that scenario. `base` is the scenario that
    was open when it began to wait.
    """

    name: str
    error: RecruitError
    roster: Roster | None = None
    file: File | None = None
    onto: Scenario | None = None
    base: Scenario | None = None

    @cached_property
    def needs_only_chances(self) -> bool:
        """Kept, since finding out reads the roster again, and several parts of a page ask."""
        return self.roster is not None and lacks_only_chances(self.roster)


@dataclass(frozen=True)
class Upload:
    """The latest file, which may be read again, and the scenario that was open when it came.

    Attributes:
        updates: Whether it updates that scenario; None until the user has said.
        proposal: The update that waits for the user to say.
        questions: Those that the file itself raised, which only reading it again can answer otherwise.
        used: Whether a reading of it has been opened.
    """

    file: File
    before: Scenario
    choices: dict[str, Any] = field(default_factory=dict)
    updates: bool | None = None
    proposal: Update | None = None
    questions: tuple[Question, ...] = ()
    used: bool = False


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


def last_upload() -> Upload | None:
    """The latest upload, if there is one."""
    upload: Upload | None = st.session_state.get("last_upload")
    return upload


def forget() -> None:
    """Drop the latest file, and any draft."""
    discard()
    st.session_state.pop("last_upload", None)


def restore(draft: Draft | None, upload: Upload | None) -> None:
    """Go back to an earlier draft and file."""
    discard()
    st.session_state.update(draft=draft, last_upload=upload)


def is_pending() -> bool:
    """Whether a roster, an edit or an update is not in use yet."""
    draft, upload = waiting(), last_upload()
    return bool((draft and draft.roster is not None) or (upload and upload.proposal))


def is_just_uploaded(roster: Roster) -> bool:
    """Whether this roster came from the latest upload, and not from saved work."""
    upload = last_upload()
    return upload is not None and upload.file.name == roster.source and not is_saved(upload.file)


def lacking_chances() -> Roster | None:
    """The draft, if a usual rate of acceptance is all that it needs."""
    draft = waiting()
    return draft.roster if draft and draft.needs_only_chances else None


def hold(draft: Draft) -> None:
    """Keep a draft, without the traceback, whose frames would keep much else alive."""
    discard()
    st.session_state["draft"] = replace(draft, error=draft.error.with_traceback(None))


def receive(file: File) -> None:
    """Read an upload. If it shares people with the open roster, propose an update; else use it if it can be used."""
    now = state.current()
    _read(Upload(file, now, updates=False if now.is_sample or is_saved(file) else None))


def settle(updates: bool) -> None:
    """Take the proposed update, or let the file replace the roster."""
    if upload := last_upload():
        _read(replace(upload, updates=updates))


def read_again(**choices: Any) -> None:
    """Read the latest upload with another sheet, header row or encoding. The meanings given since are kept."""
    if upload := last_upload():
        rules = asdict(_in_hand().rules) if _in_hand().source == upload.file.name else {}
        _read(replace(upload, choices=laid_over(upload.choices | rules, choices)))


def _read(upload: Upload) -> None:
    file = upload.file
    st.session_state["last_upload"] = upload = replace(upload, proposal=None)
    try:
        update = None if upload.updates is False else draft_update(upload.before, file, **upload.choices)
        if update and upload.updates is None:
            discard()
            st.session_state["last_upload"] = replace(upload, proposal=update)
        else:
            roster = update.scenario.roster if update else draft_in(file, **upload.choices)
            st.session_state["last_upload"] = replace(upload, questions=roster.memory.questions)
            propose(roster, file, update.scenario if update else None)
    except RecruitError as error:
        hold(Draft(file.name, error, file=file))


def propose(
    roster: Roster, file: File | None = None, onto: Scenario | None = None, base: Scenario | None = None
) -> None:
    """Make this the open roster, or hold it as a draft with the reason why not."""
    now, upload = state.current(), last_upload()
    base = base or now
    try:
        checked(roster)
        if onto:
            updated = replace(onto, roster=caught_up(roster, base.roster, now.roster))
            _use_file(with_choices_since(updated, base, now), upload, updates=True)
        elif file:
            opened = scenario_for(file, roster, now)
            _use_file(opened if is_saved(file) else as_new_plan(opened, now.roster), upload, updates=False)
        elif same_people(now.roster, roster):
            state.update(now.with_roster(caught_up(roster, base.roster, now.roster)))
        else:
            state.start(now.with_roster(roster))
    except RecruitError as error:
        hold(Draft(roster.source, error, roster, file, onto, base))
    else:
        discard()


def _use_file(opened: Scenario, upload: Upload | None, updates: bool) -> None:
    """Whatever a file would replace stays kept, as other work."""
    now, again = state.current(), bool(upload and upload.used)
    typed = now.roster.memory.typed_over != opened.roster.memory.typed_over
    if again and (typed or (updates and now.settings != opened.settings)):
        state.start(opened)
        notice.say(
            "The file was read afresh, without the changes made since the upload. Undo brings them back.", warn=True
        )
    elif again or updates:
        state.update(opened)
    else:
        state.start(opened)
    st.session_state["last_upload"] = upload and replace(upload, used=True)


def change(edit: Callable[[Roster], Roster]) -> None:
    """Apply an edit to the draft, or else to the open roster."""
    draft, roster = waiting(), _in_hand()
    file, onto, base = (draft.file, draft.onto, draft.base) if draft and draft.roster is not None else (None,) * 3
    try:
        propose(edit(roster), file, onto, base)
    except RecruitError as error:
        hold(Draft(roster.source, error, roster, file, onto, base or state.current()))


def _in_hand() -> Roster:
    draft = waiting()
    return state.current().roster if draft is None or draft.roster is None else draft.roster
