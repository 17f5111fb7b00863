"""A line under the title about what has just happened to the open work. It stays until the next change."""

import streamlit as st

from recruit_core.ui import state, text

_NOTICE = "work-notice"


def say(words: str, *, warn: bool = False) -> None:
    """Say this for as long as the scenario stays as it is now."""
    st.session_state[_NOTICE] = (state.current(), words, warn)


def show() -> None:
    """What was said, if it still holds."""
    about, words, warn = st.session_state.get(_NOTICE, (None, "", False))
    if about is state.current():
        (text.warning if warn else text.caption)(words)
    else:
        st.session_state.pop(_NOTICE, None)
