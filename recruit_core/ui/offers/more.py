"""The settings that a first visit can do without, in one fold, over a line that says what they are."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.settings import penalty_step, uses_penalty
from recruit_core.ui import controls, settings, state, tables, text, timing
from recruit_core.ui.controls import changed, setting
from recruit_core.ui.folds import choose_view, fold
from recruit_core.ui.offers import seats
from recruit_core.wording.offers.assumptions import summarise_folded_settings
from recruit_core.years import MOST_SWING

_TIMING = "Timing"


def show() -> DeltaGenerator | None:
    """The fold, the line, and any open questions about the seats. Returns a place under the timing, if that is open."""
    scenario = state.current()
    with st.container(gap="xxsmall"):
        under_timing = fold("More settings", _choose_and_show, key="more-settings", icon="tune")
        text.caption(summarise_folded_settings(scenario))
    with st.container():
        seats.ask_questions(scenario)
    return under_timing


def _choose_and_show() -> DeltaGenerator | None:
    """One kind of setting at a time."""
    views: dict[str, Callable[[], None]] = {
        _TIMING: timing.show,
        "What hurts, and good and bad years": settings.assumptions,
        "Pins, limits and exact numbers": _limits,
    }
    if label := seats.name_view(state.current()):
        views[label] = seats.show
    chosen = choose_view(views, "settings-view")
    views[chosen]()
    return st.container() if chosen == _TIMING else None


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
    tip = "How much one year differs from another: 0 is not at all. At the usual 0.25, a 40% chance may be 32% to 48%."
    options |= {"max_value": MOST_SWING, "step": 0.05, "help": tip}
    setting(st.number_input, "Swing from year to year, exactly", "swing", key="swing-typed", **options)
