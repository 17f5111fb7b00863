"""Arriving by a shared link."""

from dataclasses import replace

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.scenario.anonymous import LONE_AREAS
from recruit_core.store import Shared, follow_link
from recruit_core.ui import inbox, state, text
from recruit_core.ui.dates import day
from recruit_core.ui.hosting import browser, storage
from recruit_core.ui.hosting.visitor import visitor

PARAMETER = "share"
_TOKEN = "hosting_token"
_SHARED = "hosting_shared"


def open_link() -> None:
    """Give the visitor their own copy of the plan that the address leads to, and say that it is one."""
    # The browser hands this over only once, so it is asked when no other question to it is open: the run that
    # another answer starts would wipe the address.
    if visitor().kind == "account" and (carried := browser.release_link()):
        st.query_params[PARAMETER] = carried
    token = st.query_params.get(PARAMETER)
    if token is not None and token != st.session_state.get(_TOKEN):
        _follow(token)
    shared = st.session_state.get(_SHARED)
    if shared is None:
        return
    if state.work().link and state.current().roster == shared.scenario.roster:
        _say_it_is_a_copy(shared)
    else:
        # The address would lead back to a roster that is no longer the one on screen.
        st.query_params.pop(PARAMETER, None)
        del st.session_state[_SHARED], st.session_state[_TOKEN]
        state.work().link = ""


def _follow(token: str) -> None:
    try:
        shared = follow_link(storage.database(), token.strip())
        # After a reload, the visitor's own copy is back already.
        if not (state.has_begun() and state.work().link == token):
            state.start(shared.scenario, state.Work(link=token))
            state.work().to_be_had_again = state.current()
            shared = replace(shared, scenario=state.current())
    except RecruitError as problem:
        # Going on to the sample would let it pass for the plan that was sent.
        st.title("Recruit Planner", anchor=False)
        text.warning(str(problem))
        st.button("Go on without it", on_click=st.query_params.clear)
        st.stop()
    st.session_state[_TOKEN] = token
    st.session_state[_SHARED] = shared


def _say_it_is_a_copy(shared: Shared) -> None:
    how = " without names" if shared.without_names else ""
    by_area = f" {LONE_AREAS}" * bool(shared.without_names and shared.scenario.settings.area_seats)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f":material/link: Your own copy of a plan shared{how} on {day(shared.made_at)}. Try anything: "
            f"the original cannot change. The link expires on {day(shared.expires_at)}.{by_area}"
        )
        if state.current() != shared.scenario:
            st.button("Back to the plan as shared", on_click=inbox.later(state.update, shared.scenario))
