"""What all charts share: a colour for each method, and a sentence above and the numbers below.

Field names are fixed and users' text is only ever data, since Vega reads dots and brackets in a name. A channel is
given by its class, such as `alt.X`: for a bare string or dictionary, Altair goes through its whole schema each time.
A chart that follows a slider has one specification, built once, and all that changes is in its data. The browser then
keeps the chart and moves its marks.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st
from altair.utils.schemapi import disable_debug_mode

from recruit_core.arrays import Floats, Indices
from recruit_core.offers.table import METHODS
from recruit_core.phrases import count, points
from recruit_core.ui import tables, text
from recruit_core.ui.deployment import is_debugging
from recruit_core.ui.folds import fold

Specification = dict[str, Any]

# Okabe and Ito's palette for colour-blind readers, then Paul Tol's; all can be seen in both themes.
PALETTE = ("#1F83C9", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#56B4E9", "#999933", "#AA4499", "#44AA99", "#8C6D31")
ACCENT = PALETTE[0]
WARNING = PALETTE[4]
MUTED = "#8593A0"
DASHES = ([1, 0], [6, 3], [2, 2], [8, 3, 2, 3], [10, 5], [4, 4], [1, 4], [12, 3], [6, 2, 1, 2], [3, 6])
INK = "currentColor"
"""For text drawn inside a chart: the page's own colour, whichever the theme."""
WITHIN_THE_CHART = alt.ExprRef("width")
"""A longer label ends in an ellipsis, so its figure goes first."""
VISIBLE_CHANCE = 1e-3

# Checking a chart against Vega-Lite's schema takes longer than solving the plan, so only the tests do it.
disable_debug_mode()


class _Unchecked(alt.LayerChart):
    def to_dict(self, validate: bool = True, **options: Any) -> dict[str, Any]:
        return super().to_dict(validate and is_debugging(), **options)


def colour(key: str, table: Mapping[str, object] = METHODS) -> str:
    """A method's colour, from its place in its family's table. Anything else is grey."""
    return PALETTE[list(table).index(key) % len(PALETTE)] if key in table else MUTED


def method_scale(labels: Mapping[str, str], table: Mapping[str, object] = METHODS) -> alt.Scale:
    """A colour scale for a field that holds the labels of `{key: label}`."""
    return alt.Scale(domain=list(labels.values()), range=[colour(key, table) for key in labels])


def legend(width: int = 300, **style: Any) -> alt.Legend:
    """A legend under the chart, with one entry a line of at most `width` pixels."""
    return alt.Legend(title=None, orient="bottom", direction="vertical", labelLimit=width, **style)


def show(
    sentence: str,
    chart: alt.LayerChart,
    table: pd.DataFrame,
    *,
    key: str,
    column_config: Mapping[str, Any] | None = None,
) -> None:
    """A chart under the sentence that says what it shows, with its numbers one click away."""
    text.sentence(sentence)
    drawn = _Unchecked(data=chart.data, layer=chart.layer, height=chart.height)
    st.altair_chart(drawn, width="stretch", key=f"{key}-chart", alt=sentence)
    numbers(lambda: table, sentence, key=key, column_config=column_config)


def numbers(
    table: Callable[[], pd.DataFrame], about: str, *, key: str, column_config: Mapping[str, Any] | None = None
) -> None:
    """A chart's numbers, one click away. `about` tells a screen reader which they are."""

    def draw() -> None:
        st.dataframe(table(), hide_index=True, column_config=column_config, placeholder="", alt=f"In numbers: {about}")

    fold("Show the numbers", draw, key=f"{key}-numbers")


def specification(layers: Sequence[alt.Chart], height: int) -> Specification:
    """For layers that have no data of their own."""
    built = _Unchecked(data=alt.NamedData("rows"), layer=layers, height=height, padding={"bottom": 2}).to_dict()
    return {name: part for name, part in built.items() if name not in ("data", "config")}


def draw(built: Specification, data: pd.DataFrame, description: str, key: str) -> None:
    """A chart from its specification."""
    st.vega_lite_chart(data, built, width="stretch", key=f"{key}-chart", alt=description)


def show_distributions(
    sentence: str, pmfs: Mapping[str, Sequence[float]], target: int, colours: Sequence[str], *, key: str
) -> None:
    """`show` for the distribution chart and its table."""
    chart = distribution_chart(pmfs, target, colours)
    show(sentence, chart, distribution_table(pmfs, target), key=key, column_config=dict.fromkeys(pmfs, tables.PERCENT))


def distribution_table(pmfs: Mapping[str, Sequence[float]], target: int) -> pd.DataFrame:
    """A column of chances for each slate, over the target and every count that one of them may well reach."""
    counts, chances = likely_counts(list(pmfs.values()), target)
    table = pd.DataFrame(chances.T, columns=list(pmfs), index=counts)
    return table.rename_axis("Acceptances").reset_index(allow_duplicates=True)


