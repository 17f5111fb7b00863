"""The answer: the offers, their cost beside their risk, and the way to the Offers page."""

from collections.abc import Hashable
from dataclasses import replace

import pandas as pd
import streamlit as st

from recruit_core.reports.budget import export_budget
from recruit_core.roster import Reply
from recruit_core.scenario import Scenario
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.planning import hand_over, make_budget_plan
from recruit_core.scenario.budget.problem import costs_of
from recruit_core.ui import charts, navigation, state, tables, text
from recruit_core.ui.export import dated, save_file
from recruit_core.ui.progress import progress_bar
from recruit_core.wording import budget as words


def cache_key(scenario: Scenario) -> Hashable:
    """All that a plan reads, but for the roster. Choosing another method's slate does not solve anything again."""
    return replace(scenario.budget, method=""), scenario.settings


def plan_for(scenario: Scenario) -> BudgetPlan:
    """The scenario's budget plan. The slate at any cost is the one that the Offers page has worked out."""

    def solve() -> BudgetPlan:
        costs_of(scenario)  # A roster without costs is refused before any search.
        batch = state.batch_plan(scenario) if scenario.budget.within_seats else None
        with st.spinner("Fitting offers to the budget…"), progress_bar("Searching for the best offers…") as progress:
            return make_budget_plan(scenario, progress=progress, batch=batch)

    return replace(state.cached("budget", cache_key(scenario), solve), scenario=scenario)


def answer(plan: BudgetPlan) -> None:
    """The card."""
    text.answer(words.state_headline(plan), words.warn_of_seats(plan), words.state_details(plan))


def cautions(plan: BudgetPlan) -> None:
    """What the answer rests on, under the controls."""
    text.caption(f"{words.describe_assumed_budget(plan)} {words.describe_settings(plan)}".strip())
    text.warning(*words.list_cautions(plan))


def people(plan: BudgetPlan) -> None:
    """The list of offers, and the ways to take it away."""
    st.subheader(words.name_chosen(plan), anchor=False)
    if plan.chosen.selected:
        st.dataframe(_table_of_offers(plan), hide_index=True, column_config={**tables.PEOPLE, "Cost": tables.NUMBER})
    else:
        st.markdown("Nobody gets an offer.")
    text.sentence(words.describe_own_slate(plan))
    with st.container(horizontal=True):
        tip = "Makes this your own list there, for the waitlist, the replies and the dean's report. Undo takes it back."
        if st.button("Use on the Offers page", type="primary", help=tip, key="budget-hand-over"):
            state.update(hand_over(plan))
            navigation.go("Offers")
        save_file(lambda: export_budget(plan), dated(plan.scenario, "budget working copy"), key="budget-export")


def _table_of_offers(plan: BudgetPlan) -> pd.DataFrame:
    indices = plan.ranked(plan.chosen.selected)
    chosen = [plan.scenario.roster.candidates[index] for index in indices]
    table = pd.DataFrame({"Name": plan.names(indices)})
    table["Cost"] = pd.Series([person.cost for person in chosen], dtype=float)
    if any(person.reply is not Reply.OPEN for person in chosen):
        table["Status"] = [person.reply.word or "Offer now" for person in chosen]
    table["Score"] = plan.offers.values[indices]
    table["Chance"] = 100 * plan.offers.probabilities[indices]
    if plan.scenario.roster.has("area"):
        table["Area"] = [person.area for person in chosen]
    return table


def risk(plan: BudgetPlan) -> None:
    """How many may accept, against the seats."""
    st.subheader("How many may accept", anchor=False)
    sentence = words.describe_acceptances(plan)
    chances = {"Chance": plan.acceptances(plan.chosen).size_pmf}
    charts.show_distributions(sentence, chances, plan.offers.target, [charts.ACCENT], key="budget-risk")


def notices(plan: BudgetPlan) -> None:
    """What was assumed, and is not said further up."""
    text.notices([line for line in words.list_notices(plan) if line != words.describe_assumed_budget(plan)])
