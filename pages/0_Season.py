"""Season: what has come back, what is due, and who is next?"""

import streamlit as st

from recruit_core.ui.frame import frame
from recruit_core.ui.offers import close_calls
from recruit_core.ui.season import closing, course, replies, today, waitlist

frame("Season")

# The replies are drawn before the search, so that a click shows at once, and one that leads to an error can be undone.
top = today.Today()
at_the_end = st.container()
forecast = replies.show()

if plan := top.work_out():
    forecast.show(plan)
    top.show(plan)
    if not today.is_over(plan):
        close_calls.show(plan)
        waitlist.show(plan)
    course.show(plan)
    if today.has_begun(plan):
        with at_the_end if today.is_over(plan) else st.container():
            closing.show(plan)
    top.finish(plan)
