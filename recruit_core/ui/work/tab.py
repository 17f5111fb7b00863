"""What a browser tab remembers across a reload, and the kept work that it may reach."""

import re
import secrets
from dataclasses import dataclass, field, replace

import msgspec
import streamlit as st

from recruit_core.store.kept import KeptWork
from recruit_core.ui.hosting import browser, storage
from recruit_core.ui.hosting.visitor import is_owner, visitor

KEY = "tab"
_SECRET = re.compile("[0-9a-f]{32}")


@dataclass(frozen=True)
class Tab:
    """It holds no roster content.

    Attributes:
        secret: On a server, what the kept work belongs to. Empty if the browser remembers nothing.
        work: The ID of the open work, if that is kept.
        link: The token of the link that it came from.
        unkept: Something was open that a reload would lose.
        lapsed: The tab was left for so long that it gave up its secret.
    """

    secret: str = field(default="", repr=False)
    work: str = ""
    link: str = field(default="", repr=False)
    unkept: bool = False
    lapsed: bool = False


def recalled() -> Tab:
    """The tab as it was when this session began. Until the browser has answered, the page stops here."""
    if KEY not in st.session_state:
        st.session_state[KEY] = _with_a_secret(browser.remembered(Tab))
    tab: Tab = st.session_state[KEY]
    return tab


def forget_link() -> None:
    """A link is followed again only once."""
    st.session_state[KEY] = replace(recalled(), link="")


def note(work: str, link: str, unkept: bool) -> None:
    """Have the browser remember what is open now."""
    browser.note_in_tab(msgspec.json.encode(Tab(recalled().secret, work, link, unkept)).decode())
    _wake_on_reconnecting()


@st.fragment(run_every="1h")
def _wake_on_reconnecting() -> None:
    """A page with a timed fragment runs again once it is back in touch with the server.

    Otherwise a new session would begin only at the next click, and lose that click.
    """


def give_up_secret() -> None:
    """Cut this tab off from what the server keeps for it."""
    st.session_state[KEY] = Tab(secrets.token_hex(16))


def can_keep() -> bool:
    """Whether both the server and the browser allow it."""
    return is_owner() or bool(storage.keep_hours() and recalled().secret)


def shelf() -> KeptWork:
    """The work that is kept for this visitor, if it `can_keep`."""
    if is_owner():
        return KeptWork(storage.database(), visitor().owner)
    assert can_keep()
    return KeptWork(storage.database(), as_owner(), storage.quota(), storage.keep_hours())


def as_owner() -> str:
    """Whose kept work is on a server: the tab's, and the account's too, so that the next person cannot reach it."""
    return f"tab:{recalled().secret} {visitor().owner if visitor().kind == 'account' else ''}"


def _with_a_secret(tab: Tab | None) -> Tab:
    if tab is None:
        return Tab()
    return tab if _SECRET.fullmatch(tab.secret) else replace(tab, secret=secrets.token_hex(16), lapsed=True)
