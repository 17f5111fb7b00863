"""The charts that follow the Offers page's sliders."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from recruit_core.phrases import count
from recruit_core.ui import charts

_ROW_PIXELS = 36
_AXIS_PIXELS = 44
_TIGHT: dict[str, Any] = {"grid": False, "labelPadding": 4, "titlePadding": 6}


@dataclass(frozen=True)
class Row:
    """One method in the two charts that compare them."""

    name: str
    colour: str
    utility: float
    about_utility: str
    pmf: Sequence[float]
    about_risk: str


def risk(pmf: Sequence[float], seats: int, description: str, key: str, height: int = 175) -> None:
    """A bar for each number of acceptances. Those beyond the seats stand out."""
    counts, chances = charts.likely_counts([pmf], seats)
    data = pd.DataFrame({"count": counts, "chance": chances[0], "seats": seats, "label": count(seats, "seat")})
    charts.draw(_risk(height), data, description, key)


def utilities(rows: Sequence[Row], description: str, key: str) -> None:
    """A bar for each method."""
    data = pd.DataFrame(
        [(place, row.name, row.colour, row.utility, row.about_utility) for place, row in enumerate(rows)],
        columns=["row", "name", "colour", "utility", "label"],
    )
    charts.draw(_utilities(len(rows)), data, description, key)


def distributions(rows: Sequence[Row], seats: int, description: str, key: str) -> None:
    """A row of low bars for each method, in line with its utility."""
    counts, chances = charts.likely_counts([row.pmf for row in rows], seats)
    places = np.repeat(np.arange(len(rows)), len(counts))
    first = np.tile(counts == counts[0], len(rows))
    data = pd.DataFrame(
        {
            "row": places,
            "count": np.tile(counts, len(rows)),
            "chance": chances.ravel(),
            "rise": (chances / chances.max(axis=1, keepdims=True)).ravel(),
            "seats": seats,
            "label": [
                rows[place].about_risk if is_first else ""
                for place, is_first in zip(places.tolist(), first, strict=True)
            ],
        }
    )
    charts.draw(_distributions(len(rows)), data[first | (data["rise"] > charts.VISIBLE_CHANCE)], description, key)


@cache
def _risk(height: int) -> charts.Specification:
    bars = _bars().encode(y=alt.Y("chance:Q", title=None, axis=alt.Axis(format="%", tickCount=3)), y2=alt.Y2Datum(0))
    one = alt.Chart().transform_aggregate(seats="max(seats)", label="max(label)")
    edge = one.transform_calculate(edge="datum.seats + 0.5").encode(x=alt.X("edge:Q"))
    rule = edge.mark_rule(color=charts.MUTED, strokeDash=[4, 3], strokeWidth=1.5)
    label = edge.mark_text(color=charts.INK, align="right", baseline="bottom", dy=-3, y=0, fontSize=12)
    return charts.specification([bars, rule, label.encode(text=alt.Text("label:N"))], height)


@cache
def _utilities(rows: int) -> charts.Specification:
    bars = (
        alt.Chart()
        .transform_calculate(top="datum.row + 0.55", foot="datum.row + 0.92")
        .mark_rect()
        .encode(
            x=alt.X("utility:Q", title="Expected utility, in score points", axis=alt.Axis(tickCount=5, **_TIGHT)),
            x2=alt.X2Datum(0),
            y=_down("top", rows),
            y2=alt.Y2("foot:Q"),
            color=alt.Color("colour:N", scale=None),
            tooltip=[alt.Tooltip("name:N", title="Method"), alt.Tooltip("utility:Q", title="Utility", format=",.2f")],
        )
    )
    return charts.specification([bars, _labels(rows)], _ROW_PIXELS * rows + _AXIS_PIXELS)


@cache
def _distributions(rows: int) -> charts.Specification:
    bars = _bars().transform_calculate(top="datum.row + 0.92 - 0.42 * datum.rise", foot="datum.row + 0.92")
    band: dict[str, Any] = {"edge": "datum.seats + 0.5", "top": "datum.row + 0.46", "foot": "datum.row + 1"}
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
    style: dict[str, Any] = {
        "align": "left",
        "baseline": "top",
        "fontSize": 13,
        "color": charts.INK,
        "limit": charts.WITHIN_THE_CHART,
    }
    said = alt.Chart().transform_filter("datum.label")
    return said.mark_text(x=0, dy=2, **style).encode(y=_down("row", rows), text=alt.Text("label:N"))


def _down(field: str, rows: int) -> alt.Y:
    return alt.Y(f"{field}:Q", scale=alt.Scale(domain=[rows, 0], nice=False), axis=None)
