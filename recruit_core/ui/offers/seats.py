"""The settings for seats: whose they are; and for seats by area, a small table that is filled in from the total."""

from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.roster.advisers.columns import likely_adviser_columns, offer_seat_columns
from recruit_core.roster.advisers.listing import adviser_headers
from recruit_core.roster.fields.advisers import ADVISERS
from recruit_core.roster.placement import placement
from recruit_core.scenario import Scenario
from recruit_core.scenario.offers import area_seats
from recruit_core.ui import inbox, state, text
from recruit_core.ui.controls import changed
from recruit_core.ui.offers import openings
from recruit_core.ui.roster import questions
from recruit_core.wording.offers.areas import (
    compare_seats_to_total,
)
from recruit_core.wording.offers.openings_table import (
    SEATS_BELONG_TO,
    name_seat_column,
    name_seat_settings,
    suggest_seat_column,
)

MOST_SEATS = 100_000


def name_view(scenario: Scenario) -> str:
    """What these settings are called. Empty if the roster has neither areas nor a column that could hold advisers."""
    has_areas = len(placement(scenario.roster).sizes) > 1
    choices = _list_choices(scenario)
    return name_seat_settings(choices, has_areas) if has_areas or choices or scenario.settings.area_seats else ""


def ask_questions(scenario: Scenario) -> None:
    """What is in doubt about the areas or the advisers. It could change who gets an offer, so it is never folded."""
    questions.boxes(area_seats.area_questions(scenario), "area-question")


def _list_choices(scenario: Scenario) -> list[tuple[str, ...]]:
    return state.cached("seat columns", (), partial(offer_seat_columns, scenario.roster))


def show() -> None:
    """Whose the seats are, and how many each has."""
    scenario = state.current()
    sizes = placement(scenario.roster).sizes
    choices = _list_choices(scenario)
    if choices:
        _choose_column(scenario, choices, has_areas=len(sizes) > 1)
    if scenario.roster.has(ADVISERS):
        openings.show(scenario)
    elif len(sizes) > 1 or scenario.settings.area_seats:
        _by_area(scenario, sizes)


def _choose_column(scenario: Scenario, choices: list[tuple[str, ...]], has_areas: bool) -> None:
    """The column that is likeliest to hold advisers comes first, and then the areas."""
    chosen = adviser_headers(scenario.roster)
    likely = likely_adviser_columns(scenario.roster)
    area = tuple(scenario.roster.table.header[column] for column in scenario.roster.columns.get("area", ()))
    labels = {headers: name_seat_column(headers, area if has_areas else ()) for headers in (likely, (), *choices)}
    options = {label: headers for headers, label in labels.items()}
    state.bound(
        st.selectbox,
        SEATS_BELONG_TO,
        labels[chosen],
        lambda now, label: _with_column(changed(now), options[label]),
        key="seats-by",
        options=list(options),
        help="A cell may name several advisers, laboratories or lines of funding. Each offer is then for one of them.",
        width=420,
    )
    if likely and not chosen:
        text.caption(suggest_seat_column(likely))


def _with_column(scenario: Scenario, headers: tuple[str, ...]) -> Scenario:
    """Openings that were given come back, if another column is chosen and then theirs again."""
    given = st.session_state.setdefault(f"openings-before-{state.work().id}", {})
    given[adviser_headers(scenario.roster)] = scenario.settings.area_seats
    scenario = scenario.with_seats_by(headers)
    return scenario.with_settings(area_seats=scenario.settings.area_seats or given.get(headers, ()))


def _by_area(scenario: Scenario, sizes: dict[str, int]) -> None:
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
    if sizes:
        with st.expander("Upload or paste each area's seats", type="compact"):
            openings.take_in(scenario)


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
        alt="Seats by area",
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
    openings.total_button(scenario)
    openings.penalty_box(scenario)
