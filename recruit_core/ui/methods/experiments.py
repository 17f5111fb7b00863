"""The papers' experiments, run again on request."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st

from recruit_core.analysis.experiments import FIGURES, run_figure
from recruit_core.budget import experiment
from recruit_core.methods import Progress
from recruit_core.offers import METHODS
from recruit_core.ui import charts, state, text
from recruit_core.ui.deployment import limits
from recruit_core.ui.folds import in_columns

T = TypeVar("T")

_KINDS = {"positive": "Strong are keen", "none": "No link", "negative": "Strong are reluctant"}


def _run(
    name: str, settings: tuple[int, ...], slates: int, work: Callable[[np.random.Generator, Progress], T]
) -> T | None:
    """The result for these settings, the first of which is the seed, once the button has been pressed for them."""
    if st.button("Run the experiment", type="primary", key=f"run-{name}"):
        limits().check_solves(slates)
        st.session_state[f"ran-{name}"] = settings
    if st.session_state.get(f"ran-{name}") != settings:
        return None
    rng = np.random.default_rng(settings[0])
    return state.cached_with_bar(f"Working out {slates:,} slates…", (name, settings), partial(work, rng), delay=0)


def show_offers() -> None:
    """Figures 1 to 6 of the main paper."""
    st.markdown(
        "Each method on random rosters, as in the main paper, with the best slate added. Your roster is not used."
    )
    which, many, seeds = st.columns([3, 1, 1])
    number = which.selectbox("Figure", list(FIGURES), format_func=lambda k: f"Figure {k}: {FIGURES[k].title}")
    rosters = many.number_input("Rosters for each point", 2, 200, 10)
    seed = seeds.number_input("Seed", 0, 10**6, 0)
    figure = FIGURES[number]
    found = _run(
        "figure", (seed, number, rosters), figure.slates(rosters), lambda rng, p: run_figure(figure, rng, rosters, p)
    )
    if not found:
        return
    labels = {key: METHODS[key].paper_name or METHODS[key].label for key in figure.methods}
    data = pd.DataFrame(found).replace({"method": labels})
    data["low"] = data["utility"] - data["error"]
    data["high"] = data["utility"] + data["error"]
    panels = list(data.groupby(["loss", "correlation", "penalty"], sort=False))
    panels.sort(key=lambda panel: figure.losses.index(str(panel[0][0])))
    text.sentence("Mean utility against the number of seats, with bars of one standard error. Higher is better.")
    for column, ((loss, kind, penalty), panel) in in_columns(panels, 3):
        with column:
            table = panel[["target", "method", "utility", "error", "optimal"]]
            charts.show(
                f"{_KINDS[str(kind)]} · {loss} · penalty {penalty:g}",
                _panel(panel, labels),
                table.set_axis(["Seats", "Method", "Utility", "Standard error", "Share optimal"], axis=1),
                key=f"figure-{loss}-{kind}-{penalty}",
            )
    text.caption("Every best slate is proven." if data["proven"].all() else "Some best slates are not proven best.")


def _panel(data: pd.DataFrame, labels: dict[str, str]) -> alt.LayerChart:
    legend = charts.legend(280, symbolType="stroke", symbolSize=400)
    base = alt.Chart(data).encode(
        x=alt.X("target:O", title="Seats", axis=alt.Axis(labelAngle=0)),
        color=alt.Color("method:N", scale=charts.method_scale(labels), legend=legend),
    )
    dashes = alt.StrokeDash(
        "method:N", scale=alt.Scale(domain=list(labels.values()), range=charts.DASHES), legend=legend
    )
    lines = base.mark_line().encode(
        y=alt.Y("utility:Q", title="Utility", scale=alt.Scale(zero=False)), strokeDash=dashes
    )
    return alt.LayerChart(layer=[lines, base.mark_rule().encode(y=alt.Y("low:Q"), y2=alt.Y2("high:Q"))], height=360)


def show_budget() -> None:
    """The synthetic experiment of the test-score paper."""
    st.markdown(
        f"Test scores against CELF on {experiment.ITEMS} random items with a budget of {experiment.BUDGET}. Both "
        f"choose from a few samples of each item, and are judged on {experiment.TEST_SAMPLES:,} fresh ones."
    )
    many, seeds, _ = st.columns([1, 1, 3])
    repeats = many.number_input("Instances of each setting", 1, 100, 3)
    seed = seeds.number_input("Seed", 0, 10**6, 0)
    slates = 2 * repeats * len(experiment.settings())
    trials = _run(
        "scores", (seed, repeats), slates, lambda rng, progress: experiment.run_experiment(rng, repeats, progress)
    )
    if not trials:
        return
    data = pd.DataFrame(trials).replace({"team": experiment.TEAMS})
    means = data.groupby("costs")["ratio"].mean()
    text.answer(
        f"Test scores reach {means['Independent']:.2f} of CELF's value with independent costs, "
        f"and {means['Correlated']:.2f} with correlated ones.",
        "The authors' results have a mean of about 1.00 and 0.99.",
    )
    ticks = (
        alt.Chart(data)
        .mark_point(opacity=0.7)
        .encode(
            x=alt.X("ratio:Q", title="Test score ÷ CELF", scale=alt.Scale(zero=False)),
            y=alt.Y("team:N", title=None),
            yOffset="costs:N",
            color=alt.Color(
                "costs:N", title="Costs", scale=alt.Scale(range=charts.PALETTE), legend=alt.Legend(orient="bottom")
            ),
            shape=alt.Shape("costs:N", title="Costs"),
            tooltip=["distribution:N", "slope:Q", "samples:Q", alt.Tooltip("ratio:Q", format=".3f")],
        )
    )
    charts.show(
        "Each mark is one instance. At 1 the two methods do equally well.",
        alt.LayerChart(layer=[ticks], height=300),
        data.rename(columns=str.title),
        key="scores",
    )
