"""The first screen: the answer, the names, the sliders and the risk. A phone shows them in that order."""

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.ui import export, settings, state, text
from recruit_core.ui.frame import refusal
from recruit_core.ui.offers import chosen, close_calls, departures, offer_for, season, yield_check
from recruit_core.ui.place import Place
from recruit_core.ui.season import sending, today


class Top:
    """The sliders are drawn at once, so that a setting which leads to an error can always be undone."""

    def __init__(self) -> None:
        with st.container(gap="xsmall"):
            self._answer = Place()
            self._deadlines = Place()
        # Each name then has an adviser beside it.
        left, right = st.columns([3, 2] if by_adviser(state.current()) else [10, 11], gap="medium")
        with left:
            with st.container(gap=None):
                self._waiting = st.container()
                self._names = Place()
            self._actions = Place()
        with right.container(gap="xsmall"):
            settings.sliders()
            self._hint = st.container()
            self._risk = Place()
        self._line = Place()
        self._departures = Place()
        self._notes = st.container()

    def answer(self) -> Plan | None:
        """Work out the plan and show it, or say why there is none."""
        try:
            with self._waiting:
                plan = state.plan(early=self._early)
        except Exception as failure:
            self._without_a_plan(failure)
            if isinstance(failure, RecruitError | MemoryError):
                return None
            raise
        offer_for.remember(plan)
        with self._answer.last():
            chosen.answer(plan)
            yield_check.show(plan)
        with self._names.last():
            chosen.names(plan)
        with self._risk.last():
            chosen.risk(plan)
            chosen.risk_numbers(plan)
        with self._actions.last():
            chosen.actions(plan)
            season.link()
        with self._line.last():
            close_calls.show(plan)
        with self._notes:
            chosen.notes(plan)
        return plan

    def finish(self, plan: Plan) -> None:
        """The deadlines, the departures, and the line under the sliders, which can wait for the rest of the page."""
        with self._deadlines.last():
            today.deadlines(plan)
        with self._departures.last():
            departures.show(plan)
        with self._hint:
            season.hint(plan)

    def _without_a_plan(self, failure: Exception) -> None:
        """Say why there is none, and keep the ways to save the work and to step back."""
        for place in (self._names, self._risk, self._deadlines, self._line, self._departures):
            place.clear()
        with self._answer.for_now():
            if isinstance(failure, RecruitError):
                refusal(failure)
            else:
                cause = (
                    "The computer ran out of memory for" if isinstance(failure, MemoryError) else "Something failed in"
                )
                text.error(f"{cause} this plan. Your replies are safe. Undo the last change, or try other settings.")
        with self._actions.for_now(), st.container(horizontal=True, gap="xsmall"):
            export.working_copy_without_a_plan(state.current())
            sending.ways_back(state.current())

    def _early(self, plan: Plan) -> None:
        # The last plan's report must not be on offer beside another answer.
        self._actions.clear()
        self._deadlines.clear()
        self._line.clear()
        self._departures.clear()
        with self._answer.for_now():
            chosen.show_early(plan)
        with self._names.for_now():
            chosen.names(plan)
        with self._risk.for_now():
            chosen.risk(plan, "early-risk")
