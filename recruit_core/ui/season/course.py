"""The season so far: a chart that runs on to the likely end, and the log."""

import altair as alt
import pandas as pd
import streamlit as st

from recruit_core.phrases import count
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.course import count_by_day, forecast_by_day
from recruit_core.ui import charts, navigation, tables
from recruit_core.wording.season_log import LOG_HEADINGS, LogLine, introduce_course, list_log

_SERIES = {"Accepted": charts.ACCENT, "Offers out": charts.MUTED}
_DAY = st.column_config.DateColumn(format="D MMMM YYYY")
_DAY_FORMAT = "%-d %b"


def show(plan: Plan) -> None:
    """Nothing until there is something to draw."""
    past = pd.DataFrame(count_by_day(plan.scenario))
    ahead = pd.DataFrame(forecast_by_day(plan), columns=["day", "expected", "low", "high"])
    log = list_log(plan.scenario)
    if not log and ahead.empty:
        return
    st.header("The season so far", anchor=False)
    if len(past) > 1 or not ahead.empty:
        table = pd.concat([past, ahead[1:].round({"expected": 1})])
        table.columns = pd.Index(["Date", *_SERIES, "Expected to have accepted", "At least", "At most"])
        chart = _chart(past, ahead, plan.problem.target)
        charts.show(introduce_course(plan, not ahead.empty), chart, table, key="course", column_config={"Date": _DAY})
    if log:
        _log(log)


def _chart(past: pd.DataFrame, ahead: pd.DataFrame, seats: int) -> alt.LayerChart:
    # A date is drawn as its midnight in UTC, so that no browser's time zone moves it.
    past = past.assign(day=pd.to_datetime(past["day"], utc=True)).set_axis(["day", *_SERIES], axis=1)
    ahead = ahead.assign(day=pd.to_datetime(ahead["day"], utc=True))
    x = alt.X("day:T", title=None, scale=alt.Scale(type="utc"), axis=alt.Axis(format=_DAY_FORMAT, tickCount=6))
    people = alt.Axis(tickMinStep=1, format="d", tickCount=5)
    colours = alt.Scale(domain=list(_SERIES), range=list(_SERIES.values()))
    lines = (
        alt.Chart(past.melt("day", var_name="series", value_name="people"))
        .mark_line(interpolate="step-after", strokeWidth=2.5, point=True)
        .encode(
            x=x,
            y=alt.Y("people:Q", title="People", axis=people),
            color=alt.Color("series:N", scale=colours, legend=alt.Legend(title=None, orient="bottom")),
        )
    )
    band = alt.Chart(ahead).mark_area(color=charts.ACCENT, opacity=0.2)
    middle = alt.Chart(ahead).mark_line(color=charts.ACCENT, strokeDash=[4, 3])
    target = alt.Chart(pd.DataFrame({"people": [seats], "label": [count(seats, "seat")]})).encode(y=alt.Y("people:Q"))
    layers = [
        band.encode(x=x, y=alt.Y("low:Q", title="People"), y2=alt.Y2("high:Q")),
        middle.encode(x=x, y=alt.Y("expected:Q", title="People")),
        target.mark_rule(color=charts.WARNING, strokeDash=[4, 3]),
        target.mark_text(color=charts.INK, align="left", x=4, dy=-8).encode(text=alt.Text("label:N")),
        lines,
    ]
    return alt.LayerChart(layer=layers, height=300)


def _log(lines: list[LogLine]) -> None:
    st.subheader("The log", anchor=False)
    table = pd.DataFrame(lines[::-1], columns=list(LOG_HEADINGS))
    if not table["Note"].any():
        table = table.drop(columns="Note")
    height = tables.height(len(table))
    st.dataframe(table, hide_index=True, column_config={"Date": _DAY}, height=height, placeholder="", alt="The log")
    navigation.link("Roster", "Your whole record, on the Roster page")
