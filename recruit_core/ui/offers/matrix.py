"""Who is in which slate, with a column of ticks that makes the chair's own."""

from dataclasses import replace

import streamlit as st

from recruit_core.scenario import OWN, Plan
from recruit_core.scenario.offers.differences import group_methods
from recruit_core.ui import inbox, state, tables, text
from recruit_core.ui.folds import fold
from recruit_core.wording.offers.differences import count_common_choices, label_group

TICKS = "Offer"


def show(plan: Plan) -> None:
    """Which slate is the answer, and the way to tick one's own."""
    state.bound(
        st.selectbox,
        f"{plan.noun.capitalize()} to use",
        plan.method,
        lambda scenario, key: replace(scenario, method=key),
        key="method",
        options=list(plan.slates),
        format_func=plan.label,
        width=440,
    )
    fold("See who is in which slate, or tick your own", lambda: _ticks(plan), key="matrix", icon="checklist")


def _ticks(plan: Plan) -> None:
    """Everyone, highest score first, so that a row stays where it is when it is ticked."""
    rows = plan.ranked(range(len(plan.problem)))
    text.sentence(f"{count_common_choices(plan)} Tick people in or out to see your own slate scored beside theirs.")
    st.caption("Methods that choose the same people share a column.")
    chosen = set(plan.chosen.selected)
    table = tables.of_people(plan, rows)
    table.insert(0, TICKS, [index in chosen for index in rows])
    columns = {**tables.PEOPLE, TICKS: st.column_config.CheckboxColumn(pinned=True)}
    for group in group_methods(plan):
        if methods := [key for key in group if key != OWN]:
            label = label_group(plan, methods)
            members = set(plan.slates[methods[0]].selected)
            table[label] = ["●" if index in members else "" for index in rows]
            names = "; ".join(map(plan.label, methods))
            columns[label] = st.column_config.TextColumn(help=names, alignment="center")
    key = state.editor_key("ticks", plan.ids(plan.chosen.selected))
    st.data_editor(
        table,
        hide_index=True,
        column_config=columns,
        disabled=[column for column in table.columns if column != TICKS],
        key=key,
        on_change=inbox.later(_tick, plan, rows, key),
    )


def _tick(plan: Plan, rows: list[int], key: str) -> None:
    edits = {rows[int(row)]: cells[TICKS] for row, cells in st.session_state[key]["edited_rows"].items()}
    chosen = {index for index in {*plan.chosen.selected, *edits} if edits.get(index, True)}
    state.edited("ticks", plan.ids(sorted(chosen)))
    state.update(state.current().with_own_slate(plan.ids(chosen)))
