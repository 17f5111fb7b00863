"""For a visitor without an account: taking saved work to another browser, or leaving this one clean."""

import streamlit as st

from recruit_core.ui.frame import guard
from recruit_core.ui.hosting.visitor import forget_key, use_key, visitor
from recruit_core.ui.work import reopening


def show() -> None:
    """The private key, and the two ways to change it."""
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
