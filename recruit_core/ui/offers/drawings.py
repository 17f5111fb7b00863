"""The charts that follow the Offers page's sliders."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from recruit_core.phrases import count
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import solver_of
from recruit_core.ui import charts
from recruit_core.wording.offers.amounts import share_behind
from recruit_core.wording.offers.differences import label_group, label_risk, label_utility

_ROW_PIXELS = 36
_BAR_TOP = 0.5
_BAR_FOOT = 0.86
"""Where a method's bars begin and end, as shares of its row. Its label stands above, and a gap below."""
_AXIS_PIXELS = 44
_TIGHT: dict[str, Any] = {"grid": False, "labelPadding": 4, "titlePadding": 6}


def risk(pmf: Sequence[float], seats: int, description: str, key: str, height: int = 175) -> None:
    """A bar for each number of acceptances. Those beyond the seats stand out."""
    counts, chances = charts.likely_counts([pmf], seats)
    data = pd.DataFrame({"count": counts, "chance": chances[0], "seats": seats, "label": count(seats, "seat")})
    charts.draw(_risk(height), data, description, key)


def utilities(plan: Plan, methods: Sequence[str], description: str, key: str) -> None:
    """A bar for each of these `methods`, by key. One that breaks the limit on risk is grey."""
    in_shares = is_ranked(plan.scenario.roster)
    rows = []
    for place, method in enumerate(methods):
        utility = 1 - share_behind(plan, method) if in_shares else plan.slates[method].utility
        colour = charts.colour(method, solver_of(plan).methods)
        label = plan.label(method)
        if plan.breaks_limit(method):
            colour = charts.MUTED
            label = label_group(plan, [method])
        rows.append((place, plan.marked(method), colour, utility, f"{label_utility(plan, method)} · {label}"))
    data = pd.DataFrame(rows, columns=["row", "name", "colour", "utility", "label"])
    charts.draw(_utilities(len(rows), in_shares), data, description, key)


def distributions(plan: Plan, methods: Sequence[str], description: str, key: str) -> None:
    """A row of low bars for each of these `methods`, in line with its utility."""
    counts, chances = charts.likely_counts([plan.slates[method].size_pmf for method in methods], plan.problem.target)
    is_first = np.tile(counts == counts[0], len(methods))
    data = pd.DataFrame(
        {
            "row": np.repeat(np.arange(len(methods)), len(counts)),
            "count": np.tile(counts, len(methods)),
            "chance": chances.ravel(),
            "rise": (chances / chances.max(axis=1, keepdims=True)).ravel(),
            "seats": plan.problem.target,
            "label": "",
        }
    )
    data.loc[is_first, "label"] = [label_risk(plan, method) for method in methods]
    charts.draw(_distributions(len(methods)), data[is_first | (data["rise"] > charts.VISIBLE_CHANCE)], description, key)


@cache
def _risk(height: int) -> charts.Specification:
    bars = _bars().encode(y=alt.Y("chance:Q", title=None, axis=alt.Axis(format="%", tickCount=3)), y2=alt.Y2Datum(0))
    one = alt.Chart().transform_aggregate(seats="max(seats)", label="max(label)")
    edge = one.transform_calculate(edge="datum.seats + 0.5").encode(x=alt.X("edge:Q"))
    rule = edge.mark_rule(color=charts.MUTED, strokeDash=[4, 3], strokeWidth=1.5)
    label = edge.mark_text(color=charts.INK, align="right", baseline="bottom", dy=-3, y=0, fontSize=12)
    return charts.specification([bars, rule, label.encode(text=alt.Text("label:N"))], height)


@cache
def _utilities(rows: int, in_shares: bool) -> charts.Specification:
    if in_shares:
        across = alt.X("utility:Q", title="Compared with the best", axis=alt.Axis(tickCount=5, format="%", **_TIGHT))
        figure = alt.Tooltip("utility:Q", title="Compared with the best", format=".1%")
    else:
        across = alt.X("utility:Q", title="Expected utility, in score points", axis=alt.Axis(tickCount=5, **_TIGHT))
        figure = alt.Tooltip("utility:Q", title="Utility", format=",.2f")
    bars = (
        alt.Chart()
        .transform_calculate(top=f"datum.row + {_BAR_TOP}", foot=f"datum.row + {_BAR_FOOT}")
        .mark_rect()
        .encode(
            x=across,
            x2=alt.X2Datum(0),
            y=_down("top", rows),
            y2=alt.Y2("foot:Q"),
            color=alt.Color("colour:N", scale=None),
            tooltip=[alt.Tooltip("name:N", title="Method"), figure],
        )
    )
    return charts.specification([bars, _labels(rows)], _ROW_PIXELS * rows + _AXIS_PIXELS)


@cache
def _distributions(rows: int) -> charts.Specification:
    foot = f"datum.row + {_BAR_FOOT}"
    bars = _bars().transform_calculate(top=f"{foot} - {_BAR_FOOT - _BAR_TOP} * datum.rise", foot=foot)
    band: dict[str, Any] = {"edge": "datum.seats + 0.5", "top": f"datum.row + {_BAR_TOP}", "foot": foot}
    edges = alt.Chart().transform_filter("datum.label").transform_calculate(**band)
    ticks = edges.mark_rule(color=charts.INK, strokeWidth=1.5).encode(x=alt.X("edge:Q"))
    layers = [*(part.encode(y=_down("top", rows), y2=alt.Y2("foot:Q")) for part in (bars, ticks)), _labels(rows)]
    return charts.specification(layers, _ROW_PIXELS * rows + _AXIS_PIXELS)


def _bars() -> alt.Chart:
    axis = alt.Axis(tickMinStep=1, format="d", labelExpr="datum.value % 1 ? '' : datum.label", **_TIGHT)
    return (
        alt.Chart()
        .transform_calculate(left="datum.count - 0.42", right="datum.count + 0.42")
        .mark_rect(aria=False)
        .encode(
            x=alt.X("left:Q", title="Number who accept", scale=alt.Scale(nice=False, zero=False), axis=axis),
            x2=alt.X2("right:Q"),
            color=alt.ColorValue(
                charts.ACCENT, condition={"test": "datum.count > datum.seats", "value": charts.WARNING}
            ),
            tooltip=[
                alt.Tooltip("count:Q", title="Number who accept"),
                alt.Tooltip("chance:Q", title="Chance", format=".1%"),
            ],
        )
    )


def _labels(rows: int) -> alt.Chart:
    said = alt.Chart().transform_filter("datum.label").encode(y=_down("row", rows), text=alt.Text("label:N"))
    return said.mark_text(
        x=0, dy=2, align="left", baseline="top", fontSize=13, color=charts.INK, limit=charts.WITHIN_THE_CHART
    )


def _down(field: str, rows: int) -> alt.Y:
    return alt.Y(f"{field}:Q", scale=alt.Scale(domain=[rows, 0], nice=False), axis=None)
