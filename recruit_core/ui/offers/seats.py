"""Seats by area: a small table that is filled in from the total."""

from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.phrases import points
from recruit_core.roster.placement import placement
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers import area_seats
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.settings import penalty_step
from recruit_core.ui import inbox, state, text
from recruit_core.ui.controls import changed, setting
from recruit_core.ui.folds import fold
from recruit_core.ui.roster import questions
from recruit_core.wording.offers.amounts import say_in_people
from recruit_core.wording.offers.areas import (
    compare_seats_to_total,
)

MOST_SEATS = 100_000


def seats_fold() -> None:
    """A fold, if the roster has areas or the plan has seats for some. Open questions stand outside it."""
    scenario = state.current()
    sizes = placement(scenario.roster).sizes
    if len(sizes) > 1 or scenario.settings.area_seats:
        fold("Seats by area", partial(_controls, scenario, sizes), key="area-seats-box", icon="category")
        questions.boxes(area_seats.area_questions(scenario), "area-question")


def _controls(scenario: Scenario, sizes: dict[str, int]) -> None:
    state.bound(
        st.toggle,
        "Give each area its own seats",
        bool(scenario.settings.area_seats),
        _switched,
        key="by-area",
        help="The areas and the total are then planned together. An area may go over its seats, at a price.",
    )
    if seats := area_seats.seats_in_force(scenario):
        left, right = st.columns(2, gap="medium")
        with left:
            _table(sizes, seats)
        with right:
            _beside_the_table(scenario)


def _switched(scenario: Scenario, on: bool) -> Scenario:
    """Seats that were typed come back, for the same areas, if the switch is turned off and on again."""
    if not on:
        st.session_state["area-seats-before"] = area_seats.seats_in_force(scenario)
        return changed(scenario, area_seats=())
    before = st.session_state.get("area-seats-before")
    if before and set(before) <= set(placement(scenario.roster).sizes):
        return area_seats.with_area_seats(changed(scenario), before)
    return area_seats.filled_in(changed(scenario))


def _table(sizes: dict[str, int], seats: dict[str, int]) -> None:
    key = state.editor_key("area-seats", (sizes, seats))
    typed = pd.array([seats.get(area) for area in sizes], dtype="Int64")
    tip = "Empty a cell, and that area counts only toward the total."
    st.data_editor(
        pd.DataFrame({"Area": list(sizes), "Candidates": list(sizes.values()), "Seats": typed}),
        hide_index=True,
        column_config={"Seats": st.column_config.NumberColumn(min_value=0, max_value=MOST_SEATS, step=1, help=tip)},
        disabled=["Area", "Candidates"],
        placeholder="Any",
        key=key,
        on_change=inbox.later(_typed, sizes, seats, key),
    )


def _typed(sizes: dict[str, int], seats: dict[str, int], key: str) -> None:
    edits = {list(sizes)[int(row)]: cells["Seats"] for row, cells in st.session_state[key]["edited_rows"].items()}
    now = {area: round(number) for area, number in (seats | edits).items() if number is not None}
    state.edited("area-seats", (sizes, now))
    state.update(area_seats.with_area_seats(changed(state.current()), now))


def _beside_the_table(scenario: Scenario) -> None:
    text.sentence(compare_seats_to_total(scenario))
    st.button(
        "Fill in from the total",
        help="Share the total out by the number of candidates in each area.",
        on_click=state.changing(lambda now: area_seats.filled_in(changed(now))),
    )
    half = scenario.settings.penalty / 2
    if is_ranked(scenario.roster):
        if_empty = "Half the penalty"
        unit = f"Left empty, it costs {say_in_people(scenario.roster, half)}"
    else:
        if_empty = f"Half the penalty: {points(half)}"
        unit = "In score points"
    setting(
        st.number_input,
        "Penalty per extra person in an area",
        "area_penalty",
        may_be_empty=True,
        min_value=0.0,
        step=penalty_step(scenario.roster),
        format="%g",
        placeholder=if_empty,
        help=f"{unit}. It comes on top of any penalty for the total. Raise it to hold the areas more firmly to "
        "their seats. If missing either way hurts, it also prices an area's empty seat.",
    )
    if scenario.settings.max_risk is not None:
        st.caption("Your limit on risk is for the total. The areas are held by this penalty.")
