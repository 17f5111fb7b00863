"""The season's log, and what stands beside each name among the replies."""

from datetime import date
from typing import NamedTuple

from recruit_core import clock
from recruit_core.phrases import a_chance, count, count_expected, listed, on_day, percent, upper_first
from recruit_core.roster import Candidate, Detail, Reply
from recruit_core.roster.fields.dates import near
from recruit_core.scenario.model import Scenario
from recruit_core.scenario.offers.calendar import due_day
from recruit_core.scenario.offers.course import SeasonEvent, list_events
from recruit_core.scenario.offers.offer_for import AdviserChange, find_advisers_of_offers, list_adviser_changes
from recruit_core.scenario.offers.plan import Plan
from recruit_core.scenario.replies import notes_by_id
from recruit_core.wording.offers.advisers import say_for_whom
from recruit_core.wording.offers.answer import say_range, say_seats_and_risk

LOG_HEADINGS = ("Date", "Who", "What", "Note")

STANDINGS = {
    "No offer": Reply.OPEN.value,
    "Pending": Reply.PENDING.value,
    Detail.LEANING_YES.value: Detail.LEANING_YES.value,
    Detail.LEANING_NO.value: Detail.LEANING_NO.value,
    "Accepted": Reply.ACCEPTED.value,
    "Declined": Reply.DECLINED.value,
    "Deferred to next year": Detail.DEFERRED.value,
    "Left the waitlist, with no offer": Detail.LEFT.value,
}
"""All that can be recorded of someone, by its label, as `Scenario.with_reply` takes it."""

_SENT = "Offer sent"
_EVENTS = {
    (Reply.OPEN, Reply.PENDING): _SENT,
    (Reply.OPEN, Reply.DECLINED): "Out, with no offer on record",
    (Reply.ACCEPTED, Reply.DECLINED): "Withdrew the acceptance",
}
_ARRIVALS = {
    Reply.OPEN: "Taken back: no offer",
    Reply.PENDING: "The offer is open again",
    Reply.ACCEPTED: "Accepted",
    Reply.DECLINED: "Declined",
}


class LogLine(NamedTuple):
    """One event under the `LOG_HEADINGS`."""

    day: date | None
    who: str
    what: str
    note: str


def list_log(scenario: Scenario, only_offers: bool = False) -> list[LogLine]:
    """The season's events, the earliest first.

    Args:
        only_offers: Whether to leave out everyone who has had no offer, and all notes, as a report must.
    """
    events = list_events(scenario)
    notes = {} if only_offers else notes_by_id(scenario.roster)
    asked = {event.person.id for event in events if event.reply in (Reply.PENDING, Reply.ACCEPTED)}
    asked |= {event.person.id for event in events if event.detail is Detail.DEFERRED}
    changes = list_adviser_changes(scenario)
    known = find_advisers_of_offers(scenario)
    advisers = {scenario.roster.ids[index]: own[0] for index, own in known.items() if len(own) == 1}
    # An offer that was taken back has no adviser any more.
    starts = {event.person.id: place for place, event in enumerate(events) if event.before is Reply.OPEN}
    lines = []
    for place, event in enumerate(events):
        person = event.person
        # Someone who was out before the season began is no news.
        is_old = person.id not in asked and event.day is None and event.detail is None
        if is_old or (only_offers and (person.id not in asked or person.reply is Reply.OPEN)):
            continue
        note = notes.get(person.id, "") if event.is_latest else ""
        moves = changes.get(person.id, [])
        is_start = place == starts.get(person.id)
        adviser = advisers.get(person.id) if is_start or event.is_latest else None
        if is_start and moves:
            adviser = moves[0].before
        lines.append(LogLine(event.day, person.name, _say_event_for(event, adviser), note))
        if is_start:
            lines += [_log_change(event, move) for move in moves]
    if changes:
        lines.sort(key=lambda line: line.day or date.min)
    if closed := scenario.settings.closed_on:
        lines.append(LogLine(closed, "", "The season was closed", ""))
    return lines


def _log_change(sending: SeasonEvent, change: AdviserChange) -> LogLine:
    """The record goes by the clock, which a plan for another day may be ahead of."""
    day = max(filter(None, (change.day, sending.day)), default=None)
    return LogLine(day, sending.person.name, f"The offer is now for {change.after}, not {change.before}", "")


def _say_event_for(event: SeasonEvent, adviser: str | None) -> str:
    said = _say_event(event)
    if adviser is None:
        return said
    return f"{said} for {adviser}" if said == _SENT else f"{said} (offer for {adviser})"


def _say_event(event: SeasonEvent) -> str:
    said = _EVENTS.get((event.before, event.reply), _ARRIVALS[event.reply])
    if event.detail:
        is_offer_too = event.before is Reply.OPEN and event.reply is Reply.PENDING
        return f"{said}; {event.detail.value.lower()}" if is_offer_too else event.detail.value
    if event.before is event.reply:
        return "No longer leaning"
    if event.is_latest and event.person.not_arriving:
        return f"{said}, with {a_chance(event.person.not_arriving)} of not arriving"
    return said


def name_standing_of(person: Candidate) -> str:
    """The label among the `STANDINGS` that fits someone now."""
    given = person.detail.value if person.detail else person.reply.value
    return next(label for label, word in STANDINGS.items() if word == given)


def describe_standing(scenario: Scenario, person: Candidate) -> str:
    """`Sent 1 February · due 15 February · leaning yes`: what is known beyond the reply itself. It may be empty."""
    settings = scenario.settings
    today = settings.today or clock.today()

    def say(day: date) -> str:
        return on_day(near(day, today), today)

    said = []
    if person.reply is Reply.PENDING:
        if person.offer_date:
            said.append(f"sent {say(person.offer_date)}")
        due = due_day(settings, person) if settings.closes else person.reply_by
        if due and near(due, today) < today:
            said.append(f"overdue since {say(due)}")
        elif due and (due != settings.closes or settings.reply_days):
            said.append(f"due {say(due)}")
    elif person.reply is Reply.OPEN and person.available_until:
        said.append(f"available until {say(person.available_until)}")
    elif person.reply is not Reply.OPEN and person.reply_date:
        said.append(f"on {say(person.reply_date)}")
    if person.detail:
        said.append(person.detail.value.lower())
    if person.chance_now is not None:
        said.append(f"chance now {percent(person.chance_now)}")
    if person.not_arriving:
        said.append(f"{percent(person.not_arriving)} chance of not arriving")
    return upper_first(" · ".join(said))


def say_forecast(plan: Plan) -> str:
    """The forecast in one line, to keep in view beside the replies."""
    slate = plan.chosen
    names = plan.scenario.roster.names
    whom = listed([f"{names[index]}{say_for_whom(plan, slate, index)}" for index in plan.new_offers], 3)
    now = f"{count(len(plan.new_offers), 'offer')} to make: {whom}" if whom else "No offer to make"
    people = count_expected(slate.expected_size, "person", "people")
    return f"{now}. Expect {people} {say_seats_and_risk(plan.problem, slate)}."


def introduce_course(plan: Plan, has_forecast: bool) -> str:
    """What the chart of the season shows."""
    said = "How many have accepted so far, and how many offers were out."
    if not has_forecast:
        return said
    return f"{said} The band is the likely range from here: it ends at {say_range(plan.chosen.size_pmf)}."
