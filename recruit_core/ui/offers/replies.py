"""Recording replies as they come in."""

from functools import partial

import streamlit as st

from recruit_core.roster import Reply
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers import swing
from recruit_core.scenario.offers.replies import recorded, with_list
from recruit_core.ui import state
from recruit_core.ui.offers import people

LISTS = {
    Reply.ACCEPTED: "Accepted",
    Reply.DECLINED: "Declined or withdrawn",
    Reply.PENDING: "Offer made, no answer yet",
}


def record() -> None:
    """An expander with a list of people for each reply. It edits the roster's Status column."""
    scenario = state.current()
    names = people.labels(scenario.roster)
    so_far = len(scenario.replied(*LISTS))
    label = f"Replies so far{f' ({so_far})' if so_far else ''}"
    with st.expander(label, icon=":material/mark_email_read:", key="replies"):
        for reply, heading in LISTS.items():
            state.bound(
                st.multiselect,
                heading,
                [person.id for person in scenario.roster.candidates if person.reply is reply],
                partial(_with_list, reply=reply),
                key=f"replies-{reply.name.lower()}",
                options=list(names),
                format_func=names.__getitem__,
                placeholder="Nobody",
                select_all=False,
            )
        _withdrawal(scenario, names)
        st.caption(swing.REPLIES)


def _withdrawal(scenario: Scenario, names: dict[str, str]) -> None:
    accepted = [person.id for person in scenario.roster.candidates if person.reply is Reply.ACCEPTED]
    if not accepted:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = "An acceptance was withdrawn by"
        person = st.selectbox(label, accepted, index=None, format_func=names.__getitem__, placeholder="Nobody")
        st.button(
            "Free the seat",
            disabled=person is None,
            help="They are then listed as declined.",
            on_click=lambda: state.update(recorded(state.current(), {str(person): Reply.DECLINED})),
        )


def _with_list(scenario: Scenario, ids: list[str], reply: Reply) -> Scenario:
    return with_list(scenario, reply, ids)
