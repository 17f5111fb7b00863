"""What the page works out, remembered so that recording a conversation solves as little as possible."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial

import streamlit as st

from recruit_core.roster.requiring import require_columns
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.screening.gaps import find_needed
from recruit_core.scenario.screening.log import LiveRound, follow_log
from recruit_core.scenario.screening.plan import ScreeningPlan, make_screening_plan
from recruit_core.scenario.screening.pool import PoolMembers, find_pool
from recruit_core.scenario.screening.problem import Setup, left_out_of, set_up_screening
from recruit_core.screening import CurvePoint, effort_curve
from recruit_core.ui import planner, state


def live_round(scenario: Scenario) -> LiveRound:
    """The round as the log leaves it."""
    setup = _set_up(scenario)
    key = (scenario.screening, scenario.settings.never, setup.pool)
    with st.spinner("Working out whom to ask…"):
        return replace(state.cached("screening round", key, lambda: follow_log(setup)), setup=setup)


def plan_for(scenario: Scenario) -> ScreeningPlan:
    """The methods side by side."""
    setup = _set_up(scenario)
    plan = state.cached_with_bar(
        "Playing out each method…", _key(scenario), lambda progress: make_screening_plan(setup, progress=progress)
    )
    return replace(plan, setup=setup)


def curve(scenario: Scenario) -> list[CurvePoint]:
    """What other limits would bring."""
    problem = _set_up(scenario).problem
    return state.cached_with_bar("Trying other limits…", _key(scenario), partial(effort_curve, problem))


def _set_up(scenario: Scenario) -> Setup:
    """The scenario's setup. Its problem is remembered, and with it all that was worked out for that problem."""
    pool = _find_pool(scenario)
    setup = state.cached("screening", _key(scenario), lambda: set_up_screening(scenario, pool))
    return replace(setup, scenario=scenario, pool=pool)


def _key(scenario: Scenario) -> Hashable:
    """All that the problem reads, but for the roster."""
    pool = _find_pool(scenario)
    return (
        replace(scenario.screening, log=(), method=""),
        pool,
        left_out_of(scenario, pool),
        tuple(find_needed(scenario, pool)),
    )


def _find_pool(scenario: Scenario) -> PoolMembers:
    """The pool, which rests on the plan that the Offers page has worked out."""
    require_columns(scenario.roster, "outcomes")
    asked = (scenario.screening.pool, scenario.screening.min_score)
    key = (asked, plan_key(scenario), scenario.method, scenario.fallback, scenario.own_slate, scenario.seats_guessed)
    return state.cached("screening pool", key, lambda: find_pool(scenario, planner.plan))
