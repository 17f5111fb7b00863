"""Where the table is in the file, and which column holds what."""

import streamlit as st

from recruit_core.roster import Roster
from recruit_core.roster.editing import with_columns
from recruit_core.ui.roster import draft

_LABELS = {
    "name": "Name",
    "id": "ID",
    "probability": "Chance of accepting",
    "first name": "First name",
    "last name": "Last name",
    "rank": "Rank, if there is no score",
    "status": "Status",
    "area": "Area",
    "cost": "Cost",
    "effort": "Effort",
    "outcomes": "Outcomes",
    "low": "Low",
    "likely": "Likely",
    "high": "High",
}


def place() -> None:
    """Read the latest upload again, from another sheet or header row."""
    if not (file := draft.last_file()):
        return

    def read() -> None:
        draft.read(file, sheet=st.session_state["sheet"], header_row=st.session_state["header-row"])

    with st.form("place"), st.container(horizontal=True, vertical_alignment="bottom"):
        names = [page.name for page in file.pages if page.name]
        st.selectbox("Sheet", names, None, key="sheet", placeholder="Found automatically", disabled=not names)
        st.number_input("Row of column names", 1, value=None, key="header-row", placeholder="Found automatically")
        st.form_submit_button("Read the file again", on_click=read, help="This drops any edits made here.")


def columns(roster: Roster) -> None:
    """A choice of column for each field."""
    header, now = roster.table.header, roster.choices["columns"]
    keys = {field: f"column-{field}-{draft.edition()}-{id(roster)}" for field in ("score", *_LABELS)}

    def apply() -> None:
        given = {field: st.session_state[key] for field, key in keys.items()}
        draft.change(lambda held: with_columns(held, {"reviewers": None} | given))

    with st.form("columns"):
        scores = now.get("score") or now.get("reviewers")
        st.multiselect("Score (several columns are averaged)", header, scores, key=keys["score"], select_all=False)
        fields = list(_LABELS)
        for first in range(0, len(fields), 4):
            for box, field in zip(st.columns(4), fields[first : first + 4], strict=False):
                chosen = next(iter(roster.columns.get(field, ())), -1) + 1
                options = [None, *header]
                box.selectbox(_LABELS[field], options, chosen, lambda name: name or "(none)", key=keys[field])
        st.form_submit_button("Use these columns", type="primary", on_click=apply)
