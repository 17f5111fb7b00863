"""What the Offers page says of the season: what later offers would add, and where the daily job is done."""

from functools import partial

from recruit_core.scenario import Plan
from recruit_core.scenario.offers.funds import plan_key
from recruit_core.scenario.offers.inputs import find_repliers
from recruit_core.scenario.offers.plan import guiding_method, spans_rounds
from recruit_core.scenario.offers.what_if import try_second_round
from recruit_core.ui import navigation, state, text
from recruit_core.ui.season import waitlist
from recruit_core.wording.offers.what_if import describe_second_round


def hint(plan: Plan) -> None:
    """What a second round would add to a single batch."""
    settings = plan.scenario.settings
    if not spans_rounds(plan) and not settings.closed_on:
        calls = waitlist.cached_call_list(plan)
        key = (plan_key(plan.scenario), guiding_method(plan), plan.chosen.selected)
        if found := state.cached_with_bar("Trying later offers…", key, partial(try_second_round, plan, calls)):
            text.caption(describe_second_round(plan, found))


def link() -> None:
    """The way to the Season page, by what there is to do there."""
    has_begun = find_repliers(state.current())
    navigation.link("Season", "Record the replies" if has_begun else "See who is next")
