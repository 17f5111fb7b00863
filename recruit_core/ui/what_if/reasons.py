"""Why is this person in, or out?"""

import pandas as pd
import streamlit as st

from recruit_core.methods import Progress
from recruit_core.offers import Slate
from recruit_core.scenario import Plan
from recruit_core.scenario.offers import what_if
from recruit_core.scenario.offers.report import offer_counts
from recruit_core.scenario.offers.season import what_if as in_a_season
from recruit_core.scenario.offers.season.call_list import has_next_round
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.ui import charts, state, text
from recruit_core.ui.offers import people
from recruit_core.ui.offers.comparison import COLUMNS, rounded
from recruit_core.ui.progress import progress_bar


def show(plan: Plan) -> None:
    """The reasons for one candidate, and the slate that the opposite decision would bring."""
    ids, names = plan.scenario.roster.ids, people.labels(plan.scenario.roster)
    inside = set(plan.ids(plan.best.selected))
    if st.session_state.get("why") not in names:
        st.session_state["why"] = ids[what_if.first_left_out(plan)]
    person = st.selectbox(
        "Candidate", list(names), format_func=names.__getitem__, key="why", width=440, persist_state="session"
    )
    index = ids.index(person)
    with progress_bar("Trying the opposite decision…", delay=0) as progress:
        key = (plan.scenario.settings, plan.method, plan.chosen.selected, person)
        (headline, lines), opposite = state.cached("reason", key, lambda: _explained(plan, index, progress))
    text.answer(headline, "\n".join(lines))
    if opposite is None:
        return
    other = f"{'Without' if person in inside else 'With'} {names[person]}{' now' * has_next_round(plan)}"
    slates = {plan.marked("best"): plan.best, other: opposite}
    text.sentence("The two plans side by side.")
    table = pd.DataFrame(
        {
            "Plan": label,
            **offer_counts(plan, slate),
            "Expected acceptances": slate.expected_size,
            "Chance over": slate.chance_over,
            "Utility": slate.utility,
        }
        for label, slate in slates.items()
    )
    st.dataframe(rounded(table), hide_index=True, column_config=COLUMNS)
    pmfs = {label: slate.size_pmf for label, slate in slates.items()}
    charts.show_distributions(
        "How many accept under each.", pmfs, plan.problem.target, [charts.ACCENT, charts.MUTED], key="why"
    )


def _explained(plan: Plan, index: int, progress: Progress) -> tuple[tuple[str, list[str]], Slate | None]:
    if isinstance(plan, SeasonPlan):
        return in_a_season.explained(plan, index, progress)
    return what_if.explained(plan, index, progress)
