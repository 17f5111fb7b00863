"""The buttons that move a season on: marking offers as sent and, in a plan by rounds, starting the next."""

from collections.abc import Callable

import streamlit as st

from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.offers.plan import advisers_of
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.ui import state
from recruit_core.ui.controls import changed

_SENT = ":material/outgoing_mail:"


def buttons(plan: Plan, primary: bool = False) -> None:
    """Mark the offers as sent; then, with rounds, start the next or take a step back."""
    settings = plan.scenario.settings
    ids = plan.ids(plan.new_offers)
    advisers = advisers_of(plan)
    now = settings.current_round

    def send(scenario: Scenario) -> Scenario:
        return scenario.with_offers_sent(ids, advisers)

    if settings.closed_on:
        return
    if settings.rounds == 1:
        dated = ", dated today" if settings.closes else ""
        tip = f"Record these offers as pending{dated}, so that you can enter the replies. No email is sent."
        if ids or not primary:
            _button("Mark as sent", tip, send, _SENT, disabled=not ids, primary=primary)
        return
    if ids or not settings.round_sent:
        tip = "Record these offers as pending. Further offers then wait for the next round. No email is sent."
        _button(f"Mark round {now} as sent", tip, send, _SENT, primary=primary)
    if settings.round_sent and now < settings.rounds:
        tip = "Record the replies first. Offers without a reply stay open."
        _button(f"Start round {now + 1}", tip, _move_to_round(now + 1), ":material/east:")
    ways_back(plan.scenario)


def ways_back(scenario: Scenario) -> None:
    """Reopen a round that is sent, or go back to the one before."""
    settings = scenario.settings
    now = settings.current_round
    if settings.rounds == 1:
        return
    if settings.round_sent:
        tip = "Plan more offers in this round. Those that are out stay out."
        _button(f"Reopen round {now}", tip, lambda scenario: changed(scenario, round_sent=False), ":material/undo:")
    elif now > 1 and now not in offer_rounds(scenario.roster, scenario.settings).values():
        tip = "The replies stay as you recorded them."
        _button(f"Back to round {now - 1}", tip, _move_to_round(now - 1), ":material/undo:")


def _move_to_round(number: int) -> Callable[[Scenario], Scenario]:
    return lambda scenario: scenario.with_settings(current_round=number)


def _button(
    label: str,
    tip: str,
    change: Callable[[Scenario], Scenario],
    icon: str,
    *,
    disabled: bool = False,
    primary: bool = False,
) -> None:
    st.button(
        label,
        icon=icon,
        help=tip,
        type="primary" if primary else "secondary",
        disabled=disabled,
        on_click=state.changing(change),
    )
