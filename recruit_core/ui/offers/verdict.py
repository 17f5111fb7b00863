"""The answer, what to know about it, and the offer to search harder when it is not proven."""

import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.ui import state, text
from recruit_core.ui.work_limits import limits
from recruit_core.wording.offers.cautions import warn_of_guessed_seats

EFFORT_STEP = 5.0
MOST_EFFORT = 125.0


def show(plan: Plan) -> None:
    """The card with the answer, and the one doubt that comes before the names."""
    text.answer(plan.headline, plan.outlook, plan.proof)
    if plan.scenario.seats_guessed:
        _confirm_seats(plan)


def show_early(plan: Plan) -> None:
    """The card while the search goes on."""
    text.answer(f"First answer: {plan.headline}", plan.outlook, "We are still checking it, and it may change.")


def notes(plan: Plan) -> None:
    """What may surprise, in full view; how the file was read, more quietly."""
    for caution in plan.cautions:
        if caution not in (*plan.chosen.notes, warn_of_guessed_seats(plan.scenario)):
            text.warning(caution)
    text.notices([*plan.scenario.roster.notices, *plan.chosen.notes])


def _confirm_seats(plan: Plan) -> None:
    seats = plan.scenario.settings.target
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning(text.escape(warn_of_guessed_seats(plan.scenario)), icon=":material/warning:", width="stretch")
        st.button(f"{seats:,} is right", on_click=state.changing(lambda now: now.with_settings(target=seats)))


def search_harder(plan: Plan) -> None:
    """A button, unless a longer search has nothing left to find."""
    if plan.is_settled:
        return
    effort = plan.scenario.settings.effort
    most = min(MOST_EFFORT, limits().effort)
    if effort >= most:
        where = "" if most == MOST_EFFORT else " on this server"
        st.caption(f"The search has gone as far as it may{where}. The stated margin is certain.")
        return
    harder = min(most, max(1.0, effort * EFFORT_STEP))
    st.button(
        "Search harder",
        icon=":material/manage_search:",
        help="Spend several times longer looking for a better answer, or for proof that there is none.",
        on_click=state.changing(lambda now: now.with_settings(effort=harder)),
    )
