"""The settings that a first visit can do without, folded away under a line that says what they are."""

import streamlit as st

from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.settings import penalty_step, uses_penalty
from recruit_core.ui import controls, settings, state, tables, text, timing
from recruit_core.ui.controls import changed, setting
from recruit_core.ui.folds import fold
from recruit_core.ui.offers import seats
from recruit_core.wording.offers.assumptions import summarise_folded_settings
from recruit_core.years import MOST_SWING


def show() -> None:
    """The line, and a fold for each kind of setting."""
    scenario = state.current()
    now = scenario.settings
    text.caption(summarise_folded_settings(scenario))
    with st.container(gap="xsmall"):
        # A date is asked for once, so only a plan by rounds shows its timing unasked, until it is under way.
        is_new = now.rounds != 1 and not (now.round_sent or now.current_round > 1)
        fold("Timing", timing.show, key="timing-box", icon="schedule", is_open=is_new)
        fold("What hurts, and good and bad years", settings.assumptions, key="assumptions", icon="balance")
        fold("Pins, limits and exact numbers", _limits, key="limits", icon="push_pin")
        seats.seats_fold()


def _limits() -> None:
    """Pins and limits, beside the exact numbers."""
    scenario = state.current()
    left, right = st.columns(2, gap="medium")
    with left:
        _pins(scenario)
        controls.advanced(scenario.settings, changed)
    with right:
        _exact_numbers(scenario)


def _pins(scenario: Scenario) -> None:
    names = tables.label_people(scenario.roster)
    for label, field in (("Always make an offer to", "must"), ("Never make an offer to", "never")):
        strangers = [pinned for pinned in getattr(scenario.settings, field) if pinned not in names]
        setting(
            st.multiselect,
            label,
            field,
            options=[*names, *strangers],
            format_func=lambda person: names.get(person, person),
            placeholder="Nobody",
            select_all=False,
        )


def _exact_numbers(scenario: Scenario) -> None:
    most = max(seats.MOST_SEATS, scenario.settings.target)
    step = penalty_step(scenario.roster)
    setting(st.number_input, "Seats, exactly", "target", key="target-typed", min_value=0, max_value=most, step=1)
    options = {"min_value": 0.0, "format": "%g"}
    unused = not uses_penalty(scenario.settings)
    setting(st.number_input, "Penalty, exactly", "penalty", key="penalty-typed", step=step, disabled=unused, **options)
    tip = "How much one year differs from another: 0 is not at all, and 0.25 is usual."
    options |= {"max_value": MOST_SWING, "step": 0.05, "help": tip}
    setting(st.number_input, "Swing from year to year, exactly", "swing", key="swing-typed", **options)
