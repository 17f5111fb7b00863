"""The Share button."""

from contextlib import suppress
from urllib.parse import urlsplit

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.scenario.anonymous import about_lone_areas
from recruit_core.scenario.offers.problem import problem_to_plan
from recruit_core.ui import export, state, text
from recruit_core.ui.deployment import is_desktop
from recruit_core.ui.hosting import storage
from recruit_core.ui.hosting.links import PARAMETER
from recruit_core.ui.hosting.visitor import visitor

LIFETIMES = {1: "1 day", 7: "1 week", 30: "30 days", 90: "90 days"}
_MADE = "hosting_link_made"


def share_controls() -> None:
    """A button that opens the choices for a link to the current scenario, and then shows the link."""
    with st.popover("Share", icon=":material/share:"), st.container(width=400):
        if is_desktop():
            st.info(
                "A link made here works only on this computer. To send the plan to someone else, send the report or "
                "a copy, or ask your IT staff to put Recruit Planner on a server (the steps are in docs/hosting.md)."
            )
        storage.warn_if_fleeting()
        without_names = st.checkbox(
            "Share without names",
            key="share_without_names",
            help="Names and IDs become Candidate 1, 2, 3… in the roster's order, areas are numbered, and notes "
            "and other extra columns are dropped before anything is stored. Scores, chances, costs and replies stay, "
            "so someone who knows the candidates may still recognise them.",
        )
        if without_names and (caution := about_lone_areas(state.current())):
            text.caption(caution)
        days = st.selectbox(
            "The link expires after", LIFETIMES, index=2, format_func=LIFETIMES.__getitem__, key="share_days"
        )
        asked = (state.current(), without_names, days)
        with st.container(horizontal=True):
            creating = st.button("Create link", type="primary", icon=":material/link:")
            _copy(without_names)
        if creating:
            with storage.refusals():
                token = storage.my_links().share(state.current(), days, without_names=without_names)
                st.session_state[_MADE] = (asked, token)
        # A link made with names must never stand under a ticked "without names", nor beside a changed plan.
        made_for, token = st.session_state.get(_MADE, (None, ""))
        if made_for == asked:
            _show_link(token)


def forget_link(ending: str) -> None:
    """Stop showing a link that has been revoked."""
    if st.session_state.get(_MADE, (None, ""))[1].endswith(ending):
        del st.session_state[_MADE]


def _copy(without_names: bool) -> None:
    """The same as the link would open, as a file. A roster that is only for screening has no plan to put in one."""
    with suppress(RecruitError):
        if without_names:
            problem_to_plan(state.current())
            export.nameless_copy(state.current(), key="share_nameless")
        elif is_desktop():
            export.working_copy(state.plan(), key="share_workbook")


def _show_link(token: str) -> None:
    here = urlsplit(st.context.url or "")
    home = here.path.removesuffix("/Scenarios").rstrip("/")
    st.code(here._replace(path=f"{home}/", query=f"{PARAMETER}={token}").geturl(), None, wrap_lines=True)
    who = {"account": "Anyone who has it and may sign in", "desktop": "On this computer, whoever has it"}
    st.caption(
        f"Copy it now: it cannot be shown again. {who.get(visitor().kind, 'Anyone who has it')} gets a copy "
        "of the plan as it is now. You can revoke it on the Scenarios page."
    )
