"""Budget: which offers fit a fixed sum of money, even if everyone accepts?"""

import streamlit as st

from recruit_core.ui import text
from recruit_core.ui.budget import curve, results, settings
from recruit_core.ui.frame import frame, guard

scenario = frame("Budget")
top = st.container()
with guard():
    settings.controls(scenario)
    with top:
        plan = results.plan_for(scenario)
        text.answer(plan.headline, plan.details)
    left, right = st.columns([6, 5], gap="large")
    with left:
        results.people(plan)
    st.header("How the methods compare", anchor=False)
    results.methods(plan)
    text.notices(plan.notices)
    with right:
        curve.show(plan)
