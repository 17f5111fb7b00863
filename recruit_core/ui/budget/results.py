"""The chosen slate, and the methods side by side."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from recruit_core.budget import METHODS
from recruit_core.scenario import Scenario
from recruit_core.scenario.budget.plan import BudgetPlan, make_budget_plan
from recruit_core.scenario.budget.report import export_budget
from recruit_core.scenario.budget.settings import with_budget
from recruit_core.scenario.wording import count
from recruit_core.ui import charts, navigation, state, text
from recruit_core.ui.export import dated, save_file
from recruit_core.ui.offers.people import COLUMNS
from recruit_core.ui.progress import progress_bar

_NUMBER = st.column_config.NumberColumn
_METHOD_COLUMNS = {
    "Method": st.column_config.TextColumn(pinned=True),
    "Expected value": _NUMBER("Value", format="%,.3f", help="The team's expected value."),
    "Committed": _NUMBER(format="localized", help="What it costs if everyone accepts."),
    "Expected spending": _NUMBER("Spending", format="%,.0f", help="What it costs on average."),
    "Expected acceptances": _NUMBER("Accept", format="%.1f", help="How many are expected to accept."),
    "Guarantee here": st.column_config.TextColumn(help="The least that this method can reach on this roster."),
    "Value queries": _NUMBER(format="localized", help="How many teams the method had to value: its effort."),
}


def plan_for(scenario: Scenario) -> BudgetPlan:
    """The scenario's budget plan. Choosing another slate does not solve anything again."""
    key = (replace(scenario.budget, method=""), scenario.settings)
    with st.spinner("Fitting offers to the budget…"), progress_bar("Searching for the best slate…") as progress:
        plan = state.cached("budget", key, lambda: make_budget_plan(scenario, progress=progress))
    return replace(plan, scenario=scenario)


def people(plan: BudgetPlan) -> None:
    """The list of offers, and the ways to take it away."""
    st.subheader(METHODS[plan.method].title, anchor=False)
    chosen = [plan.scenario.roster.candidates[index] for index in plan.people]
    table = pd.DataFrame(
        {
            "Name": [person.name for person in chosen],
            **({"Area": [person.area for person in chosen]} if plan.scenario.roster.has("area") else {}),
            "Score": plan.offers.values[plan.people],
            "Chance": 100 * plan.offers.probabilities[plan.people],
            "Cost": plan.problem.costs[plan.people],
        }
    )
    if chosen:
        st.dataframe(table, hide_index=True, column_config={**COLUMNS, "Cost": _NUMBER(format="localized")})
    else:
        st.markdown("No offer fits this budget.")
    with st.container(horizontal=True):
        save_file(lambda: export_budget(plan), dated(plan.scenario, "budget working copy"), key="budget-export")
        if st.button(
            "Compare on the Offers page", help="Makes this your own slate there, to see its risk of going over."
        ):
            state.update(plan.scenario.with_own_slate(person.id for person in chosen))
            navigation.go("Offers")


def methods(plan: BudgetPlan) -> None:
    """Two charts and a table. Methods that choose the same people share a bar and a curve."""
    groups: dict[tuple[int, ...], list[str]] = {}
    for key, slate in plan.slates.items():
        groups.setdefault(slate.selected, []).append(key)
    ranked = sorted(groups.values(), key=lambda keys: -plan.slates[keys[0]].value)
    shown = {METHODS[keys[0]].label + f" + {len(keys) - 1} agreeing" * (len(keys) > 1): keys[0] for keys in ranked}
    colours = [charts.colour(key, METHODS) for key in shown.values()]
    text.sentence(f"The {len(plan.slates)} methods give {count(len(shown), 'slate', 'different slates')}.")
    values = {label: plan.slates[key].value for label, key in shown.items()}
    left, right = st.columns(2, gap="large")
    with left:
        charts.show(
            f"The expected {plan.team.meaning}. Longer is better.",
            charts.bar_chart(values, "Expected value", colours),
            pd.DataFrame({"Slate": list(values), "Expected value": list(values.values())}),
            key="budget-values",
        )
    with right:
        pmfs = {label: plan.acceptances(key).size_pmf for label, key in shown.items()}
        sentence = "How many accept under each slate. The seats are marked, but do not limit the choice here."
        charts.show_distributions(sentence, pmfs, plan.offers.target, colours, key="budget-sizes")
    st.dataframe(pd.DataFrame(plan.rows), hide_index=True, column_config=_METHOD_COLUMNS, height="content")
    state.bound(
        st.selectbox,
        "Slate to use",
        plan.method,
        lambda scenario, key: with_budget(scenario, method=key),
        key="budget-method",
        options=list(plan.slates),
        format_func=lambda key: METHODS[key].title,
        width=440,
    )
