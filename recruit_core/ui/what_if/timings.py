"""The plan with more rounds or fewer, and with replies that come sooner or later."""

from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import guiding_method
from recruit_core.scenario.offers.what_if import try_other_timings
from recruit_core.ui import charts, state, tables, text
from recruit_core.wording.offers.amounts import measure_whole
from recruit_core.wording.offers.differences import define_utility
from recruit_core.wording.offers.what_if import describe_timings, label_timing, name_varied_plan


def show(plan: Plan) -> None:
    """The plan under each timing. The scores of a ranked roster are our own, so it gets chances and shares."""
    key = (plan_key(plan.scenario), guiding_method(plan))
    found = state.cached_with_bar("Planning the season in other ways…", key, partial(try_other_timings, plan), delay=0)
    headline, lines = describe_timings(plan, found)
    text.answer(headline, *lines)
    rows = [
        (label_timing(timing, found.planned), slate.expected_size, slate.chance_under, slate.chance_over)
        for timing, slate in found.plans.items()
    ]
    table = pd.DataFrame(rows, columns=["Timing", "Expected acceptances", "Chance under", "Chance over"])
    if is_ranked(plan.scenario.roster):
        table["Gain"] = [100 * found.gain(timing) / measure_whole(plan) for timing in found.plans]
        gain_format = "%+.1f%%"
        caption = f"How often {name_varied_plan(plan)} fills every seat under each timing."
        bars = (100 * (1 - table["Chance under"])).round()
        title = "Chance that every seat is filled, in per cent"
    else:
        table["Utility"] = [slate.utility for slate in found.plans.values()]
        table["Gain"] = [found.gain(timing) for timing in found.plans]
        gain_format = "%+,.2f"
        caption = f"What {name_varied_plan(plan)} earns under each timing: {define_utility(plan)}."
        bars = table["Utility"].round(2)
        title = "Expected utility, in score points"
    gain = st.column_config.NumberColumn(format=gain_format, help="Against the plan as it is.")
    colours = [charts.ACCENT if timing == found.planned else charts.MUTED for timing in found.plans]
    charts.show(
        caption,
        charts.bar_chart(dict(zip(table["Timing"], bars, strict=True)), title, colours),
        tables.rounded(table),
        key="timings",
        column_config={**tables.FIGURES, "Gain": gain},
    )
