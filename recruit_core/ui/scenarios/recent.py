"""The work that was kept without being saved: open it again, or erase it."""

import streamlit as st

from recruit_core.store.kept import Kept, KeptWork
from recruit_core.ui import inbox, navigation, state, text
from recruit_core.ui.dates import day_and_time
from recruit_core.ui.hosting import storage
from recruit_core.ui.scenarios.shelf import ROWS_IN_VIEW
from recruit_core.ui.work import panel, reopening, tab


def show() -> None:
    """One row for each piece, if there is any."""
    with storage.refusals():
        if not tab.can_keep() or not (kept := (shelf := tab.shelf()).all()):
            return
        st.subheader("Recent work", anchor=False)
        panel.about_keeping()
        with st.container(height=440 if len(kept) > ROWS_IN_VIEW else "content", border=False, gap="xsmall"):
            for entry in kept:
                with st.container(border=True, key=f"kept-{entry.id}"), storage.refusals():
                    _row(shelf, entry)
        if len(kept) > 1:
            with st.popover("Erase all recent work"):
                st.write("This closes the open plan too, and cannot be undone. Saved scenarios and links stay.")
                st.button("Erase all for good", type="primary", on_click=inbox.later(reopening.erase, everything=True))


def _row(shelf: KeptWork, entry: Kept) -> None:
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
