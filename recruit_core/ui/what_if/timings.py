"""The plan with more time or less, in rounds or by date, and with replies that come sooner or later."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.other_dates import try_other_dates
from recruit_core.scenario.offers.plan import goes_by_date, guiding_method
from recruit_core.scenario.offers.what_if import Alternatives, try_other_timings
from recruit_core.ui import charts, state, tables, text
from recruit_core.wording.offers.amounts import measure_whole
from recruit_core.wording.offers.differences import define_utility
from recruit_core.wording.offers.other_dates import describe_dates, label_dates
from recruit_core.wording.offers.what_if import describe_timings, label_timing, name_varied_plan

_WAITING = "Planning the season in other ways…"


def show(plan: Plan) -> None:
    """The plan under each timing."""
    key = (plan_key(plan.scenario), guiding_method(plan))
    found: Alternatives[Any]
    if goes_by_date(plan):
        found = state.cached_with_bar(_WAITING, key, partial(try_other_dates, plan), delay=0)
        headline, lines = describe_dates(plan, found)
        labels = [label_dates(plan, dates) for dates in found.plans]
    else:
        found = state.cached_with_bar(_WAITING, key, partial(try_other_timings, plan), delay=0)
        headline, lines = describe_timings(plan, found)
        labels = [label_timing(timing, found.planned) for timing in found.plans]
    text.answer(headline, *lines)
    if len(labels) > 1:
        _compare(plan, found, labels)


def _compare(plan: Plan, found: Alternatives[Any], labels: list[str]) -> None:
    """The scores of a ranked roster are our own, so it gets chances and shares."""
    rows = [
        (label, slate.expected_size, slate.chance_under, slate.chance_over)
        for label, slate in zip(labels, found.plans.values(), strict=True)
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
