"""Who is in which slate, with a column of ticks that makes the chair's own."""

from dataclasses import replace

import streamlit as st

from recruit_core.phrases import count
from recruit_core.scenario import OWN, Plan
from recruit_core.scenario.offers.report import agreeing, group_label
from recruit_core.ui import inbox, state, text
from recruit_core.ui.folds import fold
from recruit_core.ui.offers import people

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
    slates = [set(slate.selected) for slate in plan.solved.values()]
    always, ever = set.intersection(*slates), set.union(*slates)
    text.sentence(
        f"{count(len(always), 'person is', 'people are') if always else 'Nobody is'} in every method's slate, and "
        f"{len(ever - always):,} in only some. Tick people in or out to see your own slate scored beside theirs."
    )
    st.caption("Methods that choose the same people share a column.")
    chosen = set(plan.chosen.selected)
    table = people.table(plan, rows)
    table.insert(0, TICKS, [index in chosen for index in rows])
    columns = {**people.COLUMNS, TICKS: st.column_config.CheckboxColumn(pinned=True)}
    for group in agreeing(plan):
        if methods := [key for key in group if key != OWN]:
            label, members = group_label(plan, methods), set(plan.slates[methods[0]].selected)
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
