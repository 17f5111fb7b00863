"""A box for a sum of money. A number box would drop the letter of "350k" and take it for 350."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from recruit_core.phrases import money
from recruit_core.roster.display import typed_amount
from recruit_core.scenario import Scenario
from recruit_core.ui import state


def box(
    label: str, amount: float | None, apply: Callable[[Scenario, float | None], Scenario], *, key: str, **options: Any
) -> None:
    """Show an amount. What is typed is read as a roster's cell is, and an emptied box gives None."""

    def read(scenario: Scenario, text: str) -> Scenario:
        return apply(scenario, typed_amount(scenario.roster, text) if text.strip() else None)

    state.bound(st.text_input, label, "" if amount is None else money(amount), read, key=key, **options)
