"""A good or a bad year for everyone."""

import streamlit as st

from recruit_core.analysis.past_yield import USUAL_SWING
from recruit_core.scenario import Plan
from recruit_core.scenario.offers import what_if
from recruit_core.scenario.offers.season.call_list import has_next_round
from recruit_core.ui import charts, text


def show(plan: Plan) -> None:
    """The chosen offers in the years that the plan's swing brings, or that another would."""
    if has_next_round(plan):
        st.info(
            "This view covers only the offers that are out once this round is sent. Later rounds would make up for "
            "part of a bad year, so its figures are not those of your whole season.",
            icon=":material/info:",
        )
    start = float(plan.problem.swing or USUAL_SWING)
    tried = st.slider(
        "The swing: how far one year can move everyone's odds",
        min(0.05, start),
        max(1.0, start),
        start,
        0.01,
        "%g",
        key=f"year-{start}",
        width=520,
        persist_state="session",
    )
    text.caption(what_if.about_the_years(tried))
    years, independent = what_if.years_of_the_offers(plan, tried)
    headline, lines = what_if.in_a_shared_year(plan, tried, years, independent)
    text.answer(headline, *lines)
    slates = {"All years": years.overall, "A good year": years.good, "A bad year": years.bad}
    charts.show_distributions(
        "How many accept these offers.",
        {label: slate.size_pmf for label, slate in (slates | {"Independent replies": independent}).items()},
        plan.problem.target,
        [charts.ACCENT, charts.WARNING, charts.PALETTE[2], charts.MUTED],
        key="year",
    )
