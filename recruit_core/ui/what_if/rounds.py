"""The worth of one more round, and of faster replies."""

import pandas as pd
import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.report import utility_means
from recruit_core.scenario.offers.season import what_if
from recruit_core.ui import charts, state, text
from recruit_core.ui.offers.comparison import COLUMNS, rounded
from recruit_core.ui.progress import progress_bar


def show(plan: Plan) -> None:
    """The best plan under each timing."""
    with progress_bar("Planning the season in other ways…", delay=0) as progress:
        found = state.cached("timings", plan.scenario.settings, lambda: what_if.alternatives(plan, progress))
    headline, lines = what_if.about_alternatives(plan, found)
    text.answer(headline, *lines)
    rows = [(label, s.expected_size, s.chance_over, s.utility, found.gain(label)) for label, s in found.plans.items()]
    table = rounded(pd.DataFrame(rows, columns=["Timing", "Expected acceptances", "Chance over", "Utility", "Gain"]))
    columns = {**COLUMNS, "Gain": st.column_config.NumberColumn(format="%+,.2f", help="Against the plan as it is.")}
    utilities = {label: slate.utility for label, slate in found.plans.items()}
    colours = [charts.ACCENT, *[charts.MUTED] * (len(utilities) - 1)]
    charts.show(
        f"What the best plan earns under each timing: {utility_means(plan)}.",
        charts.bar_chart(utilities, "Expected utility, in score points", colours),
        table,
        key="timings",
        column_config=columns,
    )
