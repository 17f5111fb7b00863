"""The settings that most plans do without: pins, a cap on offers, and exact numbers."""

import streamlit as st

from recruit_core.offers.losses import LOSSES
from recruit_core.scenario import Scenario
from recruit_core.ui import state
from recruit_core.ui.offers import people
from recruit_core.ui.settings import penalty_step, setting

MOST_SEATS = 100_000


def show() -> None:
    """An expander whose label says how many limits are in force."""
    scenario = state.current()
    settings = scenario.settings
    in_force = len(settings.must) + len(settings.never)
    in_force += (settings.max_offers is not None) + (settings.under_penalty is not None)
    label = f"Pins, limits and exact numbers{f' ({in_force} set)' if in_force else ''}"
    with st.expander(label, icon=":material/push_pin:", key="limits"):
        _pins(scenario)
        _numbers(scenario)


def _pins(scenario: Scenario) -> None:
    names = people.labels(scenario.roster)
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


def _numbers(scenario: Scenario) -> None:
    whole = {"min_value": 0, "step": 1}
    score = {"min_value": 0.0, "step": penalty_step(scenario), "format": "%g"}
    setting(
        st.number_input,
        "Most offers allowed",
        "max_offers",
        placeholder="No limit",
        help="Counts everyone in the slate: accepted, pending, pinned and new.",
        **whole,
    )
    setting(
        st.number_input,
        "Penalty per empty seat",
        "under_penalty",
        placeholder="Same as for an extra person",
        disabled=not LOSSES[scenario.settings.loss].two_sided,
        help="Applies when missing either way hurts.",
        **score,
    )
    most = max(MOST_SEATS, scenario.settings.target)
    setting(st.number_input, "Seats, exactly", "target", key="target-typed", max_value=most, **whole)
    setting(st.number_input, "Penalty, exactly", "penalty", key="penalty-typed", **score)
