"""What the chair is looking for, and what limits the search."""

from functools import partial

import streamlit as st

from recruit_core.scenario import Scenario
from recruit_core.scenario.model import with_screening
from recruit_core.scenario.offers.settings import penalty_step
from recruit_core.scenario.screening.pool import least_score, pool_in_force, pools_for
from recruit_core.scenario.screening.problem import with_defaults
from recruit_core.scenario.screening.settings import POOLS, QUESTIONS, ScreeningSettings
from recruit_core.scenario.setting import settings_of
from recruit_core.screening import METHODS
from recruit_core.ui import controls, folds
from recruit_core.ui.screening import guesses

MOST_TO_KEEP = 60
_ROWS = {row.key: row for row in settings_of(ScreeningSettings)}


_bound = partial(controls.for_field, with_screening, "screening-")


def show(scenario: Scenario) -> None:
    """The pool, and the one number that limits the search."""
    settings = with_defaults(scenario.screening, scenario.roster)
    size = len(scenario.roster)
    pool, limit, _ = st.columns([3, 3, 4])
    with pool:
        _pool(scenario)
    with limit:
        if settings.question == "each-area":
            _whole_number(settings, "conversations", size, "Across all areas, whatever their effort.")
        elif settings.question == "per-area":
            _whole_number(settings, "per_area", size, "The most in any one area.")
        else:
            tip = "The most effort that you can spend on all conversations together, such as hours."
            _bound(st.number_input, _ROWS["budget"].label, "budget", settings.budget, step=1.0, format="%g", help=tip)


def _whole_number(settings: ScreeningSettings, field: str, most: int, tip: str) -> None:
    value = getattr(settings, field)
    _bound(st.number_input, _ROWS[field].label, field, value, min_value=1, max_value=max(most, value), help=tip)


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
    """The fold with the settings that few need: the question, how many to keep, and the method to follow."""
    settings = scenario.screening

    def draw() -> None:
        _question(scenario)
        if settings.question != "each-area":
            tip = "The aim is to find this many people whose figures add up to the least."
            _whole_number(settings, "keep", min(len(scenario.roster), MOST_TO_KEEP), tip)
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

    folds.fold("More settings", draw, key="screening-advanced")


def offer_other_questions(scenario: Scenario) -> None:
    """For a roster that lacks only the efforts: the questions by area need none."""
    if not guesses.lacks_outcomes(scenario.roster):
        _question(scenario)


def _question(scenario: Scenario) -> None:
    """Without areas there is only one question, and so no choice."""
    chosen = scenario.screening.question
    if scenario.roster.has("area") or chosen != "budget":
        label = "What are you looking for?"
        _bound(st.selectbox, label, "question", chosen, options=list(QUESTIONS), format_func=QUESTIONS.get, width=440)
