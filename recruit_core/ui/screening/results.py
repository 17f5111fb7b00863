"""What the page works out, remembered so that recording a conversation solves as little as possible."""

from collections.abc import Hashable
from dataclasses import replace

import streamlit as st

from recruit_core.scenario import Scenario
from recruit_core.scenario.screening.live import Live, follow_log
from recruit_core.scenario.screening.plan import ScreeningPlan, make_screening_plan
from recruit_core.scenario.screening.pool import Pool, pool_of
from recruit_core.scenario.screening.problem import Setup, left_out_of, screening_problem
from recruit_core.screening import CurvePoint, effort_curve
from recruit_core.ui import state
from recruit_core.ui.progress import progress_bar


def live_round(scenario: Scenario) -> Live:
    """The round as the log leaves it."""
    key = (scenario.screening, scenario.settings.never, _pool(scenario))
    with st.spinner("Working out whom to ask…"):
        return state.cached("screening round", key, lambda: follow_log(scenario, _screening(scenario)))


def plan_for(scenario: Scenario) -> ScreeningPlan:
    """The methods side by side."""
    screening = _screening(scenario)
    with progress_bar("Playing out each method…") as progress:
        return state.cached(
            "screening methods", _key(scenario), lambda: make_screening_plan(screening, progress=progress)
        )


def curve(scenario: Scenario) -> list[CurvePoint]:
    """What other limits would bring."""
    problem = _screening(scenario).problem
    with progress_bar("Trying other limits…") as progress:
        return state.cached("screening curve", _key(scenario), lambda: effort_curve(problem, progress))


def _screening(scenario: Scenario) -> Setup:
    return state.cached("screening", _key(scenario), lambda: screening_problem(scenario, _pool(scenario)))


def _key(scenario: Scenario) -> Hashable:
    pool = _pool(scenario)
    return replace(scenario.screening, log=(), method=""), pool, left_out_of(scenario, pool)


def _pool(scenario: Scenario) -> Pool:
    """It rests on the plan that the Offers page has worked out."""
    scenario.roster.require("outcomes")
    asked = scenario.screening.pool, scenario.screening.min_score
    key = asked, scenario.settings, scenario.method, scenario.own_slate, scenario.seats_guessed
    return state.cached("screening pool", key, lambda: pool_of(scenario, lambda: state.plan(scenario)))
