"""The eight pages, and links to them."""

from contextlib import suppress

import streamlit as st
from streamlit.errors import StreamlitPageNotFoundError

PAGES = {
    "Offers": ("app.py", "mail"),
    "Season": ("pages/0_Season.py", "calendar_month"),
    "Roster": ("pages/1_Roster.py", "table_view"),
    "What if": ("pages/2_What_if.py", "tune"),
    "Budget": ("pages/3_Budget.py", "payments"),
    "Screening": ("pages/4_Screening.py", "person_search"),
    "Scenarios": ("pages/5_Scenarios.py", "folder_open"),
    "Methods": ("pages/6_Methods.py", "menu_book"),
}


def link(page: str, label: str = "") -> None:
    """A link that keeps the visitor's work."""
    script, icon = PAGES[page]
    # A page that is run as a script of its own has no siblings to link to.
    with suppress(StreamlitPageNotFoundError):
        st.page_link(script, label=label or page, icon=f":material/{icon}:")


def go(page: str) -> None:
    st.switch_page(PAGES[page][0])


def menu() -> None:
    """The sidebar's list of pages."""
    st.subheader("Recruit Planner", anchor=False)
    with st.container(gap="xxsmall"):
        for page in PAGES:
            link(page)
