"""From dates, which the chair gives, to rounds, which the methods take (docs/rounds.md, "Planning by date").

A `Timetable` is made afresh for each day. Its first round is today, and the others are only what the plan looks ahead
to: nobody has to start them.
"""

from dataclasses import dataclass
from datetime import date, timedelta
from enum import Enum, auto

import numpy as np

from recruit_core.errors import InvalidInput
from recruit_core.offers import Problem
from recruit_core.phrases import on_day
from recruit_core.roster import Candidate, Reply
from recruit_core.roster.fields.dates import near
from recruit_core.rounds.problem import MOST_ROUNDS, RoundsProblem
from recruit_core.scenario.offers.inputs import OfferInputs
from recruit_core.scenario.offers.settings import Settings, offer_rounds

ANSWERED_BY = {60: 0.0, 10: 0.55, 1: 0.85}
"""Under a shared deadline, the share who are assumed to have answered so many days before it; evenly in between."""

# The plan looks ahead to the days left, raised to these powers: from 60, that is 32, 12, 4 and 1. The days need not
# be whole, so they move as smoothly as today does, and so does the advice.
_LOOK_AHEAD = (0.85, 0.6, 0.35, 0.0)
_NEAR = 4


class Ending(Enum):
    """Why there is no more advice."""

    CLOSED = auto()
    FULL = auto()
    PAST = auto()


@dataclass(frozen=True)
class Timetable:
    """The rounds as `days` from today, and for each gap between them the `answer_rates` of the offers."""

    days: tuple[float, ...]
    answer_rates: tuple[float, ...]


def today_of(settings: Settings) -> date:
    """The day that a plan by date is for."""
    assert settings.today
    return settings.today


def in_season(settings: Settings, day: date | None) -> date | None:
    """A date of the roster's. One that was written without a year gets the nearest to the closing date."""
    return day and near(day, settings.closes or today_of(settings))


def first_offer_day(scenario: OfferInputs) -> date:
    """When the first offers went out; today if none is known to have."""
    settings = scenario.settings
    people = scenario.roster.candidates
    days = (in_season(settings, person.offer_date) for person in people if person.reply is not Reply.OPEN)
    return min([today_of(settings), *filter(None, days)])


def due_day(settings: Settings, person: Candidate) -> date:
    """When someone's answer is due, if they hold an offer or get one today. An undated offer is taken as today's."""
    assert settings.closes
    is_asked = person.reply is not Reply.OPEN
    if is_asked and (own := in_season(settings, person.reply_by)):
        return own
    if settings.reply_days is None:
        return settings.closes
    sent = in_season(settings, person.offer_date) if is_asked else None
    return min((sent or today_of(settings)) + timedelta(settings.reply_days), settings.closes)


def days_available(scenario: OfferInputs) -> dict[int, int]:
    """By index, the days from today to the last on which someone without an offer can be asked. Empty with no dates."""
    settings = scenario.settings
    if settings.closes is None:
        return {}
    return {
        index: (last - today_of(settings)).days
        for index, person in enumerate(scenario.roster.candidates)
        if person.reply is Reply.OPEN and (last := in_season(settings, person.available_until))
    }


def no_longer_available(scenario: OfferInputs) -> set[int]:
    """Those who have had no offer, and whose last day is past."""
    return {index for index, days in days_available(scenario).items() if days < 0}


def may_not_arrive(scenario: OfferInputs) -> set[int]:
    """Those who have accepted, and yet may not come."""
    return {index for index, person in enumerate(scenario.roster.candidates) if person.not_arriving}


def find_ending(scenario: OfferInputs) -> Ending | None:
    """Why the season is over, if it is. Only a plan by date ends by itself."""
    settings = scenario.settings
    if settings.closed_on:
        return Ending.CLOSED
    if settings.closes is None:
        return None
    if len(scenario.replied(Reply.ACCEPTED) - may_not_arrive(scenario)) >= settings.target:
        return Ending.FULL
    return Ending.PAST if today_of(settings) > settings.closes else None


def refuse_past_close(scenario: OfferInputs) -> None:
    """Refuse a closing date that has passed before any offer was made, since that can only be a slip."""
    settings = scenario.settings
    if settings.closes and not settings.closed_on and not offer_rounds(scenario.roster, settings):
        refuse_past_date(settings.closes, today_of(settings))


def refuse_past_date(closes: date, today: date) -> None:
    """Refuse a closing date that is before today."""
    if closes < today:
        raise InvalidInput(
            f"The closing date, {on_day(closes)}, is in the past: today is {on_day(today)}. "
            "Give the day by which every answer will be in, and check its year."
        )


