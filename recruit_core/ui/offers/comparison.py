"""All methods side by side: a row each, in two charts."""

import pandas as pd
import streamlit as st

from recruit_core.reports.offers import tabulate_methods
from recruit_core.scenario import Plan
from recruit_core.scenario.offers.differences import group_methods
from recruit_core.scenario.offers.plan import spans_rounds
from recruit_core.ui import charts, state, tables, text
from recruit_core.ui.folds import fold
from recruit_core.ui.frame import guard
from recruit_core.ui.offers import drawings
from recruit_core.wording.offers.differences import (
    define_utility,
    summarise_methods,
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
    methods = [key for group in group_methods(plan) for key in group]
    left, right = st.columns(2, gap="medium")
    with left.container(gap="xsmall"):
        within = ", within the limit" if plan.limit else ""
        said = f"Utility is {define_utility(plan)}. Longer is better{within}."
        drawings.utilities(plan, methods, said, f"{prefix}utility")
        text.caption(said)
    with right.container(gap="xsmall"):
        said = "How many may accept. The line marks your seats; the risk is of passing it."
        drawings.distributions(plan, methods, said, f"{prefix}distributions")
        text.caption(said)
    fold("Show the numbers", lambda: _numbers(plan), key=f"{prefix}comparison-numbers")


def _numbers(plan: Plan) -> None:
    table = tables.rounded(pd.DataFrame(tabulate_methods(plan)))
    table.insert(1, "Utility", table.pop("Utility"))
    st.dataframe(table, hide_index=True, column_config=tables.FIGURES, height="content")
    pmfs = {plan.label(key): slate.size_pmf for key, slate in plan.slates.items()}
    chances = dict.fromkeys(pmfs, tables.PERCENT)
    st.dataframe(charts.distribution_table(pmfs, plan.problem.target), hide_index=True, column_config=chances)
