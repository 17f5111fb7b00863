"""Telling the visitor that the store was found damaged, and what was done."""

from collections.abc import Collection
from contextlib import suppress
from datetime import UTC, datetime, timedelta

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.store import StoreError
from recruit_core.store.rescues import Rescue, rescues_of
from recruit_core.ui import inbox, text
from recruit_core.ui.dates import day_and_time
from recruit_core.ui.hosting import storage
from recruit_core.ui.hosting.visitor import is_owner

_TOLD_ON_A_SERVER = timedelta(days=30)


def show(owners: Collection[str]) -> None:
    """What became of the rows of these `owners`. The desktop's owner is told until they decide about the old file."""
    with suppress(StoreError):
        file = storage.database().file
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
