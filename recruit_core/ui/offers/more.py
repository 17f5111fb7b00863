"""The settings that a first visit can do without, folded away under a line that says what they are."""

import streamlit as st

from recruit_core.scenario.offers.settings import is_season
from recruit_core.ui import settings, state, text
from recruit_core.ui.folds import fold
from recruit_core.ui.offers import area_seats, limits
from recruit_core.wording.offers.assumptions import summarise_folded_settings


def show() -> None:
    """Timing opens by itself until the season is under way."""
    scenario = state.current()
    now = scenario.settings
    text.caption(summarise_folded_settings(scenario))
    with st.container(gap="xsmall"):
        with st.container():
            if is_season(now):
                under_way = now.round_sent or now.current_round > 1
                fold("Timing", settings.season_timing, key="timing-box", icon="schedule", is_open=not under_way)
        fold("What hurts, and good and bad years", settings.assumptions, key="assumptions", icon="balance")
        fold("Pins, limits and exact numbers", limits.show, key="limits", icon="push_pin")
        area_seats.show()
