"""Why is this person in, or out?"""

from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.reports.offers import tabulate_offers
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.decisions import examine_decision, first_left_out
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.line import explained_method, explained_slate
from recruit_core.scenario.offers.openings import find_ways_in
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import has_next_round
from recruit_core.scenario.offers.slate import PlannedSlate
from recruit_core.ui import charts, state, tables, text
from recruit_core.wording.offers.openings import explain_ways_in
from recruit_core.wording.offers.reasons import explain_decision


def show(plan: Plan) -> None:
    """The reasons for one candidate, what would bring them in, and the slate that the opposite decision would bring."""
    ids = plan.scenario.roster.ids
    names = tables.label_people(plan.scenario.roster)
    if st.session_state.get("why") not in names:
        st.session_state["why"] = ids[first_left_out(plan)]
    person = st.selectbox(
        "Candidate", list(names), format_func=names.__getitem__, key="why", width=440, persist_state="session"
    )
    index = ids.index(person)
    key = (plan_key(plan.scenario), plan.method, explained_method(plan), plan.chosen.selected, person)
    decision = state.cached_with_bar(
        "Trying the opposite decision…", key, partial(examine_decision, plan, index), delay=0
    )
    headline, lines = explain_decision(plan, decision)
    text.answer(headline, "\n".join(lines))
    ways = state.cached_with_bar("Trying other replies and settings…", key, partial(find_ways_in, plan, index))
    if ways and (sentences := explain_ways_in(plan, ways)):
        st.subheader("What would bring them in", anchor=False)
        text.sentence(*sentences)
    if decision.opposite is not None:
        _compare(plan, index, names[person], decision.opposite)


def _compare(plan: Plan, index: int, name: str, opposite: PlannedSlate) -> None:
    own = explained_slate(plan)
    other = f"{'Without' if index in own.selected else 'With'} {name}"
    if has_next_round(plan):
        other += " now"
    slates = {plan.marked(explained_method(plan)): own, other: opposite}
    text.sentence("The two plans side by side.")
    table = pd.DataFrame(
        {
            "Plan": label,
            **tabulate_offers(plan, slate),
            "Expected acceptances": slate.expected_size,
            "Chance over": slate.chance_over,
            "Chance under": slate.chance_under,
            "Utility": slate.utility,
        }
        for label, slate in slates.items()
    )
    if is_ranked(plan.scenario.roster):
        table = table.drop(columns="Utility")
    st.dataframe(tables.rounded(table), hide_index=True, column_config=tables.FIGURES, alt="The slates side by side")
    pmfs = {label: slate.size_pmf for label, slate in slates.items()}
    charts.show_distributions(
        "How many accept under each.", pmfs, plan.problem.target, [charts.ACCENT, charts.MUTED], key="why"
    )
