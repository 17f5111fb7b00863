"""The Offers page, and Streamlit's entry point: whom do we make offers to?"""

import streamlit as st

from recruit_core.ui.frame import frame
from recruit_core.ui.offers import evidence, more, season
from recruit_core.ui.offers.top import Top
from recruit_core.ui.roster import questions

frame("Offers", asks=True)
if questions.before_the_plan():
    st.stop()

# Every control is drawn before the search, so that whatever leads to an error can be undone.
top = Top()
under_timing = more.show()

if plan := top.answer():
    evidence.show(plan)
    if under_timing:
        with under_timing:
            season.hint(plan)
