"""The roster being worked on. One that cannot be used yet waits here, and the open one stays in force."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import Any

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.phrases import listed, points
from recruit_core.reports.save_file.opening import is_saved, scenario_for
from recruit_core.reports.save_file.updating import Update
from recruit_core.roster import Question, Roster
from recruit_core.roster.answering import lacks_only_chances
from recruit_core.roster.editing import about_lost_replies
from recruit_core.roster.formats import File
from recruit_core.roster.reading import checked
from recruit_core.scenario import Scenario
from recruit_core.scenario.model import after_an_edit
from recruit_core.scenario.offers.assumptions import on_the_day
from recruit_core.scenario.offers.settings import uses_penalty
from recruit_core.scenario.replies import with_news_dated
from recruit_core.scenario.starting import (
    caught_up,
    has_work_since,
    is_another_search,
    new_search,
    read_afresh,
    started_with,
    updated_since,
)
from recruit_core.ui import state, text
from recruit_core.wording.record import list_updates


class Purpose(Enum):
    """What a roster is to become once it can be used."""

    EDIT = auto()
    """The open roster's next version."""
    UPDATE = auto()
    """The same, from the latest upload."""
    FILE = auto()
    """Other work, from the latest upload."""
    TYPED = auto()
    """Other work, typed from nothing."""


@dataclass(frozen=True)
class Draft:
    """Why something could not be opened, with as much of it as could be read.

    `base` is the roster that was open when it began to wait. If it `is_set_aside`, the user has gone back to the open
    plan, and means to mend it later.
    """

    name: str
    error: RecruitError
    roster: Roster | None = None
    purpose: Purpose = Purpose.EDIT
    base: Roster | None = None
    is_set_aside: bool = False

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
        lacks: If it is a working copy, what the open plan has and it does not.
    """

    file: File
    before: Scenario
    choices: dict[str, Any] = field(default_factory=dict)
    updates: bool | None = None
    proposal: Update | None = None
    questions: tuple[Question, ...] = ()
    used: bool = False
    lacks: tuple[str, ...] = ()


def waiting() -> Draft | None:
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
    upload: Upload | None = st.session_state.get("last_upload")
    return upload


def remember(upload: Upload) -> None:
    st.session_state["last_upload"] = upload
    if upload.used:
        st.session_state["upload_in_use"] = upload


def forget() -> None:
    """Drop every file, and any draft."""
    discard()
    st.session_state.pop("last_upload", None)
    st.session_state.pop("upload_in_use", None)


def give_up() -> None:
    """Drop the draft and its file. The open roster's own file, which some answers need, is the latest again."""
    in_use: Upload | None = st.session_state.get("upload_in_use")
    forget()
    if in_use and is_from(state.current().roster, in_use):
        remember(in_use)


def refuse(name: str, error: RecruitError) -> None:
    """Note why a file could not even be opened."""
    st.session_state.pop("last_upload", None)
    hold(Draft(name, error, purpose=Purpose.FILE))


def failed_upload() -> Draft | None:
    """The draft, if it is of a file that needs mending and the user has not gone back to the open plan."""
    draft = waiting()
    if draft is None or draft.is_set_aside or draft.needs_only_chances:
        return None
    return draft if draft.purpose in (Purpose.FILE, Purpose.UPDATE) else None


def other_work() -> Draft | None:
    """The draft, if it is to replace the open roster and is no version of it."""
    draft = waiting()
    return draft if draft and draft.purpose in (Purpose.FILE, Purpose.TYPED) else None


def set_aside() -> None:
    """Go back to the open plan. As much of the file as could be read, and what was mended in it, stays."""
    draft = waiting()
    if draft is None or draft.roster is None:
        give_up()
    else:
        st.session_state["draft"] = replace(draft, is_set_aside=True)


def restore(draft: Draft | None, upload: Upload | None) -> None:
    """Go back to an earlier draft and file."""
    discard()
    st.session_state.update(draft=draft, last_upload=upload)
    if upload:
        remember(upload)


def is_pending() -> bool:
    """Whether a roster, an edit or an update is not in use yet."""
    draft = waiting()
    upload = last_upload()
    return bool((draft and draft.roster is not None) or (upload and upload.proposal))


