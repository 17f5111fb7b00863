"""The views of the What if page. Only the one that is shown is worked out."""

from collections.abc import Callable

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.settings import is_open_batch
from recruit_core.ui import planner, state, text
from recruit_core.ui.what_if import guesses, other_settings, reasons, risk, timings, years
from recruit_core.wording.offers.cautions import list_broken_limits
from recruit_core.wording.offers.what_if import ONE_BATCH_ONLY

VIEWS: dict[str, Callable[[Plan], None]] = {
    "Why in, why out": reasons.show,
    "More time, faster replies": timings.show,
    "Limit the risk": risk.show,
    "Other seats and penalties": other_settings.show_map,
    "If our guesses are off": guesses.show,
    "A good or a bad year": years.show,
}


def show(name: str) -> None:
    """Draw one of the `VIEWS`. Every view rests on the plan, so each says first which of its limits are broken."""
    view = VIEWS[name]
    is_for_one_batch = view is other_settings.show_map
    if is_for_one_batch and not is_open_batch(state.current().settings):
        text.info(ONE_BATCH_ONLY)
    plan = planner.batch_plan() if is_for_one_batch else planner.plan()
    text.warning(*list_broken_limits(plan))
    view(plan)
