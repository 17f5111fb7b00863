"""The swing from last years' counts of offers and acceptances."""

import streamlit as st

from recruit_core.errors import InvalidInput
from recruit_core.phrases import percent
from recruit_core.scenario.offers.assumptions import with_counted_chance, with_past_counts
from recruit_core.ui import inbox, state, text
from recruit_core.wording.offers.assumptions import describe_past_counts

_MOST = 1_000_000


def show() -> None:
    """A small form behind a button, with what the counts gave."""
    scenario = state.current()
    counts = scenario.settings.past_counts or (None, None)
    keys = [f"past-{name}-{counts}" for name in ("offers", "accepted")]
    with st.popover("Use past counts", width="stretch", key="past-counts"):
        with st.form("past-counts-form", border=False):
            st.caption("Add up your last two or three years. The fewer the offers, the less sure the yield.")
            for label, value, key in zip(("Offers made", "Of those, accepted"), counts, keys, strict=True):
                st.number_input(label, 0, max(_MOST, value or 0), value, key=key)
            st.form_submit_button(
                "Use these counts", type="primary", on_click=inbox.later_in("past-counts", _use, keys)
            )
        if not inbox.show_refusal("past-counts"):
            text.caption(describe_past_counts(scenario))
        if counted := with_counted_chance(scenario):
            label = f"Use {percent(counted.roster.rules.default_chance or 0.0)} for those who have no chance given"
            st.button(label, on_click=state.changing(lambda now: with_counted_chance(now) or now))


def _use(keys: list[str]) -> None:
    offers, accepted = (st.session_state[key] for key in keys)
    if offers is None or accepted is None:
        raise InvalidInput("Give both numbers: the offers made, and how many of them were accepted.")
    state.update(with_past_counts(state.current(), offers, accepted))
