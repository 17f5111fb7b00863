"""The gate that every page passes before it shows anything."""

import logging
from typing import NoReturn

import streamlit as st

from recruit_core.ui.hosting.config import ConfigError, secrets, setting
from recruit_core.ui.hosting.quiet import keep_failures_quiet
from recruit_core.ui.hosting.sign_in import SignIn, read_sign_in

_log = logging.getLogger(__name__)


def admit() -> None:
    """Return if this visitor may use the app. Otherwise say why not, and stop the page."""
    keep_failures_quiet()
    try:
        sign_in = read_sign_in(secrets(), setting("allow"))
    except ConfigError as error:
        _lock(str(error))
    if sign_in is not None:
        _require_sign_in(sign_in)


def _lock(reason: str) -> NoReturn:
    _log.error("Recruit Planner is locked. %s", reason)
    st.title("Recruit Planner")
    st.error(
        "This app is locked because it is not set up correctly. "
        "Please tell whoever runs it: the server's log says what to mend."
    )
    st.stop()


def _require_sign_in(sign_in: SignIn) -> None:
    signed_in = st.user.get("is_logged_in") is True
    if signed_in and sign_in.admits(st.user.to_dict()):
        return
    st.title("Recruit Planner")
    if signed_in:
        st.error(
            "This account may not use this app: its email address is not on the list, or is "
            "not verified. Sign in with another account, or ask whoever runs the app."
        )
        st.button("Sign out", on_click=st.logout)
    else:
        st.write("Rosters are confidential, so please sign in first.")
        st.button("Sign in", type="primary", on_click=st.login, args=(sign_in.provider,))
    st.stop()
