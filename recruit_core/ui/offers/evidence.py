"""What follows the answer on the Offers page: the ties, the areas, and how the plan stands against the others."""

import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.ui import planner, text
from recruit_core.ui.frame import guard
from recruit_core.ui.offers import areas, close_calls, comparison, departures


def show(chosen: Plan) -> None:
    """Draw the quickest first. Each part keeps a place of its own, even when it is empty."""
    about_the_plan = st.container(gap="xsmall")
    with about_the_plan.container(gap="xxsmall"):
        close_calls.show(chosen)
    by_area = about_the_plan.container()
    with guard():
        try:
            plan = planner.plan()
        except MemoryError:
            text.error("The computer ran out of memory for the other methods. The plan above does not depend on them.")
            return
        comparison.show(plan)
        # These folds take several more searches while they are open.
        with about_the_plan.container(gap="xxsmall"):
            departures.show(plan)
        with by_area:
            areas.show(plan)
