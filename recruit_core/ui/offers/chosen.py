"""The chosen slate: its people, its risk, and the ways to take it away."""

from contextlib import nullcontext
from dataclasses import replace

import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.ui import charts, export, state, tables, text
from recruit_core.ui.hosting.sharing import share_controls
from recruit_core.ui.offers import drawings, report, season, verdict
from recruit_core.wording.money import compare_with_budget
from recruit_core.wording.offers.answer import explain_empty_slate, say_three_chances
from recruit_core.wording.offers.reasons import describe_ties


def names(plan: Plan) -> None:
    """Those to make an offer to now, and then those who hold one."""
    heading = "Whom to offer now" if plan.new_offers else "Who holds an offer"
    st.subheader(heading if plan.method == "best" else f"{heading}: {plan.marked(plan.method)}", anchor=False)
    held = plan.ranked(set(plan.chosen.selected) - set(plan.new_offers))
    rows = plan.new_offers + sorted(held, key=plan.standing)
    table = tables.of_people(plan, rows)
    if held:
        table.insert(2, "Status", [plan.standing(index) for index in rows])
    settings = plan.scenario.settings
    if settings.current_round > 1:
        sent = offer_rounds(plan.scenario.roster, plan.scenario.settings)
        table.insert(3 if held else 2, "Round", [sent.get(index, settings.current_round) for index in rows])
    if rows:
        st.dataframe(table, hide_index=True, column_config=tables.PEOPLE, height=tables.height(len(rows)), alt=heading)
    else:
        st.markdown(explain_empty_slate(plan))


def actions(plan: Plan) -> None:
    """What there is to say about the names, and what can be done with them."""
    settings = plan.scenario.settings
    with st.container():
        text.sentence(compare_with_budget(plan))
        ties = describe_ties(plan)
        several = "Several ties for the committee to break"
        with st.expander(several, icon=":material/balance:") if len(ties) > 1 else nullcontext():
            text.sentence(*ties)
        if settings.current_round > 1 and settings.fade and plan.chosen.selected:
            st.caption("The chances are lower than the roster's for those who have waited.")
    with st.container(horizontal=True, gap="xsmall"):
        report.show(plan)
        season.buttons(plan)
        export.working_copy(plan)
        share_controls()
        verdict.search_harder(plan)
        if plan.method != "best":
            st.button(f"Back to the best {plan.noun}", on_click=state.changing(lambda now: replace(now, method="best")))


def risk(plan: Plan, key: str = "risk") -> None:
    """The chance of each outcome."""
    st.subheader("How risky it is", anchor=False)
    said = say_three_chances(plan.problem, plan.chosen)
    text.sentence(said)
    drawings.risk(plan.chosen.size_pmf, plan.problem.target, said, key)


def risk_numbers(plan: Plan) -> None:
    """The same as a table."""
    charts.numbers(
        lambda: charts.distribution_table({"Chance": plan.chosen.size_pmf}, plan.problem.target),
        key="risk",
        column_config={"Chance": tables.PERCENT},
    )
