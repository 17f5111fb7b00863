"""A line under the title about what has just happened to the open work. It stays until the next change."""

import streamlit as st

from recruit_core.ui import state, text

_NOTICE = "work-notice"


def say(words: str, *, warn: bool = False) -> None:
    """Say this for as long as the scenario stays as it is now, or as it is about to be opened."""
    st.session_state[_NOTICE] = (state.current() if state.has_begun() else None, words, warn)


def show() -> None:
    """What was said, if it still holds."""
    about, words, warn = st.session_state.pop(_NOTICE, (None, "", False))
    if words and (about is None or about is state.current()):
        say(words, warn=warn)
        (text.warning if warn else text.caption)(words)
