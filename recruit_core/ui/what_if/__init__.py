"""The views of the What if page. Only the one that is shown is worked out."""

from collections.abc import Callable

import streamlit as st

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.settings import is_open_batch
from recruit_core.ui import state, text
from recruit_core.ui.what_if import guesses, reasons, risk, rounds, settings_map, year
from recruit_core.wording.offers.cautions import list_broken_limits
from recruit_core.wording.offers.what_if import ONE_BATCH_ONLY


def _with_cautions(view: Callable[[Plan], None], plan: Plan) -> None:
    """Every view rests on the plan, so each says first which of its limits are broken."""
    for caution in list_broken_limits(plan):
        text.warning(caution)
    view(plan)


def _for_the_plan(view: Callable[[Plan], None]) -> Callable[[], None]:
    return lambda: _with_cautions(view, state.plan())


def _for_one_batch(view: Callable[[Plan], None]) -> Callable[[], None]:
    def show() -> None:
        if not is_open_batch(state.current().settings):
            st.info(ONE_BATCH_ONLY, icon=":material/info:")
        _with_cautions(view, state.batch_plan())

    return show


VIEWS: dict[str, Callable[[], None]] = {
    "Why in, why out": _for_the_plan(reasons.show),
    "More rounds, faster replies": _for_the_plan(rounds.show),
    "Limit the risk": _for_the_plan(risk.show),
    "Other seats and penalties": _for_one_batch(settings_map.show),
    "If our guesses are off": _for_one_batch(guesses.show),
    "A good or a bad year": _for_the_plan(year.show),
}
