"""The saved scenarios, and the work that was kept without being saved: open, rename, delete."""

from dataclasses import replace

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.phrases import count, listed
from recruit_core.store import LONGEST_NAME, Saved
from recruit_core.store.kept import Kept, KeptWork
from recruit_core.ui import inbox, navigation, state, text
from recruit_core.ui.hosting import storage
from recruit_core.ui.hosting.visitor import is_owner
from recruit_core.ui.roster import draft
from recruit_core.ui.scenarios.saving import done
from recruit_core.ui.text import day, day_and_time
from recruit_core.ui.work import keeping, panel, reopening, tab

ROWS_IN_VIEW = 5
_OPENED = "scenarios_opened"


def show(saved: list[Saved] | None) -> None:
    """One row for each saved scenario."""
    _say_what_was_opened()
    if not saved:
        return
    st.subheader("Saved scenarios", anchor=False)
    with st.container(height=440 if len(saved) > ROWS_IN_VIEW else "content", border=False, gap="xsmall"):
        for entry in saved:
            with st.container(border=True, key=f"saved-{entry.id}"), storage.refusals():
                _row(entry)


def _row(entry: Saved) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        kept = f" · kept until {day(entry.expires_at)}" if entry.expires_at else ""
        details = f"{count(entry.candidates, 'candidate')} · saved {day_and_time(entry.saved_at)}{kept}"
        st.markdown(f"**{text.escape(entry.name)}**  \n:small[{details}]")
        with st.container(horizontal=True, width="content", gap="xsmall"):
            opening = st.button("Open", key=f"open-{entry.id}")
            # The name is in the key so that the popover closes once it has changed.
            with st.popover("Rename", key=f"rename-{entry.id}-{entry.name}"), st.form(entry.id, border=False):
                name = st.text_input("New name", entry.name, max_chars=LONGEST_NAME, key=f"name-{entry.id}")
                renaming = st.form_submit_button("Change the name", key=f"renamed-{entry.id}")
            with st.popover("Delete", key=f"delete-{entry.id}"):
                st.write("This cannot be undone. Links to it work on until you revoke them.")
                kept_too = tab.can_keep() and st.checkbox(
                    "Erase the same plan from Recent work too, and close it if it is open",
                    value=True,
                    key=f"kept-too-{entry.id}",
                    help="A version that you have changed since saving stays.",
                )
                deleting = st.button("Delete for good", type="primary", key=f"deleted-{entry.id}")
    if opening:
        state.start(storage.my_scenarios().load(entry.id))
        draft.forget()
        st.session_state[_OPENED] = state.current()
        st.rerun()
    if renaming:
        storage.my_scenarios().rename(entry.id, name)
        if state.current().name == entry.name:
            state.update(replace(state.current(), name=name.strip()))
        done(f"“{entry.name}” is now “{name.strip()}”.")
    if deleting:
        _delete(entry, kept_too)


def _delete(entry: Saved, kept_too: bool) -> None:
    versions = _kept_versions(entry)
    storage.my_scenarios().delete(entry.id)
    copies = _in_no_other_use([kept for kept, is_same in versions.items() if is_same]) if kept_too else []
    reopening.erase_kept([kept.id for kept in copies])
    state.forget_results()
    said = f"Deleted “{entry.name}”, here and under Recent work." if copies else f"Deleted “{entry.name}”."
    if staying := [f"“{kept.name}”" for kept in versions if kept not in copies]:
        said += f" The same people are still in {listed(staying)}, which you can erase under Recent work."
    done(said)


def _kept_versions(entry: Saved) -> dict[Kept, bool]:
    try:
        return tab.shelf().versions_of(storage.my_scenarios().load(entry.id)) if tab.can_keep() else {}
    except RecruitError:
        # One that cannot be opened must still be deleted.
        return {}


def _in_no_other_use(copies: list[Kept]) -> list[Kept]:
    """Without any that is saved under another name too, or is open with changes that the store could not take."""
    saved = {entry.name for entry in storage.my_scenarios().all()}
    unkept = state.work().id if keeping.is_unkept() else None
    return [kept for kept in copies if kept.name not in saved and kept.id != unkept]


def _say_what_was_opened() -> None:
    if (opened := st.session_state.get(_OPENED)) is not state.current():
        st.session_state.pop(_OPENED, None)
        return
    st.success(text.escape(f"“{opened.name}” is now open on every page."), icon=":material/check:")
    navigation.link("Offers", "See its offers")


def show_recent() -> None:
    """One row for each piece of kept work, if there is any."""
    with storage.refusals():
        if not tab.can_keep() or not (kept := (shelf := tab.shelf()).all()):
            return
        st.subheader("Recent work", anchor=False)
        if not is_owner():
            panel.about_keeping()
        with st.container(height=440 if len(kept) > ROWS_IN_VIEW else "content", border=False, gap="xsmall"):
            for entry in kept:
                with st.container(border=True, key=f"kept-{entry.id}"), storage.refusals():
                    _recent_row(shelf, entry)
        if len(kept) > 1:
            with st.popover("Erase all recent work"):
                st.write("This closes the open plan too, and cannot be undone. Saved scenarios and links stay.")
                st.button("Erase all for good", type="primary", on_click=inbox.later(reopening.erase, everything=True))


def _recent_row(shelf: KeptWork, entry: Kept) -> None:
    here = entry.id == state.work().id
    with st.container(horizontal=True, vertical_alignment="center"):
        until = f" · kept until {day_and_time(entry.expires_at)}" if entry.expires_at else ""
        details = f"{entry.tally} · changed {day_and_time(entry.changed_at)}{until}"
        is_open = " · open now" if here else ""
        st.markdown(f"**{text.escape(entry.name)}**{is_open}  \n:small[{details}]")
        with st.container(horizontal=True, width="content", gap="xsmall"):
            opening = st.button("Reopen", key=f"reopen-{entry.id}", disabled=here)
            with st.popover("Erase", key=f"erase-kept-{entry.id}"):
                st.write("This cannot be undone.")
                erasing = st.button("Erase for good", type="primary", key=f"erased-{entry.id}")
    if opening:
        reopening.open_kept(shelf, entry)
        navigation.go("Offers")
    if erasing:
        reopening.erase_kept([entry.id])
        st.rerun()
