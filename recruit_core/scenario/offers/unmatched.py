"""Who is left over on either side: applicants whose advisers have no opening, and advisers with nobody to ask."""

from collections import Counter

from recruit_core.roster import Reply
from recruit_core.roster.candidate import HOLDING
from recruit_core.scenario.offers.advisers import adviser_seats, by_adviser, eligible_advisers, without_adviser
from recruit_core.scenario.offers.calendar import no_longer_available
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.order import order_after


def find_unplaceable(scenario: OfferInputs) -> list[int]:
    """Those without an offer who named nobody with an opening, the first in the committee's order first.

    Someone who is pinned out, or whom the chair lets count only toward the total, is not among them.
    """
    if not by_adviser(scenario):
        return []
    seats = adviser_seats(scenario)
    lists = eligible_advisers(scenario)
    closed = {index for index, own in enumerate(lists) if own and all(seats.get(adviser) == 0 for adviser in own)}
    waiting = scenario.replied(Reply.OPEN) - scenario.indices(scenario.settings.never)
    found = (closed | without_adviser(scenario)) & waiting
    return [index for index in order_after(scenario.roster, scenario.settings.departures) if index in found]


def find_idle_advisers(scenario: OfferInputs) -> dict[str, int]:
    """The free openings of each adviser who has some, and nobody left to ask. An offer that is out takes one."""
    if not by_adviser(scenario):
        return {}
    lists = eligible_advisers(scenario)
    people = scenario.roster.candidates
    # An offer that is not on record for anyone may be for any of those named, so none of them is called free for it.
    taken = Counter(adviser for index in scenario.replied(*HOLDING) for adviser in lists[index])
    waiting = scenario.replied(Reply.OPEN) - scenario.indices(scenario.settings.never) - no_longer_available(scenario)
    wanted = {adviser for index in waiting if people[index].probability != 0 for adviser in lists[index]}
    free = {adviser: seats - taken[adviser] for adviser, seats in adviser_seats(scenario).items()}
    return {adviser: seats for adviser, seats in free.items() if seats > 0 and adviser not in wanted}
