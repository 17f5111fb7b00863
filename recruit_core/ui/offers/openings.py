"""The table of openings: uploaded, pasted or typed, with what it leaves over on either side."""

from typing import Any

import pandas as pd
import streamlit as st

from recruit_core.phrases import points, upper_first
from recruit_core.roster.advisers.headers import ADVISER
from recruit_core.roster.advisers.openings import MOST_OPENINGS, Openings, read_pasted_openings
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.advisers import by_adviser, seat_kind
from recruit_core.scenario.offers.area_seats import seats_in_force
from recruit_core.scenario.offers.openings_table import TableRow, list_table_rows, read_typed_rows
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.seat_owners import refuse_foreign
from recruit_core.scenario.offers.settings import penalty_step
from recruit_core.scenario.search import still_never_over
from recruit_core.ui import inbox, state, tables, text
from recruit_core.ui.controls import changed, setting
from recruit_core.wording.offers import openings_table as words
from recruit_core.wording.offers.amounts import say_in_people

_TYPED = "openings-table"
_GIVEN = "openings-given"
_FILE = "openings-file"
_PASTED = "openings-pasted"
_MOST_ROWS_IN_VIEW = 13


def show(scenario: Scenario) -> None:
    """The table to type in, beside the other ways to give it and what follows from it."""
    left, right = st.columns(2, gap="medium")
    with left:
        _table(scenario)
    with right:
        if by_adviser(scenario):
            text.sentence(words.compare_openings_to_total(scenario))
            total_button(scenario)
            text.sentence(words.say_unplaceable(scenario), words.say_nobody_to_ask(scenario))
        else:
            text.sentence(words.ask_for_openings(scenario))
        take_in(scenario)
        if by_adviser(scenario):
            penalty_box(scenario)
            clear = state.changing(lambda now: changed(now, area_seats=()))
            st.button("Plan without the openings", type="tertiary", help="Undo brings them back.", on_click=clear)


def _table(scenario: Scenario) -> None:
    """It is a form, since a table that is half typed would leave most people without a seat."""
    rows = list_table_rows(scenario)
    key = state.editor_key(_TYPED, rows)
    cells = {
        "name": pd.array([row.name for row in rows], dtype="string"),
        "named": pd.array([row.named_by for row in rows], dtype="Int64"),
        "openings": pd.array([row.openings for row in rows], dtype="Int64"),
    }
    tip = "0 is allowed. Someone with an empty cell is not in the table."
    with st.form(_TYPED, border=False):
        st.data_editor(
            pd.DataFrame(cells),
            hide_index=True,
            num_rows="dynamic",
            column_config={
                "name": st.column_config.TextColumn(upper_first(seat_kind(scenario).noun)),
                "named": st.column_config.NumberColumn("Named by", help="How many candidates named them."),
                "openings": st.column_config.NumberColumn(
                    "Openings", min_value=0, max_value=MOST_OPENINGS, step=1, help=tip
                ),
            },
            disabled=["named"],
            placeholder="",
            height=tables.ROW_PIXELS * (min(len(rows), _MOST_ROWS_IN_VIEW) + 2) + 3,
            key=key,
            alt="Openings",
        )
        with st.container():
            inbox.show_refusal(_TYPED)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.form_submit_button("Apply the table", on_click=inbox.later_in(_TYPED, _use_typed, rows, key))
            st.caption("Add someone in the last row.")


def _use_typed(rows: list[TableRow], key: str) -> None:
    edits: dict[str, Any] = st.session_state[key]
    changes = {int(place): cells for place, cells in edits["edited_rows"].items()}
    changes |= dict(enumerate(edits["added_rows"], len(rows)))
    use(read_typed_rows(state.current(), rows, changes, edits["deleted_rows"]))


def take_in(scenario: Scenario) -> None:
    """A place to upload the table, and one to paste it."""
    noun = seat_kind(scenario).noun
    key = state.input_key(_FILE)
    st.file_uploader(
        "Upload the openings", key=key, help=words.describe_file(noun), on_change=inbox.later_in(_GIVEN, _use_file, key)
    )
    with st.container():
        inbox.show_refusal(_GIVEN)
    with st.expander("Or paste them", type="compact"), st.form(_PASTED, border=False):
        key = state.input_key(f"{_PASTED}-text")
        st.text_area(f"A line for each {noun}, or cells copied from Excel", key=key, placeholder=words.EXAMPLE)
        st.form_submit_button("Use these openings", on_click=inbox.later_in(_GIVEN, _use_pasted, key))


def _use_file(key: str) -> None:
    if file := st.session_state.get(key):
        file.seek(0)
        use(file)
        state.clear_inputs()


def _use_pasted(key: str) -> None:
    use(read_pasted_openings(st.session_state[key], seat_kind(state.current()).are_people))
    state.clear_inputs()


def use(openings: Openings) -> None:
    """Make these the open plan's openings, unless they must be meant for another roster."""
    before = changed(state.current())
    after = still_never_over(before, before.with_openings(openings))
    refuse_foreign(after)
    state.update(after)


def total_button(scenario: Scenario) -> None:
    """One click makes the total the sum of the table, if it is not."""
    total = sum(seats_in_force(scenario).values())
    if total != scenario.settings.target:
        make = state.changing(lambda now: changed(now, target=sum(seats_in_force(now).values())))
        st.button(f"Make the total {total:,}", key="total-from-openings", on_click=make)


def penalty_box(scenario: Scenario) -> None:
    """What it costs to go over one adviser's or one area's seats."""
    kind = seat_kind(scenario)
    where = "with" if kind is ADVISER else "in"
    half = scenario.settings.penalty / 2
    if is_ranked(scenario.roster):
        if_empty = "Half the penalty"
        unit = f"Left empty, it costs {say_in_people(scenario.roster, half)}"
    else:
        if_empty = f"Half the penalty: {points(half)}"
        unit = "In score points"
    setting(
        st.number_input,
        f"Penalty per extra person {where} {kind.with_article}",
        "area_penalty",
        may_be_empty=True,
        min_value=0.0,
        step=penalty_step(scenario.roster),
        format="%g",
        placeholder=if_empty,
        help=f"{unit}. It comes on top of any penalty for the total. Raise it to hold the {kind.plural} more "
        f"firmly to their seats. If missing either way hurts, it also prices {kind.with_article}'s empty seat.",
    )
    if scenario.settings.max_risk is not None:
        st.caption(f"Your limit on risk is for the total. The {kind.plural} are held by this penalty.")
