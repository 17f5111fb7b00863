"""The answer: the offers, their cost beside their risk, the way to the Offers page, and what more money would buy."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial

import altair as alt
import pandas as pd
import streamlit as st

from recruit_core.phrases import lower_first, round_scores
from recruit_core.reports.budget import export_budget
from recruit_core.roster import Reply
from recruit_core.scenario import Scenario
from recruit_core.scenario.budget.plan import BudgetPlan, shows_the_plan
from recruit_core.scenario.budget.planning import as_limited, hand_over, make_budget_plan, try_other_budgets
from recruit_core.scenario.budget.problem import costs_of
from recruit_core.scenario.offers.order import is_ranked, ranks_of
from recruit_core.ui import charts, navigation, planner, state, tables, text
from recruit_core.ui.budget.beside_offers import find_whom_it_stops
from recruit_core.ui.export import dated, save_file
from recruit_core.ui.progress import progress_bar
from recruit_core.wording import budget as words
from recruit_core.wording.money import describe_more_money, explain_curve
from recruit_core.wording.offers.assumptions import state_swing


def _cache_key(scenario: Scenario) -> Hashable:
    """All that a plan reads, but for the roster. Choosing another method's slate does not solve anything again."""
    chosen_offers = (scenario.method, scenario.fallback, scenario.own_slate) if shows_the_plan(scenario) else None
    return replace(scenario.budget, method=""), scenario.settings, chosen_offers


def plan_for(scenario: Scenario) -> BudgetPlan:
    """The scenario's budget plan. The slate at any cost is the one that the Offers page has worked out."""
    if shows_the_plan(scenario):
        return make_budget_plan(scenario, batch=planner.plan(as_limited(scenario)))

    def solve() -> BudgetPlan:
        costs_of(scenario)  # A roster without costs is refused before any search.
        batch = planner.batch_plan(scenario) if scenario.budget.within_seats else None
        with st.spinner("Fitting offers to the budget…"), progress_bar("Searching for the best offers…") as progress:
            return make_budget_plan(scenario, progress=progress, batch=batch)

    return replace(state.cached("budget", _cache_key(scenario), solve), scenario=scenario)


def answer(plan: BudgetPlan) -> None:
    headline = words.state_headline(plan)
    if plan.scenario.budget.amount is None:
        headline = f"With an example budget: {lower_first(headline)}"
    text.answer(headline, words.warn_of_seats(plan), words.state_details(plan))


def cautions(plan: BudgetPlan) -> None:
    """What the answer rests on, under the controls."""
    text.caption(f"{words.describe_assumed_budget(plan)} {words.describe_settings(plan)}".strip())
    text.warning(*words.list_cautions(plan))


def people(plan: BudgetPlan) -> None:
    """The list of offers, and the ways to take it away."""
    st.subheader(words.name_chosen(plan), anchor=False)
    if plan.chosen.selected:
        st.dataframe(
            _table_of_offers(plan),
            hide_index=True,
            column_config={**tables.PEOPLE, "Cost": tables.NUMBER},
            alt="Offers within the budget",
        )
    else:
        st.markdown("Nobody gets an offer.")
    text.sentence(words.describe_own_slate(plan))
    if plan.batch and plan.is_limit:
        text.sentence(find_whom_it_stops(plan.batch))
    with st.container(horizontal=True):
        _lead_to_the_offers(plan)
        save_file(lambda: export_budget(plan), dated(plan.scenario, "budget working copy"), key="budget-export")


def _lead_to_the_offers(plan: BudgetPlan) -> None:
    """The button that brings this list to the Offers page, unless it is that page's already."""
    if not plan.is_limit:
        tip = "Makes this your own list there, for the waitlist, the replies and the dean's report. Undo takes it back."
        if st.button("Use on the Offers page", type="primary", help=tip, key="budget-hand-over"):
            state.update(hand_over(plan))
            navigation.go("Offers")
    elif plan.scenario.budget.amount is None:
        st.button("Set this budget", type="primary", on_click=state.changing(as_limited), key="budget-set")
    else:
        st.caption("These are the offers on the Offers page.", width="content")


def _table_of_offers(plan: BudgetPlan) -> pd.DataFrame:
    indices = plan.ranked(plan.chosen.selected)
    chosen = [plan.scenario.roster.candidates[index] for index in indices]
    table = pd.DataFrame({"Name": plan.names(indices)})
    table["Cost"] = pd.Series([person.cost for person in chosen], dtype=float)
    if any(person.reply is not Reply.OPEN for person in chosen):
        table["Status"] = [person.reply.word or "Offer now" for person in chosen]
    if is_ranked(plan.scenario.roster):
        ranks = ranks_of(plan.scenario.roster)
        table.insert(0, "Rank", [ranks[index] for index in indices])
    else:
        table["Score"] = round_scores(plan.offers.values[indices], plan.scenario.roster.values)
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
    """What was assumed, and is said neither further up nor on the Offers page."""
    elsewhere = (words.describe_assumed_budget(plan), state_swing(plan.offers.swing, plan.scenario))
    text.notices([line for line in words.list_notices(plan) if line not in elsewhere])


def more_money(plan: BudgetPlan) -> None:
    """Value against budget, with the present budget marked."""
    st.header("What more money would buy", anchor=False)
    worth = "Expected value"
    if plan.batch is not None:
        worth = "Worth" if is_ranked(plan.scenario.roster) else "Worth, in points"
    curve = state.cached_with_bar("Trying other budgets…", _cache_key(plan.scenario), partial(try_other_budgets, plan))
    sentence = describe_more_money(plan, curve)
    if not curve.slates:
        text.sentence(sentence)
        return
    data = pd.DataFrame(
        [(budget, slate.value, len(slate.selected), slate.proven_optimal) for budget, slate in curve.slates.items()],
        columns=["budget", "value", "offers", "proven"],
    )
    base = alt.Chart(data).encode(
        x=alt.X("budget:Q", title="Budget", axis=alt.Axis(format="~s", tickCount=6), scale=alt.Scale(zero=False)),
        y=alt.Y("value:Q", title=worth, axis=alt.Axis(tickCount=4), scale=alt.Scale(zero=False)),
        tooltip=[
            alt.Tooltip("budget:Q", title="Budget", format=","),
            alt.Tooltip("value:Q", title=worth, format=",.3f"),
            alt.Tooltip("offers:Q", title="Offers"),
        ],
    )
    now = base.transform_filter(alt.datum.budget == plan.budget)
    layers = [
        base.mark_line(color=charts.ACCENT, point=alt.OverlayMarkDef(color=charts.ACCENT)),
        now.mark_point(color=charts.WARNING, size=160, shape="diamond", filled=True, opacity=1),
        now.mark_text(text="Your budget", align="right", dx=-10, dy=-10, color=charts.INK),
    ]
    table = data.set_axis(["Budget", worth, "Offers", "Proven best"], axis=1)
    charts.show(sentence, alt.LayerChart(layer=layers, height=250), table, key="budget-curve")
    text.caption(explain_curve(plan, curve))
