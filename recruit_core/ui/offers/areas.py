"""Each area's offers, expected class and risk."""

from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.reports.offers import tabulate_areas
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.advisers import by_adviser
from recruit_core.scenario.offers.by_area import area_rows, seat_gains
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.plan import guiding_method
from recruit_core.ui import charts, state, tables, text
from recruit_core.ui.folds import fold, in_columns
from recruit_core.ui.offers import advisers, drawings
from recruit_core.ui.season.waitlist import cached_call_list
from recruit_core.wording.offers.advisers import name_owner
from recruit_core.wording.offers.areas import (
    describe_area,
    say_joint_gain,
    say_where_to_add_seat,
)

_ABREAST = 3
_COLUMNS = {
    "Expected class": st.column_config.NumberColumn(format="%.1f"),
    "Chance over": st.column_config.NumberColumn(format="percent", step=0.001),
    "Chance under": st.column_config.NumberColumn(format="percent", step=0.001),
}


def show(plan: Plan) -> None:
    """A fold for the areas or the advisers, if they have seats."""
    if plan.problem.area_seats:
        label = f"By {name_owner(plan)}: the offers and the risk of each"
        fold(label, partial(_advisers if by_adviser(plan.scenario) else _areas, plan), key="by-area-box")


def _advisers(plan: Plan) -> None:
    # This shows a bar while it finds who is next.
    cached_call_list(plan)
    advisers.show(plan)


def _areas(plan: Plan) -> None:
    """What planning together gains, and a card for each area."""
    rows = area_rows(plan)
    key = (plan_key(plan.scenario), guiding_method(plan))
    gains = state.cached_with_bar("Trying one more seat in each area…", key, partial(seat_gains, plan))
    text.sentence(say_joint_gain(plan), say_where_to_add_seat(plan, gains))
    abreast = 4 if len(rows) % 4 == 0 else _ABREAST
    for place, (column, row) in enumerate(in_columns(rows, abreast)):
        with column.container(border=True, gap="xsmall", height="stretch"):
            st.markdown(f"**{text.escape(row.name)}**")
            said = describe_area(row)
            text.caption(said)
            if row.outcome:
                drawings.risk(row.outcome.size_pmf, row.outcome.seats, f"{row.name}: {said}", f"area-{place}", 160)
    charts.numbers(
        lambda: tables.rounded(pd.DataFrame(tabulate_areas(plan))), "each area", key="area", column_config=_COLUMNS
    )
