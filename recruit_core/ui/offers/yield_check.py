"""The notice that the chances are far from past years' counts, and the way to bring them into line and back."""

import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.yield_check import bring_into_line
from recruit_core.ui import inbox, planner, state, text
from recruit_core.ui.progress import progress_bar
from recruit_core.wording.offers.chances import describe_shift, warn_far_from_counts, warn_of_certain_offers


def show(plan: Plan) -> None:
    """Draw nothing unless the counts cast doubt on the chances, or the chances have been shifted."""
    if warning := warn_far_from_counts(plan):
        words, action = st.columns([3, 1], vertical_alignment="center")
        with words:
            text.warning(warning)
        with action:
            st.button(
                "Bring the chances into line",
                help="Moves every chance the same way, so that those who are asked have your past yield. The likelier "
                "stay the likelier, and the roster's own figures stay as they are.",
                on_click=inbox.later(_bring_into_line),
            )
    text.warning(warn_of_certain_offers(plan))
    if shifted := describe_shift(plan.scenario):
        words, action = st.columns([3, 1], vertical_alignment="center")
        with words:
            text.caption(shifted)
        with action:
            st.button(
                "Use the roster's chances again",
                type="tertiary",
                icon=":material/undo:",
                on_click=state.changing(lambda now: now.with_settings(chance_shift=0.0)),
            )


def _bring_into_line() -> None:
    plan = planner.plan()
    with progress_bar("Bringing the chances into line…") as progress:
        state.update(bring_into_line(plan, progress))
