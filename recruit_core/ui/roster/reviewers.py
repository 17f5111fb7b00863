"""Each reviewer's lean, whom the correction moves across the line, and its switch."""

from collections.abc import Sequence

import altair as alt
import pandas as pd
import streamlit as st

from recruit_core.reports.close_calls import tabulate_crossings, tabulate_reviewers
from recruit_core.roster import Roster
from recruit_core.roster.editing import with_rules
from recruit_core.roster.model import reading_of
from recruit_core.roster.reviewers.panel import Obstacle, Reviewer
from recruit_core.scenario import Scenario
from recruit_core.scenario.model import following
from recruit_core.scenario.offers.close_calls import find_crossings
from recruit_core.ui import charts, navigation, planner, state, tables, text
from recruit_core.ui.roster import search
from recruit_core.wording.offers import close_calls as words

VIEW = "Reviewers"
VIEW_KEY = "roster-view"

_ROW_PIXELS = 22


def has_any(roster: Roster) -> bool:
    """Whether the roster has reviewers to show, or a correction to switch off."""
    obstacle = reading_of(roster).panel.obstacle
    return obstacle not in (Obstacle.NO_NAMES, Obstacle.RANKS) or roster.rules.adjust_reviewers


def switch(roster: Roster) -> None:
    """Turn the correction on or off."""
    label = "Correct for harsh and lenient reviewers"
    state.bound(st.toggle, label, roster.rules.adjust_reviewers, _with_correction, key="adjust-reviewers")


def _with_correction(scenario: Scenario, is_on: bool) -> Scenario:
    return following(scenario, with_rules(scenario.roster, adjust_reviewers=is_on))


def link() -> None:
    """Go to this view from another page."""
    if st.button("See the reviewers, and who moves", type="tertiary", icon=":material/groups:"):
        st.session_state[VIEW_KEY] = VIEW
        navigation.go("Roster")


def show(roster: Roster) -> None:
    """The switch, the leans, and those whom they move."""
    panel = reading_of(roster).panel
    if not panel.obstacle or roster.rules.adjust_reviewers:
        switch(roster)
    text.warning(panel.say_groups(by_name=True))
    if panel.reviewers and panel.widest_gap:
        table = pd.DataFrame(tabulate_reviewers(roster))
        charts.show(words.say_leans(roster), _chart(panel.reviewers), table, key="leans")
    else:
        text.sentence(words.say_leans(roster))
    if panel.obstacle:
        return
    text.caption(words.HOW_IT_WORKS)
    if not search.is_open():
        _crossings()


def _crossings() -> None:
    st.subheader("Who moves across the line", anchor=False)
    plan = planner.chosen_plan()
    crossings = find_crossings(plan)
    text.sentence(words.say_crossings(plan.scenario.roster, crossings))
    if crossings.gaining:
        table = pd.DataFrame(tabulate_crossings(plan.scenario.roster, crossings))
        st.dataframe(table, hide_index=True, height=tables.height(len(table), 14), alt="Who moves across the line")


def _chart(reviewers: Sequence[Reviewer]) -> alt.LayerChart:
    data = pd.DataFrame(
        [(one.name, one.kindness, one.reviews) for one in reviewers], columns=["reviewer", "kindness", "reviews"]
    )
    reach = float(data["kindness"].abs().max())
    harsh = alt.ColorValue(charts.ACCENT, condition={"test": "datum.kindness < 0", "value": charts.WARNING})
    bars = (
        alt.Chart(data)
        .mark_bar(size=_ROW_PIXELS - 8)
        .encode(
            x=alt.X(
                "kindness:Q",
                title="← harsher · more lenient →",
                scale=alt.Scale(domain=[-reach, reach], nice=True),
                axis=alt.Axis(tickCount=6, format="~f"),
            ),
            y=alt.Y("reviewer:N", sort=None, title=None, axis=alt.Axis(labelLimit=140, labelOverlap=False)),
            color=harsh,
            tooltip=[
                alt.Tooltip("reviewer:N", title="Reviewer"),
                alt.Tooltip("kindness:Q", title="More lenient by", format="+~f"),
                alt.Tooltip("reviews:Q", title="Reviews"),
            ],
        )
    )
    return alt.LayerChart(layer=[bars], height=_ROW_PIXELS * len(reviewers) + 60)
