"""All methods side by side: a row each, in two charts."""

import pandas as pd
import streamlit as st

from recruit_core import phrases
from recruit_core.reports.offers import tabulate_methods
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.differences import group_methods
from recruit_core.scenario.offers.plan import solver_of, spans_rounds
from recruit_core.ui import charts, state, text
from recruit_core.ui.folds import fold
from recruit_core.ui.frame import guard
from recruit_core.ui.offers import drawings
from recruit_core.wording.offers.differences import (
    define_utility,
    label_group,
    label_risk,
    summarise_methods,
)

_NUMBER = st.column_config.NumberColumn
COLUMNS = {
    "Method": st.column_config.TextColumn(pinned=True),
    "Offers later": _NUMBER(format="%.1f", help="How many offers are expected in later rounds."),
    "Expected acceptances": _NUMBER("Expected to accept", format="%.1f"),
    "Chance over": _NUMBER("Chance of going over", format="percent", step=0.001),
    "Chance under": _NUMBER("Chance of an empty seat", format="percent", step=0.001),
    "Expected value": _NUMBER("Their total score", format="%,.2f", help="Of those who accept, on average."),
    "Expected penalty": _NUMBER("Less the penalty", format="%,.2f", help="What missing the seats costs, on average."),
    "Utility": _NUMBER(format="%,.2f", help="The total score of those who accept, less the penalty. Higher is better."),
    "Points behind the best": _NUMBER(format="%,.2f"),
}
_DECIMALS = {"Chance over": 3, "Chance under": 3, "Offers later": 1, "Expected acceptances": 1, "Expected class": 1}


def rounded(table: pd.DataFrame) -> pd.DataFrame:
    """As the sentences round. Streamlit would cut a chance off, and not round it."""
    return table.assign(
        **{
            name: [phrases.rounded(value, decimals) for value in table[name].astype(float)]
            for name, decimals in _DECIMALS.items()
            if name in table
        }
    )


def show(plan: Plan) -> None:
    """The plan's methods. With several rounds, those for a single batch are a click away."""
    st.header("How the methods compare", anchor=False)
    _side_by_side(plan, "")
    if spans_rounds(plan):
        fold("Show the single-batch methods", _single_batch, key="single-batch")


def _single_batch() -> None:
    st.caption("These plan this round as if it were the last, so their figures leave out any later offers.")
    with guard():
        _side_by_side(state.batch_plan(), "batch-")


def _side_by_side(plan: Plan, prefix: str) -> None:
    text.sentence(summarise_methods(plan))
    rows = [_row(plan, key) for group in group_methods(plan) for key in group]
    left, right = st.columns(2, gap="medium")
    with left.container(gap="xsmall"):
        within = ", within the limit" if plan.limit else ""
        said = f"Utility is {define_utility(plan)}. Longer is better{within}."
        drawings.utilities(rows, said, f"{prefix}utility")
        text.caption(said)
    with right.container(gap="xsmall"):
        said = "How many may accept. The line marks your seats; the risk is of passing it."
        drawings.distributions(rows, plan.problem.target, said, f"{prefix}distributions")
        text.caption(said)
    fold("Show the numbers", lambda: _numbers(plan), key=f"{prefix}comparison-numbers")


def _row(plan: Plan, key: str) -> drawings.Row:
    slate = plan.slates[key]
    label = label_group(plan, [key]) if plan.breaks_limit(key) else plan.label(key)
    return drawings.Row(
        name=plan.marked(key),
        colour=charts.MUTED if plan.breaks_limit(key) else charts.colour(key, solver_of(plan).methods),
        utility=slate.utility,
        about_utility=f"{phrases.points(slate.utility)} · {label}",
        pmf=slate.size_pmf,
        about_risk=label_risk(plan, key),
    )


def _numbers(plan: Plan) -> None:
    table = rounded(pd.DataFrame(tabulate_methods(plan)))
    table.insert(1, "Utility", table.pop("Utility"))
    st.dataframe(table, hide_index=True, column_config=COLUMNS, height="content")
    pmfs = {plan.label(key): slate.size_pmf for key, slate in plan.slates.items()}
    chances = {label: _NUMBER(format="percent") for label in pmfs}
    st.dataframe(charts.distribution_table(pmfs, plan.problem.target), hide_index=True, column_config=chances)
