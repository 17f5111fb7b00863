"""Arriving by a shared link, and staying only for as long as it lasts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NoReturn

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.scenario.anonymous import LONE_AREAS
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.store import LinkUnavailable, Shared, follow_link
from recruit_core.store.links import require_live, shared_by
from recruit_core.ui import inbox, state, text
from recruit_core.ui.hosting import browser, storage
from recruit_core.ui.hosting.visitor import visitor
from recruit_core.ui.text import day

PARAMETER = "share"
_TOKEN = "hosting_token"


def open_link(erase_copy: Callable[[], None]) -> None:
    """Give the visitor their own copy of the plan that the address leads to, and say that it is one.

    Every run asks the store whether the link still works. Once it does not, `erase_copy` is called and the page stops.
    """
    # The browser hands this over only once, so it is asked when no other question to it is open: the run that
    # another answer starts would wipe the address.
    if visitor().kind == "account" and (carried := browser.release_link()):
        st.query_params[PARAMETER] = carried
    token = st.query_params.get(PARAMETER)
    # After a reload, the visitor's own copy is back already.
    if token is not None and token != st.session_state.get(_TOKEN) and not _is_open(token):
        _follow(token)
    work = state.work()
    if token is not None and work.link != token:
        # The address would lead back to a plan that is no longer the one on screen.
        del st.query_params[PARAMETER]
    st.session_state[_TOKEN] = work.link or None
    if not work.link_id:
        return
    try:
        work.check_link = partial(require_live, storage.database(), work.link_id)
        work.check_link()
        work.shared = work.shared or shared_by(storage.database(), work.link_id)
    except LinkUnavailable as ended:
        erase_copy()
        _stop(ended, "Go on without it")
    except RecruitError as problem:
        _stop(problem, "Try again")
    _say_it_is_a_copy(work.shared)


def _is_open(token: str) -> bool:
    return state.has_begun() and state.work().link == token


def _follow(token: str) -> None:
    try:
        shared = follow_link(storage.database(), token.strip())
        state.start(shared.scenario, state.OpenWork.for_link(token))
    except RecruitError as problem:
        # Going on to the sample would let it pass for the plan that was sent.
        _stop(problem, "Go on without it", st.query_params.clear)
    work = state.work()
    work.to_be_had_again = state.current()
    work.shared = replace(shared, scenario=state.current())


def _stop(problem: RecruitError, way_on: str, on_click: Callable[[], None] | None = None) -> NoReturn:
    st.title("Recruit Planner", anchor=False)
    text.warning(str(problem))
    st.button(way_on, on_click=on_click)
    st.stop()


def _say_it_is_a_copy(shared: Shared) -> None:
    how = " without names" if shared.without_names else ""
    is_by_area = bool(shared.scenario.settings.area_seats) and not by_adviser(shared.scenario)
    by_area = f" {LONE_AREAS}" if shared.without_names and is_by_area else ""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            f":material/link: Your own copy of a plan shared{how} on {day(shared.made_at)}. Try anything: the original "
            f"cannot change. This copy and your changes end with the link, on {day(shared.expires_at)} or when it is "
            f"revoked.{by_area}"
        )
        if state.current() != shared.scenario:
            st.button("Back to the plan as shared", on_click=inbox.later(state.update, shared.scenario))
