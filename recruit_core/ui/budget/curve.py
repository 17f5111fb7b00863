"""What would more money buy?"""

from functools import partial

import altair as alt
import pandas as pd
import streamlit as st

from recruit_core.scenario.budget.plan import BudgetPlan
from recruit_core.scenario.budget.planning import try_other_budgets
from recruit_core.ui import charts, state, text
from recruit_core.ui.budget.results import cache_key
from recruit_core.wording.money import describe_more_money, explain_curve


def show(plan: BudgetPlan) -> None:
    """Value against budget, with the present budget marked."""
    st.header("What more money would buy", anchor=False)
    worth = "Expected value" if plan.batch is None else "Worth, in points"
    curve = state.cached_with_bar("Trying other budgets…", cache_key(plan.scenario), partial(try_other_budgets, plan))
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
    now = base.transform_filter(alt.datum.budget == plan.problem.budget)
    layers = [
        base.mark_line(color=charts.ACCENT, point=alt.OverlayMarkDef(color=charts.ACCENT)),
        now.mark_point(color=charts.WARNING, size=160, shape="diamond", filled=True, opacity=1),
        now.mark_text(text="Your budget", align="right", dx=-10, dy=-10, color=charts.INK),
    ]
    table = data.set_axis(["Budget", worth, "Offers", "Proven best"], axis=1)
    charts.show(sentence, alt.LayerChart(layer=layers, height=250), table, key="budget-curve")
    text.caption(explain_curve(plan, curve))
