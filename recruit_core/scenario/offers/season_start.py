"""A season by date as it stood before its first offers. A limit on risk speaks of that day, and so does a forecast."""

from contextlib import suppress
from dataclasses import replace

from recruit_core.errors import InvalidInput
from recruit_core.roster import Reply
from recruit_core.roster.candidate import Detail
from recruit_core.roster.editing import with_fields, with_replies
from recruit_core.roster.fields.advisers import OFFER_FOR
from recruit_core.rounds import RoundsProblem
from recruit_core.scenario.offers.calendar import first_offer_day
from recruit_core.scenario.offers.inputs import Inputs, OfferInputs
from recruit_core.scenario.offers.problem import problem_to_plan, rounds_left
from recruit_core.scenario.offers.settings import offer_rounds
from recruit_core.scenario.offers.slate import SeasonStart


def as_it_opened(scenario: Inputs) -> Inputs:
    """The scenario on the day of its first offers, with all of them still to be made, and the settings of today.

    Anyone who is out and never had an offer stays out, unless they are known to have left the waitlist.
    """
    roster = scenario.roster
    settings = scenario.settings
    asked = offer_rounds(roster, settings)
    # Without a score and a chance, someone could not have been planned with.
    ids = [
        person.id
        for index, person in enumerate(roster.candidates)
        if (index in asked or person.detail is Detail.LEFT) and None not in (person.value, person.probability)
    ]
    emptied = {field: dict.fromkeys(ids) for field in ("offer date", "reply date", "chance now") if ids}
    if recorded := [person.id for person in roster.candidates if person.offer_for]:
        # Sending an offer records its adviser, which must not change the season that it started.
        emptied[OFFER_FOR] = dict.fromkeys(recorded)
    if emptied:
        roster = with_replies(with_fields(roster, emptied), dict.fromkeys(ids, Reply.OPEN))
    today = settings.closes and min(first_offer_day(scenario), settings.closes)
    settings = replace(settings, today=today, closed_on=None, sent_in=(), current_round=1, round_sent=False)
    return replace(scenario, roster=roster, settings=settings)


def start_of(scenario: OfferInputs) -> SeasonStart | None:
    """The season that the limit on risk is for. None unless the plan has both a closing date and such a limit."""
    if scenario.settings.closes is None or scenario.settings.max_risk is None:
        return None
    opened = as_it_opened(scenario)
    is_today = not offer_rounds(scenario.roster, scenario.settings)
    # Pins that were set one after another may be more than the limits allow at one time.
    with suppress(InvalidInput):
        return SeasonStart(_season_of(opened), is_today)
    return SeasonStart(_season_of(replace(opened, settings=replace(opened.settings, must=()))), is_today)


def _season_of(scenario: OfferInputs) -> RoundsProblem:
    return rounds_left(scenario, problem_to_plan(scenario))
