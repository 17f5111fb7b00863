"""The budget, whether the seats hold too, and else what a team is worth."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from recruit_core import checks
from recruit_core.budget.teams import KINDS, RANGES, Team
from recruit_core.scenario import Scenario
from recruit_core.scenario.budget.problem import amount_of, costs_of, round_step
from recruit_core.scenario.budget.settings import BudgetSettings
from recruit_core.scenario.model import with_budget
from recruit_core.scenario.offers.funds import budget_limit
from recruit_core.scenario.setting import settings_of
from recruit_core.ui import controls, folds, state

_FIRST_NUMBER = {"top": 3, "ces": 2}
_NUMBER_LABEL = {"top": "How many count", "ces": "How much more (1: no more)"}


_bound = partial(controls.for_field, with_budget, "budget-")


def show(scenario: Scenario) -> None:
    """One row of controls, whose ranges follow the roster's costs."""
    amount = amount_of(scenario)
    step = round_step(scenario)
    costs = costs_of(scenario)
    most = max(amount, step, min(sum(costs), 6 * max(1, scenario.settings.target) * sum(costs) / len(costs)))
    slider, exact, kind = st.columns([4, 2, 4], gap="medium")
    explanation = "Each offer reserves its Cost, until it is declined. This sum holds even if everyone accepts."
    sums: dict[str, Any] = {"min_value": 0.0, "step": step}
    top = math.ceil(most / step) * step
    _bound(slider.slider, "Budget", "amount", amount, max_value=top, format="localized", help=explanation, **sums)
    with exact:
        controls.money_box(
            "Budget, exactly", amount, _with_amount, key="budget-amounttyped", help="Such as 1200000 or 1.2M."
        )
        if budget_limit(scenario) is not None:
            offer_to_remove(scenario)
    if not scenario.budget.within_seats:
        with kind:
            _team(scenario)


def more(scenario: Scenario) -> None:
    """The fold with the settings that few need."""

    def draw() -> None:
        _switch(scenario, "within_seats")
        if scenario.budget.within_seats or scenario.budget.limits_plan:
            _switch(scenario, "limits_plan")
        controls.advanced(scenario.budget, with_budget, "budget-")

    folds.fold("More settings", draw, key="budget-advanced")


def _switch(scenario: Scenario, key: str) -> None:
    row = next(row for row in settings_of(BudgetSettings) if row.key == key)
    _bound(st.toggle, row.label, key, getattr(scenario.budget, key), help=row.tip)


def offer_to_remove(scenario: Scenario) -> None:
    """A button that removes the budget, if one is set."""
    if scenario.budget.amount is not None:
        remove = state.changing(partial(with_budget, amount=None))
        st.button("Remove the budget", type="tertiary", on_click=remove, key="budget-remove")


def _with_amount(scenario: Scenario, amount: float | None) -> Scenario:
    """An emptied box goes back to the suggested budget."""
    return with_budget(scenario, amount=None if amount is None else checks.amount(amount, "The budget"))


def _team(scenario: Scenario) -> None:
    team = Team.parse(scenario.budget.team)
    kinds = [key for key in KINDS if key != "areas" or scenario.roster.has("area") or team.kind == key]
    state.bound(
        st.selectbox,
        "What makes a good team",
        team.kind,
        lambda now, key: with_budget(now, team=str(Team(key, _FIRST_NUMBER.get(key, 1)))),
        key="budget-team",
        options=kinds,
        format_func=KINDS.get,
    )
    if team.kind in RANGES:
        as_shown: Callable[[float], float] = int if team.kind == "top" else float
        state.bound(
            st.number_input,
            _NUMBER_LABEL[team.kind],
            as_shown(team.number),
            lambda now, number: with_budget(now, team=str(Team(team.kind, number))),
            key=f"budget-{team.kind}",
            min_value=as_shown(RANGES[team.kind][0]),
            max_value=as_shown(RANGES[team.kind][1]),
            step=as_shown(1),
        )
