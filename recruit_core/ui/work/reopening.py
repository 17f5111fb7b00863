"""Bringing kept work back when a session begins, and putting it away."""

from collections.abc import Collection
from contextlib import suppress

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.store import StoreError
from recruit_core.store.handing_over import hand_over
from recruit_core.store.kept import Kept, KeptWork
from recruit_core.ui import inbox, state, text
from recruit_core.ui.hosting import browser, storage
from recruit_core.ui.hosting.links import PARAMETER
from recruit_core.ui.hosting.visitor import as_a_guest, is_owner, visitor
from recruit_core.ui.roster import draft
from recruit_core.ui.text import day_and_time
from recruit_core.ui.work import history, keeping, tab

_GONE = (
    "What was open in this tab can no longer be opened, so this is the sample. To carry on, upload your working copy "
    "or open a saved scenario."
)
_IN_PART = (
    "Not all that was open in this tab had been kept. Check the plan, and upload again any file that was waiting."
)
_ABOUT_THE_VISITOR = ("hosting_visitor", "hosting_replaced_key", "hosting_warned", browser.ANSWER, tab.KEY, inbox.KEY)


def reopen() -> None:
    """Open what this tab had open or, on the desktop, what was open last. A new link comes first."""
    was = tab.recalled()
    if state.has_begun():
        return
    if is_owner():
        with suppress(StoreError):
            hand_over(storage.database(), [as_a_guest().owner, tab.as_owner()], visitor().owner)
    if was.link and PARAMETER not in st.query_params:
        st.query_params[PARAMETER] = was.link
    link = st.query_params.get(PARAMETER, "")
    try:
        if not link or (link == was.link and was.work):
            _reopen(was, link)
        elif was.work and not was.lapsed:
            state.announce("What this tab had open before is under Recent work, on the Scenarios page.")
    except RecruitError as problem:
        if was.work:
            _stop(problem)
        state.announce(f"Any work that was kept cannot be opened, so this is the sample. {problem}", warn=True)
    # Only now, since a run that is cut short must find the tab as it was.
    tab.forget_link()


def open_kept(shelf: KeptWork, entry: Kept, link: str = "") -> None:
    """Carry on with a piece of kept work."""
    if (version := shelf.load(entry.id)) is None:
        raise StoreError("That work is no longer kept.")
    keeping.take(version, state.OpenWork(entry.id, link=link))
    state.announce(f"Reopened as you left it on {day_and_time(entry.changed_at)}.")


def close() -> None:
    """Put the open work away. It stays kept."""
    _back_to_the_sample()
    state.announce("Your work is closed, and this is the sample. The Scenarios page can open it again.")


def erase(*, everything: bool) -> None:
    """Delete the open work, or all that is kept for this visitor, from the store and from this session."""
    what = "That work" if is_owner() or not everything else "All that this tab could open"
    said = f"{what} is erased, and this is the sample. The Scenarios page lists whatever else is stored."
    try:
        if tab.can_keep():
            tab.shelf().erase(None if everything else state.work().id)
    except StoreError as error:
        if is_owner() and (everything or state.work().stored):
            state.announce(f"Nothing was erased. {error}", warn=True)
            return
        if not is_owner():
            tab.give_up_secret()
            said = f"{error} Your work is off this computer, and the server deletes any copy when its time is up."
    drop()
    state.announce(said)


def erase_kept(work_ids: Collection[str]) -> None:
    """Delete these pieces of kept work, whether or not one of them is open, so that no undo brings them back."""
    for work_id in set(work_ids) - {state.work().id}:
        tab.shelf().erase(work_id)
    if state.work().id in work_ids:
        erase(everything=False)
    elif work_ids:
        history.forget_work(work_ids)
        keeping.try_again()


def erase_copy_of_link() -> None:
    """Leave nothing of a link that has ended. Undo and Redo still lead to the reader's other work."""
    copy = state.work()
    with suppress(StoreError):
        if tab.can_keep() and copy.stored:
            tab.shelf().erase(copy.id)
    drop(sparing=[history.KEY])
    history.forget_work([copy.id])


def drop(sparing: Collection[str] = ()) -> None:
    """Leave nothing of any roster in this session, but under the keys that are spared."""
    for key in map(str, list(st.session_state)):
        # An edition that began again could bring back what the browser still holds under an old key.
        if key not in (*_ABOUT_THE_VISITOR, *sparing) and not key.endswith("edition"):
            del st.session_state[key]
    st.query_params.clear()
    _back_to_the_sample()


def _back_to_the_sample() -> None:
    draft.forget()
    state.clear_inputs()
    state.start_afresh()


def _reopen(was: tab.Tab, link: str) -> None:
    kept = tab.shelf().all() if tab.can_keep() and (was.work or is_owner()) else []
    entry = next((entry for entry in kept if (entry.id == was.work if was.work else entry.is_open)), None)
    if entry:
        open_kept(tab.shelf(), entry, link)
        if was.unkept:
            state.announce(_IN_PART, warn=True)
    elif link:
        return
    elif was.work or was.unkept:
        state.announce(_GONE, warn=True)
    elif kept:
        state.announce("This is the sample. Your earlier work is kept on the Scenarios page.")


def _stop(problem: RecruitError) -> None:
    st.title("Recruit Planner", anchor=False)
    text.warning(f"The work that was open in this tab cannot be opened just now. {problem}")
    with st.container(horizontal=True):
        st.button("Try again", type="primary")
        st.button("Go on with the sample", on_click=state.start_afresh)
    st.stop()
