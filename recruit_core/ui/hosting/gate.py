"""The gate that every page passes before it shows anything."""

import logging
from typing import NoReturn

import streamlit as st

from recruit_core.ui.deployment import ConfigError, secrets, setting
from recruit_core.ui.hosting import account, browser, storage
from recruit_core.ui.hosting.links import PARAMETER
from recruit_core.ui.hosting.redaction import redact_failures
from recruit_core.ui.hosting.sign_in import SignIn, read_sign_in
from recruit_core.ui.hosting.visitor import recognise_account, recognise_without_account
from recruit_core.ui.work_limits import limits

_log = logging.getLogger(__name__)


def admit() -> None:
    """Return if this visitor may use the app. Otherwise say why not, and stop the page."""
    redact_failures()
    try:
        sign_in = read_sign_in(secrets(), setting("allow"))
        if sign_in is None:
            recognise_without_account()
        # Read now so that a mistyped limit locks at once, and not halfway through someone's work.
        limits()
        storage.quota()
        storage.keep_hours()
    except ConfigError as error:
        _lock(str(error))
    storage.look_after()
    if sign_in is None:
        return
    if st.user.get("is_logged_in") is not True:
        _ask_to_sign_in(sign_in, "Rosters are confidential, so please sign in first.")
    if account.has_ended():
        _ask_to_sign_in(sign_in, "Your sign-in has ended. Sign in again, in this tab, to carry on.")
    if reason := sign_in.refusal(st.user.to_dict(), st.user.tokens.get("access")):
        _turn_away(reason)
    recognise_account()


def _lock(reason: str) -> NoReturn:
    _log.error("Recruit Planner is locked. %s", reason)
    st.title("Recruit Planner", anchor=False)
    st.error(
        "This app is locked because it is not set up correctly. "
        "Please tell whoever runs it: the server's log says what to mend."
    )
    st.stop()


def _ask_to_sign_in(sign_in: SignIn, why: str) -> NoReturn:
    browser.leave_to_sign_in(st.query_params.get(PARAMETER))
    st.title("Recruit Planner", anchor=False)
    st.write(why)
    st.button("Sign in", type="primary", on_click=st.login, args=(sign_in.provider,))
    st.stop()


def _turn_away(reason: str) -> NoReturn:
    _log.warning("A sign-in was refused. %s", reason)
    browser.leave_to_sign_in(st.query_params.get(PARAMETER))
    st.title("Recruit Planner", anchor=False)
    st.error(
        "This account may not use this app: its email address is not on the list, or is not verified. "
        "Sign in with another account, or ask whoever runs the app: the server's log says why."
    )
    st.button("Sign out", on_click=st.logout)
    st.stop()
