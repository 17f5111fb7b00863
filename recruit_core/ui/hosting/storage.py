"""The store, as this server is set up and as this visitor may use it."""

import os
import threading
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import urlsplit

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.locations import APP_ROOT
from recruit_core.store import (
    Database,
    Links,
    Quota,
    SavedScenarios,
    StoreError,
    default_file,
)
from recruit_core.store.database import look_over
from recruit_core.store.rescues import Rescue, rescues_of
from recruit_core.ui import inbox, text
from recruit_core.ui.deployment import is_desktop, setting, whole_setting
from recruit_core.ui.hosting.visitor import is_owner, visitor
from recruit_core.ui.text import day_and_time

KEY_KEEPS_DAYS = 365
"""A private key can be lost, and its rosters must not then stay on the server for ever."""

_SCENARIO_MB = 5
_SWEEP_SECONDS = 15 * 60
_TOLD_ON_A_SERVER = timedelta(days=30)


def database() -> Database:
    """The database that the settings name, else the SQLite file in the data folder."""
    url = setting("database_url")
    return _connect(default_file() if url is None else str(url))


def my_scenarios() -> SavedScenarios:
    keep_days = KEY_KEEPS_DAYS if visitor().kind == "key" else None
    return SavedScenarios(database(), visitor().owner, quota(), keep_days)


def my_links() -> Links:
    return Links(database(), visitor().owner, quota())


def quota() -> Quota:
    """What a shared server accepts. The desktop's owner has no limits."""
    if is_owner():
        return Quota()
    return Quota(whole_setting("max_saved", 50), _SCENARIO_MB, whole_setting("max_store_mb", 500))


def keep_hours() -> int | None:
    """How long unsaved work outlives its last change: for ever for the desktop's owner, and 0 if none is kept."""
    return None if is_owner() else min(whole_setting("keep_hours", 24, least=0), KEY_KEEPS_DAYS * 24)


def look_after() -> None:
    """See to it that damage is mended before the page needs the store, and that expired data is deleted in time."""
    with suppress(StoreError):
        look_over(database())


@contextmanager
def refusals() -> Iterator[None]:
    """Show why the store said no, and let the rest of the page go on."""
    try:
        yield
    except StoreError as error:
        text.error(f"{error} The plan on screen is unchanged, and you can still save a working copy.")
    except RecruitError as error:
        text.error(str(error))


def warn_if_fleeting() -> None:
    """Say so if saved work could be lost: on a hosted disk that nobody has vouched for, or with its key."""
    if is_desktop():
        return
    if visitor().forgetful:
        st.warning(
            "This browser is set to remember nothing. To reopen a scenario or revoke a link on a later "
            "visit, copy your private key from the foot of the Scenarios page."
        )
    if vanishes_at_a_restart():
        st.warning(
            "Saved scenarios and links will vanish when this app restarts, because Community "
            "Cloud does not keep its disk. Save a working copy to keep your work, and ask "
            "whoever runs the app to connect a PostgreSQL database."
        )
    elif setting("database_url") is None and not os.environ.get("RECRUIT_DATA_DIR"):
        st.caption(
            "Saved scenarios and links last only as long as this server's disk does, as no "
            "database or data folder has been set. Save a working copy as well."
        )


def vanishes_at_a_restart() -> bool:
    """Whether the store is on a disk that is known not to last."""
    url = setting("database_url")
    return (url is None or str(url).startswith("sqlite")) and _is_community_cloud()


def _is_community_cloud() -> bool:
    host = urlsplit(st.context.url or "").hostname or ""
    return host.endswith(".streamlit.app") or APP_ROOT.is_relative_to("/mount/src")


@st.cache_resource(show_spinner=False)
def _connect(url: str | Path) -> Database:
    """All visitors share the connections, which hold nothing of anyone's."""
    connected = Database(url)
    threading.Thread(target=_sweep, args=(connected,), name="sweeper", daemon=True).start()
    return connected


def _sweep(connected: Database) -> None:
    while True:
        with suppress(StoreError):
            connected.delete_expired()
        time.sleep(_SWEEP_SECONDS)


def tell_of_damage(owners: Collection[str]) -> None:
    """What a damaged store cost these `owners`. The desktop's owner is told until they decide about the old file."""
    with suppress(StoreError):
        file = database().file
        for rescue in rescues_of(file) if file else ():
            if is_owner() or datetime.now(UTC) < rescue.at + _TOLD_ON_A_SERVER:
                text.warning(f"{day_and_time(rescue.at)}: {rescue.summary(owners)}")
            if is_owner():
                _ask_about_the_file(rescue)


def _ask_about_the_file(rescue: Rescue) -> None:
    def button(label: str, *, with_the_file: bool) -> None:
        st.button(label, key=f"{label} {rescue.at}", on_click=inbox.later(_dismiss, rescue, with_the_file))

    if not rescue.set_aside.exists():
        button("Dismiss", with_the_file=False)
        return
    st.caption("The damaged file still holds rosters, and nothing that you erase from now on is taken out of it:")
    st.code(str(rescue.set_aside), language=None, wrap_lines=True)
    with st.container(horizontal=True):
        button("Delete the damaged file", with_the_file=True)
        button("Keep it, and dismiss this", with_the_file=False)


def _dismiss(rescue: Rescue, with_the_file: bool) -> None:
    try:
        rescue.dismiss(with_the_file=with_the_file)
    except OSError:
        raise RecruitError(f"Nothing can be deleted in {rescue.set_aside.parent} just now.") from None
