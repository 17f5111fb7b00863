"""Screening: whom do we sound out next, when finding out costs time?"""

import streamlit as st

from recruit_core.ui import text
from recruit_core.ui.frame import frame, guard
from recruit_core.ui.screening import comparison, guesses, live, results, settings
from recruit_core.wording.screening import list_assumptions

scenario = frame("Screening")
if guesses.are_missing(scenario):
    guesses.ask(scenario.roster)
    settings.offer_other_questions(scenario)
    st.stop()

# The folds are drawn before the search, so that whatever leads to an error can be mended.
body = st.container()
guesses.offer_to_change(scenario)
with guard():
    settings.more(scenario)
with body, guard():
    top = st.container()
    settings.show(scenario)
    with top:
        current = results.live_round(scenario)
        live.next_step(current)
    live.log(scenario, current)
    live.carry_over_costs(scenario)
    text.notices([*list_assumptions(current.setup), *scenario.roster.notices])
    live.prospects(current)
    comparison.show(scenario)
