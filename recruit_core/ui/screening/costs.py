"""From what was learnt to the roster's Cost column, and back."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from recruit_core.scenario import Scenario
from recruit_core.scenario.screening import log
from recruit_core.ui import inbox, navigation, state, tables, text
from recruit_core.wording.conversations import describe_learnt_costs


def show(scenario: Scenario) -> None:
    """The changes that are on offer, and those that were made."""
    changes = log.new_costs(scenario)
    made = describe_learnt_costs(scenario.roster)
    if not scenario.roster.has("cost") and any(heard is not None for _, heard in scenario.screening.log):
        text.caption("If the roster had a Cost column, you could carry what you learn over to the Budget page.")
    if not changes and not made:
        return
    st.subheader("Carry it over to the budget", anchor=False)
    if changes:
        text.sentence("If what you learned is what an offer would cost, make it the Cost on the roster.")
        rows = [(change.name, change.before, change.after) for change in changes]
        table = pd.DataFrame(rows, columns=["Name", "Cost on the roster", "What you learned"])
        formats = dict.fromkeys(table.columns[1:], tables.NUMBER)
        st.dataframe(table, hide_index=True, width="content", placeholder="", column_config=formats)
        st.button("Update the roster's costs", type="primary", on_click=_changing(log.with_learnt_costs))
    inbox.show_refusal("screening-cost")
    if made:
        text.sentence(made)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Put the earlier costs back", on_click=_changing(log.with_earlier_costs))
            navigation.link("Budget", "See the budget")


def _changing(change: Callable[[Scenario], Scenario]) -> Callable[[], None]:
    return inbox.later_in("screening-cost", lambda: state.update(change(state.current())))