def is_just_uploaded(roster: Roster) -> bool:
    """Whether this roster came from the latest upload, and not from saved work."""
    upload = last_upload()
    return upload is not None and is_from(roster, upload) and not is_saved(upload.file)


def is_from(roster: Roster, upload: Upload) -> bool:
    """Whether this upload is the roster's file, or the last to update it."""
    return upload.file.name in (roster.source, *(update.source for update in list_updates(roster)[:1]))


def lacking_chances() -> Roster | None:
    """The draft, if a usual rate of acceptance is all that it needs."""
    draft = waiting()
    return draft.roster if draft and draft.needs_only_chances else None


def will_await_seats(draft: Draft) -> bool:
    """Whether the plan will wait for the seats once this draft is in use."""
    now = state.current()
    upload = last_upload()
    if draft.purpose is Purpose.TYPED:
        return True
    if draft.purpose is not Purpose.FILE or draft.roster is None or upload is None or upload.used:
        return now.awaits_seats
    return not is_saved(upload.file) and (now.awaits_seats or is_another_search(now, draft.roster))


def hold(draft: Draft) -> None:
    """Keep a draft, without the traceback, whose frames would keep much else alive."""
    discard()
    st.session_state["draft"] = replace(draft, error=draft.error.with_traceback(None))


def in_hand() -> Roster:
    """The roster that an edit would change: the draft's, or else the open one."""
    draft = waiting()
    return state.current().roster if draft is None or draft.roster is None else draft.roster


def change(edit: Callable[[Roster], Roster]) -> None:
    """Apply an edit to the draft, or else to the open roster."""
    draft = waiting()
    roster = in_hand()
    edited = edit(roster)
    if draft and draft.roster is not None:
        propose(edited, draft.purpose, draft.base)
    else:
        propose(edited)
    if lost := about_lost_replies(roster, edited):
        state.announce(f"{lost} Undo brings them back.", warn=True)


def propose(roster: Roster, purpose: Purpose = Purpose.EDIT, base: Roster | None = None) -> None:
    """Make this the open roster, or hold it as a draft. It comes from the roster `base`, or from the open one."""
    now = state.current()
    upload = last_upload()
    base = now.roster if base is None else base
    try:
        checked(roster)
        if purpose is Purpose.EDIT:
            _use_edit(now, caught_up(roster, base, now.roster))
        elif purpose is Purpose.TYPED or upload is None:
            state.start(new_search(roster))
        else:
            _use_file(now, roster, base, upload, is_update=purpose is Purpose.UPDATE)
    except RecruitError as error:
        name = upload.file.name if upload and purpose is Purpose.UPDATE else roster.source
        hold(Draft(name, error, roster, purpose, base))
    else:
        discard()


def _use_edit(now: Scenario, roster: Roster) -> None:
    edited = after_an_edit(now, roster)
    state.update(edited)
    if edited.settings.penalty != now.settings.penalty and uses_penalty(edited.settings) and not now.awaits_seats:
        penalty = points(edited.settings.penalty)
        state.announce(f"The scores are on another scale now, so the penalty starts afresh at {penalty}.", warn=True)


def _use_file(now: Scenario, roster: Roster, base: Roster, upload: Upload, is_update: bool) -> None:
    """Whatever a file would replace stays kept, as other work."""
    if is_update:
        opened = updated_since(upload.before if upload.used else now, roster, base, upload.file.name)
    elif is_saved(upload.file):
        opened = scenario_for(upload.file, roster)
        if not upload.lacks:
            # The copy is ahead of the open plan, so a reply that was typed in Excel is today's news.
            opened = with_news_dated(on_the_day(opened, text.today()), upload.before.roster)
    else:
        opened = read_afresh(now, roster) if upload.used else started_with(now, roster)
    if upload.used and (has_work_since(now.roster, opened.roster) or (is_update and now.settings != opened.settings)):
        state.start(opened, state.work().successor())
        state.announce(
            "The file was read afresh, without the changes made since the upload. Undo brings them back.", warn=True
        )
    elif upload.used or is_update:
        state.update(opened)
    else:
        state.start(opened)
        if upload.lacks:
            state.announce(
                f"This copy does not have {listed(upload.lacks)}. Undo brings back the plan that does.", warn=True
            )
    remember(replace(upload, used=True))
