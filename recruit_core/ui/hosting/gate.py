"""The gate that every page passes before it shows anything, and how long a sign-in lasts.

Streamlit keeps its cookie for 30 days, and signs out only the tab that asks.
"""

import logging
import time
from datetime import UTC, datetime
from typing import NoReturn

import streamlit as st

from recruit_core.ui import text
from recruit_core.ui.deployment import ConfigError, limits, secrets, setting
from recruit_core.ui.hosting import browser, storage
from recruit_core.ui.hosting.links import PARAMETER
from recruit_core.ui.hosting.redaction import redact_failures
from recruit_core.ui.hosting.sign_in import SignIn, read_sign_in
from recruit_core.ui.hosting.visitor import recognise_account, recognise_without_account, visitor
from recruit_core.ui.text import clock

_log = logging.getLogger(__name__)
WATCH_SECONDS = 5
_WARNING_SECONDS = 300

_signed_out: dict[str, float] = {}
"""Each sign-in that was ended, until it expires. Its cookie is gone, so this need not outlive the open tabs' server."""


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
    if _has_ended():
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


def _has_ended() -> bool:
    """Whether the token has expired, or its holder has signed out in any tab."""
    return _seconds_left() <= 0 or _name_sign_in() in _signed_out


def account_controls() -> None:
    """Say who is signed in, if anyone is, and let them sign out."""
    if visitor().kind == "account":
        text.caption(f"Signed in as {st.user['email']} until {_end()}")
        st.button("Sign out", icon=":material/logout:", on_click=_sign_out)
        _watch()


def _sign_out() -> None:
    """End this sign-in in all its tabs."""
    for sign_in, expiry in list(_signed_out.items()):
        if expiry < time.time():
            _signed_out.pop(sign_in, None)
    _signed_out[_name_sign_in()] = _expiry()
    st.logout()


@st.fragment(run_every=WATCH_SECONDS)
def _watch() -> None:
    """Clear the screen of a tab that nobody touches."""
    if _has_ended():
        st.rerun()
    if _seconds_left() < _WARNING_SECONDS and st.session_state.get("hosting_warned") is None:
        st.session_state["hosting_warned"] = True
        st.toast(f"You will have to sign in again at {_end()}. Apply any edits before then.", duration="infinite")


def _name_sign_in() -> str:
    return " ".join(str(st.user.get(claim)) for claim in ("iss", "sub", "exp", "nonce"))


def _expiry() -> float:
    expiry = st.user.get("exp")
    return expiry if isinstance(expiry, int | float) else 0


def _seconds_left() -> float:
    return _expiry() - time.time()


def _end() -> str:
    return clock(datetime.fromtimestamp(_expiry(), UTC))
