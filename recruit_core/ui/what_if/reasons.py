"""Why is this person in, or out?"""

from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.reports.offers import tabulate_offers
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.decisions import examine_decision, first_left_out
from recruit_core.scenario.offers.plan import has_next_round
from recruit_core.ui import charts, state, tables, text
from recruit_core.wording.offers.reasons import explain_decision


def show(plan: Plan) -> None:
    """The reasons for one candidate, and the slate that the opposite decision would bring."""
    ids = plan.scenario.roster.ids
    names = tables.label_people(plan.scenario.roster)
    if st.session_state.get("why") not in names:
        st.session_state["why"] = ids[first_left_out(plan)]
    person = st.selectbox(
        "Candidate", list(names), format_func=names.__getitem__, key="why", width=440, persist_state="session"
    )
    index = ids.index(person)
    key = (plan.scenario.settings, plan.method, plan.chosen.selected, person)
    decision = state.cached_with_bar(
        "Trying the opposite decision…", key, partial(examine_decision, plan, index), delay=0
    )
    headline, lines = explain_decision(plan, decision)
    text.answer(headline, "\n".join(lines))
    if decision.opposite is None:
        return
    other = f"{'Without' if index in plan.best.selected else 'With'} {names[person]}"
    if has_next_round(plan):
        other += " now"
    slates = {plan.marked("best"): plan.best, other: decision.opposite}
    text.sentence("The two plans side by side.")
    table = pd.DataFrame(
        {
            "Plan": label,
            **tabulate_offers(plan, slate),
            "Expected acceptances": slate.expected_size,
            "Chance over": slate.chance_over,
            "Utility": slate.utility,
        }
        for label, slate in slates.items()
    )
    st.dataframe(tables.rounded(table), hide_index=True, column_config=tables.FIGURES)
    pmfs = {label: slate.size_pmf for label, slate in slates.items()}
    charts.show_distributions(
        "How many accept under each.", pmfs, plan.problem.target, [charts.ACCENT, charts.MUTED], key="why"
    )
