"""What the chair is looking for, and what limits the search."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from recruit_core.scenario import Scenario
from recruit_core.scenario.model import with_screening
from recruit_core.scenario.offers.settings import penalty_step
from recruit_core.scenario.screening.pool import least_score, pool_in_force, pools_for
from recruit_core.scenario.screening.problem import with_defaults
from recruit_core.scenario.screening.settings import POOLS, QUESTIONS, ScreeningSettings
from recruit_core.scenario.setting import settings_of
from recruit_core.screening import METHODS
from recruit_core.ui import controls

MOST_TO_KEEP = 60
_ROWS = {row.key: row for row in settings_of(ScreeningSettings)}


_bound = partial(controls.for_field, with_screening, "screening-")


def show(scenario: Scenario) -> None:
    """The pool, the question, and the one or two numbers that it needs."""
    settings = with_defaults(scenario.screening, scenario.roster)
    size = len(scenario.roster)

    def whole_number(column: DeltaGenerator, field: str, most: int, tip: str) -> None:
        value = getattr(settings, field)
        _bound(column.number_input, _ROWS[field].label, field, value, min_value=1, max_value=max(most, value), help=tip)

    pool, question, limit, keep = st.columns([3, 4, 2, 2])
    with pool:
        _pool(scenario)
    label = "What are you looking for?"
    _bound(question.selectbox, label, "question", settings.question, options=list(QUESTIONS), format_func=QUESTIONS.get)
    if settings.question == "each-area":
        whole_number(limit, "conversations", size, "Across all areas, whatever their effort.")
        return
    if settings.question == "per-area":
        whole_number(limit, "per_area", size, "The most in any one area.")
    else:
        tip = "The most you will spend, in the units of the roster's Effort column, such as hours."
        _bound(limit.number_input, _ROWS["budget"].label, "budget", settings.budget, step=1.0, format="%g", help=tip)
    tip = "The aim is to find this many people whose figures add up to the least."
    whole_number(keep, "keep", min(size, MOST_TO_KEEP), tip)


def _pool(scenario: Scenario) -> None:
    pool = pool_in_force(scenario)
    options = pools_for(scenario.roster)
    _bound(
        st.selectbox, _ROWS["pool"].label, "pool", pool, options=options, format_func=POOLS.get, help=_ROWS["pool"].tip
    )
    if pool == "score":
        step = penalty_step(scenario.roster)
        _bound(
            st.number_input, _ROWS["min_score"].label, "min_score", float(least_score(scenario)), step=step, format="%g"
        )


def more(scenario: Scenario) -> None:
    """The method to follow, and the advanced settings."""
    settings = scenario.screening
    with st.expander("Advanced settings", key="screening-advanced"):
        _bound(
            st.selectbox,
            "Method to follow",
            "method",
            settings.method,
            options=list(METHODS),
            format_func=lambda key: METHODS[key].title,
        )
        st.caption(f"{METHODS.named(settings.method).summary} {METHODS[settings.method].guarantee}")
        controls.advanced(settings, with_screening, "screening-")
