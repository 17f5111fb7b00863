"""All methods side by side, and who is in which slate, with a column of ticks that makes the chair's own."""

import pandas as pd
import streamlit as st

from recruit_core.reports.offers import tabulate_methods
from recruit_core.scenario import OWN, Plan
from recruit_core.scenario.model import with_method
from recruit_core.scenario.offers.advisers import by_adviser, seat_noun
from recruit_core.scenario.offers.differences import group_methods
from recruit_core.scenario.offers.plan import spans_rounds
from recruit_core.ui import charts, inbox, planner, state, tables, text
from recruit_core.ui.folds import fold
from recruit_core.ui.frame import guard
from recruit_core.ui.offers import drawings
from recruit_core.wording.offers.by_adviser import NAMED, label_advisers, label_named
from recruit_core.wording.offers.differences import (
    count_common_choices,
    explain_bars,
    label_group,
    qualify_methods,
    summarise_methods,
)

TICKS = "Offer"


def show(plan: Plan) -> None:
    """The plan's methods. With several rounds, those for a single batch are a click away."""
    with st.container(key="comparison", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.header("How the methods compare", anchor=False, width="stretch")
            _choose_slate(plan)
        _side_by_side(plan)
        with st.container(gap=None):
            fold("Show the numbers", lambda: _numbers(plan), key="comparison-numbers")
            fold("See who is in which slate, or tick your own", lambda: _ticks(plan), key="matrix")
            if spans_rounds(plan):
                fold("Show the single-batch methods", _single_batch, key="single-batch")


def _single_batch() -> None:
    st.caption("These plan as if no offer could follow, so their figures leave out any later ones.")
    with guard():
        plan = planner.batch_plan()
        _side_by_side(plan, "batch-")
        fold("Show the numbers", lambda: _numbers(plan, "single-batch method"), key="batch-comparison-numbers")


def _side_by_side(plan: Plan, prefix: str = "") -> None:
    text.sentence(f"{summarise_methods(plan)} The Methods page explains each.")
    methods = [key for group in group_methods(plan) for key in group]
    left, right = st.columns(2, gap="medium")
    with left.container(gap=None):
        said = explain_bars(plan)
        drawings.utilities(plan, methods, said, f"{prefix}utility")
        text.caption(said)
    with right.container(gap=None):
        said = "How many may accept. The line marks your seats; the risk is of passing it."
        drawings.distributions(plan, methods, said, f"{prefix}distributions")
        text.caption(said)


def _numbers(plan: Plan, noun: str = "method") -> None:
    text.sentence(" ".join(qualify_methods(plan)))
    table = tables.rounded(pd.DataFrame(tabulate_methods(plan)))
    if "Utility" in table:
        table.insert(1, "Utility", table.pop("Utility"))
    st.dataframe(table, hide_index=True, column_config=tables.FIGURES, height="content", alt=f"Each {noun}'s figures")
    pmfs = {plan.label(key): slate.size_pmf for key, slate in plan.slates.items()}
    chances = dict.fromkeys(pmfs, tables.PERCENT)
    st.dataframe(
        charts.distribution_table(pmfs, plan.problem.target),
        hide_index=True,
        column_config=chances,
        alt=f"Each {noun}'s chances of each number of acceptances",
    )


def _choose_slate(plan: Plan) -> None:
    """Which slate is the answer."""
    state.bound(
        st.selectbox,
        f"{plan.noun.capitalize()} to use",
        plan.method,
        with_method,
        key="method",
        options=list(plan.slates),
        format_func=lambda key: f"Use: {plan.label(key)}",
        label_visibility="collapsed",
        width=400,
    )


def _ticks(plan: Plan) -> None:
    """Everyone, highest score first, so that a row stays where it is when it is ticked."""
    rows = plan.ranked(range(len(plan.problem)))
    text.sentence(f"{count_common_choices(plan)} Tick people in or out to see your own slate scored beside theirs.")
    has_advisers = by_adviser(plan.scenario)
    if has_advisers:
        noun = seat_noun(plan.scenario)
        st.caption(f"A cell gives the {noun} of that method's offer. Methods that make the same offers share a column.")
    else:
        st.caption("Methods that choose the same people share a column.")
    chosen = set(plan.chosen.selected)
    table = tables.of_people(plan, rows)
    table.insert(0, TICKS, [index in chosen for index in rows])
    columns = {**tables.PEOPLE, TICKS: st.column_config.CheckboxColumn(pinned=True)}
    for group in group_methods(plan):
        # The ticks show an own slate, but not its advisers.
        if methods := [key for key in group if key != OWN or has_advisers]:
            label = label_group(plan, methods)
            table[label] = _mark_offers(plan, methods[0], rows)
            names = "; ".join(map(plan.label, methods))
            columns[label] = st.column_config.TextColumn(help=names, alignment="left" if has_advisers else "center")
    if has_advisers:
        table[NAMED] = label_named(plan.scenario, rows)
        # The table is then too wide for the page.
        columns["Name"] = st.column_config.TextColumn(pinned=True)
    key = state.editor_key("ticks", plan.ids(plan.chosen.selected))
    st.data_editor(
        table,
        hide_index=True,
        column_config=columns,
        disabled=[column for column in table.columns if column != TICKS],
        key=key,
        on_change=inbox.later(_tick, plan, rows, key),
        alt="Who is in which slate",
    )


def _mark_offers(plan: Plan, key: str, rows: list[int]) -> list[str]:
    """For each of these people, the adviser of their offer in one slate, or a dot if it has none, or else nothing."""
    slate = plan.slates[key]
    advisers = label_advisers(plan, slate.selected, slate) if by_adviser(plan.scenario) else []
    marks = dict(zip(slate.selected, advisers, strict=False))
    return [(marks.get(index) or "●") if index in slate.selected else "" for index in rows]


def _tick(plan: Plan, rows: list[int], key: str) -> None:
    edits = {rows[int(row)]: cells[TICKS] for row, cells in st.session_state[key]["edited_rows"].items()}
    chosen = {index for index in {*plan.chosen.selected, *edits} if edits.get(index, True)}
    state.edited("ticks", plan.ids(sorted(chosen)))
    state.update(state.current().with_own_slate(plan.ids(chosen)))
