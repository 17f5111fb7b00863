"""What would more money buy?"""

import altair as alt
import pandas as pd
import streamlit as st

from recruit_core.scenario.budget.curve import MoreMoney, more_money
from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.seats import SeatPlan
from recruit_core.ui import charts, state, text
from recruit_core.ui.budget.results import cache_key
from recruit_core.ui.progress import progress_bar


def show(plan: BudgetPlan) -> None:
    """Value against budget, with the present budget marked."""
    st.header("What more money would buy", anchor=False)
    key = cache_key(plan.scenario)
    worth = "Worth, in points" if isinstance(plan, SeatPlan) else "Expected value"
    with progress_bar("Trying other budgets…") as progress:
        curve: MoreMoney = state.cached("budget curve", key, lambda: more_money(plan, progress))
    if not curve.slates:
        text.sentence(curve.sentence)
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
    now = base.transform_filter(alt.datum.budget == plan.problem.budget)
    layers = [
        base.mark_line(color=charts.ACCENT, point=alt.OverlayMarkDef(color=charts.ACCENT)),
        now.mark_point(color=charts.WARNING, size=160, shape="diamond", filled=True, opacity=1),
        now.mark_text(text="Your budget", align="right", dx=-10, dy=-10, color=charts.INK),
    ]
    table = data.set_axis(["Budget", worth, "Offers", "Proven best"], axis=1)
    charts.show(curve.sentence, alt.LayerChart(layer=layers, height=250), table, key="budget-curve")
    lines = [plan.about_worth] if isinstance(plan, SeatPlan) else []
    if unproven := int((~data["proven"]).sum()):
        lines.append(f"At {unproven} of these {len(data)} budgets, the list is the best found and not proven best.")
    if lines:
        text.caption(" ".join(lines))
