"""Telling the visitor what is kept, where and for how long; and what is not."""

import streamlit as st

from recruit_core.phrases import count, listed
from recruit_core.scenario.steps import what_differs
from recruit_core.store import default_file
from recruit_core.store.kept import Version
from recruit_core.ui import inbox, state, text
from recruit_core.ui.deployment import setting
from recruit_core.ui.hosting import storage
from recruit_core.ui.hosting.visitor import is_owner
from recruit_core.ui.roster import draft
from recruit_core.ui.work import history, keeping, reopening, tab

_SAVE = "Save a working copy before you reload or leave."


def sidebar() -> None:
    """A heading that says where work is kept, over the details and the ways to close and erase it."""
    work = state.work()
    if not tab.can_keep() or isinstance(keeping.trouble(), keeping.Failure):
        label = "Your work is not being kept"
    elif is_owner():
        label = "Kept on this computer"
    else:
        label = "Kept only for this tab"
    with st.expander(label, type="compact", key="kept-box"):
        about_keeping()
        with st.container(horizontal=True, gap="xsmall"):
            tip = "Show the sample. The Scenarios page can open your work again."
            st.button(
                "Close it",
                help=tip,
                disabled=not work.stored or keeping.is_unkept(),
                on_click=inbox.later(reopening.close),
            )
            nothing = is_owner() and not (work.stored or keeping.is_unkept() or draft.is_pending())
            with st.popover("Erase it", key=f"erase-{work.id}", disabled=nothing):
                what = "the open plan" if is_owner() else "everything that is open or kept in this tab"
                other = "Other recent work, saved" if is_owner() else "Saved"
                st.write(f"This erases {what}, and cannot be undone. {other} scenarios and links stay.")
                st.button(
                    "Erase for good", type="primary", on_click=inbox.later(reopening.erase, everything=not is_owner())
                )


def about_keeping() -> None:
    """Say what is kept, where, and for how long."""
    if not tab.can_keep():
        st.caption(f"{_why_not()} A reload loses what is open, so save a scenario or a working copy.")
    elif is_owner():
        file = None if setting("database_url") else default_file()
        place = "this file:" if file else "the database that your settings name."
        st.caption(
            f"The open roster, replies and settings are kept after every change, until you erase them, in {place}"
        )
        if file:
            st.code(str(file), language=None, wrap_lines=True)
    else:
        fleeting = " They are lost if this app restarts." if storage.vanishes_at_a_restart() else ""
        st.caption(
            f"The server keeps the open roster, replies and settings for {_how_long()} after "
            f"your last change, so that a reload loses nothing.{fleeting} Only this tab can open them, and not once it "
            "has been closed or on another site for a minute. So save a scenario or a working copy before you leave. "
            "On a shared computer, erase them when you finish."
        )


def status() -> None:
    """Under the title: what has happened to the work, and whatever a reload would lose. A conflict stops the page."""
    state.show_announcement()
    trouble = keeping.trouble()
    if isinstance(trouble, keeping.Conflict):
        _ask_about(trouble.theirs) if trouble.theirs else _ask_about_erased()
        st.stop()
    if keeping.is_unkept():
        with st.container(horizontal=True, vertical_alignment="center"):
            why = trouble.reason if trouble else _why_not()
            st.warning(text.escape(f"Your changes are not being kept. {why} {_SAVE}"), icon=":material/cloud_off:")
            if trouble:
                st.button("Try again", on_click=inbox.later(keeping.try_again))
    elif state.work().stored and not is_owner() and not state.current().is_sample:
        st.caption(
            f"Kept for this tab only, for {_how_long()} after the last change. Before you close it or go to another "
            "site, save a scenario or a working copy."
        )
    if draft.is_pending():
        st.caption("A file or an edit is kept only once it is in use. Until then, a reload would lose it.")


def _how_long() -> str:
    return count(storage.keep_hours() or 0, "hour")


def _why_not() -> str:
    return "This browser is set to remember nothing." if storage.keep_hours() else "This server keeps no unsaved work."


def _ask_about(theirs: Version) -> None:
    text.answer(
        "This plan was changed in another tab.",
        f"The two versions differ in {listed(what_differs(theirs.scenario, state.current()) or ['a file'])}.",
        "Nothing has been overwritten, and your last change here is not kept yet.",
    )
    with st.container(horizontal=True):
        tip = "Then make your last change again."
        st.button("Use the other tab's version", type="primary", help=tip, on_click=inbox.later(_follow, theirs))
        st.button(
            "Keep both",
            help="This tab goes on as a separate plan. The Scenarios page lists the two.",
            on_click=inbox.later(_part),
        )


def _ask_about_erased() -> None:
    text.answer("This plan is no longer kept.", "It was erased in another tab, or its time ran out.")
    with st.container(horizontal=True):
        st.button("Keep it again", type="primary", on_click=inbox.later(_part))
        st.button("Erase it here too", on_click=inbox.later(reopening.drop))


def _follow(theirs: Version) -> None:
    keeping.take(theirs, state.work())
    history.forget()


def _part() -> None:
    state.work().part()
