"""The views of the What if page. Only the one that is shown is worked out."""

from collections.abc import Callable

import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.settings import is_open_batch
from recruit_core.ui import state
from recruit_core.ui.what_if import guesses, reasons, risk, rounds, settings_map, year


def _for_one_batch(view: Callable[[Plan], None]) -> Callable[[], None]:
    def show() -> None:
        if not is_open_batch(state.current().settings):
            st.info(
                "This view holds for one batch only: it plans this round as if it were the last. "
                "Its offers and its risk are not those of your plan over several rounds.",
                icon=":material/info:",
            )
        view(state.batch_plan())

    return show


VIEWS: dict[str, Callable[[], None]] = {
    "Why in, why out": lambda: reasons.show(state.plan()),
    "More rounds, faster replies": lambda: rounds.show(state.plan()),
    "Limit the risk": lambda: risk.show(state.plan()),
    "Other seats and penalties": _for_one_batch(settings_map.show),
    "If our guesses are off": _for_one_batch(guesses.show),
    "A good or a bad year": lambda: year.show(state.plan()),
}
