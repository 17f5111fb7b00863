"""All methods side by side. Those that choose the same people share a bar and a curve."""

import pandas as pd
import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.report import (
    agreeing,
    comparison_rows,
    group_label,
    method_table,
    summary,
    utility_means,
)
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.ui import charts, state, text
from recruit_core.ui.frame import guard

_NUMBER = st.column_config.NumberColumn
COLUMNS = {
    "Method": st.column_config.TextColumn(pinned=True),
    "Offers later": _NUMBER(format="%.1f", help="How many offers are expected in later rounds."),
    "Expected acceptances": _NUMBER("Accept", format="%.1f", help="How many are expected to accept."),
    "Chance over": _NUMBER(
        "Over", format="percent", step=0.001, help="The chance that more accept than there are seats."
    ),
    "Chance under": _NUMBER("Under", format="percent", step=0.001, help="The chance that a seat stays empty."),
    "Expected value": _NUMBER("Value", format="%,.2f", help="The total score of those who accept, on average."),
    "Expected penalty": _NUMBER("Penalty", format="%,.2f", help="What missing the target costs, on average."),
    "Utility": _NUMBER(format="%,.2f", help="Expected value less expected penalty. Higher is better."),
    "Left on the table": _NUMBER(format="%,.2f", help="How far its utility is below the best slate's."),
}


def rounded(table: pd.DataFrame) -> pd.DataFrame:
    """Chances to a tenth of a per cent. Streamlit would cut them off there, and not round them."""
    return table.round({"Chance over": 3, "Chance under": 3})


def show(plan: Plan) -> None:
    """The plan's methods. With several rounds, those for a single batch are a click away."""
    _side_by_side(plan, "")
    if isinstance(plan, SeasonPlan) and st.toggle("Show the single-batch methods", key="single-batch"):
        st.caption("These plan this round as if it were the last, so their figures leave out any later offers.")
        with guard():
            _side_by_side(state.batch_plan(), "batch-")


def _side_by_side(plan: Plan, prefix: str) -> None:
    """A sentence, two charts, the table, and why any method is missing."""
    text.sentence(summary(plan))
    groups = {group_label(plan, group): group[0] for group in agreeing(plan)}
    colours = [charts.colour(key, method_table(plan)) for key in groups.values()]
    left, right = st.columns(2, gap="large")
    with left:
        utilities = {label: plan.slates[key].utility for label, key in groups.items()}
        charts.show(
            f"Expected utility: {utility_means(plan)}. Longer is better{', within the limit' * bool(plan.limit)}.",
            charts.bar_chart(utilities, "Expected utility, in score points", colours),
            pd.DataFrame({"Slate": list(utilities), "Utility": list(utilities.values())}),
            key=f"{prefix}utility",
            column_config={"Utility": COLUMNS["Utility"]},
        )
    with right:
        charts.show_distributions(
            f"How many {'you end with under each plan' if isinstance(plan, SeasonPlan) else 'accept under each slate'}"
            ". Whatever lies right of the dashed line is over the target.",
            {label: plan.slates[key].size_pmf for label, key in groups.items()},
            plan.problem.target,
            colours,
            key=f"{prefix}distributions",
        )
    table = rounded(pd.DataFrame(comparison_rows(plan)))
    st.caption("Accept, Value and Penalty are averages. Over and Under are the chances of missing the target.")
    st.dataframe(table, hide_index=True, column_config=COLUMNS, height="content", key=f"{prefix}comparison")
    _small_print(plan)


def _small_print(plan: Plan) -> None:
    for notice in plan.skip_notices:
        text.caption(notice)
    notes = [f"{plan.label(key)}: {note}" for key, slate in plan.slates.items() for note in slate.notes]
    text.notices(notes, about="how the methods ran")
