"""The methods side by side, and the chart of outcome against effort."""

from typing import Any

import altair as alt
import pandas as pd
import streamlit as st

from recruit_core.reports.screening import tabulate_methods
from recruit_core.scenario import Scenario
from recruit_core.scenario.screening.plan import ScreeningPlan
from recruit_core.screening import METHODS, CurvePoint
from recruit_core.ui import charts, folds, tables, text
from recruit_core.ui.screening import results
from recruit_core.wording import screening as words

_SHAPES = ("circle", "diamond", "square", "triangle-up")
_OTHER_LIMITS = "A fixed list at another limit"


def show(scenario: Scenario) -> None:
    """A fold with what each method would bring from start to finish."""

    def draw() -> None:
        plan = results.plan_for(scenario)
        _table(plan)
        _outcome_against_effort(plan, results.curve(scenario))
        text.caption(" ".join(words.list_method_notes(plan)))

    folds.fold("How the methods compare", draw, key="screening-methods")


def _table(plan: ScreeningPlan) -> None:
    """Each method's outcome beside what it spends."""
    text.sentence(words.state_answer(plan))
    st.dataframe(pd.DataFrame(tabulate_methods(plan)), hide_index=True, alt="How the methods compare")
    text.warning(*words.warn_of_overspending(plan))


def _outcome_against_effort(plan: ScreeningPlan, curve: list[CurvePoint]) -> None:
    """A mark for each method, on a line that shows what other limits would bring."""
    if not curve:
        return
    methods = pd.DataFrame(
        [(METHODS[key].title, r.expected_effort, r.expected, r.max_effort) for key, r in plan.solved.items()],
        columns=["method", "effort", "expected", "most"],
    )
    lists = pd.DataFrame(curve).assign(method=_OTHER_LIMITS, most=lambda rows: rows["effort"])
    titles = {
        "method": "Method",
        "effort": "Expected effort",
        "expected": "Expected outcome",
        "most": "Greatest effort",
    }
    numbers = pd.concat([methods, lists]).rename(columns=titles)
    trend = words.describe_other_limits(curve)
    charts.show(
        f"{trend} Each mark is a method: lower and further left is better, and its bar runs to its greatest effort.",
        _chart(plan, methods, lists, titles),
        numbers,
        key="screening-effort",
        column_config=dict.fromkeys(list(titles.values())[1:], tables.NUMBER),
    )


def _chart(plan: ScreeningPlan, methods: pd.DataFrame, lists: pd.DataFrame, titles: dict[str, str]) -> alt.LayerChart:
    labels = {key: METHODS[key].title for key in plan.solved}
    shapes = [_SHAPES[list(METHODS).index(key) % len(_SHAPES)] for key in labels]
    legend = charts.legend()
    axes: dict[str, Any] = {
        "x": alt.X("effort:Q", title=titles["effort"], axis=alt.Axis(tickCount=6)),
        "y": alt.Y("expected:Q", title=titles["expected"], scale=alt.Scale(zero=False), axis=alt.Axis(tickCount=5)),
        "tooltip": [
            alt.Tooltip("method:N", title=titles["method"]),
            *(alt.Tooltip(f"{field}:Q", title=titles[field], format=",.2~f") for field in list(titles)[1:]),
        ],
    }
    dots = alt.OverlayMarkDef(color=charts.MUTED, size=25)
    line = alt.Chart(lists).mark_line(color=charts.MUTED, point=dots).encode(**axes)
    colour = alt.Color("method:N", scale=charts.method_scale(labels, METHODS), legend=legend)
    base = alt.Chart(methods).encode(color=colour, **axes)
    marks = base.mark_point(size=170, strokeWidth=2.5, opacity=1).encode(
        shape=alt.Shape("method:N", scale=alt.Scale(domain=list(labels.values()), range=shapes), legend=legend)
    )
    layers = [line, marks, base.mark_rule(strokeWidth=2).encode(x2=alt.X2("most:Q"))]
    budget = plan.setup.problem.budget
    if budget is not None and budget <= 2 * lists["effort"].max():
        edge = alt.Chart(pd.DataFrame({"effort": [budget]})).encode(x=alt.X("effort:Q"))
        layers.append(edge.mark_rule(color=charts.MUTED, strokeDash=[4, 3], strokeWidth=1.5))
        layers.append(
            edge.mark_text(text="Your effort budget", align="right", color=charts.INK, y=0, dy=-8, fontSize=12)
        )
    return alt.LayerChart(layer=layers, height=420)
