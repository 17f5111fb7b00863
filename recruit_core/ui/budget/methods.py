"""The papers' methods side by side, when money alone decides."""

import pandas as pd
import streamlit as st
from streamlit.column_config import NumberColumn, TextColumn

from recruit_core.budget import METHODS
from recruit_core.phrases import count, percent
from recruit_core.reports.budget import tabulate_methods
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.model import with_budget
from recruit_core.ui import charts, state, text
from recruit_core.wording.budget import describe_agreement

_COLUMNS = {
    "Method": TextColumn(pinned=True),
    "Expected value": NumberColumn(
        format="%,.3f", help="What the team is worth on average, by your measure of a good team."
    ),
    "Committed": NumberColumn("Cost if all accept", format="localized"),
    "Chance of going over": TextColumn(alignment="right", help="The chance that more accept than you have seats."),
    "Expected spending": NumberColumn(format="%,.0f", help="What it costs on average, since not everyone accepts."),
    "Expected acceptances": NumberColumn(format="%.1f"),
    "Guarantee here": TextColumn(help="The least that this method can reach on this roster."),
    "Value queries": NumberColumn("Teams tried", format="localized", help="How much work the method took."),
}


def show(plan: BudgetPlan) -> None:
    """Two charts and a table, if money alone decides. Methods that choose the same people share a bar and a curve."""
    if plan.batch is not None:
        return
    st.header("How the methods compare", anchor=False)
    text.sentence(describe_agreement(plan))
    shown = _distinct_lists(plan)
    colours = [charts.colour(key, METHODS) for key in shown.values()]
    values = {label: plan.solved[key].value for label, key in shown.items()}
    left, right = st.columns(2, gap="large")
    with left:
        charts.show(
            f"The expected {plan.team.meaning}. Longer is better.",
            charts.bar_chart(values, "Expected value", colours),
            pd.DataFrame({"Method": list(values), "Expected value": list(values.values())}),
            key="budget-values",
        )
    with right:
        pmfs = {label: plan.acceptances(plan.solved[key]).size_pmf for label, key in shown.items()}
        sentence = "How many accept with each list. The seats are marked, but do not limit the choice here."
        charts.show_distributions(sentence, pmfs, plan.offers.target, colours, key="budget-sizes")
    table = pd.DataFrame(tabulate_methods(plan))
    table["Chance of going over"] = table["Chance of going over"].map(percent)
    table.insert(5, "Guarantee here", table.pop("Guarantee here"))
    st.dataframe(table, hide_index=True, column_config=_COLUMNS, height="content", alt="How the methods compare")
    state.bound(
        st.selectbox,
        "Method to use",
        plan.method,
        lambda scenario, key: with_budget(scenario, method=key),
        key="budget-method",
        options=list(plan.solved),
        format_func=lambda key: METHODS[key].title,
        width=440,
    )


def _distinct_lists(plan: BudgetPlan) -> dict[str, str]:
    """The key of the first method that gives each list, best list first, by a label that counts the other methods."""
    groups: dict[tuple[int, ...], list[str]] = {}
    for key, slate in plan.solved.items():
        groups.setdefault(slate.selected, []).append(key)
    shown = {}
    for key, *others in sorted(groups.values(), key=lambda keys: -plan.solved[keys[0]].value):
        label = f"{METHODS[key].label} and {count(len(others), 'other')}" if others else METHODS[key].label
        shown[label] = key
    return shown
