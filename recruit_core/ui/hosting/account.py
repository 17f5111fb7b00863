"""How long a sign-in lasts. Streamlit keeps its cookie for 30 days, and signs out only the tab that asks."""

import time
from datetime import UTC, datetime

import streamlit as st

from recruit_core.ui import text
from recruit_core.ui.dates import clock
from recruit_core.ui.hosting.visitor import visitor

WATCH_SECONDS = 5
_WARNING_SECONDS = 300

_signed_out: dict[str, float] = {}
"""Each sign-in that was ended, until it expires. Its cookie is gone, so this need not outlive the open tabs' server."""


def has_ended() -> bool:
    """Whether the token has expired, or its holder has signed out in any tab."""
    return _seconds_left() <= 0 or _sign_in() in _signed_out


def controls() -> None:
    """Say who is signed in, if anyone is, and let them sign out."""
    if visitor().kind == "account":
        text.caption(f"Signed in as {st.user['email']} until {_end()}")
        st.button("Sign out", icon=":material/logout:", on_click=sign_out)
        _watch()


def sign_out() -> None:
    """End this sign-in in all its tabs."""
    for sign_in, expiry in list(_signed_out.items()):
        if expiry < time.time():
            _signed_out.pop(sign_in, None)
    _signed_out[_sign_in()] = _expiry()
    st.logout()


@st.fragment(run_every=WATCH_SECONDS)
def _watch() -> None:
    """Clear the screen of a tab that nobody touches."""
    if has_ended():
        st.rerun()
    if _seconds_left() < _WARNING_SECONDS and st.session_state.get("hosting_warned") is None:
        st.session_state["hosting_warned"] = True
        st.toast(f"You will have to sign in again at {_end()}. Apply any edits before then.", duration="infinite")


def _sign_in() -> str:
    return " ".join(str(st.user.get(claim)) for claim in ("iss", "sub", "exp", "nonce"))


def _expiry() -> float:
    expiry = st.user.get("exp")
    return expiry if isinstance(expiry, int | float) else 0


def _seconds_left() -> float:
    return _expiry() - time.time()


def _end() -> str:
    return clock(datetime.fromtimestamp(_expiry(), UTC))
