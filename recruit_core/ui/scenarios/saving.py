"""Saving the plan on screen under a name, and the private key under which a visitor without an account saves."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.phrases import count
from recruit_core.store import LONGEST_NAME, NameTaken, Saved
from recruit_core.ui import planner, state, text
from recruit_core.ui.export import working_copy
from recruit_core.ui.frame import guard
from recruit_core.ui.hosting import storage
from recruit_core.ui.hosting.sharing import share_controls
from recruit_core.ui.hosting.visitor import forget_key, use_key, visitor
from recruit_core.ui.roster import search
from recruit_core.ui.work import reopening

_TAKEN = "scenarios_name_taken"
_DONE = "scenarios_done"
_WHO_SEES = {
    "desktop": "Saved work stays on this computer.",
    "account": "Only your account can see what you save.",
    "key": "Only this browser can open what you save, unless you copy its private key (see below).",
}


def save_or_share() -> list[Saved] | None:
    """Draw the top of the page. Returns what is saved, or None if the store cannot be read."""
    saved = None
    with storage.refusals():
        saved = storage.my_scenarios().all()
        text.answer(
            f"You have {count(len(saved), 'saved scenario')}." if saved else "Nothing is saved yet.",
            "A scenario is a copy of your roster, replies and settings, as they are now.",
            _WHO_SEES[visitor().kind],
        )
    storage.warn_if_fleeting()
    if not search.is_open():
        _controls()
    if message := st.session_state.pop(_DONE, None):
        st.success(text.escape(message), icon=":material/check:")
    return saved


def _controls() -> None:
    """The ways to save, share and export the plan on screen."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with (
            st.form("save", border=False, width=520),
            st.container(horizontal=True, vertical_alignment="bottom"),
        ):
            name = st.text_input(
                "Save the plan on screen as",
                state.current().name,
                max_chars=LONGEST_NAME,
                placeholder="Such as: Four seats, cautious",
            )
            submitted = st.form_submit_button("Save", type="primary", icon=":material/save:")
        share_controls()
        # A roster that is only for screening has no plan to export.
        with suppress(RecruitError):
            working_copy(planner.plan())
    if submitted:
        _save(name)
    _offer_to_replace()


def done(message: str) -> None:
    """Redraw the page after a change, and say what was done."""
    st.session_state[_DONE] = message
    st.rerun()


def _save(name: str, *, overwrite: bool = False) -> None:
    st.session_state.pop(_TAKEN, None)
    scenario = replace(state.current(), name=name.strip())
    with storage.refusals():
        try:
            storage.my_scenarios().save(name, scenario, overwrite=overwrite)
        except NameTaken:
            st.session_state[_TAKEN] = scenario.name
            return
        state.update(scenario)
        done(f"Saved as “{scenario.name}”.")


def _offer_to_replace() -> None:
    name = st.session_state.get(_TAKEN)
    if name is None:
        return
    text.warning(f"“{name}” is already saved. Replace it with the plan on screen, or type another name.")
    with st.container(horizontal=True):
        replacing = st.button("Replace it")
        st.button("Keep the saved one", on_click=st.session_state.pop, args=(_TAKEN, None))
    if replacing:
        _save(name, overwrite=True)


def private_key() -> None:
    """The key, and the ways to take saved work to another browser or to leave this one clean."""
    if visitor().kind != "key":
        return
    # Without a key it would close whenever something above it comes or goes.
    with st.expander(
        "Your private key: for another computer, or a shared one", icon=":material/key:", key="private-key-box"
    ):
        st.write(
            "This browser remembers a key to your scenarios and links. Keep a copy as you would a password: "
            "without it, nobody can get them back once the browser's data is cleared."
        )
        if st.toggle("Show my key"):
            st.code(visitor().identity, language=None, wrap_lines=True)
        with st.form("private-key", clear_on_submit=True, border=False):
            key = st.text_input(
                "Key from another browser",
                type="password",
                autocomplete="off",
                help="It replaces this browser's key, so copy that first if you have saved work here.",
            )
            switching = st.form_submit_button("Use this key")
        if switching:
            with guard():
                use_key(key)
                st.rerun()
        with st.popover("Forget my key on this computer"):
            st.write(
                "Copy the key first. Your scenarios and links stay on the server until they expire. "
                "Work in this tab that you have not saved is erased."
            )
            st.button("Forget it", type="primary", on_click=_leave)


def _leave() -> None:
    forget_key()
    reopening.erase(everything=True)
