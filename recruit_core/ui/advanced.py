"""A control for each setting that its page does not lay out by hand."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from recruit_core.scenario import Scenario
from recruit_core.scenario.offers.settings import penalty_step
from recruit_core.scenario.setting import Setting, with_values
from recruit_core.ui import amounts, state

Change = Callable[..., Scenario]
"""Gives a scenario with the keywords changed in one family's settings."""


def rows(settings: object) -> list[tuple[Setting, Any]]:
    """The advanced settings, each with its value."""
    return [(row, value) for row, value in with_values(settings) if not row.own_control]


def controls(settings: object, change: Change, prefix: str = "") -> None:
    """Draw them. A control's key is its setting's, after the prefix."""
    for row, value in rows(settings):
        apply = partial(_changed, change, row)
        common: dict[str, Any] = {"key": prefix + row.key, "help": row.tip or row.help}
        common["disabled"] = not row.applies(settings)
        if row.unit == "money":
            amounts.box(row.label, value, apply, placeholder=row.unset, **common)
        else:
            widget, options = _widget(row)
            state.bound(widget, row.label, value, apply, **common, **options)


def _changed(change: Change, row: Setting, scenario: Scenario, value: object) -> Scenario:
    """An emptied box goes back to the default."""
    return change(scenario, **{row.key: row.default if value is None else value})


def _widget(row: Setting) -> tuple[Callable[..., Any], dict[str, Any]]:
    if row.choices:
        return st.selectbox, {"options": list(row.choices), "format_func": row.choices.get}
    if row.kind is bool:
        return st.checkbox, {}
    options: dict[str, Any] = {"placeholder": row.unset}
    if row.kind is str:
        return st.text_input, options
    # Streamlit would turn an emptied box into its minimum: no limit on offers would become 0.
    box = st.number_input
    options["may_be_empty"] = True
    ends = {"min_value": row.least, "max_value": row.most}
    options |= {name: row.kind(end) for name, end in ends.items() if end is not None}
    if row.kind is int:
        return box, options | {"step": 1}
    if row.unit == "points":
        return box, options | {"step": penalty_step(state.current().roster), "format": "%g"}
    return box, options | {"format": "%.12g"}
