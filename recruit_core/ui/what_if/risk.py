"""Value against risk: name the chance of going over that you can bear, instead of a penalty."""

from typing import Any

import altair as alt
import pandas as pd
import streamlit as st

from recruit_core.analysis import risk_frontier
from recruit_core.offers import Slate
from recruit_core.offers.risk.frontier import undominated
from recruit_core.offers.risk.limit import with_penalty
from recruit_core.offers.risk.parametric import FrontierPoint
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.differences import group_methods
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.settings import is_open_batch
from recruit_core.scenario.offers.what_if import with_risk_limit
from recruit_core.ui import charts, navigation, planner, state, tables, text
from recruit_core.wording.offers.differences import label_group
from recruit_core.wording.offers.limits import list_other_charges
from recruit_core.wording.offers.what_if import describe_limited_plan
from recruit_core.wording.proof import state_proofs

_USUAL_PERCENT = 10
_MOST_PERCENT = 60
_SHAPES = ["circle", "square", "triangle-up", "diamond", "cross", "triangle-down", "triangle-right", "triangle-left"]
_NAMES_PIXELS = 415


def show(plan: Plan) -> None:
    """The plan within a limit, just as the Offers page would give it, and for one batch with scores the frontier."""
    label = "The most chance of going over that you can accept"
    now = plan.scenario.settings.max_risk
    start = _USUAL_PERCENT if now is None else min(_MOST_PERCENT, max(1, round(100 * now)))
    key = "risk-limit" if now is None else f"risk-limit-{now}"
    limit = st.slider(label, 1, _MOST_PERCENT, start, format="%d%%", key=key, width=520, persist_state="session") / 100
    limited = planner.plan(with_risk_limit(plan.scenario, limit))
    headline, lines = describe_limited_plan(plan, limited)
    text.answer(headline, *lines)
    left, right = st.columns([5, 6], gap="large")
    with left:
        if st.button("Use this limit on the Offers page", type="primary"):
            state.update(limited.scenario)
            navigation.go("Offers")
        people = plan.ranked(limited.chosen.selected)
        table, columns = tables.fit_people(plan, tables.of_people(plan, people), people, _NAMES_PIXELS)
        st.dataframe(table, hide_index=True, column_config=columns, alt="Offers within this limit")
    with right:
        if is_open_batch(plan.scenario.settings) and not is_ranked(plan.scenario.roster):
            _frontier(planner.batch_plan(), limited.chosen, limit)
        else:
            pmfs = {"Within this limit": limited.chosen.size_pmf, "Your present plan": plan.chosen.size_pmf}
            colours = [charts.ACCENT, charts.MUTED]
            charts.show_distributions("How many you end with.", pmfs, plan.problem.target, colours, key="limited")


def _frontier(plan: Plan, within: Slate, limit: float) -> None:
    problem = with_penalty(plan.problem, 0.0)
    frontier = state.cached_with_bar(
        "Tracing value against risk…", problem, lambda progress: risk_frontier(problem, progress=progress), delay=0
    )
    groups = {label_group(plan, group): group[0] for group in group_methods(plan)}
    placed = [(label, FrontierPoint.of(problem, plan.slates[key])) for label, key in groups.items()]
    placed.append(("For this limit", FrontierPoint.of(problem, within)))
    placed += [("Frontier", point) for point in undominated([*frontier.points, placed[-1][1]])]
    data = pd.DataFrame(
        [(label, point.slate.chance_over, point.worth, len(point.slate.selected)) for label, point in placed],
        columns=["slate", "chance", "worth", "offers"],
    )
    marked = data[: len(groups) + 1]
    widest = min(1.0, 1.15 * marked["chance"].max() + 0.05)
    title = f"Total score, less {charged}" if (charged := list_other_charges(plan)) else "Total score to expect"
    places: dict[str, Any] = {
        "x": alt.X("chance:Q", title="Chance of going over", axis=alt.Axis(format="%", tickCount=6)),
        "y": alt.Y("worth:Q", title=title, scale=alt.Scale(zero=False), axis=alt.Axis(tickCount=5)),
        "tooltip": [
            alt.Tooltip("slate:N", title="Slate"),
            alt.Tooltip("chance:Q", title="Chance of going over", format=".1%"),
            alt.Tooltip("worth:Q", title=title, format=",.2f"),
        ],
    }
    line = data[(data["slate"] == "Frontier") & (data["chance"] <= widest)]
    colours = alt.Scale(domain=list(marked["slate"]), range=[*map(charts.colour, groups.values()), charts.MUTED])
    legend = charts.legend()
    layers = [
        alt.Chart(line).mark_line(color=charts.MUTED, interpolate="step-after").encode(**places),
        alt.Chart(pd.DataFrame({"chance": [limit]}))
        .mark_rule(color=charts.MUTED, strokeDash=[4, 3])
        .encode(x=alt.X("chance:Q")),
        alt.Chart(marked)
        .mark_point(size=130, filled=True, opacity=1)
        .encode(
            color=alt.Color("slate:N", scale=colours, legend=legend),
            shape=alt.Shape("slate:N", scale=alt.Scale(domain=list(marked["slate"]), range=_SHAPES), legend=legend),
            **places,
        ),
    ]
    charts.show(
        "The line is the highest total score that each risk can buy, if the committee's order is set aside. "
        "The dashes mark your limit.",
        alt.LayerChart(layer=layers, height=300 + 18 * len(marked)),
        data.set_axis(["Slate", "Chance over", title, "Offers"], axis=1),
        key="frontier",
        column_config={"Chance over": tables.PERCENT},
    )
    if not frontier.exact:
        text.caption(state_proofs(frontier.proofs))
