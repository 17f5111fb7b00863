"""What has come back: a row for each offer, and one click for each reply. Each goes on record."""

import math
from functools import partial

import streamlit as st

from recruit_core.roster import Reply
from recruit_core.roster.model import keys_by_id
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.inputs import find_repliers
from recruit_core.ui import state, tables, text
from recruit_core.ui.folds import fold
from recruit_core.wording.offers.answer import REPLY_WORDS, tally_replies
from recruit_core.wording.offers.assumptions import REPLIES_MOVE_NOTHING

ROWS_A_PAGE = 10


def show() -> None:
    """The table opens by itself once an offer is out."""
    scenario = state.current()
    st.header("What has come back", anchor="replies")
    text.sentence(tally_replies(scenario))
    out = bool(find_repliers(scenario))
    fold("Record replies", partial(_table, scenario), key="replies", icon="mark_email_read", is_open=out)


def _table(scenario: Scenario) -> None:
    search = st.text_input(
        "Find a candidate",
        key=state.input_key("replies-search"),
        type="search",
        placeholder="Name, ID or area",
        help="This looks through the whole roster, so you can also record an offer that is not listed.",
        live=True,
        width=440,
    )
    found = find_repliers(scenario, search or "")
    names = tables.label_people(scenario.roster)
    rows = st.container(key="reply-rows", gap=None, width=680)
    pages = math.ceil(len(found) / ROWS_A_PAGE)
    page = st.pagination(pages, max_visible_pages=5, key=state.editor_key("replies-page", search)) if pages > 1 else 1
    keys = keys_by_id(scenario.roster)
    with rows:
        for index in found[ROWS_A_PAGE * (page - 1) : ROWS_A_PAGE * page]:
            person = scenario.roster.candidates[index]
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                st.text(" · ".join(filter(None, (names[person.id], person.area))), width="stretch")
                state.bound(
                    st.segmented_control,
                    text.escape(f"Reply of {names[person.id]}"),
                    REPLY_WORDS[person.reply],
                    partial(_record, person.id),
                    key=f"reply-{keys[person.id][0]}",
                    options=list(REPLY_WORDS.values()),
                    required=True,
                    label_visibility="collapsed",
                )
        if search and not found:
            st.markdown("Nobody on the roster matches that.")
    st.caption(f"If an acceptance is withdrawn, click Declined to free the seat. {REPLIES_MOVE_NOTHING}")


def _record(person: str, scenario: Scenario, word: str) -> Scenario:
    reply: Reply = next(reply for reply, its_word in REPLY_WORDS.items() if its_word == word)
    return scenario.with_statuses({person: reply})