def kept_by_waiting(scenario: OfferInputs) -> list[float]:
    """The share of each person's chance that was left when they were asked, or is left today."""
    settings = scenario.settings
    first = first_offer_day(scenario)
    kept = []
    for person in scenario.roster.candidates:
        asked = today_of(settings) if person.reply is Reply.OPEN else in_season(settings, person.offer_date) or first
        kept.append((1 - settings.weekly_fade) ** ((asked - first).days / 7))
    return kept


def timetable_of(scenario: OfferInputs) -> Timetable:
    """The days on which the plan counts on being able to make offers."""
    settings = scenario.settings
    assert settings.closes
    left = (settings.closes - today_of(settings)).days
    if find_ending(scenario):
        return Timetable((0,), ())
    if settings.reply_days is None:
        return _under_a_shared_deadline(left)
    return _with_time_to_reply(left, settings.reply_days, set(_days_until_due(scenario).values()))


def days_ahead(scenario: OfferInputs) -> list[date]:
    """The dates of the rounds after today's, to the nearest day."""
    return [today_of(scenario.settings) + timedelta(round(days)) for days in timetable_of(scenario).days[1:]]


def _under_a_shared_deadline(left: int) -> Timetable:
    before = [float(days) for days in range(left, 0, -1)] or [0.0]
    if len(before) > len(_LOOK_AHEAD) + 1:
        before = [left, *(min(left, max(ANSWERED_BY)) ** power for power in _LOOK_AHEAD)]
    answered = np.interp(-np.array(before), [-days for days in ANSWERED_BY], list(ANSWERED_BY.values()))
    rates = np.diff(answered) / (1 - answered[:-1])
    return Timetable(tuple(left - days for days in before), tuple(rates.tolist()))


def _with_time_to_reply(left: int, reply_days: int, dues: set[int]) -> Timetable:
    """A round every so many `reply_days`, counted from a day on which an answer is due, or else from today.

    Args:
        dues: In how many days the answers to the offers that are out are due.
    """
    later, spare = divmod(max(left - reply_days, 0), reply_days)
    if soon := [due for due in dues if due <= spare]:
        # Waiting for these answers costs no round. An offer of today is not answered by then.
        days = [0, *(max(soon) + number * reply_days for number in range(later + 1))]
        rates = [0.0] + [1.0] * later
    else:
        second = max((due for due in dues if due <= reply_days), default=reply_days)
        days = [0, *(second + number * reply_days for number in range(later))]
        rates = [1.0] * later
    return Timetable(tuple(days[:MOST_ROUNDS]), tuple(rates[: MOST_ROUNDS - 1]))


def last_day_to_send(scenario: OfferInputs) -> date | None:
    """With a time to reply, the day after which today's offers would leave time for a round fewer, if it is near."""
    settings = scenario.settings
    if settings.closes is None or settings.reply_days is None:
        return None
    later, spare = divmod((settings.closes - today_of(settings)).days - settings.reply_days, settings.reply_days)
    return today_of(settings) + timedelta(spare) if 0 < later < MOST_ROUNDS and spare < _NEAR else None


def _days_until_due(scenario: OfferInputs) -> dict[int, int]:
    """By index, for each offer that is out. An answer that is due today, or overdue, is expected by tomorrow."""
    settings = scenario.settings
    people = scenario.roster.candidates
    return {
        index: max((due_day(settings, people[index]) - today_of(settings)).days, 1)
        for index in scenario.replied(Reply.PENDING)
    }


def season_by_date(scenario: OfferInputs, problem: Problem) -> RoundsProblem:
    """The season that starts today with this `problem`."""
    settings = scenario.settings
    timetable = timetable_of(scenario)
    days = np.array(timetable.days)
    if len(days) == 1:
        return RoundsProblem(problem, 1)
    last_round = {
        index: int(np.searchsorted(days, last, side="right"))
        for index, last in days_available(scenario).items()
        if 0 <= last < days[-1]
    }
    due_round = {}
    for index, due in _days_until_due(scenario).items():
        number = int(np.searchsorted(days, due)) + 1
        is_like_the_rest = number == 2 and timetable.answer_rates[0] == 1
        # Under a shared deadline, only a date that is earlier sets anyone apart.
        if not (is_like_the_rest or (settings.reply_days is None and number > len(days))):
            due_round[index] = number
    fades = 1 - (1 - settings.weekly_fade) ** (np.diff(days) / 7)
    return RoundsProblem(
        problem, len(days), fades.tolist(), timetable.answer_rates, last_round=last_round, due_round=due_round
    )
