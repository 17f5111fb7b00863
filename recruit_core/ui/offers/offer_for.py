"""Changing for whom an offer is, and confirming it where the plan can only assume."""

from collections.abc import Mapping
from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.offers.advisers import by_adviser, recorded_advisers, seat_kind
from recruit_core.scenario.offers.offer_for import (
    list_adviser_options,
    list_assumed_advisers,
    suggest_advisers,
    with_adviser_chosen,
)
from recruit_core.scenario.offers.plan import advisers_of
from recruit_core.ui import state, tables, text
from recruit_core.wording.offers import by_adviser as words

_SUGGESTED = "suggested-advisers"
_FORM_PIXELS = 320


def remember(plan: Plan) -> None:
    """Note the adviser of each new offer that is shown. A reply is clicked before the next plan is known."""
    st.session_state[_SUGGESTED] = (state.work().id, suggest_advisers(plan))


def recall() -> Mapping[str, str]:
    """By ID, the adviser of each new offer in the plan that was last shown of the open work."""
    work, suggested = st.session_state.get(_SUGGESTED, ("", {}))
    return dict(suggested) if work == state.work().id else {}


def button(plan: Plan) -> None:
    """A small form for any offer of the plan, whether it is to be made or is out. Nothing without advisers."""
    scenario = plan.scenario
    if not by_adviser(scenario) or not plan.chosen.selected or scenario.settings.closed_on:
        return
    label = f"Change {seat_kind(scenario).with_article}"
    with st.popover(label, icon=":material/swap_horiz:"), st.container(width=_FORM_PIXELS):
        _form(plan)


def _form(plan: Plan) -> None:
    scenario = plan.scenario
    names = tables.label_people(scenario.roster)
    indices = {scenario.roster.ids[index]: index for index in tables.list_offers(plan)}
    person = st.selectbox("The offer to", list(indices), format_func=names.__getitem__, key=state.input_key("offer-to"))
    index = indices[person]
    is_new = index in plan.new_offers
    now = advisers_of(plan).get(person)
    options = list(dict.fromkeys([*list_adviser_options(scenario, index), *filter(None, [now])]))
    key = state.editor_key("offer-is-for", (person, now))
    st.selectbox(
        "Is for",
        options,
        None if now is None else options.index(now),
        format_func=partial(words.label_option, scenario, index),
        key=key,
    )
    is_recorded = index in recorded_advisers(scenario)
    text.caption(words.explain_choice(scenario, is_new, is_recorded))
    with st.container(horizontal=True, gap="xsmall"):
        use = partial(_with_choice, person, key, is_new)
        st.button("Use this", type="primary", on_click=state.changing(use))
        if is_new and is_recorded:
            hand_back = partial(with_adviser_chosen, person=person, adviser=None, is_offered_now=True)
            st.button("Leave it to the plan", help="This takes away the pin too.", on_click=state.changing(hand_back))


def _with_choice(person: str, key: str, is_new: bool, scenario: Scenario) -> Scenario:
    """The box is read only now, since a quick click may come before the page has run with the choice."""
    adviser = st.session_state.get(key)
    return with_adviser_chosen(scenario, person, adviser, is_offered_now=is_new) if adviser else scenario


def confirm_box(plan: Plan) -> None:
    """The offers that are out for nobody on record, and one click that records what the plan assumes."""
    text.warning(*words.warn_of_offers_for_nobody(plan))
    if not (assumed := list_assumed_advisers(plan)):
        return
    scenario = plan.scenario
    people = plan.ranked(scenario.indices(assumed))
    columns = {
        "Name": plan.names(people),
        words.head_adviser(scenario): [assumed[person] for person in plan.ids(people)],
        words.NAMED: words.label_named(scenario, people),
    }
    with st.container(border=True, gap="xsmall"):
        st.markdown(f":orange-badge[Confirm] {text.escape(words.ask_to_confirm(plan))}")
        st.dataframe(
            pd.DataFrame(columns),
            "content",
            tables.height(len(people), most=5),
            hide_index=True,
            alt="Offers to confirm",
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("That is right", on_click=state.changing(lambda now: now.with_offer_for(assumed)))
            text.caption(words.say_how_to_change(scenario))
