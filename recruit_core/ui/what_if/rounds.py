"""The worth of one more round, and of faster replies."""

from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.what_if import try_other_timings
from recruit_core.ui import charts, state, tables, text
from recruit_core.wording.offers.differences import define_utility
from recruit_core.wording.offers.what_if import describe_timings, label_timing


def show(plan: Plan) -> None:
    """The best plan under each timing."""
    label = "Planning the season in other ways…"
    found = state.cached_with_bar(label, plan.scenario.settings, partial(try_other_timings, plan), delay=0)
    headline, lines = describe_timings(plan, found)
    text.answer(headline, *lines)
    rows = [
        (label_timing(timing, found.planned), slate.expected_size, slate.chance_over, slate.utility, found.gain(timing))
        for timing, slate in found.plans.items()
    ]
    table = tables.rounded(
        pd.DataFrame(rows, columns=["Timing", "Expected acceptances", "Chance over", "Utility", "Gain"])
    )
    columns = {
        **tables.FIGURES,
        "Gain": st.column_config.NumberColumn(format="%+,.2f", help="Against the plan as it is."),
    }
    utilities = dict(zip(table["Timing"], table["Utility"], strict=True))
    colours = [charts.ACCENT if timing == found.planned else charts.MUTED for timing in found.plans]
    charts.show(
        f"What the best plan earns under each timing: {define_utility(plan)}.",
        charts.bar_chart(utilities, "Expected utility, in score points", colours),
        table,
        key="timings",
        column_config=columns,
    )
