"""The course of a season: what has happened on which day, and where it is likely to go from today."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby

from recruit_core import clock
from recruit_core.roster import Candidate, Detail, Reply
from recruit_core.roster.cells import text_of
from recruit_core.roster.fields.dates import near
from recruit_core.roster.model import everyone, ids_by_key
from recruit_core.roster.record.entries import Replied, Typed
from recruit_core.roster.updating.settling import with_news_on_record
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.calendar import days_ahead, find_ending, may_not_arrive, today_of
from recruit_core.scenario.offers.plan import Plan, goes_by_date
from recruit_core.scenario.offers.slate import course_of, likely_range

_LEANINGS = {detail.value: detail for detail in (Detail.LEANING_YES, Detail.LEANING_NO)}


@dataclass(frozen=True)
class SeasonEvent:
    """On this `day`, if that is known, the `person` went from the reply `before` to this one."""

    day: date | None
    person: Candidate
    before: Reply
    reply: Reply
    detail: Detail | None = None
    is_latest: bool = False


@dataclass(frozen=True)
class DayCount:
    """How many had `accepted` by the end of a `day`, and how many offers were `out` without an answer."""

    day: date
    accepted: int
    out: int


@dataclass(frozen=True)
class DayForecast:
    """How many are `expected` to have accepted by a `day`, and the likely range from `low` to `high`."""

    day: date
    expected: float
    low: int
    high: int


def list_events(scenario: Scenario) -> list[SeasonEvent]:
    """Every offer, leaning and answer on record, the earliest first. A date in the roster overrules the record's."""
    roster = scenario.roster
    today = scenario.settings.today or clock.today()
    people = {person.id: person for person in everyone(roster)}
    ids = ids_by_key(roster)
    detail_headers = {roster.table.header[column] for column in roster.columns.get("reply detail", ())}
    stories: dict[str, list[SeasonEvent]] = defaultdict(list)
    for entry in (entry for entry in with_news_on_record(roster).entries if entry.key in ids):
        person = people[ids[entry.key]]
        story = stories[person.id]
        before = story[-1].reply if story else Reply.OPEN
        day = entry.at and min(entry.at.date(), today)
        match entry.fact:
            case Replied(reply) if reply is not before:
                story.append(SeasonEvent(day, person, before, reply))
            case Typed(header, cell) if header in detail_headers and text_of(cell) in _LEANINGS:
                story.append(SeasonEvent(day, person, before, before, _LEANINGS[text_of(cell)]))
    events = [event for person in people.values() for event in _with_own_dates(stories[person.id], person, today)]
    return sorted(events, key=lambda event: event.day or date.min)


def _with_own_dates(story: list[SeasonEvent], person: Candidate, today: date) -> list[SeasonEvent]:
    """One person's events, with the dates and the detail of their cells. None is dated after one that follows it."""
    if person.reply is not Reply.OPEN and (not story or story[-1].reply is not person.reply):
        story = [*story, SeasonEvent(None, person, story[-1].reply if story else Reply.OPEN, person.reply)]
    if not story:
        return []
    start = max(place for place, event in enumerate(story) if event.before is Reply.OPEN or not place)
    if person.offer_date and person.reply is not Reply.OPEN:
        sent = near(person.offer_date, today)
        first = story[start]
        answer = [] if first.reply is Reply.PENDING else [replace(first, before=Reply.PENDING)]
        # The record goes by the clock, which a plan for another day may be ahead of.
        later = [replace(event, day=event.day and max(event.day, sent)) for event in (*answer, *story[start + 1 :])]
        story = [*story[:start], SeasonEvent(sent, person, Reply.OPEN, Reply.PENDING), *later]
    last = replace(story[-1], detail=person.detail, is_latest=True)
    if person.reply_date and last.reply in (Reply.ACCEPTED, Reply.DECLINED):
        last = replace(last, day=near(person.reply_date, today))
    dated = [last]
    for event in reversed(story[:-1]):
        following = dated[0].day
        dated.insert(0, replace(event, day=min(event.day, following)) if event.day and following else event)
    # An answer of unknown date still comes after its offer.
    return [replace(event, day=event.day or (dated[0].day if place else None)) for place, event in enumerate(dated)]


def count_by_day(scenario: Scenario) -> list[DayCount]:
    """The count after each day on which something happened, and today's. What has no date counts from the first."""
    events = list_events(scenario)
    today = scenario.settings.closed_on or scenario.settings.today or clock.today()
    first = next((event.day for event in events if event.day), today)
    counts: Counter[Reply] = Counter()
    days = {}
    for day, of_the_day in groupby(events, lambda event: min(event.day or first, today)):
        for event in of_the_day:
            counts[event.before] -= 1
            counts[event.reply] += 1
        days[day] = DayCount(day, counts[Reply.ACCEPTED], counts[Reply.PENDING])
    days[today] = DayCount(today, counts[Reply.ACCEPTED], counts[Reply.PENDING])
    return list(days.values())


def forecast_by_day(plan: Plan) -> list[DayForecast]:
    """From today to the closing date, at each day that the plan looks ahead to. Empty unless it has such days."""
    scenario = plan.scenario
    settings = scenario.settings
    if not goes_by_date(plan) or find_ending(scenario) or not settings.closes or settings.closes <= today_of(settings):
        return []
    accepted = len(scenario.replied(Reply.ACCEPTED))
    points = [DayForecast(today_of(settings), accepted, accepted, accepted)]
    *on_the_way, at_the_end = course_of(plan.chosen)
    # The plan counts those who may not arrive only at the end.
    unsure = [0.0] * len(may_not_arrive(scenario))
    pmfs = {day: (*unsure, *pmf) for day, pmf in zip(days_ahead(scenario), on_the_way, strict=False)}
    for day, pmf in (pmfs | {settings.closes: at_the_end}).items():
        likely = likely_range(pmf)
        points.append(DayForecast(day, sum(size * chance for size, chance in enumerate(pmf)), likely.low, likely.high))
    return points
