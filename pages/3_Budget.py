"""Budget: which offers fit a fixed sum of money, even if everyone accepts?"""

import streamlit as st

from recruit_core.ui.budget import costs, methods, results, settings
from recruit_core.ui.frame import frame, guard

scenario = frame("Budget")
if costs.are_missing(scenario.roster):
    costs.ask(scenario.roster)
    settings.offer_to_remove(scenario)
    st.stop()

# The folds are drawn before the search, so that whatever leads to an error can be mended.
body = st.container()
costs.offer_to_change(scenario.roster)
settings.more(scenario)
with body, guard():
    top = st.container()
    settings.show(scenario)
    with top:
        plan = results.plan_for(scenario)
        results.answer(plan)
    results.cautions(plan)
    left, right = st.columns([6, 5], gap="large")
    with left:
        results.people(plan)
    with right:
        results.risk(plan)
    more_money = st.container()
    methods.show(plan)
    results.notices(plan)
    with more_money:
        results.more_money(plan)