def likely_counts(pmfs: Sequence[Sequence[float]], target: int) -> tuple[Indices, Floats]:
    """The counts that a slate may well reach, with the target, and their chances [slate, count]."""
    chances = np.zeros((len(pmfs), max(target + 2, *map(len, pmfs))))
    for row, pmf in zip(chances, pmfs, strict=True):
        row[: len(pmf)] = pmf
    likely = np.flatnonzero((chances >= VISIBLE_CHANCE * chances.max(axis=1, keepdims=True)).any(axis=0))
    counts = np.arange(min(likely[0], target), max(likely[-1], target + 1) + 1)
    return counts, chances[:, counts]


def distribution_chart(
    pmfs: Mapping[str, Sequence[float]], target: int, colours: Sequence[str] = PALETTE
) -> alt.LayerChart:
    """The chance of each number of acceptances, and the target: bars for one slate, lines for more."""
    table = distribution_table(pmfs, target)
    counts = table.iloc[:, 0].to_numpy()
    data = pd.DataFrame(
        {
            "slate": np.repeat(list(pmfs), len(counts)),
            "count": np.tile(counts, len(pmfs)),
            "chance": table.iloc[:, 1:].to_numpy().T.ravel(),
        }
    )
    # Far from every slate's bulk the chances are all but zero, and would only add rows.
    data = data[data["chance"] > 1e-9] if len(data) > 2_000 else data
    across: dict[str, Any] = {
        "title": "Number who accept",
        "scale": alt.Scale(domain=[int(counts[0]) - 0.5, int(counts[-1]) + 0.5], nice=False, zero=False),
        "axis": alt.Axis(tickMinStep=1, format="d", grid=False),
    }
    base = alt.Chart(data).encode(
        x=alt.X("left:Q" if len(pmfs) == 1 else "count:Q", **across),
        y=alt.Y("chance:Q", title="Chance", axis=alt.Axis(format="%", tickCount=4)),
        tooltip=[
            alt.Tooltip("slate:N", title="Slate"),
            alt.Tooltip("count:Q", title="Number who accept"),
            alt.Tooltip("chance:Q", title="Chance", format=".1%"),
        ],
    )
    marks = _bars(base, target, colours[0]) if len(pmfs) == 1 else _lines(base, list(pmfs), colours)
    edge = alt.Chart(pd.DataFrame({"count": [target + 0.5], "label": [count(target, "seat")]}))
    rule = edge.mark_rule(color=MUTED, strokeDash=[4, 3], strokeWidth=1.5).encode(x=alt.X("count:Q"))
    label = edge.mark_text(color=INK, baseline="bottom", dy=-4, y=0, fontSize=12).encode(
        x=alt.X("count:Q"), text=alt.Text("label:N")
    )
    return alt.LayerChart(layer=[marks, rule, label], height=260 if len(pmfs) == 1 else 310 + 22 * len(pmfs))


def _bars(base: alt.Chart, target: int, fill: str) -> alt.Chart:
    warning_above = alt.ColorValue(fill, condition={"test": f"datum.count > {target}", "value": WARNING})
    bars = base.transform_calculate(left="datum.count - 0.42", right="datum.count + 0.42").mark_rect()
    return bars.encode(x2=alt.X2("right:Q"), y2=alt.Y2Datum(0), color=warning_above)


def _lines(base: alt.Chart, labels: list[str], colours: Sequence[str]) -> alt.Chart:
    strokes = legend(symbolType="stroke", symbolSize=500)
    return base.mark_line(strokeWidth=2.5).encode(
        color=alt.Color("slate:N", scale=alt.Scale(domain=labels, range=list(colours)), legend=strokes),
        strokeDash=alt.StrokeDash("slate:N", scale=alt.Scale(domain=labels, range=DASHES), legend=strokes),
    )


def bar_chart(values: Mapping[str, float], title: str, colours: Sequence[str] = (ACCENT,)) -> alt.LayerChart:
    """One bar for each label, in the order given. Label and value stand above the bar, to fit a phone."""
    data = pd.DataFrame({"label": list(values), "value": list(values.values())})
    data["text"] = [f"{points(value)} · {label}" for label, value in values.items()]
    base = alt.Chart(data).encode(y=alt.Y("label:N", sort=None, axis=None))
    bars = base.mark_bar(size=12, yOffset=8, cornerRadiusEnd=3).encode(
        x=alt.X("value:Q", title=title, axis=alt.Axis(tickCount=5)),
        color=alt.Color("label:N", scale=alt.Scale(domain=list(values), range=list(colours)), legend=None),
        tooltip=[alt.Tooltip("label:N", title="Name"), alt.Tooltip("value:Q", title=title, format=",.3f")],
    )
    labels = base.mark_text(align="left", x=0, dy=-8, fontSize=13, color=INK, limit=WITHIN_THE_CHART).encode(
        text=alt.Text("text:N")
    )
    return alt.LayerChart(layer=[bars, labels], height=42 * len(values) + 50)
