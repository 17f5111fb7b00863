"""Whose saved work a visitor sees.

A signed-in visitor sees their account's. On the desktop there is one owner, who has the launcher's key. Anyone else
gets a random private key, which their browser remembers and which they can carry to another.
"""

import re
import secrets
from dataclasses import dataclass, field, replace
from typing import Literal

import streamlit as st

from recruit_core import desktop_key
from recruit_core.errors import InvalidInput
from recruit_core.ui.deployment import is_desktop
from recruit_core.ui.hosting import browser

_KEY_PATTERN = "[0-9a-f]{8}(-[0-9a-f]{8}){3}"
_VISITOR = "hosting_visitor"
_REPLACED = "hosting_replaced_key"


@dataclass(frozen=True)
class Visitor:
    """Someone who has passed the gate.

    Attributes:
        identity: Their account, or their private key.
        forgetful: Their browser cannot keep the key for a later visit.
    """

    kind: Literal["account", "desktop", "key"]
    identity: str = field(default="", repr=False)
    forgetful: bool = False

    @property
    def owner(self) -> str:
        """Who they are to the store. The kind keeps a key from ever passing for an account."""
        return f"{self.kind}:{self.identity}"


@dataclass(frozen=True)
class _Keys:
    """Those that a browser remembers."""

    private_key: str = field(default="", repr=False)
    desktop_key: str = field(default="", repr=False)


def visitor() -> Visitor:
    """The visitor whom the gate let in."""
    known: Visitor = st.session_state[_VISITOR]
    return known


def is_owner() -> bool:
    """Whether the visitor is the desktop's owner, whose work is kept without limits."""
    return _VISITOR in st.session_state and visitor().kind == "desktop"


def as_a_guest() -> Visitor:
    """Who the desktop's owner was in this browser before they showed their key."""
    return Visitor("key", _remembered_keys().private_key)


def tell_a_guest() -> None:
    """Tell someone who has opened the desktop app without its key whose it is, and how to get to their own work."""
    if is_desktop() and visitor().kind == "key":
        st.info(
            "**You are a guest here, and see none of the owner's work.** If you started Recruit Planner, paste the "
            "address that it printed, the one with `?key=`, into this tab. The browser will remember it. "
            "If someone else started it, whatever you upload is kept in their folder.",
            icon=":material/person:",
        )


def recognise_account() -> None:
    """Go by the provider's lasting identifier, since an address can pass to someone else."""
    st.session_state[_VISITOR] = Visitor("account", f"{st.user.get('iss')} {st.user['sub']}")


def recognise_without_account() -> None:
    """Go by the desktop's key, or else by the browser's private key."""
    if is_desktop():
        if _VISITOR not in st.session_state and _has_the_desktop_key():
            st.session_state[_VISITOR] = Visitor("desktop")
        # It must not be copied along with the address, or be read off a shared screen.
        st.query_params.pop(desktop_key.PARAMETER, None)
        if is_owner():
            browser.keep_desktop_key(desktop_key.lasting())
            return
    if _VISITOR not in st.session_state or visitor().kind != "key":
        st.session_state[_VISITOR] = Visitor("key", _new_key())
    earlier = browser.keep_key(visitor().identity, _KEY_PATTERN, st.session_state.get(_REPLACED))
    if earlier == browser.NO_STORAGE:
        st.session_state[_VISITOR] = replace(visitor(), forgetful=True)
    elif earlier is not None and re.fullmatch(_KEY_PATTERN, earlier):
        st.session_state[_VISITOR] = Visitor("key", earlier)
        st.session_state.pop(_REPLACED, None)


def use_key(key: str) -> None:
    """Switch this browser to a private key that was copied from another."""
    key = key.strip().lower()
    if not re.fullmatch(_KEY_PATTERN, key):
        raise InvalidInput("That is not a private key. One has four groups of eight characters.")
    st.session_state[_REPLACED] = visitor().identity
    st.session_state[_VISITOR] = Visitor("key", key)


def forget_key() -> None:
    """Leave nothing in this browser that leads to the visitor's saved work."""
    use_key(_new_key())


def _has_the_desktop_key() -> bool:
    offered = (_remembered_keys().desktop_key, st.query_params.get(desktop_key.PARAMETER, ""))
    # Both are tried, so that a key for one use is spent even if the browser had no need of it.
    return sum(map(desktop_key.admits, offered)) > 0


def _remembered_keys() -> _Keys:
    return browser.remembered(_Keys) or _Keys()


def _new_key() -> str:
    return "-".join(secrets.token_hex(4) for _ in range(4))
