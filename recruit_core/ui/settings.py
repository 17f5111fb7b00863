"""The settings that every plan needs: seats, the closing date, penalty or risk, loss and swing."""

import math

import streamlit as st

from recruit_core.errors import InvalidInput
from recruit_core.offers.losses import LOSSES
from recruit_core.phrases import share
from recruit_core.scenario import Scenario, Settings
from recruit_core.scenario.offers.advisers import seat_nouns
from recruit_core.scenario.offers.assumptions import (
    counted_swing,
    with_past_counts,
    without_past_counts,
)
from recruit_core.scenario.offers.settings import (
    penalty_step,
    priced_by_the_penalty,
    top_score,
    uses_penalty,
)
from recruit_core.ui import inbox, past_counts, state, text, timing
from recruit_core.ui.controls import changed, setting
from recruit_core.wording.offers.assumptions import (
    SWING_LEVELS,
    describe_past_counts,
    explain_penalty,
    label_swing,
)

PENALTY_RANGE_IN_TOP_SCORES = 8
USUAL_LIMITS = (0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5)


def show_all() -> None:
    """All of them, for a page that has folded them away itself."""
    sliders()
    assumptions()
    timing.show()


def sliders() -> None:
    """Seats, the closing date, and the two measures of risk. Their ranges follow the roster's size and scale."""
    scenario = state.current()
    settings = scenario.settings
    size = len(scenario.roster)
    seats, until = st.columns(2)
    penalty, risk = st.columns(2)
    with seats:
        setting(
            st.slider,
            "Seats to fill",
            "target",
            min_value=0,
            max_value=max(settings.target, 10, math.ceil(size / 2)),
            help="Your target: how many people you want to end up with, counting those who have accepted.",
        )
    with until:
        timing.closing_date()
    with penalty:
        step = penalty_step(scenario.roster)
        most = max(settings.penalty, PENALTY_RANGE_IN_TOP_SCORES * top_score(scenario.roster))
        setting(
            st.slider,
            _penalty_label(settings),
            "penalty",
            min_value=0.0,
            max_value=math.ceil(most / (10 * step)) * 10 * step,
            step=step,
            format="%g",
            disabled=not uses_penalty(settings),
            help=explain_penalty(scenario),
        )
    with risk:
        _risk(settings)


def assumptions() -> None:
    """What hurts, and how much one year differs from another."""
    loss, years, counts = st.columns([18, 18, 9], gap="small", vertical_alignment="bottom")
    with loss:
        setting(
            st.selectbox,
            "What hurts",
            "loss",
            options=list(LOSSES),
            format_func=lambda key: LOSSES[key].label,
            help="Whether an empty seat is penalised too, and whether missing by two is twice or four times "
            "as bad as missing by one.",
        )
    with years:
        _swing(state.current())
    with counts:
        _past_counts()


def _penalty_label(settings: Settings) -> str:
    if settings.max_risk is None:
        return "Penalty per extra person"
    priced = priced_by_the_penalty(settings, seat_nouns(state.current()))
    return f"Penalty, for {priced} only" if priced else "Penalty (not in use)"


def _risk(settings: Settings) -> None:
    # A select box shows None as nothing chosen, so 0 stands for no limit.
    now = settings.max_risk or 0.0
    state.bound(
        st.selectbox,
        "Limit on going over",
        now,
        lambda scenario, limit: changed(scenario, max_risk=limit or None),
        key="max_risk",
        options=sorted({0.0, now, *USUAL_LIMITS}),
        format_func=lambda limit: f"At most {share(limit)}" if limit else "No limit",
        help="The highest chance of too many acceptances that you can bear. It takes the place of the penalty, "
        "which stays saved. The What if page has the limits in between.",
    )


def _swing(scenario: Scenario) -> None:
    settings = scenario.settings
    levels = {*SWING_LEVELS, float(settings.swing)}
    if settings.past_counts:
        levels.add(counted_swing(settings.past_counts))
    state.bound(
        st.selectbox,
        "How much does your yield vary from year to year?",
        settings.swing,
        lambda now, swing: changed(now, swing=swing, past_counts=now.settings.past_counts),
        key="swing",
        options=sorted(levels),
        format_func=lambda value: label_swing(value, scenario),
        help="Your yield is the share of offers that are accepted. A rival's stipend or the job market moves all "
        "replies at once, which makes going over or falling short more likely. Each choice says where a usual yield "
        "would lie between a bad year and a good one.",
    )


def _past_counts() -> None:
    """A form behind a button, for last years' counts of offers and acceptances, with what the counts gave."""
    scenario = state.current()
    with st.popover("Use past counts", width="stretch", key="past-counts"):
        with st.form("past-counts-form", border=False):
            st.caption("Give as many years as you have. They set your usual yield, and how much it varies.")
            rows = past_counts.draw_rows("past", scenario.settings.past_counts)
            st.form_submit_button(
                "Use these counts", type="primary", on_click=inbox.later_in("past-counts", _use_counts, rows)
            )
        if not inbox.show_refusal("past-counts"):
            text.caption(describe_past_counts(scenario))
        if scenario.settings.past_counts:
            st.button("Forget these counts", type="tertiary", on_click=state.changing(without_past_counts))


def _use_counts(rows: past_counts.Rows) -> None:
    counts = past_counts.read_rows(rows)
    if counts is None:
        raise InvalidInput("Give both numbers: the offers made, and how many of them were accepted.")
    state.update(with_past_counts(state.current(), *counts))
