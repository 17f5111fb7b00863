"""Screening: whom do we sound out next, when finding out costs time?"""

import streamlit as st

from recruit_core.ui import text
from recruit_core.ui.frame import frame, guard
from recruit_core.ui.screening import comparison, live, results, settings
from recruit_core.wording.screening import list_notices

scenario = frame("Screening")
top = st.container()
with guard():
    settings.show(scenario)
    with top:
        current = results.live_round(scenario)
        live.next_step(current)
    live.prospects(current)
    live.log(scenario, current)
    live.carry_over_costs(scenario)

    st.header("What to expect from start to finish", anchor=False)
    methods = results.plan_for(scenario)
    comparison.table(methods)
    comparison.outcome_against_effort(methods, results.curve(scenario))
    text.notices([*list_notices(methods), *scenario.roster.notices])
with guard():
    settings.more(scenario)
