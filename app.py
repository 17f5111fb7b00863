"""The Offers page, and Streamlit's entry point: whom do we make offers to?"""

import streamlit as st

from recruit_core.ui.frame import frame
from recruit_core.ui.offers import by_area, comparison, matrix, more, replies, waitlist
from recruit_core.ui.offers.top import Top
from recruit_core.ui.roster import questions

frame("Offers", asks=True)
if questions.before_the_plan():
    st.stop()

# Every control is drawn before the search, so that whatever leads to an error can be undone.
top = Top()
more.show()
areas = st.container()
next_up = st.container()
replies.show()

if plan := top.answer():
    comparison.show(plan)
    matrix.show(plan)
    with areas:
        by_area.show(plan)
    with next_up:
        waitlist.show(plan)
    top.hint(plan)
