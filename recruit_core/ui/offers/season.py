"""The season's buttons, and the line that says what a second round would add."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from recruit_core.scenario import Plan, Scenario
from recruit_core.scenario.offers.plan import spans_rounds
from recruit_core.scenario.offers.settings import is_season, offer_rounds
from recruit_core.scenario.offers.what_if import try_second_round
from recruit_core.ui import state, text
from recruit_core.ui.offers import waitlist
from recruit_core.ui.settings import changed
from recruit_core.wording.offers.answer import advise_after_sending
from recruit_core.wording.offers.what_if import describe_second_round

_SENT = ":material/outgoing_mail:"


def hint(plan: Plan) -> None:
    """What a second round would add to a single batch or, once a round is sent, what comes next."""
    settings = plan.scenario.settings
    if not spans_rounds(plan):
        calls = waitlist.cached_call_list(plan)
        key = (settings, plan.chosen.selected)
        if found := state.cached_with_bar("Trying a second round…", key, partial(try_second_round, plan, calls)):
            text.caption(describe_second_round(plan, found))
    elif settings.round_sent:
        st.caption(f"[Record the replies](#replies) as they come. {advise_after_sending(plan)}")


def buttons(plan: Plan) -> None:
    """Mark the offers as sent; then start the next round, or take a step back."""
    settings = plan.scenario.settings
    ids = plan.ids(plan.new_offers)
    now = settings.current_round
    if not spans_rounds(plan):
        tip = "Record these offers as pending, and see who is next if one is declined. No email is sent."
        _button("Mark as sent", tip, lambda scenario: scenario.with_offers_sent(ids), _SENT, disabled=not ids)
        return
    if ids or not settings.round_sent:
        tip = "Record these offers as pending. Further offers then wait for the next round. No email is sent."
        _button(f"Mark round {now} as sent", tip, lambda scenario: scenario.with_offers_sent(ids), _SENT)
    if settings.round_sent and now < settings.rounds:
        tip = "Record the replies first. Offers without a reply stay open."
        _button(f"Start round {now + 1}", tip, _move_to_round(now + 1), ":material/east:")
    ways_back(plan.scenario)


def ways_back(scenario: Scenario) -> None:
    """Reopen a round that is sent, or go back to the one before."""
    settings = scenario.settings
    now = settings.current_round
    if not is_season(settings):
        return
    if settings.round_sent:
        tip = "Plan more offers in this round. Those that are out stay out."
        _button(f"Reopen round {now}", tip, lambda scenario: changed(scenario, round_sent=False), ":material/undo:")
    elif now > 1 and now not in offer_rounds(scenario.roster, scenario.settings).values():
        tip = "The replies stay as you recorded them."
        _button(f"Back to round {now - 1}", tip, _move_to_round(now - 1), ":material/undo:")


def _move_to_round(number: int) -> Callable[[Scenario], Scenario]:
    return lambda scenario: scenario.with_settings(current_round=number)


def _button(label: str, tip: str, change: Callable[[Scenario], Scenario], icon: str, disabled: bool = False) -> None:
    st.button(label, icon=icon, help=tip, disabled=disabled, on_click=state.changing(change))
