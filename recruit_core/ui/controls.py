"""Controls for any family's settings: one field, a sum of money, and all those that no page lays out by hand."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from recruit_core.phrases import money
from recruit_core.roster.display import typed_amount
from recruit_core.scenario import Scenario, Settings
from recruit_core.scenario.offers.order import is_ranked
from recruit_core.scenario.offers.settings import penalty_step, top_score
from recruit_core.scenario.search import still_never_over
from recruit_core.scenario.setting import Setting, with_values
from recruit_core.ui import state

Change = Callable[..., Scenario]
"""Gives a scenario with the keywords changed in one family's settings."""

_STEP_IN_PEOPLE = 0.1


def changed(scenario: Scenario, **changes: Any) -> Scenario:
    """Change some settings of the offers. A longer search is not repeated for every new question."""
    return still_never_over(scenario, scenario.with_settings(**changes, effort=Settings.effort))


def setting(widget: Callable[..., Any], label: str, field: str, **options: Any) -> None:
    """A widget for one field of the offers' settings."""

    def apply(scenario: Scenario, value: Any) -> Scenario:
        return changed(scenario, **{field: tuple(value) if isinstance(value, list) else value})

    value = getattr(state.current().settings, field)
    shown: Any = list(value) if isinstance(value, tuple) else value
    draw = bound_penalty if field in ("penalty", "area_penalty") else state.bound
    draw(widget, label, shown, apply, key=options.pop("key", field), **options)


def list_advanced(settings: object) -> list[tuple[Setting, Any]]:
    return [(row, value) for row, value in with_values(settings) if not row.own_control]


def advanced(settings: object, change: Change, prefix: str = "") -> None:
    """Draw the advanced settings. A control's key is its setting's, after the prefix."""
    for row, value in list_advanced(settings):
        apply = partial(_changed, change, row)
        common: dict[str, Any] = {"key": prefix + row.key, "help": row.tip or row.help}
        common["disabled"] = not row.applies(settings)
        if row.unit == "money":
            money_box(row.label, value, apply, placeholder=row.unset, **common)
        else:
            widget, options = _widget(row)
            draw = bound_penalty if row.unit == "points" else state.bound
            draw(widget, row.label, value, apply, **common, **options)


def bound_penalty(
    widget: Callable[..., Any],
    label: str,
    value: float | None,
    apply: Callable[[Scenario, Any], Scenario],
    **options: Any,
) -> None:
    """`state.bound` for a penalty. The chair has not seen a ranked roster's scores, so its unit is a top candidate."""
    roster = state.current().roster
    if not is_ranked(roster):
        state.bound(widget, label, value, apply, **options)
        return
    unit = top_score(roster)

    def apply_in_scores(scenario: Scenario, people: float | None) -> Scenario:
        return apply(scenario, _scaled(people, unit))

    options["step"] = _STEP_IN_PEOPLE
    options["max_value"] = _scaled(options.get("max_value"), 1 / unit)
    if widget.__name__ == "slider":
        options["format"] = "%g × a top candidate"
    else:
        label = f"{label}, in top candidates"
    state.bound(widget, label, _scaled(value, 1 / unit), apply_in_scores, **options)


def _scaled(amount: float | None, factor: float) -> float | None:
    """The product without the noise in its last digits, so that a widget is given back what it sent."""
    return None if amount is None else float(f"{amount * factor:.12g}")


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
    options["may_be_empty"] = True
    ends = {"min_value": row.least, "max_value": row.most}
    options |= {name: row.kind(end) for name, end in ends.items() if end is not None}
    if row.kind is int:
        return st.number_input, options | {"step": 1}
    if row.unit == "points":
        return st.number_input, options | {"step": penalty_step(state.current().roster), "format": "%g"}
    return st.number_input, options | {"format": "%.12g"}


def money_box(
    label: str, amount: float | None, apply: Callable[[Scenario, float | None], Scenario], *, key: str, **options: Any
) -> None:
    """A box that is read as a roster's cell is; a number box would take "350k" for 350. Emptied, it gives None."""

    def read(scenario: Scenario, text: str) -> Scenario:
        return apply(scenario, typed_amount(scenario.roster, text) if text.strip() else None)

    state.bound(st.text_input, label, "" if amount is None else money(amount), read, key=key, **options)


def for_field(
    change: Change, prefix: str, widget: Callable[..., Any], label: str, field: str, value: object, **options: Any
) -> None:
    """A widget that shows `value` and changes one `field`. Its key is the field's name, after the `prefix`."""
    state.bound(widget, label, value, lambda now, new: change(now, **{field: new}), key=prefix + field, **options)
