"""The season so far: its buttons, what has come back, and what a second round would add."""

import math
from collections.abc import Callable
from functools import partial

import streamlit as st

from recruit_core.roster import Reply
from recruit_core.roster.model import keys_by_id
from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.inputs import find_repliers
from recruit_core.scenario.offers.plan import guiding_method, spans_rounds
from recruit_core.scenario.offers.settings import is_season, offer_rounds
from recruit_core.scenario.offers.what_if import try_second_round
from recruit_core.ui import state, tables, text
from recruit_core.ui.folds import fold
from recruit_core.ui.offers import waitlist
from recruit_core.ui.settings import changed
from recruit_core.wording.offers.answer import REPLY_WORDS, advise_after_sending, tally_replies
from recruit_core.wording.offers.assumptions import REPLIES_MOVE_NOTHING
from recruit_core.wording.offers.what_if import describe_second_round

_SENT = ":material/outgoing_mail:"
ROWS_A_PAGE = 10


def hint(plan: Plan) -> None:
    """What a second round would add to a single batch or, once a round is sent, what comes next."""
    settings = plan.scenario.settings
    if not spans_rounds(plan):
        calls = waitlist.cached_call_list(plan)
        key = (plan_key(plan.scenario), guiding_method(plan), plan.chosen.selected)
        if found := state.cached_with_bar("Trying a second round…", key, partial(try_second_round, plan, calls)):
            text.caption(describe_second_round(plan, found))
    elif settings.round_sent:
        st.caption(f"[Record the replies](#replies) as they come. {advise_after_sending(plan)}")


def buttons(plan: Plan) -> None:
    """Mark the offers as sent; then start the next round, or take a step back."""
    settings = plan.scenario.settings
    ids = plan.ids(plan.new_offers)
    now = settings.current_round
    if not spans_rounds(plan):
        tip = "Record these offers as pending, so that you can enter the replies. No email is sent."
        _button("Mark as sent", tip, lambda scenario: scenario.with_offers_sent(ids), _SENT, disabled=not ids)
        return
    if ids or not settings.round_sent:
        tip = "Record these offers as pending. Further offers then wait for the next round. No email is sent."
        _button(f"Mark round {now} as sent", tip, lambda scenario: scenario.with_offers_sent(ids), _SENT)
    if settings.round_sent and now < settings.rounds:
        tip = "Record the replies first. Offers without a reply stay open."
        _button(f"Start round {now + 1}", tip, _move_to_round(now + 1), ":material/east:")
    ways_back(plan.scenario)


def ways_back(scenario: Scenario) -> None:
    """Reopen a round that is sent, or go back to the one before."""
    settings = scenario.settings
    now = settings.current_round
    if not is_season(settings):
        return
    if settings.round_sent:
        tip = "Plan more offers in this round. Those that are out stay out."
        _button(f"Reopen round {now}", tip, lambda scenario: changed(scenario, round_sent=False), ":material/undo:")
    elif now > 1 and now not in offer_rounds(scenario.roster, scenario.settings).values():
        tip = "The replies stay as you recorded them."
        _button(f"Back to round {now - 1}", tip, _move_to_round(now - 1), ":material/undo:")


def _move_to_round(number: int) -> Callable[[Scenario], Scenario]:
    return lambda scenario: scenario.with_settings(current_round=number)


def _button(label: str, tip: str, change: Callable[[Scenario], Scenario], icon: str, disabled: bool = False) -> None:
    st.button(label, icon=icon, help=tip, disabled=disabled, on_click=state.changing(change))


def replies() -> None:
    """A row for each offer, and one click for each reply. The table opens by itself once an offer is out."""
    scenario = state.current()
    st.header("What has come back", anchor="replies")
    text.sentence(tally_replies(scenario))
    out = bool(find_repliers(scenario))
    fold("Record replies", partial(_reply_rows, scenario), key="replies", icon="mark_email_read", is_open=out)


def _reply_rows(scenario: Scenario) -> None:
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
