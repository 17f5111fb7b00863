"""Who is next: one ordered list, and how far down it to go."""

import pandas as pd
import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.season import call_list as calls
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.offers.waitlist import waitlist
from recruit_core.scenario.wording import count, percent
from recruit_core.ui import state, text
from recruit_core.ui.offers import people
from recruit_core.ui.progress import progress_bar

_CALLED = "Chance of an offer"
_ROW_PIXELS, _ROWS_IN_VIEW = 35, 7


def show(plan: Plan) -> None:
    """The list beside its table. With a single batch out, also who follows each pending offer."""
    st.header("Waitlist", anchor=False)
    key = (plan.scenario.settings, plan.method, plan.chosen.selected)
    found = state.cached("call list", key, lambda: calls.call_list(plan))
    text.sentence(calls.about_the_list(plan, found))
    if found.people:
        if by_area := calls.next_by_area(plan, found):
            rows = [tuple(map(text.escape, row)) for row in by_area]
            st.table(pd.DataFrame(rows, columns=calls.AREA_HEADINGS), hide_index=True, border="horizontal")
        left, right = st.columns(
            [7, 5] if any(person.area for person in plan.scenario.roster.candidates) else 2, gap="medium"
        )
        with left:
            _list(plan, found)
        with right:
            _steps(plan, found)
    if plan.pending and not isinstance(plan, SeasonPlan):
        _next_in_line(plan)


def _list(plan: Plan, found: calls.CallList) -> None:
    names = people.labels(plan.scenario.roster)
    table = people.table(plan, found.people).drop(columns=["Rank", "ID"], errors="ignore")
    table["Name"] = [names[person] for person in plan.ids(found.people)]
    table.insert(0, "No.", range(1, len(table) + 1))
    table.insert(2, _CALLED, [percent(chance) for chance in found.chances])
    columns = {**people.COLUMNS, _CALLED: st.column_config.TextColumn(alignment="right")}
    height = _ROW_PIXELS * (min(len(table), max(_ROWS_IN_VIEW, len(found.steps))) + 1) + 3
    st.dataframe(table, hide_index=True, column_config=columns, height=height, key="call-list")


def _steps(plan: Plan, found: calls.CallList) -> None:
    rows = [(*map(text.escape, words), percent(chance)) for *words, chance in calls.step_rows(plan, found)]
    st.table(pd.DataFrame(rows, columns=calls.STEP_HEADINGS), hide_index=True, border="horizontal")
    text.caption(" ".join(calls.about_the_steps(plan, found)))


def _next_in_line(plan: Plan) -> None:
    with progress_bar("Working out who is next…") as progress:
        entries = state.cached(
            "waitlist",
            (plan.scenario.settings, plan.chosen.selected),
            lambda: waitlist(plan.problem, plan.chosen, plan.pending, progress, plan.scenario.settings.max_risk),
        )
    within = ", within your limit on risk" * bool(plan.limit)
    text.sentence(f"Who is next if one pending offer is declined, while every other offer above stands{within}.")
    rows = [
        (*plan.names([entry.declined]), ", ".join(plan.names(plan.ranked(entry.offers))) or "Nobody yet")
        for entry in entries
    ]
    st.dataframe(pd.DataFrame(rows, columns=["If this person declines", "Make an offer to"]), hide_index=True)
    if unproven := sum(not entry.proven for entry in entries):
        text.caption(f"Not proven best: {count(unproven, 'row')}. Record the reply for the full search.")
