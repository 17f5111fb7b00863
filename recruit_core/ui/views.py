"""A row of buttons that chooses one view of a page. Unlike tabs, the others are not run."""

from collections.abc import Iterable

import streamlit as st


def choose(views: Iterable[str], key: str) -> str:
    """The chosen view, which is kept across page switches."""
    names = list(views)
    chosen = st.pills(
        "View", names, default=names[0], required=True, key=key, label_visibility="collapsed", persist_state="session"
    )
    return chosen or names[0]
