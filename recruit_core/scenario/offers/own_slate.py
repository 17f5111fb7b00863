"""The slate that the chair ticked, as the replies and the pins leave it.

It says whom to ask now. Once they have all been asked and one has declined, it has nothing more to say, and the plan
goes on with the scenario's fallback. That is derived, so taking the decline back brings the slate back.
"""

from bisect import bisect_left
from collections.abc import Callable, Collection

from recruit_core.offers.problem import Problem, committee_order
from recruit_core.roster import Reply
from recruit_core.scenario.offers.calendar import no_longer_available
from recruit_core.scenario.offers.inputs import OWN, OfferInputs
from recruit_core.scenario.offers.room import out_of_time


def find_own_slate(scenario: OfferInputs) -> set[int] | None:
    """Those who are ticked or hold an offer, less any who cannot be asked now. None if no slate is in force."""
    if scenario.own_slate is None or is_spent(scenario):
        return None
    ticked = scenario.indices(scenario.own_slate)
    return scenario.with_replies(ticked - find_pinned_out(scenario) - out_of_time(scenario))


def find_pinned_out(scenario: OfferInputs) -> set[int]:
    """Those who are ticked and have no offer yet, but are pinned out."""
    ticked = scenario.indices(scenario.own_slate or ())
    return ticked & scenario.indices(scenario.settings.never) & scenario.replied(Reply.OPEN)


def is_spent(scenario: OfferInputs) -> bool:
    """Whether there is an own slate that has nobody left to ask, and someone has declined since it was ticked."""
    if scenario.own_slate is None:
        return False
    ticked = scenario.indices(scenario.own_slate)
    declined = scenario.replied(Reply.DECLINED)
    # Those who held an offer need not have been ticked.
    has_more = scenario._declined_before is not None and len(declined) > scenario._declined_before
    to_ask = (ticked & scenario.replied(Reply.OPEN)) - find_pinned_out(scenario) - no_longer_available(scenario)
    return not to_ask and (has_more or bool(ticked & declined))


def wanted_method(scenario: OfferInputs) -> str:
    """The scenario's method, or its fallback if that is an own slate which is no longer in force."""
    has_ended = scenario.method == OWN and find_own_slate(scenario) is None
    return scenario.fallback if has_ended else scenario.method


def find_excess(problem: Problem, selected: Collection[int], keeps: Callable[[list[int]], bool]) -> list[int]:
    """Those of a slate who take it past a limit: the last in the committee's order, of those who need not be in.

    Args:
        keeps: Whether these people keep the limit. Adding someone never mends it.
    """
    chosen = set(selected)
    fixed = chosen & set(problem.must)
    free = [index for index in committee_order(problem).tolist() if index in chosen and index not in fixed]
    within = bisect_left(range(len(free)), True, key=lambda place: not keeps([*fixed, *free[: place + 1]]))
    return free[within:]
