"""The settings that every plan needs: seats, rounds, penalty or risk, loss and swing; and a season's timing."""

import math
from collections.abc import Callable
from typing import Any

import streamlit as st

from recruit_core.errors import InvalidInput
from recruit_core.offers.losses import LOSSES
from recruit_core.phrases import share
from recruit_core.scenario import Scenario, Settings
from recruit_core.scenario.offers.assumptions import (
    PRESETS,
    counted_swing,
    preset_of,
    with_past_counts,
    without_past_counts,
)
from recruit_core.scenario.offers.settings import (
    is_season,
    penalty_step,
    priced_by_the_penalty,
    top_score,
    uses_penalty,
)
from recruit_core.scenario.search import still_never_over
from recruit_core.ui import controls, inbox, past_counts, state, text
from recruit_core.wording.offers.assumptions import (
    SWING_LEVELS,
    TIMING_IS_ASSUMED,
    describe_past_counts,
    explain_penalty,
    label_swing,
)

PENALTY_RANGE_IN_TOP_SCORES = 8
USUAL_MOST_ROUNDS = 6
USUAL_LIMITS = (0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5)


def changed(scenario: Scenario, **changes: Any) -> Scenario:
    """Change some settings. A longer search is not repeated for every new question."""
    return still_never_over(scenario, scenario.with_settings(**changes, effort=Settings.effort))


def setting(widget: Callable[..., Any], label: str, field: str, **options: Any) -> None:
    """A widget for one field of the settings."""

    def apply(scenario: Scenario, value: Any) -> Scenario:
        return changed(scenario, **{field: tuple(value) if isinstance(value, list) else value})

    value = getattr(state.current().settings, field)
    shown: Any = list(value) if isinstance(value, tuple) else value
    draw = controls.bound_penalty if field in ("penalty", "area_penalty") else state.bound
    draw(widget, label, shown, apply, key=options.pop("key", field), **options)


def show_all() -> None:
    """All of them, for a page that has folded them away itself."""
    sliders()
    assumptions()
    if is_season(state.current().settings):
        season_timing()


def sliders() -> None:
    """Seats, rounds, and the two measures of risk. Their ranges follow the roster's size and scale."""
    scenario = state.current()
    settings = scenario.settings
    size = len(scenario.roster)
    seats, rounds = st.columns([9, 13])
    penalty, risk = st.columns([9, 13])
    with seats:
        setting(
            st.slider,
            "Seats to fill",
            "target",
            min_value=0,
            max_value=max(settings.target, 10, math.ceil(size / 2)),
            help="Your target: how many people you want to end up with, counting those who have accepted.",
        )
    with rounds:
        setting(
            st.slider,
            "Rounds of offers",
            "rounds",
            min_value=min(settings.current_round, settings.rounds),
            max_value=max(USUAL_MOST_ROUNDS, settings.rounds, settings.current_round + 1),
            help="How many times you can send offers this season. With a round to come, it pays to ask the "
            "strongest people first, even if they are long shots.",
        )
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
    return f"Penalty, for {priced} only" if (priced := priced_by_the_penalty(settings)) else "Penalty (not in use)"


def _risk(settings: Settings) -> None:
    # A select box shows None as nothing chosen, so 0 stands for no limit.
    now = settings.max_risk or 0.0
    state.bound(
        st.selectbox,
        "Keep the chance of going over below …",
        now,
        lambda scenario, limit: changed(scenario, max_risk=limit or None),
        key="max_risk",
        options=sorted({0.0, now, *USUAL_LIMITS}),
        format_func=lambda limit: share(limit) if limit else "No limit: use the penalty",
        help="Name the risk that you can bear, and get the most value within it. Your penalty stays saved. "
        "The What if page has the limits in between.",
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
        "would lie in eight years of ten, before the luck of single replies.",
    )


def season_timing() -> None:
    """How soon people reply, and what waiting costs."""
    settings = state.current().settings
    state.bound(
        st.pills,
        "How does your season run?",
        preset_of(settings),
        lambda scenario, name: changed(scenario, **PRESETS.get(name, {})),
        key="timing",
        options=list(PRESETS),
    )
    replies, fade, rule = st.columns([7, 7, 4], gap="medium", vertical_alignment="center")
    with replies:
        tip = "Of the offers still open. The rest answer later, and at the latest after the last round."
        _share("How many reply before the next round?", "answer_rate", tip)
    with fade:
        tip = "People who wait take other offers. At 10%, a chance of 50% is 45% in round 2, and 40.5% in round 3."
        _share("How much of a chance is lost with each round?", "fade", tip)
    with rule:
        tip = "Never more accepted and open offers than seats. A decline frees a place for the next round."
        setting(st.checkbox, "One offer a seat", "one_per_seat", help=tip)
    text.caption(f"{TIMING_IS_ASSUMED} Use your own if you have them.")


def _share(label: str, field: str, tip: str) -> None:
    state.bound(
        st.slider,
        label,
        round(100 * getattr(state.current().settings, field)),
        lambda scenario, value: changed(scenario, **{field: value / 100}),
        key=field,
        min_value=0,
        max_value=100,
        format="%d%%",
        help=tip,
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
