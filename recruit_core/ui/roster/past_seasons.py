"""Chances estimated from past seasons. They replace the chair's own only when asked."""

from dataclasses import replace

import altair as alt
import pandas as pd
import streamlit as st

from recruit_core import phrases
from recruit_core.analysis import estimate_chances, read_history
from recruit_core.analysis.history import read_past_season
from recruit_core.analysis.past_seasons import Estimates, estimator_of
from recruit_core.roster import Roster
from recruit_core.roster.editing import with_estimates
from recruit_core.roster.samples import HISTORY_SAMPLE
from recruit_core.ui import charts, closed_seasons, inbox, state, text
from recruit_core.ui.roster import draft, history_questions
from recruit_core.wording.offers.assumptions import say_yield_range
from recruit_core.wording.offers.closing import describe_past_season, remind_of_deferred

_HISTORY = "history"
_GIVEN = "The history that you gave"


def keep_history(file: bytes) -> None:
    """Have this history at hand, with no need to upload it here."""
    st.session_state[_HISTORY] = file


def show(roster: Roster) -> None:
    """Upload a history, see how well it predicts, and choose whether to use it. Only a sample starts with one."""
    st.markdown(
        "Upload past offers with a **Score** and an **Outcome** (Accepted or Declined). An **Area** and your own "
        "high, medium or low **Call** help if both files have them. No other column is used."
    )
    if file := st.file_uploader("Past offers", key="history-file"):
        keep_history(file.getvalue())
    data = _choose_history()
    if data is None and not state.current().is_sample:
        return
    if data is None:
        st.caption("Until you upload one, this is a fictional history that goes with the faculty sample.")
    choices = {} if data is None else history_questions.ask(data, read_history, "estimates")
    key = (data, repr(choices))
    with st.spinner("Learning from past offers…"):
        found = state.cached(
            "history",
            (key, id(roster)),
            lambda: estimate_chances(read_history(HISTORY_SAMPLE if data is None else data, **choices), roster),
        )
    if data is not None:
        past = state.cached("past season", key, lambda: read_past_season(data, **choices))
        text.sentence(describe_past_season(replace(past, deferred=())))
        text.info(remind_of_deferred(past))
    st.subheader(text.escape(found.verdict), anchor=False)
    left, right = st.columns(2, gap="large")
    with left:
        scores = phrases.round_scores(roster.values, roster.values)
        table = pd.DataFrame(
            {"Name": roster.names, "Score": scores, "Now": roster.probabilities, "Estimate": found.chances}
        )
        percent = st.column_config.NumberColumn(format="percent", step=0.01)
        st.dataframe(
            table.round({"Now": 2, "Estimate": 2}),
            hide_index=True,
            column_config={"Now": percent, "Estimate": percent},
            alt="Estimated chances",
        )
        also = st.checkbox(
            "Also allow for good and bad years like theirs",
            value=True,
            key="estimated-swing",
            help=f"Their yield of {phrases.percent(found.rate)} may be {say_yield_range(found.swing, found.rate)} in "
            "another year. The shorter the history, the wider that range.",
        )
        st.button(
            "Use the estimates",
            type="primary",
            help="They go in a new column, and cover whoever an update adds. Your own figures stay, and you can "
            "choose them again under Columns.",
            on_click=inbox.later(_use, found, also),
        )
    with right:
        if found.calibration:
            _calibration(found)
    text.notices(found.notices)


def _choose_history() -> bytes | None:
    """The history that was given, or a closed season's. The one that gave the plan its past counts comes first."""
    given = st.session_state.get(_HISTORY)
    counts = state.current().settings.past_counts
    seasons = sorted(closed_seasons.list_all(), key=lambda season: season.past.counts != counts)
    files = ({_GIVEN: given} if given else {}) | {season.name: season.history for season in seasons}
    if not seasons:
        if given:
            st.caption("This uses the history that you gave. Upload another to replace it.")
        return given
    # A new upload gives a new box, which starts at that file.
    return files[st.selectbox("Learn from", list(files), key=f"history-choice-{hash(given):x}", width=480)]


def _use(found: Estimates, with_swing: bool) -> None:
    draft.change(lambda held: with_estimates(held, estimator_of(found)))
    # A shift was made for the chances that the estimates replace.
    scenario = state.current().with_settings(chance_shift=0.0)
    if with_swing:
        scenario = scenario.with_settings(swing=round(found.swing, 2), past_counts=scenario.settings.past_counts)
    state.update(scenario)


def _calibration(found: Estimates) -> None:
    data = pd.DataFrame(found.calibration, columns=["predicted", "observed", "offers"])
    whole = alt.Scale(domain=[0, 1])
    percent = alt.Axis(format="%", tickCount=5)
    x = alt.X("predicted:Q", title="Predicted chance", scale=whole, axis=percent)
    y = alt.Y("observed:Q", title="Share who accepted", scale=whole, axis=percent)
    perfect = alt.Chart(pd.DataFrame({"predicted": [0, 1], "observed": [0, 1]}))
    plain = alt.Chart(pd.DataFrame({"predicted": [found.rate], "observed": [found.rate]})).encode(x=x, y=y)
    layers = [
        perfect.mark_line(color=charts.MUTED, strokeDash=[4, 3]).encode(x=x, y=y),
        alt.Chart(data).mark_line(color=charts.ACCENT, point=alt.OverlayMarkDef(color=charts.ACCENT)).encode(x=x, y=y),
        plain.mark_point(color=charts.WARNING, shape="diamond", size=140, filled=True),
        plain.mark_text(text="Overall rate", align="left", dx=10, dy=8, color=charts.INK),
    ]
    charts.show(
        "Each past offer was predicted from the others. The nearer the dashed line, the better those predictions were.",
        alt.LayerChart(layer=layers, height=300),
        data.rename(columns=str.title),
        key="calibration",
    )
