"""The first screen: the answer, the names, the sliders and the risk. A phone shows them in that order."""

import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.scenario import Plan
from recruit_core.ui import export, planner, settings, state, text
from recruit_core.ui.frame import refusal
from recruit_core.ui.offers import chosen, offer_for, yield_check
from recruit_core.ui.place import Place
from recruit_core.ui.season import sending, today


class Top:
    """The sliders are drawn at once, so that a setting which leads to an error can always be undone."""

    def __init__(self) -> None:
        self._answer = Place()
        left, right = st.columns([3, 2], gap="medium")
        with left.container(key="names"):
            self._names = Place()
        with right.container(key="sliders-and-risk", gap="xsmall"):
            settings.sliders()
            self._risk = Place()
        with st.container(gap="xsmall"):
            self._actions = Place()
            self._notes = Place()

    def answer(self) -> Plan | None:
        """Work out the chosen plan and show it, or say why there is none."""
        try:
            plan = planner.chosen_plan(early=self._early)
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
        with self._actions.last():
            chosen.actions(plan)
        with self._notes.last():
            with st.container(gap="xsmall"):
                chosen.notes(plan)
            today.deadlines(plan)
        return plan

    def _without_a_plan(self, failure: Exception) -> None:
        """Say why there is none, and keep the ways to save the work and to step back."""
        for place in (self._names, self._risk, self._notes):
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
        # The last plan's report and its deadlines' buttons must not be on offer beside another answer.
        self._actions.clear()
        self._notes.clear()
        with self._answer.for_now():
            chosen.show_early(plan)
        with self._names.for_now():
            chosen.names(plan)
        with self._risk.for_now():
            chosen.risk(plan, "early-risk")
