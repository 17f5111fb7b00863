"""Scenarios side by side."""

from collections.abc import Mapping
from functools import partial

import pandas as pd
import streamlit as st

from recruit_core.errors import RecruitError
from recruit_core.phrases import listed
from recruit_core.reports.scenarios import Table, list_differences, tabulate_movers, tabulate_results, tabulate_settings
from recruit_core.scenario import Plan, Scenario, make_plan
from recruit_core.scenario.model import without_own_slate
from recruit_core.scenario.offers.differences import find_reassigned
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.store import Saved
from recruit_core.ui import charts, folds, planner, state, text
from recruit_core.ui.hosting import storage
from recruit_core.ui.progress import progress_bar
from recruit_core.wording.offers.differences import describe_changes, list_cautions, qualify_utilities, summarise_plans

MOST_AT_ONCE = 6
# The invisible last character sets this label apart from any saved name.
ON_SCREEN = "The plan on screen\u200b"
_PICKED = "scenarios_compared"


def show(saved: list[Saved]) -> None:
    """The visitor's choice of scenarios or, until one is saved, a fold with an example."""
    st.subheader("Compare", anchor=False)
    if saved:
        _compare(_chosen_plans(saved))
    else:
        st.write("Save a scenario, change something, and see the two side by side here.")
        folds.fold("An example: this plan with one more seat", lambda: _compare(_example()), key="compare-example")


def _compare(plans: Mapping[str, Plan]) -> None:
    if len(plans) < 2:
        st.write("Choose two or more to see them side by side.")
        return
    text.answer(summarise_plans(plans), *describe_changes(plans))
    text.warning(*list_cautions(plans))
    _table(tabulate_results(plans.values()), plans, "Result")
    text.caption(qualify_utilities(plans))
    _people(plans)
    _distributions(plans)
    differing = [heading.lower() for heading in list_differences(plans.values())]
    text.sentence(f"What differs: {listed(differing, most=20)}." if differing else "The settings are the same.")
    folds.fold(
        "All the settings", lambda: _table(tabulate_settings(plans.values()), plans, "Setting"), key="compare-settings"
    )


def _example() -> dict[str, Plan]:
    scenario = state.current()
    roomier = without_own_slate(scenario).with_settings(target=scenario.settings.target + 1)
    return {
        ON_SCREEN: planner.plan(),
        "One more seat": state.cached(
            "example", (plan_key(roomier), roomier.budget, roomier.method), partial(_solve, roomier)
        ),
    }


def _chosen_plans(saved: list[Saved]) -> dict[str, Plan]:
    ids = {entry.name: entry.id for entry in saved}
    options = [*ids, ON_SCREEN]
    newest = [*ids][1::-1] if len(ids) > 1 else options
    st.session_state["compare"] = [name for name in st.session_state.get(_PICKED, newest) if name in options]
    picked = st.multiselect(
        "Scenarios to compare, starting with the one to measure against",
        options,
        key="compare",
        max_selections=MOST_AT_ONCE,
        on_change=lambda: st.session_state.update({_PICKED: st.session_state["compare"]}),
    )
    plans = {}
    for name in picked:
        try:
            plans[name] = _saved_plan(ids[name]) if name in ids else planner.plan()
        except RecruitError as problem:
            text.warning(f"“{name.strip()}” is left out. {problem}")
    return _without_samples_among_real(plans)


def _without_samples_among_real(plans: dict[str, Plan]) -> dict[str, Plan]:
    """Samples are compared only with each other, and not while a real roster is open."""
    real = {name: plan for name, plan in plans.items() if not plan.scenario.is_sample}
    if not real and state.current().is_sample:
        return plans
    if fictional := [f"“{name.strip()}”" for name in plans if name not in real]:
        text.caption(f"A fictional sample is not shown beside a real roster, so this leaves out {listed(fictional)}.")
    return real


def _saved_plan(scenario_id: str) -> Plan:
    return state.cached("saved", scenario_id, lambda: _solve(storage.my_scenarios().load(scenario_id)))


def _solve(scenario: Scenario) -> Plan:
    with progress_bar("Working out a plan to compare…") as progress:
        return make_plan(scenario, progress)


def _people(plans: Mapping[str, Plan]) -> None:
    movers = tabulate_movers(plans.values())
    if movers:
        or_moved = ", or their offer is for someone else" if find_reassigned(plans.values()) else ""
        st.write(f"These people are in some of the slates and not in others{or_moved}.")
        _table({name if key == name else f"{name} ({key})": row for (key, name), row in movers.items()}, plans, "Name")


def _distributions(plans: Mapping[str, Plan]) -> None:
    pmfs = {label: plan.chosen.size_pmf for label, plan in plans.items()}
    first, base = next(iter(plans.items()))
    table = charts.distribution_table(pmfs, base.problem.target)
    charts.show(
        f"How many would accept under each. The upright line marks the seats of “{first.strip()}”.",
        charts.distribution_chart(pmfs, base.problem.target),
        table,
        key="scenarios",
    )


def _table(rows: Table, plans: Mapping[str, Plan], heading: str) -> None:
    """A column for each plan, after the rows' labels, which stand under `heading`."""
    table = pd.DataFrame.from_dict(rows, orient="index", columns=list(plans)).rename_axis(heading)
    st.dataframe(table, height="content" if len(table) <= 15 else "auto", alt=f"The scenarios, by {heading.lower()}")
