"""What the page works out, remembered so that recording a conversation solves as little as possible."""

from collections.abc import Hashable
from dataclasses import replace

import streamlit as st

from recruit_core.scenario import Scenario
from recruit_core.scenario.sounding.comparison import Comparison, compare_methods
from recruit_core.scenario.sounding.live import Round, current_round
from recruit_core.scenario.sounding.setup import Screening, left_out_of, set_up
from recruit_core.screening import CurvePoint, effort_curve
from recruit_core.ui import state
from recruit_core.ui.progress import progress_bar


def live_round(scenario: Scenario) -> Round:
    """The round as the log leaves it."""
    key = (scenario.screening, scenario.settings.never)
    with st.spinner("Working out whom to ask…"):
        return state.cached("screening round", key, lambda: current_round(scenario, _screening(scenario)))


def comparison(scenario: Scenario) -> Comparison:
    """The methods side by side."""
    screening = _screening(scenario)
    with progress_bar("Playing out each method…") as progress:
        return state.cached("screening methods", _key(scenario), lambda: compare_methods(screening, progress=progress))


def curve(scenario: Scenario) -> list[CurvePoint]:
    """What other limits would bring."""
    problem = _screening(scenario).problem
    with progress_bar("Trying other limits…") as progress:
        return state.cached("screening curve", _key(scenario), lambda: effort_curve(problem, progress))


def _screening(scenario: Scenario) -> Screening:
    return state.cached("screening", _key(scenario), lambda: set_up(scenario))


def _key(scenario: Scenario) -> Hashable:
    return replace(scenario.screening, log=(), method=""), left_out_of(scenario)
