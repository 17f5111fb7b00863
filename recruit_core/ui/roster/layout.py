"""Where the table is in the file, and which column holds what."""

import streamlit as st

from recruit_core.roster import Roster
from recruit_core.roster.editing import with_columns
from recruit_core.roster.fields.catalogue import FIELDS
from recruit_core.ui import inbox, text
from recruit_core.ui.folds import in_columns
from recruit_core.ui.roster import draft, incoming

_LABELS = {key: field.label for key, field in FIELDS.items() if key not in ("score", "reviewers", "status")}


def place() -> None:
    """Read the latest upload again, from another sheet or header row."""
    if not (upload := draft.last_upload()):
        return

    def read() -> None:
        incoming.read_again(sheet=st.session_state["sheet"], header_row=st.session_state["header-row"])

    with st.form("place"), st.container(horizontal=True, vertical_alignment="bottom"):
        names = [page.name for page in upload.file.pages if page.name]
        st.multiselect("Sheets", names, key="sheet", placeholder="Found automatically", disabled=not names)
        st.number_input("Row of column names", 1, value=None, key="header-row", placeholder="Found automatically")
        st.form_submit_button(
            "Read the file again",
            on_click=inbox.later(read),
            help="This drops what was edited or recorded since the upload.",
        )


def columns(roster: Roster) -> None:
    """A choice of column for each field."""
    header = roster.table.header
    now = roster.choices["columns"]
    keys = {field: f"column-{field}-{draft.edition()}-{id(roster)}" for field in ("score", "status", *_LABELS)}
    now["score"] = now.get("score") or now.get("reviewers") or []

    def apply() -> None:
        picked = {field: st.session_state[key] or [] for field, key in keys.items()}
        picked = {field: [names] if isinstance(names, str) else names for field, names in picked.items()}
        # Only what was changed counts as chosen, so that the other fields' questions stay open.
        given = {field: names for field, names in picked.items() if names != now.get(field, [])}
        if {"score", "rank"} & set(given):
            given = {"reviewers": []} | given | {"score": picked["score"], "rank": picked["rank"]}
        draft.change(lambda held: with_columns(held, given))

    with st.form("columns"):
        several = {"score": "Score (several columns are averaged)", "status": "Status (several are read together)"}
        for box, (field, label) in zip(st.columns(2), several.items(), strict=True):
            box.multiselect(label, header, now.get(field), key=keys[field], help=FIELDS[field].help, select_all=False)
        for box, field in in_columns(list(_LABELS), 4):
            chosen = next(iter(roster.columns.get(field, ())), -1) + 1
            options = [None, *header]
            about = text.escape(FIELDS[field].help)
            box.selectbox(_LABELS[field], options, chosen, lambda name: name or "(none)", key=keys[field], help=about)
        st.form_submit_button("Use these columns", type="primary", on_click=inbox.later(apply))
