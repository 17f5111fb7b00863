"""The Offers page, and Streamlit's entry point: whom do we make offers to?"""

import streamlit as st

from recruit_core.scenario.offers.settings import is_season
from recruit_core.ui import settings, state
from recruit_core.ui.frame import frame, guard
from recruit_core.ui.offers import (
    area_seats,
    by_area,
    chosen,
    comparison,
    limits,
    matrix,
    replies,
    season,
    verdict,
    waitlist,
)
from recruit_core.ui.roster import questions

frame("Offers", asks=True)
if questions.before_the_plan():
    st.stop()
top = st.container()

# The controls come before the search, so that a setting which leads to an error can always be undone.
below_rounds = settings.controls()
area_seats.show()
left, right = st.columns(2)
with left:
    replies.record()
with right:
    limits.show()

plan = None
with top, guard():
    plan = state.plan()
    verdict.show(plan)

if plan:
    verdict.notes(plan)
    chosen.show(plan)
    with below_rounds:
        season.hint(plan)
    by_area.show(plan)
    waitlist.show(plan)

    st.header("How the methods compare", anchor=False)
    comparison.show(plan)

    st.header("Who is in which slate" + " in this round" * is_season(plan.scenario.settings), anchor=False)
    chosen.picker(plan)
    matrix.show(plan)
