"""The papers' experiments, run again on request."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from recruit_core.analysis.experiments import FIGURES, run_figure
from recruit_core.budget import experiment
from recruit_core.methods import Progress
from recruit_core.offers import LOSSES, METHODS
from recruit_core.phrases import count
from recruit_core.ui import charts, state, text
from recruit_core.ui.deployment import limits
from recruit_core.ui.folds import in_columns

T = TypeVar("T")

_KINDS = {
    "positive": "Stronger candidates are keener",
    "none": "Strength says nothing of keenness",
    "negative": "Stronger candidates are less keen",
}


@dataclass(frozen=True)
class _Run(Generic[T]):
    """A finished experiment: its `settings`, of which the first is the seed, and its `result`."""

    settings: tuple[int, ...]
    result: T


def _run(
    name: str, settings: tuple[int, ...], slates: int, work: Callable[[np.random.Generator, Progress], T]
) -> _Run[T] | None:
    """The button that runs an experiment with these settings, and the latest run that was finished.

    That run is kept for the whole visit, apart from the results that go with a roster. One that was cut short by
    leaving the page is made on coming back, and one whose settings were changed meanwhile is dropped.
    """
    wanted = f"experiment-wanted-{name}"
    finished = f"experiment-run-{name}"
    if st.button("Run the experiment", type="primary", key=f"run-{name}"):
        limits().check_solves(slates)
        st.session_state[wanted] = settings
    if st.session_state.get(wanted) == settings:
        compute = partial(work, np.random.default_rng(settings[0]))
        result = state.cached_with_bar(f"Working out {slates:,} slates…", (name, settings), compute, delay=0)
        st.session_state[finished] = _Run(settings, result)
    st.session_state.pop(wanted, None)
    latest: _Run[T] | None = st.session_state.get(finished)
    return latest


def _ask_for_seed(column: DeltaGenerator, name: str) -> int:
    tip = "The same number gives the same result."
    return column.number_input("Random draw", 0, 10**6, 0, key=f"{name}-seed", help=tip, persist_state="session")


def show_offers() -> None:
    """Figures 1 to 6 of the main paper."""
    st.markdown(
        "Each method on made-up rosters, as in the figures of “Recruitment Strategies That Take a Chance”. Your roster "
        "is not used."
    )
    which, many, seeds = st.columns([3, 1, 1])
    number = which.selectbox("Figure", list(FIGURES), format_func=_name_figure, key="figure", persist_state="session")
    rosters = many.number_input("Rosters for each point", 2, 200, 10, key="figure-rosters", persist_state="session")
    seed = _ask_for_seed(seeds, "figure")
    chosen = FIGURES[number]
    run = _run(
        "figure", (seed, number, rosters), chosen.slates(rosters), lambda rng, p: run_figure(chosen, rng, rosters, p)
    )
    if run:
        _show_figure(run)


def _name_figure(number: int) -> str:
    return f"Figure {number}: {FIGURES[number].title}"


def _show_figure(run: _Run[Any]) -> None:
    seed, number, rosters = run.settings
    figure = FIGURES[number]
    st.subheader(_name_figure(number), anchor=False)
    labels = {key: METHODS[key].paper_name or METHODS[key].label for key in figure.methods}
    data = pd.DataFrame(run.result).replace({"method": labels})
    data["low"] = data["utility"] - data["error"]
    data["high"] = data["utility"] + data["error"]
    panels = list(data.groupby(["loss", "correlation", "penalty"], sort=False))
    panels.sort(key=lambda panel: figure.losses.index(str(panel[0][0])))
    text.sentence(
        f"The average over {rosters:,} rosters for each point, in random draw {seed:,}. Utility is the total score of "
        "those who accept, less the penalty, so higher is better. The bars show how far chance may move a point."
    )
    for column, ((loss, kind, penalty), panel) in in_columns(panels, 3):
        with column:
            table = panel[["target", "method", "utility", "error", "optimal"]]
            charts.show(
                f"{_KINDS[str(kind)]}. {LOSSES[str(loss)].label}. The penalty is {penalty:g}.",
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
        f"Two of the Budget methods, Test score and CELF, choose among {experiment.ITEMS} made-up candidates with a "
        f"budget of {experiment.BUDGET}. Both see a few samples of each one's work, and are judged on "
        f"{experiment.TEST_SAMPLES:,} fresh ones. Your roster is not used."
    )
    many, seeds, _ = st.columns([1, 1, 3])
    repeats = many.number_input("Rosters of each kind", 1, 100, 3, key="scores-rosters", persist_state="session")
    seed = _ask_for_seed(seeds, "scores")
    slates = 2 * repeats * len(experiment.settings())
    run = _run(
        "scores", (seed, repeats), slates, lambda rng, progress: experiment.run_experiment(rng, repeats, progress)
    )
    if run:
        _show_ratios(run)


def _show_ratios(run: _Run[Any]) -> None:
    seed, repeats = run.settings
    data = pd.DataFrame(run.result).replace({"team": experiment.TEAMS})
    means = data.groupby("costs")["ratio"].mean()
    text.answer(
        f"Test scores reach {means['Independent']:.2f} of CELF's value with independent costs, "
        f"and {means['Correlated']:.2f} with correlated ones.",
        f"That is with {count(repeats, 'roster')} of each kind, in random draw {seed:,}.",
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
        "Each mark is one roster. At 1 the two methods do equally well.",
        alt.LayerChart(layer=[ticks], height=300),
        data.rename(columns=str.title),
        key="scores",
    )
