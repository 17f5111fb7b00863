"""A good or a bad year: the plan on the page when all replies move together."""

from functools import partial

import streamlit as st

from recruit_core.analysis.past_yield import USUAL_SWING
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.what_if import try_swing
from recruit_core.ui import charts, state, text
from recruit_core.wording.offers.assumptions import SWING_LEVELS, label_swing
from recruit_core.wording.offers.what_if import define_years, describe_years


def show(plan: Plan) -> None:
    """The chosen plan in the years that the plan's swing brings, or that another would."""
    start = float(plan.problem.swing or USUAL_SWING)
    swings = sorted({start, *SWING_LEVELS} - {0.0})
    answer = st.container()
    tried = st.selectbox(
        "How much does your yield vary from year to year?",
        swings,
        swings.index(start),
        lambda swing: label_swing(swing, plan.scenario),
        key=f"year-{start}",
        width=520,
        persist_state="session",
    )
    text.caption(define_years(tried, plan.scenario))
    key = (plan_key(plan.scenario), plan.method, plan.chosen.selected, tried)
    years, independent = state.cached_with_bar("Trying good and bad years…", key, partial(try_swing, plan, tried))
    headline, lines = describe_years(plan, tried, years, independent)
    with answer:
        text.answer(headline, *lines)
    slates = {"All years": years.overall, "A good year": years.good, "A bad year": years.bad}
    charts.show_distributions(
        "How many accept, in each kind of year.",
        {label: slate.size_pmf for label, slate in (slates | {"If all years were alike": independent}).items()},
        plan.problem.target,
        [charts.ACCENT, charts.WARNING, charts.PALETTE[2], charts.MUTED],
        key="year",
    )
