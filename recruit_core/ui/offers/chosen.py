"""The chosen slate: its people, its risk, and the ways to take it away."""

from dataclasses import replace

import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.season.call_list import has_next_round
from recruit_core.scenario.offers.season.moving import offer_rounds
from recruit_core.scenario.offers.season.plan import SeasonPlan
from recruit_core.scenario.wording import count, percent
from recruit_core.ui import charts, export, hosting, state
from recruit_core.ui.offers import people, report, season


def show(plan: Plan) -> None:
    """The list of people beside the chances of each outcome."""
    left, right = st.columns([6, 5], gap="large")
    with left:
        _people(plan)
        with st.container(horizontal=True):
            report.show(plan)
            export.working_copy(plan)
            hosting.share_controls()
            season.buttons(plan)
    with right:
        _risk(plan)


def picker(plan: Plan) -> None:
    """Choose whose slate is the answer."""
    state.bound(
        st.selectbox,
        "Plan to use" if isinstance(plan, SeasonPlan) else "Slate to use",
        plan.method,
        lambda scenario, key: replace(scenario, method=key),
        key="method",
        options=list(plan.slates),
        format_func=plan.label,
        width=440,
    )


def _people(plan: Plan) -> None:
    st.subheader(plan.marked(plan.method), anchor=False)
    held = plan.ranked(set(plan.chosen.selected) - set(plan.new_offers))
    rows = plan.new_offers + sorted(held, key=plan.standing)
    table = people.table(plan, rows)
    if held:
        table.insert(2, "Status", [plan.standing(index) for index in rows])
    settings = plan.scenario.settings
    if settings.current_round > 1:
        sent = offer_rounds(plan.scenario)
        table.insert(2 + bool(held), "Round", [sent.get(index, settings.current_round) for index in rows])
    if rows:
        st.dataframe(table, hide_index=True, column_config=people.COLUMNS, key="slate")
        if settings.current_round > 1 and settings.fade:
            st.caption("The chances are lower than the roster's for those who have waited.")
    elif has_next_round(plan):
        st.markdown("Nobody holds an offer in this round.")
    else:
        looser = "a higher limit on risk" if plan.limit else "a lower penalty"
        st.markdown(f"Nobody is in this slate. More seats or {looser} would change that.")


def _risk(plan: Plan) -> None:
    st.subheader("How many you will end with" if isinstance(plan, SeasonPlan) else "How many will accept", anchor=False)
    slate, target = plan.chosen, plan.problem.target
    exact = slate.size_pmf[target] if target < len(slate.size_pmf) else 0.0
    charts.show_distributions(
        f"Against {count(target, 'seat')}: {percent(slate.chance_under)} fewer, {percent(exact)} exactly, "
        f"{percent(slate.chance_over)} more.",
        {plan.label(plan.method): slate.size_pmf},
        target,
        [charts.ACCENT],
        key="risk",
    )
