"""At the line: what the reviewers' leans do to it, who is tied or too close to call, and the ways to settle that."""

from collections.abc import Sequence
from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.reports.close_calls import DISAGREEMENT, tabulate_close_call
from recruit_core.roster.fields.tie_breaks import DIRECTIONS
from recruit_core.roster.ranking import breaks_ties, is_ordered
from recruit_core.roster.tie_breaking import list_tie_breakers, tie_break_of, with_order_given, without_order_given
from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.model import following
from recruit_core.scenario.offers.close_calls import CloseCall, Decider, find_close_calls, find_crossings
from recruit_core.scenario.offers.tie_breaking import with_calls_settled
from recruit_core.ui import inbox, state, tables, text
from recruit_core.ui.folds import fold
from recruit_core.ui.roster import reviewers
from recruit_core.wording.offers import close_calls as words

_ORDER = "Your order"
_ROWS_IN_VIEW = 14


def show(plan: Plan) -> None:
    """Nothing, where the scores leave no doubt and no tie was broken."""
    roster = plan.scenario.roster
    calls = find_close_calls(plan)
    crossings = find_crossings(plan)
    has_ties = calls or breaks_ties(roster.candidates)
    if not has_ties and not crossings.gaining:
        return
    with st.container():
        if crossings.gaining:
            text.sentence(words.say_crossings(roster, crossings))
            with st.container(horizontal=True, vertical_alignment="center"):
                reviewers.switch(roster)
                reviewers.link()
    if not has_ties:
        return
    about, controls = st.columns([3, 1])
    with about.container(gap="xxsmall"):
        text.sentence(*words.describe_close_calls(plan, calls))
        text.warning(*words.warn_of_earlier_order(plan))
    with controls:
        _by_column(plan, calls)
    if calls:
        fold("At the line: see who is tied, and put them in order", partial(_by_hand, plan, calls), key="close-calls")


def _by_column(plan: Plan, calls: Sequence[CloseCall]) -> None:
    roster = plan.scenario.roster
    header, direction = tie_break_of(roster) or (None, None)
    people = [plan.ids(call.people) for call in calls]
    headers = state.cached("tie breakers", (), partial(list_tie_breakers, roster))
    with st.container(gap="xsmall"):
        if headers:
            state.bound(
                st.selectbox,
                "Break ties by",
                header or "",
                lambda now, chosen: with_calls_settled(now, chosen or None, None, people),
                key="tie-break",
                options=["", *headers],
                format_func=lambda option: option or "No column",
                help="It orders the people at the line now, and decides between equal scores all season.",
            )
        if header:
            state.bound(
                st.segmented_control,
                "Who goes first",
                direction,
                lambda now, chosen: with_calls_settled(now, header, chosen, people),
                key="tie-break-direction",
                options=list(DIRECTIONS),
                format_func=DIRECTIONS.__getitem__,
                required=True,
                label_visibility="collapsed",
            )
        if header and (too_close := [plan.ids(call.people) for call in calls if call.decider is Decider.SLIGHT_LEAD]):
            settle = partial(with_calls_settled, header=header, direction=direction, calls=too_close)
            st.button("Order these by it too", on_click=state.changing(settle))
        if any(map(is_ordered, roster.candidates)):
            st.button("Drop the order that you gave", icon=":material/undo:", on_click=state.changing(_without_order))


def _without_order(scenario: Scenario) -> Scenario:
    return following(scenario, without_order_given(scenario.roster))


def _by_hand(plan: Plan, calls: Sequence[CloseCall]) -> None:
    call = calls[0]
    if calls[1:]:
        labels = [f"{one.area or plan.names(one.inside)[0]}: {len(one.people)} people" for one in calls]
        call = calls[st.selectbox("Which", range(len(calls)), format_func=labels.__getitem__, width=320)]
    ids = plan.ids(call.people)
    table = pd.DataFrame(tabulate_close_call(plan, call))
    given = _number_as_given(plan, call)
    table.insert(0, _ORDER, pd.Series(given, dtype=float), allow_duplicates=True)
    key = state.editor_key("line-order", (ids, given))

    def use_order() -> None:
        typed = st.session_state[key]["edited_rows"]
        numbers = {person: typed.get(row, {}).get(_ORDER, given[row]) for row, person in enumerate(ids)}
        if any(number is not None for number in numbers.values()):
            state.update(following(state.current(), with_order_given(state.current().roster, numbers)))

    with st.form("line-order", border=False):
        st.caption(words.HOW_TO_ORDER)
        st.data_editor(
            tables.as_one_kind_a_column(table),
            key=key,
            hide_index=True,
            disabled=list(table.columns[1:]),
            height=tables.height(len(ids), _ROWS_IN_VIEW),
            placeholder="",
            column_config={
                _ORDER: st.column_config.NumberColumn(min_value=1, format="%g", pinned=True),
                "Name": st.column_config.TextColumn(pinned=True),
                "Rank": tables.PEOPLE["Rank"],
                DISAGREEMENT: st.column_config.NumberColumn(help="The highest mark less the lowest."),
            },
            alt="Your order at the line",
        )
        st.form_submit_button("Use this order", type="primary", on_click=inbox.later(use_order))


def _number_as_given(plan: Plan, call: CloseCall) -> list[float | None]:
    """The order that is on record for these people, counted from 1."""
    recorded = [plan.scenario.roster.candidates[index].line_order for index in call.people]
    known = sorted(number for number in recorded if number is not None)
    return [None if number is None else known.index(number) + 1 for number in recorded]
