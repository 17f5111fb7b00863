"""Who is next: one ordered list, and how far down it to go."""

from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.phrases import count, percent
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.plan import room_of
from recruit_core.scenario.offers.season import call_list as calls
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.offers.waitlist import waitlist
from recruit_core.ui import state, text
from recruit_core.ui.folds import fold
from recruit_core.ui.offers import people
from recruit_core.ui.progress import progress_bar

_CALLED = "Chance of an offer"


def show(plan: Plan) -> None:
    """The list, and how far down it to go. With a single batch out, also who follows each pending offer."""
    st.header("Who is next", anchor=False)
    found = call_list(plan)
    text.sentence(calls.about_the_list(plan, found))
    if found.people:
        if by_area := calls.next_by_area(plan, found):
            rows = [tuple(map(text.escape, row)) for row in by_area]
            st.table(pd.DataFrame(rows, columns=calls.AREA_HEADINGS), hide_index=True, border="horizontal")
        _list(plan, found)
        steps, planned = partial(_steps, plan, found), calls.has_next_round(plan)
        fold("How far down the list to go", steps, key="steps", icon="stairs", is_open=planned)
    if plan.pending and not isinstance(plan, SeasonPlan):
        next_up = partial(_next_in_line, plan)
        fold("Who is next if one offer is declined", next_up, key="next-in-line", icon="swap_horiz")


def call_list(plan: Plan) -> calls.CallList:
    """The chosen slate's, worked out once."""
    key = (plan.scenario.settings, plan.method, plan.chosen.selected)
    return state.cached("call list", key, lambda: calls.call_list(plan))


def _list(plan: Plan, found: calls.CallList) -> None:
    names = people.labels(plan.scenario.roster)
    table = people.table(plan, found.people).drop(columns=["Rank", "ID"], errors="ignore")
    table["Name"] = [names[person] for person in plan.ids(found.people)]
    table.insert(0, "No.", range(1, len(table) + 1))
    table.insert(2, _CALLED, [percent(chance) for chance in found.chances])
    accepting = st.column_config.NumberColumn("Chance of accepting", format="%.3g%%")
    columns = {**people.COLUMNS, _CALLED: st.column_config.TextColumn(alignment="right"), "Chance": accepting}
    st.dataframe(
        table,
        hide_index=True,
        column_config=columns,
        height=people.height(len(table)),
        key="call-list",
        width="content",
    )


def _steps(plan: Plan, found: calls.CallList) -> None:
    rows = [(*map(text.escape, words), percent(chance)) for *words, chance in calls.step_rows(plan, found)]
    table = pd.DataFrame(rows, columns=calls.STEP_HEADINGS)
    # With areas, whom to ask is in the table above.
    st.table(table.drop(columns=["To"] * bool(plan.problem.area_seats)), hide_index=True, border="horizontal")
    text.caption(" ".join(calls.about_the_steps(plan, found)))


def _next_in_line(plan: Plan) -> None:
    max_risk = plan.scenario.settings.max_risk
    with progress_bar("Working out who is next…") as progress:
        entries = state.cached(
            "waitlist",
            (plan.scenario.settings, plan.chosen.selected),
            lambda: waitlist(plan.problem, plan.chosen, plan.pending, progress, max_risk, room_of(plan).next_pins),
        )
    within = ", and adds someone only within your limit on risk" if plan.limit else ""
    text.sentence(f"Each row takes it that every other offer stands{within}.")
    rows = [
        (*plan.names([entry.declined]), ", ".join(plan.names(plan.ranked(entry.offers))) or "Nobody yet")
        for entry in entries
    ]
    st.dataframe(pd.DataFrame(rows, columns=["If this person declines", "Make an offer to"]), hide_index=True)
    if unproven := sum(not entry.proven for entry in entries):
        text.caption(f"Not proven best: {count(unproven, 'row')}. Record the reply for the full search.")
