"""The slate at other numbers of seats, and at other penalties or limits on risk."""

from functools import partial

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st

from recruit_core.analysis.target_penalty import SlateMap
from recruit_core.offers.problem import IN_ORDER
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.line import explained_method
from recruit_core.scenario.offers.settings_map import LimitMap, map_settings
from recruit_core.ui import charts, state, tables, text
from recruit_core.wording.offers.settings_map import (
    MapWords,
    describe_map,
    list_runs,
    state_map_proofs,
    warn_map_ignores_limit,
)


def show_map(plan: Plan) -> None:
    """The map, and each candidate's range."""
    text.info(warn_map_ignores_limit(plan))
    key = (plan_key(plan.scenario), explained_method(plan))
    grid = state.cached_with_bar("Trying other seats and penalties…", key, partial(map_settings, plan), delay=0)
    words = MapWords(plan, grid)
    headline, lines = describe_map(plan, grid)
    text.answer(headline, *lines)
    _map(grid, words, shows_proofs=explained_method(plan) != IN_ORDER)
    rows = plan.ranked(np.flatnonzero(grid.share_in).tolist())
    text.sentence("Only these people get an offer anywhere on the map.")
    table = tables.of_people(plan, rows)
    table["Share of the map"] = grid.share_in[rows].round(2)
    table[f"Seats, at {words.whose} {words.column}"] = [list_runs(grid.targets_in(index)) for index in rows]
    table[f"{words.columns.capitalize()}, at your seats"] = [
        list_runs(grid.penalties_in(index), words.label) for index in rows
    ]
    share = {"Share of the map": st.column_config.ProgressColumn(format="percent", min_value=0, max_value=1, step=0.01)}
    st.dataframe(table, hide_index=True, column_config={**tables.PEOPLE, **share}, alt="Who is in at other settings")
    text.caption(state_map_proofs(plan, grid))


def _map(grid: SlateMap, words: MapWords, shows_proofs: bool) -> None:
    now = set(grid.current.selected)
    rows = []
    for (target, column), slate in grid.slates.items():
        changes = len(now ^ set(slate.selected))
        is_unstarred = slate.proven_optimal or not shows_proofs
        rows.append((target, words.label(column), len(slate.selected), changes, slate.chance_over, is_unstarred))
    data = pd.DataFrame(rows, columns=["seats", "penalty", "offers", "changes", "over", "proven"])
    data["label"] = data["offers"].astype(str) + np.where(data["proven"], "", "*")
    base = alt.Chart(data).encode(
        x=alt.X("penalty:O", title=words.axis, sort=None, axis=alt.Axis(labelAngle=0)),
        y=alt.Y("seats:O", title="Seats", sort="descending"),
        tooltip=[
            alt.Tooltip("offers:Q", title="Offers"),
            alt.Tooltip("changes:Q", title="People who change"),
            alt.Tooltip("over:Q", title="Chance of going over", format=".1%"),
        ],
    )
    legend = alt.Legend(title="People who change", orient="bottom", format="d", tickMinStep=1, titleLimit=200)
    shades = alt.Color("changes:Q", scale=alt.Scale(range=["#E4F0F9", "#6FB1DF"]), legend=legend)
    own_column = grid.limit if isinstance(grid, LimitMap) else grid.problem.penalty
    here = (alt.datum.seats == grid.problem.target) & (alt.datum.penalty == words.label(own_column))
    layers = [
        base.mark_rect(stroke="white").encode(color=shades),
        base.mark_text(color="#14212B", fontSize=14).encode(text=alt.Text("label:N")),
        base.transform_filter(here).mark_rect(fill=None, stroke=charts.WARNING, strokeWidth=3),
    ]
    headings = ["Seats", words.column.capitalize(), "Offers", "People who change", "Chance over", "Proven best"]
    table = data.drop(columns="label").set_axis(headings, axis=1)
    charts.show(
        f"{words.caption}{'' if data['proven'].all() else ' A star marks a slate that is not proven best.'}",
        alt.LayerChart(layer=layers, height=150 + 36 * len(grid.targets)),
        table if shows_proofs else table.drop(columns="Proven best"),
        key="map",
        column_config={"Chance over": tables.PERCENT},
    )
