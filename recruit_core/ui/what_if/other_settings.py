"""The best plan under other settings: seats and penalties, rounds, and faster replies."""

from functools import partial

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st

from recruit_core.analysis.target_penalty import SlateMap
from recruit_core.phrases import points
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.what_if import map_settings, try_other_timings
from recruit_core.ui import charts, state, tables, text
from recruit_core.wording.offers.differences import define_utility
from recruit_core.wording.offers.what_if import (
    describe_map,
    describe_timings,
    label_timing,
    list_runs,
    warn_map_ignores_limit,
)
from recruit_core.wording.proof import state_proofs


def show_map(plan: Plan) -> None:
    """The map, and each candidate's range."""
    text.info(warn_map_ignores_limit(plan))
    label = "Trying other seats and penalties…"
    grid = state.cached_with_bar(label, plan.scenario.settings, partial(map_settings, plan), delay=0)
    headline, lines = describe_map(plan, grid)
    text.answer(headline, *lines)
    _map(grid, "The one for your seats and that penalty" if plan.limit else "Yours")
    rows = plan.ranked(np.flatnonzero(grid.share_in).tolist())
    text.sentence("Everyone who is in the best slate somewhere on the map. Nobody else is in any of them.")
    table = tables.of_people(plan, rows)
    table["Share of the map"] = grid.share_in[rows].round(2)
    table[f"Seats, at {'that' if plan.limit else 'your'} penalty"] = [
        list_runs(grid.targets_in(index)) for index in rows
    ]
    table["Penalties, at your seats"] = [list_runs(grid.penalties_in(index)) for index in rows]
    share = {"Share of the map": st.column_config.ProgressColumn(format="percent", min_value=0, max_value=1, step=0.01)}
    st.dataframe(table, hide_index=True, column_config={**tables.PEOPLE, **share})
    text.caption(state_proofs(grid.proofs))


def _map(grid: SlateMap, outlined: str) -> None:
    now = set(grid.current.selected)
    rows = []
    for (target, penalty), slate in grid.slates.items():
        changes = len(now ^ set(slate.selected))
        rows.append((target, points(penalty), len(slate.selected), changes, slate.chance_over, slate.proven_optimal))
    data = pd.DataFrame(rows, columns=["seats", "penalty", "offers", "changes", "over", "proven"])
    data["label"] = data["offers"].astype(str) + np.where(data["proven"], "", "*")
    base = alt.Chart(data).encode(
        x=alt.X("penalty:O", title="Penalty per extra person", sort=None, axis=alt.Axis(labelAngle=0)),
        y=alt.Y("seats:O", title="Seats", sort="descending"),
        tooltip=[
            alt.Tooltip("offers:Q", title="Offers"),
            alt.Tooltip("changes:Q", title="People who change"),
            alt.Tooltip("over:Q", title="Chance of going over", format=".1%"),
        ],
    )
    legend = alt.Legend(title="People who change", orient="bottom", format="d", tickMinStep=1, titleLimit=200)
    shades = alt.Color("changes:Q", scale=alt.Scale(range=["#E4F0F9", "#6FB1DF"]), legend=legend)
    here = (alt.datum.seats == grid.problem.target) & (alt.datum.penalty == points(grid.problem.penalty))
    layers = [
        base.mark_rect(stroke="white").encode(color=shades),
        base.mark_text(color="#14212B", fontSize=14).encode(text=alt.Text("label:N")),
        base.transform_filter(here).mark_rect(fill=None, stroke=charts.WARNING, strokeWidth=3),
    ]
    charts.show(
        f"Each cell gives the number of offers in the best slate. {outlined} is outlined; the darker a cell, the more "
        f"people differ from it.{'' if data['proven'].all() else ' A star marks a slate that is not proven best.'}",
        alt.LayerChart(layer=layers, height=150 + 36 * len(grid.targets)),
        data.drop(columns="label").set_axis(
            ["Seats", "Penalty", "Offers", "People who change", "Chance over", "Proven best"], axis=1
        ),
        key="map",
        column_config={"Chance over": tables.PERCENT},
    )


def show_timings(plan: Plan) -> None:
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
