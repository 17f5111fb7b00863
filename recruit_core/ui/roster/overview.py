"""Was my file read correctly?"""

import pandas as pd
import streamlit as st

from recruit_core.phrases import count
from recruit_core.roster import Roster, RosterError
from recruit_core.roster.display import as_read, tally
from recruit_core.roster.editing import without_rows
from recruit_core.roster.updating.stayers import without_bad_rows
from recruit_core.ui import inbox, state, tables, text
from recruit_core.ui.roster import draft, questions


def verdict() -> Roster | None:
    """The card at the top. Returns the roster to work on, unless nothing of the latest file could be read."""
    waiting = draft.waiting()
    roster = state.current().roster
    if waiting is None:
        text.answer(
            f"{count(len(roster), 'candidate was', 'candidates were')} read.",
            f"{tally(roster)}. Check them below, or change them under Edit.",
        )
        questions.show(roster)
        return roster
    if draft.lacking_chances():
        questions.before_the_plan()
        return waiting.roster
    fresh = waiting.roster is not None and not waiting.roster.table.rows and waiting.purpose is draft.Purpose.TYPED
    text.answer(
        "Type or paste your candidates below." if fresh else f"{waiting.name or 'The roster'} needs mending.",
        "Until then, the earlier roster stays open, as it was.",
    )
    if not fresh:
        text.error(str(waiting.error))
    rows = {fault.row for fault in waiting.error.faults} if isinstance(waiting.error, RosterError) else set()
    with st.container(horizontal=True):
        if rows:
            label = f"Leave out {'this row' if len(rows) == 1 else f'these {len(rows):,} rows'}"
            st.button(label, on_click=inbox.later(_leave_out, rows, waiting))
        st.button("Go back to the earlier roster", on_click=inbox.later(draft.give_up))
    if waiting.roster is not None:
        questions.show(waiting.roster)
    return waiting.roster


def _leave_out(rows: set[int], waiting: draft.Draft) -> None:
    if waiting.purpose in (draft.Purpose.EDIT, draft.Purpose.UPDATE):
        draft.change(lambda held: without_bad_rows(held, rows, state.current().roster))
    else:
        draft.change(lambda held: without_rows(held, rows))


def as_understood(roster: Roster) -> None:
    """Every notice, and each candidate as the other pages see them."""
    for notice in roster.notices:
        text.info(notice)
    figures = dict.fromkeys(("Score", "Cost", "Effort"), tables.NUMBER)
    table = pd.DataFrame(as_read(roster))
    st.dataframe(
        table.drop(columns="ID") if roster.ids == roster.names else table,
        hide_index=True,
        column_config=figures,
        placeholder="",
        height=min(560, tables.ROW_PIXELS * (len(roster) + 1) + 3),
        alt="The roster as it was read",
    )
