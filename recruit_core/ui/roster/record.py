"""What the chair has recorded, what each update changed, and the way to bring back someone who was removed."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

import pandas as pd
import streamlit as st

from recruit_core.phrases import count
from recruit_core.roster import Roster
from recruit_core.roster.editing import removed_people, with_rows_restored
from recruit_core.roster.record.entries import Change
from recruit_core.ui import inbox, state, tables, text
from recruit_core.ui.roster import draft
from recruit_core.ui.text import day_and_time
from recruit_core.wording.record import CHANGE_HEADINGS, FileUpdate, change_rows, list_entries, list_updates

_MOST_PIXELS = 420


def show(roster: Roster) -> None:
    """The updates, the people who were removed, and the log."""
    if found := list_updates(roster):
        _updates(found)
    if removed := removed_people(roster):
        _removed(removed)
    st.subheader("What you have recorded", anchor=False)
    if not (log := list_entries(roster, by_date=state.current().settings.closes is not None)):
        text.sentence("Nothing yet. Offers, replies, pins and edits are listed here, and outlast every update.")
        return
    text.caption("The latest comes first. It is kept apart from the download, so an update erases none of it.")
    rows = [(_when(line.at), line.who, line.what, line.source) for line in log]
    _table(rows, ("When", "Who", "What", "From"), "What you have recorded")


def table_of(changes: Sequence[Change]) -> None:
    """Every change of an update, with the old and the new value."""
    _table(change_rows(changes), CHANGE_HEADINGS, "What the update changes")


def _updates(found: list[FileUpdate]) -> None:
    st.subheader("What an update changed", anchor=False)
    labels = [f"{update.source or 'A newer file'}, on {_when(update.at)}" for update in found]
    place = st.selectbox("Update", range(len(found)), format_func=labels.__getitem__, width=520)
    changes = found[place].changes
    if changes is None:
        text.sentence("The list for this update has made way for those of later ones.")
    elif changes:
        text.caption(f"{count(len(changes), 'change')}, as they were listed before you answered any question.")
        table_of(changes)
    else:
        text.sentence("It changed nothing.")


def _removed(removed: dict[tuple[str, ...], str]) -> None:
    st.subheader("People whom you removed", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        keys = st.selectbox("They stay out of every update", list(removed), format_func=removed.__getitem__, width=360)
        st.button("Bring back", on_click=inbox.later(draft.change, lambda held: with_rows_restored(held, keys)))


def _table(rows: Sequence[Sequence[Any]], headings: Sequence[str], alt: str) -> None:
    table = pd.DataFrame(rows, columns=list(headings))
    filled = [heading for heading in headings if table[heading].any()]
    height = min(_MOST_PIXELS, tables.ROW_PIXELS * (len(rows) + 1) + 3)
    st.dataframe(table[filled], hide_index=True, height=height, alt=alt)


def _when(moment: datetime | None) -> str:
    return "" if moment is None else day_and_time(moment)
