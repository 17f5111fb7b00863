"""Each area's offers, expected class and risk."""

import pandas as pd
import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers import by_area
from recruit_core.ui import charts, state, text
from recruit_core.ui.offers import drawings
from recruit_core.ui.offers.comparison import rounded
from recruit_core.ui.progress import progress_bar

_ABREAST = 3
_COLUMNS = {
    "Expected class": st.column_config.NumberColumn(format="%.1f"),
    "Chance over": st.column_config.NumberColumn(format="percent", step=0.001),
    "Chance under": st.column_config.NumberColumn(format="percent", step=0.001),
}


def show(plan: Plan) -> None:
    """What planning together gains, and a card for each area. Nothing unless areas have seats."""
    if not (rows := by_area.area_rows(plan)):
        return
    st.header("By area", anchor=False)
    with progress_bar("Trying one more seat in each area…") as progress:
        gains = state.cached("extra seat", plan.scenario.settings, lambda: by_area.seat_gains(plan, progress))
    for sentence in filter(None, (by_area.joint_gain(plan), by_area.one_more_seat(plan, gains))):
        text.sentence(sentence)
    abreast = 4 if len(rows) % 4 == 0 else _ABREAST
    for first in range(0, len(rows), abreast):
        for place, (column, row) in enumerate(zip(st.columns(abreast), rows[first:], strict=False), first):
            with column.container(border=True, gap="xsmall", height="stretch"):
                st.markdown(f"**{text.escape(row.name)}**")
                text.caption(said := by_area.about_an_area(row))
                if row.outcome:
                    drawings.risk(row.outcome.size_pmf, row.outcome.seats, f"{row.name}: {said}", f"area-{place}", 160)
    charts.numbers(lambda: rounded(pd.DataFrame(by_area.area_table(plan))), key="area", column_config=_COLUMNS)
