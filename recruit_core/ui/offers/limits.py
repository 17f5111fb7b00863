"""The settings that most plans do without: pins, a cap on offers, and exact numbers."""

import streamlit as st

from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.settings import penalty_step, uses_penalty
from recruit_core.ui import controls, state, tables
from recruit_core.ui.settings import changed, setting
from recruit_core.years import MOST_SWING

MOST_SEATS = 100_000


def show() -> None:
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
    most = max(MOST_SEATS, scenario.settings.target)
    step = penalty_step(scenario.roster)
    setting(st.number_input, "Seats, exactly", "target", key="target-typed", min_value=0, max_value=most, step=1)
    options = {"min_value": 0.0, "format": "%g"}
    unused = not uses_penalty(scenario.settings)
    setting(st.number_input, "Penalty, exactly", "penalty", key="penalty-typed", step=step, disabled=unused, **options)
    tip = "The standard deviation of a year's shift in everyone's log-odds. 0.25 is usual."
    options |= {"max_value": MOST_SWING, "step": 0.05, "help": tip}
    setting(st.number_input, "Swing from year to year, exactly", "swing", key="swing-typed", **options)
