"""All advisers in one table, and the own page of the one whose row is clicked."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st
from streamlit.column_config import DateColumn, NumberColumn, TextColumn

from recruit_core.phrases import rounded, upper_first
from recruit_core.reports import adviser_sheet
from recruit_core.reports.advisers import EMPTY, EXPECTED, NEXT, NEXT_CHANCE, OVER, tabulate_advisers
from recruit_core.scenario import Plan
from recruit_core.scenario.naming import file_name
from recruit_core.scenario.offers.adviser_page import make_adviser_page
from recruit_core.scenario.offers.advisers import seat_kind, seat_noun
from recruit_core.scenario.offers.by_area import area_rows, seat_gains
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.plan import guiding_method
from recruit_core.ui import planner, state, tables, text
from recruit_core.ui.export import download_button
from recruit_core.ui.folds import fold
from recruit_core.ui.frame import guard
from recruit_core.wording.offers import by_adviser as words
from recruit_core.wording.offers.areas import say_joint_gain, say_where_to_add_seat
from recruit_core.wording.offers.cautions import note_advisers

_TABLE = "advisers"
_ROWS_IN_VIEW = 12
_WHOLE_PERCENT: dict[str, Any] = {"format": "percent", "step": 0.01}

# The short headings and the widths let all ten columns fit on a laptop.
_COLUMNS = {
    "Openings": NumberColumn(width=80),
    "Accepted": NumberColumn(width=80),
    "Offers out": NumberColumn(width=84, help="Offers that have no answer yet."),
    "Offers today": NumberColumn(width=98),
    "Offers now": NumberColumn(width=98),
    EXPECTED: NumberColumn("Expected", width=80, format="%.1f", help="How many are expected to arrive."),
    OVER: NumberColumn("Risk: over", width=84, help="Chance of more arrivals than openings.", **_WHOLE_PERCENT),
    EMPTY: NumberColumn("Risk: empty", width=94, help="Chance that an opening stays empty.", **_WHOLE_PERCENT),
    NEXT: TextColumn(width=150),
    NEXT_CHANCE: NumberColumn("Their chance", width=100, help="Of a later offer for this row.", **_WHOLE_PERCENT),
}
_DECIMALS = {EXPECTED: 1, OVER: 2, EMPTY: 2, NEXT_CHANCE: 2, adviser_sheet.CHANCE: 2}


def show(plan: Plan) -> None:
    """The table, one adviser's page if one is chosen, and what is to be said of them all."""
    scenario = plan.scenario
    names = [
        row.name if row.outcome and row.name in dict(scenario.settings.area_seats) else None for row in area_rows(plan)
    ]
    table = _as_numbers(tabulate_advisers(plan))
    text.sentence(words.introduce_table(plan))
    st.dataframe(
        table,
        height=tables.height(len(table), _ROWS_IN_VIEW),
        hide_index=True,
        column_config={**_COLUMNS, table.columns[0]: TextColumn(pinned=True, width=150)},
        key=_TABLE,
        on_select=partial(_open_clicked_row, names),
        selection_mode="single-cell",
        placeholder="",
        alt=f"Every {seat_noun(scenario)}'s openings, offers and risk",
    )
    text.caption(words.explain_figures(plan))
    _own_page(plan, [name for name in names if name])
    text.sentence(*note_advisers(plan))
    label = "What planning together gains, and where one more opening would do the most good"
    fold(label, partial(_gains, plan), key="adviser-gains")


def _as_numbers(rows: list[dict[str, Any]]) -> pd.DataFrame:
    """Rounded as the sentences are, since Streamlit would cut the figures off. They stay numbers, to sort as such."""
    table = pd.DataFrame(rows)
    for heading in _DECIMALS.keys() & set(table):
        table[heading] = table[heading].astype(float).map(partial(rounded, decimals=_DECIMALS[heading]), "ignore")
    return table


def _gains(plan: Plan) -> None:
    with guard():
        text.sentence(say_joint_gain(planner.plan()))
    key = (plan_key(plan.scenario), guiding_method(plan))
    gains = state.cached_with_bar("Trying one more opening for each…", key, partial(seat_gains, plan))
    text.sentence(say_where_to_add_seat(plan, gains) or "No offer may be added while a limit is broken.")


def _chosen_key() -> str:
    return state.input_key("adviser-page")


def _open_clicked_row(names: list[str | None]) -> None:
    """Rows are counted as they were sent, however the browser has sorted them."""
    for row, _ in st.session_state[_TABLE]["selection"]["cells"]:
        st.session_state[_chosen_key()] = names[row] if row < len(names) else None


def _own_page(plan: Plan, names: list[str]) -> None:
    """The box does what a click on a row does, for a keyboard or a screen reader."""
    if st.session_state.get(_chosen_key()) not in (None, *names):
        del st.session_state[_chosen_key()]
    label = f"{upper_first(seat_kind(plan.scenario).with_article)}'s own page"
    adviser = st.selectbox(label, names, None, key=_chosen_key(), placeholder="Click a row, or choose", width=320)
    with st.container():
        if adviser is not None:
            with st.container(border=True, key="own-page"):
                _show_page(plan, adviser)


def _show_page(plan: Plan, adviser: str) -> None:
    page = make_adviser_page(plan, adviser)
    day = plan.scenario.settings.today or text.today()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(text.escape(adviser), anchor=False, width="stretch")
        download_button(
            lambda: adviser_sheet.export_adviser_sheet(plan.scenario, adviser, plan, day=day),
            file_name(adviser, "openings and offers", day),
            key="adviser-sheet",
            label="Download this sheet",
            tip="To print or send. It names only their own applicants, and has no scores, marks or notes.",
        )
    text.sentence(words.summarise_page(plan, page))
    if offers := adviser_sheet.tabulate_own_offers(plan, page):
        days = dict.fromkeys(adviser_sheet.DATES, DateColumn(format="D MMMM"))
        _show_people(pd.DataFrame(offers), days, "The offers")
    st.markdown(f"**Who is next.** {text.escape(words.introduce_waiting(plan, page))}")
    if waiting := adviser_sheet.tabulate_own_waitlist(page):
        _show_people(_as_numbers(waiting), {adviser_sheet.CHANCE: NumberColumn(**_WHOLE_PERCENT)}, "Who is next")


def _show_people(table: pd.DataFrame, columns: dict[str, Any], alt: str) -> None:
    height = tables.height(len(table), most=5)
    st.dataframe(table, "content", height, hide_index=True, column_config=columns, placeholder="", alt=alt)
