"""Who is next: one ordered list, and how far down it to go."""

from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.phrases import percent
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.call_list import CallList, call_list
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.plan import goes_by_date, guiding_method, has_next_round
from recruit_core.ui import state, tables, text
from recruit_core.ui.folds import fold
from recruit_core.ui.offers import advisers
from recruit_core.wording.offers import waitlist as words
from recruit_core.wording.offers.by_adviser import NAMED, label_named

_CALLED = "Chance of an offer"
_NAMED_PIXELS = 300


def show(plan: Plan) -> None:
    """The list, and how far down it to go."""
    st.header("Who is next", anchor=False)
    calls = cached_call_list(plan)
    has_advisers = by_adviser(plan.scenario)
    if has_advisers:
        advisers.show(plan)
        st.subheader("The whole waitlist", anchor=False)
    text.sentence(words.introduce_list(plan, calls))
    if calls.people:
        if not has_advisers and (by_area := words.list_next_by_area(plan, calls)):
            rows = [tuple(map(text.escape, row)) for row in by_area]
            st.table(pd.DataFrame(rows, columns=words.AREA_HEADINGS), hide_index=True, border="horizontal")
        _list(plan, calls)
        steps = partial(_steps, plan, calls)
        fold(
            "How far down the list to go",
            steps,
            key="steps",
            icon="stairs",
            is_open=has_next_round(plan) and not goes_by_date(plan),
        )


def cached_call_list(plan: Plan) -> CallList:
    """The list that follows the chosen slate, worked out once."""
    key = (plan_key(plan.scenario), plan.method, guiding_method(plan), plan.chosen.selected)
    return state.cached_with_bar("Working out the waitlist…", key, partial(call_list, plan))


def _list(plan: Plan, calls: CallList) -> None:
    names = tables.label_people(plan.scenario.roster)
    left_out = ["ID"] if is_ranked(plan.scenario.roster) else ["Rank", "ID"]
    table = tables.of_people(plan, calls.people).drop(columns=left_out, errors="ignore")
    table["Name"] = [names[person] for person in plan.ids(calls.people)]
    table.insert(0, "Turn" if "Rank" in table else "No.", range(1, len(table) + 1))
    table.insert(list(table).index("Name") + 1, _CALLED, [percent(chance) for chance in calls.chances])
    if by_adviser(plan.scenario):
        table.insert(list(table).index(_CALLED) + 1, NAMED, label_named(plan.scenario, calls.people))
    accepting = st.column_config.NumberColumn("Chance of accepting", format="%.3g%%")
    columns = {**tables.PEOPLE, _CALLED: st.column_config.TextColumn(alignment="right"), "Chance": accepting}
    # The table keeps its widths when its rows change, which would cut a longer name short.
    columns["Name"] = tables.name_column(plan)
    columns[NAMED] = st.column_config.TextColumn(width=_NAMED_PIXELS)
    st.dataframe(
        table,
        hide_index=True,
        column_config=columns,
        height=tables.height(len(table)),
        key="call-list",
        width="content",
        alt="Who is next",
    )


def _steps(plan: Plan, calls: CallList) -> None:
    rows = [tuple(map(text.escape, cells)) for cells in words.say_steps(plan, calls)]
    table = pd.DataFrame(rows, columns=words.STEP_HEADINGS)
    if plan.problem.area_seats:
        # Whom to ask is in the table of areas above.
        table = table.drop(columns="To")
    st.table(table, hide_index=True, border="horizontal")
    text.caption(" ".join(words.explain_steps(plan, calls)))
