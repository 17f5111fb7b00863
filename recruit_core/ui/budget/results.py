"""The answer: the offers, their cost beside their risk, and the way to the Offers page."""

from collections.abc import Hashable
from dataclasses import replace

import pandas as pd
import streamlit as st

from recruit_core.phrases import count, percent
from recruit_core.reports.budget import export_budget
from recruit_core.roster import Reply
from recruit_core.scenario import Scenario
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.planning import handed_over, make_budget_plan
from recruit_core.scenario.budget.problem import costs_of
from recruit_core.scenario.budget.seats import SeatPlan
from recruit_core.ui import charts, navigation, state, text
from recruit_core.ui.export import dated, save_file
from recruit_core.ui.offers.people import COLUMNS
from recruit_core.ui.progress import progress_bar

_NUMBER = st.column_config.NumberColumn
_COLUMNS = {**COLUMNS, "Cost": _NUMBER(format="localized")}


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
    text.answer(plan.headline, *filter(None, [plan.risk, plan.details]))


def cautions(plan: BudgetPlan) -> None:
    """What the answer rests on, under the controls."""
    lines = [plan.about_the_amount, plan.about_the_settings if isinstance(plan, SeatPlan) else ""]
    if any(lines):
        text.caption(" ".join(filter(None, lines)))
    for caution in plan.cautions:
        text.warning(caution)


def people(plan: BudgetPlan) -> None:
    """The list of offers, and the ways to take it away."""
    st.subheader(plan.title, anchor=False)
    chosen = [plan.scenario.roster.candidates[index] for index in plan.people]
    held = any(person.reply is not Reply.OPEN for person in chosen)
    table = pd.DataFrame(
        {
            "Name": [person.name for person in chosen],
            "Cost": pd.Series([person.cost for person in chosen], dtype=float),
            **({"Status": [person.reply.word or "Offer now" for person in chosen]} if held else {}),
            "Score": plan.offers.values[plan.people],
            "Chance": 100 * plan.offers.probabilities[plan.people],
            **({"Area": [person.area for person in chosen]} if plan.scenario.roster.has("area") else {}),
        }
    )
    if chosen:
        st.dataframe(table, hide_index=True, column_config=_COLUMNS)
    else:
        st.markdown("Nobody gets an offer.")
    if plan.about_the_own_slate:
        text.sentence(plan.about_the_own_slate)
    with st.container(horizontal=True):
        tip = "Makes this your own list there, for the waitlist, the replies and the dean's report. Undo takes it back."
        if st.button("Use on the Offers page", type="primary", help=tip, key="budget-hand-over"):
            state.update(handed_over(plan))
            navigation.go("Offers")
        save_file(lambda: export_budget(plan), dated(plan.scenario, "budget working copy"), key="budget-export")


def risk(plan: BudgetPlan) -> None:
    """How many may accept, against the seats."""
    st.subheader("How many may accept", anchor=False)
    outcome, seats = plan.acceptances(plan.method), plan.offers.target
    sentence = f"The chance that more than {count(seats, 'person accepts', 'people accept')} is "
    sentence += f"{percent(outcome.chance_over)}."
    if not plan.funds.adds_nobody:
        sentence += " However many do, you stay within the budget."
    charts.show_distributions(sentence, {"Chance": outcome.size_pmf}, seats, [charts.ACCENT], key="budget-risk")


def notices(plan: BudgetPlan) -> None:
    """What was assumed, and is not said further up."""
    text.notices([line for line in plan.notices if line != plan.about_the_amount])
