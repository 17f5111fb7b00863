"""Starting a roster from nothing."""

import streamlit as st

from recruit_core.roster.editing import blank_roster
from recruit_core.roster.template import template
from recruit_core.ui import inbox, state, upload
from recruit_core.ui.export import download_button
from recruit_core.ui.roster import draft


def show() -> None:
    """Paste, type, or take a template to Excel."""
    with st.form("paste", border=False):
        example = "Name\tScore\tProbability\nAda\t9.1\t40%"
        label = "Copy the cells in Excel, with their column names, and paste them here"
        st.text_area(label, key=state.input_key("pasted"), placeholder=example)
        st.form_submit_button("Use this roster", type="primary", on_click=inbox.later(_paste))
    with st.container(horizontal=True):
        st.button("Type one in an empty table", on_click=inbox.later(_type))
        download_button(template, "roster-template.xlsx", key="template", label="Download a template")


def _paste() -> None:
    upload.accept("Pasted roster", st.session_state[state.input_key("pasted")].encode(errors="replace"))


def _type() -> None:
    draft.forget()
    draft.propose(blank_roster(), draft.Purpose.TYPED)
